/* SPDX-License-Identifier: GPL-2.0 */
/* Whole-file reads and writes, for sysfs and devices. strf() helps to build the paths. */
#ifndef LIB_FILE_H
#define LIB_FILE_H

#include <stdbool.h>
#include <sys/types.h>

#include "util.h"

/*
 * Open, write once and close. Return 0 or -errno; a short write is -EMSGSIZE.
 * Outside /dev and /sys, the file is created or emptied first.
 */
__printf(2, 3) int file_write(const char *path, const char *fmt, ...);
int file_write_bytes(const char *path, const void *bytes, size_t size);

/* Read up to @size bytes. Return how many, or -errno. */
ssize_t file_read_bytes(const char *path, void *bytes, size_t size);

/* The file's text, up to 64 KiB, less one final newline. */
char *file_read(const char *path);

/* The decimal or 0x number that the file holds. */
long long file_read_number(const char *path);

bool file_exists(const char *path);

#endif
