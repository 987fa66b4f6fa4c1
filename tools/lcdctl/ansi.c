// SPDX-License-Identifier: GPL-2.0

#include <string.h>
#include <sys/param.h>

#include "../common/util.h"
#include "ansi.h"

#define ESC	0x1b

static enum ansi_result feed_csi(struct ansi *ansi, uint32_t ucs)
{
	if (ucs >= '@') {
		ansi->state = ANSI_GROUND;
		return ANSI_COMMAND;
	}

	if (ucs == ';') {
		ansi->count++;
	} else if (ucs >= '0' && ucs <= '9' && ansi->count < ARRAY_SIZE(ansi->parameters)) {
		unsigned int *parameter = &ansi->parameters[ansi->count];

		*parameter = MIN(10 * *parameter + ucs - '0', 9999);
	}
	return ANSI_SWALLOWED;
}

enum ansi_result ansi_feed(struct ansi *ansi, uint32_t ucs)
{
	if (ucs == ESC) {
		*ansi = (struct ansi) { .state = ANSI_ESCAPE };
		return ANSI_SWALLOWED;
	}

	/* A title or a link ends at BEL or "ESC \". A broken one costs no more than its line. */
	if (ansi->state == ANSI_STRING && ucs != '\a' && ucs != '\n' && ucs != '\r')
		return ANSI_SWALLOWED;

	if (ansi->state == ANSI_GROUND || ucs < ' ' || ucs > '~') {
		ansi->state = ANSI_GROUND;
		return ANSI_TEXT;
	}

	if (ansi->state == ANSI_CSI)
		return feed_csi(ansi, ucs);

	if (ansi->state == ANSI_ESCAPE && ucs == '[')
		ansi->state = ANSI_CSI;
	else if (ansi->state == ANSI_ESCAPE && strchr("]PX^_", ucs))
		ansi->state = ANSI_STRING;
	else
		ansi->state = ucs < '0' ? ANSI_INTERMEDIATE : ANSI_GROUND;
	return ANSI_SWALLOWED;
}
