// SPDX-License-Identifier: GPL-2.0
/* A panel's worker, and when it runs: on a change, to heal, and to retry. */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/ratelimit.h>

#include "panel.h"

#define REFRESH_DEFAULT_MS	10000
#define REFRESH_MIN_MS		100
#define REFRESH_MAX_MS		86400000

/* A controller whose power was cut is deaf for less than this. */
#define POWER_ON_MS		50U
#define RETRY_MAX_MS		1000U

/* Unbound, because an update may spin through short waits for milliseconds. */
static struct workqueue_struct *gpio_lcd_wq;

/*
 * A fault that spoils one heal must be gone a period later, when the next one
 * ends. Timers may be an eighth late. On a bus too slow for the period, healing
 * gets no more than half of the time.
 */
static unsigned long heal_delay(u32 refresh_ms, unsigned long duration)
{
	long slack = msecs_to_jiffies(refresh_ms - POWER_ON_MS) - 2 * (duration + 1);

	return max_t(long, slack - slack / 8, duration);
}

static void report(struct gpio_lcd_panel *panel, int err)
{
	if (err && !panel->reported && __ratelimit(&panel->ratelimit)) {
		dev_err(panel->dev, "%s (%pe); retrying\n",
			gpio_lcd_bus_failure(panel->bus), ERR_PTR(err));
		panel->reported = true;
	} else if (!err && panel->reported) {
		dev_info(panel->dev, "the panel works again\n");
		panel->reported = false;
	}
}

/* Set the timer after an update of @kind that took @duration. */
static void plan_next(struct gpio_lcd_panel *panel, enum gpio_lcd_update kind,
		      unsigned long duration)
{
	lockdep_assert_held(&panel->lock);

	if (!panel->running)
		return;

	if (panel->err) {
		panel->retry_ms = clamp(2 * panel->retry_ms, POWER_ON_MS, RETRY_MAX_MS);
		mod_delayed_work(gpio_lcd_wq, &panel->heal, msecs_to_jiffies(panel->retry_ms));
	} else if (kind != GPIO_LCD_CHANGES) {
		panel->retry_ms = 0;
		if (panel->refresh_ms)
			mod_delayed_work(gpio_lcd_wq, &panel->heal,
					 heal_delay(panel->refresh_ms, duration));
		else
			cancel_delayed_work(&panel->heal);
	}
}

static void update_work(struct work_struct *work)
{
	struct gpio_lcd_panel *panel = container_of(work, typeof(*panel), work);
	unsigned long start = jiffies;
	enum gpio_lcd_update kind;
	int err;

	spin_lock(&panel->lock);
	kind = panel->next;
	panel->next = GPIO_LCD_CHANGES;
	spin_unlock(&panel->lock);

	gpio_lcd_bus_begin(panel->bus);
	panel->update(panel, kind);
	err = gpio_lcd_bus_finish(panel->bus);
	report(panel, err);
	if (!err && kind != GPIO_LCD_CHANGES)
		gpio_lcd_light_restore(&panel->light);

	spin_lock(&panel->lock);
	WRITE_ONCE(panel->err, err);
	if (err)
		panel->next = max(panel->next, kind ?: GPIO_LCD_HEAL);
	else if (panel->retry_ms && panel->running)
		/* Kicks were ignored while this update ran. */
		queue_work(gpio_lcd_wq, &panel->work);
	plan_next(panel, kind, jiffies - start);
	spin_unlock(&panel->lock);
}

/**
 * gpio_lcd_panel_request() - ask for an update without waiting for it
 * @panel: the panel
 * @kind: the least to do
 *
 * Context: process context; does not sleep.
 * Return: false if the panel is stopped.
 */
bool gpio_lcd_panel_request(struct gpio_lcd_panel *panel, enum gpio_lcd_update kind)
{
	bool running;

	spin_lock(&panel->lock);
	panel->next = max(panel->next, kind);
	running = panel->running;
	if (running)
		queue_work(gpio_lcd_wq, &panel->work);
	spin_unlock(&panel->lock);

	return running;
}
EXPORT_SYMBOL_GPL(gpio_lcd_panel_request);

static void heal_work(struct work_struct *work)
{
	gpio_lcd_panel_request(container_of(work, struct gpio_lcd_panel, heal.work),
			       GPIO_LCD_HEAL);
}

/**
 * gpio_lcd_panel_kick() - say that the picture in memory has changed
 * @panel: the panel, running or not
 *
 * Context: process context; does not sleep.
 */
void gpio_lcd_panel_kick(struct gpio_lcd_panel *panel)
{
	/* A failing panel is left to the retry timer, however busy its users. */
	spin_lock(&panel->lock);
	if (panel->running && !panel->err)
		queue_work(gpio_lcd_wq, &panel->work);
	spin_unlock(&panel->lock);
}
EXPORT_SYMBOL_GPL(gpio_lcd_panel_kick);

/**
 * gpio_lcd_panel_sync() - update the glass and wait for it
 * @panel: the panel
 * @kind: the least to do
 *
 * Return: 0 once the glass shows the picture as it was at the call, or the
 * error that stopped it.
 */
int gpio_lcd_panel_sync(struct gpio_lcd_panel *panel, enum gpio_lcd_update kind)
{
	if (!gpio_lcd_panel_request(panel, kind))
		return -ESHUTDOWN;

	flush_work(&panel->work);
	return READ_ONCE(panel->err);
}
EXPORT_SYMBOL_GPL(gpio_lcd_panel_sync);

static bool refresh_valid(u32 ms)
{
	return !ms || (ms >= REFRESH_MIN_MS && ms <= REFRESH_MAX_MS);
}

int gpio_lcd_panel_set_refresh(struct gpio_lcd_panel *panel, u32 ms)
{
	if (!refresh_valid(ms))
		return -EINVAL;

	spin_lock(&panel->lock);
	panel->refresh_ms = ms;
	if (!panel->err)
		plan_next(panel, GPIO_LCD_HEAL, 0);
	spin_unlock(&panel->lock);

	return 0;
}

/**
 * gpio_lcd_panel_stop() - send the last picture, then leave the bus alone
 * @panel: the panel, which stays powered and keeps showing that picture
 */
void gpio_lcd_panel_stop(struct gpio_lcd_panel *panel)
{
	spin_lock(&panel->lock);
	if (panel->running)
		queue_work(gpio_lcd_wq, &panel->work);
	panel->running = false;
	spin_unlock(&panel->lock);

	cancel_delayed_work_sync(&panel->heal);
	flush_work(&panel->work);
}
EXPORT_SYMBOL_GPL(gpio_lcd_panel_stop);

/* Let the worker run, beginning with a reset. */
void gpio_lcd_worker_start(struct gpio_lcd_panel *panel)
{
	spin_lock(&panel->lock);
	panel->running = true;
	panel->next = GPIO_LCD_RESET;
	queue_work(gpio_lcd_wq, &panel->work);
	spin_unlock(&panel->lock);
}

int gpio_lcd_worker_init(struct gpio_lcd_panel *panel)
{
	struct device *dev = panel->dev;
	int ret;

	spin_lock_init(&panel->lock);
	INIT_WORK(&panel->work, update_work);
	INIT_DELAYED_WORK(&panel->heal, heal_work);
	ratelimit_state_init(&panel->ratelimit, 60 * HZ, 5);
	ratelimit_set_flags(&panel->ratelimit, RATELIMIT_MSG_ON_RELEASE);

	panel->refresh_ms = REFRESH_DEFAULT_MS;
	ret = gpio_lcd_property_u32(dev, "refresh-interval-ms", 0, REFRESH_MAX_MS,
				    &panel->refresh_ms);
	if (ret)
		return ret;
	if (!refresh_valid(panel->refresh_ms))
		return dev_err_probe(dev, -EINVAL,
				     "refresh-interval-ms: needs 0, or %u to %u\n",
				     REFRESH_MIN_MS, REFRESH_MAX_MS);
	return 0;
}

static int __init gpio_lcd_core_init(void)
{
	gpio_lcd_wq = alloc_workqueue("gpio-lcd", WQ_UNBOUND, 0);
	return gpio_lcd_wq ? 0 : -ENOMEM;
}
subsys_initcall(gpio_lcd_core_init);

static void __exit gpio_lcd_core_exit(void)
{
	destroy_workqueue(gpio_lcd_wq);
}
module_exit(gpio_lcd_core_exit);

MODULE_DESCRIPTION("Parallel bus and update worker for LCDs on GPIO lines");
MODULE_LICENSE("GPL");
