/* SPDX-License-Identifier: MIT */
/* Network traffic and the machine's address. */
#include <arpa/inet.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "probe.h"

#define LINE_SIZE 512
#define NAME_SIZE 32
#define MOST_ROUTES 64
#define RATE_SIZE 16

/* A bar is full at the highest rate so far, and at no less than this. */
#define LEAST_FULL_RATE 1000

/* Addresses are in network order, which is how /proc/net/route holds them. */
struct route {
	char interface[NAME_SIZE];
	uint32_t destination;
	uint32_t mask;
	uint32_t metric;
};

struct routes {
	struct route list[MOST_ROUTES];
	size_t count;
};

static bool parse_route(const char *line, struct route *route)
{
	enum {
		DESTINATION,
		GATEWAY,
		FLAGS,
		REFERENCES,
		USE,
		METRIC,
		MASK,
		COLUMNS
	};
	int length = (int)strcspn(line, " \t");
	const char *next = line + length;
	uint32_t values[COLUMNS];

	for (int i = 0; i < COLUMNS; i++) {
		char *end;

		values[i] = strtoul(next, &end, i == METRIC ? 10 : 16);
		if (end == next) {
			return false;
		}
		next = end;
	}
	*route = (struct route){ "", values[DESTINATION], values[MASK], values[METRIC] };
	snprintf(route->interface, NAME_SIZE, "%.*s", length, line);
	return true;
}

static void read_routes(struct source *source, struct routes *routes)
{
	FILE *file = source_open(source, "/proc/net/route");
	char line[LINE_SIZE];

	routes->count = 0;
	while (file && routes->count < MOST_ROUTES && fgets(line, sizeof(line), file)) {
		routes->count += parse_route(line, &routes->list[routes->count]);
	}
	if (file) {
		fclose(file);
	}
}

/* The one asked for, else that of the default route, else NULL. */
static const char *choose_interface(const struct source *source, const struct routes *routes)
{
	const struct route *best = NULL;

	if (source->subject) {
		return source->subject;
	}
	for (size_t i = 0; i < routes->count; i++) {
		const struct route *route = &routes->list[i];

		if (route->mask == 0 && (!best || route->metric < best->metric)) {
			best = route;
		}
	}
	return best ? best->interface : NULL;
}

/* Bytes in and out of `interface`, or with NULL of all but the loopback. */
static bool count_bytes(struct source *source, const char *interface, uint64_t bytes[2])
{
	enum {
		RECEIVED = 0,
		SENT = 8,
		COLUMNS
	};
	FILE *file = source_open(source, "/proc/net/dev");
	char line[LINE_SIZE];
	bool found = !interface;

	if (!file) {
		return false;
	}
	while (fgets(line, sizeof(line), file)) {
		const char *name = line + strspn(line, " ");
		char *colon = strchr(line, ':');
		double counts[COLUMNS];

		if (!colon || scan_numbers(colon + 1, counts, COLUMNS) != COLUMNS) {
			continue;
		}
		*colon = '\0';
		if (interface ? strcmp(name, interface) == 0 : strcmp(name, "lo") != 0) {
			bytes[0] += (uint64_t)counts[RECEIVED];
			bytes[1] += (uint64_t)counts[SENT];
			found = true;
		}
	}
	fclose(file);
	return found || source_fail(source, "no network interface \"%s\"; \"ip link\" lists them",
				    interface);
}

/* At most four characters: 999B, 1.2K, 34M. */
static const char *format_rate(char text[RATE_SIZE], double rate)
{
	const char *unit = "BKMGTPE";

	for (; rate >= 999.5 && unit[1]; unit++) {
		rate /= 1000;
	}
	snprintf(text, RATE_SIZE, "%.*f%c", *unit != 'B' && rate < 9.95, rate, *unit);
	return text;
}

static void set_rates(struct source *source, double in, double out)
{
	struct reading *reading = &source->reading;
	char texts[2][RATE_SIZE];

	format_rate(texts[0], in);
	format_rate(texts[1], out);
	if (source->direction == DIRECTION_IN) {
		reading->value = in;
		snprintf(reading->text, READING_SIZE, "↓%s", texts[0]);
	} else if (source->direction == DIRECTION_OUT) {
		reading->value = out;
		snprintf(reading->text, READING_SIZE, "↑%s", texts[1]);
	} else {
		reading->value = in + out;
		snprintf(reading->text, READING_SIZE, "↓%s ↑%s", texts[0], texts[1]);
	}
	reading->full = fmax(fmax(reading->full, reading->value), LEAST_FULL_RATE);
	snprintf(reading->digits, READING_SIZE, "%.0f", reading->value / 1000);
}

bool sample_net(struct source *source)
{
	struct routes routes;
	uint64_t bytes[2] = { 0 };
	double rates[2] = { 0 };
	int64_t now_ms = tool_now_ms();

	read_routes(source, &routes);
	const char *chosen = choose_interface(source, &routes);
	const char *interface = chosen ? chosen : "";

	if (!count_bytes(source, chosen, bytes)) {
		return false;
	}
	/* A counter that went back was reset, and those of two interfaces do not compare. */
	bool comparable = source->counted_ms && now_ms > source->counted_ms &&
			  strcmp(interface, source->counted) == 0;

	for (int i = 0; i < 2; i++) {
		if (comparable && bytes[i] >= source->counts[i]) {
			rates[i] = (double)(bytes[i] - source->counts[i]) * 1000 /
				   (double)(now_ms - source->counted_ms);
		}
		source->counts[i] = bytes[i];
	}
	source->counted_ms = now_ms;
	snprintf(source->counted, sizeof(source->counted), "%s", interface);
	set_rates(source, rates[0], rates[1]);
	return true;
}

/* The kernel lists addresses without their interfaces; the narrowest route to one tells. */
static bool lies_on(const struct routes *routes, uint32_t address, const char *interface)
{
	const struct route *best = NULL;

	for (size_t i = 0; i < routes->count; i++) {
		const struct route *route = &routes->list[i];
		bool same = best && route->mask == best->mask;

		if (route->mask != 0 && (address & route->mask) == route->destination &&
		    (!best || ntohl(route->mask) > ntohl(best->mask) ||
		     (same && strcmp(route->interface, interface) == 0))) {
			best = route;
		}
	}
	return best && strcmp(best->interface, interface) == 0;
}

bool sample_ip(struct source *source)
{
	struct reading *reading = &source->reading;
	struct routes routes;
	struct in_addr leaf = { 0 };
	struct in_addr found = { 0 };
	char line[LINE_SIZE];

	if (source->subject && !count_bytes(source, source->subject, (uint64_t[2]){ 0 })) {
		return false;
	}
	read_routes(source, &routes);
	const char *interface = choose_interface(source, &routes);
	FILE *file = source_open(source, "/proc/net/fib_trie");

	if (!file) {
		return false;
	}
	while (fgets(line, sizeof(line), file)) {
		const char *branch = strstr(line, "|-- ");

		line[strcspn(line, "\n")] = '\0';
		if (branch) {
			inet_pton(AF_INET, branch + strlen("|-- "), &leaf);
		}
		if (!strstr(line, "/32 host LOCAL") ||
		    ntohl(leaf.s_addr) >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET) {
			continue;
		}
		if (interface && lies_on(&routes, leaf.s_addr, interface)) {
			found = leaf;
			break;
		}
		found = found.s_addr || source->subject ? found : leaf;
	}
	fclose(file);
	inet_ntop(AF_INET, &found, reading->digits, READING_SIZE);
	snprintf(reading->text, READING_SIZE, "%s", found.s_addr ? reading->digits : "no address");
	return true;
}
