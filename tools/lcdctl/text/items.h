/* SPDX-License-Identifier: GPL-2.0 */
/* A list of lines, kept as the bytes that they came in, and decoded only to be shown. */
#ifndef LCDCTL_ITEMS_H
#define LCDCTL_ITEMS_H

#include "decode.h"

#define MAX_ITEMS	100000
#define MAX_ITEMS_MIB	16

/* Of each item, this many bytes are shown. */
#define ITEM_SHOWN	(DECODER_BUFFER / 2)

struct items {
	struct item {
		const char *bytes;
		size_t size;
	} *list;
	unsigned int count;
	char *input;
	char newline[4];	/* in the items' encoding */
	size_t unit;		/* its size */
	struct decoder decoder;
};

/* Take @words, or else the lines of standard input. Exit if there are none, or too many. */
void items_read(struct items *items, char **words, const char *encoding);
void items_free(struct items *items);

/* Return the number of cells. Control characters and escape sequences make none. */
unsigned int item_cells(struct items *items, unsigned int index, uint32_t cells[ITEM_SHOWN]);

/* Write it to standard output, with a newline. */
void item_print(const struct items *items, unsigned int index);

#endif
