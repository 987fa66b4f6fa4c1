/* SPDX-License-Identifier: GPL-2.0 */
/* The simulator's commands are lists of words, each "name" or "name=value". */
#ifndef LCD_SIM_WORDS_H
#define LCD_SIM_WORDS_H

#include <linux/errno.h>
#include <linux/printk.h>
#include <linux/types.h>

/* Log why a command is refused, and give -EINVAL. */
#define sim_refuse(fmt, ...) (pr_err("lcd-sim: " fmt "\n", ##__VA_ARGS__), -EINVAL)

/* Cut the next word off @text and return its name, or NULL. With no value, @value is "". */
char *sim_next_word(char **text, char **value);

int sim_number(const char *name, const char *value, u32 min, u32 max, u32 *number);

#endif
