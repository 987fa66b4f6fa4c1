/* SPDX-License-Identifier: GPL-2.0 */
/* Kernel differences that only the simulator meets. drivers/compat/features.mk finds them. */
#ifndef LCD_SIM_COMPAT_H
#define LCD_SIM_COMPAT_H

#include <linux/device.h>
#include <linux/err.h>
#include <linux/of.h>
#include <linux/pwm.h>

#ifdef HAVE_GPIO_SET_RESULT
#define GPIO_SET_RESULT	int
#else
#define GPIO_SET_RESULT	void
#endif

static inline int sim_overlay_fdt_apply(const void *fdt, u32 size, int *id)
{
#ifdef HAVE_OVERLAY_TARGET_BASE
	return of_overlay_fdt_apply(fdt, size, id, NULL);
#else
	return of_overlay_fdt_apply(fdt, size, id);
#endif
}

static inline struct pwm_chip *sim_pwmchip_alloc(struct device *dev, unsigned int channels)
{
#ifdef HAVE_PWMCHIP_ALLOC
	return devm_pwmchip_alloc(dev, channels, 0);
#else
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);
	chip->dev = dev;
	chip->npwm = channels;
	return chip;
#endif
}

#endif
