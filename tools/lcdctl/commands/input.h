/* SPDX-License-Identifier: GPL-2.0 */
/* The text that a command is to show, from its arguments, a file or a pipe. */
#ifndef LCDCTL_INPUT_H
#define LCDCTL_INPUT_H

#include "text/feed.h"
#include "commands.h"

struct input {
	struct reader reader;
	struct layout layout;
	char *words;
	struct feed feed;	/* with --follow, the reader gets one line of this at a time */
};

/* --size, or a usage error if the panel cannot show that. */
unsigned int input_size(const struct request *request);

/* The text is @words, or the file @path if there are none. */
struct input *input_open(const struct request *request, char **words, const char *path);
void input_close(struct input *input);

/* Wait as feed_wait() does. If there is a new line, that is now all the text. */
bool input_follow(const struct request *request, struct input *input, uint64_t deadline);

/* For a command whose file is standard input */
bool input_is_piped(const struct input *input);

#endif
