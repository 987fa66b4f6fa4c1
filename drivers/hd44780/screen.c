// SPDX-License-Identifier: GPL-2.0
/* The picture in memory, and the pen that turns bytes into its cells. */

#include <linux/bitops.h>
#include <linux/nls.h>
#include <linux/string.h>

#include "screen.h"

void hd44780_screen_init(struct hd44780_screen *screen,
			 const struct hd44780_layout *layout)
{
	unsigned int y;

	memset(screen, 0, sizeof(*screen));
	screen->layout = *layout;
	hd44780_screen_reset_mode(screen);
	for (y = 0; y < layout->rows; y++)
		hd44780_screen_erase(screen, 0, y);
}

void hd44780_screen_reset_mode(struct hd44780_screen *screen)
{
	screen->mode = HD44780_MODE_DISPLAY;
	if (screen->layout.rows > 1 || screen->layout.split)
		screen->mode |= HD44780_MODE_TWO_LINES;
}

void hd44780_screen_set_mode(struct hd44780_screen *screen, u8 mask, u8 mode)
{
	screen->mode = (screen->mode & ~mask) | (mode & mask);
}

static void set_cell(struct hd44780_screen *screen, unsigned int x,
		     unsigned int y, u32 cell)
{
	screen->cells[y][x] = cell;
	screen->wiped[y] &= ~BIT_ULL(x);
}

void hd44780_screen_clear(struct hd44780_screen *screen)
{
	unsigned int x, y;

	for (y = 0; y < screen->layout.rows; y++) {
		for (x = 0; x < screen->layout.columns; x++) {
			if (screen->cells[y][x] != ' ')
				screen->wiped[y] |= BIT_ULL(x);
			screen->cells[y][x] = ' ';
		}
	}
	screen->shift = 0;
	screen->greeting = false;
}

void hd44780_screen_end_greeting(struct hd44780_screen *screen)
{
	unsigned int y;

	for (y = 0; screen->greeting && y < screen->layout.rows; y++)
		hd44780_screen_erase(screen, 0, y);
	screen->greeting = false;
}

/* Blank row @y from column @x on. */
void hd44780_screen_erase(struct hd44780_screen *screen, unsigned int x,
			  unsigned int y)
{
	for (; y < screen->layout.rows && x < screen->layout.columns; x++)
		set_cell(screen, x, y, ' ');
}

static void put(struct hd44780_screen *screen, struct hd44780_pen *pen, u32 cell)
{
	pen->joinable = false;
	if (pen->x >= screen->layout.columns)
		return;

	if (pen->y < screen->layout.rows) {
		set_cell(screen, pen->x, pen->y, cell);
		pen->joinable = true;
	}
	pen->x++;
}

static void put_unicode(struct hd44780_screen *screen, struct hd44780_pen *pen,
			u32 ucs)
{
	u32 mark;

	if (hd44780_zero_width(ucs)) {
		ucs = pen->joinable ? hd44780_compose(screen->cells[pen->y][pen->x - 1], ucs) : 0;
		if (!ucs)
			return;
		pen->x--;
	}

	mark = hd44780_voicing_mark(ucs);
	put(screen, pen, mark ? hd44780_base_char(ucs) : ucs);
	if (mark)
		put(screen, pen, mark);
}

/* Give up on the held bytes becoming UTF-8: they are ROM codes. */
void hd44780_pen_flush(struct hd44780_screen *screen, struct hd44780_pen *pen)
{
	unsigned int i;

	for (i = 0; i < pen->held; i++)
		put(screen, pen, HD44780_RAW(pen->bytes[i]));
	pen->held = 0;
}

/* Return: the length of the sequence that @byte can begin, or 0. */
static unsigned int sequence_length(u8 byte)
{
	if (byte < 0xc2 || byte > 0xf4)
		return 0;
	return 8 - fls((u8)~byte);
}

static void continue_sequence(struct hd44780_screen *screen,
			      struct hd44780_pen *pen, u8 byte)
{
	unicode_t ucs;

	pen->bytes[pen->held++] = byte;
	if (pen->held < sequence_length(pen->bytes[0]))
		return;

	if (utf8_to_utf32(pen->bytes, pen->held, &ucs) < 0) {
		hd44780_pen_flush(screen, pen);
		return;
	}
	pen->held = 0;
	put_unicode(screen, pen, ucs);
}

void hd44780_pen_write(struct hd44780_screen *screen, struct hd44780_pen *pen,
		       u8 byte)
{
	if (pen->held && !screen->raw && (byte & 0xc0) == 0x80) {
		continue_sequence(screen, pen, byte);
		return;
	}

	hd44780_pen_flush(screen, pen);
	if (!screen->raw && sequence_length(byte))
		pen->bytes[pen->held++] = byte;
	else if (byte == ' ' || (!screen->raw && byte > ' ' && byte <= '~'))
		put(screen, pen, byte);
	else
		put(screen, pen, HD44780_RAW(byte));
}
