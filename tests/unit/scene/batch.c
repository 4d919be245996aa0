/* SPDX-License-Identifier: MIT */
/* Random requests leave the same state, whether they come in a batch or one by one. */
#include <event2/event.h>
#include <stdio.h>
#include <stdlib.h>

#include "../unit.h"
#include "server/native/protocol.h"
#include "server/timer.h"

#define SEEDS 1000
#define HOUR_MS 3600000

static const char configuration[] =
	"[display cells]\nmodel = MT-16S2H\nbus = pcf8574\ndevice = sim\n"
	"start_text = Starting\nbacklight_timeout = 1h\n"
	"[display dots]\nmodel = MT-12864K\ndevice = sim\n"
	"start_text = Starting\nbacklight_timeout = 1h\n";

/* A number goes in place of %u. Each page has a priority of its own, so that time plays no part. */
static const char *const requests[] = {
	"text a \"\\u{E000}%u\"",
	"text a one x=%u",
	"text a two wake=yes",
	"text a three reset=yes",
	"text a four expire=hide",
	"bar a %u0 y=1",
	"graph g %u",
	"graph g - y=1",
	"log l %u y=1",
	"text b top prio=%u",
	"text c paged page=p",
	"text r %u row=r",
	"remove a",
	"remove c",
	"clear",
	"clear all=yes",
	"glyph \"\\u{E000}\" 0%u00000000000000",
	"page q prio=-1",
	"page s prio=1",
	"set backlight=on",
	"set backlight=off",
	"set backlight=",
	"set cursor=line cursor_x=%u",
	"set power=off",
	"set power=",
	"use cells",
	"use dots",
	"text d there display=dots",
	"key K",
	"key K display=dots",
};

struct rig {
	struct event_base *base;
	struct compositor *compositor;
	struct session *session;
	struct evbuffer *out;
};

/* Its displays have been dark for an hour. */
static void rig_init(struct rig *rig, const struct config *config)
{
	struct error error;

	rig->base = event_base_new();
	rig->out = evbuffer_new();
	rig->compositor = compositor_new(rig->base);
	rig->compositor->context.threadless = true;
	assert_int_equal(compositor_configure(rig->compositor, config, &error), 0);
	rig->session = session_new(rig->compositor, &(struct ucred){ 0 }, rig->out, NULL);
	for (size_t i = 0; i < config->display_count; i++) {
		rig->compositor->registry.scenes[i]->added_ms -= INT64_C(2) * HOUR_MS;
	}
}

static void rig_finish(struct rig *rig)
{
	session_free(rig->session);
	compositor_free(rig->compositor);
	evbuffer_free(rig->out);
	event_base_free(rig->base);
}

/* The reply is good until the next request. */
static const char *ask(struct rig *rig, const char *request)
{
	char line[128];

	evbuffer_drain(rig->out, evbuffer_get_length(rig->out));
	session_line(rig->session, line, snprintf(line, sizeof(line), "%s", request));
	while (session_resume(rig->session, false) == PROGRESS_WORKING) {
	}
	evbuffer_add(rig->out, "", 1);
	return (const char *)evbuffer_pullup(rig->out, -1);
}

static struct frame compose(struct rig *rig, size_t index)
{
	struct scene *scene = rig->compositor->registry.scenes[index];
	struct frame frame = new_frame(&scene->geometry);
	int64_t next_ms;

	assert_int_equal(scene_compose(scene, timer_now_ms(), &frame, &next_ms), 0);
	return frame;
}

static void compare(struct rig *plain, struct rig *batched, uint64_t round)
{
	for (size_t i = 0; i < plain->compositor->registry.scene_count; i++) {
		struct frame expected = compose(plain, i);
		struct frame seen = compose(batched, i);

		if (!frame_equal(&expected, &seen)) {
			fail_msg("the frames differ with seed %u", (unsigned)round);
		}
		frame_finish(&expected);
		frame_finish(&seen);
	}
	assert_string_equal(ask(plain, "widgets"), ask(batched, "widgets"));
	assert_string_equal(ask(plain, "claims"), ask(batched, "claims"));
}

static void play_round(const struct config *config, uint64_t round)
{
	uint64_t seed = round;
	struct rig plain;
	struct rig batched;

	rig_init(&plain, config);
	rig_init(&batched, config);
	for (int batch = 0; batch < 3; batch++) {
		assert_string_equal(ask(&batched, "begin"), "ok\n");
		for (uint32_t left = 1 + random_below(&seed, 8); left > 0; left--) {
			const char *request = requests[random_below(&seed, ARRAY_SIZE(requests))];
			const char *mark = strchrnul(request, '%');
			char line[128];

			snprintf(line, sizeof(line), "%.*s%.*u%s", (int)(mark - request), request,
				 *mark != 0, *mark ? 1 + random_below(&seed, 4) : 0,
				 mark + (*mark ? 2 : 0));
			if (strcmp(ask(&plain, line), "ok\n") == 0) {
				assert_string_equal(ask(&batched, line), "ok\n");
			}
			for (size_t i = 0; i < config->display_count; i++) {
				struct frame frame = compose(&plain, i);

				frame_finish(&frame);
			}
		}
		assert_string_equal(ask(&batched, "commit"), "ok\n");
		compare(&plain, &batched, round);
	}
	rig_finish(&plain);
	rig_finish(&batched);
}

static void a_batch_equals_its_lines(void **state UNUSED)
{
	struct config *config;
	struct error error;

	assert_int_equal(
		config_parse("test", configuration, strlen(configuration), true, &config, &error),
		0);
	for (uint64_t round = 0; round < SEEDS; round++) {
		play_round(config, round);
	}
	config_free(config);
}

static void a_long_run_of_keys_is_pressed_in_pieces(void **state UNUSED)
{
	struct config *config;
	struct error error;
	struct rig rig;
	char line[64];

	assert_int_equal(config_load_showcase(&config, &error), 0);
	rig_init(&rig, config);
	for (int i = 0; i < OWNER_MAX_WIDGETS; i++) {
		snprintf(line, sizeof(line), "menu m%d \"a\\nb\\nc\"", i);
		assert_string_equal(ask(&rig, line), "ok\n");
	}
	ask(&rig, "begin");
	for (int i = 0; i < 2000; i++) {
		ask(&rig, "key Down");
	}
	session_line(rig.session, line, snprintf(line, sizeof(line), "commit"));
	assert_int_equal(session_resume(rig.session, false), PROGRESS_WORKING);
	while (session_resume(rig.session, false) == PROGRESS_WORKING) {
	}
	struct owned menu =
		scene_key_taker(rig.compositor->registry.scenes[0], "Down", timer_now_ms());

	assert_int_equal(menu.item->widget.options.selected, 2000 % 3);
	rig_finish(&rig);
	config_free(config);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_batch_equals_its_lines),
		cmocka_unit_test(a_long_run_of_keys_is_pressed_in_pieces),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
