/* SPDX-License-Identifier: MIT */
/* Any text as a reading: what a command printed, what a file holds, or a word of the call. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "metric.h"
#include "number.h"
#include "piped.h"

/* Far more than a display shows, even in UTF-16 or in colour. */
#define MOST_BYTES 8192
#define QUOTED_SIZE 120

/* The start of what is in a pipe, as plain lines without the blank ones and blanks around them. */
static void read_text(int pipe, char text[TEXT_SIZE])
{
	char bytes[MOST_BYTES];
	ssize_t count = read(pipe, bytes, sizeof(bytes));
	struct piped piped = { 0 };
	struct input input;

	*text = '\0';
	input_init_bytes(&input, bytes, MAX(count, 0));
	while (piped_read_line(&piped, &input) > 0) {
		text_append(text, TEXT_SIZE, "\n", *text != '\0');
		text_append(text, TEXT_SIZE, piped.line, SIZE_MAX);
	}
	input_finish(&input);
	for (size_t end = strlen(text); end > 0 && strchr(" \t\n", text[end - 1]); end--) {
		text[end - 1] = '\0';
	}
}

static void copy_first_line(char line[QUOTED_SIZE], const char *text)
{
	*line = '\0';
	text_append(line, QUOTED_SIZE, text, strcspn(text, "\n"));
}

static bool take_number(struct source *source, const char *text)
{
	const struct settings *settings = &source->settings;
	struct reading *reading = &source->reading;
	char line[QUOTED_SIZE];
	char number[NUMBER_SIZE];

	copy_first_line(line, text);
	enum number_result result = number_read(line, number);

	if (result != NUMBER_FOUND) {
		return source_fail(source, "\"%s\" gave \"%s\", which %s", settings->subject, line,
				   number_problem(result));
	}
	double factor = isnan(settings->factor) ? 1 : settings->factor;

	/* Adding 0 makes -0 plain. */
	reading->value = strtod(number, NULL) * factor + 0;
	if (!isfinite(reading->value)) {
		return source_fail(source, "%s times %g is too large", number, factor);
	}
	int decimals = settings->decimals;

	if (decimals < 0) {
		bool is_whole = factor == round(factor) && !strpbrk(number, ".eE");

		decimals = is_whole ? 0 : decimals_for(reading->value);
	}
	if (isnan(settings->factor) && settings->decimals < 0 && !settings->unit) {
		snprintf(reading->text, TEXT_SIZE, "%s", line + strspn(line, " \t"));
	} else {
		snprintf(reading->text, TEXT_SIZE, "%.*f", decimals, reading->value);
	}
	return true;
}

static bool take_text(struct source *source, const char *text)
{
	const struct settings *settings = &source->settings;
	struct reading *reading = &source->reading;

	*reading->text = '\0';
	if (!settings->needs_number && isnan(settings->factor) && settings->decimals < 0) {
		text_append(reading->text, TEXT_SIZE, text, SIZE_MAX);
	} else if (!take_number(source, text)) {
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

bool sample_text(struct source *source)
{
	return take_text(source, source->settings.subject);
}

bool sample_job(struct source *source, int status)
{
	const char *subject = source->settings.subject;
	char text[TEXT_SIZE];
	char cause[QUOTED_SIZE];

	if (status == 0) {
		read_text(source->job.output, text);
		/* One line is a value, and several may be a table. */
		return take_text(source, text + (strchr(text, '\n') ? 0 : strspn(text, " \t")));
	}
	read_text(source->job.errors, text);
	copy_first_line(cause, text);
	if (source->metric->work == job_read_file) {
		return source_fail(source, "cannot read %s: %s", subject, cause);
	}
	return source_fail(source, "\"%s\" failed with status %d%s%s", subject, status,
			   *cause ? ": " : "", cause);
}
