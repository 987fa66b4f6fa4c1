/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The library that "lcdctl emulate" preloads. It takes no lock, allocates nothing and keeps no
 * descriptor, so threads, fork() and a daemon that closes every file cannot upset it.
 */
#ifndef LCDCTL_PRELOAD_H
#define LCDCTL_PRELOAD_H

#include <linux/i2c.h>
#include <linux/i2c-dev.h>
#include <stdbool.h>
#include <sys/types.h>
#include <sys/un.h>

#include "protocol.h"

struct board {
	int bus, address;
	pid_t program;
	struct sockaddr_un socket;
	char key[PRELOAD_KEY_SIZE + 1];
};

/* boards.c. Failure is -1, with errno set, here and below. */

extern struct board boards[PRELOAD_MAX_BOARDS];

/* The board at @address of @bus, or NULL. A negative value matches any. */
const struct board *board_find(int bus, int address);

int board_transfer(const struct board *board, const struct i2c_msg *messages, unsigned int count);
void boards_tell(enum preload_kind kind, unsigned int address);

/* smbus.c */

int smbus_transfer(const struct board *board, const struct i2c_smbus_ioctl_data *call);

/* device.c. These return false to leave the call to the C library. */

/* @fd is what open() made of @path. Return that, or a stand-in for a bus that is missing. */
int device_opened(const char *path, int flags, int fd);

bool device_ioctl(int fd, unsigned int request, void *argument, int *result);
bool device_transfer(int fd, bool reads, void *bytes, size_t size, ssize_t *result);

#endif
