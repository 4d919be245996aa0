/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statvfs.h>
#include <time.h>

#include "probe.h"

#define LINE_SIZE 512

bool source_fail(struct source *source, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(source->error, sizeof(source->error), format, args);
	va_end(args);
	return false;
}

FILE *source_open(struct source *source, const char *path)
{
	char *whole = tool_format("%s%s", source->root, path);
	FILE *file = fopen(whole, "re");

	if (!file) {
		source_fail(source, "cannot read %s: %s", whole, strerror(errno));
	}
	free(whole);
	return file;
}

int scan_numbers(const char *text, double *numbers, int most)
{
	int count = 0;

	for (char *end; count < most; text = end) {
		double number = strtod(text, &end);

		if (end == text || !isfinite(number) || fabs(number) >= 0x1p64) {
			break;
		}
		numbers[count++] = number;
	}
	return count;
}

/* Reads `count` numbers from the first line that starts with `key`. */
static bool read_numbers(struct source *source, const char *path, const char *key, double *numbers,
			 int count)
{
	FILE *file = source_open(source, path);
	char line[LINE_SIZE];
	bool found = false;

	if (!file) {
		return false;
	}
	while (!found && fgets(line, sizeof(line), file)) {
		found = strncmp(line, key, strlen(key)) == 0 &&
			scan_numbers(line + strlen(key), numbers, count) == count;
	}
	fclose(file);
	return found ||
	       source_fail(source, "%s%s lacks %s", source->root, path, *key ? key : "its number");
}

static bool set_percentage(struct source *source, double part, double whole)
{
	struct reading *reading = &source->reading;

	reading->value = whole > 0 ? fmax(0, fmin(100 * part / whole, 100)) : 0;
	reading->full = 100;
	snprintf(reading->text, READING_SIZE, "%.0f%%", reading->value);
	snprintf(reading->digits, READING_SIZE, "%.0f", reading->value);
	return true;
}

static void format_time(char text[READING_SIZE], const char *format)
{
	struct timespec now;
	struct tm local;

	/* time() runs a tick behind, and would show the second that has just ended. */
	clock_gettime(CLOCK_REALTIME, &now);
	tzset();
	localtime_r(&now.tv_sec, &local);
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
	text[strftime(text, READING_SIZE, format, &local)] = '\0';
#pragma GCC diagnostic pop
}

static bool sample_clock(struct source *source)
{
	format_time(source->reading.text, source->subject ? source->subject : "%H:%M:%S");
	format_time(source->reading.digits, source->subject ? source->subject : "%H:%M");
	return *source->reading.text ||
	       source_fail(source, "the format gives no text, or over %d bytes", READING_SIZE - 1);
}

static bool sample_cpu(struct source *source)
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
	double ticks[STATES];
	double total = 0;

	if (!read_numbers(source, "/proc/stat", "cpu ", ticks, STATES)) {
		return false;
	}
	for (int i = 0; i < STATES; i++) {
		total += ticks[i];
	}
	double busy = total - ticks[IDLE] - ticks[IOWAIT];

	if (total > source->counts[1] || !*source->reading.text) {
		set_percentage(source, busy - source->counts[0], total - source->counts[1]);
	}
	source->counts[0] = busy;
	source->counts[1] = total;
	return true;
}

static int count_cpus(struct source *source)
{
	FILE *file = source_open(source, "/proc/stat");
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

static bool sample_load(struct source *source)
{
	struct reading *reading = &source->reading;

	if (!read_numbers(source, "/proc/loadavg", "", &reading->value, 1)) {
		return false;
	}
	int decimals = (reading->value < 9.995) + (reading->value < 99.95);

	reading->full = count_cpus(source);
	snprintf(reading->text, READING_SIZE, "%.*f", decimals, reading->value);
	snprintf(reading->digits, READING_SIZE, "%.*f", decimals, reading->value);
	return true;
}

static bool sample_mem(struct source *source)
{
	double total;
	double available;

	return read_numbers(source, "/proc/meminfo", "MemTotal:", &total, 1) &&
	       read_numbers(source, "/proc/meminfo", "MemAvailable:", &available, 1) &&
	       set_percentage(source, total - available, total);
}

/* As df counts: the blocks kept for root are neither used nor free. */
static bool sample_disk(struct source *source)
{
	char *path = tool_format("%s%s", source->root, source->subject ? source->subject : "/");
	struct statvfs disk;
	bool found = statvfs(path, &disk) == 0 ||
		     source_fail(source, "cannot measure %s: %s", path, strerror(errno));

	free(path);
	if (!found) {
		return false;
	}
	double used = (double)disk.f_blocks - (double)disk.f_bfree;

	return set_percentage(source, used, used + (double)disk.f_bavail);
}

static bool sample_uptime(struct source *source)
{
	struct reading *reading = &source->reading;

	if (!read_numbers(source, "/proc/uptime", "", &reading->value, 1)) {
		return false;
	}
	long long minutes = (long long)(reading->value / 60);
	long long hours = minutes / 60;

	if (hours >= 100LL * 24) {
		snprintf(reading->text, READING_SIZE, "%lldd", hours / 24);
	} else if (hours >= 24) {
		snprintf(reading->text, READING_SIZE, "%lldd %lldh", hours / 24, hours % 24);
	} else if (hours > 0) {
		snprintf(reading->text, READING_SIZE, "%lldh %lldm", hours, minutes % 60);
	} else {
		snprintf(reading->text, READING_SIZE, "%lldm", minutes);
	}
	snprintf(reading->digits, READING_SIZE, "%lld:%02lld", hours, minutes % 60);
	return true;
}

const struct metric metrics[] = {
	{ "clock", "The time; format=%H:%M:%S", "", "format", .sample = sample_clock },
	{ "cpu", "Processor use", "CPU", .is_number = true, .is_rate = true, .is_percentage = true,
	  .sample = sample_cpu },
	{ "load", "Load average over a minute", "Load", .is_number = true, .sample = sample_load },
	{ "mem", "Memory in use", "Mem", .is_number = true, .is_percentage = true,
	  .sample = sample_mem },
	{ "temp", "Temperature; sensor=NAME", "", "sensor", .is_number = true,
	  .sample = sample_temp },
	{ "disk", "Disk space in use; path=/", "Disk", "path", .is_number = true,
	  .is_percentage = true, .sample = sample_disk },
	{ "net", "Bytes a second; interface=NAME, traffic=both|in|out", "", "interface",
	  .is_number = true, .is_rate = true, .sample = sample_net },
	{ "ip", "IPv4 address; interface=NAME", "", "interface", .sample = sample_ip },
	{ "uptime", "Time since boot", "Up", .sample = sample_uptime },
	{ 0 },
};

const struct metric *metric_find(const char *name)
{
	for (const struct metric *metric = metrics; metric->name; metric++) {
		if (strcmp(name, metric->name) == 0) {
			return metric;
		}
	}
	return NULL;
}

bool source_sample(struct source *source)
{
	source->failed = !source->metric->sample(source);
	return !source->failed;
}
