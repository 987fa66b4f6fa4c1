// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>

#include "../common/util.h"
#include "board.h"

/* By GPIO number. */
static const struct {
	unsigned int pin;
	const char *other_use;
} header[] = {
	{ 27, "the HAT EEPROM" }, { 28, "the HAT EEPROM" }, { 3, "I2C" }, { 5, "I2C" },
	{ 7, "1-Wire" }, { 29, NULL }, { 31, NULL }, { 26, "SPI" },
	{ 24, "SPI" }, { 21, "SPI" }, { 19, "SPI" }, { 23, "SPI" },
	{ 32, NULL }, { 33, NULL }, { 8, "the serial port" }, { 10, "the serial port" },
	{ 36, NULL }, { 11, NULL }, { 12, "I2S audio" }, { 35, "I2S audio" },
	{ 38, "I2S audio" }, { 40, "I2S audio" }, { 15, NULL }, { 16, NULL },
	{ 18, NULL }, { 22, NULL }, { 37, NULL }, { 13, NULL },
};

static void open_path(struct controller *controller, const char *path)
{
	int lines;

	controller->chip = gpio_open(path);
	if (!controller->chip && errno == EACCES)
		errx(EXIT_FAILURE, "%s: permission denied; use sudo, or join the group gpio", path);
	lines = controller->chip ? gpio_describe(controller->chip, &controller->label) : -1;
	if (lines < 0)
		err(EXIT_FAILURE, "%s", path);

	controller->lines = lines;
	controller->is_pi = !strcmp(controller->label, "pinctrl-bcm2835") ||
			    !strcmp(controller->label, "pinctrl-bcm2711") ||
			    !strcmp(controller->label, "pinctrl-rp1");
}

static void close_controller(struct controller *controller)
{
	if (controller->chip)
		gpio_close(controller->chip);
	free(controller->label);
	*controller = (struct controller) {};
}

/* @name is a path, "gpiochip0" or "0". */
static void open_named(struct controller *controller, const char *name)
{
	char *path = format("%s%s", strchr(name, '/') ? "" :
			    strncmp(name, "gpiochip", 8) ? "/dev/gpiochip" : "/dev/", name);

	open_path(controller, path);
	free(path);
}

/* The header's number differs between models and kernels. On another board, never guess. */
static void find_header(struct controller *controller)
{
	glob_t chips = {};

	glob("/dev/gpiochip*", 0, NULL, &chips);
	for (size_t i = 0; i < chips.gl_pathc && !controller->is_pi; i++) {
		close_controller(controller);
		open_path(controller, chips.gl_pathv[i]);
	}

	if (!controller->is_pi) {
		warnx("%s", chips.gl_pathc ?
		      "no GPIO controller here is a Raspberry Pi's; give --chip one of these:" :
		      "this machine has no GPIO controller");
		for (size_t i = 0; i < chips.gl_pathc; i++) {
			close_controller(controller);
			open_path(controller, chips.gl_pathv[i]);
			fprintf(stderr, "  %s (%s, %u lines)\n", basename(chips.gl_pathv[i]),
				controller->label, controller->lines);
		}
		exit(EXIT_FAILURE);
	}
	globfree(&chips);
}

static void find_expander(struct controller *controller, unsigned int address)
{
	char *pattern = format("/sys/bus/i2c/devices/*-%04x/gpiochip*", address);
	glob_t chips = {};

	glob(pattern, 0, NULL, &chips);
	if (!chips.gl_pathc)
		errx(EXIT_FAILURE, "the kernel has no expander at address 0x%02x.\n"
		     "'i2cdetect -y 1' shows the backpack's address, which is often 0x27 or 0x3f.\n"
		     "If it is this one, and no overlay is loaded:\n"
		     "  echo pcf8574 0x%02x | sudo tee /sys/bus/i2c/devices/i2c-1/new_device",
		     address, address);
	if (chips.gl_pathc > 1)
		errx(EXIT_FAILURE, "%s and %s both have address 0x%02x; give --chip one of them",
		     basename(chips.gl_pathv[0]), basename(chips.gl_pathv[1]), address);

	open_named(controller, basename(chips.gl_pathv[0]));
	globfree(&chips);
	free(pattern);
}

void board_open(struct board *board, const char *chip)
{
	const struct wiring *wiring = &board->wiring;
	bool backpack = wiring->overlay == OVERLAY_BACKPACK;

	if (chip)
		open_named(backpack ? &board->expander : &board->header, chip);
	else if (backpack)
		find_expander(&board->expander, wiring->address);
	if (!board->header.chip && (!backpack || wiring->wires[SIGNAL_VDD].present))
		find_header(&board->header);

	for_each_wire(wiring) {
		const struct controller *controller = board_controller(board, signal);

		if (wiring->wires[signal].line >= controller->lines)
			usage_error("%s is on line %u, but %s has only %u", signal_name(signal),
				    wiring->wires[signal].line, controller->label,
				    controller->lines);
	}
}

void board_close(struct board *board)
{
	close_controller(&board->header);
	close_controller(&board->expander);
}

const struct controller *board_controller(const struct board *board, enum signal signal)
{
	return on_expander(&board->wiring, signal) ? &board->expander : &board->header;
}

char *board_place(const struct board *board, enum signal signal)
{
	unsigned int line = board->wiring.wires[signal].line;

	if (on_expander(&board->wiring, signal))
		return format("expander P%u", line);
	if (!board->header.is_pi)
		return format("GPIO %u", line);
	if (line >= ARRAY_SIZE(header))
		return format("GPIO %u, not on the header", line);
	return format("GPIO %u, header pin %u", line, header[line].pin);
}

const char *board_other_use(const struct board *board, enum signal signal)
{
	unsigned int line = board->wiring.wires[signal].line;

	if (!board_controller(board, signal)->is_pi || line >= ARRAY_SIZE(header))
		return NULL;
	return header[line].other_use;
}

char *board_holder(const struct board *board, enum signal signal)
{
	char *holder = NULL;

	if (gpio_holder(board_controller(board, signal)->chip, board->wiring.wires[signal].line,
			&holder) < 0)
		err(EXIT_FAILURE, "cannot look at the line of %s", signal_name(signal));
	return holder;
}
