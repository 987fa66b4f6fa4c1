// SPDX-License-Identifier: GPL-2.0
/* Every size of panel, and several at once. */

#include "lcd.h"

/* Rows of text in which no two cells of a column or a row agree. */
static char *pattern(int columns, int rows)
{
	static char text[4 * 41];
	char *next = text;
	int x, y;

	for (y = 0; y < rows; y++) {
		if (y)
			*next++ = '\n';
		for (x = 0; x < columns; x++)
			*next++ = '0' + (x + 11 * y) % 43;
	}
	*next = '\0';
	return text;
}

TEST_F(lcd, every_size)
{
	static const int sizes[][2] = {
		{ 8, 1 }, { 16, 1 }, { 40, 1 }, { 8, 2 }, { 16, 2 }, { 20, 2 },
		{ 24, 2 }, { 40, 2 }, { 16, 4 }, { 20, 4 },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(sizes); i++) {
		int columns = sizes[i][0], rows = sizes[i][1];

		attach(columns, rows);
		EXPECT_EQ(columns, file_read_number(LCD0 "columns"));
		EXPECT_EQ(rows, file_read_number(LCD0 "rows"));
		EXPECT_TRUE(file_exists(strf(LCD0 "row%d", rows - 1)));
		EXPECT_FALSE(file_exists(strf(LCD0 "row%d", rows)));
		EXPECT_STREQ(pattern(columns, rows), say(pattern(columns, rows)));
		EXPECT_EQ(0, board_teardown());
	}
}

TEST_F(lcd, rows_of_a_16x4)
{
	attach(16, 4);
	say("\n\nc\nd");
	EXPECT_EQ('c', look().hd44780[0].ddram[0x10]);
	EXPECT_EQ('d', look().hd44780[0].ddram[0x50]);
}

TEST_F(lcd, internal_buffer_width)
{
	attach_wired(16, 4, SIM_WIRING_4BIT, DTS_WIRING_4BIT "internal-buffer-width = <20>;");
	say("\n\nc\nd");
	EXPECT_EQ('c', look().hd44780[0].ddram[0x14]);
	EXPECT_EQ('d', look().hd44780[0].ddram[0x54]);
}

TEST_F(lcd, split_row)
{
	attach_wired(16, 1, SIM_WIRING_4BIT "split", DTS_WIRING_4BIT "split-row;");
	EXPECT_STREQ("0123456789ABCDEF", say("0123456789ABCDEF"));
	EXPECT_EQ('8', look().hd44780[0].ddram[0x40]);

	say("\e[LC\e[Lx9;");
	EXPECT_EQ(9, look().glass.cursor_column);
}

TEST_F(lcd, two_controllers)
{
	struct sim_snapshot seen;

	attach_wired(40, 4, SIM_WIRING_40X4, DTS_WIRING_40X4);
	EXPECT_STREQ(pattern(40, 4), say(pattern(40, 4)));

	EXPECT_STREQ("\n\nX", say("\f\e[LC\e[Ly2;X"));
	seen = look();
	EXPECT_EQ('X', seen.hd44780[1].ddram[0]);
	EXPECT_EQ(1, seen.glass.cursors);
	EXPECT_EQ(2, seen.glass.cursor_row);

	say("\e[H\e[LG1" HEART ";\x01\e[Ly3;\x01\e[Ly1;");
	EXPECT_EQ(1, look().glass.cursors);
	EXPECT_EQ(1, look().glass.cursor_row);
	EXPECT_STREQ(HEART, dots_at(0, 0));
	EXPECT_STREQ(HEART, dots_at(1, 3));
}

TEST_F(lcd, two_panels)
{
	attach(20, 4);
	sim_plug("other", "model=st7066u size=8x2" SIM_WIRING_OTHER);
	add_node("other", 8, 2, DTS_WIRING_OTHER);

	set(LCD1 "text", "second\npanel");
	set(LCD1 "sync", "1");
	EXPECT_STREQ("first", say("first"));
	EXPECT_STREQ("second\npanel", sim_text("other"));
	EXPECT_NE(NULL, strstr(file_read(LCD0 "uevent"), "HD44780_CHARLCD=1"));
	EXPECT_EQ(NULL, strstr(file_read(LCD1 "uevent"), "HD44780_CHARLCD"));
}

/* The stock binding allows sizes that no controller has. */
TEST_F(lcd, largest_stock_node)
{
	sim_plug("lcd", "model=hd44780u size=40x2" SIM_WIRING_4BIT);
	overlay_node("lcd", "compatible = \"hit,hd44780\";" DTS_WIRING_4BIT
		     "display-width-chars = <64>; display-height-chars = <4>;");
	EXPECT_EQ(1, klog_count("64x4 is more than the controller can show"));
	EXPECT_STREQ("a\nb", say("\fa\e[Lx63;z\nb\nc\nd"));
}

TEST_F(lcd, nothing_lands_outside_the_screen)
{
	struct sim_snapshot seen;
	int address;

	attach(8, 2);
	say("\e[Lx8;a\e[Lx39;b\e[Lx4294967297;c\e[Lx0y2;d\e[Lx0y4294967296;e\e[Lk");
	say("\e[Lx0y255;f\e[Lx0y256;g\e[Lx99999999999999999;h");
	seen = look();
	for (address = 0; address < 40; address++) {
		EXPECT_EQ(' ', seen.hd44780[0].ddram[address]);
		EXPECT_EQ(' ', seen.hd44780[0].ddram[0x40 + address]);
	}
	EXPECT_STREQ("01234567", say("\e[H0123456789"));
	EXPECT_EQ(' ', look().hd44780[0].ddram[8]);
}

TEST_HARNESS_MAIN
