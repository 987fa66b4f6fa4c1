/* SPDX-License-Identifier: GPL-2.0 */
/* What the status screen can show, and the present value of each. */
#ifndef LCDCTL_FIELDS_H
#define LCDCTL_FIELDS_H

#include <limits.h>

#include "address.h"
#include "common/util.h"

/* In the order in which the default screen gives them rows. */
enum field {
	FIELD_HOST,
	FIELD_IP,
	FIELD_LOAD,
	FIELD_MEMORY,
	FIELD_DISK,
	FIELD_TEMP,
	FIELD_UPTIME,
	FIELD_DATE,
	FIELD_TIME,
	FIELDS
};

#define READING_FORMS	3
#define BAR_FULL	1000

struct reading {
	/* Ways to write it, in Latin-1, the longest first. There are none if it is missing. */
	char forms[READING_FORMS][HOST_NAME_MAX + 1];
	unsigned int count;
	unsigned int brief;	/* the form for sharing a row */
	bool has_bar;
	unsigned int bar;	/* up to BAR_FULL */
};

/* What lasts from one reading to the next. */
struct sources {
	int network;		/* from netlink_watch(), or -1 until the address is read */
	char address[INET6_ADDRSTRLEN];
	char *sensor;		/* the temperature's file, once found */
	uint64_t search_at_ms;	/* for that */
};

#define SOURCES_INIT	{ .network = -1 }

/* A usage error if @name is none. */
enum field field_parse(const char *name);
const char *field_name(enum field field);

void field_read(struct sources *sources, enum field field, struct reading *reading);

#endif
