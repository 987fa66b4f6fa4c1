// SPDX-License-Identifier: GPL-2.0

#include <arpa/inet.h>
#include <net/if.h>
#include <net/if_arp.h>
#include <string.h>

#include "address.h"
#include "common/util.h"
#include "netlink.h"

struct default_route {
	bool exists;
	uint32_t metric;
	uint32_t source, gateway;	/* of IPv4; 0 if it names none */
};

/* One that has a carrier, and is neither the loopback nor a tunnel. */
struct link {
	int index, master;
	bool bridge;
	bool hardware;			/* as a bridge's port, it leads out of the machine */
	bool internal;			/* it leads to containers or virtual machines */
	struct default_route routes[2];	/* IPv4, IPv6 */
};

/* What counts against an address, the worst first. */
enum flaw {
	SELF_ASSIGNED,
	NO_DEFAULT_ROUTE,
	NOT_IPV4,
	METRIC,
	SHORT_LIVED,
	NOT_ROUTES_SOURCE,
	NOT_GATEWAYS_SUBNET,
	FLAWS
};

struct survey {
	struct link *links;
	size_t count;
	char *best;
	uint32_t flaws[FLAWS];	/* of @best */
};

static struct link *find_link(const struct survey *survey, int index)
{
	for (size_t i = 0; i < survey->count; i++)
		if (survey->links[i].index == index)
			return &survey->links[i];
	return NULL;
}

static bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

static void take_link(void *context, const void *header, struct attributes attributes)
{
	const char *kind = netlink_string(netlink_find(attributes, IFLA_LINKINFO), IFLA_INFO_KIND);
	const char *name = netlink_string(attributes, IFLA_IFNAME);
	bool tap = !strcmp(kind, "tun"), bridge = !strcmp(kind, "bridge");
	const struct ifinfomsg *link = header;
	struct survey *survey = context;

	if (!(link->ifi_flags & IFF_RUNNING) || link->ifi_flags & IFF_LOOPBACK)
		return;

	/* A VPN runs over another link, and keeps its address when that one has gone. */
	if (*kind && link->ifi_type != ARPHRD_ETHER && link->ifi_type != ARPHRD_PPP &&
	    link->ifi_type != ARPHRD_RAWIP)
		return;

	survey->links = reallocarray(survey->links, survey->count + 1, sizeof(*survey->links));
	if (!survey->links)
		errx(EXIT_FAILURE, "out of memory");
	survey->links[survey->count++] = (struct link) {
		.index = link->ifi_index,
		.master = netlink_number(attributes, IFLA_MASTER),
		.bridge = bridge,
		.hardware = !tap && strcmp(kind, "veth"),
		.internal = tap || bridge || starts_with(name, "docker") ||
			    starts_with(name, "veth") || starts_with(name, "ve-"),
	};
}

/* A hotspot's bridge has a radio or a cable among its ports, and Docker's has not. */
static void find_outward_bridges(struct survey *survey)
{
	for (size_t i = 0; i < survey->count; i++) {
		struct link *master = find_link(survey, survey->links[i].master);

		if (master && master->bridge && survey->links[i].hardware)
			master->internal = false;
	}
}

static void take_hop(struct survey *survey, bool ipv6, int index, struct attributes route,
		     struct attributes hop)
{
	uint32_t metric = netlink_number(route, RTA_PRIORITY);
	struct link *link = find_link(survey, index);

	if (link && (!link->routes[ipv6].exists || metric < link->routes[ipv6].metric))
		link->routes[ipv6] = (struct default_route) {
			.exists = true,
			.metric = metric,
			.source = netlink_number(route, RTA_PREFSRC),
			.gateway = netlink_number(hop, RTA_GATEWAY),
		};
}

static void take_route(void *context, const void *header, struct attributes attributes)
{
	struct attributes hops = netlink_find(attributes, RTA_MULTIPATH);
	const struct rtnexthop *hop = hops.start;
	const struct rtmsg *route = header;
	bool ipv6 = route->rtm_family == AF_INET6;

	if ((route->rtm_family != AF_INET && !ipv6) || route->rtm_dst_len ||
	    route->rtm_table != RT_TABLE_MAIN || route->rtm_type != RTN_UNICAST)
		return;

	take_hop(context, ipv6, netlink_number(attributes, RTA_OIF), attributes, attributes);
	for (; hops.size > 0; hops.size -= RTNH_ALIGN(hop->rtnh_len), hop = RTNH_NEXT(hop))
		take_hop(context, ipv6, hop->rtnh_ifindex, attributes,
			 (struct attributes) { RTNH_DATA(hop), hop->rtnh_len - sizeof(*hop) });
}

static bool is_better(const uint32_t *flaws, const uint32_t *others)
{
	for (int i = 0; i < FLAWS; i++)
		if (flaws[i] != others[i])
			return flaws[i] < others[i];
	return false;
}

static void take_address(void *context, const void *header, struct attributes attributes)
{
	/* Where there are both, IFA_ADDRESS is the other end's. */
	const uint32_t *bytes = netlink_find(attributes, IFA_LOCAL).start ?:
				netlink_find(attributes, IFA_ADDRESS).start;
	const struct ifaddrmsg *address = header;
	struct survey *survey = context;
	const struct link *link = find_link(survey, address->ifa_index);
	bool ipv6 = address->ifa_family == AF_INET6;
	const struct default_route *route;
	uint32_t flaws[FLAWS] = {};

	if (!link || !bytes || (address->ifa_family != AF_INET && !ipv6) ||
	    address->ifa_flags & IFA_F_TENTATIVE)
		return;

	/* Every link has an fe80:: address, with a network or without. */
	if (address->ifa_scope >= (ipv6 ? RT_SCOPE_LINK : RT_SCOPE_HOST))
		return;

	route = &link->routes[ipv6];
	flaws[NO_DEFAULT_ROUTE] = !route->exists;
	flaws[METRIC] = route->metric;
	if (ipv6) {
		flaws[NOT_IPV4] = true;
		flaws[SHORT_LIVED] = !!(address->ifa_flags & (IFA_F_TEMPORARY | IFA_F_DEPRECATED));
	} else {
		uint32_t mask = ~0ULL << (32 - address->ifa_prefixlen);

		flaws[SELF_ASSIGNED] = ntohl(*bytes) >> 16 == (169 << 8 | 254);
		flaws[NOT_ROUTES_SOURCE] = *bytes != route->source;
		flaws[NOT_GATEWAYS_SUBNET] = !route->gateway ||
					     ntohl(*bytes ^ route->gateway) & mask;
	}

	/* Some DHCP clients give Docker's links a 169.254 address, and a default route too. */
	if (link->internal && (flaws[NO_DEFAULT_ROUTE] || flaws[SELF_ASSIGNED]))
		return;

	if (!*survey->best || is_better(flaws, survey->flaws)) {
		inet_ntop(address->ifa_family, bytes, survey->best, INET6_ADDRSTRLEN);
		memcpy(survey->flaws, flaws, sizeof(flaws));
	}
}

void address_choose(char text[INET6_ADDRSTRLEN])
{
	struct survey survey = { .best = text };

	*text = '\0';
	netlink_list(RTM_GETLINK, sizeof(struct ifinfomsg), take_link, &survey);
	find_outward_bridges(&survey);
	netlink_list(RTM_GETROUTE, sizeof(struct rtmsg), take_route, &survey);
	netlink_list(RTM_GETADDR, sizeof(struct ifaddrmsg), take_address, &survey);
	free(survey.links);
}
