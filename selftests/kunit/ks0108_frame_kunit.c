// SPDX-License-Identifier: GPL-2.0
/* From pixels to dots. */

#include <linux/module.h>

#include "../../drivers/ks0108/frame.c"
#include "fuzz.h"

#define MAX_WIDTH	256

/* Larger than any picture, so that the picture can sit anywhere in it. */
#define BUFFER_SIDE	272
#define BUFFER_PITCH	(4 * BUFFER_SIDE + 1)

struct bench {
	struct ks0108_frame frame;
	u64 columns[KS0108_DITHER_COUNT][MAX_WIDTH];
	struct ks0108_image image;
	u8 *pixels;
};

static const struct drm_rect everything = { 0, 0, BUFFER_SIDE, BUFFER_SIDE };

static int frame_init(struct kunit *test)
{
	struct bench *b = kunit_kzalloc(test, sizeof(*b), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, b);
	b->pixels = kunit_kzalloc(test, BUFFER_SIDE * BUFFER_PITCH, GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, b->pixels);

	b->frame.width = 128;
	b->frame.columns[KS0108_DITHER_NONE] = b->columns[KS0108_DITHER_NONE];
	b->frame.columns[KS0108_DITHER_ORDERED] = b->columns[KS0108_DITHER_ORDERED];
	b->image.pixels = b->pixels;
	b->image.format = DRM_FORMAT_XRGB8888;
	b->image.pitch = BUFFER_PITCH;
	test->priv = b;
	return 0;
}

static void put(struct bench *b, unsigned int x, unsigned int y, u32 pixel)
{
	u8 *row = b->pixels + y * BUFFER_PITCH;
	__le32 bytes = cpu_to_le32(pixel);

	if (b->image.format == DRM_FORMAT_XRGB8888)
		memcpy(row + 4 * x, &bytes, 4);
	else if (b->image.format == DRM_FORMAT_RGB565)
		memcpy(row + 2 * x, &bytes, 2);
	else if (pixel)
		row[x / 8] |= BIT(7 - x % 8);
	else
		row[x / 8] &= ~BIT(7 - x % 8);
}

static unsigned int count_dots(const struct bench *b, enum ks0108_dither dither)
{
	unsigned int x, dots = 0;

	for (x = 0; x < MAX_WIDTH; x++)
		dots += hweight64(b->frame.columns[dither][x]);
	return dots;
}

static void bright_pixels_are_driven(struct kunit *test)
{
	static const struct {
		u32 format, pixel;
		bool driven;
	} cases[] = {
		{ DRM_FORMAT_XRGB8888, 0x000000, false },
		{ DRM_FORMAT_XRGB8888, 0x202020, false },
		{ DRM_FORMAT_XRGB8888, 0x7f7f7f, false },
		{ DRM_FORMAT_XRGB8888, 0x808080, true },
		{ DRM_FORMAT_XRGB8888, 0xe0e0e0, true },
		{ DRM_FORMAT_XRGB8888, 0xff000000, false },
		{ DRM_FORMAT_XRGB8888, 0x00ff00, true },
		{ DRM_FORMAT_XRGB8888, 0xff00ff, false },
		{ DRM_FORMAT_XRGB8888, 0xff8000, true },
		{ DRM_FORMAT_XRGB8888, 0x0080ff, false },
		{ DRM_FORMAT_RGB565, 0x7bef, false },
		{ DRM_FORMAT_RGB565, 0x8410, true },
		{ DRM_FORMAT_RGB565, 0x07e0, true },
		{ DRM_FORMAT_RGB565, 0xf81f, false },
		{ DRM_FORMAT_RGB565, 0xfc00, true },
		{ DRM_FORMAT_RGB565, 0x041f, false },
		{ DRM_FORMAT_R1, 0, false },
		{ DRM_FORMAT_R1, 1, true },
	};
	struct bench *b = test->priv;
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		b->image.format = cases[i].format;
		put(b, 9, 5, cases[i].pixel);
		ks0108_frame_draw(&b->frame, &b->image, &everything);
		KUNIT_EXPECT_EQ_MSG(test, b->frame.columns[KS0108_DITHER_NONE][9],
				    (u64)cases[i].driven << 5, "pixel %#x", cases[i].pixel);
		KUNIT_EXPECT_EQ(test, count_dots(b, KS0108_DITHER_NONE), cases[i].driven);
		put(b, 9, 5, 0);
	}
}

static void the_picture_turns_clockwise(struct kunit *test)
{
	/* Where the pixel at (1, 2) lands. */
	static const unsigned int dot[4][2] = { { 1, 2 }, { 125, 1 }, { 126, 61 }, { 2, 62 } };
	struct bench *b = test->priv;
	int i;

	put(b, 1, 2, 0xffffff);
	for (i = 0; i < 4; i++) {
		b->frame.rotation = 90 * i;
		KUNIT_EXPECT_EQ(test, ks0108_picture_width(&b->frame), i % 2 ? 64 : 128);
		KUNIT_EXPECT_EQ(test, ks0108_picture_height(&b->frame), i % 2 ? 128 : 64);

		ks0108_frame_draw(&b->frame, &b->image, &everything);
		KUNIT_EXPECT_EQ(test, count_dots(b, KS0108_DITHER_NONE), 1);
		KUNIT_EXPECT_EQ(test, b->frame.columns[KS0108_DITHER_NONE][dot[i][0]],
				BIT_ULL(dot[i][1]));
	}
}

static void dither_keeps_the_brightness(struct kunit *test)
{
	const struct drm_rect tile = { 0, 0, 8, 8 };
	struct bench *b = test->priv;
	unsigned int level, i;

	for (level = 0; level < 256; level++) {
		for (i = 0; i < 64; i++)
			put(b, i % 8, i / 8, level * 0x010101);
		ks0108_frame_draw(&b->frame, &b->image, &tile);
		KUNIT_EXPECT_EQ(test, count_dots(b, KS0108_DITHER_ORDERED),
				DIV_ROUND_CLOSEST(level, 4));

		/* Half grey is a chequerboard. */
		for (i = 0; level == 128 && i < 8; i++)
			KUNIT_EXPECT_EQ(test, b->frame.columns[KS0108_DITHER_ORDERED][i],
					i % 2 ? 0xaa : 0x55);
	}
}

/* Whatever the damage, the dots of the picture within it change, and no others. */
static void damage_is_clipped(struct kunit *test)
{
	static const u32 formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R1 };
	struct bench *b = test->priv;
	int round, x, y, inside;
	struct drm_rect damage;
	struct rnd_state rnd;

	fuzz_start(test, &rnd);
	memset(b->pixels, 0xff, BUFFER_SIDE * BUFFER_PITCH);

	for (round = 0; round < 200 * rounds; round++) {
		b->frame.width = 64 * (1 + fuzz_below(&rnd, 4));
		b->frame.rotation = 90 * fuzz_below(&rnd, 4);
		b->image.format = formats[fuzz_below(&rnd, ARRAY_SIZE(formats))];
		b->image.x = fuzz_below(&rnd, 17);
		b->image.y = fuzz_below(&rnd, 17);
		drm_rect_init(&damage, fuzz_below(&rnd, 200) - 50, fuzz_below(&rnd, 200) - 50,
			      fuzz_below(&rnd, 400), fuzz_below(&rnd, 400));

		inside = 0;
		for (y = b->image.y; y < b->image.y + ks0108_picture_height(&b->frame); y++)
			for (x = b->image.x; x < b->image.x + ks0108_picture_width(&b->frame); x++)
				inside += x >= damage.x1 && x < damage.x2 &&
					  y >= damage.y1 && y < damage.y2;

		ks0108_frame_draw(&b->frame, &b->image, &damage);
		KUNIT_ASSERT_EQ(test, count_dots(b, KS0108_DITHER_NONE), inside);
		KUNIT_ASSERT_EQ(test, count_dots(b, KS0108_DITHER_ORDERED), inside);
		for (x = b->frame.width; x < MAX_WIDTH; x++)
			KUNIT_ASSERT_EQ(test, b->frame.columns[KS0108_DITHER_NONE][x], 0);
		ks0108_frame_clear(&b->frame);
	}
}

static struct kunit_case frame_cases[] = {
	KUNIT_CASE(bright_pixels_are_driven),
	KUNIT_CASE(the_picture_turns_clockwise),
	KUNIT_CASE(dither_keeps_the_brightness),
	KUNIT_CASE(damage_is_clipped),
	{}
};

static struct kunit_suite frame_suite = {
	.name = "ks0108-frame",
	.init = frame_init,
	.test_cases = frame_cases,
};

kunit_test_suite(frame_suite);

MODULE_DESCRIPTION("KUnit tests of the KS0108 frame");
MODULE_LICENSE("GPL");
