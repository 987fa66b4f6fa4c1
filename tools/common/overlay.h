/* SPDX-License-Identifier: GPL-2.0 */
/* The compiled overlays, which are built in: the one source of parameters and defaults. */
#ifndef TOOLS_OVERLAY_H
#define TOOLS_OVERLAY_H

#include <stdbool.h>
#include <stdint.h>

struct overlay;

/* The name of each in turn, and then NULL. */
const char *overlay_name(unsigned int index);

/* A copy to change and to free(), or NULL if there is none of that name. */
struct overlay *overlay_open(const char *name);

bool overlay_has_parameter(const struct overlay *overlay, const char *name);

/* Do as a Pi's firmware does; @value may be NULL. Return NULL, or a complaint to free. */
char *overlay_set(struct overlay *overlay, const char *name, const char *value);

/* Nodes are named by their phandles. One outside the overlay has this: */
#define OVERLAY_OUTSIDE		UINT32_MAX

uint32_t overlay_panel(const struct overlay *overlay);
const char *overlay_node_name(const struct overlay *overlay, uint32_t node);

/* Whether there is a node of this kind, and it is not waiting for a parameter to wake it. */
bool overlay_has(const struct overlay *overlay, const char *compatible);

/* That node, or 0. Only a node that something refers to has a phandle. */
uint32_t overlay_find(const struct overlay *overlay, const char *compatible);

/* The path that replaces the usual target of @node's fragment, or NULL. */
const char *overlay_target_path(const struct overlay *overlay, uint32_t node);

/* A property as the kernel will see it, or NULL. */
const char *overlay_text(const struct overlay *overlay, uint32_t node, const char *name);

/* Copy up to @max cells of such a property, and return how many. */
unsigned int overlay_cells(const struct overlay *overlay, uint32_t node, const char *name,
			   uint32_t *cells, unsigned int max);

#endif
