// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "common/util.h"
#include "text/ansi.h"
#include "keys.h"
#include "tty.h"

/* If nothing follows an ESC for this long, it was the Escape key. */
#define SEQUENCE_MS	100

static struct termios found;
static bool opened, claimed;
static int tty;

/* A job in the background would be stopped for touching its terminal. */
static bool in_foreground(void)
{
	return tcgetpgrp(tty) == getpgrp();
}

void tty_release(void)
{
	if (claimed && in_foreground())
		tcsetattr(tty, TCSANOW, &found);
	claimed = false;
}

int tty_claim(void)
{
	if (!opened) {
		tty = open("/dev/tty", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
		atexit(tty_release);
		opened = true;
	}
	if (!in_foreground())
		return -1;

	/* Ctrl-C stays a signal, to stop a script too. What was typed before is not for us. */
	if (!claimed && !tcgetattr(tty, &found)) {
		struct termios modes = found;

		modes.c_lflag &= ~(ICANON | ECHO);
		modes.c_cc[VMIN] = 1;
		modes.c_cc[VTIME] = 0;
		claimed = !tcsetattr(tty, TCSAFLUSH, &modes);
	}
	return claimed ? tty : -1;
}

static int next_byte(void)
{
	struct pollfd fd = { .fd = tty, .events = POLLIN };
	uint8_t byte;

	return poll(&fd, 1, SEQUENCE_MS) > 0 && read(tty, &byte, 1) > 0 ? byte : -1;
}

/* What follows ESC [ or ESC O. The forms are those of xterm, rxvt and Linux's console. */
static unsigned int read_sequence(void)
{
	static const uint8_t by_letter[] = {
		['A'] = KEY_UP, ['B'] = KEY_DOWN, ['C'] = KEY_RIGHT, ['D'] = KEY_LEFT,
		['F'] = KEY_END, ['H'] = KEY_HOME, ['M'] = KEY_ENTER,
	};
	static const uint8_t by_number[] = {
		[1] = KEY_HOME, [4] = KEY_END, [5] = KEY_PAGEUP, [6] = KEY_PAGEDOWN,
		[7] = KEY_HOME, [8] = KEY_END,
	};
	unsigned int number = 0;
	int byte;

	while ((byte = next_byte()) >= '0' && byte <= ';')
		number = 10 * number + byte - '0';

	if (byte == '~')
		return number < sizeof(by_number) ? by_number[number] : 0;
	return (unsigned int)byte < sizeof(by_letter) ? by_letter[byte] : 0;
}

unsigned int tty_key(void)
{
	int byte = next_byte();

	if (byte == '\r' || byte == '\n')
		return KEY_ENTER;
	if (byte != ESC)
		return 0;

	byte = next_byte();
	if (byte == '[' || byte == 'O')
		return read_sequence();
	return byte < 0 || byte == ESC ? KEY_ESC : 0;
}
