/* SPDX-License-Identifier: GPL-2.0 */
/* A board and its panel, from the I2C bus to the controllers' pins. */
#ifndef LCDCTL_BACKPACK_H
#define LCDCTL_BACKPACK_H

#include "controller.h"
#include "spare.h"

/* A 40x4 has two. */
#define CONTROLLERS	2

struct backpack {
	const struct board *board;
	struct expander expander;
	struct controller controllers[CONTROLLERS];
	struct spare spare;
};

void backpack_start(struct backpack *pack, const struct board *board, bool lit,
		    const char *const *key_names);

/* One I2C message each. */
void backpack_write(struct backpack *pack, const uint8_t *bytes, size_t count);
void backpack_read(struct backpack *pack, uint8_t *bytes, size_t count);

/* 1 or 0; or -1 if the board does not switch the light. */
int backpack_light(const struct backpack *pack);

#endif
