/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "portrait.h"

#define DEFAULT_SCALE 6
#define MOST_SCALE 16

static const char *write_bytes(const char *path, const char *bytes, size_t size)
{
	bool piped = strcmp(path, "-") == 0;
	FILE *file = piped ? stdout : fopen(path, "wbe");

	if (!file) {
		return strerror(errno);
	}
	bool written = fwrite(bytes, 1, size, file) == size;

	return (piped ? fflush(file) : fclose(file)) == 0 && written ? NULL : strerror(errno);
}

/* The file is opened last, so that no earlier failure costs what it held. */
static const char *save(const char *path, const struct picture *picture)
{
	char *bytes = NULL;
	size_t size = 0;
	FILE *memory = open_memstream(&bytes, &size);

	if (!memory) {
		return strerror(errno);
	}
	const char *error = picture_write_png(memory, picture);

	if (fclose(memory) != 0 && !error) {
		error = strerror(errno);
	}
	if (!error) {
		error = write_bytes(path, bytes, size);
	}
	free(bytes);
	return error;
}

static int fetch(struct session *session, struct glass *glass)
{
	int status = session_open(session);

	if (status == EXIT_DONE) {
		status = session_settle(session);
	}
	if (status == EXIT_DONE) {
		status = session_check(
			session, display_read(session->lcd, session->display, &glass->display));
	}
	if (status == EXIT_DONE) {
		status = session_check(session, glass_read(session->lcd, glass, true));
	}
	return status;
}

int command_screenshot(struct session *session, const struct call *call)
{
	const char **options = call->words + 1;
	struct glass glass = { 0 };
	int scale = DEFAULT_SCALE;
	int colour = 0;
	int status = words_take_int(options, "scale", 1, MOST_SCALE, &scale);

	if (status == EXIT_DONE) {
		status = words_take_choice(options, "glass", portrait_colours, &colour);
	}
	if (status == EXIT_DONE) {
		status = words_check_none(options);
	}
	if (status == EXIT_DONE) {
		status = fetch(session, &glass);
	}
	if (status != EXIT_DONE) {
		return status;
	}
	struct picture picture = portrait_paint(&glass, colour, scale);
	const char *error = save(call->raw[0], &picture);

	free(picture.pixels);
	if (error) {
		return tool_fail(EXIT_REFUSED, "cannot write %s: %s", call->words[0], error);
	}
	return EXIT_DONE;
}
