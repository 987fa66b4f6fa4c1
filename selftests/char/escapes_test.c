// SPDX-License-Identifier: GPL-2.0
/* charlcd's escapes, one by one. differential_test.c mixes them. */

#include "lcd.h"

TEST_F(lcd, cursor_and_blink)
{
	struct sim_glass seen;

	attach(16, 2);
	say("ab\ncde\e[LC");
	seen = look().glass;
	EXPECT_TRUE(seen.underline && !seen.blink);
	EXPECT_EQ(1, seen.cursor_row);
	EXPECT_EQ(3, seen.cursor_column);

	say("\e[Lc\e[LB\e[Ll\e[Ll\e[Lr");
	seen = look().glass;
	EXPECT_TRUE(!seen.underline && seen.blink);
	EXPECT_EQ(2, seen.cursor_column);

	say("\e[Lb");
	EXPECT_EQ(0, look().glass.cursors);
}

TEST_F(lcd, display_off_keeps_the_text)
{
	attach(16, 2);
	EXPECT_STREQ("", say("kept\e[Ld"));
	EXPECT_STREQ("0", file_read(LCD0 "display"));
	EXPECT_STREQ("kept", say("\e[LD"));
}

TEST_F(lcd, display_shift)
{
	attach(16, 2);
	EXPECT_STREQ("cdef", say("abcdef\e[LL\e[LL"));
	EXPECT_STREQ(" abcdef", say("\e[LR\e[LR\e[LR"));
	EXPECT_STREQ("x", say("\fx"));
}

TEST_F(lcd, erase_goto_and_backspace)
{
	attach(8, 2);
	EXPECT_STREQ("abX", say("abcdef\e[Lx2;\e[LkX"));
	EXPECT_STREQ("abX\n   Y", say("\e[Ly1x3;Y"));
	EXPECT_STREQ("a c", say("\e[2Ja\tb\bc"));
	EXPECT_STREQ("1234567", say("\f12345678\b"));
	EXPECT_STREQ("123456X8", say("\f12345678\e[Ll\e[LlX"));
}

TEST_F(lcd, one_line_and_the_tall_font)
{
	struct sim_hd44780_state state;

	attach(16, 2);
	EXPECT_STREQ("one", say("\e[LIone\ntwo\e[Ln\e[LF"));
	state = look().hd44780[0];
	EXPECT_TRUE(state.tall_font && !state.two_lines);

	/* A tall glyph takes two slots, so there is room for four. */
	EXPECT_STREQ("{06}{04}{02}{00}e", say("\e[H▁▂▃▄é"));
	EXPECT_EQ(0x1f, look().hd44780[0].cgram[6 * 8 + 7]);

	EXPECT_STREQ("one\ntwo", say("\e[Hone\e[Lk\e[Lf\e[LN"));
	EXPECT_FALSE(look().hd44780[0].tall_font);
}

TEST_F(lcd, short_and_malformed_glyphs)
{
	attach(16, 2);
	say("\e[LG2ffffffffffffffff;\e[LG20102;\x02");
	EXPECT_STREQ("01021f1f1f1f1f1f", dots_at(0, 0));
	EXPECT_STREQ("{02}ok", say("\e[LG8ff;\e[LG;\e[LG3;\e[LG2zz;\e[LG20;ok"));
	EXPECT_STREQ("01021f1f1f1f1f1f", dots_at(0, 0));
	EXPECT_STREQ("", file_read(LCD0 "glyph3"));
}

TEST_F(lcd, reinitialise_mends_the_controller)
{
	attach(16, 2);
	say("old\nrow\e[LL\e[Ld");
	sim_fault("lcd", "mid-nibble");
	EXPECT_STREQ("new", say("\e[LInew"));
	EXPECT_TRUE(look().glass.underline && look().glass.blink);
}

TEST_F_TIMEOUT(lcd, random_bytes_stay_on_the_screen, LONG_TEST)
{
	static const char * const pieces[] = {
		"\e[L", "\e[LG", "\e[Lx", "y", ";", ";", "\n", "\r", "\b", "1", "7", "f",
		"\xe2\x96", "\xcc\x81", "\xc3", "e", "\f",
	};
	struct prng prng = { fuzz_seed() };
	unsigned int round, i;
	int fd;

	attach(8, 2);
	for (round = 0; round < fuzz_count(100); round++) {
		struct sim_hd44780_state state;

		fd = open("/dev/lcd", O_WRONLY);
		for (i = 0; i < 100; i++) {
			const char *piece = pieces[prng_below(&prng, ARRAY_SIZE(pieces))];
			uint8_t byte = prng_next(&prng);

			ASSERT_LT(0, prng_below(&prng, 2) ? write(fd, &byte, 1) :
							    write(fd, piece, strlen(piece)));
		}
		close(fd);

		state = look().hd44780[0];
		for (i = 8; i < 40; i++) {
			ASSERT_EQ(' ', state.ddram[i]);
			if (state.two_lines)
				ASSERT_EQ(' ', state.ddram[0x40 + i]);
		}
	}
	EXPECT_STREQ("fine", say("\n\e[LIfine"));
}

TEST_HARNESS_MAIN
