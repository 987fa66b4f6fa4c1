// SPDX-License-Identifier: GPL-2.0
/* Panels and modules come and go while their files are open. */

#include "lcd.h"

TEST_F(lcd, write_after_unbind)
{
	int fd, row;

	attach(16, 2);
	fd = open("/dev/lcd", O_WRONLY);
	row = open(LCD0 "row1", O_RDWR);
	ASSERT_EQ(4, write(fd, "last", 4));
	set(DRIVER "unbind", "lcd");
	EXPECT_STREQ("last", sim_text("lcd"));

	EXPECT_EQ(14, write(fd, "\e[L+\e[L- words", 14));
	EXPECT_EQ(-1, write(row, "x", 1));
	EXPECT_EQ(ENODEV, errno);

	set(DRIVER "bind", "lcd");
	EXPECT_EQ(1, write(fd, "!", 1));
	EXPECT_STREQ("last words!", glass());
	close(fd);
	close(row);
}

TEST_F(lcd, write_after_the_module_is_gone)
{
	int fd;

	attach(16, 2);
	fd = open("/dev/lcd", O_WRONLY);
	modprobe_remove("hd44780-gpio");
	EXPECT_FALSE(file_exists("/sys/class/hd44780"));
	EXPECT_NE(0, run("rmmod hd44780-charlcd 2>/dev/null"));
	EXPECT_LT(0, dprintf(fd, "\e[LIgone\n\b\e[Lk\e[LG0ff;\e[LL\e[L*\e[Lc\e[Lb"));

	modprobe("hd44780-gpio");
	EXPECT_EQ(4, write(fd, "back", 4));
	EXPECT_STREQ("back", glass());
	close(fd);
}

TEST_F(lcd, a_different_panel_takes_over)
{
	int fd, overlay = attach(8, 2);

	fd = open("/dev/lcd", O_WRONLY);
	dprintf(fd, "small\n\e[LC");
	overlay_remove(overlay);
	dprintf(fd, "for the small one");

	sim_plug("other", "model=st7066u size=20x4" SIM_WIRING_OTHER);
	add_node("other", 20, 4, DTS_WIRING_OTHER);
	dprintf(fd, "twenty columns wide.!\n\n\nfour rows");
	close(fd);
	EXPECT_STREQ("small", glass());
	EXPECT_STREQ("twenty columns wide.\n\n\nfour rows", sim_text("other"));

	/* charlcd would not repeat ESC[LC, so the cursor must carry over. */
	EXPECT_TRUE(sim_look("other").glass.underline);
}

TEST_F(lcd, suspend_keeps_text_and_light)
{
	attach_wired(16, 2, SIM_WIRING_4BIT "backlight=5",
		     DTS_WIRING_4BIT "backlight-gpios = <&gpio 5 0>;");
	set("/dev/lcd", "asleep");
	sim_zero("lcd");
	suspend();
	EXPECT_STREQ("asleep, awake", say(", awake"));
	EXPECT_EQ(2, look().counters.backlight_changes);
}

TEST_HARNESS_MAIN
