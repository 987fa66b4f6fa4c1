/* SPDX-License-Identifier: GPL-2.0 */
/* The simulated board: the devices that panels are wired to, and their debugfs files. */
#ifndef LCD_SIM_DEVICES_H
#define LCD_SIM_DEVICES_H

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/platform_device.h>
#include <linux/seq_file.h>
#include <linux/spinlock.h>

#include "panel.h"

/* Guards every port and panel, and the list of panels. */
extern raw_spinlock_t sim_lock;

void sim_gpio_catch_up(void);
void sim_i2c_catch_up(void);

/* Take the lock, and bring the panels up to the present. */
DEFINE_LOCK_GUARD_0(sim,
		    raw_spin_lock_irqsave(&sim_lock, _T->flags);
		    sim_gpio_catch_up(); sim_i2c_catch_up(),
		    raw_spin_unlock_irqrestore(&sim_lock, _T->flags),
		    unsigned long flags)

/* A text file. Either operation may be missing; both get the file's data. */
struct sim_file {
	const char *name;
	int (*show)(struct seq_file *s, void *data);
	int (*command)(char *text, void *data);
	void *data;
};

/* main.c */
void sim_create_file(struct dentry *dir, struct sim_file *file);

/* gpio.c */
extern struct platform_driver sim_gpio_driver;
extern struct sim_port sim_gpio_port;
extern u64 sim_power_lines;
void sim_gpio_init(struct dentry *dir);
void sim_gpio_reset(void);
u64 sim_gpio_pull(u64 high);

/* buttons.c */
struct gpio_chip;
int sim_buttons_attach(struct gpio_chip *gc);
void sim_buttons_init(struct dentry *dir);
void sim_buttons_reset(void);

/* i2c.c */
extern struct platform_driver sim_i2c_driver;
void sim_i2c_init(struct dentry *dir);
int sim_i2c_reset(void);

/* mcp230xx.c */
void sim_mcp_power_off(void);

/* pwm.c */
extern struct platform_driver sim_pwm_driver;
unsigned int sim_pwm_percent(unsigned int channel);
void sim_pwm_init(struct dentry *dir);

/* overlay.c */
void sim_overlay_init(struct dentry *dir);

/* plug.c */
void sim_plug_init(struct dentry *dir);
void sim_plug_reset(void);
void sim_plug_power_off(void);
void sim_plug_power_changed(u64 now);
void sim_plug_pwm_changed(unsigned int channel);

/* report.c */
void sim_report_glass(struct seq_file *s, const struct sim_snapshot *seen);
void sim_report_state(struct seq_file *s, const struct sim_snapshot *seen);
void sim_report_counters(struct seq_file *s, const struct sim_snapshot *seen);
void sim_report_snapshot(struct seq_file *s, const struct sim_snapshot *seen);
void sim_report_power_off(const char *name, const struct sim_snapshot *seen);
void sim_report_tally(struct seq_file *s, const char *name, const struct sim_tally *tally);

#endif
