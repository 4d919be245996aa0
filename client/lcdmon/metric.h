/* SPDX-License-Identifier: MIT */
/* The code of each metric, and what it shares. A function that fails has worded the source's error.
 */
#pragma once

#include "source.h"

/* Returns false. */
bool source_fail(struct source *source, const char *format, ...)
	__attribute__((format(printf, 2, 3)));

/* Opens a file under the source's root. */
FILE *source_open(struct source *source, const char *path);

/* Reads up to `most` numbers from the start of `text`, and returns how many there were. */
int scan_numbers(const char *text, double *numbers, int most);

/* How many decimals give three digits: 0.52, 12.3, 123. */
int decimals_for(double value);

void reading_set_percentage(struct reading *reading, double part, double whole);

/* Appends as many whole characters of the first `length` bytes of `more` as fit. */
void text_append(char *text, size_t size, const char *more, size_t length);

/* The values of `choice`, in the order of the metric's `choices`. */
enum traffic {
	TRAFFIC_BOTH,
	TRAFFIC_IN,
	TRAFFIC_OUT
};
enum family {
	FAMILY_ANY,
	FAMILY_4,
	FAMILY_6
};
enum scale {
	SCALE_CELSIUS,
	SCALE_FAHRENHEIT
};

/* system.c */
bool sample_clock(struct source *source);
bool sample_cpu(struct source *source);
bool sample_disk(struct source *source);
bool sample_host(struct source *source);
bool sample_load(struct source *source);
bool sample_mem(struct source *source);
bool sample_swap(struct source *source);
bool sample_uptime(struct source *source);

/* sensor.c */
bool sample_fan(struct source *source);
bool sample_temp(struct source *source);

/* net.c, address.c and wifi.c */
bool sample_net(struct source *source);
bool sample_ip(struct source *source);
bool sample_wifi(struct source *source);

/* output.c */
bool sample_text(struct source *source);

/* Takes the reading from a job that has ended with this exit status. */
bool sample_job(struct source *source, int status);
