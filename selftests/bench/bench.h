/* SPDX-License-Identifier: GPL-2.0 */
/* The benchmark's guest half. It prints figures, and run.py makes tables of them. */
#ifndef BENCH_H
#define BENCH_H

#include "board.h"
#include "mainline.h"

#define PANEL	"panel"

/* Whether our driver is being measured, or mainline's. */
extern bool ours;

/* What it took to bring one change to the glass. Times are in milliseconds. */
struct cost {
	double blocked;		/* until the program had made the change */
	double to_glass;	/* from the same start to the end of the last cycle */
	double bus;		/* from the first cycle to the last */
	double cpu;		/* for which the CPU was not idle */
	double cycles, writes, lost, port_writes, clears;
};

struct change {
	void (*prepare)(int round);	/* not measured; may be NULL */
	void (*make)(int round);
};

/* measure.c */
void report(const char *name, double value);
struct cost measure_once(void (*make)(int round), int round);
struct cost measure(struct change change);
void measure_idle(const char *name, const char *refresh_file);
void measure_starvation(const char *name, void (*make)(int round));
double measure_tenfold(void (*step)(int round), int steps, const char *refresh_file, bool cpu);
void settle(void);
void finish_panel(void);

/* char.c, graphic.c, memory.c */
void bench_char(void);
void bench_graphic(void);
void bench_memory(void);

#define OUR_20X4 \
	"compatible = \"hit,hd44780u\"; display-width-chars = <20>; display-height-chars = <4>;"
#define OUR_128X64	"compatible = \"samsung,ks0108\";" DTS_WIRING_KS0108

#define CHAR_SYSFS	"/sys/class/hd44780/lcd0/"
#define GRAPHIC_SYSFS	"/sys/class/graphics/fb1/device/"

void load_graphic_driver(void);

#endif
