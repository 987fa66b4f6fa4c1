// SPDX-License-Identifier: GPL-2.0
/* Write dots to /dev/fbN. */

#include <fcntl.h>
#include <linux/fb.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../common/util.h"
#include "panel.h"
#include "sysfs.h"

void framebuffer_write(const char *name, const struct picture *picture, unsigned int top)
{
	char *path = format("/dev/%s", name);
	int fd = open(path, O_WRONLY);
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;
	size_t depth, size;
	uint8_t *pixels;
	ssize_t written;

	if (fd < 0 || ioctl(fd, FBIOGET_FSCREENINFO, &fix) || ioctl(fd, FBIOGET_VSCREENINFO, &var))
		access_error(path);

	depth = var.bits_per_pixel / 8;
	if (!depth || picture->width * depth > fix.line_length)
		errx(EXIT_FAILURE, "%s: cannot draw at %u bits a pixel", path, var.bits_per_pixel);

	/* White is all ones in every format, and a bright pixel is a driven dot. */
	size = (size_t)fix.line_length * picture->height;
	pixels = zalloc(size, 1);
	for (unsigned int y = 0; y < picture->height; y++)
		for (unsigned int x = 0; x < picture->width; x++)
			if (*picture_dot(picture, x, y))
				memset(&pixels[y * fix.line_length + x * depth], 0xff, depth);

	/* One write, so that the driver never sees half a picture. */
	written = pwrite(fd, pixels, size, (off_t)(var.yoffset + top) * fix.line_length);
	if (written < 0)
		access_error(path);
	if ((size_t)written != size)
		errx(EXIT_FAILURE, "%s took only part of the picture", path);

	free(pixels);
	close(fd);
	free(path);
}
