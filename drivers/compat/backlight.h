/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GPIO_LCD_COMPAT_BACKLIGHT_H
#define GPIO_LCD_COMPAT_BACKLIGHT_H

#include <linux/backlight.h>

/*
 * Unless its ops say otherwise, a backlight follows the blanking of every
 * framebuffer in the system. This initialiser says that it follows none.
 */
#ifdef HAVE_BACKLIGHT_CONTROLS_DEVICE
static inline bool backlight_follows_none(struct backlight_device *bd,
					  struct device *display)
{
	return false;
}

#define BACKLIGHT_OPS_STANDALONE .controls_device = backlight_follows_none
#else
static inline int backlight_follows_none(struct backlight_device *bd,
					 struct fb_info *info)
{
	return 0;
}

#define BACKLIGHT_OPS_STANDALONE .check_fb = backlight_follows_none
#endif

#endif
