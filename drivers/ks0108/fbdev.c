// SPDX-License-Identifier: GPL-2.0
/* /dev/fbN: DRM's emulation, made fit for a small panel with no console. */

#include <linux/jiffies.h>
#include <linux/kstrtox.h>
#include <linux/moduleparam.h>
#include <linux/workqueue.h>

#include <drm/drm_client.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_print.h>

#include "../compat/drm-fbdev.h"
#include "ks0108.h"

/* How long stores to a mapping are collected: about one frame's bus time. */
#define MMAP_DELAY_MS	8

static unsigned int fbdev_bpp = 32;

static int set_fbdev_bpp(const char *text, const struct kernel_param *kp)
{
	unsigned int bpp;

	if (kstrtouint(text, 10, &bpp) || (bpp != 16 && bpp != 32))
		return -EINVAL;

	WRITE_ONCE(fbdev_bpp, bpp);
	return 0;
}

static const struct kernel_param_ops fbdev_bpp_ops = {
	.set = set_fbdev_bpp,
	.get = param_get_uint,
};

module_param_cb(fbdev_bpp, &fbdev_bpp_ops, &fbdev_bpp, 0644);
MODULE_PARM_DESC(fbdev_bpp, "Bits per pixel of /dev/fbN: 32 (default) or 16");

static struct ks0108_fbdev *info_to_fbdev(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;

	return &drm_to_ks0108(helper->dev)->fbdev;
}

/*
 * Older kernels see no damage in a write that lies within one row and reaches
 * its end. With dd's default block size, that is every write.
 */
static ssize_t ks0108_fb_write(struct fb_info *info, const char __user *buf,
			       size_t count, loff_t *pos)
{
	ssize_t written = info_to_fbdev(info)->stock->fb_write(info, buf, count, pos);
	u32 pitch = info->fix.line_length, end = *pos;

	if (written > 0 && written <= pitch && end % pitch == 0)
		drm_fb_helper_damage_area(info, 0, end / pitch - 1, info->var.xres, 1);
	return written;
}

static int ks0108_fb_release(struct fb_info *info, int user)
{
	drm_fbdev_return_pages(info);
	return info_to_fbdev(info)->stock->fb_release(info, user);
}

/**
 * ks0108_fbdev_setup() - give a registered card its framebuffer device
 * @drm: the card
 *
 * Return: 0, also if the system is set up to have no such devices, or an error.
 */
int ks0108_fbdev_setup(struct drm_device *drm)
{
	struct ks0108_fbdev *fbdev = &drm_to_ks0108(drm)->fbdev;
	struct fb_info *info;
	int ret;

	info = drm_fbdev_start(drm, READ_ONCE(fbdev_bpp));
	if (!info) {
		drm_warn(drm, "no framebuffer device: DRM's emulation is off, or lacked memory\n");
		return 0;
	}

	fbdev->info = info;
	fbdev->stock = info->fbops;
	fbdev->ops = *info->fbops;
	fbdev->ops.fb_write = ks0108_fb_write;
	fbdev->ops.fb_release = ks0108_fb_release;
	/* A program may have the device open already: publish whole ops. */
	smp_store_release(&info->fbops, &fbdev->ops);

	ret = drm_fbdev_unshare_defio(drm, info);
	if (ret)
		return ret;
	info->fbdefio->delay = msecs_to_jiffies(MMAP_DELAY_MS);

	/* Only the console would set a mode. EBUSY means that a client has. */
	ret = drm_client_modeset_commit(&drm->fb_helper->client);
	return ret == -EBUSY ? 0 : ret;
}

/* Bring the frame up to date with every store and write so far. */
void ks0108_fbdev_flush(struct ks0108_fbdev *fbdev)
{
	struct drm_fb_helper *helper;

	if (!fbdev->info)
		return;

	helper = fbdev->info->par;
	flush_delayed_work(&fbdev->info->deferred_work);
	flush_work(&helper->damage_work);
}
