// SPDX-License-Identifier: GPL-2.0
/* A program that repaints a 20x4 through its backpack: on the bare board, and under lcdctl. */
#include <stdlib.h>

#include "bench.h"

#define PROGRAM	"/tests/emulate/repaint 20 0 %080d >/tmp/time"

static void time_program(const char *name, const char *under)
{
	if (run("%s " PROGRAM, under, 0))
		die("the program failed");
	report(name, atof(file_read("/tmp/time")));
}

static void play_emulate(void)
{
	modprobe("i2c-dev");
	modprobe("hd44780-gpio");
	sim_plug(PANEL, "model=ks0066 size=20x4 warm" SIM_WIRING_BACKPACK);
	time_program("bare", "");

	overlay_file("/overlays/with/pcf8574-20x4.dtbo");
	time_program("emulated", "lcdctl --wait emulate");
	finish_panel();
}

const struct scene emulate_scenes[] = {
	{ "emulate.pcf8574", play_emulate, .ours_only = true },
	{ }
};
