/* SPDX-License-Identifier: GPL-2.0 */
/* Digits that are several rows high, made of block characters. */
#ifndef LCDCTL_BIG_H
#define LCDCTL_BIG_H

#include "panel/screen.h"

#define BIG_MAX_SIZE	4

/* The columns that @ucs takes. A character with no big form takes one, at its usual size. */
unsigned int big_width(uint32_t ucs);

/* The blank columns between two characters. @before is 0 at the start of a line. */
unsigned int big_gap(uint32_t before, uint32_t after);

/* Draw @size rows, 2 to BIG_MAX_SIZE, from @left and @top. What falls outside is left out. */
void big_draw(struct screen *screen, unsigned int left, unsigned int top, uint32_t ucs,
	      unsigned int size);

#endif
