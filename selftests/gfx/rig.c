// SPDX-License-Identifier: GPL-2.0
/* A simulated graphic panel with ks0108-gpio bound to it, and pictures to show on it. */

#include <fcntl.h>
#include <glob.h>
#include <linux/fb.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "rig.h"

const struct picture blank;

void rig_setup(void)
{
	board_setup();
	modprobe("vfb vfb_enable=1");
	file_write("/sys/class/graphics/fbcon/cursor_blink", "0");
	modprobe("ks0108-gpio");
}

unsigned int rig_slowness(void)
{
	return file_exists("/sys/kernel/debug/kmemleak") ? 10 : 1;
}

unsigned int rig_rounds(unsigned int count, unsigned int few)
{
	return (rig_slowness() > 1 ? few : count) * fuzz_rounds();
}

void rig_plug(const char *sim)
{
	sim_plug("gfx", "model=ks0108 size=128x64" SIM_WIRING_KS0108 "%s", sim);
}

int rig_node(const char *dts)
{
	/* dtc merges the two, and the later of two properties wins. */
	return overlay_dts("/ { fragment@0 { target-path = \"/\"; __overlay__ { gfx {"
			   "compatible = \"samsung,ks0108\";" DTS_WIRING_KS0108 "}; }; }; };"
			   "/ { fragment@0 { __overlay__ { gfx { %s }; }; }; };", dts);
}

/* Turn the one match of @pattern into the path of the device of that name in @dir. */
static bool find_device(char path[32], const char *dir, const char *pattern)
{
	glob_t found;

	if (glob(pattern, 0, NULL, &found))
		return false;
	snprintf(path, 32, "%s%s", dir, strrchr(found.gl_pathv[0], '/'));
	globfree(&found);
	return true;
}

bool rig_find(struct rig *rig, const char *name)
{
	struct fb_var_screeninfo var;
	int fd;

	rig->name = name;
	if (!find_device(rig->fb, "/dev", rig_path(rig, "graphics/fb*")) ||
	    !find_device(rig->card, "/dev/dri", rig_path(rig, "drm/card*")))
		return false;

	fd = rig_open(rig->fb);
	if (ioctl(fd, FBIOGET_VSCREENINFO, &var))
		die("FBIOGET_VSCREENINFO: %m");
	close(fd);

	rig->width = var.xres;
	rig->height = var.yres;
	rig->bpp = var.bits_per_pixel;
	rig->size = var.xres * var.yres * var.bits_per_pixel / 8;
	return true;
}

struct rig rig_start(const char *sim, const char *dts)
{
	struct rig rig;

	rig_plug(sim);
	rig.overlay = rig_node(dts);
	if (!rig_find(&rig, "gfx") || rig_sync(&rig))
		die("the panel did not start:\n%s", klog_text());
	if (sim_counters("gfx").garbage_shown)
		die("power-on garbage was shown");
	sim_zero("gfx");
	return rig;
}

char *rig_path(const struct rig *rig, const char *file)
{
	return strf("/sys/bus/platform/devices/%s/%s", rig->name, file);
}

int rig_set(const struct rig *rig, const char *file, const char *value)
{
	return file_write(rig_path(rig, file), "%s", value);
}

int rig_sync(const struct rig *rig)
{
	return rig_set(rig, "sync", "1");
}

int rig_open(const char *path)
{
	int fd = open(path, O_RDWR | O_CLOEXEC);

	if (fd < 0)
		die("%s: %m", path);
	return fd;
}

void *rig_map(const struct rig *rig)
{
	int fd = rig_open(rig->fb);
	void *map = mmap(NULL, rig->size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);

	if (map == MAP_FAILED)
		die("mmap %s: %m", rig->fb);
	close(fd);
	return map;
}

void rig_blank(const struct rig *rig, bool off)
{
	int fd = rig_open(rig->fb);

	if (ioctl(fd, FBIOBLANK, off ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK))
		die("FBIOBLANK: %m");
	close(fd);
}

void rig_write(const struct rig *rig, const struct picture *picture)
{
	char pixels[rig->size];
	int err;

	picture_draw(picture, pixels, rig->width, rig->bpp, rig->width * rig->bpp / 8);
	err = file_write_bytes(rig->fb, pixels, rig->size);
	if (err)
		die("%s: %s", rig->fb, strerror(-err));
}

int rig_show(const struct rig *rig, const struct picture *picture)
{
	rig_write(rig, picture);
	return rig_sync(rig);
}

bool rig_is(const struct rig *rig, const struct picture *picture)
{
	struct sim_snapshot seen = sim_look(rig->name);

	return !memcmp(seen.glass.dots, picture->column, seen.width * sizeof(uint64_t));
}

bool rig_shows(const struct rig *rig, const struct picture *picture)
{
	struct sim_snapshot seen = sim_look(rig->name);
	unsigned int x;

	for (x = 0; x < seen.width; x++) {
		if (seen.glass.dots[x] != picture->column[x]) {
			printf("# column %u is %016llx, not %016llx\n", x, seen.glass.dots[x],
			       (unsigned long long)picture->column[x]);
			fflush(stdout);
			return false;
		}
	}
	return true;
}

unsigned int rig_chips_on(const struct rig *rig)
{
	struct sim_snapshot seen = sim_look(rig->name);
	unsigned int chip, on = 0;

	for (chip = 0; chip < seen.chips; chip++)
		on += seen.ks0108[chip].display_on;
	return on;
}

struct picture picture_noise(uint64_t seed)
{
	struct prng prng = { seed };
	struct picture picture;

	prng_fill(&prng, &picture, sizeof(picture));
	return picture;
}

struct picture picture_inverse(const struct picture *picture)
{
	struct picture inverse;
	unsigned int x;

	for (x = 0; x < SIM_MAX_CHIPS * SIM_CHIP_DOTS; x++)
		inverse.column[x] = ~picture->column[x];
	return inverse;
}

void picture_draw(const struct picture *picture, void *pixels, unsigned int width,
		  unsigned int bpp, unsigned int pitch)
{
	unsigned int x, y, bright;
	uint8_t *row = pixels;

	for (y = 0; y < 64; y++, row += pitch) {
		for (x = 0; x < width; x++) {
			bright = picture->column[x] >> y & 1;
			if (bpp == 32)
				((uint32_t *)row)[x] = bright * 0xffffff;
			else if (bpp == 16)
				((uint16_t *)row)[x] = bright * 0xffff;
			else
				row[x / 8] = row[x / 8] << 1 | bright;
		}
	}
}
