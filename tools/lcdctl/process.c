// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <signal.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "process.h"

#define EXIT_CANNOT_RUN	126
#define EXIT_NOT_FOUND	127
#define EXIT_SIGNALLED	128

/* One that is ignored, as under nohup, stays so. */
int signals_catch(const int *signals)
{
	struct sigaction action;
	sigset_t set;
	int fd;

	sigemptyset(&set);
	for (; *signals; signals++)
		if (!sigaction(*signals, NULL, &action) && action.sa_handler != SIG_IGN)
			sigaddset(&set, *signals);
	sigprocmask(SIG_BLOCK, &set, NULL);

	fd = signalfd(-1, &set, SFD_CLOEXEC);
	if (fd < 0)
		err(EXIT_FAILURE, "cannot catch signals");
	return fd;
}

int signals_next(int fd)
{
	struct signalfd_siginfo caught;

	if (read(fd, &caught, sizeof(caught)) < 0)
		err(EXIT_FAILURE, "cannot catch signals");
	return caught.ssi_signo;
}

void cannot_run(const char *program)
{
	err(errno == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN, "%s", program);
}

int shell_status(int status)
{
	return WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_SIGNALLED + WTERMSIG(status);
}
