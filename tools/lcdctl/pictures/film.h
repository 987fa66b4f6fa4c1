/* SPDX-License-Identifier: GPL-2.0 */
/* A picture or an animation, scaled and dithered for a panel before any of it is shown. */
#ifndef LCDCTL_FILM_H
#define LCDCTL_FILM_H

#include "picture.h"

struct film {
	unsigned int width, height;
	enum scale scale;
	enum dither dither;

	/* The rest starts as zero. */
	struct frame *first, *last;
	unsigned int frames;
	unsigned int rounds;	/* as the file asks; 0 is for ever */
	bool has_dots;
	struct picture greys;	/* the grey that each dot of the last frame stands for */
};

struct frame {
	struct frame *next;
	uint64_t ms;
	uint8_t bits[];
};

/* Show @source for @ms after the frames so far. Return false if the film is full. */
bool film_add(struct film *film, const struct picture *source, unsigned int ms);

/* The caller frees the dots. */
struct picture film_picture(const struct film *film, const struct frame *frame);

void film_free(struct film *film);

#endif
