// SPDX-License-Identifier: GPL-2.0

#include "common/util.h"
#include "keypad.h"

#define MORE_KEYS	0x80

/* These send A, B, C and so on. The first six are in the order of LCDproc's examples. */
static const unsigned int layout[] = {
	KEY_UP, KEY_DOWN, KEY_LEFT, KEY_RIGHT, KEY_ENTER, KEY_ESC,
	KEY_PAGEUP, KEY_PAGEDOWN, KEY_HOME, KEY_END,
};

void keypad_reset(struct keypad *keypad, struct replies *replies)
{
	*keypad = (struct keypad) { .replies = replies };
	for (unsigned int i = 0; i < KEYPAD_KEYS; i++) {
		keypad->codes[0][i] = 'A' + i;
		keypad->codes[1][i] = 'a' + i;
	}
}

static void answer_poll(struct keypad *keypad)
{
	uint8_t code = 0;

	if (keypad->count) {
		code = keypad->buffer[0] | (--keypad->count ? MORE_KEYS : 0);
		memmove(keypad->buffer, keypad->buffer + 1, keypad->count);
	}
	replies_add(keypad->replies, &code, 1);
}

void keypad_command(struct keypad *keypad, uint8_t command, const uint8_t *args)
{
	switch (command) {
	case 'A':
	case 'O':
		keypad->polled = command == 'O';
		break;
	case '&':
		answer_poll(keypad);
		break;
	case 'E':
		keypad->count = 0;
		break;
	case '~':
		keypad->mode = args[0] ? SEND_RELEASES : REPEAT_ALL;
		break;
	case '`':
		keypad->mode = REPEAT_NONE;
		break;
	case 0xd5:
		memcpy(keypad->codes, args, sizeof(keypad->codes));
		break;
	}
}

static void send(struct keypad *keypad, unsigned int key, bool release)
{
	for (size_t i = 0; i < ARRAY_SIZE(layout); i++) {
		if (layout[i] != key)
			continue;
		if (!keypad->polled)
			replies_add(keypad->replies, &keypad->codes[release][i], 1);
		else if (keypad->count < KEYPAD_BUFFER)
			keypad->buffer[keypad->count++] = keypad->codes[release][i];
	}
}

/* A knob has one button, and LCDd's menu needs two. A client that gets releases can time them. */
static bool enter_is_escape_too(const struct keypad *keypad, const struct keys *keys)
{
	return keypad->mode != SEND_RELEASES &&
	       !keys_have(keys, KEY_ESC) && !keys_have(keys, KEY_LEFT);
}

static bool repeats(const struct keypad *keypad, unsigned int key)
{
	if (keypad->mode == REPEAT_UP_AND_DOWN)
		return !keypad->polled && (key == KEY_UP || key == KEY_DOWN);
	return !keypad->polled && keypad->mode == REPEAT_ALL;
}

void keypad_key(struct keypad *keypad, const struct keys *keys, const struct key_event *event)
{
	unsigned int key = key_meaning(event->code);

	if (key == KEY_ENTER && enter_is_escape_too(keypad, keys)) {
		if (keypad->enter_held)
			send(keypad, event->action == KEY_WAS_REPEATED ? KEY_ESC : key, false);
		keypad->enter_held = event->action == KEY_WAS_PRESSED;
	} else if (event->action == KEY_WAS_RELEASED) {
		if (keypad->mode == SEND_RELEASES)
			send(keypad, key, true);
	} else if (event->action == KEY_WAS_PRESSED || repeats(keypad, key)) {
		send(keypad, key, false);
	}
}
