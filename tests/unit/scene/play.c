/* SPDX-License-Identifier: MIT */
#include "play.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "scene/configure.h"
#include "server/native/request.h"

int play_set_up(void **state)
{
	struct play *play = calloc(1, sizeof(*play));
	const char *keys = *state ? *state : "";
	struct fonts fonts;
	struct error error;
	char text[256];

	snprintf(text, sizeof(text), "[display d]\ndevice = sim\n%s%s\n",
		 strstr(keys, "model =") ? "" : "model = MT-16S2H\n", keys);
	*state = play;
	assert_int_equal(config_parse("test", text, strlen(text), true, &play->config, &error), 0);
	registry_init(&play->registry);
	assert_int_equal(fonts_open(&fonts, play->config, &error), 0);
	registry_configure(&play->registry, &fonts, 0);
	scene_fit(play->registry.scenes[0], &play->config->displays[0].module.geometry);
	play->frame = new_frame(&play->registry.scenes[0]->geometry);
	for (size_t i = 0; i < ARRAY_SIZE(play->owners); i++) {
		play->owners[i] = owners_add(&play->registry, 1000);
	}
	return 0;
}

int play_tear_down(void **state)
{
	struct play *play = *state;

	registry_finish(&play->registry);
	assert_int_equal(play->registry.budget.used, 0);
	config_free(play->config);
	frame_finish(&play->frame);
	free(play);
	return 0;
}

void say(struct play *play, int owner, const char *line)
{
	const struct author author = { 0 };
	const struct edit edit = { play->owners[owner], play->registry.scenes[0], &author,
				   .now_ms = play->now_ms };
	struct request request;
	struct error error;
	char copy[256];

	snprintf(copy, sizeof(copy), "%s", line);
	if (request_parse(&request, copy, strlen(copy), &error) < 0 ||
	    request.verb->edit(&edit, &request, &error) < 0) {
		fail_msg("%s: %s", line, error.text);
	}
}

const char *row_at(struct play *play, int64_t now_ms, int row)
{
	static char text[FRAME_MAX_COLS + 1];
	int length = play->registry.scenes[0]->geometry.cols;

	play->now_ms = now_ms;
	assert_int_equal(
		scene_compose(play->registry.scenes[0], now_ms, &play->frame, &play->next_ms), 0);
	for (int col = 0; col < length; col++) {
		text[col] = (char)play->frame.cells[row * length + col].ch;
	}
	while (length > 0 && text[length - 1] == ' ') {
		length--;
	}
	text[length] = '\0';
	return text;
}
