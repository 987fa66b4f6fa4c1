// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <sys/socket.h>
#include <unistd.h>

#include "common/util.h"
#include "netlink.h"

/* The kernel puts no more than this in one part of a list. */
#define PART_SIZE	32768

static __noreturn void netlink_failed(void)
{
	err(EXIT_FAILURE, "cannot ask the kernel for the address, through netlink");
}

static int netlink_open(unsigned int groups)
{
	struct sockaddr_nl local = { .nl_family = AF_NETLINK, .nl_groups = groups };
	int fd = socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC, NETLINK_ROUTE);

	if (fd < 0 || bind(fd, (struct sockaddr *)&local, sizeof(local)))
		netlink_failed();
	return fd;
}

int netlink_watch(void)
{
	return netlink_open(RTMGRP_LINK | RTMGRP_IPV4_IFADDR | RTMGRP_IPV4_ROUTE |
			    RTMGRP_IPV6_IFADDR | RTMGRP_IPV6_ROUTE);
}

/* ENOBUFS means that there were more changes than the socket holds. */
bool netlink_changed(int watch)
{
	bool changed = false;

	while (recv(watch, NULL, 0, MSG_DONTWAIT) >= 0 || errno == ENOBUFS)
		changed = true;
	return changed;
}

void netlink_list(int type, size_t header_size, netlink_entry_fn *entry, void *context)
{
	struct {
		struct nlmsghdr message;
		struct ifinfomsg longest_header;
	} request = { .message = {
		.nlmsg_len = NLMSG_LENGTH(header_size),
		.nlmsg_type = type,
		.nlmsg_flags = NLM_F_REQUEST | NLM_F_DUMP,
	} };
	struct nlmsghdr part[PART_SIZE / sizeof(struct nlmsghdr)], *message = part;
	int fd = netlink_open(0);
	ssize_t left = 0;

	if (send(fd, &request, request.message.nlmsg_len, 0) < 0)
		netlink_failed();

	for (;; message = NLMSG_NEXT(message, left)) {
		if (left <= 0) {
			message = part;
			left = recv(fd, part, sizeof(part), 0);
			if (left <= 0)
				netlink_failed();
		}
		if (message->nlmsg_type == NLMSG_DONE)
			break;
		if (message->nlmsg_type == NLMSG_ERROR) {
			errno = -((struct nlmsgerr *)NLMSG_DATA(message))->error;
			netlink_failed();
		}
		entry(context, NLMSG_DATA(message), (struct attributes) {
			(char *)message + NLMSG_SPACE(header_size),
			NLMSG_PAYLOAD(message, header_size),
		});
	}
	close(fd);
}

struct attributes netlink_find(struct attributes attributes, unsigned int type)
{
	const struct rtattr *each = attributes.start;

	for (; RTA_OK(each, attributes.size); each = RTA_NEXT(each, attributes.size))
		if ((each->rta_type & NLA_TYPE_MASK) == (int)type)
			return (struct attributes) { RTA_DATA(each), RTA_PAYLOAD(each) };
	return (struct attributes) {};
}

uint32_t netlink_number(struct attributes attributes, unsigned int type)
{
	const uint32_t *number = netlink_find(attributes, type).start;

	return number ? *number : 0;
}

const char *netlink_string(struct attributes attributes, unsigned int type)
{
	return netlink_find(attributes, type).start ?: "";
}
