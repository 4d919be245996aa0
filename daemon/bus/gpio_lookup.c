/* SPDX-License-Identifier: MIT */
#include "bus/gpio_lookup.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bus/kernel.h"

#define CHIP_PREFIX "gpiochip"

static bool is_chip_name(const char *name)
{
	return strncmp(name, CHIP_PREFIX, strlen(CHIP_PREFIX)) == 0;
}

static int is_chip_entry(const struct dirent *entry)
{
	return is_chip_name(entry->d_name);
}

/* `name` is a path, or a file in /dev. */
static int open_file(const char *name, struct gpiochip **chip, struct gpiochip_info *info,
		     struct error *error)
{
	char path[PATH_MAX];
	int status;

	snprintf(path, sizeof(path), "%s%s", strchr(name, '/') ? "" : "/dev/", name);
	status = gpiochip_open(path, chip, info);
	if (status == -ENOTTY || status == -ENODEV) {
		return error_set(error, status, "%s is not a GPIO chip; gpiodetect lists them",
				 path);
	}
	if (status < 0) {
		return kernel_explain_open(path, status, "gpiodetect lists the chips", error);
	}
	return 0;
}

static int open_label(const char *label, struct gpiochip **chip, struct gpiochip_info *info,
		      struct error *error)
{
	struct dirent **entries = NULL;
	int count = scandir("/dev", &entries, is_chip_entry, versionsort);
	char others[256] = "";
	bool found = false;
	int denial = 0;

	for (int i = 0; i < count && !found; i++) {
		struct error why;
		size_t length = strlen(others);
		int status = open_file(entries[i]->d_name, chip, info, &why);

		found = status == 0 && strcmp(info->label, label) == 0;
		if (status == 0 && !found) {
			snprintf(others + length, sizeof(others) - length, "%s%s",
				 length ? ", " : "", info->label);
			gpiochip_close(*chip);
		} else if (denial == 0 && (status == -EACCES || status == -EPERM)) {
			denial = status;
			*error = why;
		}
	}
	for (int i = 0; i < count; i++) {
		free(entries[i]);
	}
	free(entries);

	if (found) {
		return 0;
	}
	/* The chip that could not be opened may be the one. */
	if (denial < 0) {
		return denial;
	}
	return error_set(error, -ENOENT, "no GPIO chip is labelled \"%s\"; this machine has %s",
			 label, others[0] ? others : "none");
}

static int find_offset(struct gpiochip *chip, const struct gpiochip_info *info, const char *name,
		       const struct pin *pin, unsigned *offset, struct error *error)
{
	if (!pin->name[0]) {
		*offset = pin->number;
		if (pin->number >= info->line_count) {
			return error_set(error, -ERANGE, "%s has no line %u; its last is %u", name,
					 pin->number, info->line_count - 1);
		}
		return 0;
	}
	for (*offset = 0; *offset < info->line_count; ++*offset) {
		struct gpiochip_line_info line;

		if (gpiochip_line_info(chip, *offset, &line) == 0 &&
		    strcmp(line.name, pin->name) == 0) {
			return 0;
		}
	}
	return error_set(error, -ENOENT, "%s has no line named \"%s\"; gpioinfo lists them", name,
			 pin->name);
}

/* Checks the last of `count` offsets. A name and a number can turn out to be one line. */
static int check_free(struct gpiochip *chip, const char *name, const unsigned *offsets,
		      size_t count, struct error *error)
{
	unsigned offset = offsets[count - 1];
	struct gpiochip_line_info line;

	for (size_t i = 0; i + 1 < count; i++) {
		if (offsets[i] == offset) {
			return error_set(error, -EBUSY, "line %u of %s is given twice", offset,
					 name);
		}
	}
	/* A line that is in use with no consumer may only be muxed away, and still be had. */
	if (gpiochip_line_info(chip, offset, &line) == 0 && line.used && line.consumer[0]) {
		return error_set(error, -EBUSY,
				 "line %u of %s is held by \"%s\"; free it or choose another line",
				 offset, name, line.consumer);
	}
	return 0;
}

int gpio_lookup(const char *name, const struct pin *pins, size_t count, struct gpiochip **chip,
		unsigned *offsets, struct error *error)
{
	struct gpiochip_info info;
	int status = strchr(name, '/') || is_chip_name(name) ? open_file(name, chip, &info, error)
							     : open_label(name, chip, &info, error);

	if (status < 0) {
		return status;
	}
	for (size_t i = 0; i < count && status == 0; i++) {
		status = find_offset(*chip, &info, name, &pins[i], &offsets[i], error);
		if (status == 0) {
			status = check_free(*chip, name, offsets, i + 1, error);
		}
	}
	if (status < 0) {
		gpiochip_close(*chip);
	}
	return status;
}
