// SPDX-License-Identifier: GPL-2.0
/* The command that shows a picture file. */

#include <string.h>

#include "common/util.h"
#include "commands.h"

void command_image(const struct request *request)
{
	const struct panel *panel = &request->panel;
	bool standard = !strcmp(request->args[0], "-");
	const char *name = standard ? "standard input" : request->args[0];
	FILE *file = standard ? stdin : fopen(name, "r");
	struct picture source, shown;

	if (!file)
		err(EXIT_FAILURE, "%s", name);
	source = picture_load(file, name, request->invert);
	fclose(file);

	shown = picture_new(panel->width, panel->height);
	picture_scale(&shown, &source, request->scale);
	picture_dither(&shown, request->dither);
	panel_show_picture(panel, &shown, 0);

	/* A black logo on a transparent ground comes out like this. */
	if (!request->invert && !memchr(shown.dots, DRIVEN, shown.width * shown.height))
		warnx("%s has nothing bright, so the panel is blank; --invert shows what is dark",
		      name);
	free(shown.dots);
	free(source.dots);
}
