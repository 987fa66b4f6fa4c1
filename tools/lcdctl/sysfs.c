// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "../common/util.h"
#include "sysfs.h"

#define SYSFS_MAX	4096

void access_error(const char *path)
{
	int error = errno;

	warn("%s", path);
	if (error == EACCES)
		fputs("Panels belong to the group video.\n"
		      "Next: run 'sudo adduser $USER video', and log in again.\n", stderr);
	else if (error == EIO || error == ETIMEDOUT || error == ENXIO || error == EREMOTEIO)
		fputs("The panel does not answer.\n"
		      "Next: 'sudo dmesg | tail' says what the driver found.\n", stderr);
	exit(EXIT_FAILURE);
}

bool sysfs_exists(const char *dir, const char *name)
{
	char *path = format("%s/%s", dir, name);
	bool exists = !access(path, F_OK);

	free(path);
	return exists;
}

char *sysfs_read(const char *dir, const char *name)
{
	char *path = format("%s/%s", dir, name);
	char *text = zalloc(SYSFS_MAX + 1, 1);
	int fd = open(path, O_RDONLY);
	ssize_t size = fd < 0 ? -1 : read(fd, text, SYSFS_MAX);

	if (size < 0)
		access_error(path);
	if (size && text[size - 1] == '\n')
		text[size - 1] = '\0';
	close(fd);
	free(path);
	return text;
}

unsigned int sysfs_read_number(const char *dir, const char *name)
{
	char *text = sysfs_read(dir, name);
	unsigned int value = strtoul(text, NULL, 10);

	free(text);
	return value;
}

void sysfs_write(const char *dir, const char *name, const char *text)
{
	char *path = format("%s/%s", dir, name);
	int fd = open(path, O_WRONLY);

	if (fd < 0 || write(fd, text, strlen(text)) < 0)
		access_error(path);
	close(fd);
	free(path);
}

char *sysfs_link(const char *dir, const char *name)
{
	char *path = format("%s/%s", dir, name);
	char *target = realpath(path, NULL);
	char *last = target ? format("%s", basename(target)) : NULL;

	free(target);
	free(path);
	return last;
}
