/* SPDX-License-Identifier: MIT */
/* Temperatures and fans, from the kernel's thermal zones and hwmon chips. */
#include <glob.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "metric.h"

#define WORD_SIZE 64
#define FULL_CELSIUS 100

/* The values of `choice`, in the order of the metric's `choices`. */
enum degrees {
	DEGREES_CELSIUS,
	DEGREES_FAHRENHEIT
};

struct sensor {
	const char *path;
	char folder[WORD_SIZE];  /* "thermal_zone1" or "hwmon0" */
	char chip[WORD_SIZE];    /* "acpitz" or "coretemp" */
	char channel[WORD_SIZE]; /* in hwmon, "temp2" */
	char label[WORD_SIZE];   /* in hwmon, "Core 0" */
};

struct quantity {
	const char *name;
	const char *folders;
	const char *const *patterns; /* of the files that hold readings */
	bool (*is_preferred)(const struct sensor *sensor);
};

struct search {
	const struct quantity *quantity;
	const char *wanted;
	int rank; /* of the best so far; 0 for none */
	char *path;
	double value;
	char seen[400];
};

static bool read_word(const char *path, char word[WORD_SIZE])
{
	FILE *file = fopen(path, "re");
	bool read = file && fgets(word, WORD_SIZE, file);

	if (file) {
		fclose(file);
	}
	word[read ? strcspn(word, "\n") : 0] = '\0';
	return read;
}

static bool read_value(const char *path, double *value)
{
	char word[WORD_SIZE];

	return read_word(path, word) && scan_numbers(word, value, 1) == 1;
}

/* Reads the file whose path is `path` up to `end`, and then `ending`. */
static void read_beside(const char *path, const char *end, const char *ending, char word[WORD_SIZE])
{
	char *sibling = tool_format("%.*s%s", (int)(end - path), path, ending);

	read_word(sibling, word);
	free(sibling);
}

static struct sensor identify(const char *path)
{
	const char *file = strrchr(path, '/') + 1;
	const char *folder = (const char *)memrchr(path, '/', file - 1 - path) + 1;
	const char *channel_end = strchr(file, '_');
	struct sensor sensor = { .path = path };

	text_append(sensor.folder, WORD_SIZE, folder, file - 1 - folder);
	read_beside(path, file, channel_end ? "name" : "type", sensor.chip);
	if (channel_end) {
		text_append(sensor.channel, WORD_SIZE, file, channel_end - file);
		read_beside(path, channel_end, "_label", sensor.label);
	}
	return sensor;
}

/* Whether `wanted` is `device` or "device/channel". */
static bool names_device(const char *wanted, const char *device, const char *channel)
{
	size_t length = strlen(device);

	return strncasecmp(wanted, device, length) == 0 &&
	       (!wanted[length] ||
		(wanted[length] == '/' && strcasecmp(wanted + length + 1, channel) == 0));
}

static int rank(const struct search *search, const struct sensor *sensor)
{
	if (!search->wanted) {
		return 1 + search->quantity->is_preferred(sensor);
	}
	return names_device(search->wanted, sensor->folder, sensor->channel) ||
	       names_device(search->wanted, sensor->chip, sensor->channel) ||
	       strcasecmp(search->wanted, sensor->label) == 0;
}

static void consider(struct search *search, const struct sensor *sensor)
{
	char *names = tool_format("%s%s%s%s (%s%s%s)", *search->seen ? ", " : "", sensor->folder,
				  *sensor->channel ? "/" : "", sensor->channel, sensor->chip,
				  *sensor->label ? ", " : "", sensor->label);
	int its_rank = rank(search, sensor);

	text_append(search->seen, sizeof(search->seen), names, SIZE_MAX);
	free(names);
	/* Only a better one is read, since reading a disk's sensor can wake the disk. */
	if (its_rank > search->rank && read_value(sensor->path, &search->value)) {
		search->rank = its_rank;
		free(search->path);
		search->path = tool_format("%s", sensor->path);
	}
}

/* The sensor that was found is kept for as long as it answers. */
static bool measure(struct probe *probe, const struct quantity *quantity, double *value)
{
	const char *root = probe->settings.root;
	struct search search = { .quantity = quantity, .wanted = probe->settings.subject };

	if (probe->found && read_value(probe->found, value)) {
		return true;
	}
	for (const char *const *each = quantity->patterns; *each; each++) {
		char *pattern = tool_format("%s%s", root, *each);
		glob_t files = { 0 };

		glob(pattern, 0, NULL, &files);
		for (size_t i = 0; i < files.gl_pathc; i++) {
			struct sensor sensor = identify(files.gl_pathv[i]);

			consider(&search, &sensor);
		}
		globfree(&files);
		free(pattern);
	}
	free(probe->found);
	probe->found = search.path;
	*value = search.value;
	if (!search.path && search.wanted && *search.seen) {
		return probe_fail(probe, "no %s sensor \"%s\" answers; there is %s", quantity->name,
				  search.wanted, search.seen);
	}
	return search.path ||
	       probe_fail(probe, "no %s sensor answers in %s%s; is its driver loaded?",
			  quantity->name, root, quantity->folders);
}

static bool is_processor(const struct sensor *sensor)
{
	for (const char *const *part = WORDS("cpu", "soc", "pkg", "coretemp", "k10temp"); *part;
	     part++) {
		if (strcasestr(sensor->chip, *part)) {
			return true;
		}
	}
	return false;
}

/* A board has more headers than fans. */
static bool is_turning(const struct sensor *sensor)
{
	double speed;

	return read_value(sensor->path, &speed) && speed > 0;
}

static const struct quantity temperature = {
	.name = "temperature",
	.folders = "/sys/class/thermal or hwmon",
	.patterns = WORDS("/sys/class/thermal/thermal_zone*/temp",
			  "/sys/class/hwmon/hwmon*/temp*_input"),
	.is_preferred = is_processor,
};

static const struct quantity fan_speed = {
	.name = "fan",
	.folders = "/sys/class/hwmon",
	.patterns = WORDS("/sys/class/hwmon/hwmon*/fan*_input"),
	.is_preferred = is_turning,
};

static double to_unit(enum degrees unit, double celsius)
{
	return unit == DEGREES_FAHRENHEIT ? celsius * 9 / 5 + 32 : celsius;
}

bool sample_temp(struct probe *probe)
{
	struct reading *reading = &probe->reading;
	enum degrees unit = probe->settings.choice;
	double millidegrees;

	if (!measure(probe, &temperature, &millidegrees)) {
		return false;
	}
	reading->value = to_unit(unit, millidegrees / 1000);
	reading->full = to_unit(unit, FULL_CELSIUS);
	snprintf(reading->digits, BRIEF_SIZE, "%lld", llround(reading->value));
	snprintf(reading->text, TEXT_SIZE, "%s°%s", reading->digits,
		 unit == DEGREES_FAHRENHEIT ? "F" : "C");
	return true;
}

bool sample_fan(struct probe *probe)
{
	struct reading *reading = &probe->reading;

	if (!measure(probe, &fan_speed, &reading->value)) {
		return false;
	}
	reading->full = fmax(reading->full, reading->value);
	snprintf(reading->digits, BRIEF_SIZE, "%.0f", reading->value);
	snprintf(reading->brief, BRIEF_SIZE, "%.0f", reading->value);
	snprintf(reading->text, TEXT_SIZE, "%s rpm", reading->digits);
	return true;
}
