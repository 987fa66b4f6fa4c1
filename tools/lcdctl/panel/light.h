/* SPDX-License-Identifier: GPL-2.0 */
/* A panel's backlight. */
#ifndef LCDCTL_LIGHT_H
#define LCDCTL_LIGHT_H

#include "panel.h"

bool light_exists(const struct panel *panel);

/* This exits on failure. */
unsigned int light_percent(const struct panel *panel);

/* Set it to @level out of @full. Return false, having said why, if that fails. */
bool light_try_set(const struct panel *panel, unsigned int level, unsigned int full);

#endif
