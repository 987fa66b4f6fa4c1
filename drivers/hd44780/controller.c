// SPDX-License-Identifier: GPL-2.0
/* The controllers: their execution times, their start-up, and sending plans. */

#include <linux/delay.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/time64.h>

#include "hd44780.h"

/* The KS0066's times, the longest in the family. They scale with the clock. */
#define NOMINAL_CLOCK_HZ	270000
#define INSTRUCTION_NS		39000
#define DATA_NS			43000
#define HOME_NS			1530000

/* "Initializing by instruction": the waits after power and the first two steps. */
#define POWER_ON_MS		40
#define FIRST_WAIT_NS		4100000U
#define SECOND_WAIT_NS		100000U

static u8 interface_bit(struct hd44780 *lcd)
{
	return gpio_lcd_bus_width(lcd->panel.bus) == 8 ? FUNCTION_SET_DL : 0;
}

void hd44780_instruction(struct hd44780_chip *chip, u8 instruction)
{
	struct hd44780 *lcd = chip->lcd;

	if (instruction >= FUNCTION_SET && instruction < SET_CGRAM_ADDRESS)
		instruction |= interface_bit(lcd);

	gpio_lcd_bus_write(lcd->panel.bus, BIT(chip->number), GPIO_LCD_INSTRUCTION,
			   instruction, instruction < ENTRY_MODE_SET ?
			   lcd->times.home : lcd->times.instruction);
}

void hd44780_write_data(struct hd44780_chip *chip, u8 byte)
{
	gpio_lcd_bus_write(chip->lcd->panel.bus, BIT(chip->number), GPIO_LCD_DATA,
			   byte, chip->lcd->times.data);
}

int hd44780_read_data(struct hd44780_chip *chip)
{
	return gpio_lcd_bus_read(chip->lcd->panel.bus, chip->number, GPIO_LCD_DATA,
				 chip->lcd->times.data);
}

static void sink_instruction(struct hd44780_sink *sink, u8 instruction)
{
	hd44780_instruction(container_of(sink, struct hd44780_chip, sink), instruction);
}

static void sink_data(struct hd44780_sink *sink, u8 byte)
{
	hd44780_write_data(container_of(sink, struct hd44780_chip, sink), byte);
}

/*
 * Three times "function set, 8 bits" reaches 8-bit mode from any state. If the
 * controller was between two nibbles, the first ends some other instruction:
 * never a clear or a display-off, but perhaps the slow "return home".
 */
static void get_in_step(struct hd44780_chip *chip)
{
	u8 eight_bits = FUNCTION_SET | FUNCTION_SET_DL | chip->want.function;
	const struct hd44780_times *times = &chip->lcd->times;
	struct gpio_lcd_bus *bus = chip->lcd->panel.bus;
	unsigned long mask = BIT(chip->number);

	gpio_lcd_bus_write_blind(bus, mask, eight_bits, max(FIRST_WAIT_NS, times->home));
	gpio_lcd_bus_write_blind(bus, mask, eight_bits,
				 max(SECOND_WAIT_NS, times->instruction));
	gpio_lcd_bus_write_blind(bus, mask, eight_bits, times->instruction);
	if (!interface_bit(chip->lcd))
		gpio_lcd_bus_write_blind(bus, mask, FUNCTION_SET, times->instruction);
}

/* The rest of "initializing by instruction". The plan turns the display on. */
static void initialise(struct hd44780_chip *chip)
{
	get_in_step(chip);
	hd44780_instruction(chip, FUNCTION_SET | chip->want.function);
	hd44780_instruction(chip, DISPLAY_CONTROL);
	hd44780_instruction(chip, CLEAR_DISPLAY);
	hd44780_instruction(chip, ENTRY_MODE_SET | ENTRY_MODE_INCREMENT);
}

/* Say why @chip failed: by its data lines if they tell, or else by @err. */
static void diagnose(struct hd44780_chip *chip, int err)
{
	struct gpio_lcd_bus *bus = chip->lcd->panel.bus;

	gpio_lcd_bus_retry_blind(bus);
	initialise(chip);
	hd44780_test_lines(chip);

	if (err == -ETIMEDOUT)
		gpio_lcd_bus_fail(bus, err, "the busy flag of controller %u never clears",
				  chip->number);
	else
		gpio_lcd_bus_fail(bus, err,
				  "controller %u reads back other data than was written",
				  chip->number);
}

static void rewrite(struct hd44780_chip *chip, enum gpio_lcd_update kind)
{
	struct gpio_lcd_bus *bus = chip->lcd->panel.bus;
	bool readable = gpio_lcd_bus_readable(bus);
	int tries, err;

	if (kind == GPIO_LCD_RESET) {
		initialise(chip);
		if (readable)
			hd44780_test_lines(chip);
	}

	/* Passing noise can spoil one try. */
	for (tries = 2; tries; tries--) {
		if (kind != GPIO_LCD_RESET || tries < 2)
			get_in_step(chip);
		hd44780_plan_all(&chip->sink, &chip->glass, &chip->want);
		if (!readable || hd44780_holds_image(chip))
			return;
	}

	err = gpio_lcd_bus_finish(bus) ?: -EIO;
	if (err == -EIO || err == -ETIMEDOUT)
		diagnose(chip, err);
}

/* Make each controller hold its wanted image. */
void hd44780_controller_update(struct hd44780 *lcd, enum gpio_lcd_update kind)
{
	struct gpio_lcd_bus *bus = lcd->panel.bus;
	struct hd44780_chip *chip = lcd->chips;
	unsigned int left = gpio_lcd_bus_chips(bus);

	if (kind == GPIO_LCD_RESET)
		msleep(POWER_ON_MS);

	for (; left && !gpio_lcd_bus_failure(bus); left--, chip++) {
		if (kind == GPIO_LCD_CHANGES)
			hd44780_plan_changes(&chip->sink, &chip->glass, &chip->want);
		else
			rewrite(chip, kind);
	}
}

static u32 at_clock(u32 nominal_ns, u32 clock_hz)
{
	return DIV_ROUND_UP_ULL((u64)nominal_ns * NOMINAL_CLOCK_HZ, clock_hz);
}

void hd44780_controller_init(struct hd44780 *lcd, u32 clock_hz)
{
	unsigned int i;

	lcd->times.instruction = at_clock(INSTRUCTION_NS, clock_hz);
	lcd->times.data = at_clock(DATA_NS, clock_hz);
	lcd->times.home = at_clock(HOME_NS, clock_hz);

	for (i = 0; i < HD44780_MAX_CHIPS; i++) {
		lcd->chips[i].sink.instruction = sink_instruction;
		lcd->chips[i].sink.data = sink_data;
		lcd->chips[i].lcd = lcd;
		lcd->chips[i].number = i;
	}
}
