// SPDX-License-Identifier: GPL-2.0
/* The kernel's console, on a panel that is the only framebuffer. */

#include <linux/kd.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"
#include "rig.h"

#define CONSOLE_BIND	"/sys/class/vtconsole/vtcon1/bind"
#define HIDE_CURSOR	"\033[?25l"

FIXTURE(console)
{
	struct rig rig;
	int tty;
};

FIXTURE_SETUP(console)
{
	board_setup();
	modprobe("ks0108-gpio");
	self->rig = rig_start("", "");
	self->tty = rig_open("/dev/tty1");
}

FIXTURE_TEARDOWN(console)
{
	EXPECT_EQ(0, board_teardown());
}

/* Draw text in the console's 4x6 font, whose glyphs the kernel pads to 32 rows. */
static void print(struct picture *picture, uint8_t font[][32], unsigned int row, const char *text)
{
	unsigned int x, y;

	for (x = 0; x < 4 * strlen(text); x++)
		for (y = 0; y < 6; y++)
			if (font[(uint8_t)text[x / 4]][y] & 0x80 >> x % 4)
				picture->column[x] |= 1ULL << (6 * row + y);
}

static const char *line(unsigned int number)
{
	return strf("%u squared is %u", number * 7919, number * number * 7919);
}

TEST_F(console, shows_and_scrolls_in_a_small_font)
{
	static uint8_t font[512][32];
	struct console_font_op set = { .op = KD_FONT_OP_SET_DEFAULT, .data = (void *)"MINI4x6" };
	struct console_font_op get = { KD_FONT_OP_GET, 0, 8, 32, 512, font[0] };
	struct picture want = blank;
	struct winsize size;
	unsigned int i;

	ASSERT_EQ(0, ioctl(self->tty, KDFONTOP, &set));
	ASSERT_EQ(0, ioctl(self->tty, KDFONTOP, &get));
	ASSERT_EQ(0, ioctl(self->tty, TIOCGWINSZ, &size));
	EXPECT_STREQ("32x10", strf("%ux%u", size.ws_col, size.ws_row));

	dprintf(self->tty, HIDE_CURSOR);
	for (i = 0; i < 15; i++) {
		sim_zero("gfx");
		dprintf(self->tty, "\n%s", line(i));
		ASSERT_EQ(0, rig_sync(&self->rig));
	}
	for (i = 0; i < 10; i++)
		print(&want, font, i, line(5 + i));
	EXPECT_FALSE(rig_is(&self->rig, &blank));
	EXPECT_TRUE(rig_shows(&self->rig, &want));

	/* The left chip has text on every row, and got just the ends of it. */
	EXPECT_NE(0, sim_look("gfx").ks0108[0].start_line);
	EXPECT_GT(300, sim_counters("gfx").cycles);
}

TEST_F(console, unbinding_it_keeps_the_cursor_off_the_picture)
{
	struct picture noise = picture_noise(1);

	dprintf(self->tty, "\033c");
	ASSERT_EQ(0, rig_show(&self->rig, &noise));
	EXPECT_TRUE(wait_until(!rig_is(&self->rig, &noise), 1000));

	ASSERT_EQ(0, file_write(CONSOLE_BIND, "0"));
	ASSERT_EQ(0, rig_show(&self->rig, &noise));
	dprintf(self->tty, "login: ");
	EXPECT_FALSE(wait_until(!rig_is(&self->rig, &noise), 1000));
}

TEST_HARNESS_MAIN
