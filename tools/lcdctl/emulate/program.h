/* SPDX-License-Identifier: GPL-2.0 */
/* The program under "lcdctl emulate", and the processes that it starts. */
#ifndef LCDCTL_PROGRAM_H
#define LCDCTL_PROGRAM_H

#include <sys/types.h>

/* Warn if the library will not get into the program that execvp() finds for @name. */
void program_check(const char *name);

/* Have every program that we run load the library, and give it @board: see PRELOAD_VARIABLE. */
void program_preload(const char *board);

/* A descriptor that can be read once the process has ended, or -1 if it has. */
int program_watch(pid_t pid);

/* The same for any one process that was given @key, or -1 if none is left. */
int program_watch_survivor(const char *key);

#endif
