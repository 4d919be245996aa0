/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "place.h"
#include "player.h"

enum play {
	PLAY_NO,
	PLAY_ONCE,
	PLAY_LOOP,
};

static void check_reading(const struct call *call, const char *error)
{
	if (error) {
		tool_die(EXIT_REFUSED, "cannot read %s: %s", call->words[0], error);
	}
}

static void show_still(struct session *session, const struct call *call, FILE *file,
		       struct image *image)
{
	struct picture picture;
	char name[NAME_SIZE];

	check_reading(call, picture_read(file, &picture));
	session_open_to_draw(session);
	const struct display display = display_read(session);

	image_fit(image, &picture, &display, call->options);
	if (!image_draw(image, &picture)) {
		image_warn_blank(image);
	}
	free(picture.pixels);
	place_name(name, "image", &display, call->options);
	session_check(session, session_send_bitmap(session, name, &image->bitmap, call->options));
	session_show(session, name);
}

void command_image(struct session *session, const struct call *call)
{
	struct image image;
	int play = PLAY_NO;

	require(image_init(&image, call->options));
	require(words_take_choice(call->options, "play", WORDS("no", "once", "loop"), &play));
	FILE *file = strcmp(call->raw[0], "-") == 0 ? stdin : fopen(call->raw[0], "rbe");

	if (!file) {
		tool_die(EXIT_REFUSED, "cannot read %s: %s", call->words[0], strerror(errno));
	}
	if (play == PLAY_NO) {
		show_still(session, call, file, &image);
	} else {
		session_open_to_draw(session);
		check_reading(call,
			      player_run(session, file, &image, call->options, play == PLAY_LOOP));
	}
	fclose(file);
}
