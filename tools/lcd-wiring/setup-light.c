// SPDX-License-Identifier: GPL-2.0
/* What switches the backlight, from what the user sees. */

#include <stdio.h>

#include "../common/recipe.h"
#include "ask.h"
#include "bus.h"
#include "layouts.h"
#include "lights.h"
#include "setup.h"

static bool learn_polarity(struct board *board, char **recipe)
{
	bus_set(board, SIGNAL_BACKLIGHT, true);
	if (ask_yes("Is the backlight on?"))
		return true;

	bus_set(board, SIGNAL_BACKLIGHT, false);
	if (!ask_yes("Is it on now?"))
		return false;
	recipe_add(recipe, "bl_active_low%s",
		   board->wiring.wires[SIGNAL_BACKLIGHT].active_low ? "=off" : "");
	return true;
}

static bool is_held(const struct board *board, unsigned int line)
{
	char *holder = NULL;
	bool held = !board->on_i2c &&
		    (gpio_holder(board->expander.chip, line, &holder) < 0 || holder);

	free(holder);
	return held;
}

/* The other line is only ever pulled low, since nobody has said what is on it. */
static bool learn_plate(struct board *board, char **recipe)
{
	unsigned int given = board->wiring.wires[SIGNAL_BACKLIGHT].line;
	unsigned int other = given == PLATE_LIGHT ? CLONE_LIGHT : PLATE_LIGHT;

	/* If a program has left it lit by the other line, this one would get the credit. */
	if (board->on_i2c)
		expander_release(&board->direct, 1U << other);

	puts("Look at the glass. A small coloured LED beside it is not the backlight.");
	if (learn_polarity(board, recipe))
		return true;
	if (is_held(board, other))
		return false;

	bus_move_light(board, other);
	if (!ask_yes("Some plates have it on GPA%u. Is it on now?", other)) {
		bus_move_light(board, given);
		return false;
	}
	recipe_remove(recipe, "bl_active_low");
	recipe_add(recipe, "pin_bl=%u", other);
	return true;
}

/* Some other chip may have that address, so it is written to only after a yes. */
static bool try_chip(const struct light *light)
{
	if (!ask_yes("\nA chip at 0x%02x may be the light's: the %s. Turn it on?",
		     light->address, light->chip->name))
		return false;
	light_turn_on(light);
	return ask_yes("Is the backlight on?");
}

static void learn_chip(const struct board *board, char **recipe)
{
	unsigned int given = board->wiring.rgb_address, count;
	struct light lights[LIGHT_CHIPS];

	if (given && light_named(board->i2c_bus, given, lights)) {
		light_turn_on(lights);
		return;
	}
	if (given)
		printf("\nNo PCA9633 is at 0x%02x, so rgb_addr is left out.\n", given);
	recipe_remove(recipe, "rgb_addr");

	count = lights_find(board->i2c_bus, lights);
	for (const struct light *light = lights; light < lights + count; light++) {
		if (light->owned)
			printf("\nThe kernel has the %s at 0x%02x already.\n",
			       light->chip->name, light->address);
		else if (!try_chip(light))
			continue;
		else if (light->chip->by_overlay)
			recipe_add(recipe, "rgb_addr=0x%02x", light->address);
		else
			puts("That chip has no driver, and is dark again after a power cut.\n"
			     "To light it at each boot, follow " LIGHT_RECIPE ".");
		return;
	}
}

void learn_light(struct board *board, char **recipe)
{
	const struct wiring *wiring = &board->wiring;
	char *place;

	if (wiring->link == LINK_AIP31068 && !wiring->oled)
		learn_chip(board, recipe);
	if (!wiring->wires[SIGNAL_BACKLIGHT].present || wiring->oled)
		return;

	putchar('\n');
	if ((is_plate(wiring) ? learn_plate : learn_polarity)(board, recipe))
		return;

	place = board_place(board, SIGNAL_BACKLIGHT);
	if (wiring->link == LINK_PCF8574)
		puts("Then check its supply; a backpack has a jumper for it.");
	else
		printf("Then check its supply, and that its switch is on %s (pin_bl).\n", place);
	puts("Going on without.");
	free(place);
}
