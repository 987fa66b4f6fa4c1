// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "file.h"
#include "rom.h"

static uint8_t rom[256][ROM_HEIGHT];

static void rom_load(void)
{
	char *rest = file_read("/demo/rom.txt"), *line, *codes = "";
	int y = 0;

	for (size_t i = 0; i < sizeof(rom); i++)
		rom[i / ROM_HEIGHT][i % ROM_HEIGHT] = i % 2 ? 0x0a : 0x15;

	while ((line = strsep(&rest, "\n"))) {
		if (isxdigit(*line)) {
			codes = line;
			y = 0;
		} else if (*line == '.' || *line == '#') {
			for (size_t at = 0; at < strlen(codes); at += ROM_WIDTH + 1) {
				uint8_t *row = &rom[strtoul(codes + at, NULL, 16)][y];

				*row = 0;
				for (int x = 0; x < ROM_WIDTH; x++)
					*row = *row << 1 | (line[at + x] == '#');
			}
			y++;
		}
	}
}

const uint8_t *rom_glyph(uint8_t code)
{
	static bool loaded;

	if (!loaded)
		rom_load();
	loaded = true;
	return rom[code];
}
