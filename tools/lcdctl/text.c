// SPDX-License-Identifier: GPL-2.0
/* The commands that show text. */

#include <string.h>

#include "../common/util.h"
#include "commands.h"
#include "terminal.h"

#define PAGE_MS		3000
#define MARQUEE_MS	300
#define MARQUEE_GAP	4
#define MARQUEE_MAX	65536

/* How far to look past the screen for lost text, since the input may never end. */
#define LOOK_AHEAD_ROWS	1000

struct input {
	struct reader reader;
	struct layout layout;
	char *words;
};

char *join_words(char **words)
{
	size_t size = 1;
	char *text, *end;

	for (char **word = words; *word; word++)
		size += strlen(*word) + 1;
	text = zalloc(size, 1);
	end = text;
	for (char **word = words; *word; word++)
		end = stpcpy(stpcpy(end, word == words ? "" : " "), *word);
	return text;
}

/* The text is @words, or the file @path if there are none. */
static struct input *input_open(const struct request *request, char **words, const char *path)
{
	struct input *input = zalloc(1, sizeof(*input));

	if (words && *words) {
		input->words = join_words(words);
		decoder_open_string(&input->reader.decoder, input->words, request->encoding);
	} else {
		decoder_open_file(&input->reader.decoder, path, request->encoding);
	}
	input->reader.escapes = request->escapes;
	input->layout = (struct layout) {
		.reader = &input->reader,
		.columns = request->panel.columns,
		.wrap = request->wrap,
		.align = request->align,
	};
	return input;
}

static void input_close(struct input *input)
{
	decoder_close(&input->reader.decoder);
	free(input->words);
	free(input);
}

static uint32_t *new_screen(const struct panel *panel)
{
	uint32_t *cells = zalloc(panel->columns * panel->rows, sizeof(*cells));

	cells_blank(cells, panel->columns * panel->rows);
	return cells;
}

/* Lay out the next @rows rows, and return whether there is anything to see on them. */
static bool fill(struct input *input, uint32_t *cells, unsigned int rows, bool *ended)
{
	unsigned int columns = input->layout.columns;

	for (unsigned int row = 0; row < rows; row++)
		*ended = !layout_row(&input->layout, cells + row * columns);
	for (unsigned int i = 0; i < rows * columns; i++)
		if (cells[i] != ' ')
			return true;
	return false;
}

static bool has_more(struct input *input)
{
	uint32_t row[PANEL_MAX];
	bool ended = false;

	for (unsigned int i = 0; i < LOOK_AHEAD_ROWS && !ended; i++)
		if (fill(input, row, 1, &ended))
			return true;
	return !ended;
}

static void show_pages(const struct request *request, struct input *input)
{
	const struct panel *panel = &request->panel;
	uint32_t *cells = new_screen(panel);
	bool ended = false;

	fill(input, cells, panel->rows, &ended);
	panel_show_text(panel, cells);

	while (request->page && !ended) {
		if (!fill(input, cells, panel->rows, &ended))
			continue;
		sleep_us((request->interval_ms ?: PAGE_MS) * 1000ULL);
		panel_show_text(panel, cells);
	}
	if (!ended && has_more(input))
		warnx("%s does not all fit on %ux%u; --page shows the rest",
		      input->reader.decoder.name, panel->columns, panel->rows);

	free(cells);
	input_close(input);
}

void command_print(const struct request *request)
{
	show_pages(request, input_open(request, request->args, "-"));
}

void command_file(const struct request *request)
{
	show_pages(request, input_open(request, NULL, request->args[0]));
}

void command_row(const struct request *request)
{
	const struct panel *panel = &request->panel;
	unsigned int row = parse_number("the row", request->args[0], 0, panel->rows - 1);
	struct input *input = input_open(request, request->args + 1, "-");
	uint32_t cells[PANEL_MAX];

	input->layout.wrap = request->wrap == WRAP_NONE ? WRAP_NONE : WRAP_CHAR;
	layout_row(&input->layout, cells);
	panel_show_row(panel, row, cells);
	if (has_more(input))
		warnx("%s does not all fit on a row of %u; 'lcdctl marquee' shows the rest",
		      input->reader.decoder.name, panel->columns);
	input_close(input);
}

void command_follow(const struct request *request)
{
	const struct panel *panel = &request->panel;
	struct terminal terminal = {
		.cells = new_screen(panel),
		.columns = panel->columns,
		.rows = panel->rows,
		.wrap = request->wrap != WRAP_NONE,
	};
	uint32_t chars[DECODER_BUFFER];
	struct decoder decoder;
	size_t count;

	decoder_open_file(&decoder, "-", request->encoding);
	if (!panel->preview)
		panel_show_text(panel, terminal.cells);
	while ((count = decoder_read(&decoder, chars))) {
		for (size_t i = 0; i < count; i++)
			terminal_feed(&terminal, chars[i]);
		panel_show_text(panel, terminal.cells);
	}
	decoder_close(&decoder);
	free(terminal.cells);
}

/* Read all the text as one line with no spaces at its end, and return its length. */
static unsigned int read_band(struct input *input, uint32_t *band)
{
	unsigned int length = 0;
	uint32_t cell;

	while ((cell = reader_next(&input->reader)) != READER_END) {
		if (length == MARQUEE_MAX)
			errx(EXIT_FAILURE, "%s is too long: a marquee holds %u characters",
			     input->reader.decoder.name, MARQUEE_MAX);
		band[length++] = cell == '\n' ? ' ' : cell;
	}
	while (length && band[length - 1] == ' ')
		length--;
	return length;
}

void command_marquee(const struct request *request)
{
	const struct panel *panel = &request->panel;
	unsigned int row = parse_number("--row", request->row ?: "0", 0, panel->rows - 1);
	struct input *input = input_open(request, request->args, "-");
	uint32_t *band = zalloc(MARQUEE_MAX, sizeof(*band));
	unsigned int length = read_band(input, band);
	unsigned int period = length + MARQUEE_GAP;
	uint32_t cells[PANEL_MAX];

	if (period < panel->columns)
		period = panel->columns;

	for (uint64_t step = 0; ; step++) {
		for (unsigned int column = 0; column < panel->columns; column++) {
			unsigned int at = (step + column) % period;

			cells[column] = at < length ? band[at] : ' ';
		}
		panel_show_row(panel, row, cells);
		if (request->count && step == (uint64_t)request->count * period)
			break;
		sleep_us((request->interval_ms ?: MARQUEE_MS) * 1000ULL);
	}
	free(band);
	input_close(input);
}

void command_clear(const struct request *request)
{
	uint32_t *cells = new_screen(&request->panel);

	panel_show_text(&request->panel, cells);
	free(cells);
}
