// SPDX-License-Identifier: GPL-2.0
/* A DRM client, on bare ioctls. */

#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "card.h"

#define MAX_PROPERTIES 32

int card_ioctl(const struct card *card, unsigned long request, void *arg)
{
	return ioctl(card->fd, request, arg) ? -errno : 0;
}

static void must(const struct card *card, unsigned long request, void *arg)
{
	if (card_ioctl(card, request, arg))
		die("DRM ioctl %#lx: %m", request & 0xff);
}

struct card card_open(const struct rig *rig)
{
	struct card card = { .fd = rig_open(rig->card) };
	struct drm_set_client_cap atomic = { DRM_CLIENT_CAP_ATOMIC, 1 };
	struct drm_mode_card_res resources = {
		.crtc_id_ptr = (uintptr_t)&card.crtc, .count_crtcs = 1,
		.connector_id_ptr = (uintptr_t)&card.connector, .count_connectors = 1,
	};
	struct drm_mode_get_plane_res planes = { (uintptr_t)&card.plane, 1 };
	struct drm_mode_get_connector connector = {
		.modes_ptr = (uintptr_t)&card.mode, .count_modes = 1,
	};

	must(&card, DRM_IOCTL_SET_CLIENT_CAP, &atomic);
	must(&card, DRM_IOCTL_MODE_GETRESOURCES, &resources);
	must(&card, DRM_IOCTL_MODE_GETPLANERESOURCES, &planes);
	connector.connector_id = card.connector;
	must(&card, DRM_IOCTL_MODE_GETCONNECTOR, &connector);

	card.modes = connector.count_modes;
	card.width_mm = connector.mm_width;
	card.height_mm = connector.mm_height;
	return card;
}

int card_buffer(const struct card *card, struct buffer *buffer, uint32_t format,
		unsigned int width, unsigned int height)
{
	struct drm_mode_create_dumb dumb = {
		.width = width, .height = height,
		.bpp = format == DRM_FORMAT_R1 ? 1 : format == DRM_FORMAT_RGB565 ? 16 : 32,
	};
	struct drm_mode_fb_cmd2 fb = { .width = width, .height = height, .pixel_format = format };
	struct drm_mode_map_dumb map = {};
	int err;

	must(card, DRM_IOCTL_MODE_CREATE_DUMB, &dumb);
	map.handle = dumb.handle;
	must(card, DRM_IOCTL_MODE_MAP_DUMB, &map);

	fb.handles[0] = dumb.handle;
	fb.pitches[0] = dumb.pitch;
	err = card_ioctl(card, DRM_IOCTL_MODE_ADDFB2, &fb);
	if (err)
		return err;

	*buffer = (struct buffer) {
		fb.fb_id, dumb.handle, width, dumb.bpp, dumb.pitch, dumb.size,
		mmap(NULL, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED, card->fd, map.offset),
	};
	return buffer->pixels == MAP_FAILED ? -errno : 0;
}

void buffer_draw(const struct buffer *buffer, const struct picture *picture)
{
	picture_draw(picture, buffer->pixels, buffer->width, buffer->bpp, buffer->pitch);
}

struct buffer card_picture(const struct card *card, uint32_t format,
			   const struct picture *picture)
{
	struct buffer buffer;

	if (card_buffer(card, &buffer, format, card->mode.hdisplay, card->mode.vdisplay))
		die("cannot make a framebuffer: %m");
	buffer_draw(&buffer, picture);
	return buffer;
}

int card_show(const struct card *card, const struct buffer *buffer, int x, int y)
{
	struct drm_mode_crtc crtc = {
		.set_connectors_ptr = (uintptr_t)&card->connector, .count_connectors = 1,
		.crtc_id = card->crtc, .fb_id = buffer->fb, .x = x, .y = y,
		.mode_valid = 1, .mode = card->mode,
	};

	return card_ioctl(card, DRM_IOCTL_MODE_SETCRTC, &crtc);
}

int card_dirty(const struct card *card, const struct buffer *buffer,
	       const struct drm_clip_rect *clip)
{
	struct drm_mode_fb_dirty_cmd dirty = {
		.fb_id = buffer->fb, .num_clips = !!clip, .clips_ptr = (uintptr_t)clip,
	};

	return card_ioctl(card, DRM_IOCTL_MODE_DIRTYFB, &dirty);
}

/* Return the id of an object's property, or 0, which no ioctl accepts. */
static uint32_t property(const struct card *card, uint32_t object, const char *name)
{
	uint64_t values[MAX_PROPERTIES];
	uint32_t ids[MAX_PROPERTIES], i;
	struct drm_mode_obj_get_properties list = {
		(uintptr_t)ids, (uintptr_t)values, MAX_PROPERTIES, object, DRM_MODE_OBJECT_ANY,
	};

	if (card_ioctl(card, DRM_IOCTL_MODE_OBJ_GETPROPERTIES, &list))
		return 0;

	for (i = 0; i < list.count_props; i++) {
		struct drm_mode_get_property info = { .prop_id = ids[i] };

		if (!card_ioctl(card, DRM_IOCTL_MODE_GETPROPERTY, &info) &&
		    !strcmp(info.name, name))
			return ids[i];
	}
	return 0;
}

int card_dpms(const struct card *card, bool on)
{
	struct drm_mode_connector_set_property dpms = {
		on ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF,
		property(card, card->connector, "DPMS"), card->connector,
	};

	return card_ioctl(card, DRM_IOCTL_MODE_SETPROPERTY, &dpms);
}

int card_commit(const struct card *card, uint32_t fb, const struct drm_mode_rect *clips,
		unsigned int count)
{
	struct drm_mode_create_blob blob = { (uintptr_t)clips, count * sizeof(*clips), 0 };
	uint32_t ids[] = {
		property(card, card->plane, "FB_ID"),
		property(card, card->plane, "CRTC_ID"),
		property(card, card->plane, "FB_DAMAGE_CLIPS"),
	}, properties = 3;
	uint64_t values[] = { fb, fb ? card->crtc : 0, 0 };
	struct drm_mode_atomic commit = {
		.count_objs = 1, .objs_ptr = (uintptr_t)&card->plane,
		.count_props_ptr = (uintptr_t)&properties,
		.props_ptr = (uintptr_t)ids, .prop_values_ptr = (uintptr_t)values,
	};

	if (count)
		must(card, DRM_IOCTL_MODE_CREATEPROPBLOB, &blob);
	values[2] = blob.blob_id;
	return card_ioctl(card, DRM_IOCTL_MODE_ATOMIC, &commit);
}
