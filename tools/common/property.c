// SPDX-License-Identifier: GPL-2.0

#include <endian.h>
#include <stdio.h>

#include "property.h"
#include "util.h"

struct property property_read(const char *node, const char *name)
{
	char *path = format("%s/%s", node, name);
	FILE *file = fopen(path, "r");
	struct property property = {};

	if (file) {
		property.size = fread(property.text, 1, sizeof(property.cells), file);
		property.count = property.size / sizeof(uint32_t);
		fclose(file);
	}
	free(path);
	return property;
}

uint32_t property_cell(const struct property *property, size_t index)
{
	return be32toh(property->cells[index]);
}

uint32_t property_number(const char *node, const char *name)
{
	struct property property = property_read(node, name);

	return property_cell(&property, 0);
}
