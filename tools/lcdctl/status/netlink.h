/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel's lists of links, routes and addresses; see rtnetlink(7). No packet is sent. */
#ifndef LCDCTL_NETLINK_H
#define LCDCTL_NETLINK_H

#include <linux/rtnetlink.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A descriptor that can be read once one of the lists has changed. */
int netlink_watch(void);

/* Whether one has, since the last call. */
bool netlink_changed(int watch);

struct attributes {
	const void *start;	/* NULL if there are none */
	int size;
};

/* @header is the list's own structure, such as ifinfomsg. */
typedef void netlink_entry_fn(void *context, const void *header, struct attributes attributes);

/* Call @entry for each answer to the request @type, such as RTM_GETLINK. Exit on failure. */
void netlink_list(int type, size_t header_size, netlink_entry_fn *entry, void *context);

/* The contents of an attribute, which may be further attributes. */
struct attributes netlink_find(struct attributes attributes, unsigned int type);

/* These give 0, or "", for an attribute that is missing. */
uint32_t netlink_number(struct attributes attributes, unsigned int type);
const char *netlink_string(struct attributes attributes, unsigned int type);

#endif
