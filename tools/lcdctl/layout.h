/* SPDX-License-Identifier: GPL-2.0 */
/* Break text into rows, and align them. */
#ifndef LCDCTL_LAYOUT_H
#define LCDCTL_LAYOUT_H

#include "panel.h"
#include "reader.h"

enum wrap { WRAP_WORD, WRAP_CHAR, WRAP_NONE };
#define WRAP_CHOICES	"word|char|none"

enum align { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };
#define ALIGN_CHOICES	"left|center|right"

struct layout {
	struct reader *reader;
	unsigned int columns;
	enum wrap wrap;
	enum align align;

	/* The rest starts as zero. */
	uint32_t line[PANEL_MAX + 1];	/* what the last row had no room for */
	unsigned int length;
};

/* Fill all the columns of @row. Return false, with a blank row, once the text has ended. */
bool layout_row(struct layout *layout, uint32_t *row);

void cells_blank(uint32_t *cells, size_t count);

#endif
