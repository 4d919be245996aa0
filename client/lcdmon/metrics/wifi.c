/* SPDX-License-Identifier: MIT */
/* The wireless network's name and signal, from nl80211. */
#include <errno.h>
#include <linux/genetlink.h>
#include <linux/if_ether.h>
#include <linux/nl80211.h>
#include <string.h>

#include "metric.h"
#include "netlink.h"

#define SSID_MAX_BYTES 32

/* The signal counts evenly from nothing to full between these. */
#define NO_SIGNAL_DBM (-100)
#define FULL_SIGNAL_DBM (-50)

/* From the worst to the best. */
enum link {
	LINK_MISSING,
	LINK_IDLE,
	LINK_OFFERS_NETWORK,
	LINK_JOINED,
};

struct search {
	const char *wanted;
	uint16_t family; /* the number that nl80211 has in this kernel */
	enum link link;
	uint32_t index;
	char ssid[SSID_MAX_BYTES + 1];
	bool has_bssid;
	uint8_t bssid[ETH_ALEN];
	bool has_signal;
	int8_t signal_dbm;
};

static void take_family(const void *header UNUSED, struct span attributes, void *data)
{
	struct search *search = data;

	netlink_get(attributes, CTRL_ATTR_FAMILY_ID, &search->family, sizeof(search->family));
}

static void take_interface(const void *header UNUSED, struct span attributes, void *data)
{
	struct search *search = data;
	struct span name = netlink_find(attributes, NL80211_ATTR_IFNAME);
	struct span ssid = netlink_find(attributes, NL80211_ATTR_SSID);
	uint32_t type = NL80211_IFTYPE_UNSPECIFIED;

	netlink_get(attributes, NL80211_ATTR_IFTYPE, &type, sizeof(type));
	enum link link = type == NL80211_IFTYPE_STATION ? LINK_JOINED : LINK_OFFERS_NETWORK;

	link = ssid.size > 0 ? link : LINK_IDLE;
	if (!name.bytes || link <= search->link ||
	    (search->wanted && strncmp(search->wanted, name.bytes, name.size) != 0) ||
	    !netlink_get(attributes, NL80211_ATTR_IFINDEX, &search->index, sizeof(search->index))) {
		return;
	}
	search->link = link;
	memset(search->ssid, 0, sizeof(search->ssid));
	/* Whoever names a network chooses these bytes. */
	for (size_t i = 0; i < MIN(ssid.size, SSID_MAX_BYTES); i++) {
		search->ssid[i] = (unsigned char)ssid.bytes[i] < ' ' ? '?' : ssid.bytes[i];
	}
}

static void take_station(const void *header UNUSED, struct span attributes, void *data)
{
	struct search *search = data;

	search->has_signal =
		search->has_signal || netlink_get(netlink_find(attributes, NL80211_ATTR_STA_INFO),
						  NL80211_STA_INFO_SIGNAL, &search->signal_dbm,
						  sizeof(search->signal_dbm));
}

static void take_joined_network(const void *header UNUSED, struct span attributes, void *data)
{
	struct search *search = data;
	struct span network = netlink_find(attributes, NL80211_ATTR_BSS);
	uint32_t status;

	if (netlink_get(network, NL80211_BSS_STATUS, &status, sizeof(status)) &&
	    status == NL80211_BSS_STATUS_ASSOCIATED) {
		search->has_bssid =
			netlink_get(network, NL80211_BSS_BSSID, search->bssid, ETH_ALEN);
	}
}

/* Asks about the interface and the station that have been found, or else for all. */
static int ask(struct search *search, uint8_t command, netlink_handler handler)
{
	struct genlmsghdr header = { .cmd = command, .version = 1 };
	struct question question = { NETLINK_GENERIC, search->family, !search->has_bssid,
				     .header = SPAN_OF(header) };

	if (search->link != LINK_MISSING) {
		question.attributes[0] =
			(struct attribute){ NL80211_ATTR_IFINDEX, SPAN_OF(search->index) };
	}
	if (search->has_bssid) {
		question.attributes[1] =
			(struct attribute){ NL80211_ATTR_MAC, SPAN_OF(search->bssid) };
	}
	return netlink_ask(&question, handler, search);
}

/* The one station that a client knows is its access point. Without a signal the name remains. */
static void ask_signal(struct search *search)
{
	ask(search, NL80211_CMD_GET_STATION, take_station);
	/* ath6kl, libertas and rtl8723bs list none, but answer for one. This starts no scan. */
	if (!search->has_signal) {
		ask(search, NL80211_CMD_GET_SCAN, take_joined_network);
	}
	if (search->has_bssid) {
		ask(search, NL80211_CMD_GET_STATION, take_station);
	}
}

static int find_interface(struct search *search)
{
	struct genlmsghdr header = { .cmd = CTRL_CMD_GETFAMILY, .version = 1 };
	struct question question = { NETLINK_GENERIC,
				     GENL_ID_CTRL,
				     false,
				     SPAN_OF(header),
				     { { CTRL_ATTR_FAMILY_NAME, SPAN_OF(NL80211_GENL_NAME) } } };
	int result = netlink_ask(&question, take_family, search);

	return result < 0 ? result : ask(search, NL80211_CMD_GET_INTERFACE, take_interface);
}

static void set_reading(struct probe *probe, const struct search *search)
{
	struct reading *reading = &probe->reading;
	const char *name = search->link == LINK_IDLE ? "no network" : search->ssid;

	probe_set_percentage(probe, search->has_signal ? search->signal_dbm - NO_SIGNAL_DBM : 0,
			     FULL_SIGNAL_DBM - NO_SIGNAL_DBM);
	if (search->has_signal) {
		memcpy(reading->brief, reading->text, BRIEF_SIZE);
		snprintf(reading->text, TEXT_SIZE, "%s %s", name, reading->brief);
	} else {
		snprintf(reading->brief, BRIEF_SIZE, "--");
		snprintf(reading->digits, BRIEF_SIZE, "--");
		snprintf(reading->text, TEXT_SIZE, "%s", name);
	}
}

bool sample_wifi(struct probe *probe)
{
	struct search search = { .wanted = probe->settings.subject };
	int result = find_interface(&search);

	/* A kernel with no wireless driver loaded has no nl80211. */
	if (result < 0 && result != -ENOENT) {
		return probe_fail(probe, "cannot ask the kernel about wireless networks: %s",
				  strerror(-result));
	}
	if (search.link == LINK_MISSING && search.wanted) {
		return probe_fail(probe, "no wireless interface \"%s\"; \"iw dev\" lists them",
				  search.wanted);
	}
	if (search.link == LINK_MISSING) {
		return probe_fail(probe, "no wireless interface; is its driver loaded?");
	}
	if (search.link == LINK_JOINED) {
		ask_signal(&search);
	}
	set_reading(probe, &search);
	return true;
}
