/* SPDX-License-Identifier: GPL-2.0 */
/* An HD44780 that is never busy, from the HD44780U datasheet's table 6. */
#ifndef LCDCTL_CONTROLLER_H
#define LCDCTL_CONTROLLER_H

#include <stdbool.h>
#include <stdint.h>

#define DDRAM_ADDRESSES	128
#define CGRAM_ADDRESSES	64

struct controller {
	uint8_t ddram[DDRAM_ADDRESSES], cgram[CGRAM_ADDRESSES];
	uint8_t address;
	bool in_cgram;
	unsigned int shift;		/* how far the text has moved to the left */
	bool two_lines, tall_font, display, cursor, blink;
	bool leftward, shifts;		/* the entry mode */

	bool eight_bits;
	bool writes_lower_half, reads_lower_half;
	uint8_t upper_half;

	/* DDRAM as it is to be shown. What a clear has wiped lingers until controller_settle(). */
	uint8_t visible[DDRAM_ADDRESSES];
	bool written[DDRAM_ADDRESSES];	/* with text that is yet to be shown */
	bool redrawn[DDRAM_ADDRESSES];	/* since the last clear */
	bool blank;			/* none has been */
	unsigned long writes, clears;	/* a clear of a blank screen does not count */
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
int controller_address_at(const struct controller *lcd, unsigned int line, unsigned int position);

void controller_settle(struct controller *lcd);

#endif
