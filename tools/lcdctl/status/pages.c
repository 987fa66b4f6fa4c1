// SPDX-License-Identifier: GPL-2.0

#include <string.h>
#include <sys/param.h>

#include "pages.h"

/* It ends a row whose text goes on, and begins the next. */
#define ARROW		0x2192

#define BAR_TRACK	0x00b7
#define BAR_MIN_CELLS	4

/* Pages are laid end to end, and only the lines that fall on one of them are drawn. */
struct sheet {
	struct screen *screen;
	unsigned int page;
	unsigned int line;	/* the next, counted from the top of the first page */
};

/* The blank end of a line, which further fields may share. */
struct space {
	unsigned int line, start, end;
};

static void put_cell(struct sheet *sheet, unsigned int line, unsigned int x, uint32_t cell)
{
	if (line / sheet->screen->rows == sheet->page)
		*screen_cell(sheet->screen, x, line % sheet->screen->rows) = cell;
}

static void put_text(struct sheet *sheet, unsigned int line, unsigned int x, const char *text,
		     size_t length)
{
	while (length--)
		put_cell(sheet, line, x++, (uint8_t)*text++);
}

static void put_bar(struct sheet *sheet, unsigned int line, unsigned int x, unsigned int bar)
{
	static const uint32_t blocks[GLYPH_WIDTH + 1] = {
		BAR_TRACK, 0x258f, 0x258d, 0x258c, 0x258a, FULL_BLOCK,	/* · ▏ ▍ ▌ ▊ █ */
	};
	unsigned int columns = sheet->screen->columns;
	unsigned int dots = (bar * (columns - x) * GLYPH_WIDTH + BAR_FULL / 2) / BAR_FULL;

	for (; x < columns; x++) {
		unsigned int here = MIN(dots, GLYPH_WIDTH);

		put_cell(sheet, line, x, blocks[here]);
		dots -= here;
	}
}

/* How much of @text goes in @room: up to one of @breaks, if there is one. */
static size_t piece_length(const char *text, size_t room, const char *breaks)
{
	for (size_t length = room; length; length--)
		if (strchr(breaks, text[length - 1]))
			return length;
	return room;
}

/*
 * Write @text on as many lines as it needs. No piece may pass for the whole, so arrows join
 * them. An IPv4 address needs none, since its pieces end in a dot or have too few numbers.
 *
 *	192.168.	2001:db8:1234:→
 *	100.200		→5678::1
 */
static void put_wrapped(struct sheet *sheet, enum field field, const char *text)
{
	unsigned int columns = sheet->screen->columns;
	bool ipv4 = field == FIELD_IP && !text[strspn(text, "0123456789.")];
	const char *breaks = field == FIELD_HOST ? "" : ipv4 ? "." : ": ";
	bool arrows = !ipv4 && columns > 2;

	for (unsigned int x = 0; ; x = arrows) {
		unsigned int line = sheet->line++;
		size_t length = strlen(text);

		if (x)
			put_cell(sheet, line, 0, ARROW);
		if (x + length > columns)
			length = piece_length(text, columns - x - arrows, breaks);
		put_text(sheet, line, x, text, length);
		text += length;
		if (!*text)
			return;
		if (arrows)
			put_cell(sheet, line, x + length, ARROW);
	}
}

/* Give a field lines of its own, and return the space that is left beside it. */
static struct space put_field(struct sheet *sheet, enum field field, const struct reading *reading)
{
	unsigned int columns = sheet->screen->columns, rows = sheet->screen->rows;
	struct sheet trial = { .screen = sheet->screen, .page = UINT_MAX };
	unsigned int form = 0, length;

	if (!reading->count)
		return (struct space) {};
	while ((length = strlen(reading->forms[form])) > columns && form + 1 < reading->count)
		form++;

	/* Start a new page, rather than spread it over more pages than it needs. */
	put_wrapped(&trial, field, reading->forms[form]);
	if (howmany(sheet->line % rows + trial.line, rows) > howmany(trial.line, rows))
		sheet->line = roundup(sheet->line, rows);
	put_wrapped(sheet, field, reading->forms[form]);

	if (reading->has_bar && length + 1 + BAR_MIN_CELLS <= columns)
		put_bar(sheet, sheet->line - 1, length + 1, reading->bar);
	else if (length < columns)
		return (struct space) { sheet->line - 1, length, columns };
	return (struct space) {};
}

/* Put a field at the right of the smallest of @spaces that holds it, if any does. */
static void put_beside(struct sheet *sheet, struct space spaces[FIELDS],
		       const struct reading *reading)
{
	const char *text = reading->forms[reading->brief];
	unsigned int length = strlen(text), gap = sheet->screen->columns < 20 ? 1 : 2;
	struct space *best = NULL;

	for (struct space *space = spaces; length && space < spaces + FIELDS; space++)
		if (space->end - space->start >= length + gap &&
		    (!best || space->end - space->start < best->end - best->start))
			best = space;
	if (best) {
		put_text(sheet, best->line, best->end - length, text, length);
		best->end -= length + gap;
	}
}

/* The name and the address, and whatever else fits without making another page. */
static void put_defaults(struct sheet *sheet, struct sources *sources)
{
	static const enum field extras[] = {
		FIELD_TEMP, FIELD_TIME, FIELD_LOAD, FIELD_MEMORY, FIELD_DISK, FIELD_UPTIME,
		FIELD_DATE,
	};
	struct space spaces[FIELDS] = {};
	struct reading reading;
	enum field next;

	for (next = 0; next < FIELDS; next++) {
		if (next > FIELD_IP && sheet->line % sheet->screen->rows == 0)
			break;
		field_read(sources, next, &reading);
		spaces[next] = put_field(sheet, next, &reading);
	}
	for (size_t i = 0; i < ARRAY_SIZE(extras); i++) {
		if (extras[i] < next)
			continue;
		field_read(sources, extras[i], &reading);
		put_beside(sheet, spaces, &reading);
	}
}

unsigned int pages_draw(struct screen *screen, unsigned int page, struct sources *sources,
			const enum field *fields, size_t count)
{
	struct sheet sheet = { .screen = screen, .page = page };
	struct reading reading;

	if (!count)
		put_defaults(&sheet, sources);
	for (size_t i = 0; i < count; i++) {
		field_read(sources, fields[i], &reading);
		put_field(&sheet, fields[i], &reading);
	}
	return howmany(sheet.line, screen->rows) ?: 1;
}
