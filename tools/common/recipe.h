/* SPDX-License-Identifier: GPL-2.0 */
/* A recipe is an overlay's name and its settings, as one string: "NAME,PARAMETER[=VALUE],...". */
#ifndef TOOLS_RECIPE_H
#define TOOLS_RECIPE_H

#include "util.h"

/*
 * Add the words of @text, which may be spelt as in config.txt or as for the dtoverlay command.
 * Each replaces any earlier setting of its parameter. *@recipe is NULL, or is reallocated.
 */
__printf(2, 3) void recipe_add(char **recipe, const char *text, ...);
void recipe_remove(char **recipe, const char *parameter);

/* The lines for config.txt, none too long for the firmware. The caller frees. */
char *recipe_lines(const char *recipe);

#endif
