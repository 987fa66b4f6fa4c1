/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LIB_SUSPEND_H
#define LIB_SUSPEND_H

#include "file.h"

/* Suspend every device, and resume at once. The board has nothing that could wake it. */
static inline void suspend(void)
{
	int ret = file_write("/sys/power/pm_test", "devices") ?:
		  file_write("/sys/power/state", "freeze");

	if (ret)
		die("cannot enter the sleep state: error %d", ret);
}

#endif
