/* SPDX-License-Identifier: GPL-2.0 */
/* The board that a program expects to find. */
#ifndef LCDCTL_BOARD_H
#define LCDCTL_BOARD_H

#include "common/wiring.h"
#include "panel/panel.h"

struct board {
	struct wiring wiring;
	int bus;		/* or PRELOAD_ANY_BUS */

	/* The real expander, if the panel has one that is wired in this way; or else NULL and 0 */
	char *expander;		/* its directory in /sys */
	uint32_t phandle;
};

/* @recipe is an overlay and its parameters, or NULL for the panel's own board. Exit on an error. */
void board_choose(struct board *board, const struct panel *panel, const char *recipe);

/* The expander's lines that are neither the panel's nor its light's. */
uint16_t board_spare_lines(const struct board *board);

#endif
