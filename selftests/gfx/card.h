/* SPDX-License-Identifier: GPL-2.0 */
/* A DRM client, on bare ioctls. Calls that return an int give 0 or -errno. */
#ifndef GFX_CARD_H
#define GFX_CARD_H

#include <drm/drm.h>
#include <drm/drm_fourcc.h>

#include "rig.h"

/* Headers older than the format. */
#ifndef DRM_FORMAT_R1
#define DRM_FORMAT_R1 fourcc_code('R', '1', ' ', ' ')
#endif

struct card {
	int fd;
	uint32_t plane;
	uint32_t crtc;
	uint32_t connector;
	uint32_t modes;
	uint32_t width_mm;
	uint32_t height_mm;
	struct drm_mode_modeinfo mode;
};

struct buffer {
	uint32_t fb;
	uint32_t handle;
	unsigned int width;
	unsigned int bpp;
	unsigned int pitch;
	size_t size;
	uint8_t *pixels;
};

struct card card_open(const struct rig *rig);
int card_ioctl(const struct card *card, unsigned long request, void *arg);

/* Make and map a framebuffer. */
int card_buffer(const struct card *card, struct buffer *buffer, uint32_t format,
		unsigned int width, unsigned int height);

/* The same, at the mode's size and holding @picture. */
struct buffer card_picture(const struct card *card, uint32_t format,
			   const struct picture *picture);
void buffer_draw(const struct buffer *buffer, const struct picture *picture);

/* Set the mode, and show @buffer from (@x, @y). */
int card_show(const struct card *card, const struct buffer *buffer, int x, int y);

/* Say that @clip has changed, or everything if it is NULL. */
int card_dirty(const struct card *card, const struct buffer *buffer,
	       const struct drm_clip_rect *clip);

int card_dpms(const struct card *card, bool on);

/* Put @fb, or 0 for none, on the plane in an atomic commit with these damage clips. */
int card_commit(const struct card *card, uint32_t fb, const struct drm_mode_rect *clips,
		unsigned int count);

#endif
