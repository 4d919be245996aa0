/* SPDX-License-Identifier: MIT */
#include "probe.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/magic.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/vfs.h>
#include <unistd.h>

#include "common/parse.h"
#include "number.h"

/* The kernel hands out a page of whole lines at a time, so a much shorter read is the last. */
#define READ_SIZE 4096
#define SHORT_READ (READ_SIZE - 512)

/* The values of `choice`, in the order of AMOUNTS. */
enum amount {
	AMOUNT_PERCENT,
	AMOUNT_USED,
	AMOUNT_FREE,
	AMOUNT_TOTAL,
};

bool probe_fail(struct probe *probe, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(probe->reading.error, sizeof(probe->reading.error), format, args);
	va_end(args);
	return false;
}

static bool read_all(struct kernel_file *file)
{
	ssize_t count = READ_SIZE;

	for (size_t used = 0; count >= SHORT_READ; used += count) {
		char *text = realloc(file->text, used + READ_SIZE + 1);

		if (!text) {
			return false;
		}
		file->text = text;
		count = pread(file->fd, text + used, READ_SIZE, (off_t)used);
		text[used + MAX(count, 0)] = '\0';
	}
	return count >= 0;
}

char *kernel_file_read(struct kernel_file *file)
{
	bool stays_open = file->fd > 0;
	struct statfs system;

	if (!stays_open) {
		file->fd = open(file->path, O_RDONLY | O_CLOEXEC);
		/* Any other file may be replaced under its name. */
		stays_open = file->fd > 0 && fstatfs(file->fd, &system) == 0 &&
			     (system.f_type == PROC_SUPER_MAGIC || system.f_type == SYSFS_MAGIC);
	}
	bool is_read = file->fd > 0 && read_all(file);

	if (file->fd > 0 && !(is_read && stays_open)) {
		close(file->fd);
		file->fd = 0;
	}
	return is_read ? file->text : NULL;
}

void kernel_file_finish(struct kernel_file *file)
{
	if (file->fd > 0) {
		close(file->fd);
	}
	free(file->path);
	free(file->text);
	*file = (struct kernel_file){ 0 };
}

char *probe_read(struct probe *probe, struct kernel_file *file, const char *path)
{
	file->path = file->path ? file->path : tool_format("%s%s", probe->settings.root, path);
	char *text = kernel_file_read(file);

	if (!text) {
		probe_fail(probe, "cannot read %s: %s", file->path, strerror(errno));
	}
	return text;
}

int scan_numbers(const char *text, double *numbers, int most)
{
	int count = 0;

	while (count < most && (text = scan_number(text + strspn(text, " \t"), &numbers[count])) &&
	       fabs(numbers[count]) < 0x1p64) {
		count++;
	}
	return count;
}

int decimals_for(double value)
{
	return (fabs(value) < 9.995) + (fabs(value) < 99.95);
}

void probe_set_number(struct probe *probe, double value, int usual, const char *unit)
{
	struct reading *reading = &probe->reading;

	reading->value = value;
	number_write(reading->digits, BRIEF_SIZE, value,
		     probe->settings.decimals < 0 ? usual : probe->settings.decimals);
	snprintf(reading->text, TEXT_SIZE, "%s%s", reading->digits, unit);
}

void probe_set_percentage(struct probe *probe, double part, double whole)
{
	probe_set_number(probe, whole > 0 ? CLAMP(100 * part / whole, 0, 100) : 0, 0, "%");
	probe->reading.full = 100;
}

/* As df -h: in powers of 1024, rounded up, and with a decimal below 10. */
static void format_size(char text[BRIEF_SIZE], double size, int decimals)
{
	const char *const *unit = WORDS("", "K", "M", "G", "T", "P", "E");
	int powers = 0;

	for (; ceil(size) >= KIB && unit[powers + 1]; powers++) {
		size /= KIB;
	}
	decimals = decimals >= 0 ? decimals : powers > 0 && ceil(size * 10) < 100;
	double scale = pow(10, decimals);

	snprintf(text, BRIEF_SIZE, "%.*f%s", decimals, ceil(size * scale) / scale, unit[powers]);
}

void probe_set_space(struct probe *probe, double used, double unused, double total)
{
	enum amount amount = probe->settings.choice;
	struct reading *reading = &probe->reading;

	/* A chart of the total shows how much of that is in use. */
	probe_set_percentage(probe, amount == AMOUNT_FREE ? unused : used, used + unused);
	if (amount != AMOUNT_PERCENT) {
		double size = amount == AMOUNT_USED ? used : amount == AMOUNT_FREE ? unused : total;

		format_size(reading->digits, fmax(size, 0), probe->settings.decimals);
		snprintf(reading->text, TEXT_SIZE, "%s", reading->digits);
	}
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
