/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What both kinds of panel share: a bus, a supply, a backlight, and the worker
 * that brings the glass up to date with a picture in memory.
 */
#ifndef GPIO_LCD_PANEL_H
#define GPIO_LCD_PANEL_H

#include <linux/mutex.h>
#include <linux/ratelimit_types.h>
#include <linux/spinlock.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include "../bus/bus.h"

/* How much an update may assume. Each includes the ones before it. */
enum gpio_lcd_update {
	GPIO_LCD_CHANGES,	/* the glass holds what was last sent */
	GPIO_LCD_HEAL,		/* it may hold anything, and must not blink */
	GPIO_LCD_RESET,		/* power has just come, or the user asked */
};

struct gpio_lcd_panel;

/* Runs in the worker, the bus's only user. Errors go to gpio_lcd_bus_fail(). */
typedef void gpio_lcd_update_fn(struct gpio_lcd_panel *panel,
				enum gpio_lcd_update kind);

/**
 * struct gpio_lcd_light - a panel's backlight, if it has one
 * @device: its class device, or NULL
 * @gpio: its switch, unless the device belongs to another driver
 * @level: the brightness to come back to after gpio_lcd_light_switch()
 */
struct gpio_lcd_light {
	struct backlight_device *device;
	struct gpio_desc *gpio;
	int level;
};

/**
 * struct gpio_lcd_panel - embedded in each driver's own state
 * @dev: the panel's device
 * @bus: its bus
 * @light: its backlight
 * @vdd: its supply, or NULL
 * @powered: @vdd is enabled
 * @update: the driver's half of the worker
 * @flush: optional; before a user's sync, collects changes still on their way
 * @work: the worker
 * @heal: the timer for self-healing, and for retries after a failure
 * @lock: guards the five members below
 * @running: the worker may be queued
 * @next: the kind of the next update
 * @err: the result of the last one
 * @retry_ms: the last wait for a retry, or 0 since a success
 * @refresh_ms: the self-healing period, or 0
 * @reported: a failure is in the log, and no recovery yet
 * @ratelimit: keeps a fault that comes and goes from filling the log
 */
struct gpio_lcd_panel {
	struct device *dev;
	struct gpio_lcd_bus *bus;
	struct gpio_lcd_light light;
	struct regulator *vdd;
	bool powered;
	gpio_lcd_update_fn *update;
	void (*flush)(struct gpio_lcd_panel *panel);
	struct work_struct work;
	struct delayed_work heal;
	spinlock_t lock; /* see above */
	bool running;
	enum gpio_lcd_update next;
	int err;
	u32 retry_ms;
	u32 refresh_ms;
	bool reported;
	struct ratelimit_state ratelimit;
};

int devm_gpio_lcd_panel_init(struct gpio_lcd_panel *panel, struct device *dev,
			     enum gpio_lcd_family family,
			     gpio_lcd_update_fn *update);
int devm_gpio_lcd_panel_start(struct gpio_lcd_panel *panel);

void gpio_lcd_panel_kick(struct gpio_lcd_panel *panel);
bool gpio_lcd_panel_request(struct gpio_lcd_panel *panel, enum gpio_lcd_update kind);
int gpio_lcd_panel_sync(struct gpio_lcd_panel *panel, enum gpio_lcd_update kind);

void gpio_lcd_panel_stop(struct gpio_lcd_panel *panel);
void gpio_lcd_panel_suspend(struct gpio_lcd_panel *panel);
int gpio_lcd_panel_resume(struct gpio_lcd_panel *panel);

/* refresh_interval_ms, sync and reset, for a device whose drvdata is a panel. */
extern const struct attribute_group gpio_lcd_panel_group;

int gpio_lcd_property_u32(struct device *dev, const char *name, u32 min, u32 max,
			  u32 *value);

void gpio_lcd_light_switch(struct gpio_lcd_light *light, bool on);

/* Between the files of panel/. */
int gpio_lcd_worker_init(struct gpio_lcd_panel *panel);
void gpio_lcd_worker_start(struct gpio_lcd_panel *panel);
int gpio_lcd_panel_set_refresh(struct gpio_lcd_panel *panel, u32 ms);
int devm_gpio_lcd_light_init(struct gpio_lcd_light *light, struct device *dev);
void gpio_lcd_light_restore(struct gpio_lcd_light *light);

#endif
