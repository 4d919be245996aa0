/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#if HAVE_PNG
#include <png.h>
#endif

#include "commands.h"
#include "render.h"

#define DEFAULT_SCALE 6
#define MOST_SCALE 16

/* Returns NULL, or a few words on what went wrong. */
static const char *save(const char *path, const struct rendering *rendering)
{
#if HAVE_PNG
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = rendering->width,
		.height = rendering->height,
		.format = PNG_FORMAT_RGBA,
	};
	FILE *file = strcmp(path, "-") == 0 ? stdout : fopen(path, "wbe");
	bool written =
		file && png_image_write_to_stdio(&image, file, 0, rendering->pixels, 0, NULL);

	return written && (file == stdout ? fflush(file) : fclose(file)) == 0 ? NULL
									      : strerror(errno);
#else
	(void)path;
	(void)rendering;
	return "this lcdctl was built without libpng; \"lcdctl dump dots\" has the picture";
#endif
}

void command_screenshot(struct session *session, const struct call *call)
{
	int scale = DEFAULT_SCALE;
	int glass = -1;

	require(words_take_int(call->options, "scale", 1, MOST_SCALE, &scale));
	require(words_take_choice(call->options, "glass", render_glasses, &glass));
	require(words_check_none(call->options));
	session_open(session);
	session_sync_if_online(session);
	struct snapshot snapshot = { .display = display_read(session) };

	session_check(session, snapshot_read(session->lcd, &snapshot, true));
	struct rendering rendering = render_module(&snapshot, glass, scale);
	const char *error = save(call->raw[0], &rendering);

	free(rendering.pixels);
	if (error) {
		tool_die(EXIT_REFUSED, "cannot write %s: %s", call->words[0], error);
	}
}
