/* SPDX-License-Identifier: GPL-2.0 */
/* Grey pictures: scaling, dithering and drawing. */
#ifndef LCDCTL_PICTURE_H
#define LCDCTL_PICTURE_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include "panel/screen.h"

#define DRIVEN	255

struct picture {
	unsigned int width, height;
	uint8_t *dots;		/* from 0, blank, to DRIVEN; the owner frees it */
};

enum scale { SCALE_FIT, SCALE_FILL, SCALE_STRETCH, SCALE_NONE };
#define SCALE_CHOICES	"fit|fill|stretch|none"

enum dither { DITHER_DIFFUSE, DITHER_ORDERED, DITHER_NONE };
#define DITHER_CHOICES	"diffuse|ordered|none"

static inline uint8_t *picture_dot(const struct picture *picture, unsigned int x, unsigned int y)
{
	return &picture->dots[(size_t)y * picture->width + x];
}

/* A blank picture. */
struct picture picture_new(unsigned int width, unsigned int height);

/* These leave out what falls outside the picture. @zoom is the side of one of the font's dots. */
void picture_fill(struct picture *picture, unsigned int left, unsigned int top,
		  unsigned int width, unsigned int height);
void picture_draw_char(struct picture *picture, unsigned int left, unsigned int top,
		       uint32_t ucs, unsigned int zoom);

/* Draw cells of FONT_PITCH by FONT_HEIGHT dots, and the cursor, on a blank picture. */
void picture_draw_screen(struct picture *picture, const struct screen *screen);

/* Scale @from into the middle of @to, which must be blank. */
void picture_scale(struct picture *to, const struct picture *from, enum scale scale);

/* Make every dot 0 or DRIVEN. */
void picture_dither(struct picture *picture, enum dither dither);

#endif
