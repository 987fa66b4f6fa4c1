// SPDX-License-Identifier: GPL-2.0

#include <gpiod.h>

#include "../common/util.h"
#include "gpio.h"

struct gpio_line {
	struct gpiod_line *line;
};

struct gpiod_chip *gpio_open(const char *path)
{
	return gpiod_chip_open(path);
}

void gpio_close(struct gpiod_chip *chip)
{
	gpiod_chip_close(chip);
}

int gpio_describe(struct gpiod_chip *chip, char **label)
{
	*label = format("%s", gpiod_chip_label(chip));
	return gpiod_chip_num_lines(chip);
}

int gpio_holder(struct gpiod_chip *chip, unsigned int offset, char **holder)
{
	struct gpiod_line *line = gpiod_chip_get_line(chip, offset);

	if (!line)
		return -1;
	if (!gpiod_line_is_used(line))
		return 0;
	*holder = format("%s", gpiod_line_consumer(line) ?: "the kernel");
	return 1;
}

struct gpio_line *gpio_claim(struct gpiod_chip *chip, unsigned int offset, bool level)
{
	struct gpiod_line *claimed = gpiod_chip_get_line(chip, offset);
	struct gpio_line *line;

	if (!claimed || gpiod_line_request_output(claimed, GPIO_CONSUMER, level))
		return NULL;
	line = zalloc(1, sizeof(*line));
	line->line = claimed;
	return line;
}

void gpio_release(struct gpio_line *line)
{
	gpiod_line_release(line->line);
	free(line);
}

int gpio_make_input(struct gpio_line *line)
{
	return gpiod_line_set_direction_input(line->line);
}

int gpio_make_output(struct gpio_line *line, bool level)
{
	return gpiod_line_set_direction_output(line->line, level);
}

int gpio_set(struct gpio_line *line, bool level)
{
	return gpiod_line_set_value(line->line, level);
}

int gpio_get(struct gpio_line *line)
{
	return gpiod_line_get_value(line->line);
}

const char *gpio_library_version(void)
{
	return gpiod_version_string();
}
