/* SPDX-License-Identifier: MIT */
/* Temperatures and fans, from the kernel's thermal zones and hwmon chips. */
#include <glob.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "metric.h"

#define WORD_SIZE 64
#define LIST_SIZE 400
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
	char drive[WORD_SIZE];   /* "sda" or "nvme0n1" */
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
	struct sensor best;
	struct kernel_file *file; /* the best one's */
	double value;
	bool is_ambiguous; /* the name fits another chip as well */
	char seen[LIST_SIZE];
	char fitting[LIST_SIZE];
};

static bool read_value(struct kernel_file *file, double *value)
{
	return file->path && kernel_file_read(file) && scan_numbers(file->text, value, 1) == 1;
}

/* Reads the file whose path is `path` up to `end`, and then `ending`. */
static void read_beside(const char *path, const char *end, const char *ending, char word[WORD_SIZE])
{
	struct kernel_file file = { .path = tool_format("%.*s%s", (int)(end - path), path,
							ending) };

	if (kernel_file_read(&file)) {
		text_append(word, WORD_SIZE, file.text, strcspn(file.text, "\n"));
	}
	kernel_file_finish(&file);
}

/* The block device beneath a sensor of drivetemp, or beneath the first one of an NVMe drive. */
static void find_drive(struct sensor *sensor, const char *file)
{
	for (const char *const *place = WORDS("block/*", "nvme*n*", "nvme/nvme*/nvme*n*"); *place;
	     place++) {
		char *pattern = tool_format("%.*sdevice/%s", (int)(file - sensor->path),
					    sensor->path, *place);
		glob_t found = { 0 };

		if (glob(pattern, 0, NULL, &found) == 0) {
			snprintf(sensor->drive, WORD_SIZE, "%s", strrchr(*found.gl_pathv, '/') + 1);
		}
		globfree(&found);
		free(pattern);
	}
	/* With multipath, the way to nvme0n1 is called nvme0c0n1. */
	char *controller =
		strncmp(sensor->drive, "nvme", strlen("nvme")) ? NULL : strchr(sensor->drive, 'c');
	const char *rest = controller ? strchr(controller, 'n') : NULL;

	if (rest) {
		memmove(controller, rest, strlen(rest) + 1);
	}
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
	if (strcmp(sensor.channel, "temp1") == 0) {
		find_drive(&sensor, file);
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

static bool wants_drives(const char *wanted)
{
	return wanted && strcmp(wanted, "drives") == 0;
}

/* Whether `wanted` is "drives", or this one's name with or without /dev/. */
static bool names_drive(const char *wanted, const char *drive)
{
	wanted += strncmp(wanted, "/dev/", strlen("/dev/")) == 0 ? strlen("/dev/") : 0;
	return *drive && (wants_drives(wanted) || strcmp(wanted, drive) == 0);
}

static int rank(const struct search *search, const struct sensor *sensor)
{
	if (!search->wanted) {
		return 1 + search->quantity->is_preferred(sensor);
	}
	return names_device(search->wanted, sensor->folder, sensor->channel) ||
	       names_device(search->wanted, sensor->chip, sensor->channel) ||
	       strcasecmp(search->wanted, sensor->label) == 0 ||
	       names_drive(search->wanted, sensor->drive);
}

static void list(char names[LIST_SIZE], const struct sensor *sensor)
{
	size_t used = strlen(names);

	snprintf(names + used, LIST_SIZE - used, "%s%s%s%s (%s%s%s%s%s)", used ? ", " : "",
		 sensor->folder, *sensor->channel ? "/" : "", sensor->channel, sensor->chip,
		 *sensor->label ? ", " : "", sensor->label, *sensor->drive ? ", " : "",
		 sensor->drive);
}

static void consider(struct search *search, const struct sensor *sensor)
{
	struct kernel_file file = { .path = tool_format("%s", sensor->path) };
	int its_rank = rank(search, sensor);
	bool wants_hottest = wants_drives(search->wanted);
	double value;

	list(search->seen, sensor);
	if (search->wanted && its_rank && !wants_hottest) {
		search->is_ambiguous |=
			search->rank && strcmp(search->best.folder, sensor->folder) != 0;
		list(search->fitting, sensor);
	}
	/* Only a better one is read, since reading a disk's sensor can wake the disk. */
	if ((its_rank > search->rank || (its_rank && wants_hottest)) && read_value(&file, &value) &&
	    (its_rank > search->rank || value > search->value)) {
		search->value = value;
		search->rank = its_rank;
		search->best = *sensor;
		kernel_file_finish(search->file);
		*search->file = file;
	} else {
		kernel_file_finish(&file);
	}
}

/* The sensor that was found is kept for as long as it answers. No lesser one takes its place. */
static bool measure(struct probe *probe, const struct quantity *quantity, double *value)
{
	const char *root = probe->settings.root;
	struct search search = { quantity, probe->settings.subject, MAX(probe->rank - 1, 0),
				 .file = &probe->file };

	if (!wants_drives(search.wanted) && read_value(&probe->file, value)) {
		return true;
	}
	kernel_file_finish(&probe->file);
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
	probe->rank = MAX(probe->rank, search.rank);
	*value = search.value;
	if (search.is_ambiguous) {
		probe_fail(probe, "\"%s\" fits several sensors, and %s is shown; name one of %s",
			   search.wanted, search.best.folder, search.fitting);
	}
	if (!probe->file.path && search.wanted && *search.seen) {
		bool is_sata = wants_drives(search.wanted) || strstr(search.wanted, "sd");

		return probe_fail(probe, "no %s sensor \"%s\" answers%s; there is %s",
				  quantity->name, search.wanted,
				  is_sata ? " (a SATA drive needs \"modprobe drivetemp\")" : "",
				  search.seen);
	}
	return probe->file.path ||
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
	char speed[WORD_SIZE] = "";

	read_beside(sensor->path, strchr(sensor->path, '\0'), "", speed);
	return strtol(speed, NULL, 10) > 0;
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
	probe_set_number(probe, to_unit(unit, millidegrees / 1000), 0,
			 unit == DEGREES_FAHRENHEIT ? "°F" : "°C");
	reading->full = to_unit(unit, FULL_CELSIUS);
	return true;
}

bool sample_fan(struct probe *probe)
{
	struct reading *reading = &probe->reading;

	if (!measure(probe, &fan_speed, &reading->value)) {
		return false;
	}
	reading->full = fmax(reading->full, reading->value);
	probe_set_number(probe, reading->value, 0, " rpm");
	memcpy(reading->brief, reading->digits, BRIEF_SIZE);
	return true;
}
