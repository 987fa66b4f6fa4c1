/* SPDX-License-Identifier: GPL-2.0 */
/* A panel of either kind, or a preview of one on standard output. */
#ifndef LCDCTL_PANEL_H
#define LCDCTL_PANEL_H

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>

#include "../common/util.h"
#include "picture.h"

#define EXIT_NO_PANEL	3
#define MAX_PANELS	32

/* No panel has more dots, or characters, along one side. */
#define PANEL_MAX	256

/* A KS0108 drives a square of dots. */
#define CHIP_SIDE	64

/* The private-use character that stands for ROM code 0, the first user's glyph. */
#define ROM_CODE_BASE	0xe000

enum panel_kind {
	PANEL_CHARACTER = 1,
	PANEL_GRAPHIC = 2,
	PANEL_ANY = PANEL_CHARACTER | PANEL_GRAPHIC,
};

struct panel {
	enum panel_kind kind;
	bool preview;
	char name[NAME_MAX + 1];	/* lcd0, fb1 */
	char controls[PATH_MAX];	/* the directory that holds "sync" */
	char device[PATH_MAX];		/* the platform device's directory */
	unsigned int columns, rows;	/* of text, on either kind */
	unsigned int width, height;	/* in dots, of a graphic panel */
};

/* find.c */

/* Fill in up to @max panels, character panels first, and return how many. */
unsigned int panels_find(struct panel *panels, unsigned int max);

/* The panel called @name, or else the first of @kinds. Exit if there is none. */
void panel_choose(struct panel *panel, const char *name, enum panel_kind kinds);

/* @size is "WxH". Where @kinds leaves the choice, 64x64 and more is a graphic panel. */
void panel_preview(struct panel *panel, const char *size, enum panel_kind kinds);

/* diagnose.c */

/* Say why no panel of @kinds exists and what to do next, and exit. */
__noreturn void explain_no_panel(enum panel_kind kinds);

/* show.c */

/* Show one character for each cell of the panel, or of one of its rows. */
void panel_show_text(const struct panel *panel, const uint32_t *cells);
void panel_show_row(const struct panel *panel, unsigned int row, const uint32_t *cells);

/* Show a picture as wide as the panel, from line @top down. Its non-zero dots are driven. */
void panel_show_picture(const struct panel *panel, const struct picture *picture,
			unsigned int top);

/* Wait until the glass is current. Exit if it cannot be made so. */
void panel_sync(const struct panel *panel);

/* framebuffer.c */

void framebuffer_write(const char *name, const struct picture *picture, unsigned int top);

#endif
