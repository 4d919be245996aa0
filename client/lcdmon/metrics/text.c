/* SPDX-License-Identifier: MIT */
/* Any text as a reading: what a command printed, what a file holds, or a word of the call. */
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "metric.h"
#include "number.h"
#include "piped.h"

/* Far more than a display shows, even in UTF-16 or in colour. */
#define MOST_BYTES 8192
#define NUMBER_LINE_SIZE 120

void text_clean(char text[TEXT_SIZE], const char *bytes, size_t count)
{
	struct piped piped = { 0 };
	struct input input;

	*text = '\0';
	input_init_bytes(&input, bytes, MIN(count, MOST_BYTES));
	while (piped_read_line(&piped, &input) > 0) {
		text_append(text, TEXT_SIZE, "\n", *text != '\0');
		text_append(text, TEXT_SIZE, piped.line, SIZE_MAX);
	}
	input_finish(&input);
	for (size_t end = strlen(text); end > 0 && strchr(" \t\n", text[end - 1]); end--) {
		text[end - 1] = '\0';
	}
}

static bool take_number(struct probe *probe, const char *text)
{
	const struct settings *settings = &probe->settings;
	struct reading *reading = &probe->reading;
	char line[NUMBER_LINE_SIZE] = "";
	char number[NUMBER_SIZE];

	text_append(line, sizeof(line), text, strcspn(text, "\n"));
	enum number_result result = number_read(line, number);

	if (result != NUMBER_FOUND) {
		return probe_fail(probe, "\"%s\" gave \"%s\", which %s", settings->subject, line,
				  number_problem(result));
	}
	double factor = settings->factor;

	/* Adding 0 makes -0 plain. */
	reading->value = strtod(number, NULL) * factor + 0;
	if (!isfinite(reading->value)) {
		return probe_fail(probe, "%s times %g is too large", number, factor);
	}
	int decimals = settings->decimals;

	if (decimals < 0) {
		bool is_whole = factor == round(factor) && !strpbrk(number, ".eE");

		decimals = is_whole ? 0 : decimals_for(reading->value);
	}
	if (!settings->has_factor && settings->decimals < 0 && !settings->unit) {
		snprintf(reading->text, TEXT_SIZE, "%s", line + strspn(line, " \t"));
	} else {
		snprintf(reading->text, TEXT_SIZE, "%.*f", decimals, reading->value);
	}
	return true;
}

static bool take_text(struct probe *probe, const char *text)
{
	const struct settings *settings = &probe->settings;
	struct reading *reading = &probe->reading;

	*reading->text = '\0';
	if (settings->wants != WANTS_NUMBER && !settings->has_factor && settings->decimals < 0) {
		text_append(reading->text, TEXT_SIZE, text, SIZE_MAX);
	} else if (!take_number(probe, text)) {
		return false;
	}
	if (settings->unit && *text) {
		text_append(reading->text, TEXT_SIZE, settings->unit, SIZE_MAX);
	}
	*reading->brief = '\0';
	text_append(reading->brief, BRIEF_SIZE, reading->text, strcspn(reading->text, "\t\n"));
	memcpy(reading->digits, reading->brief, BRIEF_SIZE);
	return true;
}

bool sample_text(struct probe *probe)
{
	return take_text(probe, probe->settings.subject);
}

bool text_take_bytes(struct probe *probe, const char *bytes, size_t count)
{
	char text[TEXT_SIZE];

	text_clean(text, bytes, count);
	/* One line is a value, and several may be a table. */
	return take_text(probe, text + (strchr(text, '\n') ? 0 : strspn(text, " \t")));
}

/* The process that does this exits afterwards, so it closes nothing. */
bool sample_file(struct probe *probe)
{
	const char *path = probe->settings.subject;
	const char *root = *path == '/' ? probe->settings.root : "";
	int fd = open(tool_format("%s%s", root, path), O_RDONLY | O_NOCTTY | O_CLOEXEC);
	FILE *file = fd < 0 ? NULL : fdopen(fd, "r");
	char bytes[MOST_BYTES];
	size_t count = file ? fread(bytes, 1, sizeof(bytes), file) : 0;

	if (!file || ferror(file)) {
		return probe_fail(probe, "cannot read %s: %s", path, strerror(errno));
	}
	return text_take_bytes(probe, bytes, count);
}
