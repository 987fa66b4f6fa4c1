// SPDX-License-Identifier: GPL-2.0
/* The commands that show text. */

#include <string.h>
#include <sys/param.h>

#include "common/util.h"
#include "text/big.h"
#include "commands.h"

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

static unsigned int parse_size(const struct request *request)
{
	const struct panel *panel = &request->panel;
	unsigned int most = panel->kind == PANEL_GRAPHIC ? panel->columns : BIG_MAX_SIZE;

	return parse_number("--size, on this panel,", request->size ?: "1", 1,
			    MIN(most, panel->rows));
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
		.panel = &request->panel,
		.size = parse_size(request),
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

/* Lay out the next @count lines, and return whether there is anything to see on them. */
static bool fill(struct input *input, struct line *lines, unsigned int count, bool *ended)
{
	bool any = false;

	for (unsigned int i = 0; i < count; i++) {
		*ended = !layout_line(&input->layout, &lines[i]);
		any |= lines[i].length;
	}
	return any;
}

static bool has_more(struct input *input)
{
	bool ended = false;
	struct line line;

	for (unsigned int i = 0; i < LOOK_AHEAD_ROWS && !ended; i++)
		if (fill(input, &line, 1, &ended))
			return true;
	return !ended;
}

static void show_pages(const struct request *request, struct input *input)
{
	const struct panel *panel = &request->panel;
	unsigned int count = panel->rows / input->layout.size;
	struct line *lines = zalloc(count, sizeof(*lines));
	bool ended = false;

	fill(input, lines, count, &ended);
	layout_show(&input->layout, lines, 0, panel->rows);

	while (request->page && !ended) {
		if (!fill(input, lines, count, &ended))
			continue;
		sleep_us((request->interval_ms ?: PAGE_MS) * 1000ULL);
		layout_show(&input->layout, lines, 0, panel->rows);
	}
	if (!ended && has_more(input))
		warnx("%s does not all fit on %ux%u; --page shows the rest",
		      input->reader.decoder.name, panel->columns, panel->rows);

	free(lines);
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
	unsigned int size = parse_size(request);
	unsigned int row = parse_number("the row", request->args[0], 0, panel->rows - size);
	struct input *input = input_open(request, request->args + 1, "-");
	struct line line;

	input->layout.wrap = request->wrap == WRAP_NONE ? WRAP_NONE : WRAP_CHAR;
	layout_line(&input->layout, &line);
	layout_show(&input->layout, &line, row, size);
	if (has_more(input))
		warnx("%s does not all fit on a row of %u; %s", input->reader.decoder.name,
		      panel->columns,
		      size > 1 ? "try a smaller --size" : "'lcdctl marquee' shows the rest");
	input_close(input);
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
	struct screen blank = screen_new(request->panel.columns, request->panel.rows);

	panel_show_rows(&request->panel, &blank, 0);
	free(blank.cells);
}
