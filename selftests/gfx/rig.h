/* SPDX-License-Identifier: GPL-2.0 */
/* A simulated graphic panel with ks0108-gpio bound to it, and pictures to show on it. */
#ifndef GFX_RIG_H
#define GFX_RIG_H

#include <stdbool.h>
#include <stdint.h>

#include "board.h"
#include "fuzz.h"

#define DRIVER_DIR	"/sys/bus/platform/drivers/ks0108-gpio"

/* Additions to SIM_WIRING_KS0108 and DTS_WIRING_KS0108. */
#define SIM_RW		" rw=46 "
#define DTS_RW		"rw-gpios = <&gpio 46 0>;"
#define DTS_READABLE	DTS_RW "readable;"
#define SIM_RESET	" reset=47 "
#define DTS_RESET	"reset-gpios = <&gpio 47 1>;"
#define SIM_LIGHT	" backlight=48 "
#define DTS_LIGHT	"backlight-gpios = <&gpio 48 0>;"
#define SIM_POWER	" power=49 "
#define DTS_POWER	"vdd-supply = <&vdd>;"
#define DTS_REGULATOR								\
	"&{/} { vdd: vdd { compatible = \"regulator-fixed\";"			\
	"regulator-name = \"vdd\"; gpio = <&gpio 49 0>; enable-active-high; }; };"

/* Timing that makes a frame cheap to emulate, for tests that send very many. */
#define SIM_QUICK	" busy=1000 "
#define DTS_QUICK	"busy-time-ns = <1000>;"

/* Half the panel, for the same reason. */
#define SIM_ONE_CHIP	" size=64x64 cs=!42 "
#define DTS_ONE_CHIP	"cs-gpios = <&gpio 42 1>;"

/* Bit y of column[x] is a bright pixel. */
struct picture {
	uint64_t column[SIM_MAX_CHIPS * SIM_CHIP_DOTS];
};

struct rig {
	const char *name;	/* of the simulated panel, the node and the device */
	int overlay;
	unsigned int width;	/* of the framebuffer, like the next three */
	unsigned int height;
	unsigned int bpp;
	unsigned int size;	/* in bytes */
	char fb[32];		/* /dev/fbN */
	char card[32];		/* /dev/dri/cardN */
};

extern const struct picture blank;

/* board_setup(), then load the driver. A dummy fb0 keeps the console off the panel. */
void rig_setup(void);

/* 10 on the kernel with sanitizers, else 1: about how many times slower all things are. */
unsigned int rig_slowness(void);

/* How often to repeat a seeded step: @count times FUZZ_ROUNDS, or @few on that kernel. */
unsigned int rig_rounds(unsigned int count, unsigned int few);

/* Plug the Bolymin panel as "gfx", with @sim's words added to its description. */
void rig_plug(const char *sim);

/* Add its node, with the properties in @dts added or replaced. Return the overlay. */
int rig_node(const char *dts);

/* Find the devices of the node @name. Return false if the driver made none. */
bool rig_find(struct rig *rig, const char *name);

/* All three, then wait for the first frame and zero the counters. */
struct rig rig_start(const char *sim, const char *dts);

/* The panel's sysfs files. rig_set() and rig_sync() return 0 or -errno. */
char *rig_path(const struct rig *rig, const char *file);
int rig_set(const struct rig *rig, const char *file, const char *value);
int rig_sync(const struct rig *rig);

int rig_open(const char *path);
void *rig_map(const struct rig *rig);

/* FBIOBLANK */
void rig_blank(const struct rig *rig, bool off);

/* Write a picture to the framebuffer. rig_show() then syncs, and returns that result. */
void rig_write(const struct rig *rig, const struct picture *picture);
int rig_show(const struct rig *rig, const struct picture *picture);

/* Compare with the glass. rig_shows() explains a difference; rig_is() says nothing. */
bool rig_is(const struct rig *rig, const struct picture *picture);
bool rig_shows(const struct rig *rig, const struct picture *picture);

/* How many of the chips have their display on. */
unsigned int rig_chips_on(const struct rig *rig);

struct picture picture_noise(uint64_t seed);
struct picture picture_inverse(const struct picture *picture);

/* Draw @width by 64 pixels of 1, 16 or 32 bits. */
void picture_draw(const struct picture *picture, void *pixels, unsigned int width,
		  unsigned int bpp, unsigned int pitch);

#endif
