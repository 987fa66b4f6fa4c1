/* SPDX-License-Identifier: GPL-2.0 */
/* What a character controller's ROM codes look like. */
#ifndef DEMO_ROM_H
#define DEMO_ROM_H

#include <stdint.h>

#define ROM_WIDTH	5
#define ROM_HEIGHT	8

/* The rows from the top; bit 4 is the leftmost dot. */
const uint8_t *rom_glyph(uint8_t code);

#endif
