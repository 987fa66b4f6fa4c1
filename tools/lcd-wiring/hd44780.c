// SPDX-License-Identifier: GPL-2.0
/* The greeting on a character panel. */

#include <stdio.h>

#include "../common/util.h"
#include "greet.h"

#define CLEAR_DISPLAY		0x01
#define ENTRY_MODE_INCREMENT	0x06
#define DISPLAY_OFF		0x08
#define DISPLAY_ON		0x0c
#define FUNCTION_SET		0x20
#define FUNCTION_8BIT		0x10
#define FUNCTION_2LINES		0x08
#define SET_DDRAM_ADDRESS	0x80

#define SECOND_LINE		0x40
#define MAX_COLUMNS		40

/* Twice the slowest controller's times at 270 kHz: the panel in hand is under suspicion. */
#define NOMINAL_HZ		270000
#define SHORT_US		86
#define LONG_US			3060
#define FIRST_FUNCTION_SET_US	8200

struct lcd {
	struct board *board;
	enum signal enable;
	bool four_bits;
};

static void delay(const struct lcd *lcd, uint64_t nominal_us)
{
	unsigned int hz = lcd->board->wiring.clock_hz;

	sleep_us(hz < NOMINAL_HZ ? nominal_us * NOMINAL_HZ / hz : nominal_us);
}

static void send(const struct lcd *lcd, bool rs, uint8_t byte)
{
	bus_write(lcd->board, lcd->enable, rs, byte);
	if (lcd->four_bits)
		bus_write(lcd->board, lcd->enable, rs, byte << 4);
	delay(lcd, !rs && byte == CLEAR_DISPLAY ? LONG_US : SHORT_US);
}

static uint8_t receive(const struct lcd *lcd)
{
	uint8_t byte = bus_read(lcd->board, lcd->enable, true);

	if (lcd->four_bits)
		byte |= bus_read(lcd->board, lcd->enable, true) >> 4;
	delay(lcd, SHORT_US);
	return byte;
}

/* The datasheet's initialisation by instruction, which works from any state. */
static void initialise(const struct lcd *lcd)
{
	const struct wiring *wiring = &lcd->board->wiring;

	for (unsigned int i = 0; i < 3; i++) {
		bus_write(lcd->board, lcd->enable, false, FUNCTION_SET | FUNCTION_8BIT);
		delay(lcd, FIRST_FUNCTION_SET_US);
	}
	if (lcd->four_bits) {
		bus_write(lcd->board, lcd->enable, false, FUNCTION_SET);
		delay(lcd, SHORT_US);
	}
	send(lcd, false, FUNCTION_SET | (lcd->four_bits ? 0 : FUNCTION_8BIT) |
	     (wiring->rows > 1 || wiring->split_row ? FUNCTION_2LINES : 0));
	send(lcd, false, DISPLAY_OFF);
	send(lcd, false, CLEAR_DISPLAY);
	send(lcd, false, ENTRY_MODE_INCREMENT);
}

static bool check(const struct lcd *lcd)
{
	uint8_t read[CHECK_BYTES];

	send(lcd, false, SET_DDRAM_ADDRESS);
	for (unsigned int i = 0; i < CHECK_BYTES; i++)
		send(lcd, true, check_byte(i));
	send(lcd, false, SET_DDRAM_ADDRESS);
	for (unsigned int i = 0; i < CHECK_BYTES; i++)
		read[i] = receive(lcd);
	send(lcd, false, CLEAR_DISPLAY);

	return check_report(lcd->board, lcd->enable == SIGNAL_E ? "The controller" :
			    "The second controller", read);
}

/* @line counts this controller's rows, and @row the panel's. */
static void write_row(const struct lcd *lcd, unsigned int line, unsigned int row)
{
	const struct wiring *wiring = &lcd->board->wiring;
	unsigned int address = line % 2 * SECOND_LINE +
			       line / 2 * (wiring->buffer_width ?: wiring->columns);
	char text[MAX_COLUMNS + 1];

	if (row)
		snprintf(text, sizeof(text), "Row %-*u", MAX_COLUMNS - 4, row);
	else
		snprintf(text, sizeof(text), "%-*s", MAX_COLUMNS, "Hello!");
	text[wiring->columns - 1] = '*';

	send(lcd, false, SET_DDRAM_ADDRESS | address);
	for (unsigned int column = 0; column < wiring->columns; column++) {
		if (wiring->split_row && column == wiring->columns / 2)
			send(lcd, false, SET_DDRAM_ADDRESS | SECOND_LINE);
		send(lcd, true, text[column]);
	}
	printf("  |%.*s|\n", wiring->columns, text);
}

bool greet_hd44780(struct board *board)
{
	unsigned int controllers = board->lines[SIGNAL_E2] ? 2 : 1;
	unsigned int lines = board->wiring.rows / controllers;
	struct lcd lcds[] = {
		{ board, SIGNAL_E, !board->lines[SIGNAL_DB0] },
		{ board, SIGNAL_E2, !board->lines[SIGNAL_DB0] },
	};
	bool good = true;

	for (unsigned int i = 0; i < controllers; i++) {
		initialise(&lcds[i]);
		if (board->wiring.readable)
			good &= check(&lcds[i]);
	}

	puts("The panel should show:");
	for (unsigned int i = 0; i < controllers; i++) {
		for (unsigned int line = 0; line < lines; line++)
			write_row(&lcds[i], line, i * lines + line);
		send(&lcds[i], false, DISPLAY_ON);
	}
	return good;
}
