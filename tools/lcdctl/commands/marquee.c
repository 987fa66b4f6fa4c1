// SPDX-License-Identifier: GPL-2.0
/* The command that runs text along a row. */

#include <signal.h>
#include <sys/param.h>
#include <unistd.h>

#include "common/util.h"
#include "input.h"

#define MARQUEE_MS	300
#define MARQUEE_GAP	4
#define MARQUEE_MAX	65536

/* A pipe that stays open for this long after a line probably wants --follow. */
#define MARQUEE_HINT_S	2

struct marquee {
	const struct panel *panel;
	unsigned int row, step_ms;
	uint32_t band[MARQUEE_MAX];
	unsigned int length;
	unsigned int period;	/* the steps in a round */
};

static void hint_at_follow(int signal)
{
	static const char hint[] =
		"lcdctl: waiting for the pipe to end; --follow shows each line as it comes\n";

	(void)!write(STDERR_FILENO, hint, sizeof(hint) - 1);
}

/* Read all the text as one line with no spaces at its end. Return whether the band changed. */
static bool read_band(struct marquee *marquee, struct input *input, bool piped)
{
	unsigned int length = 0, before = marquee->length;
	uint32_t *band = marquee->band, cell;
	bool has_lines = false, changed = false;

	while ((cell = reader_next(&input->reader)) != READER_END) {
		if (length == MARQUEE_MAX)
			errx(EXIT_FAILURE, "%s is too long: a marquee holds %u characters%s",
			     input->reader.decoder.name, MARQUEE_MAX,
			     has_lines ? "; --follow shows a line at a time" : "");
		if (cell == '\n' && piped && !has_lines) {
			signal(SIGALRM, hint_at_follow);
			alarm(MARQUEE_HINT_S);
			has_lines = true;
		}
		cell = cell == '\n' ? ' ' : cell;
		changed |= length < before && band[length] != cell;
		band[length++] = cell;
	}
	if (has_lines)
		alarm(0);

	while (length && band[length - 1] == ' ')
		length--;
	marquee->length = length;
	marquee->period = MAX(length + MARQUEE_GAP, marquee->panel->columns);
	return changed || length != before;
}

static void show_step(const struct marquee *marquee, uint64_t step)
{
	uint32_t cells[PANEL_MAX];

	for (unsigned int column = 0; column < marquee->panel->columns; column++) {
		unsigned int at = (step + column) % marquee->period;

		cells[column] = at < marquee->length ? marquee->band[at] : ' ';
	}
	panel_show_row(marquee->panel, marquee->row, cells);
}

static void marquee_once(const struct request *request, struct input *input,
			 struct marquee *marquee)
{
	read_band(marquee, input, input_is_piped(input));
	for (uint64_t step = 0; ; step++) {
		show_step(marquee, step);
		if (request->count && step == (uint64_t)request->count * marquee->period)
			break;
		sleep_us(marquee->step_ms * 1000ULL);
	}
}

/*
 * A line that does not fit goes round --count times, or else until the input has ended
 * and the line is back at its start. The same line again does not disturb it.
 */
static void marquee_follow(const struct request *request, struct input *input,
			   struct marquee *marquee)
{
	uint64_t step = 0, due = 0;

	for (;;) {
		bool ended = input->feed.ended, moving, came;

		if (marquee->length <= marquee->panel->columns)
			moving = false;
		else if (request->count)
			moving = step < (uint64_t)request->count * marquee->period;
		else
			moving = !ended || !step || step % marquee->period;
		if (ended && !moving)
			break;

		came = input_follow(request, input, moving ? due : FEED_NO_DEADLINE);
		if (came && read_band(marquee, input, false))
			step = 0;
		else if (moving && now_ms() >= due)
			step++;
		else if (moving || !came)
			continue;
		due = now_ms() + marquee->step_ms;
		show_step(marquee, step);
	}
}

void command_marquee(const struct request *request)
{
	struct marquee *marquee = zalloc(1, sizeof(*marquee));
	struct input *input;

	marquee->panel = &request->panel;
	marquee->row = parse_number("--row", request->row ?: "0", 0, request->panel.rows - 1);
	marquee->step_ms = request->interval_ms ?: MARQUEE_MS;

	input = input_open(request, request->args, "-");
	if (request->follow)
		marquee_follow(request, input, marquee);
	else
		marquee_once(request, input, marquee);
	input_close(input);
	free(marquee);
}
