/* SPDX-License-Identifier: GPL-2.0 */
/* The GPIO lines of a bus, as the devicetree wires them. Private to bus/. */
#ifndef GPIO_LCD_LINES_H
#define GPIO_LCD_LINES_H

#include <linux/bits.h>
#include <linux/types.h>

#include "bus.h"

/* Each line's bit in a word of levels. A 4-bit bus has DB4 to DB7 only. */
enum {
	LINE_DB0 = 0,
	LINE_RS = 8,
	LINE_RW,
	LINE_CS0,
	LINE_E0 = LINE_CS0 + GPIO_LCD_MAX_CHIPS,
	LINE_COUNT = LINE_E0 + 2,
};

#define LINES_DATA	GENMASK(LINE_RS - 1, LINE_DB0)
#define LINES_CS	GENMASK(LINE_E0 - 1, LINE_CS0)
#define LINES_ADDRESS	(BIT(LINE_RS) | BIT(LINE_RW) | LINES_CS)
#define LINES_E		GENMASK(LINE_COUNT - 1, LINE_E0)

/**
 * struct gpio_lcd_lines - the wiring of a bus
 * @desc: each line, or NULL where it is not wired
 * @reset: the reset line, or NULL
 * @wired: the lines that have a @desc
 * @chip: the select and E lines that address each chip
 * @chips: how many chips there are
 * @decoded: the selects carry a number, so they reach one chip at a time
 * @readable: the data lines are safe to read
 * @slow: some line is behind an expander, where each access is a transfer
 */
struct gpio_lcd_lines {
	struct gpio_desc *desc[LINE_COUNT];
	struct gpio_desc *reset;
	unsigned long wired;
	unsigned long chip[GPIO_LCD_MAX_CHIPS];
	unsigned int chips;
	bool decoded;
	bool readable;
	bool slow;
};

int gpio_lcd_lines_get(struct gpio_lcd_lines *lines, struct device *dev,
		       enum gpio_lcd_family family);
int gpio_lcd_lines_set(struct gpio_lcd_lines *lines, unsigned long mask,
		       unsigned long levels);
int gpio_lcd_lines_release_data(struct gpio_lcd_lines *lines);
int gpio_lcd_lines_drive_data(struct gpio_lcd_lines *lines, u8 value);
int gpio_lcd_lines_sample_data(struct gpio_lcd_lines *lines);
int gpio_lcd_lines_sample_enable(struct gpio_lcd_lines *lines);

#endif
