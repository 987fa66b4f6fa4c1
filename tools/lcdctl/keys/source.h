/* SPDX-License-Identifier: GPL-2.0 */
/* One open input device, as presses and releases. */
#ifndef LCDCTL_SOURCE_H
#define LCDCTL_SOURCE_H

#include "inputs.h"
#include "keys.h"

struct source {
	struct input_device input;
	struct libevdev *evdev;
	int fd;
	bool grabbed, syncing, gone;
	bool down[KEY_CNT];	/* as we have reported them */

	/* Of a knob. Otherwise the type is 0. */
	unsigned int axis_type, axis;
	int position;
	int steps;		/* yet to be reported */
};

/* Return NULL, with errno set, if that fails. */
struct source *source_open(const struct input_device *input);
void source_close(struct source *source);

/* Keep its events from other programs. Return false if another is doing that. */
bool source_grab(struct source *source);

/* Once this returns false with @source->gone set, all its keys have been released. */
bool source_next(struct source *source, struct key_event *event);

#endif
