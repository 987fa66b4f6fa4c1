/* SPDX-License-Identifier: GPL-2.0 */
/* Which input devices there are. sysfs tells that even to a user who cannot open them. */
#ifndef LCDCTL_INPUTS_H
#define LCDCTL_INPUTS_H

#include <stdbool.h>

#define INPUT_DIRECTORY	"/dev/input"
#define MAX_INPUTS	64

struct input_device {
	char path[32];
	char name[128];
	char place[128];	/* where it is plugged in */
	bool is_buttons;
};

/* Fill in up to MAX_INPUTS devices, and return how many. */
unsigned int inputs_find(struct input_device *inputs);

/* Print a line for each on standard error. */
void inputs_list(void);

#endif
