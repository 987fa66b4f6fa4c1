// SPDX-License-Identifier: GPL-2.0
/*
 * An input device that is not on GPIO lines, until standard input ends. Each line of
 * that is an event: its type, code and value.
 *
 * usage: fake NAME [TYPE:FIRST-LAST...]    (the codes that it has)
 */

#include <err.h>
#include <fcntl.h>
#include <linux/uinput.h>
#include <stdio.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	/* It claims the bus of GPIO buttons, so that this is not what tells them apart. */
	struct uinput_setup setup = { .id.bustype = BUS_HOST };
	int fd = open("/dev/uinput", O_WRONLY), type, first, last;
	struct input_event events[2] = {};

	snprintf(setup.name, sizeof(setup.name), "%s", argv[1]);
	for (int i = 2; i < argc && sscanf(argv[i], "%d:%d-%d", &type, &first, &last) == 3; i++) {
		ioctl(fd, UI_SET_EVBIT, type);
		while (first <= last)
			ioctl(fd, type == EV_KEY ? UI_SET_KEYBIT : UI_SET_RELBIT, first++);
	}
	if (ioctl(fd, UI_DEV_SETUP, &setup) || ioctl(fd, UI_DEV_CREATE))
		err(1, "uinput");

	while (scanf("%hu %hu %d", &events->type, &events->code, &events->value) == 3)
		if (write(fd, events, sizeof(events)) < 0)
			err(1, "uinput");
	return 0;
}
