/* SPDX-License-Identifier: GPL-2.0 */
/* A terminal: libvterm, drawing on a screen. */
#ifndef LCDCTL_TERMINAL_H
#define LCDCTL_TERMINAL_H

#include "panel/screen.h"
#include "replies.h"

/* The terminfo entry that describes it. Some programs draw only with colours. */
#define TERMINAL_TYPE	"xterm"

struct terminal;

/* The terminal draws on @screen and answers to @replies, which must both outlive it. */
struct terminal *terminal_new(struct screen *screen, struct replies *replies);
void terminal_free(struct terminal *term);

/* Text as a program sends it, escape sequences and all. */
void terminal_feed(struct terminal *term, uint32_t ucs);

/* Fill one cell, however wide a terminal would make that character. */
void terminal_put(struct terminal *term, uint32_t cell);

/* Where an accent would go, or NULL. */
uint32_t *terminal_last_cell(const struct terminal *term);

/* Forget an escape sequence of which only a part has come. */
void terminal_cancel(struct terminal *term);

/* Pass on what a keyboard sent, with the cursor keys in the form that the program asked for. */
void terminal_type(struct terminal *term, const char *keys, size_t count);

/* A row has just been filled, so the next character would begin another. */
bool terminal_row_is_full(const struct terminal *term);
bool terminal_on_last_row(const struct terminal *term);

/* A full-screen program has switched to the alternate screen. */
bool terminal_is_full_screen(const struct terminal *term);

#endif
