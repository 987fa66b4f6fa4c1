/* SPDX-License-Identifier: GPL-2.0 */
/* Properties of the live devicetree, which needs no root. A node is its directory in /sys. */
#ifndef TOOLS_PROPERTY_H
#define TOOLS_PROPERTY_H

#include <stddef.h>
#include <stdint.h>

#define MAX_CELLS	128
#define GPIO_CELLS	3	/* controller, line, flags */

struct property {
	size_t size, count;	/* in bytes, and in cells */
	union {
		char text[MAX_CELLS * sizeof(uint32_t) + 1];
		uint32_t cells[MAX_CELLS];
	};
};

/* One that is absent is empty, and its cells are 0. */
struct property property_read(const char *node, const char *name);
uint32_t property_cell(const struct property *property, size_t index);

/* The first cell. */
uint32_t property_number(const char *node, const char *name);

#endif
