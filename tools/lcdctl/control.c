// SPDX-License-Identifier: GPL-2.0
/* The commands that show nothing: the list of panels, and the backlight. */

#include <string.h>

#include "../common/util.h"
#include "commands.h"
#include "sysfs.h"

#define LIST_FORMAT	"%-6s %-10s %-7s %-10s %s\n"

static unsigned int light_percent(const struct panel *panel)
{
	uint64_t level = sysfs_read_number(panel->device, "light/brightness");
	uint64_t max = sysfs_read_number(panel->device, "light/max_brightness") ?: 1;

	if (!level || sysfs_read_number(panel->device, "light/bl_power"))
		return 0;
	return (100 * level + max / 2) / max ?: 1;
}

void command_list(const struct request *request)
{
	static struct panel panels[MAX_PANELS];
	unsigned int count = panels_find(panels, MAX_PANELS);

	if (!count)
		explain_no_panel(PANEL_ANY);

	printf(LIST_FORMAT, "PANEL", "KIND", "SIZE", "BACKLIGHT", "NODE");
	for (const struct panel *panel = panels; panel < panels + count; panel++) {
		bool graphic = panel->kind == PANEL_GRAPHIC;
		char *size = format("%ux%u", graphic ? panel->width : panel->columns,
				    graphic ? panel->height : panel->rows);
		char *light = sysfs_exists(panel->device, "light") ?
			      format("%u%%", light_percent(panel)) : NULL;
		char *node = sysfs_link(panel->device, ".");

		printf(LIST_FORMAT, panel->name, graphic ? "graphic" : "character", size,
		       light ?: "-", node ?: "-");
		free(node);
		free(light);
		free(size);
	}
}

static unsigned int parse_percent(char *text)
{
	size_t length = strlen(text);

	if (!strcasecmp(text, "on"))
		return 100;
	if (!strcasecmp(text, "off"))
		return 0;
	if (length && text[length - 1] == '%')
		text[length - 1] = '\0';
	return parse_number("the level, unless it is on or off,", text, 0, 100);
}

void command_backlight(const struct request *request)
{
	const struct panel *panel = &request->panel;
	uint64_t percent, max, level;
	char *text;

	if (!sysfs_exists(panel->device, "light"))
		errx(EXIT_FAILURE,
		     "%s has no backlight to switch; give its overlay pin_bl or pwm_bl",
		     panel->name);
	if (!request->args[0]) {
		printf("%u%%\n", light_percent(panel));
		return;
	}

	/* Only zero is dark, however few levels the light has. */
	percent = parse_percent(request->args[0]);
	max = sysfs_read_number(panel->device, "light/max_brightness");
	level = (percent * max + 50) / 100 ?: !!percent;

	text = format("%u", (unsigned int)level);
	sysfs_write(panel->device, "light/brightness", text);
	if (level && sysfs_read_number(panel->device, "light/bl_power"))
		sysfs_write(panel->device, "light/bl_power", "0");
	free(text);
}
