// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "util.h"

/* kmod's, not busybox's. */
#define MODPROBE	"exec /usr/sbin/modprobe"

void diagnose(const char *text)
{
	while (*text) {
		int length = strcspn(text, "\n");

		printf("# %.*s\n", length, text);
		text += length + !!text[length];
	}
	fflush(stdout);
}

void die(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	diagnose(vstrf(fmt, args));
	va_end(args);
	_exit(EXIT_FAILURE);
}

char *vstrf(const char *fmt, va_list args)
{
	static __thread char *ring[64];
	static __thread unsigned int next;
	char **slot = &ring[next++ % ARRAY_SIZE(ring)];
	char *text;

	if (vasprintf(&text, fmt, args) < 0)
		abort();
	free(*slot);
	*slot = text;
	return text;
}

char *strf(const char *fmt, ...)
{
	va_list args;
	char *text;

	va_start(args, fmt);
	text = vstrf(fmt, args);
	va_end(args);
	return text;
}

int run(const char *fmt, ...)
{
	va_list args;
	int status;

	fflush(stdout);
	va_start(args, fmt);
	status = system(vstrf(fmt, args));
	va_end(args);
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

void modprobe(const char *module)
{
	char *dir = strf("/sys/module/%.*s/initstate", (int)strcspn(module, " "), module);

	for (char *dash = dir; (dash = strchr(dash, '-'));)
		*dash = '_';
	if (access(dir, F_OK) && run(MODPROBE " %s", module))
		die("cannot load %s", module);
}

int modprobe_remove(const char *module)
{
	return run(MODPROBE " -r %s", module);
}

uint64_t now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000ULL + now.tv_nsec;
}

void sleep_ms(unsigned int ms)
{
	struct timespec left = { ms / 1000, ms % 1000 * 1000000L };

	while (nanosleep(&left, &left) && errno == EINTR)
		;
}
