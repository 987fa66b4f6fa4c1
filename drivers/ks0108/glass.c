// SPDX-License-Identifier: GPL-2.0
/* The worker's job: making the glass show the frame. */

#include <linux/bitops.h>
#include <linux/cleanup.h>
#include <linux/delay.h>

#include "ks0108.h"
#include "verify.h"

/* Modules that have no reset line to the host hold it low with an RC network. */
#define POWER_ON_MS	50

static void reset(struct ks0108 *lcd)
{
	struct gpio_lcd_bus *bus = lcd->panel.bus;
	unsigned int chip;

	if (lcd->panel.vdd)
		msleep(POWER_ON_MS);
	gpio_lcd_bus_reset(bus);

	/* Without a reset line, the display may be on, over garbage. */
	for (chip = 0; chip < lcd->plan.chips; chip++)
		gpio_lcd_bus_write(bus, BIT(chip), GPIO_LCD_INSTRUCTION, KS0108_DISPLAY_OFF,
				   lcd->busy_ns);
}

static void paint(struct ks0108 *lcd, unsigned long chips)
{
	struct ks0108_cycle cycles[GPIO_LCD_MAX_CHIPS];
	unsigned int i, count;

	scoped_guard(mutex, &lcd->lock)
		ks0108_plan_begin(&lcd->plan, lcd->frame.columns[lcd->dither],
				  lcd->invert, lcd->on);

	while ((count = ks0108_plan_round(&lcd->plan, chips, cycles)))
		for (i = 0; i < count; i++)
			gpio_lcd_bus_write(lcd->panel.bus, cycles[i].chips, cycles[i].reg,
					   cycles[i].value, lcd->busy_ns);
}

void ks0108_update(struct gpio_lcd_panel *panel, enum gpio_lcd_update kind)
{
	struct ks0108 *lcd = panel_to_ks0108(panel);
	unsigned long all = ks0108_all_chips(lcd);
	struct ks0108_verdict verdict = {};

	/* A reset that failed is retried, but half a picture must not blink. */
	if (kind == GPIO_LCD_RESET && !lcd->limping) {
		reset(lcd);
		lcd->suspects = all;
	}

	if (kind != GPIO_LCD_CHANGES) {
		if (gpio_lcd_bus_readable(panel->bus))
			verdict = ks0108_verify(lcd, lcd->suspects);
		lcd->suspects = verdict.polarity ? all : verdict.silent | verdict.garbled;
		lcd->limping = kind == GPIO_LCD_RESET && lcd->suspects && lcd->suspects != all;
		ks0108_plan_forget(&lcd->plan);
	}

	paint(lcd, all & ~verdict.silent);
	ks0108_report(lcd, &verdict);
}
