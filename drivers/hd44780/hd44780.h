/* SPDX-License-Identifier: GPL-2.0 */
/* A character panel, as the parts of its driver share it. */
#ifndef HD44780_H
#define HD44780_H

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/mutex.h>

#include "../panel/panel.h"
#include "image.h"

#define HD44780_MAX_CHIPS	2

/**
 * struct hd44780_chip - one controller; only the worker touches it
 * @sink: takes the plans for it
 * @lcd: its panel
 * @number: its place on the bus
 * @slots: the characters drawn in its CGRAM
 * @want: what it should hold
 * @glass: what it holds
 */
struct hd44780_chip {
	struct hd44780_sink sink;
	struct hd44780 *lcd;
	unsigned int number;
	struct hd44780_slots slots;
	struct hd44780_image want;
	struct hd44780_image glass;
};

/**
 * struct hd44780_times - execution times at the panel's slowest clock, in ns
 * @instruction: of most instructions
 * @data: of a read or write of RAM
 * @home: of "clear display" and "return home"
 */
struct hd44780_times {
	u32 instruction;
	u32 data;
	u32 home;
};

/**
 * struct hd44780 - a character panel
 * @panel: its bus, light and worker
 * @lock: guards @screen and @edits; never held across a bus cycle
 * @screen: the picture
 * @edits: counts changes to @screen
 * @rendered: @edits, when the worker last looked
 * @has_devlcd: /dev/lcd leads here
 * @times: how long its controllers take
 * @chips: its controllers
 */
struct hd44780 {
	struct gpio_lcd_panel panel;
	struct mutex lock; /* see above */
	struct hd44780_screen screen;
	unsigned long edits;
	unsigned long rendered;
	bool has_devlcd;
	struct hd44780_times times;
	struct hd44780_chip chips[HD44780_MAX_CHIPS];
};

static inline struct hd44780 *to_hd44780(struct gpio_lcd_panel *panel)
{
	return container_of(panel, struct hd44780, panel);
}

static inline void hd44780_end_edit(struct hd44780 *lcd)
{
	lcd->edits++;
	mutex_unlock(&lcd->lock);
	gpio_lcd_panel_kick(&lcd->panel);
}

/* Locks the screen, and has the worker look at it afterwards. */
DEFINE_GUARD(hd44780_edit, struct hd44780 *, mutex_lock(&_T->lock),
	     hd44780_end_edit(_T))

/* controller.c */
void hd44780_controller_init(struct hd44780 *lcd, u32 clock_hz);
void hd44780_controller_update(struct hd44780 *lcd, enum gpio_lcd_update kind);
void hd44780_instruction(struct hd44780_chip *chip, u8 instruction);
void hd44780_write_data(struct hd44780_chip *chip, u8 byte);
int hd44780_read_data(struct hd44780_chip *chip);

/* readback.c */
bool hd44780_holds_image(struct hd44780_chip *chip);
void hd44780_test_lines(struct hd44780_chip *chip);

/* sysfs.c */
int hd44780_sysfs_init(void);
void hd44780_sysfs_exit(void);
int devm_hd44780_sysfs_add(struct hd44780 *lcd);

/* terminal.c */
#if IS_ENABLED(CONFIG_CHARLCD)
int devm_hd44780_terminal_attach(struct hd44780 *lcd);
void hd44780_terminal_exit(void);
#else
static inline int devm_hd44780_terminal_attach(struct hd44780 *lcd)
{
	dev_notice(lcd->panel.dev,
		   "no /dev/lcd, as this kernel lacks CONFIG_CHARLCD; use /sys/class/hd44780\n");
	return 0;
}

static inline void hd44780_terminal_exit(void)
{
}
#endif

#endif
