/* SPDX-License-Identifier: MIT */
#include "metric.h"

#include <string.h>

/* As often as the kernel works out the load average. */
#define SLOW_MS 5000
#define MEMORY_MS 2000

const struct metric metrics[] = {
	{ "clock", sample_clock, "The time; format=%H:%M:%S", .subject_key = "format" },
	{ "host", sample_host, "The machine's name", .every_ms = SLOW_MS },
	{ "ip", sample_ip, "Its address; interface=NAME, family=4|6", .subject_key = "interface",
	  .choice_key = "family", .choices = WORDS("any", "4", "6") },
	{ "uptime", sample_uptime, "Time since boot", .label = "Up", .every_ms = SLOW_MS },
	{ "cpu", sample_cpu, "Processor use; as=bars shows each one's", GIVES_PERCENTAGE,
	  .label = "CPU", .has_each = true, .is_rate = true },
	{ "load", sample_load, "Load average over a minute", GIVES_NUMBER, .label = "Load",
	  .every_ms = SLOW_MS },
	{ "mem", sample_mem, "Memory in use; amount=used|free|total", GIVES_PERCENTAGE,
	  .label = "Mem", .choice_key = "amount", .choices = AMOUNTS, .every_ms = MEMORY_MS },
	{ "swap", sample_swap, "Swap space in use; amount=used|free|total", GIVES_PERCENTAGE,
	  .label = "Swap", .choice_key = "amount", .choices = AMOUNTS, .every_ms = MEMORY_MS },
	{ "disk", sample_disk, "Disk space in use; path=/, amount=used|free|total, timeout=10s",
	  GIVES_PERCENTAGE, .label = "Disk", .choice_key = "amount", .choices = AMOUNTS,
	  .subject_key = "path", .every_ms = SLOW_MS, .may_hang = true },
	{ "temp", sample_temp, "Temperature; sensor=NAME, unit=C|F", GIVES_NUMBER,
	  .meter_label = "Temp", .subject_key = "sensor", .choice_key = "unit",
	  .choices = WORDS("C", "F") },
	{ "fan", sample_fan, "Turns a minute; sensor=NAME", GIVES_NUMBER, .label = "Fan",
	  .subject_key = "sensor" },
	{ "net", sample_net, "Bytes a second; interface=NAME, traffic=both|in|out", GIVES_NUMBER,
	  .meter_label = "Net", .subject_key = "interface", .choice_key = "traffic",
	  .choices = WORDS("both", "in", "out"), .is_rate = true },
	{ "wifi", sample_wifi, "The wireless network and its signal; interface=NAME",
	  GIVES_PERCENTAGE, .meter_label = "WiFi", .subject_key = "interface" },
	{ "run", sample_run, "What a shell command prints; factor=, unit=, timeout=10s",
	  GIVES_ANY_TEXT, .argument = "COMMAND", .may_hang = true },
	{ "file", sample_file, "What a file holds; factor=, unit=, timeout=10s", GIVES_ANY_TEXT,
	  .argument = "PATH", .may_hang = true },
	{ "text", sample_text, "A fixed text, such as a heading", GIVES_ANY_TEXT,
	  .argument = "TEXT" },
	{ "image", sample_image, "A picture; dither=yes|no, invert=yes|no", GIVES_PICTURE,
	  .argument = "FILE", .every_ms = 60000 },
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
