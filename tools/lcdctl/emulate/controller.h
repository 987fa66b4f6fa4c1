/* SPDX-License-Identifier: GPL-2.0 */
/* An HD44780 that is never busy, from the HD44780U datasheet's table 6. */
#ifndef LCDCTL_CONTROLLER_H
#define LCDCTL_CONTROLLER_H

#include <stdbool.h>
#include <stdint.h>

#define DDRAM_ADDRESSES	128
#define CGRAM_ADDRESSES	64

/* All that decides what the glass shows */
struct controller_state {
	uint8_t ddram[DDRAM_ADDRESSES], cgram[CGRAM_ADDRESSES];
	bool written[DDRAM_ADDRESSES];	/* at any time; a clear does not count */
	uint8_t address;
	bool in_cgram;
	unsigned int shift;		/* how far the text has moved to the left */
	bool two_lines, tall_font, display, cursor, blink;
};

struct controller {
	struct controller_state state;
	struct controller_state before_clear;	/* the last picture that a clear wiped */
	bool blank;				/* no text has come since that clear */
	unsigned long writes, clears;

	bool leftward, shifts;		/* the entry mode */
	bool eight_bits, lower_half;
	uint8_t upper_half;
};

/* Blank, and otherwise as an earlier program would have left it. */
void controller_start(struct controller *lcd, bool eight_bits);

/* What it puts on DB0 to DB7 while R/W and E are high. */
uint8_t controller_output(const struct controller *lcd, bool rs);

/* E has fallen. */
void controller_strobe(struct controller *lcd, bool rs, bool rw, uint8_t data);

/* A whole byte, whatever the width of the bus. */
void controller_write(struct controller *lcd, bool rs, uint8_t byte);

/* The address on show at @position of @line, or -1. */
int controller_address_at(const struct controller_state *state, unsigned int line,
			  unsigned int position);

#endif
