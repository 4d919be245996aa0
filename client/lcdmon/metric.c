/* SPDX-License-Identifier: MIT */
#include "metric.h"

#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

const struct metric metrics[] = {
	{
		.name = "clock",
		.summary = "The time; format=%H:%M:%S",
		.subject_key = "format",
		.sample = sample_clock,
	},
	{
		.name = "host",
		.summary = "The machine's name",
		.sample = sample_host,
	},
	{
		.name = "ip",
		.summary = "Its address; interface=NAME, family=4|6",
		.subject_key = "interface",
		.choice_key = "family",
		.choices = WORDS("any", "4", "6"),
		.sample = sample_ip,
	},
	{
		.name = "uptime",
		.summary = "Time since boot",
		.label = "Up",
		.sample = sample_uptime,
	},
	{
		.name = "cpu",
		.summary = "Processor use",
		.label = "CPU",
		.is_number = true,
		.is_percentage = true,
		.is_rate = true,
		.sample = sample_cpu,
	},
	{
		.name = "load",
		.summary = "Load average over a minute",
		.label = "Load",
		.is_number = true,
		.sample = sample_load,
	},
	{
		.name = "mem",
		.summary = "Memory in use",
		.label = "Mem",
		.is_number = true,
		.is_percentage = true,
		.sample = sample_mem,
	},
	{
		.name = "swap",
		.summary = "Swap space in use",
		.label = "Swap",
		.is_number = true,
		.is_percentage = true,
		.sample = sample_swap,
	},
	{
		.name = "disk",
		.summary = "Disk space in use; path=/",
		.label = "Disk",
		.subject_key = "path",
		.is_number = true,
		.is_percentage = true,
		.sample = sample_disk,
	},
	{
		.name = "temp",
		.summary = "Temperature; sensor=NAME, unit=C|F",
		.meter_label = "Temp",
		.subject_key = "sensor",
		.choice_key = "unit",
		.choices = WORDS("C", "F"),
		.is_number = true,
		.sample = sample_temp,
	},
	{
		.name = "fan",
		.summary = "Turns a minute; sensor=NAME",
		.label = "Fan",
		.subject_key = "sensor",
		.is_number = true,
		.sample = sample_fan,
	},
	{
		.name = "net",
		.summary = "Bytes a second; interface=NAME, traffic=both|in|out",
		.meter_label = "Net",
		.subject_key = "interface",
		.choice_key = "traffic",
		.choices = WORDS("both", "in", "out"),
		.is_number = true,
		.is_rate = true,
		.sample = sample_net,
	},
	{
		.name = "wifi",
		.summary = "The wireless network and its signal; interface=NAME",
		.meter_label = "WiFi",
		.subject_key = "interface",
		.is_number = true,
		.is_percentage = true,
		.sample = sample_wifi,
	},
	{
		.name = "run",
		.argument = "COMMAND",
		.summary = "What a shell command prints; factor=, decimals=, unit=, timeout=10s",
		.is_number = true,
		.is_any_text = true,
		.work = job_run_command,
	},
	{
		.name = "file",
		.argument = "PATH",
		.summary = "What a file holds; factor=, decimals=, unit=, timeout=10s",
		.is_number = true,
		.is_any_text = true,
		.work = job_read_file,
	},
	{
		.name = "text",
		.argument = "TEXT",
		.summary = "A fixed text, such as a heading",
		.is_number = true,
		.is_any_text = true,
		.sample = sample_text,
	},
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
	char *whole = tool_format("%s%s", source->settings.root, path);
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

int decimals_for(double value)
{
	return (fabs(value) < 9.995) + (fabs(value) < 99.95);
}

void reading_set_percentage(struct reading *reading, double part, double whole)
{
	reading->value = whole > 0 ? fmax(0, fmin(100 * part / whole, 100)) : 0;
	reading->full = 100;
	snprintf(reading->digits, BRIEF_SIZE, "%.0f", reading->value);
	snprintf(reading->text, TEXT_SIZE, "%s%%", reading->digits);
}

void text_append(char *text, size_t size, const char *more, size_t length)
{
	size_t used = strlen(text);

	length = strnlen(more, MIN(length, size - used - 1));
	while (length > 0 && (more[length] & 0xc0) == 0x80) {
		length--;
	}
	memcpy(text + used, more, length);
	text[used + length] = '\0';
}
