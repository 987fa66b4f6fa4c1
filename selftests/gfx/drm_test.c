// SPDX-License-Identifier: GPL-2.0
/* The DRM card. */

#include <errno.h>
#include <sys/mman.h>

#include "card.h"
#include "kselftest_harness.h"

FIXTURE(drm)
{
	struct rig rig;
	struct card card;
	struct picture first, second;
	struct buffer buffer;
};

/* Each test starts with the first picture on show. */
FIXTURE_SETUP(drm)
{
	rig_setup();
	self->rig = rig_start(SIM_LIGHT, DTS_LIGHT);
	self->card = card_open(&self->rig);
	self->first = picture_noise(1);
	self->second = picture_noise(2);
	self->buffer = card_picture(&self->card, DRM_FORMAT_XRGB8888, &self->first);
	ASSERT_EQ(0, card_show(&self->card, &self->buffer, 0, 0));
}

FIXTURE_TEARDOWN(drm)
{
	EXPECT_EQ(0, board_teardown());
}

static bool settles_on(const struct rig *rig, const struct picture *picture)
{
	return !rig_sync(rig) && rig_shows(rig, picture);
}

static void copy_area(struct picture *to, const struct picture *from, struct drm_mode_rect area)
{
	int x, y;

	for (x = area.x1; x < area.x2; x++)
		for (y = area.y1; y < area.y2; y++)
			to->column[x] ^= (to->column[x] ^ from->column[x]) & 1ULL << y;
}

TEST_F(drm, describes_itself)
{
	char name[32] = "";
	struct drm_version version = { .name = name, .name_len = sizeof(name) - 1 };
	struct card *card = &self->card;

	ASSERT_EQ(0, card_ioctl(card, DRM_IOCTL_VERSION, &version));
	EXPECT_STREQ("ks0108-gpio 1 128x64@60 67x33",
		     strf("%s %u %s@%u %ux%u", name, card->modes, card->mode.name,
			  card->mode.vrefresh, card->width_mm, card->height_mm));
}

TEST_F(drm, shows_each_format_and_pans)
{
	static const uint32_t formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R1 };
	struct picture noise, want;
	struct buffer wide;
	unsigned int i, x;

	for (i = 0; i < ARRAY_SIZE(formats); i++) {
		noise = picture_noise(10 + i);
		ASSERT_EQ(0, card_buffer(&self->card, &wide, formats[i], 160, 80));
		buffer_draw(&wide, &noise);
		ASSERT_EQ(0, card_show(&self->card, &wide, 0, 0));
		EXPECT_TRUE(settles_on(&self->rig, &noise));

		for (x = 0; x < 128; x++)
			want.column[x] = noise.column[x + 13] >> 5;
		ASSERT_EQ(0, card_show(&self->card, &wide, 13, 5));
		EXPECT_TRUE(settles_on(&self->rig, &want));
	}
}

TEST_F(drm, dirtyfb_sends_its_clip)
{
	const struct drm_clip_rect clip = { 60, 3, 70, 21 };

	buffer_draw(&self->buffer, &self->second);
	EXPECT_TRUE(settles_on(&self->rig, &self->first));

	ASSERT_EQ(0, card_dirty(&self->card, &self->buffer, &clip));
	copy_area(&self->first, &self->second, (struct drm_mode_rect) { 60, 3, 70, 21 });
	EXPECT_TRUE(settles_on(&self->rig, &self->first));

	ASSERT_EQ(0, card_dirty(&self->card, &self->buffer, NULL));
	EXPECT_TRUE(settles_on(&self->rig, &self->second));
}

TEST_F(drm, an_atomic_commit_sends_its_clips)
{
	const struct drm_mode_rect clips[] = { { 0, 0, 5, 5 }, { 100, 50, 128, 64 } };

	buffer_draw(&self->buffer, &self->second);
	ASSERT_EQ(0, card_commit(&self->card, self->buffer.fb, clips, 2));
	copy_area(&self->first, &self->second, clips[0]);
	copy_area(&self->first, &self->second, clips[1]);
	EXPECT_TRUE(settles_on(&self->rig, &self->first));
}

TEST_F(drm, no_plane_is_a_blank_picture)
{
	const struct drm_mode_rect clip = { 0, 0, 1, 1 };

	ASSERT_EQ(0, card_commit(&self->card, 0, NULL, 0));
	EXPECT_TRUE(settles_on(&self->rig, &blank));
	EXPECT_EQ(100, sim_look("gfx").backlight);

	ASSERT_EQ(0, card_commit(&self->card, self->buffer.fb, &clip, 1));
	EXPECT_TRUE(settles_on(&self->rig, &self->first));
}

TEST_F(drm, a_page_flip_shows_and_sends_its_event)
{
	struct buffer back = card_picture(&self->card, DRM_FORMAT_XRGB8888, &self->second);
	struct drm_mode_crtc_page_flip flip = {
		self->card.crtc, back.fb, DRM_MODE_PAGE_FLIP_EVENT, 0, 42,
	};
	struct drm_event_vblank event;

	ASSERT_EQ(0, card_ioctl(&self->card, DRM_IOCTL_MODE_PAGE_FLIP, &flip));
	ASSERT_EQ(sizeof(event), read(self->card.fd, &event, sizeof(event)));
	EXPECT_EQ(42, event.user_data);
	EXPECT_TRUE(settles_on(&self->rig, &self->second));
}

TEST_F(drm, dpms_switches_display_and_light)
{
	ASSERT_EQ(0, card_dpms(&self->card, false));
	EXPECT_TRUE(wait_until(!rig_chips_on(&self->rig), 1000));
	EXPECT_EQ(0, sim_look("gfx").backlight);

	buffer_draw(&self->buffer, &self->second);
	ASSERT_EQ(0, card_dpms(&self->card, true));
	EXPECT_TRUE(settles_on(&self->rig, &self->second));
	EXPECT_EQ(100, sim_look("gfx").backlight);
}

TEST_F(drm, the_framebuffer_returns_when_the_client_closes)
{
	rig_write(&self->rig, &self->second);
	EXPECT_TRUE(settles_on(&self->rig, &self->first));

	ASSERT_EQ(0, card_dpms(&self->card, false));
	munmap(self->buffer.pixels, self->buffer.size);
	close(self->card.fd);
	EXPECT_TRUE(settles_on(&self->rig, &self->second));

	rig_write(&self->rig, &self->first);
	EXPECT_TRUE(settles_on(&self->rig, &self->first));
}

TEST_F(drm, other_modes_and_formats_are_refused)
{
	struct card other = self->card;
	struct buffer buffer;

	/* Older kernels look at the format only when the buffer is shown. */
	EXPECT_EQ(-EINVAL, card_buffer(&self->card, &buffer, DRM_FORMAT_XBGR8888, 128, 64) ?:
		  card_show(&self->card, &buffer, 0, 0));
	EXPECT_EQ(-EINVAL, card_buffer(&self->card, &buffer, DRM_FORMAT_XRGB8888, 64, 64));
	EXPECT_EQ(-ENOSPC, card_show(&self->card, &self->buffer, 1, 0));

	other.mode.hdisplay = 64;
	EXPECT_EQ(-EINVAL, card_show(&other, &self->buffer, 0, 0));
	EXPECT_TRUE(settles_on(&self->rig, &self->first));
}

TEST_HARNESS_MAIN
