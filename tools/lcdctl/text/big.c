// SPDX-License-Identifier: GPL-2.0
/*
 * The driver draws these blocks in free glyph slots, so the user's own glyphs
 * are safe. No size needs more than the eight that there are.
 */

#include <wchar.h>

#include "big.h"

#define DEGREE	0xb0

/* Two rows are too few for half blocks: a cell has to hold two bars. */
static const wchar_t chars[] = L"0123456789-+:.,";
static const wchar_t *const strips[BIG_MAX_SIZE + 1][BIG_MAX_SIZE] = {
	[2] = {
		L"█▔█|▔█ |〓〓█|〓〓█|█▂█|█〓〓|█〓〓|▔▔█|█〓█|█〓█|▂▂|▂█▂|▗▖| | |",
		L"█▂█|▂█▂|█▂▂|▂▂█|  █|▂▂█|█▂█|  █|█▂█|▂▂█|  | ▔ |▗▖|▖|▞|",
	},
	[3] = {
		L"█▀█|▄█ |▀▀█|▀▀█|█ █|█▀▀|█▀▀|▀▀█|█▀█|█▀█|  | ▄ |▗▖| | |",
		L"█ █| █ |█▀▀|▀▀█|▀▀█|▀▀█|█▀█|  █|█▀█|▀▀█|▀▀|▀█▀|▗▖| | |",
		L"▀▀▀|▀▀▀|▀▀▀|▀▀▀|  ▀|▀▀▀|▀▀▀|  ▀|▀▀▀|▀▀▀|  |   |  |▘|▞|",
	},
	[4] = {
		L"█▀█|▄█ |▀▀█|▀▀█|█ █|█▀▀|█▀▀|▀▀█|█▀█|█▀█|  |   |  | | |",
		L"█ █| █ |▄▄█|▄▄█|█▄█|█▄▄|█▄▄|  █|█▄█|█▄█|▄▄|▄█▄|▝▘| | |",
		L"█ █| █ |█  |  █|  █|  █|█ █|  █|█ █|  █|  | ▀ |▗▖| | |",
		L"█▄█|▄█▄|█▄▄|▄▄█|  █|▄▄█|█▄█|  █|█▄█|▄▄█|  |   |  |▖|▞|",
	},
};

/* Return: where @ucs is in @strip, or NULL. */
static const wchar_t *find(const wchar_t *strip, uint32_t ucs)
{
	const wchar_t *found = ucs ? wcschr(chars, ucs == L'−' ? '-' : ucs) : NULL;

	for (const wchar_t *skipped = chars; found && skipped < found; skipped++)
		strip = wcschr(strip, '|') + 1;
	return found ? strip : NULL;
}

unsigned int big_width(uint32_t ucs)
{
	const wchar_t *drawing = find(strips[2][0], ucs);

	return drawing ? wcscspn(drawing, L"|") : 1;
}

static bool fills_its_edges(uint32_t ucs)
{
	return big_width(ucs) > 1 && ucs != ':';
}

/* A space after a digit is as wide as a colon, so a clock may blink and stand still. */
unsigned int big_gap(uint32_t before, uint32_t after)
{
	return fills_its_edges(before) && (fills_its_edges(after) || after == ' ');
}

void big_draw(struct screen *screen, unsigned int left, unsigned int top, uint32_t ucs,
	      unsigned int size)
{
	unsigned int plain_row = ucs == DEGREE ? 0 : size - 1;

	for (unsigned int y = 0; y < size && top + y < screen->rows; y++) {
		const wchar_t *drawing = find(strips[size][y], ucs);
		uint32_t plain = y == plain_row ? ucs : ' ';

		for (unsigned int x = 0; x < big_width(ucs) && left + x < screen->columns; x++)
			*screen_cell(screen, left + x, top + y) =
				drawing ? (uint32_t)drawing[x] : plain;
	}
}
