/* SPDX-License-Identifier: GPL-2.0 */
/* A panel of either kind, or a preview of one on standard output. */
#ifndef LCDCTL_PANEL_H
#define LCDCTL_PANEL_H

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>

#include "common/util.h"
#include "pictures/picture.h"
#include "screen.h"

#define EXIT_NO_PANEL	3
#define MAX_PANELS	32

/* No panel has more dots, or characters, along one side. */
#define PANEL_MAX	256

/* A KS0108 drives a square of dots. */
#define CHIP_SIDE	64

enum panel_kind {
	PANEL_CHARACTER = 1,
	PANEL_GRAPHIC = 2,
	PANEL_ANY = PANEL_CHARACTER | PANEL_GRAPHIC,
};

struct panel {
	enum panel_kind kind;
	bool preview;
	bool read_only;			/* its files in /sys cannot be written */
	char name[NAME_MAX + 1];	/* lcd0, fb1 */
	char node[NAME_MAX + 1];	/* the device's name, which outlasts its driver */
	char controls[PATH_MAX];	/* the directory that holds "sync" */
	char device[PATH_MAX];		/* the platform device's directory */
	unsigned int columns, rows;	/* of text, on either kind */
	unsigned int width, height;	/* in dots, of a graphic panel */
};

/* find.c */

/* Fill in up to @max panels, character panels first, and return how many. */
unsigned int panels_find(struct panel *panels, unsigned int max);

bool panel_has_dev_lcd(const struct panel *panel);

/* Leave @panel alone, and return false, if none is called @name. */
bool panel_find(struct panel *panel, const char *name);

/* Return once panel_choose() would find a panel. */
void panel_await(const char *name, enum panel_kind kinds);

/* The panel called @name, or else the first of @kinds. Exit if there is none. */
void panel_choose(struct panel *panel, const char *name, enum panel_kind kinds);

/* @size is "WxH". Where @kinds leaves the choice, 64x64 and more is a graphic panel. */
void panel_preview(struct panel *panel, const char *size, enum panel_kind kinds);

/* device.c. Each says why it has failed; the one that returns nothing then exits. */

bool device_try_write(const struct panel *panel, const char *escapes);

/* Write a character panel's @file in sysfs, or do the same through its device. */
bool panel_try_set(const struct panel *panel, const char *file, const char *text);
void panel_set(const struct panel *panel, const char *file, const char *text);

/* diagnose.c */

/* Say why no panel of @kinds exists and what to do next, and exit. */
__noreturn void explain_no_panel(enum panel_kind kinds);

/* show.c. Each says why it has failed; those that return nothing then exit. */

/* Whether a character panel can be sent more than ASCII. */
bool panel_takes_utf8(const struct panel *panel);

/* Show one character for each cell of the panel, or of one of its rows. */
void panel_show_text(const struct panel *panel, const uint32_t *cells);
void panel_show_row(const struct panel *panel, unsigned int row, const uint32_t *cells);

/* Show a screen as wide as the panel, from row @top down. */
void panel_show_rows(const struct panel *panel, const struct screen *screen, unsigned int top);

/* Show a picture as wide as the panel, from line @top down. Its non-zero dots are driven. */
void panel_show_picture(const struct panel *panel, const struct picture *picture,
			unsigned int top);

/* Show a screen of the panel's size, with its glyphs and cursor, in place of @before. */
bool panel_try_screen(const struct panel *panel, const struct screen *screen,
		      const struct screen *before);

/* Wait until the glass is current. */
bool panel_try_sync(const struct panel *panel);
void panel_sync(const struct panel *panel);

/* framebuffer.c */

bool framebuffer_write(const char *name, const struct picture *picture, unsigned int top);

#endif
