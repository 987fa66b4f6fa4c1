// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>
#include <string.h>

#include "board.h"

static void board_reset(void)
{
	if (file_write(SIM_DIR "/reset", "1"))
		die("cannot reset the simulator");
}

void board_setup(void)
{
	modprobe("lcd-sim");
	overlay_remove_all();
	board_reset();
	klog_mark();
}

int board_teardown(void)
{
	char *lines, *line;
	int total = 0;

	overlay_remove_all();
	lines = file_read(SIM_DIR "/violations");
	while ((line = strsep(&lines, "\n")) && *line) {
		int count;

		if (sscanf(line, "%*s %*s %d", &count) != 1)
			die("cannot parse '%s'", line);
		printf("# violation: %s\n", line);
		total += count;
	}
	fflush(stdout);
	board_reset();
	return total;
}
