// SPDX-License-Identifier: GPL-2.0
/* Find a character panel's ROM. No controller can be asked, so ask the user. */

#include <stdio.h>
#include <string.h>

#include "charset/charset.h"
#include "common/util.h"
#include "panel/sysfs.h"
#include "commands.h"

/* Each ROM has other pictures for these. They are no UTF-8, so any encoding passes them. */
#define CODES	"\xe0\xe1\xe4\xdf"

/* The words serve terminals that lack the letters, and people who do. */
static const char * const choices[HD44780_ROMS] = {
	[HD44780_ROM_A00] = "αäμ°  Greek alpha first, a degree sign last",
	[HD44780_ROM_A02] = "àáäß  three times an a with an accent",
	[HD44780_ROM_0B] = "βγζα  four Greek letters, alpha last",
	[HD44780_ROM_CYRILLIC] = "ДЦф·  three Russian letters and a dot",
	[HD44780_ROM_WS0010_JAPANESE] = "katakana",
	[HD44780_ROM_WS0010_EUROPEAN1] = "West European letters, with more capitals",
	[HD44780_ROM_WS0010_RUSSIAN] = "Russian, and most West European letters",
	[HD44780_ROM_WS0010_EUROPEAN2] = "West European letters, and Greek",
};

#define MENU_LENGTH	4

static bool is_ws0010(const struct panel *panel)
{
	char *name = sysfs_read(panel->controls, "character_rom");
	bool found = false;

	for (int rom = 0; rom < HD44780_ROMS; rom++)
		found |= hd44780_rom_is_ws0010(rom) && !strcmp(name, hd44780_rom_names[rom]);
	free(name);
	return found;
}

/* Return the ROM that the user picks, by its number or its name; or -1 for none. */
static int ask(const char *question, int first)
{
	char *line = NULL, answer[32], more;
	size_t size = 0;
	int picked = -1;

	fprintf(stderr, "%s\n", question);
	for (int i = 0; i < MENU_LENGTH; i++)
		fprintf(stderr, "  %d  %s (%s)\n", i + 1, choices[first + i],
			hd44780_rom_names[first + i]);
	fputs("  0  none of these\n", stderr);

	while (picked < 0) {
		fprintf(stderr, "Type a number from 0 to %d: ", MENU_LENGTH);
		if (getline(&line, &size, stdin) < 0) {
			fputc('\n', stderr);
			break;
		}
		if (sscanf(line, "%31s %c", answer, &more) != 1)
			continue;
		if (!strcmp(answer, "0"))
			break;

		for (int i = 0; i < MENU_LENGTH; i++)
			if ((answer[0] == '1' + i && !answer[1]) ||
			    !strcasecmp(answer, hd44780_rom_names[first + i]))
				picked = first + i;
	}
	free(line);
	return picked;
}

static int ask_what_is_seen(const struct panel *panel)
{
	char *encoding = sysfs_read(panel->controls, "encoding");
	char *row = sysfs_read(panel->controls, "row0");
	int rom;

	panel_set(panel, "row0", CODES);
	panel_sync(panel);
	rom = ask("What does the panel's top row show?", HD44780_ROM_A00);

	/* A row reads back as UTF-8, which a panel set to "raw" would garble. */
	panel_set(panel, "row0", strcmp(encoding, "raw") ? row : "\n");
	free(row);
	free(encoding);
	return rom;
}

void command_rom(const struct request *request)
{
	const struct panel *panel = &request->panel;
	int rom;

	if (is_ws0010(panel))
		rom = ask("A WS0010 has four ROMs. Which suits your text?",
			  HD44780_ROM_WS0010_JAPANESE);
	else
		rom = ask_what_is_seen(panel);
	if (rom < 0)
		errx(EXIT_FAILURE,
		     "no ROM was chosen, so nothing has changed; ASCII and \\xHH codes work on any");

	if (!panel->read_only)
		panel_set(panel, "character_rom", hd44780_rom_names[rom]);
	fprintf(stderr, "%s it, add a comma and this to the dtoverlay line in config.txt:\n",
		panel->read_only ? "To use" : "That is in use now.\nTo keep");
	printf("character_rom=%s\n", hd44780_rom_names[rom]);
}
