// SPDX-License-Identifier: GPL-2.0

#include <string.h>
#include <sys/param.h>

#include "../common/charset.h"
#include "layout.h"
#include "terminal.h"

/* Scrolling waits until the new row is needed: on two rows, a blank one is half the screen. */
static void reach_row(struct terminal *term)
{
	unsigned int kept = (term->rows - 1) * term->columns;

	if (term->y < term->rows)
		return;
	memmove(term->cells, term->cells + term->columns, kept * sizeof(*term->cells));
	cells_blank(term->cells + kept, term->columns);
	term->y--;
}

static void new_line(struct terminal *term)
{
	reach_row(term);
	term->x = 0;
	term->y++;
}

static void put(struct terminal *term, uint32_t ucs)
{
	term->cut = term->x == term->columns && !term->wrap;
	if (term->cut)
		return;
	if (term->x == term->columns)
		new_line(term);
	reach_row(term);
	term->cells[term->y * term->columns + term->x++] = ucs;
}

static void accent(struct terminal *term, uint32_t mark)
{
	uint32_t *cell;

	if (!term->x || term->y == term->rows || term->cut)
		return;
	cell = &term->cells[term->y * term->columns + term->x - 1];
	*cell = hd44780_compose(*cell, mark) ?: *cell;
}

/* Of the cells from @first to @end, @how 0 erases from the cursor, 1 up to it, 2 all. */
static void erase(struct terminal *term, unsigned int first, unsigned int end, unsigned int how)
{
	unsigned int cursor = term->y * term->columns + term->x;

	end = MIN(end, term->rows * term->columns);
	if (how == 0)
		first = cursor;
	else if (how == 1)
		end = MIN(end, cursor + 1);
	if (how <= 2 && first < end)
		cells_blank(term->cells + first, end - first);
}

static void command(struct terminal *term, uint32_t letter)
{
	unsigned int first = term->ansi.parameters[0], second = term->ansi.parameters[1];

	switch (letter) {
	case 'G':
		term->x = MIN(first ?: 1, term->columns) - 1;
		break;
	case 'H':
	case 'f':
		term->y = MIN(first ?: 1, term->rows) - 1;
		term->x = MIN(second ?: 1, term->columns) - 1;
		break;
	case 'J':
		erase(term, 0, term->rows * term->columns, first);
		break;
	case 'K':
		erase(term, term->y * term->columns, (term->y + 1) * term->columns, first);
		break;
	}
}

void terminal_feed(struct terminal *term, uint32_t ucs)
{
	enum ansi_result result = ansi_feed(&term->ansi, ucs);

	if (result == ANSI_COMMAND)
		command(term, ucs);
	if (result != ANSI_TEXT)
		return;

	if (ucs == '\f') {
		cells_blank(term->cells, term->rows * term->columns);
		term->x = 0;
		term->y = 0;
	} else if (is_line_end(ucs)) {
		new_line(term);
	} else if (ucs == '\r') {
		term->x = 0;
	} else if (ucs == '\b') {
		term->x -= term->x > 0;
	} else if (ucs == '\t') {
		put(term, ' ');
	} else if (!is_control(ucs)) {
		if (hd44780_zero_width(ucs))
			accent(term, ucs);
		else
			put(term, ucs);
	}
}
