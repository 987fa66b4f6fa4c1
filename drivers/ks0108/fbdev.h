/* SPDX-License-Identifier: GPL-2.0 */
/* /dev/fbN: DRM's emulation, made fit for a small panel with no console. */
#ifndef KS0108_FBDEV_H
#define KS0108_FBDEV_H

#include <linux/fb.h>

struct drm_device;

#ifdef CONFIG_DRM_FBDEV_EMULATION

/**
 * struct ks0108_fbdev - what the driver adds to the emulation
 * @info: the framebuffer device, or NULL if there is none
 * @stock: the emulation's own operations
 * @ops: the same, with those that the driver wraps
 */
struct ks0108_fbdev {
	struct fb_info *info;
	const struct fb_ops *stock;
	struct fb_ops ops;
};

int ks0108_fbdev_setup(struct drm_device *drm);
void ks0108_fbdev_flush(struct ks0108_fbdev *fbdev);

#else

struct ks0108_fbdev {};

static inline int ks0108_fbdev_setup(struct drm_device *drm)
{
	return 0;
}

static inline void ks0108_fbdev_flush(struct ks0108_fbdev *fbdev)
{
}

#endif

#endif
