// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "file.h"

int file_write_bytes(const char *path, const void *bytes, size_t size)
{
	/* A missing device must not turn into a plain file. */
	bool create = strncmp(path, "/dev/", 5) && strncmp(path, "/sys/", 5);
	int fd = open(path, O_WRONLY | O_CLOEXEC | (create ? O_CREAT | O_TRUNC : 0), 0644);
	ssize_t written;
	int err;

	if (fd < 0)
		return -errno;

	written = write(fd, bytes, size);
	err = written < 0 ? -errno : (size_t)written < size ? -EMSGSIZE : 0;
	close(fd);
	return err;
}

int file_write(const char *path, const char *fmt, ...)
{
	va_list args;
	char *text;

	va_start(args, fmt);
	text = vstrf(fmt, args);
	va_end(args);
	return file_write_bytes(path, text, strlen(text));
}

ssize_t file_read_bytes(const char *path, void *bytes, size_t size)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	ssize_t done = 0, got = 0;

	if (fd < 0)
		return -errno;

	while ((size_t)done < size && (got = read(fd, (char *)bytes + done, size - done)) > 0)
		done += got;
	if (got < 0)
		done = -errno;
	close(fd);
	return done;
}

char *file_read(const char *path)
{
	char text[65536];
	ssize_t size = file_read_bytes(path, text, sizeof(text));

	if (size < 0)
		die("cannot read %s: %s", path, strerror(-size));
	if (size && text[size - 1] == '\n')
		size--;
	return strf("%.*s", (int)size, text);
}

long long file_read_number(const char *path)
{
	char *text = file_read(path), *end;
	long long number = strtoll(text, &end, 0);

	if (end == text || *end)
		die("%s holds '%s', not a number", path, text);
	return number;
}

bool file_exists(const char *path)
{
	return !access(path, F_OK);
}
