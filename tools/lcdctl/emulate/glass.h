/* SPDX-License-Identifier: GPL-2.0 */
/* What an emulated backpack shows, kept on a panel. */
#ifndef LCDCTL_GLASS_H
#define LCDCTL_GLASS_H

#include "panel/display.h"
#include "backpack.h"

struct glass {
	struct backpack pack;
	struct display display;
	struct screen screen;
	int lit;			/* as backpack_light() last said */
	int brightness;			/* what "on" means */

	unsigned long writes, clears;	/* the controllers' counts, when last looked at */
	uint64_t write_ms, clear_ms;	/* when each last grew; no clear_ms once it has settled */
	uint64_t unshown_ms;		/* since when a change has waited, or 0 */
	uint64_t shown_ms;
};

/* Start the backpack with what the panel shows now. Nothing on the panel changes yet. */
void glass_open(struct glass *glass, const struct panel *panel, const struct board *board,
		const char *const *key_names);

/* Update the panel if it is time to. Return within how many ms to call again. */
int glass_attend(struct glass *glass);

/* The program has ended: show its last screen, and wait for the glass. */
void glass_finish(struct glass *glass);

#endif
