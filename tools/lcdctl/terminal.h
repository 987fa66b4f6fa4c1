/* SPDX-License-Identifier: GPL-2.0 */
/* A screen that takes a stream of text and scrolls. */
#ifndef LCDCTL_TERMINAL_H
#define LCDCTL_TERMINAL_H

#include <stdbool.h>

#include "ansi.h"

struct terminal {
	uint32_t *cells;	/* the caller's, blank to begin with */
	unsigned int columns, rows;
	bool wrap;

	/* The rest starts as zero. The cursor may be just past the right or the bottom edge. */
	unsigned int x, y;
	bool cut;		/* the last character fell off the edge */
	struct ansi ansi;
};

void terminal_feed(struct terminal *terminal, uint32_t ucs);

#endif
