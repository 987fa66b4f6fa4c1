// SPDX-License-Identifier: GPL-2.0
/* A 20x4 character panel on a 4-bit bus, through /dev/lcd. */
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "bench.h"

#define COLUMNS	20
#define ROWS	4
#define REFRESH	CHAR_SYSFS "refresh_interval_ms"

static int lcd;
static char screens[2][ROWS * (COLUMNS + 1)];

static void send(const char *start, const char *screen)
{
	char text[8 + sizeof(*screens)];
	ssize_t size = stpcpy(stpcpy(text, start), screen) - text;

	if (write(lcd, text, size) != size)
		die("cannot write to /dev/lcd: %m");
}

/* Two screens that differ in every cell. */
static void compose(void)
{
	for (size_t i = 0; i < sizeof(*screens) - 1; i++) {
		bool ends_row = i % (COLUMNS + 1) == COLUMNS;

		screens[0][i] = ends_row ? '\n' : 'A' + i % 26;
		screens[1][i] = ends_row ? '\n' : 'a' + i % 26;
	}
}

static void expect_on_glass(const char *text)
{
	if (strcmp(text, sim_text(PANEL)))
		die("the glass should show\n%s\nand shows\n%s", text, sim_text(PANEL));
}

static void repaint(int round)
{
	send("\e[H", screens[round % 2]);
}

static void change_one_cell(int round)
{
	screens[0][COLUMNS + 11] = '0' + round;
	send("\e[H", screens[0]);
}

static void feed_and_repeat(int round)
{
	send("\f", screens[0]);
}

/* Without waiting, a driver that merges changes would send next to nothing. */
static void repaint_and_wait(int round)
{
	repaint(round);
	if (ours && file_write(CHAR_SYSFS "sync", "1"))
		die("cannot sync");
}

/* Every write changes every cell, and none comes back to the screen of a moment ago. */
static void flood(int round)
{
	static struct prng prng;
	char screen[sizeof(*screens)];

	memcpy(screen, screens[0], sizeof(screen));
	for (int i = 0; i < 1000; i++) {
		for (char *cell = screen; *cell; cell++)
			if (*cell != '\n')
				*cell = '0' + (*cell - '0' + 1 + prng_below(&prng, 40)) % 42;
		send("\e[H", screen);
	}
}

static const char *overlay;

static void probe_and_greet(int round)
{
	overlay_dts("%s", overlay);
	lcd = open("/dev/lcd", O_WRONLY);
	send("\f", "Hello");
}

/* Return the time from probe to first text. */
static double start(const char *panel, const char *before, const char *wiring)
{
	char text[1024];
	struct cost cost;

	snprintf(text, sizeof(text), "%s &{/} { lcd { %s %s }; };", before,
		 ours ? OUR_20X4 : MAINLINE_20X4, wiring);
	overlay = text;
	overlay_compile("%s", overlay);

	sim_plug(PANEL, "model=ks0066 size=20x4 warm %s", panel);
	cost = measure_once(probe_and_greet, 0);
	expect_on_glass("Hello");
	return cost.to_glass;
}

static struct cost measure_repaint(void)
{
	struct cost cost;

	repaint(1);
	settle();
	cost = measure((struct change){ .make = repaint });
	expect_on_glass(screens[0]);
	return cost;
}

static void stop(void)
{
	close(lcd);
	finish_panel();
}

void bench_char(void)
{
	struct cost cost;

	compose();
	modprobe("gpio-pcf857x");
	modprobe(ours ? "hd44780-gpio" : "hd44780");

	report("char.first-text", start("clock=190000" SIM_WIRING_4BIT, "", DTS_WIRING_4BIT));
	cost = measure_repaint();
	report("char.repaint", cost.to_glass);
	report("char.blocked", cost.blocked);
	report("char.cpu", cost.cpu);

	report("char.one-cell", measure((struct change){ .make = change_one_cell }).to_glass);
	cost = measure((struct change){ .make = feed_and_repeat });
	expect_on_glass(screens[0]);
	report("char.feed", cost.to_glass);
	report("char.feed-cycles", cost.cycles);
	report("char.feed-clears", cost.clears);

	/* The counts are even, so that each run starts and ends on the same screen. */
	report("char.tenfold", measure_tenfold(repaint_and_wait, 2, REFRESH, false));
	if (ours)
		report("char.tenfold-flood", measure_tenfold(flood, 2, REFRESH, true));

	measure_starvation("char.starved", repaint);
	close(lcd);
	measure_idle("char", REFRESH);

	start("clock=270000 rw=16" SIM_WIRING_4BIT, "",
	      DTS_WIRING_4BIT "rw-gpios = <&gpio 16 0>; readable;");
	report("char.readable", measure_repaint().to_glass);
	stop();

	start(SIM_WIRING_BACKPACK, DTS_EXPANDER, DTS_WIRING_BACKPACK);
	cost = measure_repaint();
	report("char.expander", cost.port_writes);
	report("char.expander-time", cost.to_glass);
	stop();

	if (!ours && modprobe_remove("hd44780"))
		die("cannot unload hd44780");
}
