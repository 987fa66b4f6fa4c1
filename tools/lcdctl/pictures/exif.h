/* SPDX-License-Identifier: GPL-2.0 */
/* Which way up a photograph is, by the Orientation tag of its EXIF data. */
#ifndef LCDCTL_EXIF_H
#define LCDCTL_EXIF_H

#include <stddef.h>
#include <stdint.h>

/* What makes it upright, in this order */
#define TURN_MIRROR	1	/* swap left and right */
#define TURN_FLIP	2	/* swap top and bottom */
#define TURN_TRANSPOSE	4	/* swap rows and columns */

/* The turns that a JPEG's APP1 segment asks for: none if it is not EXIF, or is damaged. */
unsigned int exif_turns(const uint8_t *segment, size_t size);

#endif
