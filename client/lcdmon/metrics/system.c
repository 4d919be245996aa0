/* SPDX-License-Identifier: MIT */
/* The time, the machine's name, and what /proc tells of processors and memory. */
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statvfs.h>
#include <sys/utsname.h>
#include <time.h>
#include <wchar.h>

#include "common/utf8.h"
#include "metric.h"

#define LINE_SIZE 512
#define TIME_CHARACTERS (TEXT_SIZE / UTF8_SIZE(1))

/* The `count` numbers on the line of a file that starts with `key`. */
struct entry {
	const char *key;
	double *numbers;
	int count;
};

static bool scan_entry(const char *line, const struct entry *entry)
{
	size_t length = strlen(entry->key);

	return strncmp(line, entry->key, length) == 0 &&
	       scan_numbers(line + length, entry->numbers, entry->count) == entry->count;
}

/* The second entry is optional. */
static bool read_entries(struct probe *probe, const char *path, const struct entry *first,
			 const struct entry *second)
{
	FILE *file = probe_open(probe, path);
	char line[LINE_SIZE];

	if (!file) {
		return false;
	}
	while ((first || second) && fgets(line, sizeof(line), file)) {
		first = first && scan_entry(line, first) ? NULL : first;
		second = second && scan_entry(line, second) ? NULL : second;
	}
	fclose(file);
	const struct entry *missing = first ? first : second;

	return !missing || probe_fail(probe, "%s%s lacks %s", probe->settings.root, path,
				      *missing->key ? missing->key : "its number");
}

#define ENTRY(...) (&(const struct entry){ __VA_ARGS__ })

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

	/* time() runs a tick behind, and would show the second that has just ended. */
	clock_gettime(CLOCK_REALTIME, &now);
	tzset();
	localtime_r(&now.tv_sec, &local);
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

bool sample_cpu(struct probe *probe)
{
	/* The guest times that follow these are part of USER and NICE already. */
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
	double ticks[STATES] = { 0 };
	double total = 0;

	if (!read_entries(probe, "/proc/stat", ENTRY("cpu ", ticks, STATES), NULL)) {
		return false;
	}
	for (int i = 0; i < STATES; i++) {
		total += ticks[i];
	}
	double busy = total - ticks[IDLE] - ticks[IOWAIT];

	if (total > probe->counts[1] || !*probe->reading.text) {
		reading_set_percentage(&probe->reading, busy - probe->counts[0],
				       total - probe->counts[1]);
	}
	probe->counts[0] = busy;
	probe->counts[1] = total;
	return true;
}

static int count_cpus(struct probe *probe)
{
	FILE *file = probe_open(probe, "/proc/stat");
	char line[LINE_SIZE];
	int count = 0;

	while (file && fgets(line, sizeof(line), file) && strncmp(line, "cpu", 3) == 0) {
		count += line[3] != ' ';
	}
	if (file) {
		fclose(file);
	}
	return MAX(count, 1);
}

bool sample_load(struct probe *probe)
{
	struct reading *reading = &probe->reading;

	if (!read_entries(probe, "/proc/loadavg", ENTRY("", &reading->value, 1), NULL)) {
		return false;
	}
	if (reading->full == 0) {
		reading->full = count_cpus(probe);
	}
	snprintf(reading->text, TEXT_SIZE, "%.*f", decimals_for(reading->value), reading->value);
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

	if (!read_entries(probe, "/proc/spl/kstat/zfs/arcstats", ENTRY("c_min ", least, COLUMNS),
			  ENTRY("size ", size, COLUMNS))) {
		return 0;
	}
	return fmax(size[BYTES] - least[BYTES], 0) / 1024;
}

bool sample_mem(struct probe *probe)
{
	double total = 0;
	double available = 0;

	if (!read_entries(probe, "/proc/meminfo", ENTRY("MemTotal:", &total, 1),
			  ENTRY("MemAvailable:", &available, 1))) {
		return false;
	}
	reading_set_percentage(&probe->reading, total - available - spare_arc_kib(probe), total);
	return true;
}

bool sample_swap(struct probe *probe)
{
	double total = 0;
	double unused = 0;

	if (!read_entries(probe, "/proc/meminfo", ENTRY("SwapTotal:", &total, 1),
			  ENTRY("SwapFree:", &unused, 1))) {
		return false;
	}
	reading_set_percentage(&probe->reading, total - unused, total);
	return true;
}

/* As df counts: the blocks kept for root are neither used nor free. */
bool sample_disk(struct probe *probe)
{
	const struct settings *settings = &probe->settings;
	char *path =
		tool_format("%s%s", settings->root, settings->subject ? settings->subject : "/");
	struct statvfs disk;
	bool found = statvfs(path, &disk) == 0;

	if (found) {
		double used = (double)disk.f_blocks - (double)disk.f_bfree;

		reading_set_percentage(&probe->reading, used, used + (double)disk.f_bavail);
	} else {
		probe_fail(probe, "cannot measure %s: %s", path, strerror(errno));
	}
	free(path);
	return found;
}

bool sample_uptime(struct probe *probe)
{
	struct reading *reading = &probe->reading;

	if (!read_entries(probe, "/proc/uptime", ENTRY("", &reading->value, 1), NULL)) {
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
