// SPDX-License-Identifier: GPL-2.0
/*
 * A graphic panel's selects. A letter is drawn for each combination of their levels, so the
 * letters in a chip's square are the combinations that select it.
 */

#include <ctype.h>
#include <stdio.h>

#include "../common/recipe.h"
#include "ask.h"
#include "greet.h"
#include "setup.h"

/* In a set of combinations, bit N stands for the levels that spell N, with CS1 as bit 0. */
static unsigned int ask_letters(unsigned int chip, unsigned int lines)
{
	unsigned int count = 1U << lines;

	for (;;) {
		const char *letters = ask("Which letters has square %u from the left?", chip + 1);
		unsigned int seen = 0;

		for (; *letters; letters++) {
			unsigned int levels = toupper((unsigned char)*letters) - 'A';

			if (levels < count)
				seen |= 1U << levels;
			else if (*letters != ' ' && *letters != ',')
				break;
		}
		if (!*letters)
			return seen;
		printf("Please type letters from A to %c, or nothing.\n", 'A' + count - 1);
	}
}

static unsigned int having(unsigned int line, bool high, unsigned int lines)
{
	unsigned int set = 0;

	for (unsigned int levels = 0; levels < 1U << lines; levels++)
		set |= ((levels >> line & 1) == high) << levels;
	return set;
}

/* If each chip has a select of its own that is active at this level, say which. */
static bool take_direct(const struct wiring *wiring, const unsigned int *seen, unsigned int lines,
			bool high, char **recipe)
{
	const struct wire *selects = &wiring->wires[SIGNAL_CS1];
	unsigned int order[MAX_CHIPS], taken = 0;

	for (unsigned int chip = 0; chip < lines; chip++) {
		for (unsigned int line = 0; line < lines; line++) {
			if (seen[chip] == having(line, high, lines)) {
				order[chip] = line;
				taken |= 1U << line;
			}
		}
	}
	if (taken != (1U << lines) - 1)
		return false;

	for (unsigned int chip = 0; chip < lines; chip++)
		if (order[chip] != chip)
			recipe_add(recipe, "pin_cs%u=%u", chip + 1, selects[order[chip]].line);
	if (high)
		recipe_add(recipe, "cs_active_low=off");
	return true;
}

/* Otherwise each chip needs a combination that selects no other. */
static bool take_decoded(const unsigned int *seen, unsigned int chips, char **recipe)
{
	unsigned int map[MAX_CHIPS];

	for (unsigned int chip = 0; chip < chips; chip++) {
		unsigned int alone = seen[chip];

		for (unsigned int other = 0; other < chips; other++)
			if (other != chip)
				alone &= ~seen[other];
		if (!alone)
			return false;
		map[chip] = __builtin_ctz(alone);
	}

	recipe_add(recipe, "cs_active_low=off");
	for (unsigned int chip = 0; chip < chips; chip++)
		recipe_add(recipe, "cs_map%u=%u", chip + 1, map[chip]);
	return true;
}

static void forget_selects(char **recipe)
{
	static const char *const parameters[] = {
		"cs_active_low", "cs_map1", "cs_map2", "cs_map3", "cs_map4",
	};

	for (size_t i = 0; i < ARRAY_SIZE(parameters); i++)
		recipe_remove(recipe, parameters[i]);
}

bool learn_graphic(struct board *board, char **recipe)
{
	const struct wiring *wiring = &board->wiring;
	unsigned int seen[MAX_CHIPS];
	unsigned int lines = 0, chips;

	while (lines < MAX_CHIPS && wiring->wires[SIGNAL_CS1 + lines].present)
		lines++;
	ks0108_show_selects(board, lines);

	puts("\nTurn the contrast through its whole range, until the picture is clear.");
	if (!ask_yes("Does it show square frames, with letters in them?")) {
		puts("Blank at any contrast: the potentiometer goes to Vee, and /RST to 5 V.\n"
		     "R/W must be grounded. Stripes mean a loose or swapped data line.\n"
		     "A panel with a pin PSB, and no CS1 and CS2, is an ST7920, which this cannot drive.");
		return false;
	}

	chips = ask_number("How many squares wide is the panel? A 128x64 is 2.", 1, MAX_CHIPS);
	for (unsigned int chip = 0; chip < chips; chip++)
		seen[chip] = ask_letters(chip, lines);

	forget_selects(recipe);
	if (chips == lines && (take_direct(wiring, seen, lines, false, recipe) ||
			       take_direct(wiring, seen, lines, true, recipe)))
		return true;
	if (take_decoded(seen, chips, recipe))
		return true;

	puts("Those selects cannot tell the squares apart. One is loose, or on another pin;\n"
	     "or the panel has more of them, which pin_cs3 and pin_cs4 name.");
	return false;
}
