// SPDX-License-Identifier: GPL-2.0
/* Put text or dots on a panel, in the way that its kind wants. */

#include <stdio.h>
#include <string.h>

#include "../common/font.h"
#include "../common/util.h"
#include "panel.h"
#include "sysfs.h"

static char *put_utf8(char *out, uint32_t ucs)
{
	static const uint8_t lead[] = { 0x00, 0xc0, 0xe0, 0xf0 };
	unsigned int more = (ucs >= 0x80) + (ucs >= 0x800) + (ucs >= 0x10000);

	*out++ = lead[more] | ucs >> 6 * more;
	while (more--)
		*out++ = 0x80 | (ucs >> 6 * more & 0x3f);
	return out;
}

/* Set to "raw", the driver would show each byte of a UTF-8 sequence in a cell of its own. */
static void check_encoding(const struct panel *panel)
{
	char *encoding = sysfs_read(panel->controls, "encoding");

	if (!strcmp(encoding, "raw"))
		errx(EXIT_FAILURE, "%s takes only ASCII until you write utf-8 to %s/encoding",
		     panel->name, panel->controls);
	free(encoding);
}

static void write_rows(const struct panel *panel, const char *file, const uint32_t *cells,
		       unsigned int rows)
{
	char *text = zalloc(rows * (4 * panel->columns + 1) + 1, 1);
	char *end = text;

	for (unsigned int row = 0; row < rows; row++) {
		for (unsigned int column = 0; column < panel->columns; column++)
			end = put_utf8(end, *cells++);
		*end++ = '\n';
	}

	if (panel->preview) {
		fputs(text, stdout);
		fflush(stdout);
	} else {
		if (strlen(text) != rows * (panel->columns + 1))
			check_encoding(panel);
		sysfs_write(panel->controls, file, text);
	}
	free(text);
}

static void draw_rows(const struct panel *panel, unsigned int first, const uint32_t *cells,
		      unsigned int rows)
{
	struct picture picture = picture_new(panel->width, rows * FONT_HEIGHT);

	for (unsigned int row = 0; row < rows; row++)
		for (unsigned int column = 0; column < panel->columns; column++)
			picture_draw_char(&picture, column * FONT_PITCH + 1, row * FONT_HEIGHT,
					  *cells++, 1);
	panel_show_picture(panel, &picture, first * FONT_HEIGHT);
	free(picture.dots);
}

void panel_show_text(const struct panel *panel, const uint32_t *cells)
{
	if (panel->kind == PANEL_GRAPHIC)
		draw_rows(panel, 0, cells, panel->rows);
	else
		write_rows(panel, "text", cells, panel->rows);
}

void panel_show_row(const struct panel *panel, unsigned int row, const uint32_t *cells)
{
	char *file = format("row%u", row);

	if (panel->kind == PANEL_GRAPHIC)
		draw_rows(panel, row, cells, 1);
	else
		write_rows(panel, file, cells, 1);
	free(file);
}

void panel_show_picture(const struct panel *panel, const struct picture *picture,
			unsigned int top)
{
	if (!panel->preview) {
		framebuffer_write(panel->name, picture, top);
		return;
	}

	for (unsigned int y = 0; y < picture->height; y++) {
		for (unsigned int x = 0; x < picture->width; x++)
			putchar(*picture_dot(picture, x, y) ? '#' : '.');
		putchar('\n');
	}
}

void panel_sync(const struct panel *panel)
{
	if (!panel->preview)
		sysfs_write(panel->controls, "sync", "1");
}
