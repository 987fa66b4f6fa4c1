/* SPDX-License-Identifier: GPL-2.0 */
/* A picture file that is being read, and what the readers of all formats need. */
#ifndef LCDCTL_SOURCE_H
#define LCDCTL_SOURCE_H

#include <stdio.h>

#include "common/util.h"
#include "film.h"

struct source {
	FILE *file;
	const char *name;
	bool invert;		/* dark is driven, not bright; transparent is blank either way */
};

/* The luma of ITU-R BT.601 */
static inline unsigned int luma(unsigned int red, unsigned int green, unsigned int blue)
{
	return (299 * red + 587 * green + 114 * blue) / 1000;
}

static inline uint8_t source_dot(const struct source *source, unsigned int grey)
{
	return source->invert ? DRIVEN - grey : grey;
}

/* source.c */

/* Exit, and give @why as the reason unless the file has ended or cannot be read. */
__noreturn void source_fail(const struct source *source, const char *why);
__noreturn void source_unknown(const struct source *source);

/* Exit if a picture of this size is empty or too large. */
void source_check_size(const struct source *source, unsigned int width, unsigned int height);

/* load.c */

/* Read all of a PNG, JPEG, GIF, PBM, PGM or PPM into an empty film, or exit. */
void load_film(const struct source *source, struct film *film);

/* jpeg.c. The file's first two bytes have been read. The result is only good for @scale. */
struct picture load_jpeg(const struct source *source, enum scale scale);

/* gif.c */
void load_gif(const struct source *source, struct film *film);

#endif
