/* SPDX-License-Identifier: MIT */
#include "metric.h"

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
		.gives = GIVES_PERCENTAGE,
		.is_rate = true,
		.sample = sample_cpu,
	},
	{
		.name = "load",
		.summary = "Load average over a minute",
		.label = "Load",
		.gives = GIVES_NUMBER,
		.sample = sample_load,
	},
	{
		.name = "mem",
		.summary = "Memory in use",
		.label = "Mem",
		.gives = GIVES_PERCENTAGE,
		.sample = sample_mem,
	},
	{
		.name = "swap",
		.summary = "Swap space in use",
		.label = "Swap",
		.gives = GIVES_PERCENTAGE,
		.sample = sample_swap,
	},
	{
		.name = "disk",
		.summary = "Disk space in use; path=/, timeout=10s",
		.label = "Disk",
		.subject_key = "path",
		.gives = GIVES_PERCENTAGE,
		.may_hang = true,
		.sample = sample_disk,
	},
	{
		.name = "temp",
		.summary = "Temperature; sensor=NAME, unit=C|F",
		.meter_label = "Temp",
		.subject_key = "sensor",
		.choice_key = "unit",
		.choices = WORDS("C", "F"),
		.gives = GIVES_NUMBER,
		.sample = sample_temp,
	},
	{
		.name = "fan",
		.summary = "Turns a minute; sensor=NAME",
		.label = "Fan",
		.subject_key = "sensor",
		.gives = GIVES_NUMBER,
		.sample = sample_fan,
	},
	{
		.name = "net",
		.summary = "Bytes a second; interface=NAME, traffic=both|in|out",
		.meter_label = "Net",
		.subject_key = "interface",
		.choice_key = "traffic",
		.choices = WORDS("both", "in", "out"),
		.gives = GIVES_NUMBER,
		.is_rate = true,
		.sample = sample_net,
	},
	{
		.name = "wifi",
		.summary = "The wireless network and its signal; interface=NAME",
		.meter_label = "WiFi",
		.subject_key = "interface",
		.gives = GIVES_PERCENTAGE,
		.sample = sample_wifi,
	},
	{
		.name = "run",
		.argument = "COMMAND",
		.summary = "What a shell command prints; factor=, decimals=, unit=, timeout=10s",
		.gives = GIVES_ANY_TEXT,
		.may_hang = true,
		.sample = sample_run,
	},
	{
		.name = "file",
		.argument = "PATH",
		.summary = "What a file holds; factor=, decimals=, unit=, timeout=10s",
		.gives = GIVES_ANY_TEXT,
		.may_hang = true,
		.sample = sample_file,
	},
	{
		.name = "text",
		.argument = "TEXT",
		.summary = "A fixed text, such as a heading",
		.gives = GIVES_ANY_TEXT,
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
