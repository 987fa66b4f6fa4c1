// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "klog.h"
#include "util.h"

static int kmsg = -1;
static FILE *messages;
static char *text;
static size_t size;

static void klog_start(void)
{
	if (messages) {
		close(kmsg);
		fclose(messages);
		free(text);
	}
	kmsg = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	messages = open_memstream(&text, &size);
	if (kmsg < 0 || !messages)
		die("cannot open /dev/kmsg: %m");
}

void klog_mark(void)
{
	klog_start();
	lseek(kmsg, 0, SEEK_END);
}

/* A record is "level,sequence,time,flags;message\n", and then lines of properties. */
char *klog_text(void)
{
	char record[8192];
	ssize_t got;

	if (!messages)
		klog_start();

	while ((got = read(kmsg, record, sizeof(record) - 1)) > 0) {
		char *message;

		record[got] = '\0';
		message = strchr(record, ';') + 1;
		fprintf(messages, "%.*s\n", (int)strcspn(message, "\n"), message);
	}
	if (errno != EAGAIN)
		die("cannot read the kernel's log: %m");
	fflush(messages);
	return strf("%s", text);
}

int klog_count(const char *regex)
{
	char *rest = klog_text(), *line;
	regex_t compiled;
	int count = 0;

	if (regcomp(&compiled, regex, REG_EXTENDED | REG_NOSUB))
		die("'%s' is not a regular expression", regex);
	while ((line = strsep(&rest, "\n")) && rest)
		count += !regexec(&compiled, line, 0, NULL, 0);
	regfree(&compiled);
	return count;
}
