// SPDX-License-Identifier: GPL-2.0
/* Writers on every interface at once, and the panel pulled from under them. */
/* vm: cpus=4 */

#include <pthread.h>
#include <stdatomic.h>

#include "lcd.h"

#define SIM_PANEL	SIM_WIRING_4BIT "backlight=5"
#define DTS_PANEL	DTS_WIRING_4BIT "backlight-gpios = <&gpio 5 0>;"			\
			"refresh-interval-ms = <100>;"

/* A thread that writes its two values to a file by turns. */
struct writer {
	const char *path;
	const char *values[2];
	pthread_t thread;
	atomic_uint successes;
};

static struct writer writers[] = {
	{ .path = LCD0 "row0", .values = { "aaaaaaaaaaaaaaaaaaaa", "AAAAAAAAAAAAAAAAAAAA" } },
	{ .path = LCD0 "row1", .values = { "bbbbbbbbbbbbbbbbbbbb", "BBBBBBBBBBBBBBBBBBBB" } },
	{ .path = "/dev/lcd", .values = { "\e[Lx0y2;ccc\e[L-", "\e[Lx0y2;ää°\e[L+" } },
	{ .path = LCD0 "glyph0", .values = { "\n", HEART } },
	{ .path = LCD0 "cursor", .values = { "blink 3 3", "off" } },
	{ .path = LCD0 "refresh_interval_ms", .values = { "0", "100" } },
	{ .path = LCD0 "sync", .values = { "1", "1" } },
	{ .path = LCD0 "device/light/brightness", .values = { "0", "1" } },
};

static atomic_bool stopping;

/* The file stays open until it fails, so /dev/lcd is never closed. */
static void *write_by_turns(void *data)
{
	struct writer *writer = data;
	int fd = -1, i;

	while (!stopping) {
		for (i = 0; i < 2; i++) {
			if (fd < 0)
				fd = open(writer->path, O_WRONLY);
			if (write(fd, writer->values[i], strlen(writer->values[i])) > 0) {
				writer->successes++;
			} else {
				close(fd);
				fd = -1;
			}
			usleep(2000);
		}
	}
	close(fd);
	return NULL;
}

static void start_writers(void)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(writers); i++)
		pthread_create(&writers[i].thread, NULL, write_by_turns, &writers[i]);
}

static void stop_writers(void)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(writers); i++) {
		unsigned int enough = writers[i].successes + 4;

		if (!wait_until(writers[i].successes >= enough, 60000))
			die("%s takes no writes", writers[i].path);
	}
	stopping = true;
	for (i = 0; i < ARRAY_SIZE(writers); i++)
		pthread_join(writers[i].thread, NULL);
}

#define LAST_VALUES "AAAAAAAAAAAAAAAAAAAA\nBBBBBBBBBBBBBBBBBBBB\n{E1}{E1}{DF}"

static bool whole(const char *row)
{
	return strspn(row, strf("%c", row[0])) == 20;
}

TEST_F_TIMEOUT(lcd, each_row_stays_whole, 600)
{
	unsigned int i;

	attach_wired(20, 4, SIM_PANEL, DTS_PANEL);
	start_writers();
	for (i = 0; i < fuzz_count(300); i++) {
		char *text = file_read(LCD0 "text");

		ASSERT_TRUE(whole(text) && whole(text + 21));
		ASSERT_EQ(NULL, strpbrk(sim_row("lcd", 0), "bBc{"));
		ASSERT_EQ(NULL, strpbrk(sim_row("lcd", 1), "aAc{"));
		sleep_ms(2);
	}
	stop_writers();
	EXPECT_STREQ(LAST_VALUES, glass());
}

TEST_F_TIMEOUT(lcd, any_order_of_comings_and_goings, LONG_TEST)
{
	int overlay = attach_wired(20, 4, SIM_PANEL, DTS_PANEL);
	struct prng prng = { fuzz_seed() };
	unsigned int step;

	start_writers();
	for (step = 0; step < 30 * fuzz_rounds(); step++) {
		switch (prng_below(&prng, 8)) {
		case 0:
		case 1:
			file_write(DRIVER "unbind", "lcd");
			file_write(DRIVER "bind", "lcd");
			break;
		case 2:
			file_write(DRIVER "unbind", "lcd");
			break;
		case 3:
			ASSERT_EQ(0, overlay_remove(overlay));
			overlay = add_node("lcd", 20, 4, DTS_PANEL);
			break;
		case 4:
			run("rmmod hd44780-gpio");
			modprobe("hd44780-gpio");
			break;
		case 5:
			if (step % 2)
				suspend();
			break;
		default:
			file_write(LCD0 "reset", "1");
		}
		sleep_ms(prng_below(&prng, 30));
	}
	file_write(DRIVER "bind", "lcd");
	stop_writers();
	EXPECT_STREQ(LAST_VALUES, glass());
}

TEST_HARNESS_MAIN
