// SPDX-License-Identifier: GPL-2.0
/* A 128x64 graphic panel, through /dev/fb1 in each driver's own pixel format. */
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#include "bench.h"

#define WIDTH	128
#define HEIGHT	64
#define FRAMES	8
#define REFRESH	GRAPHIC_SYSFS "refresh_interval_ms"

static int fb;
static uint8_t *mapping;
static size_t pixel_size, row_size, frame_size;

/* Noise, of which each frame is a window. */
static uint8_t film[(FRAMES * HEIGHT + 8) * WIDTH * 4];
static const uint8_t *shown;

static uint8_t *frame(int index)
{
	return film + index % FRAMES * frame_size;
}

static void compose(void)
{
	struct prng prng = { 1 };

	pixel_size = ours ? 4 : 2;
	row_size = WIDTH * pixel_size;
	frame_size = HEIGHT * row_size;
	for (size_t at = 0; at < sizeof(film); at += pixel_size)
		memset(film + at, prng_below(&prng, 2) ? 0xff : 0, pixel_size);
}

static void show(const uint8_t *pixels)
{
	if (pwrite(fb, pixels, frame_size, 0) != (ssize_t)frame_size)
		die("cannot write to /dev/fb1: %m");
	shown = pixels;
}

/* Mainline's picture is known to be wrong on a chip with a busy time. */
static struct cost checked(struct cost cost)
{
	struct sim_snapshot seen = sim_look(PANEL);

	for (int y = 0; y < HEIGHT && ours; y++)
		for (int x = 0; x < WIDTH; x++)
			if (sim_dot(&seen, x, y) != !!shown[y * row_size + x * pixel_size])
				die("the dot at %d,%d is wrong", x, y);
	return cost;
}

static void write_noise(int round)
{
	show(frame(round + 1));
}

static void store_noise(int round)
{
	shown = frame(round);
	memcpy(mapping, shown, frame_size);
}

static void show_first(int round)
{
	show(frame(0));
}

/* Each in a page and column of its own, so that both addresses must be set. */
static void change_one_dot(int round)
{
	uint8_t *pixel = frame(0) + (3 + 11 * round) * row_size + (9 + 23 * round) * pixel_size;

	memset(pixel, ~*pixel, pixel_size);
	show(frame(0));
}

static void scroll_up(int round)
{
	show(frame(0) + 8 * row_size);
}

static void write_and_wait(int round)
{
	write_noise(round);
	if (file_write(GRAPHIC_SYSFS "sync", "1"))
		die("cannot sync");
}

#define VIDEO_MS	400

static void play(int frames_per_second)
{
	uint64_t next = now_ns();

	for (int i = 0; i < frames_per_second * VIDEO_MS / 1000; i++) {
		write_noise(i);
		next += 1000000000 / frames_per_second;
		clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME,
				&(struct timespec){ next / 1000000000, next % 1000000000 }, NULL);
	}
}

static void measure_video(double writes_per_frame)
{
	struct cost cost;

	show_first(0);
	settle();
	cost = checked(measure_once(play, 25));
	report("graphic.video-rate", cost.writes / writes_per_frame * 1000 / VIDEO_MS);
	report("graphic.video-cpu", cost.cpu * 100 / VIDEO_MS);

	cost = checked(measure_once(play, 250));
	report("graphic.top-rate", cost.writes / writes_per_frame * 1000 / cost.to_glass);
	report("graphic.top-cpu", cost.cpu * 100 / cost.to_glass);
}

static const char *node(void)
{
	return strf("&{/} { glcd { %s }; };", ours ? OUR_128X64 : MAINLINE_FBTFT);
}

static void probe_and_draw(int round)
{
	overlay_dts("%s", node());
	wait_until(file_exists("/dev/fb1"), 1000);
	fb = open("/dev/fb1", O_RDWR);
	if (fb < 0)
		die("cannot open /dev/fb1: %m");
	show_first(0);
}

/* The console takes fb0, and is then sent away so that its cursor wakes nobody. */
void load_graphic_driver(void)
{
	modprobe("vfb vfb_enable=1");
	file_write("/sys/class/vtconsole/vtcon1/bind", "0");
	modprobe(ours ? "ks0108-gpio" : "fb_agm1264k-fl");
}

void bench_graphic(void)
{
	struct cost noise;

	compose();
	load_graphic_driver();
	overlay_compile("%s", node());
	sim_plug(PANEL, "model=ks0108 size=128x64 busy=12000 %s",
		 ours ? SIM_WIRING_KS0108 : SIM_WIRING_FBTFT);
	report("graphic.first-picture", checked(measure_once(probe_and_draw, 0)).to_glass);

	noise = checked(measure((struct change){ .make = write_noise }));
	report("graphic.bus", noise.bus);
	report("graphic.lost", noise.lost);
	report("graphic.write", noise.to_glass);

	mapping = mmap(NULL, frame_size, PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);
	if (mapping == MAP_FAILED)
		die("cannot map /dev/fb1: %m");
	report("graphic.mmap", checked(measure((struct change){ .make = store_noise })).to_glass);
	munmap(mapping, frame_size);

	show_first(0);
	settle();
	report("graphic.dot", checked(measure((struct change){ .make = change_one_dot })).cycles);
	report("graphic.scroll", checked(measure((struct change){ show_first, scroll_up })).cycles);

	measure_video(noise.writes);
	if (ours) {
		show_first(0);
		settle();
		report("graphic.tenfold", measure_tenfold(write_and_wait, 2, REFRESH, false));
	}

	measure_starvation("graphic.starved", write_noise);
	close(fb);
	measure_idle("graphic", REFRESH);
}
