/* SPDX-License-Identifier: GPL-2.0 */
/* Text as cells and line ends, with nothing else left in it. */
#ifndef LCDCTL_READER_H
#define LCDCTL_READER_H

#include "charset/charset.h"
#include "ansi.h"
#include "decode.h"

#define READER_END	0

struct reader {
	struct decoder decoder;
	uint32_t chars[DECODER_BUFFER];
	size_t count, next;
	struct ansi ansi;
	bool escapes;		/* set it to have backslashes interpreted */
	unsigned int returns;	/* CRs whose meaning depends on what follows */
	uint32_t waiting;	/* what followed them */
	struct hd44780_cluster cluster;
	uint32_t cells[1 + HD44780_MAX_CELLS];	/* the last may yet get an accent */
	unsigned int held;
};

/* Zero the reader and open its decoder first. Return a cell, '\n' or READER_END. */
uint32_t reader_next(struct reader *reader);

/* Or start afresh on up to DECODER_BUFFER characters that have been decoded already. */
void reader_open_chars(struct reader *reader, const uint32_t *chars, size_t count, bool escapes);

/* These serve "follow" too. */
bool is_line_end(uint32_t ucs);
bool is_control(uint32_t ucs);

#endif
