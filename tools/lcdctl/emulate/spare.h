/* SPDX-License-Identifier: GPL-2.0 */
/* The lines of an emulated expander that the panel does not use: a plate's buttons and colours. */
#ifndef LCDCTL_SPARE_H
#define LCDCTL_SPARE_H

#include "board.h"
#include "expander.h"

#define MAX_LINES	16

struct spare {
	const struct board *board;
	const char *const *key_names;
	struct drive drive;

	int lines[MAX_LINES];	/* of the real expander, or 0 */
	uint16_t tried;		/* lines that we have asked it for */
	uint16_t watched;	/* inputs that its driver polls for us */
	bool warned;

	struct keys *keys;	/* once the program has read the buttons */
	uint16_t pressed;
};

/* Learn how the real lines stand, into @spare->drive. Nothing is taken before it is used. */
void spare_open(struct spare *spare, const struct board *board, const char *const *key_names);
void spare_release(struct spare *spare);

void spare_set(struct spare *spare, struct drive drive);
uint16_t spare_get(struct spare *spare);

/* Call spare_take_keys() when this can be read. It is -1 while there is none. */
int spare_fd(const struct spare *spare);
void spare_take_keys(struct spare *spare);

#endif
