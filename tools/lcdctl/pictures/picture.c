// SPDX-License-Identifier: GPL-2.0

#include <sys/param.h>

#include "common/font.h"
#include "common/util.h"
#include "picture.h"

struct picture picture_new(unsigned int width, unsigned int height)
{
	return (struct picture) { width, height, zalloc(width, height) };
}

void picture_fill(struct picture *picture, unsigned int left, unsigned int top,
		  unsigned int width, unsigned int height)
{
	for (unsigned int y = top; y < MIN(top + height, picture->height); y++)
		for (unsigned int x = left; x < MIN(left + width, picture->width); x++)
			*picture_dot(picture, x, y) = DRIVEN;
}

void picture_draw_char(struct picture *picture, unsigned int left, unsigned int top,
		       uint32_t ucs, unsigned int zoom)
{
	for (unsigned int y = 0; y < FONT_HEIGHT; y++)
		for (unsigned int x = 0; x < FONT_WIDTH; x++)
			if (font_dot(ucs, x, y))
				picture_fill(picture, left + x * zoom, top + y * zoom, zoom, zoom);
}

/* A cell's first column of dots is the gap before its character. */
static bool cell_dot(const struct screen *screen, uint32_t ucs, unsigned int x, unsigned int y)
{
	if (!x || ucs == ' ')
		return false;
	if (screen->has_glyphs && ucs - ROM_CODE_BASE < GLYPHS)
		return screen->glyphs[ucs - ROM_CODE_BASE][y] >> (GLYPH_WIDTH - x) & 1;
	return font_dot(ucs, x - 1, y);
}

static void draw_cell(struct picture *picture, const struct screen *screen, unsigned int column,
		      unsigned int row)
{
	const struct cursor *cursor = &screen->cursor;
	unsigned int style = cursor->x == column && cursor->y == row ? cursor->style : CURSOR_OFF;
	uint32_t cell = *screen_cell(screen, column, row);

	for (unsigned int y = 0; y < FONT_HEIGHT; y++) {
		bool under_cursor = style & CURSOR_BLOCK || (style && y == FONT_HEIGHT - 1);
		bool inverse = !!(cell & CELL_INVERSE) != under_cursor;

		for (unsigned int x = 0; x < FONT_PITCH; x++)
			if (cell_dot(screen, cell & ~CELL_INVERSE, x, y) != inverse)
				picture_fill(picture, column * FONT_PITCH + x,
					     row * FONT_HEIGHT + y, 1, 1);
	}
}

void picture_draw_screen(struct picture *picture, const struct screen *screen)
{
	for (unsigned int row = 0; row < screen->rows; row++)
		for (unsigned int column = 0; column < screen->columns; column++)
			draw_cell(picture, screen, column, row);
}

/* A run of source pixels. */
struct span {
	unsigned int first, count;
};

/* What lies under dot @at of @shown, when @source pixels become @scaled dots and are centred. */
static struct span span_under(unsigned int at, unsigned int shown, unsigned int source,
			      int64_t scaled)
{
	int64_t dot = at + (scaled - shown) / 2;
	unsigned int first, end;

	if (dot < 0 || dot >= scaled)
		return (struct span) {};

	first = dot * source / scaled;
	end = (dot + 1) * source / scaled;
	return (struct span) { first, MAX(end - first, 1) };
}

static uint8_t average(const struct picture *picture, struct span across, struct span down)
{
	uint64_t sum = 0, count = (uint64_t)across.count * down.count;

	for (unsigned int y = 0; y < down.count; y++)
		for (unsigned int x = 0; x < across.count; x++)
			sum += *picture_dot(picture, across.first + x, down.first + y);
	return count ? (sum + count / 2) / count : 0;
}

void picture_scale(struct picture *to, const struct picture *from, enum scale scale)
{
	int64_t width = to->width, height = to->height;
	bool wider = from->width * height > from->height * width;

	if (scale == SCALE_NONE) {
		width = from->width;
		height = from->height;
	} else if (scale != SCALE_STRETCH) {
		if (scale == SCALE_FIT ? wider : !wider)
			height = MAX((from->height * width + from->width / 2) / from->width, 1);
		else
			width = MAX((from->width * height + from->height / 2) / from->height, 1);
	}

	for (unsigned int y = 0; y < to->height; y++) {
		struct span down = span_under(y, to->height, from->height, height);

		for (unsigned int x = 0; x < to->width; x++) {
			struct span across = span_under(x, to->width, from->width, width);

			*picture_dot(to, x, y) = average(from, across, down);
		}
	}
}

/* Floyd and Steinberg's. Pure black and white take no error, so margins and line art stay clean. */
static void diffuse(struct picture *picture)
{
	unsigned int stride = picture->width + 2;
	int *sixteenths = zalloc((size_t)stride * (picture->height + 1), sizeof(*sixteenths));

	for (unsigned int y = 0; y < picture->height; y++) {
		for (unsigned int x = 0; x < picture->width; x++) {
			int *here = &sixteenths[y * stride + x + 1], *below = here + stride;
			uint8_t *dot = picture_dot(picture, x, y);
			int error = *dot + *here / 16;

			if (!*dot || *dot == DRIVEN)
				continue;
			*dot = error > DRIVEN / 2 ? DRIVEN : 0;
			error -= *dot;
			here[1] += 7 * error;
			below[-1] += 3 * error;
			below[0] += 5 * error;
			below[1] += error;
		}
	}
	free(sixteenths);
}

/* The 8x8 Bayer matrix, spread over the greys. */
static unsigned int ordered_threshold(unsigned int x, unsigned int y)
{
	unsigned int rank = 0;

	for (unsigned int bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
	return 4 * rank + 1;
}

void picture_dither(struct picture *picture, enum dither dither)
{
	if (dither == DITHER_DIFFUSE) {
		diffuse(picture);
		return;
	}

	for (unsigned int y = 0; y < picture->height; y++) {
		for (unsigned int x = 0; x < picture->width; x++) {
			uint8_t *dot = picture_dot(picture, x, y);
			unsigned int limit = dither == DITHER_NONE ? DRIVEN / 2 :
					     ordered_threshold(x, y);

			*dot = *dot > limit ? DRIVEN : 0;
		}
	}
}
