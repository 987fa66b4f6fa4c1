/* SPDX-License-Identifier: GPL-2.0 */
/* Text on a graphic panel. */
#ifndef TOOLS_FONT_H
#define TOOLS_FONT_H

#include <stdbool.h>
#include <stdint.h>

#define FONT_WIDTH	5
#define FONT_HEIGHT	8
#define FONT_PITCH	(FONT_WIDTH + 1)

/* One dot of @ucs, or of the nearest character that has a drawing. */
bool font_dot(uint32_t ucs, unsigned int x, unsigned int y);

#endif
