/* SPDX-License-Identifier: GPL-2.0 */
/* Standard input, as the keyboard of a program on the panel. */
#ifndef LCDCTL_KEYBOARD_H
#define LCDCTL_KEYBOARD_H

#include "protocols/terminal.h"

/* The descriptor to wait on, or -1 for now. A terminal is made raw until we exit. */
int keyboard_claim(void);

/* Type what has come. A pipe's or a file's end is typed too, as @pty spells it. */
void keyboard_pass(struct terminal *terminal, int pty);

#endif
