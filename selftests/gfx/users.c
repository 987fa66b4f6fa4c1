// SPDX-License-Identifier: GPL-2.0
/* Processes that each use one interface of a panel without end, whatever happens to it. */

#include <fcntl.h>
#include <linux/fb.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "card.h"
#include "users.h"

static const char * const settings[][2] = {
	{ "invert", "1" }, { "dither", "ordered" }, { "sync", "1" }, { "invert", "0" },
	{ "dither", "none" }, { "reset", "1" },
};

#define SETTINGS (sizeof(settings) / sizeof(*settings))

struct files {
	int fd[SETTINGS];
	char *map;
	struct card card;
	struct buffer buffer;
};

static void open_files(struct files *files, const struct rig *rig, enum user kind)
{
	unsigned int i;

	if (kind == USER_MAP) {
		files->map = rig_map(rig);
	} else if (kind == USER_CARD) {
		files->card = card_open(rig);
		files->buffer = card_picture(&files->card, DRM_FORMAT_XRGB8888, &blank);
	} else if (kind == USER_SYSFS) {
		for (i = 0; i < SETTINGS; i++)
			files->fd[i] = open(rig_path(rig, settings[i][0]), O_WRONLY);
	} else {
		files->fd[0] = rig_open(rig->fb);
	}
}

static long use(struct files *files, const struct rig *rig, enum user kind, struct prng *prng)
{
	unsigned int pick = prng_below(prng, SETTINGS);
	char bytes[1024];
	off_t offset = prng_below(prng, rig->size - sizeof(bytes));

	prng_fill(prng, bytes, sizeof(bytes));
	switch (kind) {
	case USER_WRITE:
		return pwrite(files->fd[0], bytes, sizeof(bytes), offset);
	case USER_MAP:
		memcpy(files->map + offset, bytes, sizeof(bytes));
		return 0;
	case USER_BLANK:
		return ioctl(files->fd[0], FBIOBLANK, pick ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN);
	case USER_CARD:
		memcpy(files->buffer.pixels + offset, bytes, sizeof(bytes));
		if (pick == 0)
			return card_dpms(&files->card, false);
		if (pick == 1)
			return card_show(&files->card, &files->buffer, 0, 0);
		if (pick == 2)
			return card_ioctl(&files->card, DRM_IOCTL_DROP_MASTER, NULL);
		card_ioctl(&files->card, DRM_IOCTL_SET_MASTER, NULL);
		return card_dirty(&files->card, &files->buffer, NULL);
	default:
		return pwrite(files->fd[pick], settings[pick][1], strlen(settings[pick][1]), 0);
	}
}

pid_t user_start(const struct rig *rig, enum user kind, unsigned int pause_ms)
{
	struct prng prng = { kind };
	struct files files;
	int ready[2];
	pid_t pid;
	char byte;

	if (pipe(ready))
		die("pipe: %m");
	pid = fork();
	close(ready[!!pid]);
	if (pid) {
		if (pid < 0 || read(ready[0], &byte, 1) != 1)
			die("user %d did not start", kind);
		close(ready[0]);
		return pid;
	}

	prctl(PR_SET_PDEATHSIG, SIGKILL);
	open_files(&files, rig, kind);
	if (write(ready[1], "", 1) != 1)
		die("pipe: %m");
	for (;;) {
		use(&files, rig, kind, &prng);
		sleep_ms(pause_ms);
	}
}

void user_stop(pid_t *pid)
{
	int status;

	if (!*pid)
		return;

	kill(*pid, SIGKILL);
	if (waitpid(*pid, &status, 0) != *pid || WTERMSIG(status) != SIGKILL)
		die("a user ended with status %#x", status);
	*pid = 0;
}
