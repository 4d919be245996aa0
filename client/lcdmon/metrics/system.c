/* SPDX-License-Identifier: MIT */
/* The time, the machine's name, and what /proc tells of processors and memory. */
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <time.h>
#include <wchar.h>

#include "common/utf8.h"
#include "metric.h"

#define MOST_CPUS 256
#define SAMPLES_A_LOOK_FOR_ZFS 60
#define ZONE_CHECK_MS 60000
#define TIME_CHARACTERS (TEXT_SIZE / UTF8_SIZE(1))

/* The columns of /proc/stat. The guest times that follow are part of USER and NICE already. */
enum {
	USER,
	NICE,
	SYSTEM,
	IDLE,
	IOWAIT,
	IRQ,
	SOFTIRQ,
	STEAL,
	STATES
};

/* Reads `count` numbers from the line that starts with `key`. */
static bool scan_entry(const char *text, const char *key, double *numbers, int count)
{
	while (*text && strncmp(text, key, strlen(key)) != 0) {
		text += strcspn(text, "\n");
		text += *text != '\0';
	}
	return *text && scan_numbers(text + strlen(key), numbers, count) == count;
}

/* The same from a file, which without a `path` is the one that has just been read. */
static bool read_entry(struct probe *probe, const char *path, const char *key, double *numbers,
		       int count)
{
	return (!path || probe_read(probe, &probe->file, path)) &&
	       (scan_entry(probe->file.text, key, numbers, count) ||
		probe_fail(probe, "%s lacks %s", probe->file.path, *key ? key : "its number"));
}

/* In wide characters the format and the names of days meet, whatever the locale's encoding. */
static void format_time(char *text, size_t size, const char *format, const struct tm *local)
{
	wchar_t wide_format[TIME_CHARACTERS];
	wchar_t wide[TIME_CHARACTERS];
	size_t count = 0;

	while (*format && count + 1 < TIME_CHARACTERS) {
		wide_format[count++] = (wchar_t)utf8_next(&format);
	}
	wide_format[count] = L'\0';
	count = wcsftime(wide, size / UTF8_SIZE(1), wide_format, local);
	*text = '\0';
	for (size_t i = 0; i < count; i++) {
		text = utf8_put(text, wide[i]);
	}
}

bool sample_clock(struct probe *probe)
{
	struct reading *reading = &probe->reading;
	const char *format = probe->settings.subject;
	struct timespec now;
	struct tm local;

	/* Looking for a new time zone costs more than all the rest. */
	if (tool_now_ms() >= probe->counted_ms + ZONE_CHECK_MS) {
		probe->counted_ms = tool_now_ms();
		tzset();
	}
	/* time() runs a tick behind, and would show the second that has just ended. */
	if (clock_gettime(CLOCK_REALTIME, &now) < 0 || !localtime_r(&now.tv_sec, &local)) {
		return probe_fail(probe, "this system's C library cannot tell the time: %s",
				  strerror(errno));
	}
	format_time(reading->text, TEXT_SIZE, format ? format : "%H:%M:%S", &local);
	if (!format) {
		format_time(reading->digits, BRIEF_SIZE, "%H:%M", &local);
	}
	return *reading->text ||
	       probe_fail(probe, "the format gives no text, or over %d characters",
			  TIME_CHARACTERS - 1);
}

bool sample_host(struct probe *probe)
{
	struct utsname names;

	uname(&names);
	snprintf(probe->reading.text, TEXT_SIZE, "%.*s", (int)strcspn(names.nodename, "."),
		 names.nodename);
	return true;
}

/* The share since `counts`, which then moves on; or `fallback` if no tick has passed. */
static double busy_share(const double ticks[STATES], uint64_t counts[2], double fallback)
{
	double total = 0;

	for (int i = 0; i < STATES; i++) {
		total += ticks[i];
	}
	double busy = total - ticks[IDLE] - ticks[IOWAIT];
	double passed = total - (double)counts[1];
	double share = passed > 0 ? (busy - (double)counts[0]) / passed : fallback;

	counts[0] = (uint64_t)busy;
	counts[1] = (uint64_t)total;
	return CLAMP(share, 0, 1);
}

/* Each is counted under its number, since those that are offline have no line. */
static void list_each_cpu(struct probe *probe)
{
	struct reading *reading = &probe->reading;
	char *line = probe->file.text;
	size_t used = 0;

	if (!probe->each_counts) {
		probe->each_counts = tool_alloc(MOST_CPUS * sizeof(*probe->each_counts));
	}
	memcpy(reading->brief, reading->text, BRIEF_SIZE);
	while ((line = strstr(line, "\ncpu")) && used + sizeof("100 ") <= TEXT_SIZE) {
		unsigned long number = strtoul(line + strlen("\ncpu"), &line, 10);
		double ticks[STATES];

		if (number < MOST_CPUS && scan_numbers(line, ticks, STATES) == STATES) {
			double share = busy_share(ticks, probe->each_counts[number], 0);

			used += snprintf(reading->text + used, TEXT_SIZE - used, "%.0f ",
					 100 * share);
		}
	}
}

bool sample_cpu(struct probe *probe)
{
	double ticks[STATES] = { 0 };

	if (!read_entry(probe, "/proc/stat", "cpu ", ticks, STATES)) {
		return false;
	}
	probe_set_percentage(probe, busy_share(ticks, probe->counts, probe->reading.value / 100),
			     1);
	if (probe->settings.wants == WANTS_EACH) {
		list_each_cpu(probe);
	}
	return true;
}

static int count_cpus(struct probe *probe)
{
	const char *text = probe_read(probe, &probe->second_file, "/proc/stat");
	int count = 0;

	for (; text && (text = strstr(text, "\ncpu")); text++) {
		count++;
	}
	return MAX(count, 1);
}

bool sample_load(struct probe *probe)
{
	struct reading *reading = &probe->reading;

	if (!read_entry(probe, "/proc/loadavg", "", &reading->value, 1)) {
		return false;
	}
	if (reading->full == 0) {
		reading->full = count_cpus(probe);
	}
	probe_set_number(probe, reading->value, decimals_for(reading->value), "");
	return true;
}

/* ZFS keeps a cache that the kernel counts as used, and shrinks it on demand as far as c_min. */
static double spare_arc_kib(struct probe *probe)
{
	enum {
		TYPE,
		BYTES,
		COLUMNS
	};
	double least[COLUMNS] = { 0 };
	double size[COLUMNS] = { 0 };

	if (!probe->second_file.text && probe->counts[0]++ % SAMPLES_A_LOOK_FOR_ZFS) {
		return 0;
	}
	const char *text = probe_read(probe, &probe->second_file, "/proc/spl/kstat/zfs/arcstats");

	*probe->reading.error = '\0';
	if (!text || !scan_entry(text, "c_min ", least, COLUMNS) ||
	    !scan_entry(text, "size ", size, COLUMNS)) {
		return 0;
	}
	return fmax(size[BYTES] - least[BYTES], 0) / KIB;
}

static bool read_space(struct probe *probe, const char *total_key, const char *unused_key,
		       double spare_kib)
{
	double total = 0;
	double unused = 0;

	if (!read_entry(probe, "/proc/meminfo", total_key, &total, 1) ||
	    !read_entry(probe, NULL, unused_key, &unused, 1)) {
		return false;
	}
	unused += spare_kib;
	probe_set_space(probe, KIB * (total - unused), KIB * unused, KIB * total);
	return true;
}

bool sample_mem(struct probe *probe)
{
	return read_space(probe, "MemTotal:", "MemAvailable:", spare_arc_kib(probe));
}

bool sample_swap(struct probe *probe)
{
	return read_space(probe, "SwapTotal:", "SwapFree:", 0);
}

bool sample_uptime(struct probe *probe)
{
	struct reading *reading = &probe->reading;

	if (!read_entry(probe, "/proc/uptime", "", &reading->value, 1)) {
		return false;
	}
	long long minutes = (long long)(reading->value / 60);
	long long hours = minutes / 60;

	if (hours >= 100LL * 24) {
		snprintf(reading->text, TEXT_SIZE, "%lldd", hours / 24);
	} else if (hours >= 24) {
		snprintf(reading->text, TEXT_SIZE, "%lldd %lldh", hours / 24, hours % 24);
	} else if (hours > 0) {
		snprintf(reading->text, TEXT_SIZE, "%lldh %lldm", hours, minutes % 60);
	} else {
		snprintf(reading->text, TEXT_SIZE, "%lldm", minutes);
	}
	snprintf(reading->digits, BRIEF_SIZE, "%lld:%02lld", hours, minutes % 60);
	return true;
}
