// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <string.h>

#include "common/util.h"
#include "ansi.h"

#define MAX_PARAMETERS	16
#define MAX_DIGITS	6

static bool is_fit(const struct ansi *ansi)
{
	unsigned int parameters = 1, digits = 0;

	if (ansi->length == sizeof(ansi->sequence) - 1)
		return false;
	for (const char *next = ansi->sequence; *next; next++) {
		parameters += *next == ';' || *next == ':';
		digits = isdigit(*next) ? digits + 1 : 0;
		if (parameters > MAX_PARAMETERS || digits > MAX_DIGITS)
			return false;
	}
	return true;
}

enum ansi_result ansi_feed(struct ansi *ansi, uint32_t ucs)
{
	if (ucs == ESC) {
		*ansi = (struct ansi) { .state = ANSI_ESCAPE, .sequence = { ESC }, .length = 1 };
		return ANSI_SWALLOWED;
	}

	/* A title or a link ends at BEL or "ESC \". A broken one costs no more than its line. */
	if (ansi->state == ANSI_STRING && ucs != '\a' && ucs != '\n' && ucs != '\r')
		return ANSI_SWALLOWED;

	if (ansi->state == ANSI_GROUND || ucs < ' ' || ucs > '~') {
		ansi->state = ANSI_GROUND;
		return ANSI_TEXT;
	}

	if (ansi->length < sizeof(ansi->sequence) - 1)
		ansi->sequence[ansi->length++] = ucs;

	if (ansi->state == ANSI_CSI)
		ansi->state = ucs < '@' ? ANSI_CSI : ANSI_GROUND;
	else if (ansi->state == ANSI_ESCAPE && ucs == '[')
		ansi->state = ANSI_CSI;
	else if (ansi->state == ANSI_ESCAPE && strchr("]PX^_", ucs))
		ansi->state = ANSI_STRING;
	else
		ansi->state = ucs < '0' ? ANSI_INTERMEDIATE : ANSI_GROUND;
	return ansi->state == ANSI_GROUND && is_fit(ansi) ? ANSI_SEQUENCE : ANSI_SWALLOWED;
}

char ansi_command(const struct ansi *ansi)
{
	return ansi->sequence[1] == '[' ? ansi->sequence[ansi->length - 1] : 0;
}

unsigned int ansi_parameter(const struct ansi *ansi)
{
	return isdigit(ansi->sequence[2]) ? atoi(ansi->sequence + 2) : 0;
}
