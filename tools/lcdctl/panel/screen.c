// SPDX-License-Identifier: GPL-2.0

#include <string.h>

#include "common/util.h"
#include "screen.h"

static size_t count_cells(const struct screen *screen)
{
	return (size_t)screen->columns * screen->rows;
}

void cells_blank(uint32_t *cells, size_t count)
{
	while (count--)
		*cells++ = ' ';
}

struct screen screen_new(unsigned int columns, unsigned int rows)
{
	struct screen screen = { .columns = columns, .rows = rows, .light = LIGHT_UNSET };

	screen.cells = zalloc(count_cells(&screen), sizeof(*screen.cells));
	cells_blank(screen.cells, count_cells(&screen));
	return screen;
}

void screen_copy(struct screen *to, const struct screen *from)
{
	uint32_t *cells = memcpy(to->cells, from->cells, count_cells(from) * sizeof(*cells));

	*to = *from;
	to->cells = cells;
}

bool screen_same_picture(const struct screen *one, const struct screen *other)
{
	unsigned int shown = screen_glyphs_shown(one);

	return !memcmp(one->cells, other->cells, count_cells(one) * sizeof(*one->cells)) &&
	       !memcmp(&one->cursor, &other->cursor, sizeof(one->cursor)) &&
	       one->others_rows == other->others_rows &&
	       !(shown & screen_glyphs_changed(one, other));
}

unsigned int screen_glyphs_changed(const struct screen *one, const struct screen *other)
{
	unsigned int changed = 0;

	for (unsigned int glyph = 0; glyph < GLYPHS; glyph++)
		if (memcmp(one->glyphs[glyph], other->glyphs[glyph], GLYPH_ROWS))
			changed |= 1 << glyph;
	return changed;
}

struct screen screen_part(const struct screen *screen, unsigned int top, unsigned int count)
{
	struct screen part = *screen;

	part.cells = screen_cell(screen, 0, top);
	part.rows = count;
	part.cursor.y -= top;
	if (!part.cursor.style || part.cursor.y >= count)
		part.cursor = (struct cursor) {};
	return part;
}

unsigned int screen_glyphs_shown(const struct screen *screen)
{
	unsigned int shown = 0;

	for (size_t i = 0; screen->has_glyphs && i < count_cells(screen); i++)
		if (screen->cells[i] - ROM_CODE_BASE < GLYPHS)
			shown |= 1 << (screen->cells[i] - ROM_CODE_BASE);
	return shown;
}

/* An inverse stretch with nothing written on it is a drawing, such as a bar. */
static void plain_row(uint32_t *to, const uint32_t *from, unsigned int columns)
{
	for (unsigned int x = 0, end; x < columns; ) {
		bool drawing = true;

		for (end = x; end < columns && !((from[end] ^ from[x]) & CELL_INVERSE); end++)
			drawing &= from[end] == (CELL_INVERSE | ' ');
		for (; x < end; x++)
			to[x] = drawing ? FULL_BLOCK : from[x] & ~CELL_INVERSE;
	}
}

uint32_t *screen_plain_cells(const struct screen *screen)
{
	uint32_t *cells = zalloc(count_cells(screen), sizeof(*cells));

	for (unsigned int y = 0; y < screen->rows; y++)
		plain_row(cells + y * screen->columns, screen_cell(screen, 0, y), screen->columns);
	return cells;
}
