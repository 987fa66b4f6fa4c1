/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Tell a terminal's escape sequences from the text around them (ECMA-48).
 *
 * libvterm gives them their meaning, but must not see them all. It overruns an
 * array at the 17th parameter, lets numbers overflow, and loses all the text
 * after a title that never ends.
 */
#ifndef LCDCTL_ANSI_H
#define LCDCTL_ANSI_H

#include <stdint.h>

#define ESC	0x1b

struct ansi {
	enum { ANSI_GROUND, ANSI_ESCAPE, ANSI_INTERMEDIATE, ANSI_CSI, ANSI_STRING } state;
	char sequence[80];
	unsigned int length;
};

enum ansi_result {
	ANSI_TEXT,	/* the character is no part of a sequence */
	ANSI_SWALLOWED,
	ANSI_SEQUENCE,	/* it ends one that is fit for libvterm, which @sequence holds */
};

enum ansi_result ansi_feed(struct ansi *ansi, uint32_t ucs);

/* After ANSI_SEQUENCE: the letter that ends "ESC [", or 0, and the first parameter, or 0. */
char ansi_command(const struct ansi *ansi);
unsigned int ansi_parameter(const struct ansi *ansi);

#endif
