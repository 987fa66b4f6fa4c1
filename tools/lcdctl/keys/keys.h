/* SPDX-License-Identifier: GPL-2.0 */
/* The keys of input devices, which may come and go. No other program gets them meanwhile. */
#ifndef LCDCTL_KEYS_H
#define LCDCTL_KEYS_H

#include <linux/input-event-codes.h>
#include <stdbool.h>

struct key_event {
	unsigned int code;	/* a step of a knob is a press and release of KEY_UP or KEY_DOWN */
	enum { KEY_WAS_RELEASED, KEY_WAS_PRESSED, KEY_WAS_REPEATED } action;
};

struct keys;

/*
 * @names end in NULL. Each is a device's path or name, or "buttons": the buttons and knobs
 * on GPIO lines, without the power button. No names at all mean "buttons" too.
 * A device that cannot be opened is reported, and one that is missing is waited for.
 */
struct keys *keys_open(const char *const *names);
void keys_close(struct keys *keys);

/* Return false, having said what there is instead, if a name other than "buttons" is wrong. */
bool keys_all_found(const struct keys *keys);

/* Say that, or how to get buttons if no device is open, and then exit unless @patient. */
void keys_require(const struct keys *keys, bool patient);

/* Whether an open device has a key with this key_meaning(). */
bool keys_have(const struct keys *keys, unsigned int meaning);

/* When this can be read, call keys_next() until it returns false. */
int keys_fd(const struct keys *keys);

/*
 * It never waits. Each press is followed by a release, even if its device goes. A key that
 * was already down when its device was opened gives nothing.
 */
bool keys_next(struct keys *keys, struct key_event *event);

/* KEY_UP, DOWN, LEFT, RIGHT, ENTER, ESC, PAGEUP, PAGEDOWN, HOME or END; or else 0. */
unsigned int key_meaning(unsigned int code);

#endif
