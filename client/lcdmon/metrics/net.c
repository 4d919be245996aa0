/* SPDX-License-Identifier: MIT */
/* Network traffic. */
#include <math.h>
#include <string.h>

#include "metric.h"
#include "route.h"

#define RATE_SIZE 32

/* A bar is full at the highest rate so far, and at no less than this. */
#define LEAST_FULL_RATE 1000

/* The values of `choice`, in the order of the metric's `choices`. */
enum traffic {
	TRAFFIC_BOTH,
	TRAFFIC_IN,
	TRAFFIC_OUT
};

/* Sets `interface` to that of the default route, or to "" without one. */
static void follow_route(struct probe *probe)
{
	struct route route = route_find(AF_INET);

	if (!*route.interface) {
		route = route_find(AF_INET6);
	}
	if (strcmp(probe->interface, route.interface) != 0) {
		memcpy(probe->interface, route.interface, IF_NAMESIZE);
		/* The counters of two interfaces do not compare. */
		probe->counted_ms = 0;
	}
}

/* Bytes in and out of `interface`, or if it is not listed, of all but the loopback. */
static bool count_bytes(struct probe *probe, const char *interface, uint64_t bytes[2])
{
	enum {
		RECEIVED = 0,
		SENT = 8,
		COLUMNS
	};
	char *rest = probe_read(probe, &probe->file, "/proc/net/dev");
	bool found = false;

	if (!rest) {
		return false;
	}
	for (char *line; !found && (line = strsep(&rest, "\n"));) {
		const char *name = line + strspn(line, " ");
		char *colon = strchr(line, ':');
		double counts[COLUMNS];

		if (!colon || scan_numbers(colon + 1, counts, COLUMNS) != COLUMNS) {
			continue;
		}
		*colon = '\0';
		found = strcmp(name, interface) == 0;
		if (found || strcmp(name, "lo") != 0) {
			bytes[0] = (found ? 0 : bytes[0]) + (uint64_t)counts[RECEIVED];
			bytes[1] = (found ? 0 : bytes[1]) + (uint64_t)counts[SENT];
		}
	}
	return found || !probe->settings.subject ||
	       probe_fail(probe, "no network interface \"%s\"; \"ip link\" lists them", interface);
}

/* Usually four characters: 0.3K, 34M. There is no B, which a small font makes look like an 8. */
static void format_rate(char text[RATE_SIZE], const char *arrow, double rate, int decimals)
{
	const char *unit = "KMGTPE";

	for (rate /= 1000; rate >= 999.5 && unit[1]; unit++) {
		rate /= 1000;
	}
	snprintf(text, RATE_SIZE, "%s%.*f%c", arrow, decimals < 0 ? rate < 9.95 : decimals, rate,
		 *unit);
}

static void set_rates(struct probe *probe, double in, double out)
{
	struct reading *reading = &probe->reading;
	bool has_in = probe->settings.choice != TRAFFIC_OUT;
	bool has_out = probe->settings.choice != TRAFFIC_IN;
	int decimals = probe->settings.decimals;
	char texts[2][RATE_SIZE];

	format_rate(texts[0], "↓", in, decimals);
	format_rate(texts[1], "↑", out, decimals);
	reading->value = (has_in ? in : 0) + (has_out ? out : 0);
	snprintf(reading->text, TEXT_SIZE, "%s%s%s", has_in ? texts[0] : "",
		 has_in && has_out ? " " : "", has_out ? texts[1] : "");
	reading->full = fmax(fmax(reading->full, reading->value), LEAST_FULL_RATE);
	format_rate(reading->brief, "", reading->value, decimals);
	snprintf(reading->digits, BRIEF_SIZE, "%.*f", MAX(decimals, 0), reading->value / 1000);
}

bool sample_net(struct probe *probe)
{
	const char *wanted = probe->settings.subject;
	uint64_t bytes[2] = { 0 };
	double rates[2] = { 0 };
	int64_t now_ms = tool_now_ms();

	if (!wanted && route_may_have_changed(probe)) {
		follow_route(probe);
	}
	if (!count_bytes(probe, wanted ? wanted : probe->interface, bytes)) {
		return false;
	}
	for (int i = 0; i < 2; i++) {
		/* A counter that went back was reset. */
		if (probe->counted_ms && now_ms > probe->counted_ms &&
		    bytes[i] >= probe->counts[i]) {
			rates[i] = (double)(bytes[i] - probe->counts[i]) * 1000 /
				   (double)(now_ms - probe->counted_ms);
		}
		probe->counts[i] = bytes[i];
	}
	probe->counted_ms = now_ms;
	set_rates(probe, rates[0], rates[1]);
	return true;
}
