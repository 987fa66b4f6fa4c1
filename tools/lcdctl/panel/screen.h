/* SPDX-License-Identifier: GPL-2.0 */
/* All that an emulated display shows, for a panel of either kind. */
#ifndef LCDCTL_SCREEN_H
#define LCDCTL_SCREEN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define GLYPHS		8
#define GLYPH_ROWS	8
#define GLYPH_WIDTH	5

/* The private-use character that stands for ROM code 0, the first user's glyph. */
#define ROM_CODE_BASE	0xe000U

#define FULL_BLOCK	0x2588

/* Added to a cell's character: its background is driven, and its strokes are not. */
#define CELL_INVERSE	0x80000000

#define LIGHT_MAX	255
#define LIGHT_UNSET	(-1)

struct cursor {
	/* In the order of the words of the driver's "cursor" file; the two bits combine. */
	enum { CURSOR_OFF, CURSOR_UNDERLINE, CURSOR_BLOCK, CURSOR_BOTH } style;
	unsigned int x, y;
};

struct screen {
	unsigned int columns, rows;
	uint32_t *cells;
	struct cursor cursor;	/* on the screen, unless it is off */
	uint8_t glyphs[GLYPHS][GLYPH_ROWS];
	bool has_glyphs;	/* otherwise their codes show what the panel holds */
	int light;
	uint32_t others_rows;	/* a bit for each row that is left to other programs */
};

static inline uint32_t *screen_cell(const struct screen *screen, unsigned int x, unsigned int y)
{
	return &screen->cells[y * screen->columns + x];
}

void cells_blank(uint32_t *cells, size_t count);

/* A blank screen with no cursor. The caller frees its cells. */
struct screen screen_new(unsigned int columns, unsigned int rows);

/* These take two screens of one size. Pictures are compared, and not their light. */
void screen_copy(struct screen *to, const struct screen *from);
bool screen_same_picture(const struct screen *one, const struct screen *other);

/* @count rows from @top, as a screen that shares its cells with @screen. */
struct screen screen_part(const struct screen *screen, unsigned int top, unsigned int count);

/* A bit for each of the screen's own glyphs that is on show, or that differs. */
unsigned int screen_glyphs_shown(const struct screen *screen);
unsigned int screen_glyphs_changed(const struct screen *one, const struct screen *other);

/* The nearest that a panel without inverse video can show. The caller frees. */
uint32_t *screen_plain_cells(const struct screen *screen);

#endif
