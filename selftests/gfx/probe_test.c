// SPDX-License-Identifier: GPL-2.0
/* Bad input, chosen and random: devicetree properties and sysfs values. */

#include <errno.h>

#include "kselftest_harness.h"
#include "rig.h"

#define COMPLAINT "ks0108-gpio gfx: error -[A-Z0-9]+: "

FIXTURE(input)
{
	struct rig rig;
};

FIXTURE_SETUP(input)
{
	rig_setup();
}

FIXTURE_TEARDOWN(input)
{
	EXPECT_EQ(0, board_teardown());
}

TEST_F(input, a_wrong_node_gets_one_line)
{
	static const char * const cases[][2] = {
		{ "data-gpios = <&gpio 32 0>, <&gpio 33 0>, <&gpio 34 0>, <&gpio 35 0>;",
		  "data-gpios: has 4 lines, needs 8" },
		{ "/delete-property/ cs-gpios;", "cs-gpios: has 0 lines, needs 1 to 4" },
		{ "/delete-property/ rs-gpios;", "rs-gpios: has 0 lines" },
		{ "enable-gpios = <&gpio 41 0>, <&gpio 44 0>;", "enable-gpios: has 2 lines" },
		{ "reset-gpios = <&gpio 41 1>;", "reset-gpios: entry 0 is already in use" },
		{ "cs-map = <0 4>;", "cs-map: entry 1 is 4" },
		{ "cs-map = <1 1>;", "cs-map: entry 1 is 1" },
		{ "cs-map = <0 1 2 3 0>;", "cs-map: needs 1 to 4 cells" },
		{ "readable;", "readable: needs rw-gpios" },
		{ "busy-time-ns = <999>;", "busy-time-ns: needs .* 1000 to 1000000" },
		{ "busy-time-ns = <1000001>;", "busy-time-ns: needs" },
		{ "rotation = <45>;", "rotation: needs 0, 90, 180 or 270" },
		{ "rotation = <360>;", "rotation: needs" },
		{ "rotation = <90 90>;", "rotation: needs" },
		{ "width-mm = <0>;", "width-mm: needs" },
		{ "height-mm;", "height-mm: needs" },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		klog_mark();
		self->rig.overlay = rig_node(cases[i][0]);
		EXPECT_FALSE(rig_find(&self->rig, "gfx"));
		EXPECT_EQ(1, klog_count(COMPLAINT));
		EXPECT_EQ(1, klog_count(strf(COMPLAINT "%s", cases[i][1])))
			TH_LOG("%s gave %s", cases[i][0], klog_text());
		ASSERT_EQ(0, overlay_remove(self->rig.overlay));
	}
}

TEST_F(input, a_pin_that_another_driver_owns)
{
	struct picture noise = picture_noise(1);

	modprobe("gpio_backlight");
	overlay_node("owner", "compatible = \"gpio-backlight\"; gpios = <&gpio 43 0>;");
	rig_plug("");
	rig_node("");
	EXPECT_EQ(1, klog_count(COMPLAINT "cs-gpios: entry 1 is already in use"));

	ASSERT_EQ(0, file_write("/sys/bus/platform/drivers/gpio-backlight/unbind", "owner"));
	ASSERT_EQ(0, file_write(DRIVER_DIR "/bind", "gfx"));
	ASSERT_TRUE(rig_find(&self->rig, "gfx"));
	ASSERT_EQ(0, rig_show(&self->rig, &noise));
	EXPECT_TRUE(rig_shows(&self->rig, &noise));
}

TEST_F(input, a_gpio_controller_that_comes_late)
{
	overlay_dts(DTS_EXPANDER);
	rig_plug("");
	rig_node("backlight-gpios = <&pcf 0 0>;");
	EXPECT_FALSE(rig_find(&self->rig, "gfx"));

	modprobe("gpio-pcf857x");
	ASSERT_TRUE(wait_until(file_exists(rig_path(&self->rig, "sync")), 1000));
	ASSERT_EQ(0, rig_sync(&self->rig));
	EXPECT_EQ(2, rig_chips_on(&self->rig));
	EXPECT_EQ(0, klog_count(COMPLAINT));
}

/* Mostly near the edges of what is allowed, so that about half of the nodes bind. */
static const char *random_property(struct prng *prng)
{
	static const struct {
		const char *name;
		uint32_t good;
	} numbers[] = {
		{ "rotation", 270 }, { "busy-time-ns", 1000 }, { "width-mm", 1000 },
		{ "height-mm", 1 }, { "cs-map", 3 }, { "refresh-interval-ms", 100 },
		{ "invert", 1 },
	};
	static const char * const lines[] = { "cs", "reset", "rw", "backlight" };
	unsigned int pick = prng_below(prng, ARRAY_SIZE(numbers));
	const char *name = numbers[pick].name;
	uint32_t good = numbers[pick].good;

	switch (prng_below(prng, 12)) {
	case 0:
		return strf("%s = <%u>;", name, (uint32_t)prng_next(prng) >> prng_below(prng, 32));
	case 1:
		return strf("%s = <%u %u>;", name, good, prng_below(prng, 4));
	case 2:
		return strf("%s = [%.*s];", name, 2 * prng_below(prng, 7), "0000005a0001");
	case 3:
		return strf("%s = <%u>;", name, good - 1 + 2 * prng_below(prng, 2));
	case 4:
	case 5:
		return strf("%s-gpios = <&gpio %u %u>%s;", lines[pick % ARRAY_SIZE(lines)],
			    40 + prng_below(prng, 14), prng_below(prng, 2),
			    prng_below(prng, 4) ? "" : ", <&gpio 0 0>");
	default:
		return strf("%s = <%u>;", name, good);
	}
}

TEST_F_TIMEOUT(input, a_random_node_works_or_gets_one_line, 86400)
{
	unsigned int i, bound = 0, rounds = rig_rounds(40, 12);
	struct prng prng = { fuzz_seed() };
	const char *first, *second;

	for (i = 0; i < rounds; i++) {
		first = random_property(&prng);
		do
			second = random_property(&prng);
		while (!strncmp(first, second, 4));
		first = strdup(strf("%s %s", first, second));

		klog_mark();
		self->rig.overlay = rig_node(first);
		if (rig_find(&self->rig, "gfx")) {
			bound++;
			EXPECT_EQ(0, rig_sync(&self->rig));
		} else {
			EXPECT_EQ(1, klog_count(COMPLAINT "[a-z-]+: "))
				TH_LOG("%s gave %s", first, klog_text());
		}
		ASSERT_EQ(0, overlay_remove(self->rig.overlay));
		free((char *)first);
	}
	EXPECT_LT(0, bound);
	EXPECT_GT(rounds, bound);
}

TEST_F_TIMEOUT(input, a_random_sysfs_value_is_taken_whole_or_not_at_all, 86400)
{
	static const char * const files[][3] = {
		{ "invert", "0", "1" }, { "dither", "none", "ordered" },
	};
	static const char * const pieces[] = {
		"0", "1", "2", "-1", "none", "ordered", "None", "order", "y", " ", "\n", "\xff",
	};
	struct prng prng = { fuzz_seed() };
	char text[64], before[16];
	const char * const *file;
	unsigned int i, n;
	bool valid;
	int err;

	self->rig = rig_start(SIM_QUICK SIM_ONE_CHIP, DTS_QUICK DTS_ONE_CHIP);
	for (i = 0; i < rig_rounds(500, 50); i++) {
		file = files[prng_below(&prng, ARRAY_SIZE(files))];
		text[0] = '\0';
		for (n = 1 + prng_below(&prng, 3); n; n--)
			strcat(text, pieces[prng_below(&prng, ARRAY_SIZE(pieces))]);

		snprintf(before, sizeof(before), "%s", file_read(rig_path(&self->rig, file[0])));
		err = rig_set(&self->rig, file[0], text);
		if (text[strlen(text) - 1] == '\n')
			text[strlen(text) - 1] = '\0';

		valid = !strcmp(text, file[1]) || !strcmp(text, file[2]);
		ASSERT_EQ(valid ? 0 : -EINVAL, err)
			TH_LOG("%s took \"%s\"", file[0], text);
		ASSERT_STREQ(valid ? text : before, file_read(rig_path(&self->rig, file[0])));
	}
}

TEST_HARNESS_MAIN
