/* SPDX-License-Identifier: GPL-2.0 */
/* The process that answers the preloaded library. */
#ifndef LCDCTL_SERVER_H
#define LCDCTL_SERVER_H

#include "preload/protocol.h"
#include "glass.h"

struct server {
	struct glass glass;
	const char *program;	/* its name, for messages */
	int socket;
	char name[16], key[PRELOAD_KEY_SIZE + 1];

	/* For telling the user why the panel stays as it was */
	bool caught, explained;
	unsigned int saw_address;	/* 0 if it was GPIO pins that the program used */
	uint64_t explain_at_ms;
};

/* Make the socket, with its name and key. Exit on failure. */
void server_listen(struct server *server);

/* Serve until @program, from program_watch(), and all that it has started have ended. */
void server_run(struct server *server, int program);

#endif
