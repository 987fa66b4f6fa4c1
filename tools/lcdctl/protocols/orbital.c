// SPDX-License-Identifier: GPL-2.0
/*
 * The commands are those of the manuals of the LK204-25 and LK204-24-USB. They
 * count columns and rows from 1.
 */

#include <sys/param.h>

#include "charset/charset.h"
#include "common/util.h"
#include "text/big.h"
#include "keypad.h"
#include "orbital.h"

#define PREFIX		0xfe
#define FIRMWARE	0x10
#define ALL_DOTS	0x1f
#define NARROW_DOTS	0x0c
#define SOFT_HYPHEN	0xad
#define OUTPUTS		8
#define MINUTE_MS	60000

/* The first glyph of each horizontal bar's partial cells. */
#define BAR_RIGHTWARD	0
#define BAR_LEFTWARD	4

struct orbital {
	struct screen *screen;
	struct replies *replies;
	struct keypad keypad;

	enum { EXPECT_TEXT, EXPECT_COMMAND, EXPECT_ARGUMENT, EXPECT_OUTPUT } expect;
	uint8_t command;
	uint8_t args[2 * KEYPAD_KEYS];
	unsigned int count;

	unsigned int x, y;	/* may be beyond the screen, where text is lost */
	unsigned int cursor_style;
	bool wrap, scroll, latin1;
	uint8_t serial[2];

	uint8_t brightness;
	uint64_t now_ms, dark_at_ms;
};

/* lcd4linux takes the size from the module type. The largest that fits comes first. */
static const struct {
	uint8_t columns, rows, type;
} modules[] = {
	{ 40, 4, 0x0a },	/* LK404-55 */
	{ 20, 4, 0x09 },	/* LK204-25 */
	{ 16, 4, 0x04 },	/* LCD1641 */
	{ 40, 2, 0x33 },	/* LK402-12 */
	{ 20, 2, 0x08 },	/* LK202-25 */
	{ 16, 2, 0x34 },	/* LK162-12 */
	{ 0, 0, 0x01 },		/* LCD0821, 8x2 */
};

static uint8_t module_type(const struct screen *screen)
{
	size_t i = 0;

	while (modules[i].columns > screen->columns || modules[i].rows > MAX(screen->rows, 2))
		i++;
	return modules[i].type;
}

static void set_cell(struct orbital *mo, unsigned int x, unsigned int y, uint32_t ucs)
{
	if (x < mo->screen->columns && y < mo->screen->rows)
		*screen_cell(mo->screen, x, y) = ucs;
}

static void go_to(struct orbital *mo, uint8_t column, uint8_t row)
{
	mo->x = (column ?: 1) - 1;
	mo->y = (row ?: 1) - 1;
}

/* Off either end of the screen, the cursor comes in at the other. */
static void step(struct orbital *mo, bool forward)
{
	unsigned int columns = mo->screen->columns, cells = columns * mo->screen->rows;
	unsigned int at = (mo->y * columns + mo->x + (forward ? 1 : cells - 1)) % cells;

	mo->x = at % columns;
	mo->y = at / columns;
}

static void clear(struct orbital *mo)
{
	cells_blank(mo->screen->cells, mo->screen->columns * mo->screen->rows);
	go_to(mo, 1, 1);
}

static void new_line(struct orbital *mo)
{
	struct screen *screen = mo->screen;
	unsigned int last = screen->rows - 1;

	mo->x = 0;
	if (mo->y < last) {
		mo->y++;
	} else if (mo->scroll) {
		memmove(screen->cells, screen_cell(screen, 0, 1),
			last * screen->columns * sizeof(*screen->cells));
		cells_blank(screen_cell(screen, 0, last), screen->columns);
		mo->y = last;
	} else {
		mo->y = 0;
	}
}

/* Clients count on ROM A00's block and arrows, whatever the ROM or the encoding. */
static uint32_t character(const struct orbital *mo, uint8_t code)
{
	if (code < GLYPHS)
		return ROM_CODE_BASE + code;
	if (code <= '}')
		return MAX(code, ' ');
	if (mo->latin1 && code >= 0xa0 && code < 0xff)
		return code == SOFT_HYPHEN ? '-' : code;
	return hd44780_rom_char(HD44780_ROM_A00, code) ?: ROM_CODE_BASE + code;
}

static void text(struct orbital *mo, uint8_t byte)
{
	switch (byte) {
	case '\b':
		step(mo, false);
		set_cell(mo, mo->x, mo->y, ' ');
		break;
	case '\n':
		new_line(mo);
		break;
	case '\f':
		clear(mo);
		break;
	case '\r':
		mo->x = 0;
		break;
	default:
		if (mo->wrap && mo->x == mo->screen->columns && mo->y < mo->screen->rows)
			new_line(mo);
		set_cell(mo, mo->x, mo->y, character(mo, byte));
		mo->x += mo->x < mo->screen->columns;
	}
}

static void define_glyph(struct orbital *mo, uint8_t glyph, const uint8_t *rows)
{
	for (unsigned int y = 0; glyph < GLYPHS && y < GLYPH_ROWS; y++)
		mo->screen->glyphs[glyph][y] = rows[y] & ALL_DOTS;
}

static void define_horizontal_bars(struct orbital *mo)
{
	for (unsigned int dots = 1; dots < GLYPH_WIDTH; dots++) {
		memset(mo->screen->glyphs[BAR_RIGHTWARD + dots - 1],
		       ALL_DOTS & ~(ALL_DOTS >> dots), GLYPH_ROWS);
		memset(mo->screen->glyphs[BAR_LEFTWARD + dots - 1], (1 << dots) - 1, GLYPH_ROWS);
	}
}

static void define_vertical_bars(struct orbital *mo, uint8_t dots)
{
	for (unsigned int glyph = 0; glyph < GLYPHS; glyph++)
		for (unsigned int y = 0; y < GLYPH_ROWS; y++)
			mo->screen->glyphs[glyph][y] = y + glyph + 1 >= GLYPH_ROWS ? dots : 0;
}

/* What is left of a longer bar is erased, and any text beyond that is not. */
static void horizontal_bar(struct orbital *mo, unsigned int x, unsigned int y, bool leftward,
			   unsigned int length)
{
	uint32_t first = ROM_CODE_BASE + (leftward ? BAR_LEFTWARD : BAR_RIGHTWARD);

	for (; x < mo->screen->columns && y < mo->screen->rows; x += leftward ? -1 : 1) {
		uint32_t *cell = screen_cell(mo->screen, x, y);
		unsigned int dots = MIN(length, GLYPH_WIDTH);

		if (dots)
			*cell = dots == GLYPH_WIDTH ? FULL_BLOCK : first + dots - 1;
		else if (*cell == FULL_BLOCK || *cell - first < GLYPH_WIDTH - 1)
			*cell = ' ';
		else
			break;
		length -= dots;
	}
}

static void vertical_bar(struct orbital *mo, unsigned int x, unsigned int height)
{
	for (unsigned int y = mo->screen->rows; y--; ) {
		unsigned int dots = MIN(height, GLYPH_ROWS);

		set_cell(mo, x, y, dots ? ROM_CODE_BASE + dots - 1 : ' ');
		height -= dots;
	}
}

static void big_digit(struct orbital *mo, uint8_t column, uint8_t row, uint8_t digit,
		      unsigned int size)
{
	if (digit <= 9 && column && row)
		big_draw(mo->screen, column - 1, row - 1, '0' + digit, size);
}

/* @minutes is 0 for ever. */
static void set_light(struct orbital *mo, uint8_t level, unsigned int minutes)
{
	mo->screen->light = level;
	mo->brightness = level ?: mo->brightness;
	mo->dark_at_ms = minutes ? mo->now_ms + minutes * MINUTE_MS : 0;
}

static void reply(struct orbital *mo, uint8_t byte)
{
	replies_add(mo->replies, &byte, 1);
}

/* Commands for contrast, debouncing, outputs and stored settings are here only to be skipped. */
static unsigned int count_arguments(const struct orbital *mo)
{
	static const uint8_t counts[256] = {
		['#'] = 2, ['3'] = 1, ['4'] = 2, ['9'] = 1, [':'] = 2, ['='] = 2, ['B'] = 1,
		['G'] = 2, ['N'] = 9, ['P'] = 1, ['U'] = 1, ['Y'] = 1, ['o'] = 3, ['|'] = 4,
		['~'] = 1, [0x91] = 1, [0x93] = 1, [0x98] = 1, [0x99] = 1, [0xa0] = 1,
		[0xc0] = 2, [0xc1] = 1, [0xc2] = 9, [0xc3] = 2, [0xc4] = 1, [0xca] = 3, [0xcb] = 3,
		[0xd5] = 2 * KEYPAD_KEYS,
	};

	/* The start-up screen */
	if (mo->command == '@')
		return mo->screen->columns * mo->screen->rows;
	return counts[mo->command];
}

static void execute(struct orbital *mo, const uint8_t *args)
{
	switch (mo->command) {
	case 'X':
		clear(mo);
		break;
	case 'H':
		go_to(mo, 1, 1);
		break;
	case 'G':
		go_to(mo, args[0], args[1]);
		break;
	case 'L':
	case 'M':
		step(mo, mo->command == 'M');
		break;
	case 'C':
	case 'D':
		mo->wrap = mo->command == 'C';
		break;
	case 'Q':
	case 'R':
		mo->scroll = mo->command == 'Q';
		break;
	case 'J':
		mo->cursor_style |= CURSOR_UNDERLINE;
		break;
	case 'K':
		mo->cursor_style &= ~CURSOR_UNDERLINE;
		break;
	case 'S':
		mo->cursor_style |= CURSOR_BLOCK;
		break;
	case 'T':
		mo->cursor_style &= ~CURSOR_BLOCK;
		break;

	case 'N':
		define_glyph(mo, args[0], args + 1);
		break;
	case 'h':
		define_horizontal_bars(mo);
		break;
	case 'v':
	case 's':
		define_vertical_bars(mo, mo->command == 'v' ? ALL_DOTS : NARROW_DOTS);
		break;
	case '|':
		horizontal_bar(mo, args[0] - 1, args[1] - 1, args[2], args[3]);
		break;
	case '=':
		vertical_bar(mo, args[0] - 1, args[1]);
		break;
	case '#':
		big_digit(mo, args[0], 1, args[1],
			  mo->screen->rows < BIG_MAX_SIZE ? 2 : BIG_MAX_SIZE);
		break;
	case 'o':
		big_digit(mo, args[1], args[0], args[2], 2);
		break;

	case 'B':
		set_light(mo, mo->brightness, args[0]);
		break;
	case 'F':
		set_light(mo, 0, 0);
		break;
	case 0x98:
	case 0x99:
		set_light(mo, args[0], 0);
		break;

	case '4':
		memcpy(mo->serial, args, sizeof(mo->serial));
		replies_add(mo->replies, mo->serial, sizeof(mo->serial));
		break;
	case '5':
		replies_add(mo->replies, mo->serial, sizeof(mo->serial));
		break;
	case '6':
		reply(mo, FIRMWARE);
		break;
	case '7':
		reply(mo, module_type(mo->screen));
		break;
	case 'V':
	case 'W':
		mo->expect = EXPECT_OUTPUT;
		break;
	default:
		keypad_command(&mo->keypad, mo->command, args);
	}
}

static void parse(struct orbital *mo, uint8_t byte)
{
	switch (mo->expect) {
	case EXPECT_OUTPUT:
	case EXPECT_TEXT:
		/* Modules with one output take no number for it, and the others do. */
		if (byte != PREFIX && (mo->expect == EXPECT_TEXT || byte > OUTPUTS))
			text(mo, byte);
		mo->expect = byte == PREFIX ? EXPECT_COMMAND : EXPECT_TEXT;
		return;
	case EXPECT_COMMAND:
		if (byte == PREFIX)
			return;
		mo->command = byte;
		mo->count = 0;
		break;
	case EXPECT_ARGUMENT:
		if (mo->count < sizeof(mo->args))
			mo->args[mo->count] = byte;
		mo->count++;
		break;
	}

	mo->expect = mo->count < count_arguments(mo) ? EXPECT_ARGUMENT : EXPECT_TEXT;
	if (mo->expect == EXPECT_TEXT)
		execute(mo, mo->args);
}

void orbital_feed(struct orbital *mo, uint8_t byte)
{
	struct screen *screen = mo->screen;

	parse(mo, byte);
	screen->cursor = (struct cursor) {};
	if (mo->cursor_style && mo->y < screen->rows)
		screen->cursor = (struct cursor) {
			.style = mo->cursor_style,
			.x = MIN(mo->x, screen->columns - 1),
			.y = mo->y,
		};
}

void orbital_cancel(struct orbital *mo)
{
	mo->expect = EXPECT_TEXT;
	keypad_reset(&mo->keypad, mo->replies);
}

void orbital_set_latin1(struct orbital *mo, bool latin1)
{
	mo->latin1 = latin1;
}

struct keypad *orbital_keypad(struct orbital *mo)
{
	return &mo->keypad;
}

void orbital_tick(struct orbital *mo, uint64_t now_ms)
{
	mo->now_ms = now_ms;
	if (mo->dark_at_ms && now_ms >= mo->dark_at_ms)
		set_light(mo, 0, 0);
}

struct orbital *orbital_new(struct screen *screen, struct replies *replies)
{
	struct orbital *mo = zalloc(1, sizeof(*mo));

	mo->screen = screen;
	mo->replies = replies;
	mo->wrap = true;
	mo->brightness = LIGHT_MAX;
	keypad_reset(&mo->keypad, replies);
	screen->has_glyphs = true;
	return mo;
}
