/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The 6800-style parallel bus of HD44780 and KS0108 panels.
 *
 * Callers send instructions and data to a set of chips, and say how long each
 * keeps a chip busy. The bus holds back the next cycle for that chip alone.
 *
 * Errors are sticky: after the first, cycles are skipped until
 * gpio_lcd_bus_begin(), so a caller checks once, with gpio_lcd_bus_finish().
 * The bus takes no lock; it belongs to its panel's worker. All calls may sleep.
 */
#ifndef GPIO_LCD_BUS_H
#define GPIO_LCD_BUS_H

#include <linux/compiler.h>
#include <linux/types.h>

#define GPIO_LCD_MAX_CHIPS	4

struct device;
struct gpio_lcd_bus;

enum gpio_lcd_family {
	GPIO_LCD_HD44780,	/* 4 or 8 data lines, an E line for each chip */
	GPIO_LCD_KS0108,	/* 8 data lines, one E line, chip selects */
};

/* The level of the RS (D/I) line. */
enum gpio_lcd_register {
	GPIO_LCD_INSTRUCTION,	/* reads as the status byte */
	GPIO_LCD_DATA,
};

struct gpio_lcd_bus *devm_gpio_lcd_bus_get(struct device *dev,
					   enum gpio_lcd_family family);

unsigned int gpio_lcd_bus_width(const struct gpio_lcd_bus *bus);
unsigned int gpio_lcd_bus_chips(const struct gpio_lcd_bus *bus);
bool gpio_lcd_bus_readable(const struct gpio_lcd_bus *bus);
bool gpio_lcd_bus_can_broadcast(const struct gpio_lcd_bus *bus);

void gpio_lcd_bus_begin(struct gpio_lcd_bus *bus);
void gpio_lcd_bus_retry_blind(struct gpio_lcd_bus *bus);
int gpio_lcd_bus_finish(struct gpio_lcd_bus *bus);
__printf(3, 4)
void gpio_lcd_bus_fail(struct gpio_lcd_bus *bus, int err, const char *fmt, ...);
const char *gpio_lcd_bus_failure(const struct gpio_lcd_bus *bus);

void gpio_lcd_bus_write(struct gpio_lcd_bus *bus, unsigned long chips,
			enum gpio_lcd_register reg, u8 value, u32 busy_ns);
void gpio_lcd_bus_write_blind(struct gpio_lcd_bus *bus, unsigned long chips,
			      u8 value, u32 busy_ns);
int gpio_lcd_bus_read(struct gpio_lcd_bus *bus, unsigned int chip,
		      enum gpio_lcd_register reg, u32 busy_ns);

void gpio_lcd_bus_reset(struct gpio_lcd_bus *bus);
void gpio_lcd_bus_park(struct gpio_lcd_bus *bus);

#endif
