// SPDX-License-Identifier: GPL-2.0
/* Changing a panel through /dev/lcdN, where /sys is read-only, as it is in a container. */

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "common/util.h"
#include "panel.h"
#include "sysfs.h"

/* A container may have another panel's device, or an ordinary file, under this name. */
static bool is_device(const char *path, const char *dir)
{
	char *wanted = sysfs_try_read(dir, "dev"), found[32] = "";
	struct stat file;
	bool same;

	if (!stat(path, &file) && S_ISCHR(file.st_mode))
		snprintf(found, sizeof(found), "%u:%u", major(file.st_rdev), minor(file.st_rdev));
	same = wanted && !strcmp(found, wanted);
	free(wanted);
	return same;
}

/* Write @escapes at once or, if it is NULL, wait for the glass. */
bool device_try_write(const struct panel *panel, const char *escapes)
{
	char *own = format("/dev/%s", panel->name);
	const char *path = is_device(own, panel->controls) ? own : NULL;
	bool done = false;

	if (!path && panel_has_dev_lcd(panel) && is_device("/dev/lcd", "/sys/class/misc/lcd"))
		path = "/dev/lcd";

	if (path) {
		int fd = open(path, O_WRONLY);

		done = fd >= 0 && (escapes ? write(fd, escapes, strlen(escapes)) : fsync(fd)) >= 0;
		if (!done)
			access_failed(path);
		if (fd >= 0)
			close(fd);
	} else if (!access_quiet) {
		warnx("/sys is read-only, and %s is missing or is not this panel's device.\n"
		      "Next: give it to the container, as with 'docker run --device %s'.",
		      own, own);
	}
	free(own);
	return done;
}

static char *cursor_escapes(const char *text)
{
	char style[16] = "", *modes, *escapes;
	unsigned int x, y;
	bool moves = sscanf(text, "%15s %u %u", style, &x, &y) == 3;
	bool both = !strcmp(style, "both");

	modes = format("\e[L%c\e[L%c", both || !strcmp(style, "underline") ? 'C' : 'c',
		       both || !strcmp(style, "blink") ? 'B' : 'b');
	if (!moves)
		return modes;
	escapes = format("%s\e[Lx%uy%u;", modes, x, y);
	free(modes);
	return escapes;
}

/* The escapes that do what writing @text to @file would, or NULL if there are none. */
static char *escapes_for(const char *file, const char *text)
{
	unsigned int number;

	/* Other programs may be writing to the device, so put its position back. */
	if (!strcmp(file, "text"))
		return format("\e7\f%s\e8", text);
	if (sscanf(file, "row%u", &number) == 1)
		return format("\e7\e[%uH%.*s\e[K\e8", number + 1, (int)strcspn(text, "\n"), text);
	if (sscanf(file, "glyph%u", &number) == 1 && *text != '\n')
		return format("\e[LG%u%s;", number, text);
	return strcmp(file, "cursor") ? NULL : cursor_escapes(text);
}

bool panel_try_set(const struct panel *panel, const char *file, const char *text)
{
	char *escapes = panel->read_only ? escapes_for(file, text) : NULL;
	bool done = escapes ? device_try_write(panel, escapes) :
			      sysfs_try_write(panel->controls, file, text);

	free(escapes);
	return done;
}

void panel_set(const struct panel *panel, const char *file, const char *text)
{
	if (!panel_try_set(panel, file, text))
		exit(EXIT_FAILURE);
}
