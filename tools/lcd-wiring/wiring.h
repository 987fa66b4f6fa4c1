/* SPDX-License-Identifier: GPL-2.0 */
/* How a panel is wired, as an overlay and its parameters say. */
#ifndef WIRING_WIRING_H
#define WIRING_WIRING_H

#include <stdbool.h>

/* In the order in which they are claimed: E first, so that no other change is latched. */
enum signal {
	SIGNAL_E, SIGNAL_E2, SIGNAL_RW, SIGNAL_RS,
	SIGNAL_DB0, SIGNAL_DB4 = SIGNAL_DB0 + 4, SIGNAL_DB7 = SIGNAL_DB0 + 7,
	SIGNAL_CS1, SIGNAL_CS2, SIGNAL_CS3, SIGNAL_CS4,
	SIGNAL_RESET, SIGNAL_BACKLIGHT, SIGNAL_VDD,
	SIGNALS
};

#define MAX_CHIPS	4

enum overlay {
	OVERLAY_4BIT = 1,
	OVERLAY_8BIT = 2,
	OVERLAY_BACKPACK = 4,
	OVERLAY_GRAPHIC = 8,
};

struct wire {
	bool present;
	bool active_low;
	unsigned int line;
};

struct wiring {
	enum overlay overlay;
	const char *overlay_name;
	const char *node;	/* in the devicetree, before its id */
	unsigned int id;
	struct wire wires[SIGNALS];
	bool readable;
	bool pwm_light;

	unsigned int address;	/* of a backpack */
	unsigned int columns, rows, buffer_width, clock_hz;
	bool split_row;

	unsigned int busy_ns;
	unsigned int chips;
	unsigned int selects[MAX_CHIPS];	/* which of CS1 to CS4 are active for each chip */
};

/* The first signal from @signal on that has a wire, or SIGNALS. */
static inline enum signal next_wire(const struct wiring *wiring, enum signal signal)
{
	while (signal < SIGNALS && !wiring->wires[signal].present)
		signal++;
	return signal;
}

/* The body sees each wired signal in turn as "signal". */
#define for_each_wire(wiring) \
	for (enum signal signal = 0; (signal = next_wire(wiring, signal)) < SIGNALS; signal++)

/* Read "[dtoverlay=]NAME[,PARAMETER[=VALUE]]..." from @words, changing them; or exit. */
void wiring_parse(struct wiring *wiring, char **words);

const char *signal_name(enum signal signal);

/* A backpack's power switch is on the Pi's header all the same. */
static inline bool on_expander(const struct wiring *wiring, enum signal signal)
{
	return wiring->overlay == OVERLAY_BACKPACK && signal != SIGNAL_VDD;
}

#endif
