/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GPIO_LCD_COMPAT_DRM_FBDEV_H
#define GPIO_LCD_COMPAT_DRM_FBDEV_H

#include <linux/fb.h>
#include <linux/minmax.h>

#include <drm/drm_device.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>

#if defined(HAVE_DRM_CLIENTS_DIRECTORY)
#include <drm/clients/drm_client_setup.h>
#elif defined(HAVE_DRM_FBDEV_SHMEM_DRIVER_OPS)
#include <drm/drm_client_setup.h>
#elif defined(HAVE_DRM_FBDEV_SHMEM_SETUP)
#include <drm/drm_fbdev_shmem.h>
#elif defined(HAVE_DRM_FBDEV_GENERIC_HEADER)
#include <drm/drm_fbdev_generic.h>
#endif

/* Start the fbdev emulation. Return: its device, or NULL if none came of it. */
static inline struct fb_info *drm_fbdev_start(struct drm_device *drm, unsigned int bpp)
{
#if defined(HAVE_DRM_FBDEV_SHMEM_DRIVER_OPS)
	drm_client_setup_with_color_mode(drm, bpp);
#elif defined(HAVE_DRM_FBDEV_SHMEM_SETUP)
	drm_fbdev_shmem_setup(drm, bpp);
#else
	drm_fbdev_generic_setup(drm, bpp);
#endif

#ifdef HAVE_DRM_FB_HELPER_INFO
	return drm->fb_helper ? drm->fb_helper->info : NULL;
#else
	return drm->fb_helper ? drm->fb_helper->fbdev : NULL;
#endif
}

#ifdef HAVE_DRM_FB_HELPER_DEFIO
static inline int drm_fbdev_unshare_defio(struct drm_device *drm, struct fb_info *info)
{
	return 0;
}
#else
/*
 * All cards share one list of the pages that were stored to, so one card's
 * worker takes another's damage. Give this card a list of its own, unless a
 * program has opened it in the moment since it appeared.
 */
static inline int drm_fbdev_unshare_defio(struct drm_device *drm, struct fb_info *info)
{
	struct fb_deferred_io *own = drmm_kzalloc(drm, sizeof(*own), GFP_KERNEL);

	if (!own)
		return -ENOMEM;

	own->delay = info->fbdefio->delay;
	own->deferred_io = info->fbdefio->deferred_io;
	INIT_LIST_HEAD(&own->pagereflist);

	lock_fb_info(info);
	if (refcount_read(&info->count) == 1)
		info->fbdefio = own;
	unlock_fb_info(info);
	return 0;
}
#endif

/*
 * Where deferred I/O maps the GEM object's own pages but has no address space
 * of its own, it overwrites their ->mapping. shmem then loops for ever when the
 * object is freed. Call this at each close, to give the pages back at the last.
 */
static inline void drm_fbdev_return_pages(struct fb_info *info)
{
#if defined(HAVE_FB_DEFIO_GET_PAGE) && defined(HAVE_FB_INFO_PAGEREFS) && \
	!defined(HAVE_FB_DEFIO_MAPPING)
	struct drm_fb_helper *helper = info->par;
	struct drm_gem_object *obj = helper->fb->obj[0];
	unsigned long i;

	if (!info->fbdefio->get_page || info->fbdefio->open_count)
		return;

	for (i = 0; i < info->npagerefs; i++) {
		to_drm_gem_shmem_obj(obj)->pages[i]->mapping = obj->filp->f_mapping;
		info->pagerefs[i].page = NULL;
	}
#endif
}

#ifndef HAVE_DRM_FB_HELPER_DAMAGE_AREA
static inline void drm_fb_helper_damage_area(struct fb_info *info, u32 x, u32 y,
					     u32 width, u32 height)
{
	struct drm_fb_helper *helper = info->par;
	struct drm_clip_rect *all = &helper->damage_clip;

	spin_lock_irq(&helper->damage_lock);
	*all = (struct drm_clip_rect) {
		.x1 = min_t(u32, x, all->x1), .x2 = max_t(u32, x + width, all->x2),
		.y1 = min_t(u32, y, all->y1), .y2 = max_t(u32, y + height, all->y2),
	};
	spin_unlock_irq(&helper->damage_lock);
	schedule_work(&helper->damage_work);
}
#endif

#endif
