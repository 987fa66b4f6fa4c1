// SPDX-License-Identifier: GPL-2.0
/* Reading RAM back, to find out which chips answer. */

#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/kernel.h>

#include "ks0108.h"
#include "verify.h"

/* Every data line both ways, and neither byte is what an idle bus reads as. */
static const u8 pattern[] = { 0x55, 0xaa };

static void seek(struct ks0108 *lcd, unsigned long chips, u8 page, u8 column)
{
	gpio_lcd_bus_write(lcd->panel.bus, chips, GPIO_LCD_INSTRUCTION,
			   KS0108_SET_PAGE | page, lcd->busy_ns);
	gpio_lcd_bus_write(lcd->panel.bus, chips, GPIO_LCD_INSTRUCTION,
			   KS0108_SET_ADDRESS | column, lcd->busy_ns);
}

static void store(struct ks0108 *lcd, unsigned long chips, u8 value)
{
	seek(lcd, chips, 0, 0);
	gpio_lcd_bus_write(lcd->panel.bus, chips, GPIO_LCD_DATA, value, lcd->busy_ns);
}

/* Return: a byte of RAM, or an error, which is then cleared from the bus. */
static int fetch(struct ks0108 *lcd, unsigned int chip, u8 page, u8 column)
{
	struct gpio_lcd_bus *bus = lcd->panel.bus;
	int value;

	/* The first read after an address only loads the output register. */
	seek(lcd, BIT(chip), page, column);
	gpio_lcd_bus_read(bus, chip, GPIO_LCD_DATA, lcd->busy_ns);
	value = gpio_lcd_bus_read(bus, chip, GPIO_LCD_DATA, lcd->busy_ns);

	/* One chip that stays busy must not stop the others. */
	if (value == -ETIMEDOUT)
		gpio_lcd_bus_begin(bus);
	return value;
}

/*
 * A test that leaves the glass alone: read one byte that has dots in it. A chip
 * that should be blank is let off, since it looks the same when it is dead.
 */
static bool holds_its_picture(struct ks0108 *lcd, unsigned int chip)
{
	const struct ks0108_chip *model = &lcd->plan.chip[chip];
	unsigned int page = 0, column = 0;

	while (!model->ram[column] && column < KS0108_COLUMNS - 1)
		column++;
	if (model->ram[column])
		page = __ffs64(model->ram[column]) / 8;

	return fetch(lcd, chip, page, column) == ks0108_chip_byte(model, page, column);
}

/* Return: the bits that came back wrong, or an error if nothing came back. */
static int test_ram(struct ks0108 *lcd, unsigned int chip)
{
	int read[ARRAY_SIZE(pattern)], i, wrong = 0;

	for (i = 0; i < ARRAY_SIZE(pattern); i++) {
		store(lcd, BIT(chip), pattern[i]);
		read[i] = fetch(lcd, chip, 0, 0);
		if (read[i] < 0)
			return read[i];
		wrong |= read[i] ^ pattern[i];
	}
	return read[0] == read[1] ? -ENXIO : wrong;
}

/*
 * With the wrong polarity, two chips merely trade places when selected singly,
 * but selecting both selects neither.
 */
static bool broadcast_works(struct ks0108 *lcd)
{
	store(lcd, ks0108_all_chips(lcd), pattern[0]);
	return fetch(lcd, 0, 0, 0) == pattern[0];
}

/**
 * ks0108_verify() - find the chips that do not work
 * @lcd: the panel; all of its RAM must be written afterwards
 * @suspects: chips that cannot be expected to hold their picture
 *
 * Return: the faults. Each test is tried twice, as noise may spoil one try.
 */
struct ks0108_verdict ks0108_verify(struct ks0108 *lcd, unsigned long suspects)
{
	struct ks0108_verdict verdict = {};
	unsigned int chip;
	int wrong;

	for (chip = 0; chip < lcd->plan.chips; chip++) {
		if (!(suspects & BIT(chip)) && holds_its_picture(lcd, chip))
			continue;

		wrong = test_ram(lcd, chip) ? test_ram(lcd, chip) : 0;
		if (wrong < 0) {
			verdict.silent |= BIT(chip);
		} else if (wrong) {
			verdict.garbled |= BIT(chip);
			verdict.bad_bits |= wrong;
		}
	}

	if (suspects == ks0108_all_chips(lcd) && lcd->plan.broadcast &&
	    !verdict.silent && !verdict.garbled)
		verdict.polarity = !broadcast_works(lcd) && !broadcast_works(lcd);
	return verdict;
}

/* End the update with the likeliest cause of @verdict's faults, if it has any. */
void ks0108_report(struct ks0108 *lcd, const struct ks0108_verdict *verdict)
{
	struct gpio_lcd_bus *bus = lcd->panel.bus;
	unsigned long faulty = verdict->silent ?: verdict->garbled;
	unsigned int chip = faulty ? __ffs(faulty) : 0;

	if (!faulty && !verdict->polarity)
		return;

	/* A bus that has failed waits for nothing, so let the good chips finish. */
	if (gpio_lcd_bus_finish(bus) == -ETIMEDOUT)
		gpio_lcd_bus_begin(bus);

	if (verdict->silent == ks0108_all_chips(lcd))
		gpio_lcd_bus_fail(bus, -ENXIO,
				  "no chip answers: check power, reset, E, R/W and the data lines");
	else if (verdict->silent)
		gpio_lcd_bus_fail(bus, -ENXIO,
				  "chip %u (columns %u to %u) does not answer: check its select line",
				  chip, chip * KS0108_COLUMNS,
				  (chip + 1) * KS0108_COLUMNS - 1);
	else if (verdict->garbled)
		gpio_lcd_bus_fail(bus, -EIO, "chip %u reads back wrong on DB%d: check that line",
				  chip, ffs(verdict->bad_bits) - 1);
	else
		gpio_lcd_bus_fail(bus, -EIO,
				  "the chips answer singly but not together: cs-gpios has the wrong polarity");
}
