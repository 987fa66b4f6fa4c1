/* SPDX-License-Identifier: GPL-2.0 */
/* The commands. Each exits if it fails. */
#ifndef LCDCTL_COMMANDS_H
#define LCDCTL_COMMANDS_H

#include "panel/panel.h"
#include "protocols/port.h"
#include "text/layout.h"

#define MAX_KEY_DEVICES	16

/* What the command line asked for. */
struct request {
	struct panel panel;
	char **args;		/* those after the command, ending in NULL */

	enum align align;
	enum wrap wrap;
	const char *encoding;
	bool escapes;
	bool page;
	unsigned int interval_ms;	/* 0 if not given */
	unsigned int count;		/* 0 is for ever */
	const char *row;
	const char *size;
	enum scale scale;
	enum dither dither;
	bool invert;
	enum protocol protocol;
	const char *link;
	bool wait;		/* for the panel, and for keys */
	bool follow;
	const char *keys[MAX_KEY_DEVICES + 1];	/* ending in NULL */
	unsigned int key_devices;
	const char *board;
};

/* text.c */
void command_print(const struct request *request);
void command_file(const struct request *request);
void command_row(const struct request *request);
void command_clear(const struct request *request);

/* marquee.c */
void command_marquee(const struct request *request);

/* input.c. The words with a space between each two. The caller frees. */
char *join_words(char **words);

/* follow.c */
void command_follow(const struct request *request);

/* run.c */
__noreturn void command_run(const struct request *request);

/* status.c */
void command_status(const struct request *request);

/* menu.c */
void command_menu(const struct request *request);

/* emulate.c */
__noreturn void command_emulate(const struct request *request);

/* serve.c */
void command_serve(const struct request *request);

/* control.c */
void command_list(const struct request *request);
void command_backlight(const struct request *request);

/* glyph.c */
void command_glyph(const struct request *request);

/* rom.c */
void command_rom(const struct request *request);

/* image.c */
void command_image(const struct request *request);

/* pattern.c */
void command_pattern(const struct request *request);

#endif
