// SPDX-License-Identifier: GPL-2.0

#include <stdio.h>
#include <string.h>

#include "../common/recipe.h"
#include "detect.h"
#include "i2c.h"
#include "identify.h"

#define MAX_ID	7

/* Other chips have these addresses too, so of several, none is chosen. */
static void print_lights(const struct finding *finding, char **recipe)
{
	bool alone = finding->light_count == 1;

	for (unsigned int i = 0; i < finding->light_count; i++) {
		const struct light *light = &finding->lights[i];

		printf("# Its light %s the %s at 0x%02x", alone ? "is" : "may be",
		       light->chip->name, light->address);
		if (light->owned) {
			puts(", which the kernel has already.");
		} else if (!light->chip->by_overlay) {
			puts(", which has no driver.\n# To light it, follow " LIGHT_RECIPE ".");
		} else if (!alone) {
			printf(". If so, add rgb_addr=0x%02x.\n", light->address);
		} else {
			puts(".");
			recipe_add(recipe, "rgb_addr=0x%02x", light->address);
		}
	}
}

static void print_panel(const struct finding *finding, unsigned int id)
{
	char *recipe = finding_recipe(finding, finding->layout), *lines;

	if (finding->link == LINK_AIP31068) {
		printf("AIP31068, as on %s\n", finding->layout->name);
		print_lights(finding, &recipe);
		puts("# If it is a backpack after all: dtoverlay=hd44780-pcf8574,addr=0x3e");
	} else {
		printf("%s, wired as %s\n", link_name(finding->link), finding->layout->name);
	}

	if (finding->link == LINK_PCF8574 && !finding->light_is_active_high)
		printf("# The light's polarity cannot be read. If it is dark, %s bl_active_low.\n",
		       strstr(recipe, "bl_active_low") ? "remove" : "add");
	if (finding_is_plate(finding))
		puts("# " CLONE_ADVICE);
	if (id > MAX_ID) {
		printf("# One overlay serves at most %u panels.\n", MAX_ID + 1);
		free(recipe);
		return;
	}

	if (id)
		recipe_add(&recipe, "id=%u", id);
	lines = recipe_lines(recipe);
	fputs(lines, stdout);
	free(lines);
	free(recipe);
}

static void print_doubt(const struct finding *finding)
{
	switch (finding->verdict) {
	case FOUND_OWNED:
		printf("left alone, as the kernel has it (%s)\n", finding->owner);
		break;
	case FOUND_FOREIGN:
		puts("some other device, which was only read");
		break;
	case FOUND_UNTRIED:
		if (finding->link == LINK_AIP31068)
			puts("cannot tell, since reading would lock up an AIP31068.\n"
			     "# If it is a module with I2C of its own: dtoverlay=hd44780-aip31068");
		else
			printf("perhaps %s%s, but reading cannot tell if it has a panel.\n",
			       link_name(finding->link), finding->may_be_mcp ? " or MCP230xx" : "");
		printf("# If you know it for a backpack: lcd-wiring detect 0x%02x",
		       finding->address);
		if (finding->bus != I2C_USUAL_BUS)
			printf(" --bus=%u", finding->bus);
		putchar('\n');
		break;
	default:
		printf("like %s, but cannot tell its pin order, or if it has a panel.\n"
		       "# 'sudo lcd-wiring setup' lets you try one.\n", link_name(finding->link));
	}
}

bool detect(unsigned int bus, unsigned int address)
{
	unsigned int panels[LINK_AIP31068 + 1] = {};
	bool answered = false, found = false;

	for (unsigned int at = address ?: next_usual_address(0); at;
	     at = address ? 0 : next_usual_address(at)) {
		struct finding finding = identify(bus, at, address, false);

		if (finding.verdict == FOUND_NOTHING)
			continue;
		answered = true;
		found |= finding.verdict == FOUND_PANEL;

		printf("# 0x%02x: ", at);
		if (finding.verdict == FOUND_PANEL)
			print_panel(&finding, panels[finding.link]++);
		else
			print_doubt(&finding);
	}

	if (found)
		puts("# No panel tells its size or ROM, or that it is an OLED. These lines are\n"
		     "# for a 16x2 LCD; 'sudo lcd-wiring setup' finds the rest.\n"
		     "# The driver will own the address. A program that drives a backpack itself\n"
		     "# then fails with Errno 16, unless it is run as: lcdctl emulate -- COMMAND");
	fflush(stdout);
	if (!answered)
		warnx("nothing answers at %s of I2C bus %u. Check the power, SDA and SCL.",
		      address ? "that address" : "a backpack's addresses", bus);
	return found;
}
