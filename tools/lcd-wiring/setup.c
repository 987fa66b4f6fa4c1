// SPDX-License-Identifier: GPL-2.0
/* The course of the set-up, from config.txt as it is to config.txt with the panel in it. */

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "../common/recipe.h"
#include "ask.h"
#include "config.h"
#include "greet.h"
#include "pins.h"
#include "running.h"
#include "setup.h"

/* The body sees each panel of "config" in turn as "panel". */
#define for_each_panel() \
	for (struct config_panel *panel = config->panels; \
	     panel < config->panels + config->panel_count; panel++)

static bool makes_sense(struct wiring *wiring, const char *recipe)
{
	char *complaint = wiring_read(wiring, recipe);
	bool sense = !complaint;

	free(complaint);
	return sense;
}

/* One that config.txt has already, or NULL for a new one. */
static struct config_panel *choose_known(const struct config *config)
{
	unsigned int count = 0, index;
	struct wiring wiring;

	for_each_panel() {
		if (!makes_sense(&wiring, panel->recipe))
			continue;
		if (!count)
			puts("\nWhich panel do you want to set up?");
		offer(&count, "%s (%s)", panel->recipe, panel->where);
	}
	if (!count)
		return NULL;
	offer(&count, "a new one");

	index = ask_which(count);
	for_each_panel()
		if (makes_sense(&wiring, panel->recipe) && !index--)
			return panel;
	return NULL;
}

static void choose_replaced(struct config *config, const struct config_panel *known,
			    const struct place *place)
{
	for_each_panel() {
		struct wiring wiring;

		if (!panel->own)
			continue;
		panel->replace = known ? panel == known :
				 ask_yes("An earlier set-up wrote %s. Is this panel in its place?",
					 panel->recipe);
		if (!known && panel->replace && makes_sense(&wiring, panel->recipe))
			running_offer_stop(&wiring, place);
	}
}

/* Without an id of its own, the panel would overwrite another that has the same overlay. */
static void choose_id(const struct config *config, char **recipe)
{
	struct wiring new, old;
	unsigned int taken = 0;

	if (!makes_sense(&new, *recipe))
		return;
	for_each_panel()
		if (!panel->replace && makes_sense(&old, panel->recipe) &&
		    !strcmp(old.overlay, new.overlay))
			taken |= 1U << old.id;
	if (taken >> new.id & 1)
		recipe_add(recipe, "id=%u", __builtin_ctz(~taken));
}

/* Open the board that @recipe describes, or say why not. */
static bool open_board(struct board *board, const char *recipe, const struct place *place)
{
	char *complaint;
	bool opened;

	board_close(board);
	complaint = wiring_read(&board->wiring, recipe);
	if (!complaint)
		complaint = board_open(board, place);
	opened = !complaint;
	if (complaint)
		printf("That cannot work: %s.\n", complaint);
	free(complaint);
	return opened;
}

static void explain_changes(const struct wiring *wiring)
{
	if (wiring->link == LINK_AIP31068)
		return;
	/* On an MCP23017, the lowest lines may have the plate's buttons. */
	printf("Where your wires differ, type the changes, such as: %s\n",
	       wiring->link == LINK_MCP23017 ? "pin_rs=13 pin_en=15" :
	       has_expander(wiring) ? "pin_rs=4 pin_d4=0" : "pin_rs=25 pin_d4=23");
	printf("The numbers are %s. These can be added:\n", has_expander(wiring) ?
	       "the expander's bits" : "GPIOs, not header pins");
	puts("  pin_bl=N     a transistor that switches the backlight\n"
	     "  pin_rw=N     R/W, unless it is grounded");
	if (wiring->graphic)
		puts("  pin_reset=N  /RST, unless it is tied to 5 V\n"
		     "  pin_cs3=N    a third select");
}

/* Let the user change the pins until they are content, and the pins are free. */
static void review_pins(struct board *board, char **recipe, const struct place *place)
{
	char *draft = format("%s", *recipe);

	for (bool first = true; ; first = false) {
		enum pins pins = PINS_HELD;
		const char *changes;

		putchar('\n');
		if (open_board(board, draft, place)) {
			pins = pins_list(board, place, true);
			if (first)
				explain_changes(&board->wiring);
			free(*recipe);
			*recipe = format("%s", draft);
		} else if (strcmp(draft, *recipe)) {
			free(draft);
			draft = format("%s", *recipe);
			continue;
		}

		changes = ask(pins == PINS_FREE ? "Changes, or Enter if it is wired so:" :
			      "Changes, or Enter to look again, or Ctrl-C to stop:");
		if (!*changes && pins == PINS_FREE)
			break;
		recipe_add(&draft, "%s", changes);
	}
	free(draft);
}

static bool learn(struct board *board, char **recipe)
{
	bool seen;

	bus_claim(board);
	/* This comes first, since negative glass shows nothing in the dark. */
	learn_light(board, recipe);
	seen = (board->wiring.graphic ? learn_graphic : learn_character)(board, recipe);
	bus_release(board);
	return seen;
}

/* Prove the answers by a greeting that needs them all. */
static bool confirm(struct board *board, const char *recipe, const struct place *place)
{
	bool right;

	if (!open_board(board, recipe, place) || pins_list(board, place, false) != PINS_FREE)
		return false;

	putchar('\n');
	bus_claim(board);
	bus_set(board, SIGNAL_BACKLIGHT, true);
	right = (board->wiring.graphic ? greet_ks0108 : greet_hd44780)(board);
	right = right && ask_yes("Is that what it shows?");
	bus_release(board);
	return right;
}

static void try_until_right(struct board *board, char **recipe, const struct place *place,
			    bool proven)
{
	if (!proven || !open_board(board, *recipe, place))
		review_pins(board, recipe, place);

	for (;;) {
		char *learnt = format("%s", *recipe);

		if (learn(board, &learnt) && confirm(board, learnt, place)) {
			free(*recipe);
			*recipe = learnt;
			break;
		}
		free(learnt);
		puts("Check the wires against this list, and try again.");
		review_pins(board, recipe, place);
	}
	board_close(board);
}

/* A graphic panel that becomes fb0 gets the console, and a login prompt over its picture. */
static char *lines_for(const char *recipe, const struct wiring *wiring, const struct config *config)
{
	bool guard_fb0 = wiring->graphic && !config->fb0_lines && !running_has_other_screen();
	char *overlay = recipe_lines(recipe);
	char *lines = format("%s%s", guard_fb0 ? CONFIG_FB0_LINE "\n" : "", overlay);

	free(overlay);
	return lines;
}

static void show_plan(const struct config *config, const char *lines)
{
	printf("\nThe panel needs these lines, under [all]:\n\n%s\n", lines);
	if (strstr(lines, CONFIG_FB0_LINE))
		puts("The first keeps the console off the panel, from the next boot on.");

	for_each_panel() {
		if (panel->replace)
			printf("They replace %s (%s).\n", panel->recipe, panel->where);
		else if (!panel->own)
			printf("%s (%s) stays. If that is this same panel, delete it yourself.\n",
			       panel->recipe, panel->where);
	}
}

static void mention_emulate(const struct wiring *wiring)
{
	if (wiring->link == LINK_HEADER)
		return;

	printf("The driver will then own address 0x%02x, and a program that uses it directly\n"
	       "will fail with \"Device or resource busy\" (Errno 16).\n", wiring->address);
	if (has_expander(wiring) && !wiring->graphic)
		puts("To keep such a program working, run it as: lcdctl emulate -- COMMAND");
}

static void check_installed(const struct config *config, const struct wiring *wiring)
{
	char *path = format("%.*soverlays/%s.dtbo", (int)(basename(config->path) - config->path),
			    config->path, wiring->overlay);

	if (access(path, F_OK))
		printf("The firmware will also need %s, which 'sudo make install' puts there.\n",
		       path);
	free(path);
}

bool setup(char *recipe, const struct place *place, const char *path)
{
	static struct config config;
	static struct board board;
	const struct config_panel *known = NULL;
	bool proven = false, good;
	char *lines, *backup;

	config_read(&config, path);
	if (access(config.path, W_OK))
		err(EXIT_FAILURE, "cannot write %s (set-up needs sudo)", config.path);

	ask_start();
	printf("This shows patterns on the panel, and asks what you see.\n"
	       "%s changes only if you say yes at the end. Ctrl-C stops.\n", config.path);

	if (!recipe)
		known = choose_known(&config);
	choose_replaced(&config, known, place);
	if (!recipe)
		recipe = known ? format("%s", known->recipe) : choose_panel(place, &proven);
	if (!known)
		choose_id(&config, &recipe);
	if (makes_sense(&board.wiring, recipe))
		running_offer_stop(&board.wiring, place);

	try_until_right(&board, &recipe, place, proven);

	lines = lines_for(recipe, &board.wiring, &config);
	show_plan(&config, lines);
	mention_emulate(&board.wiring);
	check_installed(&config, &board.wiring);
	if (!ask_yes("Write them to %s?", config.path)) {
		puts("Nothing was written.");
		good = true;
	} else {
		backup = config_write(&config, lines);
		if (backup)
			printf("Written. The file as it was is %s.\n", backup);
		else
			puts("The file has them already.");
		free(backup);
		good = running_start(recipe, &board.wiring, place);
	}
	free(lines);
	free(recipe);
	return good;
}
