// SPDX-License-Identifier: GPL-2.0

#include <assert.h>

#include "../common/util.h"
#include "bus.h"

/* Longer than any set-up, hold or pulse time of any controller, with room for long wires. */
#define EDGE_US		2

/* The HD44780U wants 40 ms. */
#define POWER_ON_US	50000

#define for_each_data_wire(board) \
	for (enum signal signal = next_wire(&(board)->wiring, SIGNAL_DB0); \
	     signal <= SIGNAL_DB7; signal++)

static int checked(int result, enum signal signal)
{
	if (result < 0)
		err(EXIT_FAILURE, "the line of %s fails", signal_name(signal));
	return result;
}

static bool level(const struct board *board, enum signal signal)
{
	return board->active[signal] != board->wiring.wires[signal].active_low;
}

void bus_claim(struct board *board)
{
	for_each_wire(&board->wiring) {
		unsigned int line = board->wiring.wires[signal].line;

		board->active[signal] = signal == SIGNAL_VDD;
		board->lines[signal] = gpio_claim(board_controller(board, signal)->chip, line,
						  level(board, signal));
		if (!board->lines[signal])
			err(EXIT_FAILURE, "cannot take the line of %s", signal_name(signal));
	}
	sleep_us(POWER_ON_US);
}

void bus_release(struct board *board)
{
	for_each_wire(&board->wiring)
		gpio_release(board->lines[signal]);
}

void bus_set(struct board *board, enum signal signal, bool active)
{
	if (!board->lines[signal] || board->active[signal] == active)
		return;
	board->active[signal] = active;
	checked(gpio_set(board->lines[signal], level(board, signal)), signal);
}

static void edge(struct board *board, enum signal enable, bool active)
{
	sleep_us(EDGE_US);
	bus_set(board, enable, active);
	sleep_us(EDGE_US);
}

void bus_write(struct board *board, enum signal enable, bool rs, uint8_t bits)
{
	bus_set(board, SIGNAL_RS, rs);
	for_each_data_wire(board)
		bus_set(board, signal, bits >> (signal - SIGNAL_DB0) & 1);
	edge(board, enable, true);
	edge(board, enable, false);
}

uint8_t bus_read(struct board *board, enum signal enable, bool rs)
{
	const struct wire *wires = board->wiring.wires;
	uint8_t bits = 0;

	/* A 5 V panel would put 5 V on the Pi's pins. */
	assert(board->wiring.readable);

	for_each_data_wire(board)
		checked(gpio_make_input(board->lines[signal]), signal);
	bus_set(board, SIGNAL_RS, rs);
	bus_set(board, SIGNAL_RW, true);

	edge(board, enable, true);
	for_each_data_wire(board)
		if (checked(gpio_get(board->lines[signal]), signal) != wires[signal].active_low)
			bits |= 1 << (signal - SIGNAL_DB0);
	edge(board, enable, false);

	bus_set(board, SIGNAL_RW, false);
	for_each_data_wire(board)
		checked(gpio_make_output(board->lines[signal], level(board, signal)), signal);
	return bits;
}
