/* SPDX-License-Identifier: GPL-2.0 */
/* Signals as events, and the exit status of a program that we started. */
#ifndef LCDCTL_PROCESS_H
#define LCDCTL_PROCESS_H

#include "common/util.h"

/* A descriptor that can be read when one of @signals, which end in 0, has come. */
int signals_catch(const int *signals);
int signals_next(int fd);

/* Report errno for a program that did not start, and exit as a shell would. */
__noreturn void cannot_run(const char *program);

/* What a shell makes of waitpid()'s status. */
int shell_status(int status);

#endif
