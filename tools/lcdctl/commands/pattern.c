// SPDX-License-Identifier: GPL-2.0
/* Test patterns in which no two parts of a panel look alike. */

#include <sys/param.h>

#include "common/font.h"
#include "common/util.h"
#include "commands.h"

#define NUMBER_ZOOM	3

/* Each row has its number at both ends, and the alphabet between them. */
static void character_pattern(const struct panel *panel)
{
	static const char letters[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
	uint32_t *cells = zalloc(panel->columns * panel->rows, sizeof(*cells));
	uint32_t *cell = cells;

	for (unsigned int row = 0; row < panel->rows; row++)
		for (unsigned int column = 0; column < panel->columns; column++)
			*cell++ = !column || column == panel->columns - 1 ? '0' + row % 10 :
				  (uint32_t)letters[(column - 1) % (sizeof(letters) - 1)];
	panel_show_text(panel, cells);
	free(cells);
}

/* A frame, one diagonal over all the chips, each chip's number, and each page's. */
static void graphic_pattern(const struct panel *panel)
{
	unsigned int width = panel->width, height = panel->height, steps = MAX(width, height);
	struct picture picture = picture_new(width, height);
	unsigned int chip = 0;

	picture_fill(&picture, 0, 0, width, 1);
	picture_fill(&picture, 0, height - 1, width, 1);
	picture_fill(&picture, 0, 0, 1, height);
	picture_fill(&picture, width - 1, 0, 1, height);

	for (unsigned int step = 0; step < steps; step++)
		picture_fill(&picture, step * width / steps, step * height / steps, 1, 1);

	for (unsigned int top = 0; top < height; top += CHIP_SIDE) {
		for (unsigned int left = 0; left < width; left += CHIP_SIDE) {
			/* Keep to the side of the square that the diagonal is not on. */
			bool early = 2 * (left + top) + CHIP_SIDE <= steps;
			unsigned int near = 5, far = CHIP_SIDE - 5 - FONT_HEIGHT * NUMBER_ZOOM;

			picture_draw_char(&picture, left + (early == (width >= height) ? 14 : 42),
					  top + (early == (width >= height) ? far : near),
					  '1' + chip++ % 9, NUMBER_ZOOM);
		}
	}

	for (unsigned int page = 1; page < height / FONT_HEIGHT - 1 && page < 10; page++)
		picture_draw_char(&picture, 2, page * FONT_HEIGHT, '0' + page, 1);

	panel_show_picture(panel, &picture, 0);
	free(picture.dots);
}

void command_pattern(const struct request *request)
{
	if (request->panel.kind == PANEL_GRAPHIC)
		graphic_pattern(&request->panel);
	else
		character_pattern(&request->panel);
}
