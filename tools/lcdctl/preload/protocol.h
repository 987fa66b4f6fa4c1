/* SPDX-License-Identifier: GPL-2.0 */
/*
 * How the preloaded library talks to "lcdctl emulate". Each request is one datagram to one
 * socket, so the calls of all threads and processes keep their order. Only a request that
 * reads is answered, so a program does not wait for its writes.
 */
#ifndef LCDCTL_PRELOAD_PROTOCOL_H
#define LCDCTL_PRELOAD_PROTOCOL_H

#include <stdint.h>

#define PRELOAD_LIBRARY		"lcdctl-emulate.so"

/*
 * "BUS ADDRESS PID SOCKET KEY " for each board. Anyone can see the name of an abstract socket,
 * so each request begins with the key. It also lets in a daemon that has changed its user.
 */
#define PRELOAD_VARIABLE	"LCDCTL_EMULATE"
#define PRELOAD_MAX_BOARDS	8
#define PRELOAD_ANY_BUS		(-1)
#define PRELOAD_KEY_SIZE	32

/* The most that a request holds after its header, and the most that it reads */
#define PRELOAD_MAX_BYTES	32768

enum preload_kind {
	PRELOAD_TRANSFER,	/* I2C messages follow */
	PRELOAD_EXIT,		/* the program is ending; answered once the glass is current */
	PRELOAD_SAW_GPIO,	/* it has opened GPIO pins */
	PRELOAD_SAW_ADDRESS,	/* it has chosen another address that a backpack could have */
};

struct preload_header {
	char key[PRELOAD_KEY_SIZE];
	uint8_t kind;
	uint8_t address;
};

/* The bytes of a write follow it. */
struct preload_message {
	uint16_t reads;
	uint16_t length;
};

#endif
