/* SPDX-License-Identifier: MIT */
/* What the code of the metrics shares. A function that fails has worded the source's error. */
#pragma once

#include <stdio.h>

#include "metric.h"

/* Returns false. */
bool source_fail(struct source *source, const char *format, ...)
	__attribute__((format(printf, 2, 3)));

FILE *source_open(struct source *source, const char *path);

/* Reads up to `most` numbers from the start of `text`, and returns how many there were. */
int scan_numbers(const char *text, double *numbers, int most);

bool sample_temp(struct source *source);
bool sample_net(struct source *source);
bool sample_ip(struct source *source);
