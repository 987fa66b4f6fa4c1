/* SPDX-License-Identifier: GPL-2.0 */
/* The keys of the terminal that we were started from, whatever standard input is. */
#ifndef LCDCTL_TTY_H
#define LCDCTL_TTY_H

/* The descriptor to wait on, or -1 if there is no terminal or we are in its background. */
int tty_claim(void);

/* Leave the terminal as it was, until the next claim. This happens at exit too. */
void tty_release(void);

/* Read one key, and return it as key_meaning() would. */
unsigned int tty_key(void);

#endif
