// SPDX-License-Identifier: GPL-2.0
/* The five reference panels, each through a shipped overlay that comes and goes at run time. */
#include <fcntl.h>
#include <sys/mman.h>

#include <kselftest_harness.h>

#include "board.h"

FIXTURE(character) {};

FIXTURE_VARIANT(character) {
	const char *panel;
	const char *overlay;
	const char *text;
	const char *glass;
};

FIXTURE_VARIANT_ADD(character, bolymin_bc0802b) {
	"model=ks0066 size=8x2", "/overlays/reference/8x2.dtbo",
	"BC0802B!\n21.5°C ä", "BC0802B!\n21.5{DF}C {E1}",
};

FIXTURE_VARIANT_ADD(character, bolymin_bc1602k) {
	"model=ks0066 size=16x2", "/overlays/hd44780-gpio.dtbo",
	"Bolymin BC1602K!\n0123456789abcdef", "Bolymin BC1602K!\n0123456789abcdef",
};

FIXTURE_VARIANT_ADD(character, bolymin_bc1602k_8bit) {
	"model=ks0066 size=16x2 data=18,5,12,16,6,13,19,26", "/overlays/hd44780-gpio-8bit.dtbo",
	"Bolymin BC1602K!\non eight lines", "Bolymin BC1602K!\non eight lines",
};

FIXTURE_VARIANT_ADD(character, bolymin_bc1602k_backpack) {
	"model=ks0066 size=16x2" SIM_WIRING_BACKPACK, "/overlays/hd44780-pcf8574.dtbo",
	"Bolymin BC1602K!\non a backpack", "Bolymin BC1602K!\non a backpack",
};

/* These two have negative glass, which cannot be read without the light. */
FIXTURE_VARIANT_ADD(character, bolymin_bc2002a) {
	"model=st7066u size=20x2 backlight=18", "/overlays/reference/20x2-lit.dtbo",
	"Bolymin BC2002A 20x2\nST7066U at 190 kHz..", "Bolymin BC2002A 20x2\nST7066U at 190 kHz..",
};

FIXTURE_VARIANT_ADD(character, bocen_bb0802) {
	"model=aip31066 size=8x2 backlight=18", "/overlays/reference/8x2-lit.dtbo",
	"BB0802-2\nAIP31066", "BB0802-2\nAIP31066",
};

FIXTURE_SETUP(character)
{
	board_setup();
	modprobe("gpio-pcf857x");
	modprobe("hd44780-gpio");
	sim_plug("lcd", SIM_WIRING_4BIT "%s", variant->panel);
}

FIXTURE_TEARDOWN(character)
{
	EXPECT_EQ(0, board_teardown());
}

TEST_F(character, shows_text)
{
	/* The second time, the controller is as the first left it. */
	for (int round = 0; round < 2; round++) {
		int overlay = overlay_file(variant->overlay);

		ASSERT_TRUE(wait_until(!file_write("/sys/class/hd44780/lcd0/sync", "1"), 5000));
		EXPECT_STRNE(variant->glass, sim_text("lcd"));

		ASSERT_EQ(0, file_write("/dev/lcd", "\f%s", variant->text));
		ASSERT_EQ(0, file_write("/sys/class/hd44780/lcd0/sync", "1"));
		EXPECT_STREQ(variant->glass, sim_text("lcd"));
		EXPECT_EQ(100, sim_look("lcd").backlight);

		ASSERT_EQ(0, overlay_remove(overlay));
		EXPECT_FALSE(file_exists("/sys/class/hd44780/lcd0"));
	}
	EXPECT_EQ(0, sim_counters("lcd").garbage_shown);
}

FIXTURE(bolymin_128x64) {};

FIXTURE_SETUP(bolymin_128x64)
{
	board_setup();
	modprobe("vfb vfb_enable=1");
	modprobe("ks0108-gpio");
	sim_plug("glcd", "model=ks0108 size=128x64 data=4,17,27,22,10,9,11,25 rs=23 e=24 cs=!8,!7");
}

FIXTURE_TEARDOWN(bolymin_128x64)
{
	EXPECT_EQ(0, board_teardown());
}

TEST_F(bolymin_128x64, shows_a_picture)
{
	static uint32_t frame[64][128];
	struct prng prng = { 1 };

	/* First by write(), and then through a mapping. */
	for (int round = 0; round < 2; round++) {
		int overlay = overlay_file("/overlays/ks0108-gpio.dtbo");
		int fb = open("/dev/fb1", O_RDWR), wrong = 0;
		struct sim_snapshot seen;

		for (int y = 0; y < 64; y++)
			for (int x = 0; x < 128; x++)
				frame[y][x] = prng_below(&prng, 2) ? 0xffffff : 0;

		if (round) {
			void *pixels = mmap(NULL, sizeof(frame), PROT_WRITE, MAP_SHARED, fb, 0);

			ASSERT_NE(MAP_FAILED, pixels);
			memcpy(pixels, frame, sizeof(frame));
			munmap(pixels, sizeof(frame));
		} else {
			ASSERT_EQ(sizeof(frame), write(fb, frame, sizeof(frame)));
		}
		close(fb);

		/* With no sync: a program need do nothing more. */
		sleep_ms(3000);
		seen = sim_look("glcd");
		for (int y = 0; y < 64; y++)
			for (int x = 0; x < 128; x++)
				wrong += sim_dot(&seen, x, y) != !!frame[y][x];
		EXPECT_EQ(0, wrong);

		ASSERT_EQ(0, overlay_remove(overlay));
		EXPECT_FALSE(file_exists("/dev/fb1"));
	}
	EXPECT_EQ(0, sim_counters("glcd").garbage_shown);
}

TEST_HARNESS_MAIN
