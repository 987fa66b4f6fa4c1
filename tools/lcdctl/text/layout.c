// SPDX-License-Identifier: GPL-2.0

#include <string.h>

#include "common/font.h"
#include "big.h"
#include "layout.h"

static bool uses_big_digits(const struct layout *layout)
{
	return layout->size > 1 && layout->panel->kind == PANEL_CHARACTER;
}

/* The columns from the start of @chars to the end of @next, which follows @count of them. */
static unsigned int span(const struct layout *layout, const uint32_t *chars, unsigned int count,
			 uint32_t next)
{
	unsigned int columns = big_width(next);

	if (!uses_big_digits(layout))
		return (count + 1) * layout->size;
	for (; count--; next = chars[count])
		columns += big_width(chars[count]) + big_gap(chars[count], next);
	return columns;
}

/* Move the first @count characters of the rest to @line. */
static void take(struct layout *layout, struct line *line, unsigned int count)
{
	unsigned int first = 0, end = count, columns = layout->panel->columns, used;
	uint32_t *chars = layout->rest.chars;

	while (end && chars[end - 1] == ' ')
		end--;
	while (layout->align != ALIGN_LEFT && first < end && chars[first] == ' ')
		first++;
	line->length = end - first;
	memcpy(line->chars, chars + first, line->length * sizeof(*chars));

	used = line->length ? span(layout, line->chars, line->length - 1, chars[end - 1]) : 0;
	line->indent = layout->align == ALIGN_LEFT || used > columns ? 0 : columns - used;
	if (layout->align == ALIGN_CENTER)
		line->indent /= 2;

	layout->rest.length -= count;
	memmove(chars, chars + count, layout->rest.length * sizeof(*chars));
}

/* Where to break a line in the middle of a word: after a space, or a hyphen in a word. */
static unsigned int break_point(const struct line *line)
{
	const uint32_t *chars = line->chars;
	unsigned int indent = 0;

	while (indent < line->length && chars[indent] == ' ')
		indent++;
	for (unsigned int at = line->length; at > indent + 1; at--)
		if (chars[at - 1] == ' ' || (chars[at - 1] == '-' && chars[at - 2] != ' '))
			return at;
	return line->length;
}

static uint32_t next_char(struct layout *layout)
{
	uint32_t ucs = layout->next ?: reader_next(layout->reader);

	layout->next = 0;
	return ucs;
}

bool layout_line(struct layout *layout, struct line *line)
{
	struct line *rest = &layout->rest;
	bool full = false, ended;
	uint32_t ucs;

	while ((ucs = next_char(layout)) != READER_END && ucs != '\n') {
		unsigned int end = span(layout, rest->chars, rest->length, ucs);

		if (!rest->length || (!full && end <= layout->panel->columns)) {
			rest->chars[rest->length++] = ucs;
		} else if (ucs == ' ' || layout->wrap == WRAP_NONE) {
			/* Spaces past the edge make no line of their own. */
			full = true;
		} else {
			layout->next = ucs;
			take(layout, line,
			     full || layout->wrap == WRAP_CHAR ? rest->length : break_point(rest));
			return true;
		}
	}

	ended = ucs == READER_END && !rest->length;
	take(layout, line, rest->length);
	return !ended;
}

static void show_scaled(const struct layout *layout, const struct line *lines, unsigned int top,
			unsigned int rows)
{
	struct picture picture = picture_new(layout->panel->width, rows * FONT_HEIGHT);
	unsigned int size = layout->size;

	for (unsigned int y = 0; y + size <= rows; y += size, lines++)
		for (unsigned int i = 0; i < lines->length; i++)
			picture_draw_char(&picture, (lines->indent + i * size) * FONT_PITCH + size,
					  y * FONT_HEIGHT, lines->chars[i], size);
	panel_show_picture(layout->panel, &picture, top * FONT_HEIGHT);
	free(picture.dots);
}

static void show_in_cells(const struct layout *layout, const struct line *lines, unsigned int top,
			  unsigned int rows)
{
	struct screen screen = screen_new(layout->panel->columns, rows);

	for (unsigned int y = 0; y + layout->size <= rows; y += layout->size, lines++) {
		for (unsigned int i = 0; i < lines->length; i++) {
			uint32_t ucs = lines->chars[i];
			unsigned int end = lines->indent + span(layout, lines->chars, i, ucs);

			if (uses_big_digits(layout))
				big_draw(&screen, end - big_width(ucs), y, ucs, layout->size);
			else
				*screen_cell(&screen, end - 1, y) = ucs;
		}
	}
	panel_show_rows(layout->panel, &screen, top);
	free(screen.cells);
}

void layout_show(const struct layout *layout, const struct line *lines, unsigned int top,
		 unsigned int rows)
{
	if (layout->panel->kind == PANEL_GRAPHIC)
		show_scaled(layout, lines, top, rows);
	else
		show_in_cells(layout, lines, top, rows);
}
