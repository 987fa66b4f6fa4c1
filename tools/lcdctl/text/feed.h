/* SPDX-License-Identifier: GPL-2.0 */
/* The newest line of standard input, for a caller that has other things to do meanwhile. */
#ifndef LCDCTL_FEED_H
#define LCDCTL_FEED_H

#include "ansi.h"
#include "decode.h"

#define FEED_NO_DEADLINE	UINT64_MAX

/* What does not fit of a longer line is dropped. */
struct feed_line {
	uint32_t chars[DECODER_BUFFER];
	size_t length;
};

struct feed {
	struct feed_line newest;
	bool ended;

	struct decoder decoder;
	struct ansi ansi;
	struct feed_line coming;
	bool fresh;		/* the caller has not been told of @newest */
	bool returned;		/* a CR has come since the last LF */
	bool has_text;		/* and so has some text */
};

void feed_open(struct feed *feed, const char *encoding);
void feed_close(struct feed *feed);

/*
 * Return true as soon as there is a new line in @feed->newest. Return false when
 * the input ends, or when now_ms() reaches @deadline.
 */
bool feed_wait(struct feed *feed, uint64_t deadline);

#endif
