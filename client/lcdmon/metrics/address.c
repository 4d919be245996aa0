/* SPDX-License-Identifier: MIT */
/* The one address to show, of all that a machine has. */
#include <arpa/inet.h>
#include <errno.h>
#include <fnmatch.h>
#include <ifaddrs.h>
#include <string.h>

#include "metric.h"
#include "route.h"

#define LINK_LOCAL_4 0xa9fe /* 169.254 */

/* The values of `choice`, in the order of the metric's `choices`. */
enum family {
	FAMILY_ANY,
	FAMILY_4,
	FAMILY_6
};

/* From the worst to the best. IPv4 goes first, since it is shorter to read and to type. */
enum rank {
	RANK_NONE,
	RANK_LINK_6,
	RANK_LINK_4,
	RANK_OTHER_6,
	RANK_ROUTED_6,
	RANK_SENDER_6,
	RANK_OTHER_4,
	RANK_ROUTED_4,
	RANK_SENDER_4,
};

/* Only this machine's own containers and guests can reach it through these. */
static bool is_for_guests(const char *interface)
{
	for (const char *const *pattern =
		     WORDS("docker*", "br-????????????", "podman*", "cni*", "flannel*", "kube-*",
			   "balena*", "hassio", "lxcbr*", "lxdbr*", "incusbr*", "virbr*",
			   "vboxnet*", "vmnet*");
	     *pattern; pattern++) {
		if (fnmatch(*pattern, interface, 0) == 0) {
			return true;
		}
	}
	return false;
}

static bool is_eligible(const struct ifaddrs *entry, const char *wanted, bool is_routed)
{
	if (wanted) {
		return strcmp(entry->ifa_name, wanted) == 0 && (entry->ifa_flags & IFF_UP);
	}
	return (entry->ifa_flags & (IFF_RUNNING | IFF_LOOPBACK)) == IFF_RUNNING &&
	       (is_routed || !is_for_guests(entry->ifa_name));
}

/* Also writes the address to `text`. */
static enum rank rank(const struct settings *settings, const struct route routes[2],
		      const struct ifaddrs *entry, char text[INET6_ADDRSTRLEN])
{
	int family = entry->ifa_addr ? entry->ifa_addr->sa_family : AF_UNSPEC;
	const struct route *route = &routes[family == AF_INET6];
	bool is_routed = strcmp(entry->ifa_name, route->interface) == 0;
	enum rank other;

	if (!is_eligible(entry, settings->subject, is_routed)) {
		return RANK_NONE;
	}
	if (family == AF_INET && settings->choice != FAMILY_6) {
		const struct in_addr *address = &((struct sockaddr_in *)entry->ifa_addr)->sin_addr;

		inet_ntop(family, address, text, INET6_ADDRSTRLEN);
		if (ntohl(address->s_addr) >> 16 == LINK_LOCAL_4) {
			return RANK_LINK_4;
		}
		other = RANK_OTHER_4;
	} else if (family == AF_INET6 && settings->choice != FAMILY_4) {
		const struct in6_addr *address =
			&((struct sockaddr_in6 *)entry->ifa_addr)->sin6_addr;

		inet_ntop(family, address, text, INET6_ADDRSTRLEN);
		/* Every link has one, and it would hide that the network gave none. */
		if (IN6_IS_ADDR_LINKLOCAL(address)) {
			return settings->subject && settings->choice == FAMILY_6 ? RANK_LINK_6
										 : RANK_NONE;
		}
		other = RANK_OTHER_6;
	} else {
		return RANK_NONE;
	}
	return other + (strcmp(text, route->sender) == 0 ? 2 : is_routed);
}

bool sample_ip(struct probe *probe)
{
	const char *wanted = probe->settings.subject;
	enum rank best = RANK_NONE;
	struct ifaddrs *list;

	if (!route_may_have_changed(probe) && !probe->reading.failed) {
		return true;
	}
	if (getifaddrs(&list) < 0) {
		return probe_fail(probe, "cannot ask the kernel for addresses: %s",
				  strerror(errno));
	}
	const struct route routes[] = { route_find(AF_INET), route_find(AF_INET6) };
	bool exists = !wanted;

	snprintf(probe->reading.text, TEXT_SIZE, "no address");
	for (const struct ifaddrs *entry = list; entry; entry = entry->ifa_next) {
		char text[INET6_ADDRSTRLEN];
		enum rank its_rank = rank(&probe->settings, routes, entry, text);

		exists = exists || strcmp(entry->ifa_name, wanted) == 0;
		if (its_rank > best) {
			best = its_rank;
			snprintf(probe->reading.text, TEXT_SIZE, "%s", text);
		}
	}
	freeifaddrs(list);
	return exists ||
	       probe_fail(probe, "no network interface \"%s\"; \"ip link\" lists them", wanted);
}
