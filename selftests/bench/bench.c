// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "bench.h"

bool ours;

int main(int argc, char **argv)
{
	const char *part = argc == 2 ? argv[1] : "";

	board_setup();
	if (!strcmp(part, "memory")) {
		ours = true;
		bench_memory();
		return 0;
	}
	if (strcmp(part, "char") && strcmp(part, "graphic"))
		die("usage: bench char|graphic|memory");

	/* Mainline's first: our character driver takes /dev/lcd for good. */
	for (int turn = 0; turn < 2; turn++) {
		ours = turn;
		if (!strcmp(part, "char"))
			bench_char();
		else
			bench_graphic();
	}
	return 0;
}
