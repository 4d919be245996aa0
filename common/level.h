/* SPDX-License-Identifier: MIT */
/* Backlight and contrast, which are percentages, and the levels that a module has of them. */
#pragma once

/* Those that have a name. */
enum backlight {
	BACKLIGHT_OFF = 0,
	BACKLIGHT_HALF = 50,
	BACKLIGHT_ON = 100,
};

#define CONTRAST_MAX 100
#define CONTRAST_DEFAULT 33
#define CONTRAST_NUMBERS 4 /* written without %, a contrast is one of this many levels */

/* The nearest of `count` evenly spaced levels, which run from 0; and back. */
static inline int level_of(int percent, int count)
{
	return (percent * (count - 1) + 50) / 100;
}

static inline int percent_of(int level, int count)
{
	return (level * 100 + (count - 1) / 2) / (count - 1);
}

/* "off", "half" and "on", NULL-terminated. */
extern const char *const backlight_names[];

/* The nearest of them, but "off" only for a backlight that is. */
const char *backlight_name(int percent);

/* The percentage of the nearest among `count` levels; with none, `percent` itself. */
int level_round(int percent, int count);

/* Reads a percentage such as 40%, or the number of one of `count` levels. Fails as parse_int(). */
int level_parse(const char *text, int count, int *percent);
