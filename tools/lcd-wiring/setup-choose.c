// SPDX-License-Identifier: GPL-2.0
/* What kind of panel it is, and where. */

#include <stdio.h>

#include "../common/recipe.h"
#include "ask.h"
#include "identify.h"
#include "setup.h"
#include "system.h"

#define BUS_WAIT_MS	2000

enum kind { LCD, OLED, GRAPHIC };

static void turn_bus_on(unsigned int bus)
{
	if (bus != I2C_USUAL_BUS || i2c_bus_exists(bus) ||
	    !ask_yes("I2C is off. Turn it on now, on GPIO 2 and 3?") ||
	    !run_program("dtparam,i2c_arm=on"))
		return;

	/* udev has to load its driver. */
	for (unsigned int ms = 0; ms < BUS_WAIT_MS && !i2c_bus_exists(bus); ms += 10)
		sleep_us(10000);
}

static bool suits(const struct finding *finding, enum kind kind)
{
	if (finding->verdict < FOUND_UNTRIED)
		return false;
	/* A graphic panel's data lines would drive the plate's buttons. */
	if (kind == GRAPHIC)
		return (finding->link == LINK_MCP23017 || finding->may_be_mcp) &&
		       !finding_is_plate(finding);
	return kind == LCD || finding->link != LINK_AIP31068 || finding->verdict != FOUND_PANEL;
}

/* Return false to look again. */
static bool choose_device(struct finding *chosen, unsigned int bus, enum kind kind)
{
	struct finding findings[16];
	unsigned int count = 0, index;

	puts("\nLooking on I2C. Which of these is the panel?");
	for (unsigned int at = next_usual_address(0); at; at = next_usual_address(at)) {
		struct finding *finding = &findings[count];

		*finding = identify(bus, at, false, kind == OLED);
		if (finding->verdict == FOUND_OWNED)
			printf("     (0x%02x is left alone, as the kernel has it: %s)\n", at,
			       finding->owner);
		else if (kind == GRAPHIC && finding_is_plate(finding))
			printf("     (0x%02x is left alone, as it is a plate, for text)\n", at);
		else if (!suits(finding, kind))
			continue;
		else if (finding->verdict == FOUND_PANEL)
			offer(&count, "0x%02x: %s, as on %s", at, link_name(finding->link),
			      finding->layout->name);
		else
			offer(&count, "0x%02x: cannot tell; choose it only if you are sure", at);
	}
	if (!count)
		puts("     (None answers. Check the power, SDA on header pin 3 and SCL on pin 5.)");
	offer(&count, "look again");

	index = ask_which(count);
	if (index == count - 1)
		return false;
	*chosen = findings[index];
	return true;
}

static const struct layout *choose_layout(enum link link)
{
	unsigned int count = 0;

	puts("\nIts pin order cannot be read. Which board is it like? You can move pins next.");
	for_each_layout(link)
		offer(&count, "%s", layout->name);
	return first_layout(link) + ask_which(count);
}

static char *choose_on_i2c(const struct place *place, enum kind kind, bool *proven)
{
	static const struct layout graphic = { "", LINK_MCP23017, "ks0108-mcp23017" };
	unsigned int bus = place->bus < 0 ? I2C_USUAL_BUS : place->bus;
	struct finding finding;

	turn_bus_on(bus);
	for (;;) {
		while (!choose_device(&finding, bus, kind))
			;
		if (finding.verdict != FOUND_UNTRIED)
			break;
		if (finding.link == LINK_AIP31068 &&
		    !ask_yes("Is a second, small board soldered to the panel's row of pins?"))
			finding.verdict = FOUND_PANEL;
		else
			finding = identify(bus, finding.address, true, kind == OLED);
		if (suits(&finding, kind))
			break;
		printf("What is at 0x%02x is not for that kind of panel.\n", finding.address);
	}
	if (kind == GRAPHIC)
		return finding_recipe(&finding, &graphic);

	*proven = finding.verdict == FOUND_PANEL;
	return finding_recipe(&finding, *proven ? finding.layout : choose_layout(finding.link));
}

char *choose_panel(const struct place *place, bool *proven)
{
	unsigned int count = 0, way;
	enum kind kind;
	char *recipe;

	puts("\nWhat kind of panel is it?");
	offer(&count, "rows of characters, on an LCD");
	offer(&count, "rows of characters, on an OLED (Winstar's WS0010)");
	offer(&count, "dots, such as 128x64 (KS0108, with pins CS1 and CS2)");
	kind = ask_which(count);

	count = 0;
	puts("\nHow is it connected?");
	offer(&count, "by I2C: SDA and SCL, and power");
	if (kind != GRAPHIC)
		offer(&count, "to the header, with four data lines");
	offer(&count, "to the header, with eight data lines");
	way = ask_which(count);

	if (!way)
		recipe = choose_on_i2c(place, kind, proven);
	else if (kind == GRAPHIC)
		recipe = format("ks0108-gpio");
	else
		recipe = format("hd44780-gpio%s", way == 1 ? "" : "-8bit");

	if (kind == OLED)
		recipe_add(&recipe, "controller=ws0010");
	return recipe;
}
