/* SPDX-License-Identifier: GPL-2.0 */
/* The benchmark's guest half. It prints figures, and run.py makes tables of them. */
#ifndef BENCH_H
#define BENCH_H

#include "board.h"
#include "mainline.h"

#define PANEL		"panel"
#define MINUTE_MS	60000

/* Whether our driver is being measured, or mainline's. */
extern bool ours;

/* A board, and what is measured on it. Each scene can be played alone. */
struct scene {
	const char *name;
	void (*play)(void);
	const char *panel;	/* words for sim_plug() */
	const char *node;	/* its properties, but for the compatible and size */
	const char *expander;	/* the DTS of what it is wired to */
	const char *compatible;	/* where the usual one does not serve */
	const char *habits, *i2c;
	unsigned int settle_ms;	/* where the usual time is too short */
	bool ours_only;
};

extern const struct scene *scene;

/* What it took to bring one change to the glass. Times are in milliseconds. */
struct cost {
	double blocked;		/* until the program had made the change */
	double to_glass;	/* from the same start to the end of the last write cycle */
	double to_first;	/* and to the start of the first */
	double bus;		/* from the first cycle to the last write */
	double cpu;		/* for which the CPU was not idle */
	double held;		/* the longest transfer on the I2C bus */
	double cycles, writes, lost, clears;
};

struct change {
	void (*prepare)(int round);	/* not measured; may be NULL */
	void (*make)(int round);
};

/* measure.c */
void report(const char *name, double value);
struct cost measure_once(void (*make)(int round), int round);
struct cost measure(struct change change);
void measure_idle(const char *refresh_file);
void measure_stall(void (*make)(int round));
double measure_tenfold(void (*step)(int round), int steps, const char *refresh_file, bool cpu);
void settle(void);
void finish_panel(void);

/* char.c, graphic.c, memory.c, status.c, emulate.c */
extern const struct scene char_scenes[], graphic_scenes[], memory_scenes[], status_scenes[];
extern const struct scene emulate_scenes[];

#define SIZE_20X4	"display-width-chars = <20>; display-height-chars = <4>;"
#define OUR_128X64	"compatible = \"samsung,ks0108\";"
#define READABLE	"rw-gpios = <&gpio 16 0>; readable;"

#define CHAR_SYSFS	"/sys/class/hd44780/lcd0/"
#define GRAPHIC_SYSFS	"/sys/class/graphics/fb1/device/"

void load_graphic_driver(void);

#endif
