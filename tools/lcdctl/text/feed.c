// SPDX-License-Identifier: GPL-2.0

#include <limits.h>
#include <poll.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "common/util.h"
#include "feed.h"
#include "reader.h"

/* In a flood, this is how long to look for a still newer line. */
#define GATHER_MS	20

void feed_open(struct feed *feed, const char *encoding)
{
	memset(feed, 0, sizeof(*feed));
	decoder_open_file(&feed->decoder, "-", encoding);
}

void feed_close(struct feed *feed)
{
	decoder_close(&feed->decoder);
}

static void publish(struct feed *feed)
{
	memcpy(feed->newest.chars, feed->coming.chars, feed->coming.length * sizeof(uint32_t));
	feed->newest.length = feed->coming.length;
	feed->fresh = true;
}

/* A CR ends a line too, but only an LF makes an empty one, and not the LF of "text CR LF". */
static void take_char(struct feed *feed, uint32_t ucs)
{
	struct feed_line *line = &feed->coming;

	if (ansi_feed(&feed->ansi, ucs) != ANSI_TEXT)
		return;

	if (ucs == '\r' || is_line_end(ucs)) {
		if (line->length || (ucs != '\r' && !feed->has_text))
			publish(feed);
		line->length = 0;
		feed->returned = ucs == '\r';
		feed->has_text &= feed->returned;
	} else if (line->length < ARRAY_SIZE(line->chars) && (ucs == '\t' || !is_control(ucs))) {
		line->chars[line->length++] = ucs;
		feed->has_text = true;
	}
}

static void take_input(struct feed *feed)
{
	uint32_t chars[DECODER_BUFFER];
	size_t count = decoder_read_once(&feed->decoder, chars);
	size_t length = feed->coming.length;

	for (size_t i = 0; i < count; i++)
		take_char(feed, chars[i]);
	feed->ended = !count && feed->decoder.ended;

	/* Do not wait for the end of the last line, of "CR 50%", or of a line that is full. */
	if (feed->coming.length &&
	    (feed->ended || feed->returned || (feed->coming.length == DECODER_BUFFER &&
					       length < DECODER_BUFFER)))
		publish(feed);

	/* A FIFO's next writer then waits for the next reader, and its line is not lost. */
	if (feed->ended)
		close(STDIN_FILENO);
}

bool feed_wait(struct feed *feed, uint64_t deadline)
{
	struct pollfd input = { .fd = feed->ended ? -1 : STDIN_FILENO, .events = POLLIN };
	uint64_t now = now_ms();

	feed->fresh = false;
	do {
		int ms = feed->fresh || now > deadline ? 0 : MIN(deadline - now, INT_MAX);

		if (poll(&input, 1, ms) > 0) {
			take_input(feed);
			if (feed->ended)
				break;
		} else if (feed->fresh) {
			break;
		}
		now = now_ms();
		if (feed->fresh)
			deadline = MIN(deadline, now + GATHER_MS);
	} while (now < deadline);
	return feed->fresh;
}
