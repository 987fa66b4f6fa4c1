// SPDX-License-Identifier: GPL-2.0
/* The panels, and the ways of wiring and mounting them, that a node can describe. */

#include <sys/mman.h>

#include "card.h"
#include "kselftest_harness.h"

FIXTURE(wiring) {};

FIXTURE_SETUP(wiring)
{
	rig_setup();
}

FIXTURE_TEARDOWN(wiring)
{
	EXPECT_EQ(0, board_teardown());
}

static const struct {
	const char *sim, *dts;
	unsigned int chips;
	bool decoded;
} panels[] = {
	{ "", "", 2, false },
	{ "cs=42,43", "cs-gpios = <&gpio 42 0>, <&gpio 43 0>;", 2, false },
	{ "cs=!43,!42", "cs-gpios = <&gpio 43 1>, <&gpio 42 1>;", 2, false },
	{ "size=64x64 cs=!42", "cs-gpios = <&gpio 42 1>;", 1, false },
	{ "size=192x64 cs=!42,!43,!44",
	  "cs-gpios = <&gpio 42 1>, <&gpio 43 1>, <&gpio 44 1>;", 3, false },
	{ "size=256x64 cs=42,43,44,45",
	  "cs-gpios = <&gpio 42 0>, <&gpio 43 0>, <&gpio 44 0>, <&gpio 45 0>;", 4, false },
	{ "size=192x64 cs=42,43 cs-map=0,2,1",
	  "cs-gpios = <&gpio 42 0>, <&gpio 43 0>; cs-map = <0 2 1>;", 3, true },
	{ "size=256x64 cs=42,43 cs-map=0,1,2,3" SIM_RW,
	  "cs-gpios = <&gpio 42 0>, <&gpio 43 0>; cs-map = <0 1 2 3>;" DTS_READABLE, 4, true },
	{ SIM_RW SIM_RESET, DTS_RW DTS_RESET, 2, false },
	{ SIM_RW SIM_RESET, DTS_READABLE DTS_RESET, 2, false },
	{ "busy=28000", "busy-time-ns = <28000>;", 2, false },
};

TEST_F(wiring, every_kind_of_panel)
{
	struct picture noise = picture_noise(1), full = picture_inverse(&blank);
	unsigned int i;
	struct rig rig;

	for (i = 0; i < ARRAY_SIZE(panels); i++) {
		TH_LOG("%s", panels[i].dts);
		rig = rig_start(panels[i].sim, panels[i].dts);
		EXPECT_EQ(64 * panels[i].chips, rig.width);

		/* Equal bytes go to all the chips at once, if the selects can do that. */
		ASSERT_EQ(0, rig_show(&rig, &full));
		EXPECT_TRUE(rig_shows(&rig, &full));
		EXPECT_EQ((512 + 8 + 1) * (panels[i].decoded ? panels[i].chips : 1),
			  sim_counters("gfx").writes);

		ASSERT_EQ(0, rig_show(&rig, &noise));
		EXPECT_TRUE(rig_shows(&rig, &noise));
		EXPECT_EQ(!!strstr(panels[i].dts, "readable"), !!sim_counters("gfx").rw_rises);
		ASSERT_EQ(0, board_teardown());
	}
}

TEST_F(wiring, reset_is_pulsed_before_the_first_instruction)
{
	struct picture noise = picture_noise(1);
	struct rig rig;

	/* The simulator objects to a short pulse, and to a cycle during one. */
	rig_plug(SIM_RESET);
	rig_node(DTS_RESET);
	ASSERT_TRUE(rig_find(&rig, "gfx"));
	ASSERT_EQ(0, rig_show(&rig, &noise));
	EXPECT_LE(1, sim_counters("gfx").resets);
	EXPECT_TRUE(sim_line(47).level);

	sim_zero("gfx");
	ASSERT_EQ(0, rig_set(&rig, "reset", "1"));
	EXPECT_EQ(1, sim_counters("gfx").resets);
	EXPECT_TRUE(rig_shows(&rig, &noise));
}

TEST_F(wiring, each_rotation)
{
	struct picture noise = picture_noise(1);
	unsigned int turn, x, y, at;
	uint32_t *pixels;
	struct card card;
	struct rig rig;

	for (turn = 90; turn < 360; turn += 90) {
		rig = rig_start("", strf("rotation = <%u>; width-mm = <60>; height-mm = <40>;",
					 turn));
		card = card_open(&rig);
		close(card.fd);
		EXPECT_STREQ(turn == 180 ? "128x64 60x40" : "64x128 40x60",
			     strf("%ux%u %ux%u", rig.width, rig.height, card.width_mm,
				  card.height_mm));

		/* At 90 degrees, the panel's right edge is on top. */
		pixels = rig_map(&rig);
		for (x = 0; x < 128; x++) {
			for (y = 0; y < 64; y++) {
				at = turn == 90 ? (127 - x) * 64 + y :
				     turn == 180 ? (63 - y) * 128 + 127 - x : x * 64 + 63 - y;
				pixels[at] = noise.column[x] >> y & 1 ? 0xffffff : 0;
			}
		}
		munmap(pixels, rig.size);
		ASSERT_EQ(0, rig_sync(&rig));
		EXPECT_TRUE(rig_shows(&rig, &noise));
		ASSERT_EQ(0, board_teardown());
	}
}

TEST_F(wiring, invert_from_the_start)
{
	struct picture full = picture_inverse(&blank);
	struct rig rig = rig_start("", "invert;");

	EXPECT_TRUE(rig_shows(&rig, &full));
	EXPECT_STREQ("1", file_read(rig_path(&rig, "invert")));
}

TEST_F(wiring, a_pwm_light_follows_blanking)
{
	struct rig rig;

	modprobe("pwm_bl");
	overlay_dts("&{/} { light: light { compatible = \"pwm-backlight\";"
		    "pwms = <&pwm 0 1000000 0>; brightness-levels = <0 40 100>;"
		    "default-brightness-level = <1>; }; };");
	rig = rig_start("backlight=pwm0", "backlight = <&light>;");
	EXPECT_EQ(40, sim_look("gfx").backlight);

	rig_blank(&rig, true);
	EXPECT_EQ(0, sim_look("gfx").backlight);
	rig_blank(&rig, false);
	EXPECT_EQ(40, sim_look("gfx").backlight);
}

TEST_F(wiring, two_panels_at_once)
{
	struct picture pictures[2] = { picture_noise(1), picture_noise(2) };
	struct rig rigs[2] = { rig_start(SIM_LIGHT, DTS_LIGHT) };
	void *maps[2];
	int i;

	sim_plug("other", "model=ks0108 size=192x64 data=0,1,2,3,4,5,6,7 rs=8 e=9 cs=10,11,12");
	overlay_node("other", "compatible = \"samsung,ks0108\";\n"
		     "data-gpios = <&gpio 0 0>, <&gpio 1 0>, <&gpio 2 0>, <&gpio 3 0>,\n"
		     "<&gpio 4 0>, <&gpio 5 0>, <&gpio 6 0>, <&gpio 7 0>;\n"
		     "rs-gpios = <&gpio 8 0>; enable-gpios = <&gpio 9 0>;\n"
		     "cs-gpios = <&gpio 10 0>, <&gpio 11 0>, <&gpio 12 0>;");
	ASSERT_TRUE(rig_find(&rigs[1], "other"));

	for (i = 0; i < 2; i++)
		maps[i] = rig_map(&rigs[i]);
	for (i = 0; i < 2; i++)
		picture_draw(&pictures[i], maps[i], rigs[i].width, 32, 4 * rigs[i].width);
	for (i = 0; i < 2; i++)
		EXPECT_TRUE(wait_until(rig_is(&rigs[i], &pictures[i]), 1000));

	rig_blank(&rigs[1], true);
	ASSERT_EQ(0, rig_sync(&rigs[1]));
	EXPECT_EQ(0, rig_chips_on(&rigs[1]));
	EXPECT_EQ(2, rig_chips_on(&rigs[0]));
	EXPECT_EQ(100, sim_look("gfx").backlight);
}

TEST_HARNESS_MAIN
