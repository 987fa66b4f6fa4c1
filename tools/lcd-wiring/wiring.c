// SPDX-License-Identifier: GPL-2.0
/* The overlays' parameters and defaults. A test holds these tables against overlays/. */

#include <limits.h>
#include <stddef.h>
#include <string.h>

#include "../common/util.h"
#include "wiring.h"

#define CHARACTER	(OVERLAY_4BIT | OVERLAY_8BIT | OVERLAY_BACKPACK)
#define EIGHT_BITS	(OVERLAY_8BIT | OVERLAY_GRAPHIC)
#define ALL		(CHARACTER | OVERLAY_GRAPHIC)

#define SEPARATORS	",: \t\r\n"

static const struct {
	const char *name, *node, *defaults[2];
} overlays[] = {
	{ "hd44780-gpio", "char-lcd", {
		"pin_d4=6,pin_d5=13,pin_d6=19,pin_d7=26,pin_en=21,pin_rs=20" } },
	{ "hd44780-gpio-8bit", "char-lcd-8bit", {
		"pin_d0=18,pin_d1=5,pin_d2=12,pin_d3=16",
		"pin_d4=6,pin_d5=13,pin_d6=19,pin_d7=26,pin_en=21,pin_rs=20" } },
	{ "hd44780-pcf8574", "char-lcd-i2c", {
		"pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7,pin_en=2,pin_rs=0,pin_rw=1,pin_bl=3" } },
	{ "ks0108-gpio", "graphic-lcd", {
		"pin_d0=4,pin_d1=17,pin_d2=27,pin_d3=22,pin_d4=10,pin_d5=9,pin_d6=11,pin_d7=25",
		"pin_en=24,pin_rs=23,pin_cs1=8,pin_cs2=7,cs_active_low,reset_active_low" } },
};

static const struct {
	const char *name, *pin, *polarity;
	unsigned int overlays;
} signals[SIGNALS] = {
	{ "E", "pin_en", "en_active_low", ALL },
	{ "E2", "pin_en2", "en_active_low", CHARACTER },
	{ "R/W", "pin_rw", "rw_active_low", ALL },
	{ "RS", "pin_rs", "rs_active_low", ALL },
	{ "DB0", "pin_d0", "data_active_low", EIGHT_BITS },
	{ "DB1", "pin_d1", "data_active_low", EIGHT_BITS },
	{ "DB2", "pin_d2", "data_active_low", EIGHT_BITS },
	{ "DB3", "pin_d3", "data_active_low", EIGHT_BITS },
	{ "DB4", "pin_d4", "data_active_low", ALL },
	{ "DB5", "pin_d5", "data_active_low", ALL },
	{ "DB6", "pin_d6", "data_active_low", ALL },
	{ "DB7", "pin_d7", "data_active_low", ALL },
	{ "CS1", "pin_cs1", "cs_active_low", OVERLAY_GRAPHIC },
	{ "CS2", "pin_cs2", "cs_active_low", OVERLAY_GRAPHIC },
	{ "CS3", "pin_cs3", "cs_active_low", OVERLAY_GRAPHIC },
	{ "CS4", "pin_cs4", "cs_active_low", OVERLAY_GRAPHIC },
	{ "Reset", "pin_reset", "reset_active_low", OVERLAY_GRAPHIC },
	{ "Backlight", "pin_bl", "bl_active_low", ALL },
	{ "Power", "pin_vdd", "vdd_active_low", ALL },
};

/* The wiring, and what only settles into it once every parameter has been seen. */
struct settings {
	struct wiring wiring;
	bool no_rw, no_bl;
	unsigned int lone_select, pwm_channel, map[MAX_CHIPS];
};

#define UNSET	UINT_MAX

struct effect {
	enum { KIND_NUMBER, KIND_FLAG, KIND_IGNORED } kind;
	size_t offset;
	unsigned int min, max;
};

#define NUMBER(field, min, max)	{ KIND_NUMBER, offsetof(struct settings, field), min, max }
#define FLAG(field)		{ KIND_FLAG, offsetof(struct settings, field), 0, 0 }
#define NO_BEARING		{ KIND_IGNORED, 0, 0, 0 }

static const struct {
	const char *name;
	unsigned int overlays;
	struct effect effect;
} parameters[] = {
	{ "id", ALL, NUMBER(wiring.id, 0, 7) },
	{ "readable", ALL, FLAG(wiring.readable) },
	{ "pwm_bl", ALL, NUMBER(pwm_channel, 0, 255) },
	{ "pwm_period_ns", ALL, NO_BEARING },
	{ "pwm_inverted", ALL, NO_BEARING },
	{ "refresh_interval_ms", ALL, NO_BEARING },
	{ "display_width", CHARACTER, NUMBER(wiring.columns, 1, 40) },
	{ "display_height", CHARACTER, NUMBER(wiring.rows, 1, 4) },
	{ "internal_buffer_width", CHARACTER, NUMBER(wiring.buffer_width, 1, 40) },
	{ "split_row", CHARACTER, FLAG(wiring.split_row) },
	{ "clock_frequency", CHARACTER, NUMBER(wiring.clock_hz, 10000, 10000000) },
	{ "character_rom", CHARACTER, NO_BEARING },
	{ "addr", OVERLAY_BACKPACK, NUMBER(wiring.address, 0x03, 0x77) },
	{ "i2c-path", OVERLAY_BACKPACK, NO_BEARING },
	{ "no_rw", OVERLAY_BACKPACK, FLAG(no_rw) },
	{ "no_bl", OVERLAY_BACKPACK, FLAG(no_bl) },
	{ "pin_cs", OVERLAY_GRAPHIC, NUMBER(lone_select, 0, 9999) },
	{ "cs_map1", OVERLAY_GRAPHIC, NUMBER(map[0], 0, 15) },
	{ "cs_map2", OVERLAY_GRAPHIC, NUMBER(map[1], 0, 15) },
	{ "cs_map3", OVERLAY_GRAPHIC, NUMBER(map[2], 0, 15) },
	{ "cs_map4", OVERLAY_GRAPHIC, NUMBER(map[3], 0, 15) },
	{ "busy_time_ns", OVERLAY_GRAPHIC, NUMBER(wiring.busy_ns, 0, 1000000) },
	{ "rotation", OVERLAY_GRAPHIC, NO_BEARING },
	{ "invert", OVERLAY_GRAPHIC, NO_BEARING },
	{ "width_mm", OVERLAY_GRAPHIC, NO_BEARING },
	{ "height_mm", OVERLAY_GRAPHIC, NO_BEARING },
};

const char *signal_name(enum signal signal)
{
	return signals[signal].name;
}

static bool parse_flag(const char *name, const char *value)
{
	return !value || parse_choice(name, value, "off|on|no|yes|n|y|false|true|0|1") % 2;
}

static bool set_signal(struct wiring *wiring, const char *name, const char *value)
{
	bool known = false;

	for (enum signal signal = 0; signal < SIGNALS; signal++) {
		struct wire *wire = &wiring->wires[signal];

		if (!(signals[signal].overlays & wiring->overlay))
			continue;
		if (!strcmp(name, signals[signal].pin)) {
			wire->line = parse_number(name, value ?: "", 0,
						  on_expander(wiring, signal) ? 7 : 9999);
			wire->present = true;
			known = true;
		} else if (!strcmp(name, signals[signal].polarity)) {
			wire->active_low = parse_flag(name, value);
			known = true;
		}
	}
	return known;
}

static void set(struct settings *settings, char *word)
{
	const char *name = strsep(&word, "="), *value = word;

	if (set_signal(&settings->wiring, name, value))
		return;

	for (size_t i = 0; i < ARRAY_SIZE(parameters); i++) {
		const struct effect *effect = &parameters[i].effect;
		void *field = (char *)settings + effect->offset;

		if (strcmp(name, parameters[i].name) ||
		    !(parameters[i].overlays & settings->wiring.overlay))
			continue;
		if (effect->kind == KIND_NUMBER)
			*(unsigned int *)field = parse_number(name, value ?: "", effect->min,
							      effect->max);
		else if (effect->kind == KIND_FLAG)
			*(bool *)field = parse_flag(name, value);
		return;
	}
	usage_error("%s has no parameter '%s'", settings->wiring.overlay_name, name);
}

static void choose_overlay(struct settings *settings, const char *name)
{
	char *defaults, *rest;
	size_t i = 0;

	while (strcmp(name, overlays[i].name))
		if (++i == ARRAY_SIZE(overlays))
			usage_error("unknown overlay '%s'", name);

	settings->wiring.overlay = 1 << i;
	settings->wiring.overlay_name = overlays[i].name;
	settings->wiring.node = overlays[i].node;

	defaults = format("%s,%s", overlays[i].defaults[0], overlays[i].defaults[1] ?: "");
	for (rest = defaults; rest && *rest; )
		set(settings, strsep(&rest, ","));
	free(defaults);
}

static void settle_selects(struct settings *settings)
{
	struct wiring *wiring = &settings->wiring;
	struct wire *selects = &wiring->wires[SIGNAL_CS1];
	unsigned int lines = 0, mapped = 0;

	if (settings->lone_select != UNSET) {
		if (selects[2].present || selects[3].present)
			usage_error("pin_cs, a lone select, excludes pin_cs3 and pin_cs4");
		selects[0].line = settings->lone_select;
		selects[1].present = false;
	}
	if (selects[3].present && !selects[2].present)
		usage_error("pin_cs4 needs pin_cs3");

	for (unsigned int chip = 0; chip < MAX_CHIPS; chip++) {
		lines += selects[chip].present;
		if (settings->map[chip] != UNSET)
			mapped = chip + 1;
	}

	/* In an overlay, a gap in the map is a zero. */
	wiring->chips = mapped ?: lines;
	for (unsigned int chip = 0; chip < wiring->chips; chip++) {
		unsigned int value = settings->map[chip] == UNSET ? 0 : settings->map[chip];

		if (value >> lines)
			usage_error("cs_map%u is %u, which %u selects cannot express",
				    chip + 1, value, lines);
		wiring->selects[chip] = mapped ? value : 1U << chip;
	}
}

static void check_size(const struct wiring *wiring)
{
	bool two = wiring->wires[SIGNAL_E2].present;

	if (wiring->split_row && (wiring->rows != 1 || wiring->columns % 2))
		usage_error("split_row needs display_height=1 and an even display_width");
	if (two && wiring->rows != 4)
		usage_error("pin_en2 needs display_height=4");
	if (!two && wiring->rows > 2 && wiring->columns > 20)
		usage_error("a %ux%u panel has two controllers, so it needs pin_en2",
			    wiring->columns, wiring->rows);
}

static void check_lines(const struct wiring *wiring)
{
	if (wiring->readable && !wiring->wires[SIGNAL_RW].present)
		usage_error("readable needs pin_rw");

	for_each_wire(wiring) {
		unsigned int line = wiring->wires[signal].line;

		for (enum signal other = 0; other < signal; other++)
			if (wiring->wires[other].present && wiring->wires[other].line == line &&
			    on_expander(wiring, other) == on_expander(wiring, signal))
				usage_error("%s and %s are both %u, as given or by default",
					    signals[other].pin, signals[signal].pin, line);
	}
}

static char *without(char *word, const char *prefix)
{
	return word + (strncmp(word, prefix, strlen(prefix)) ? 0 : strlen(prefix));
}

void wiring_parse(struct wiring *wiring, char **words)
{
	struct settings settings = {
		.wiring = { .address = 0x27, .columns = 16, .rows = 2, .clock_hz = 190000,
			    .busy_ns = 12000 },
		.lone_select = UNSET,
		.pwm_channel = UNSET,
		.map = { UNSET, UNSET, UNSET, UNSET },
	};
	struct wire *wires = settings.wiring.wires;

	for (; *words; words++) {
		char *word = strtok(*words, SEPARATORS);

		for (; word; word = strtok(NULL, SEPARATORS)) {
			if (settings.wiring.overlay)
				set(&settings, without(word, "dtparam="));
			else
				choose_overlay(&settings, without(word, "dtoverlay="));
		}
	}
	if (!settings.wiring.overlay)
		usage_error("an overlay's name is missing, such as hd44780-gpio");

	settings.wiring.pwm_light = settings.pwm_channel != UNSET;
	if (settings.no_rw)
		wires[SIGNAL_RW].present = false;
	if (settings.no_bl ||
	    (settings.wiring.pwm_light && settings.wiring.overlay == OVERLAY_BACKPACK))
		wires[SIGNAL_BACKLIGHT].present = false;

	if (settings.wiring.overlay == OVERLAY_GRAPHIC)
		settle_selects(&settings);
	else
		check_size(&settings.wiring);
	check_lines(&settings.wiring);
	*wiring = settings.wiring;
}
