// SPDX-License-Identifier: GPL-2.0

#include <string.h>

#include "layout.h"

void cells_blank(uint32_t *cells, size_t count)
{
	while (count--)
		*cells++ = ' ';
}

/* Move the first @count cells of the line to @row. */
static void take(struct layout *layout, uint32_t *row, unsigned int count)
{
	unsigned int first = 0, end = count, indent = 0;

	while (end && layout->line[end - 1] == ' ')
		end--;
	if (layout->align != ALIGN_LEFT) {
		while (first < end && layout->line[first] == ' ')
			first++;
		indent = layout->columns - (end - first);
		if (layout->align == ALIGN_CENTER)
			indent /= 2;
	}
	memcpy(row + indent, layout->line + first, (end - first) * sizeof(*row));

	layout->length -= count;
	memmove(layout->line, layout->line + count, layout->length * sizeof(*row));
}

/* Where to break a line that is one cell too long: after a space, or a hyphen in a word. */
static unsigned int break_point(const struct layout *layout)
{
	const uint32_t *line = layout->line;
	unsigned int indent = 0;

	if (layout->wrap == WRAP_CHAR || line[layout->columns] == ' ')
		return layout->columns;

	while (line[indent] == ' ')
		indent++;
	for (unsigned int at = layout->columns; at > indent + 1; at--)
		if (line[at - 1] == ' ' || (line[at - 1] == '-' && line[at - 2] != ' '))
			return at;
	return layout->columns;
}

bool layout_row(struct layout *layout, uint32_t *row)
{
	bool spaced = false;
	uint32_t cell;

	cells_blank(row, layout->columns);
	while ((cell = reader_next(layout->reader)) != READER_END && cell != '\n') {
		if (layout->length < layout->columns) {
			layout->line[layout->length++] = cell;
		} else if (cell == ' ') {
			/* Spaces past the edge make no row of their own. */
			spaced = true;
		} else if (layout->wrap != WRAP_NONE) {
			layout->line[layout->length] = spaced ? ' ' : cell;
			take(layout, row, break_point(layout));
			layout->line[layout->length++] = cell;
			return true;
		}
	}

	if (cell == READER_END && !layout->length)
		return false;
	take(layout, row, layout->length);
	return true;
}
