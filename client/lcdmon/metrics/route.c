/* SPDX-License-Identifier: MIT */
#include "route.h"

#include <arpa/inet.h>
#include <errno.h>
#include <linux/rtnetlink.h>
#include <unistd.h>

#include "netlink.h"

/* Public addresses that belong to nobody, so that no machine has a special route to them. */
static const uint8_t far_4[4] = { 192, 88, 99, 1 };
static const uint8_t far_6[16] = { 0x20 };

#define GROUP(number) (1U << ((number)-1))
#define CHANGES                                                                                    \
	(RTMGRP_LINK | RTMGRP_IPV4_IFADDR | RTMGRP_IPV4_ROUTE | RTMGRP_IPV4_RULE |                 \
	 RTMGRP_IPV6_IFADDR | RTMGRP_IPV6_ROUTE | GROUP(RTNLGRP_IPV6_RULE))

struct search {
	int family;
	struct route best;
	uint32_t cost;
};

static void take_route(const void *header, struct span attributes, void *data)
{
	const struct rtmsg *route = header;
	struct search *search = data;
	uint8_t sender[sizeof(far_6)];
	uint32_t index;
	uint32_t cost = 0;

	netlink_get(attributes, RTA_PRIORITY, &cost, sizeof(cost));
	if (route->rtm_family != search->family || route->rtm_type != RTN_UNICAST ||
	    (*search->best.interface && cost >= search->cost) ||
	    !netlink_get(attributes, RTA_OIF, &index, sizeof(index)) ||
	    !if_indextoname(index, search->best.interface)) {
		return;
	}
	search->cost = cost;
	*search->best.sender = '\0';
	if (netlink_get(attributes, RTA_PREFSRC, sender,
			search->family == AF_INET ? sizeof(far_4) : sizeof(far_6))) {
		inet_ntop(search->family, sender, search->best.sender, INET6_ADDRSTRLEN);
	}
}

static void take_default_route(const void *header, struct span attributes, void *data)
{
	const struct rtmsg *route = header;

	if (route->rtm_dst_len == 0 && route->rtm_table == RT_TABLE_MAIN &&
	    !(route->rtm_flags & RTNH_F_LINKDOWN)) {
		take_route(header, attributes, data);
	}
}

struct route route_find(int family)
{
	struct span far = family == AF_INET ? SPAN_OF(far_4) : SPAN_OF(far_6);
	struct rtmsg header = { .rtm_family = family, .rtm_dst_len = 8 * far.size };
	struct question one = {
		NETLINK_ROUTE, RTM_GETROUTE, false, SPAN_OF(header), { { RTA_DST, far } }
	};
	struct question all = { NETLINK_ROUTE, RTM_GETROUTE, true, .header = SPAN_OF(header) };
	struct search search = { .family = family };

	netlink_ask(&one, take_route, &search);
	/* An unreachable or blackhole route answered, and a real default may lie behind it. */
	if (!*search.best.interface) {
		header.rtm_dst_len = 0;
		netlink_ask(&all, take_default_route, &search);
	}
	return search.best;
}

bool route_may_have_changed(struct probe *probe)
{
	struct sockaddr_nl changes = { .nl_family = AF_NETLINK, .nl_groups = CHANGES };
	bool heard = false;
	char byte;

	if (probe->socket < 0) {
		probe->socket = socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC, NETLINK_ROUTE);
		if (probe->socket >= 0 &&
		    bind(probe->socket, (struct sockaddr *)&changes, sizeof(changes)) < 0) {
			close(probe->socket);
			probe->socket = -1;
		}
		return true;
	}
	/* ENOBUFS stands for news that there was no room for. */
	while (recv(probe->socket, &byte, 1, MSG_DONTWAIT) > 0 || errno == ENOBUFS) {
		heard = true;
	}
	return heard;
}
