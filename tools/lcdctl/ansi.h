/* SPDX-License-Identifier: GPL-2.0 */
/* Tell a terminal's escape sequences from the text around them (ECMA-48). */
#ifndef LCDCTL_ANSI_H
#define LCDCTL_ANSI_H

#include <stdint.h>

struct ansi {
	enum { ANSI_GROUND, ANSI_ESCAPE, ANSI_INTERMEDIATE, ANSI_CSI, ANSI_STRING } state;
	unsigned int parameters[2];
	unsigned int count;
};

enum ansi_result {
	ANSI_TEXT,	/* the character is no part of a sequence */
	ANSI_SWALLOWED,
	ANSI_COMMAND,	/* it is the letter that ends "ESC [", and the parameters are set */
};

enum ansi_result ansi_feed(struct ansi *ansi, uint32_t ucs);

#endif
