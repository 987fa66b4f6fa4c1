// SPDX-License-Identifier: GPL-2.0

#include <gpiod.h>

#include "../common/util.h"
#include "gpio.h"

struct gpio_line {
	struct gpiod_line_request *request;
	unsigned int offset;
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
	struct gpiod_chip_info *info = gpiod_chip_get_info(chip);
	int count;

	if (!info)
		return -1;
	*label = format("%s", gpiod_chip_info_get_label(info));
	count = gpiod_chip_info_get_num_lines(info);
	gpiod_chip_info_free(info);
	return count;
}

int gpio_holder(struct gpiod_chip *chip, unsigned int offset, char **holder)
{
	struct gpiod_line_info *info = gpiod_chip_get_line_info(chip, offset);
	bool used;

	if (!info)
		return -1;
	used = gpiod_line_info_is_used(info);
	if (used)
		*holder = format("%s", gpiod_line_info_get_consumer(info) ?: "the kernel");
	gpiod_line_info_free(info);
	return used;
}

static enum gpiod_line_value value_of(bool level)
{
	return level ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
}

/* With valid arguments, only an allocation can fail here. */
static struct gpiod_line_config *new_config(unsigned int offset,
					    enum gpiod_line_direction direction, bool level)
{
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *config = gpiod_line_config_new();

	if (!settings || !config || gpiod_line_settings_set_direction(settings, direction) ||
	    gpiod_line_settings_set_output_value(settings, value_of(level)) ||
	    gpiod_line_config_add_line_settings(config, &offset, 1, settings))
		errx(EXIT_FAILURE, "out of memory");
	gpiod_line_settings_free(settings);
	return config;
}

struct gpio_line *gpio_claim(struct gpiod_chip *chip, unsigned int offset, bool level)
{
	struct gpiod_line_config *config = new_config(offset, GPIOD_LINE_DIRECTION_OUTPUT, level);
	struct gpiod_request_config *who = gpiod_request_config_new();
	struct gpiod_line_request *request;
	struct gpio_line *line;

	if (who)
		gpiod_request_config_set_consumer(who, GPIO_CONSUMER);
	request = gpiod_chip_request_lines(chip, who, config);
	gpiod_request_config_free(who);
	gpiod_line_config_free(config);
	if (!request)
		return NULL;

	line = zalloc(1, sizeof(*line));
	*line = (struct gpio_line) { request, offset };
	return line;
}

void gpio_release(struct gpio_line *line)
{
	gpiod_line_request_release(line->request);
	free(line);
}

static int reconfigure(struct gpio_line *line, enum gpiod_line_direction direction, bool level)
{
	struct gpiod_line_config *config = new_config(line->offset, direction, level);
	int ret = gpiod_line_request_reconfigure_lines(line->request, config);

	gpiod_line_config_free(config);
	return ret;
}

int gpio_make_input(struct gpio_line *line)
{
	return reconfigure(line, GPIOD_LINE_DIRECTION_INPUT, false);
}

int gpio_make_output(struct gpio_line *line, bool level)
{
	return reconfigure(line, GPIOD_LINE_DIRECTION_OUTPUT, level);
}

int gpio_set(struct gpio_line *line, bool level)
{
	return gpiod_line_request_set_value(line->request, line->offset, value_of(level));
}

int gpio_get(struct gpio_line *line)
{
	return gpiod_line_request_get_value(line->request, line->offset);
}

const char *gpio_library_version(void)
{
	return gpiod_api_version();
}
