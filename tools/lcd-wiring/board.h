/* SPDX-License-Identifier: GPL-2.0 */
/* The GPIO controllers that a panel's wires go to. Each function exits if it fails. */
#ifndef WIRING_BOARD_H
#define WIRING_BOARD_H

#include "gpio.h"
#include "wiring.h"

struct controller {
	struct gpiod_chip *chip;
	char *label;
	unsigned int lines;
	bool is_pi;		/* its lines are those of the 40-pin header */
};

struct board {
	struct wiring wiring;
	struct controller header, expander;
	struct gpio_line *lines[SIGNALS];	/* bus.c claims these */
	bool active[SIGNALS];
};

/* @chip is the controller of the bus, or NULL to find it. */
void board_open(struct board *board, const char *chip);
void board_close(struct board *board);

const struct controller *board_controller(const struct board *board, enum signal signal);

/* Such as "GPIO 20, header pin 38". The caller frees. */
char *board_place(const struct board *board, enum signal signal);

/* What else a Pi may use the pin for, or NULL. */
const char *board_other_use(const struct board *board, enum signal signal);

/* Who holds the line, or NULL. The caller frees. */
char *board_holder(const struct board *board, enum signal signal);

#endif
