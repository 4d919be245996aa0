/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "render.h"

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

void command_screenshot(struct session *session, const struct call *call)
{
	int scale = DEFAULT_SCALE;
	int glass = 0;

	require(words_take_int(call->options, "scale", 1, MOST_SCALE, &scale));
	require(words_take_choice(call->options, "glass", render_glasses, &glass));
	require(words_check_none(call->options));
	session_open(session);
	session_sync_if_online(session);
	struct snapshot snapshot = { .display = display_read(session) };

	session_check(session, snapshot_read(session->lcd, &snapshot, true));
	struct picture picture = render_module(&snapshot, glass, scale);
	const char *error = save(call->raw[0], &picture);

	free(picture.pixels);
	if (error) {
		tool_die(EXIT_REFUSED, "cannot write %s: %s", call->words[0], error);
	}
}
