/* SPDX-License-Identifier: MIT */
#include "image.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "place.h"

static void load(const struct call *call, struct picture *picture)
{
	bool piped = strcmp(call->raw[0], "-") == 0;
	FILE *file = piped ? stdin : fopen(call->raw[0], "rbe");
	const char *error = file ? picture_read(file, picture) : strerror(errno);

	if (error) {
		tool_die(EXIT_REFUSED, "cannot read %s: %s", call->words[0], error);
	}
	fclose(file);
}

void command_image(struct session *session, const struct call *call)
{
	struct picture picture;
	struct image image;
	char name[NAME_SIZE];

	require(image_init(&image, call->options));
	load(call, &picture);
	session_open_to_draw(session);
	const struct display display = display_read(session);

	image_fit(&image, &picture, &display, call->options);
	if (!image_draw(&image, &picture)) {
		image_warn_blank(&image);
	}
	free(picture.pixels);
	place_name(name, "image", &display, call->options);
	session_draw_bitmap(session, name, &image.bitmap, call->options);
	session_show(session, name);
}
