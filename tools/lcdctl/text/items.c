// SPDX-License-Identifier: GPL-2.0

#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "common/util.h"
#include "items.h"
#include "reader.h"

#define MAX_BYTES	(MAX_ITEMS_MIB << 20)

static void add(struct items *items, const char *bytes, size_t size)
{
	if (items->count == MAX_ITEMS)
		errx(EXIT_FAILURE, "too many items: a menu holds %u", MAX_ITEMS);
	items->list[items->count++] = (struct item) { bytes, size };
}

/* The encoding that a decoder takes these bytes for, or NULL if they have no sign of one. */
static const char *recognise(const char *bytes, size_t size)
{
	uint32_t chars[DECODER_BUFFER];
	struct decoder probe;

	decoder_open_string(&probe, "", NULL);
	probe.name = "standard input";
	probe.warned = true;
	probe.held = MIN(size, sizeof(probe.bytes));
	memcpy(probe.bytes, bytes, probe.held);
	decoder_read(&probe, chars);
	decoder_close(&probe);
	return probe.guessed ? NULL : probe.encoding;
}

/* In UTF-16 and UTF-32, a newline is a whole unit, and other characters may have its byte. */
static void find_newline(struct items *items, const char *encoding)
{
	bool big_endian = strcasestr(encoding, "BE") || !memcmp(items->input, "\xfe\xff", 2) ||
			  !memcmp(items->input, "\0\0\xfe\xff", 4);

	items->unit = strstr(encoding, "32") && strcasestr(encoding, "UTF") ? 4 :
		      strstr(encoding, "16") && strcasestr(encoding, "UTF") ? 2 : 1;
	items->newline[big_endian ? items->unit - 1 : 0] = '\n';
}

static void read_lines(struct items *items, const char *encoding)
{
	size_t size, start = 0;

	/* Memory that is never touched costs nothing. */
	items->input = zalloc(MAX_BYTES + 1, 1);
	size = fread(items->input, 1, MAX_BYTES + 1, stdin);
	if (ferror(stdin))
		err(EXIT_FAILURE, "standard input");
	if (size > MAX_BYTES)
		errx(EXIT_FAILURE, "standard input is too long: a menu holds %u MiB",
		     MAX_ITEMS_MIB);

	encoding = encoding ?: recognise(items->input, size);
	decoder_open_pushed(&items->decoder, "standard input", encoding);
	find_newline(items, encoding ?: "");

	for (size_t at = 0; at + items->unit <= size; at += items->unit) {
		if (items->input[at] != *items->newline ||
		    memcmp(items->input + at, items->newline, items->unit))
			continue;
		add(items, items->input + start, at - start);
		start = at + items->unit;
	}
	if (start < size)
		add(items, items->input + start, size - start);
	if (!items->count)
		errx(EXIT_FAILURE, "nothing to choose from: standard input is empty");
}

void items_read(struct items *items, char **words, const char *encoding)
{
	*items = (struct items) { .list = zalloc(MAX_ITEMS, sizeof(*items->list)), .unit = 1 };
	if (!*words) {
		read_lines(items, encoding);
		return;
	}

	*items->newline = '\n';
	decoder_open_pushed(&items->decoder, "the menu", encoding);
	for (; *words; words++)
		add(items, *words, strlen(*words));
}

void items_free(struct items *items)
{
	decoder_close(&items->decoder);
	free(items->input);
	free(items->list);
}

unsigned int item_cells(struct items *items, unsigned int index, uint32_t cells[ITEM_SHOWN])
{
	const struct item *item = &items->list[index];
	struct hd44780_cluster cluster = {};
	uint32_t chars[DECODER_BUFFER];
	unsigned int length = 0;
	struct ansi ansi = {};
	size_t count;

	items->decoder.line = index + 1;
	items->decoder.held = 0;
	items->decoder.ended = item->size <= ITEM_SHOWN;
	count = decoder_push(&items->decoder, item->bytes, MIN(item->size, ITEM_SHOWN), chars);

	for (size_t i = 0; i < count && length + HD44780_MAX_CELLS <= ITEM_SHOWN; i++) {
		uint32_t ucs = chars[i];

		if (ansi_feed(&ansi, ucs) != ANSI_TEXT)
			continue;
		if (ucs == '\t' || ucs == '\r' || is_line_end(ucs))
			ucs = ' ';
		if (!is_control(ucs))
			length += hd44780_cells(&cluster, length ? &cells[length - 1] : NULL, ucs,
						&cells[length]);
	}
	while (length && cells[length - 1] == ' ')
		length--;
	return length;
}

void item_print(const struct items *items, unsigned int index)
{
	fwrite(items->list[index].bytes, 1, items->list[index].size, stdout);
	fwrite(items->newline, 1, items->unit, stdout);
}
