/* SPDX-License-Identifier: MIT */
#include "server/presenter.h"

#include <stdlib.h>

#include "scene/compose.h"
#include "scene/configure.h"
#include "scene/widget.h"
#include "server/timer.h"

#define RETRY_MS 1000

/*
 * Composing costs more with every widget, and a fast bus or a change that shows nothing would have
 * it done for each request. So after composing, a scene rests for some multiple of the time taken:
 * a large one while that is too short to see, and then a small one.
 */
#define SHORT_REST_FACTOR 20
#define SHORT_REST_NS (10 * NS_PER_MS)
#define LONG_REST_FACTOR 4

static void on_timer(evutil_socket_t fd UNUSED, short what UNUSED, void *data)
{
	struct presenter *presenter = data;

	presenter->resting = false;
	presenter_flush(presenter);
}

struct presenter *presenter_new(const struct presenter_context *context,
				const struct display_config *config)
{
	struct presenter *presenter = calloc(1, sizeof(*presenter));

	if (!presenter) {
		return NULL;
	}
	presenter->context = context;
	presenter->timer = evtimer_new(context->base, on_timer, presenter);
	presenter->display = display_new(config->name, &config->module, context->event_fd);
	if (!presenter->timer || !presenter->display ||
	    frame_init(&presenter->next, display_geometry(presenter->display)) < 0 ||
	    frame_init(&presenter->frame, display_geometry(presenter->display)) < 0) {
		presenter_free(presenter);
		return NULL;
	}
	return presenter;
}

void presenter_stop(struct presenter *presenter, bool with_exit_frame)
{
	if (with_exit_frame) {
		scene_compose_exit(presenter->scene, &presenter->frame);
	}
	display_stop(presenter->display, with_exit_frame ? &presenter->frame : NULL);
	evtimer_del(presenter->timer);
	presenter->scene = NULL;
}

void presenter_free(struct presenter *presenter)
{
	if (presenter->display) {
		display_free(presenter->display);
	}
	event_discard(presenter->timer);
	frame_finish(&presenter->next);
	frame_finish(&presenter->frame);
	free(presenter);
}

static void announce(struct presenter *presenter, enum compositor_event_kind kind)
{
	observers_notify(presenter->context->observers,
			 &(struct compositor_event){ .kind = kind, .presenter = presenter });
}

void presenter_attach(struct presenter *presenter, struct scene *scene)
{
	int line_height = presenter->line_height;
	struct pen pen;

	presenter->scene = scene;
	scene_fit(scene, display_geometry(presenter->display));
	pen_init(&pen, scene, NULL, &widget_defaults);
	presenter->line_height = pen.line.height;
	if (presenter->status.attempted && presenter->line_height != line_height) {
		announce(presenter, COMPOSITOR_STATE);
	}
}

static bool in_flight(const struct presenter *presenter)
{
	return presenter->status.frame_ticket != presenter->posted &&
	       !presenter->context->threadless;
}

static void compose(struct presenter *presenter, int64_t now_ms)
{
	int64_t next_ms;

	if (scene_compose(presenter->scene, now_ms, &presenter->next, &next_ms) < 0 ||
	    (!presenter->context->threadless && display_start(presenter->display) < 0)) {
		timer_start(presenter->timer, RETRY_MS);
		return;
	}
	presenter->due_ms = next_ms;
	presenter->composed_version = presenter->scene->registry->version;
	if (next_ms == NEVER) {
		evtimer_del(presenter->timer);
	} else {
		timer_start(presenter->timer, next_ms - now_ms);
	}
	if (presenter->posted && frame_equal(&presenter->next, &presenter->frame)) {
		presenter->shown_version = presenter->composed_version;
		announce(presenter, COMPOSITOR_PROGRESS);
		return;
	}
	frame_copy(&presenter->frame, &presenter->next);
	display_post(presenter->display, &presenter->frame, ++presenter->posted,
		     presenter->context->watchers);
}

void presenter_flush(struct presenter *presenter)
{
	uint64_t now_ns = clock_monotonic_ns();
	int64_t now_ms = (int64_t)(now_ns / NS_PER_MS);

	if (now_ms < presenter->due_ms &&
	    presenter->scene->version <= presenter->composed_version) {
		return;
	}
	if (in_flight(presenter) && !presenter->context->watchers) {
		presenter_await(presenter);
	}
	if (in_flight(presenter)) {
		return;
	}
	if (now_ns < presenter->rest_until_ns) {
		if (!presenter->resting) {
			timer_start_us(presenter->timer,
				       DIV_ROUND_UP(presenter->rest_until_ns - now_ns, NS_PER_US));
			presenter->resting = true;
		}
		return;
	}
	compose(presenter, now_ms);
	uint64_t took_ns = stopwatch_cost_ns(presenter->context->stopwatch, now_ns);

	presenter->resting = false;
	presenter->rest_until_ns =
		now_ns + took_ns +
		MAX(MIN(took_ns * SHORT_REST_FACTOR, SHORT_REST_NS), took_ns * LONG_REST_FACTOR);
	if (page_key_compare(&presenter->page, &presenter->scene->pages.turn.page.key) != 0) {
		presenter->page = presenter->scene->pages.turn.page.key;
		announce(presenter, COMPOSITOR_PAGE);
		/* An observer may have drawn, and nothing else would bring that out. */
		if (presenter->scene->version > presenter->composed_version) {
			timer_start(presenter->timer, 0);
		}
	}
}

void presenter_poll(struct presenter *presenter)
{
	bool attempted = presenter->status.attempted;
	bool online = presenter->status.online;
	uint64_t glass_number = presenter->status.glass_number;

	display_status(presenter->display, &presenter->status);
	if (!in_flight(presenter)) {
		presenter->shown_version = presenter->composed_version;
	}
	if (presenter->status.attempted != attempted || presenter->status.online != online) {
		announce(presenter, COMPOSITOR_STATE);
	}
	if (presenter->status.glass_number != glass_number) {
		announce(presenter, COMPOSITOR_FRAME);
	}
}

void presenter_await(struct presenter *presenter)
{
	display_await(presenter->display);
	presenter_poll(presenter);
}

void presenter_repair(struct presenter *presenter)
{
	presenter->task_version = ++presenter->scene->registry->version;
	display_repair(presenter->display, presenter->task_version);
}

void presenter_inject(struct presenter *presenter, int fault, uint64_t seed)
{
	presenter->task_version = ++presenter->scene->registry->version;
	display_inject(presenter->display, fault, seed, presenter->task_version);
}

bool presenter_has_shown(const struct presenter *presenter, uint64_t version)
{
	return presenter->status.attempted &&
	       presenter->shown_version >= MIN(version, presenter->scene->version);
}

bool presenter_has_done_tasks(const struct presenter *presenter, uint64_t version)
{
	return presenter->status.task_ticket >= MIN(version, presenter->task_version);
}
