// SPDX-License-Identifier: GPL-2.0

#include "light.h"
#include "sysfs.h"

bool light_exists(const struct panel *panel)
{
	return !panel->preview && sysfs_exists(panel->device, "light");
}

unsigned int light_percent(const struct panel *panel)
{
	uint64_t level = sysfs_read_number(panel->device, "light/brightness");
	uint64_t max = sysfs_read_number(panel->device, "light/max_brightness") ?: 1;

	if (!level || sysfs_read_number(panel->device, "light/bl_power"))
		return 0;
	return (100 * level + max / 2) / max ?: 1;
}

bool light_try_set(const struct panel *panel, unsigned int level, unsigned int full)
{
	unsigned int max, powered_down, brightness;
	char text[16];

	/* The device can switch the light, but not dim it. */
	if (panel->read_only && panel->kind == PANEL_CHARACTER)
		return device_try_write(panel, level ? "\e[L+" : "\e[L-");

	if (!sysfs_try_read_number(panel->device, "light/max_brightness", &max) ||
	    !sysfs_try_read_number(panel->device, "light/bl_power", &powered_down))
		return false;

	/* Only zero is dark, however few levels the light has. */
	brightness = ((uint64_t)level * max + full / 2) / full ?: !!level;
	snprintf(text, sizeof(text), "%u", brightness);
	if (!sysfs_try_write(panel->device, "light/brightness", text))
		return false;
	return !brightness || !powered_down ||
	       sysfs_try_write(panel->device, "light/bl_power", "0");
}
