/* SPDX-License-Identifier: GPL-2.0 */
/* The state of a bus, and its single cycles. Private to bus/. */
#ifndef GPIO_LCD_CYCLES_H
#define GPIO_LCD_CYCLES_H

#include <linux/ktime.h>

#include "bus.h"
#include "lines.h"

/* A shorter sleep would cost as much CPU time as spinning through it. */
#define MIN_SLEEP_NS		(15 * NSEC_PER_USEC)

/**
 * struct gpio_lcd_bus - the state of a bus
 * @lines: its wiring
 * @timing: its family's timing
 * @tick: an upper bound on the resolution of ktime_get(), in ns
 * @levels: what the lines were last set to
 * @stale: lines that may not be at @levels
 * @reading: the data lines are inputs
 * @hold_until: no line may change before this
 * @strobe_at: E may not rise before this
 * @ready_at: when each chip will have finished, at the latest
 * @poll_at: when each is expected to finish
 * @pace: the share of a busy time that the chips really take, out of PACE_FULL
 * @pollable: chips that may be busy, and whose status byte can say so
 * @blind: go by @ready_at alone, though the bus is readable
 * @err: the first error since gpio_lcd_bus_begin()
 * @failure: its cause, in words
 */
struct gpio_lcd_bus {
	struct gpio_lcd_lines lines;
	const struct bus_timing *timing;
	u32 tick;
	unsigned long levels;
	unsigned long stale;
	bool reading;
	ktime_t hold_until;
	ktime_t strobe_at;
	ktime_t ready_at[GPIO_LCD_MAX_CHIPS];
	ktime_t poll_at[GPIO_LCD_MAX_CHIPS];
	unsigned int pace;
	unsigned long pollable;
	bool blind;
	int err;
	char failure[128];
};

void gpio_lcd_cycles_init(struct gpio_lcd_bus *bus, enum gpio_lcd_family family);
void gpio_lcd_wait_until(ktime_t deadline);
u8 gpio_lcd_cycle(struct gpio_lcd_bus *bus, unsigned long levels, ktime_t start);
u8 gpio_lcd_transfer(struct gpio_lcd_bus *bus, unsigned long address, u8 value,
		     ktime_t start);
void gpio_lcd_rest(struct gpio_lcd_bus *bus);
void gpio_lcd_check_controller(struct gpio_lcd_bus *bus);

#endif
