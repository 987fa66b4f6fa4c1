/* SPDX-License-Identifier: GPL-2.0 */
/* Break text into lines, align them and show them, at any size. */
#ifndef LCDCTL_LAYOUT_H
#define LCDCTL_LAYOUT_H

#include "panel/panel.h"
#include "reader.h"

enum wrap { WRAP_WORD, WRAP_CHAR, WRAP_NONE };
#define WRAP_CHOICES	"word|char|none"

enum align { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };
#define ALIGN_CHOICES	"left|center|right"

/* A line of characters, @size rows high. The indent counts the panel's columns. */
struct line {
	uint32_t chars[PANEL_MAX];
	unsigned int length, indent;
};

struct layout {
	struct reader *reader;
	const struct panel *panel;
	unsigned int size;
	enum wrap wrap;
	enum align align;

	/* The rest starts as zero. */
	struct line rest;	/* what the last line had no room for */
	uint32_t next;		/* the character after that */
};

/* Return false, with an empty line, once the text has ended. */
bool layout_line(struct layout *layout, struct line *line);

/* Replace @rows rows from @top with as many of @lines as they have room for. */
void layout_show(const struct layout *layout, const struct line *lines, unsigned int top,
		 unsigned int rows);

#endif
