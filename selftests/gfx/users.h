/* SPDX-License-Identifier: GPL-2.0 */
/* Processes that each use one interface of a panel without end, whatever happens to it. */
#ifndef GFX_USERS_H
#define GFX_USERS_H

#include <sys/types.h>

#include "rig.h"

enum user { USER_WRITE, USER_MAP, USER_BLANK, USER_CARD, USER_SYSFS, USER_KINDS };

/* Return once the process has its file open. It pauses @pause_ms between uses. */
pid_t user_start(const struct rig *rig, enum user kind, unsigned int pause_ms);

/* Kill it, and end the test as failed if it had died by itself. Sets *@pid to 0. */
void user_stop(pid_t *pid);

#endif
