/* SPDX-License-Identifier: GPL-2.0 */
/* The little of libgpiod that is needed: gpiod-v1.c has it for 1.6, and gpiod-v2.c for 2.x. */
#ifndef WIRING_GPIO_H
#define WIRING_GPIO_H

#include <stdbool.h>

struct gpiod_chip;
struct gpio_line;

/* Failure is NULL or a negative number, with errno set. Levels are those on the pin. */

struct gpiod_chip *gpio_open(const char *path);
void gpio_close(struct gpiod_chip *chip);

/* Fetch the label, which the caller frees, and return the number of lines. */
int gpio_describe(struct gpiod_chip *chip, char **label);

/* Return 0 if the line is free, or 1 and its holder's name, which the caller frees. */
int gpio_holder(struct gpiod_chip *chip, unsigned int offset, char **holder);

/* Take a line as an output. */
struct gpio_line *gpio_claim(struct gpiod_chip *chip, unsigned int offset, bool level);
void gpio_release(struct gpio_line *line);

int gpio_make_input(struct gpio_line *line);
int gpio_make_output(struct gpio_line *line, bool level);
int gpio_set(struct gpio_line *line, bool level);
int gpio_get(struct gpio_line *line);

const char *gpio_library_version(void);

#define GPIO_CONSUMER	"lcd-wiring"

#endif
