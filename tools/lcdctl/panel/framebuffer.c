// SPDX-License-Identifier: GPL-2.0
/* Write dots to /dev/fbN. */

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "common/util.h"
#include "panel.h"
#include "sysfs.h"

static bool write_dots(int fd, const struct picture *picture, unsigned int top)
{
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;
	size_t depth, size;
	uint8_t *pixels;
	ssize_t written;

	if (ioctl(fd, FBIOGET_FSCREENINFO, &fix) || ioctl(fd, FBIOGET_VSCREENINFO, &var))
		return false;

	depth = var.bits_per_pixel / 8;
	if (!depth || picture->width * depth > fix.line_length) {
		errno = EOPNOTSUPP;
		return false;
	}

	/* White is all ones in every format, and a bright pixel is a driven dot. */
	size = (size_t)fix.line_length * picture->height;
	pixels = zalloc(size, 1);
	for (unsigned int y = 0; y < picture->height; y++)
		for (unsigned int x = 0; x < picture->width; x++)
			if (*picture_dot(picture, x, y))
				memset(&pixels[y * fix.line_length + x * depth], 0xff, depth);

	/* One write, so that the driver never sees half a picture. A short one sets no errno. */
	errno = ENOSPC;
	written = pwrite(fd, pixels, size, (off_t)(var.yoffset + top) * fix.line_length);
	free(pixels);
	return (size_t)written == size;
}

bool framebuffer_write(const char *name, const struct picture *picture, unsigned int top)
{
	char *path = format("/dev/%s", name);
	int fd = open(path, O_WRONLY);
	bool written = fd >= 0 && write_dots(fd, picture, top);

	if (!written)
		access_failed(path);
	if (fd >= 0)
		close(fd);
	free(path);
	return written;
}
