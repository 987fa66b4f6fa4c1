/* SPDX-License-Identifier: GPL-2.0 */
/* Small files and links in sysfs. */
#ifndef LCDCTL_SYSFS_H
#define LCDCTL_SYSFS_H

#include "common/util.h"

bool sysfs_exists(const char *dir, const char *name);

/* These report a failure as access_failed() does. The caller frees the text. */
char *sysfs_try_read(const char *dir, const char *name);
bool sysfs_try_read_number(const char *dir, const char *name, unsigned int *value);
bool sysfs_try_write(const char *dir, const char *name, const char *text);

/* These exit as well. */
char *sysfs_read(const char *dir, const char *name);
unsigned int sysfs_read_number(const char *dir, const char *name);

/* The last part of the path that a link leads to, or NULL. The caller frees. */
char *sysfs_link(const char *dir, const char *name);

/* Print errno's message for @path, and the cure where there is one. Return false. */
bool access_failed(const char *path);

/* Set while a lost panel is tried again and again, so that its failure is reported once. */
extern bool access_quiet;

#endif
