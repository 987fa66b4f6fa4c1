/* SPDX-License-Identifier: GPL-2.0 */
/* The keypad of a Matrix Orbital display. */
#ifndef LCDCTL_KEYPAD_H
#define LCDCTL_KEYPAD_H

#include <stdint.h>

#include "keys/keys.h"
#include "replies.h"

#define KEYPAD_KEYS	25
#define KEYPAD_BUFFER	10

struct keypad {
	struct replies *replies;
	uint8_t codes[2][KEYPAD_KEYS];	/* for a press, and for a release */
	enum { REPEAT_UP_AND_DOWN, REPEAT_ALL, REPEAT_NONE, SEND_RELEASES } mode;
	bool polled;
	uint8_t buffer[KEYPAD_BUFFER];
	unsigned int count;
	bool enter_held;		/* and yet to be sent, as Enter or as Escape */
};

/* As at power-on. @replies must outlive it. */
void keypad_reset(struct keypad *keypad, struct replies *replies);

/* Commands that are not the keypad's do nothing. */
void keypad_command(struct keypad *keypad, uint8_t command, const uint8_t *args);

/* Take an event from @keys. */
void keypad_key(struct keypad *keypad, const struct keys *keys, const struct key_event *event);

#endif
