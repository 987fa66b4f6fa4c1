// SPDX-License-Identifier: GPL-2.0
/* Which panels there are, and which one the user means. */

#include <dirent.h>
#include <stdio.h>
#include <string.h>

#include "../common/font.h"
#include "../common/util.h"
#include "panel.h"
#include "sysfs.h"

static void set_size(struct panel *panel, unsigned int across, unsigned int down)
{
	if (panel->kind == PANEL_CHARACTER) {
		panel->columns = across;
		panel->rows = down;
	} else {
		panel->width = across;
		panel->height = down;
		panel->columns = across / FONT_PITCH;
		panel->rows = down / FONT_HEIGHT;
	}
}

static bool describe_character(struct panel *panel, const char *dir)
{
	panel->kind = PANEL_CHARACTER;
	snprintf(panel->controls, sizeof(panel->controls), "%s", dir);
	set_size(panel, sysfs_read_number(dir, "columns"), sysfs_read_number(dir, "rows"));
	return true;
}

static bool describe_graphic(struct panel *panel, const char *dir)
{
	char *driver = sysfs_link(panel->device, "driver");
	bool ours = driver && !strcmp(driver, "ks0108-gpio");
	unsigned int width, height;
	char *size;

	free(driver);
	if (!ours)
		return false;

	size = sysfs_read(dir, "virtual_size");
	if (sscanf(size, "%u,%u", &width, &height) != 2)
		errx(EXIT_FAILURE, "%s/virtual_size: cannot understand '%s'", dir, size);
	free(size);

	panel->kind = PANEL_GRAPHIC;
	memcpy(panel->controls, panel->device, sizeof(panel->controls));
	/* The kernel can be told to allocate spare lines, but a wide panel is one chip high. */
	set_size(panel, width, width > CHIP_SIDE ? CHIP_SIDE : height);
	return true;
}

static unsigned int scan(const char *class, bool (*describe)(struct panel *, const char *),
			 struct panel *panels, unsigned int max)
{
	struct dirent **entries = NULL;
	int count = scandir(class, &entries, NULL, versionsort);
	unsigned int found = 0;

	for (int i = 0; i < count; i++) {
		const char *name = entries[i]->d_name;
		char *dir = format("%s/%s", class, name);

		if (found < max && *name != '.') {
			struct panel *panel = memset(&panels[found], 0, sizeof(*panel));

			snprintf(panel->name, sizeof(panel->name), "%s", name);
			snprintf(panel->device, sizeof(panel->device), "%s/device", dir);
			found += describe(panel, dir);
		}
		free(dir);
		free(entries[i]);
	}
	free(entries);
	return found;
}

unsigned int panels_find(struct panel *panels, unsigned int max)
{
	unsigned int count = scan("/sys/class/hd44780", describe_character, panels, max);

	return count + scan("/sys/class/graphics", describe_graphic, panels + count, max - count);
}

static bool owns_dev_lcd(const struct panel *panel)
{
	char *uevent = sysfs_read(panel->controls, "uevent");
	bool owns = strstr(uevent, "HD44780_CHARLCD=1");

	free(uevent);
	return owns;
}

/* A panel answers to lcd0 or fb1, to its devicetree node's name, and to its paths. */
static bool is_called(const struct panel *panel, const char *name)
{
	char *node = sysfs_link(panel->device, ".");
	char *target = *name == '/' ? realpath(name, NULL) : NULL;
	const char *last = target ? basename(target) : name;
	bool match = !strcmp(last, panel->name) || (node && !strcmp(last, node)) ||
		     (!strcmp(name, "/dev/lcd") && owns_dev_lcd(panel));

	free(target);
	free(node);
	return match;
}

void panel_choose(struct panel *panel, const char *name, enum panel_kind kinds)
{
	static struct panel panels[MAX_PANELS];
	unsigned int count = panels_find(panels, MAX_PANELS);

	for (unsigned int i = 0; i < count; i++) {
		if (name ? !is_called(&panels[i], name) : !(panels[i].kind & kinds))
			continue;
		if (!(panels[i].kind & kinds))
			usage_error("this command needs a %s panel, and %s is not one",
				    kinds == PANEL_GRAPHIC ? "graphic" : "character", name);
		*panel = panels[i];
		return;
	}
	if (name && count)
		errx(EXIT_NO_PANEL, "no panel is called '%s'; 'lcdctl list' has the names", name);
	explain_no_panel(kinds);
}

void panel_preview(struct panel *panel, const char *size, enum panel_kind kinds)
{
	char *text = format("%s", size);
	char *second = strpbrk(text, "xX");
	unsigned int across, down;

	if (!second)
		usage_error("--preview needs a size such as 20x4, not '%s'", size);
	*second++ = '\0';
	across = parse_number("the preview's width", text, 1, PANEL_MAX);
	down = parse_number("the preview's height", second, 1, PANEL_MAX);
	free(text);

	if (kinds == PANEL_ANY)
		kinds = across >= CHIP_SIDE && down >= CHIP_SIDE ? PANEL_GRAPHIC : PANEL_CHARACTER;
	*panel = (struct panel) { .kind = kinds, .preview = true, .name = "the preview" };
	set_size(panel, across, down);
}
