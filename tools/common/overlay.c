// SPDX-License-Identifier: GPL-2.0
/*
 * A parameter is a property of __overrides__: a list of targets, each a phandle and a string that
 * says what to change in that node. Only the forms that overlays/ uses are known here.
 */

#include <ctype.h>
#include <libfdt.h>
#include <stdio.h>

#include "overlay.h"
#include "util.h"

#define ROOM		16384
#define MAX_PROPERTY	256

#define SHIPPED(name, blob)	{ name, blob, sizeof(blob) - 1 },

static const struct {
	const char *name, *blob;
	size_t size;
} shipped[] = {
#include "shipped.h"
};

const char *overlay_name(unsigned int index)
{
	return index < ARRAY_SIZE(shipped) ? shipped[index].name : NULL;
}

static int checked(int result)
{
	if (result < 0)
		errx(EXIT_FAILURE, "cannot work on the overlay: %s", fdt_strerror(result));
	return result;
}

struct overlay *overlay_open(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(shipped); i++) {
		void *fdt;

		if (strcmp(name, shipped[i].name))
			continue;
		fdt = memcpy(zalloc(1, shipped[i].size + ROOM), shipped[i].blob, shipped[i].size);
		checked(fdt_open_into(fdt, fdt, shipped[i].size + ROOM));
		return fdt;
	}
	return NULL;
}

static const char *targets_of(const void *fdt, const char *name, int *size)
{
	return fdt_getprop(fdt, checked(fdt_path_offset(fdt, "/__overrides__")), name, size);
}

bool overlay_has_parameter(const struct overlay *overlay, const char *name)
{
	return targets_of(overlay, name, NULL);
}

static uint32_t cell_at(const void *bytes)
{
	fdt32_t cell;

	memcpy(&cell, bytes, sizeof(cell));
	return fdt32_to_cpu(cell);
}

/* As in C, and to the firmware, a leading zero means octal. */
static bool read_number(const char *text, uint32_t *number)
{
	unsigned long long value;
	char *end;

	value = strtoull(text, &end, 0);
	*number = value;
	return isdigit((unsigned char)*text) && !*end && value <= UINT32_MAX;
}

static bool read_switch(const char *text, uint32_t *on)
{
	static const char *const words[] = {
		"off", "on", "no", "yes", "n", "y", "false", "true", "0", "1",
	};

	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		*on = i % 2;
		if (!strcasecmp(text, words[i]))
			return true;
	}
	return false;
}

/* "+10+11" wakes those fragments, and "=31" wakes that one if @value is on. */
static char *wake(void *fdt, const char *list, const char *name, const char *value)
{
	while (*list == '+' || *list == '=') {
		uint32_t on = true;
		char *end, *path;
		int fragment;

		if (*list == '=' && !read_switch(value ?: "on", &on))
			return format("%s must be on or off, not '%s'", name, value);

		path = format("/fragment@%lu", strtoul(list + 1, &end, 10));
		fragment = checked(fdt_path_offset(fdt, path));
		checked(fdt_set_name(fdt, fdt_first_subnode(fdt, fragment),
				     on ? "__overlay__" : "__dormant__"));
		free(path);
		list = end;
	}
	return NULL;
}

static void set_cell(void *fdt, int node, const char *property, unsigned int offset,
		     uint32_t value)
{
	fdt32_t cell = cpu_to_fdt32(value);
	char bytes[MAX_PROPERTY] = {};
	int size, end = offset + sizeof(cell);
	const void *old = fdt_getprop(fdt, node, property, &size);

	if (size > MAX_PROPERTY || end > MAX_PROPERTY)
		checked(-FDT_ERR_NOSPACE);
	if (old)
		memcpy(bytes, old, size);
	memcpy(bytes + offset, &cell, sizeof(cell));
	checked(fdt_setprop(fdt, node, property, bytes, size > end ? size : end));
}

static void set_text(void *fdt, int node, const char *property, const char *text)
{
	if (!strcmp(property, "name"))
		checked(fdt_set_name(fdt, node, text));
	else
		checked(fdt_setprop_string(fdt, node, property, text));
}

/* @table is "key,key=value,key='val,ue'}". */
static char *set_from_table(void *fdt, int node, const char *property, char *table,
			    const char *name, const char *given)
{
	char keys[MAX_PROPERTY] = "";

	while (*table && *table != '}') {
		char *key = table, *value = table, *end = table + strcspn(table, "=,}");

		if (*end == '=') {
			*end = '\0';
			value = end + 1;
			end = *value == '\'' ? strchr(++value, '\'') : value + strcspn(value, ",}");
		}
		table = end + 1 + (*end == '\'');
		*end = '\0';

		if (!strcmp(key, given)) {
			set_text(fdt, node, property, value);
			return NULL;
		}
		snprintf(keys + strlen(keys), sizeof(keys) - strlen(keys), "%s%s",
			 *keys ? "|" : "", key);
	}
	return format("%s must be one of %s, not '%s'", name, keys, given);
}

/* The firmware would take a bare pin_rs for pin_rs=1. Only these names set a flag in a cell. */
static bool is_flag(const char *name)
{
	return strstr(name, "_active_low") || strstr(name, "_inverted");
}

/* @how is "text", "text{table}", "cells:offset", "switch?" or "inverted-switch!". */
static char *assign(void *fdt, int node, char *how, const char *name, const char *value)
{
	char *rest = how + strcspn(how, "{:?!");
	char form = *rest;
	uint32_t number;

	*rest++ = '\0';
	if (!form) {
		if (!value || strlen(value) >= MAX_PROPERTY)
			return format("%s needs a value, of under %u bytes", name, MAX_PROPERTY);
		set_text(fdt, node, how, value);
		return NULL;
	}
	if (form == '{')
		return set_from_table(fdt, node, how, rest, name, value ?: "");

	if (form == ':' && !is_flag(name)) {
		if (!read_number(value ?: "", &number))
			return format("%s must be a whole number, not '%s'", name, value ?: "");
	} else if (!read_switch(value ?: "on", &number)) {
		return format("%s must be on or off, not '%s'", name, value);
	}

	if (form == ':')
		set_cell(fdt, node, how, atoi(rest), number);
	else if (number == (form == '?'))
		checked(fdt_setprop_empty(fdt, node, how));
	else
		fdt_delprop(fdt, node, how);
	return NULL;
}

char *overlay_set(struct overlay *overlay, const char *name, const char *value)
{
	int size;
	const char *targets = targets_of(overlay, name, &size);
	/* They move as the tree changes. */
	char *copy = memcpy(zalloc(1, checked(size)), targets, size);
	char *complaint = NULL;

	for (char *next = copy; !complaint && next < copy + size; ) {
		uint32_t phandle = cell_at(next);
		char *how = next + sizeof(fdt32_t);
		char *fixed = how + strcspn(how, "={");
		const char *given = value;
		char digits[16];

		next = how + strlen(how) + 1;
		if (!phandle) {
			complaint = wake(overlay, how, name, value);
			continue;
		}

		/* A target may bring its own value, after "=" or in the cell that follows. */
		if (*fixed == '=') {
			*fixed = '\0';
			given = fixed + 1;
			if (!*given) {
				snprintf(digits, sizeof(digits), "%u", cell_at(next));
				given = digits;
				next += sizeof(fdt32_t);
			}
		}
		complaint = assign(overlay, checked(fdt_node_offset_by_phandle(overlay, phandle)),
				   how, name, given);
	}
	free(copy);
	return complaint;
}

uint32_t overlay_panel(const struct overlay *overlay)
{
	int node = 0;

	while (!fdt_getprop(overlay, node, "rs-gpios", NULL) &&
	       !fdt_getprop(overlay, node, "display-width-chars", NULL))
		node = checked(fdt_next_node(overlay, node, NULL));
	return fdt_get_phandle(overlay, node);
}

bool overlay_has(const struct overlay *overlay, const char *compatible)
{
	int node = fdt_node_offset_by_compatible(overlay, -1, compatible), body;

	if (node < 0)
		return false;
	body = checked(fdt_supernode_atdepth_offset(overlay, node, 2, NULL));
	return !strcmp(fdt_get_name(overlay, body, NULL), "__overlay__");
}

uint32_t overlay_find(const struct overlay *overlay, const char *compatible)
{
	if (!overlay_has(overlay, compatible))
		return 0;
	return fdt_get_phandle(overlay, fdt_node_offset_by_compatible(overlay, -1, compatible));
}

const char *overlay_node_name(const struct overlay *overlay, uint32_t node)
{
	return fdt_get_name(overlay, checked(fdt_node_offset_by_phandle(overlay, node)), NULL);
}

const char *overlay_target_path(const struct overlay *overlay, uint32_t node)
{
	int offset = checked(fdt_node_offset_by_phandle(overlay, node));

	return fdt_getprop(overlay, fdt_supernode_atdepth_offset(overlay, offset, 1, NULL),
			   "target-path", NULL);
}

/* A fragment that is awake and aims at the node overrides it, and a later one an earlier. */
static const char *property_of(const void *fdt, uint32_t node, const char *name, int *size)
{
	int holder = checked(fdt_node_offset_by_phandle(fdt, node));
	int fragment;

	fdt_for_each_subnode(fragment, fdt, 0) {
		const void *target = fdt_getprop(fdt, fragment, "target", NULL);
		int body = fdt_subnode_offset(fdt, fragment, "__overlay__");

		if (target && cell_at(target) == node && body >= 0 &&
		    fdt_getprop(fdt, body, name, NULL))
			holder = body;
	}
	return fdt_getprop(fdt, holder, name, size);
}

const char *overlay_text(const struct overlay *overlay, uint32_t node, const char *name)
{
	return property_of(overlay, node, name, NULL);
}

unsigned int overlay_cells(const struct overlay *overlay, uint32_t node, const char *name,
			   uint32_t *cells, unsigned int max)
{
	int size;
	const char *bytes = property_of(overlay, node, name, &size);
	unsigned int count = 0;

	for (; bytes && count < max && count < size / sizeof(fdt32_t); count++)
		cells[count] = cell_at(bytes + count * sizeof(fdt32_t));
	return count;
}
