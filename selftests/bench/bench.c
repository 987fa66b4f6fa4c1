// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "bench.h"

bool ours;
const struct scene *scene;

static const struct scene *find_scene(const char *name)
{
	static const struct scene * const tables[] = {
		char_scenes, graphic_scenes, memory_scenes, status_scenes, emulate_scenes,
	};

	for (size_t i = 0; i < ARRAY_SIZE(tables); i++)
		for (const struct scene *each = tables[i]; each->name; each++)
			if (!strcmp(each->name, name))
				return each;
	die("there is no scene '%s'", name);
}

static void play_scenes(char **names)
{
	for (; *names; names++) {
		scene = find_scene(*names);
		if (!ours && scene->ours_only)
			continue;

		sim_habits(scene->habits ?: "ideal");
		sim_i2c("%s", scene->i2c ?: "");
		scene->play();
	}
}

int main(int argc, char **argv)
{
	if (argc < 3 || (strcmp(argv[1], "both") && strcmp(argv[1], "ours")))
		die("usage: bench both|ours SCENE...");

	board_setup();
	/* One driver at a time can have /dev/lcd, so all of mainline's turns come first. */
	if (!strcmp(argv[1], "both")) {
		play_scenes(argv + 2);
		if (file_exists("/sys/module/hd44780") && modprobe_remove("hd44780"))
			die("cannot unload hd44780");
	}
	ours = true;
	play_scenes(argv + 2);
	return 0;
}
