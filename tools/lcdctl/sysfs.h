/* SPDX-License-Identifier: GPL-2.0 */
/* Small files and links in sysfs. */
#ifndef LCDCTL_SYSFS_H
#define LCDCTL_SYSFS_H

#include "../common/util.h"

bool sysfs_exists(const char *dir, const char *name);

/* These exit on failure, naming the file and the cure. The caller frees the text. */
char *sysfs_read(const char *dir, const char *name);
unsigned int sysfs_read_number(const char *dir, const char *name);
void sysfs_write(const char *dir, const char *name, const char *text);

/* The last part of the path that a link leads to, or NULL. The caller frees. */
char *sysfs_link(const char *dir, const char *name);

/* Exit with errno's message for @path, and the cure where there is one. */
__noreturn void access_error(const char *path);

#endif
