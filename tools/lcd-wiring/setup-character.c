// SPDX-License-Identifier: GPL-2.0
/* A character panel's size and ROM, from what the user sees. */

#include <stdio.h>

#include "../common/recipe.h"
#include "ask.h"
#include "greet.h"
#include "setup.h"

/* Each number ends in the column that it counts. */
static const char first_line[] = "..04..08..12..16..20..24..28..32..36..40";
static const char second_line[] = "--04--08--12--16--20--24--28--32--36--40";

/* One controller shows at most 80 characters. */
#define MAX_CELLS	(2 * HD44780_LINE_LENGTH)

static void learn_second_enable(const struct wiring *wiring, char **recipe)
{
	const struct wire *rw = &wiring->wires[SIGNAL_RW];
	unsigned int line;

	if (wiring->wires[SIGNAL_E2].present)
		return;

	puts("A panel of that size has a second E, for its lower rows.");
	if (has_expander(wiring))
		line = ask_number("Which bit of the expander is that on?", 0,
				  expander_lines(wiring->link) - 1);
	else
		line = ask_number("Which GPIO is that on?", 0, 53);
	recipe_add(recipe, "pin_en2=%u", line);

	/* A backpack has no bit to spare, so R/W is grounded to free one. */
	if (rw->present && rw->on_expander && rw->line == line) {
		recipe_remove(recipe, "pin_rw");
		recipe_remove(recipe, "readable");
		if (wiring->link != LINK_MCP23008)
			recipe_add(recipe, "no_rw");
	}
}

static void learn_size(const struct wiring *wiring, char **recipe)
{
	unsigned int rows = ask_number("How many rows does the panel have?", 1, 4);
	bool split = rows == 1 && ask_yes("Does the row have dashes in its right half?");
	unsigned int columns = ask_number("What is the last number in the top row?", 1,
					  HD44780_LINE_LENGTH / (split ? 2 : 1));

	recipe_add(recipe, "display_width=%u,display_height=%u", split ? 2 * columns : columns,
		   rows);
	if (split)
		recipe_add(recipe, "split_row");
	else
		recipe_remove(recipe, "split_row");

	if (rows * columns > MAX_CELLS && wiring->link != LINK_AIP31068)
		learn_second_enable(wiring, recipe);
	else if (rows != 4)
		recipe_remove(recipe, "pin_en2");
}

struct rom {
	const char *name, *description;
};

/* One with no name is the driver's default. */
static void choose_rom(const struct rom *roms, size_t size, char **recipe)
{
	unsigned int count = 0, index;

	for (size_t i = 0; i < size; i++)
		offer(&count, "%s", roms[i].description);
	index = ask_which(count);

	recipe_remove(recipe, "character_rom");
	if (roms[index].name)
		recipe_add(recipe, "character_rom=%s", roms[index].name);
}

static void learn_rom(struct board *board, char **recipe)
{
	static const struct rom lcd[] = {
		{ NULL, "αä  a Greek alpha, and an a with two dots" },
		{ "0b", "βγ  a Greek beta and gamma" },
		{ "cyrillic", "ДЦ  two Cyrillic capitals" },
		{ "a02", "àá  an a with each accent" },
		{ NULL, "none of these" },
	};
	static const struct rom oled[] = {
		{ NULL, "Japanese katakana" },
		{ "ws0010-european1", "Western European, the first set" },
		{ "ws0010-russian", "Russian" },
		{ "ws0010-european2", "Western European, the second set" },
	};

	if (board->wiring.oled) {
		puts("\nAn OLED has four sets of letters. Which suits you, beside English?");
		choose_rom(oled, ARRAY_SIZE(oled), recipe);
		return;
	}

	hd44780_show(board, "\xe0\xe1", "");
	puts("\nPanels differ in the letters that they have. What does it show now?");
	choose_rom(lcd, ARRAY_SIZE(lcd), recipe);
}

bool learn_character(struct board *board, char **recipe)
{
	hd44780_show(board, first_line, second_line);
	if (!board->wiring.oled)
		puts("\nTurn the contrast through its whole range, until the text is clear.");

	if (!ask_yes("Does the top row begin with %.8s?", first_line)) {
		puts("Blank at any contrast: check 5 V, ground, and the wire to Vo.\n"
		     "A row of blocks: check E and RS, and that R/W is grounded.\n"
		     "Other characters: data lines are swapped or loose.");
		return false;
	}
	learn_size(&board->wiring, recipe);
	learn_rom(board, recipe);
	return true;
}
