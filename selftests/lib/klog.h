/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel's log since a mark. The log is never cleared: the runner reads all of it. */
#ifndef LIB_KLOG_H
#define LIB_KLOG_H

/* Ignore all that has been logged so far. */
void klog_mark(void);

/* How many messages since the mark match an extended regular expression. */
int klog_count(const char *regex);

/* The messages since the mark, one a line, without time stamps. */
char *klog_text(void);

#endif
