/* SPDX-License-Identifier: MIT */
/* The way that the kernel would send a packet to the Internet. None is sent. */
#pragma once

#include <netinet/in.h>

#include "probe.h"

struct route {
	char interface[IF_NAMESIZE];   /* empty if there is no way */
	char sender[INET6_ADDRSTRLEN]; /* the address that it would come from, or empty */
};

/* `family` is AF_INET or AF_INET6. */
struct route route_find(int family);

/* Whether a link, an address or a route may have changed since the probe last asked. */
bool route_may_have_changed(struct probe *probe);
