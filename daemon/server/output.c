/* SPDX-License-Identifier: MIT */
#include "server/output.h"

#include <stdlib.h>
#include <string.h>

#include "server/hub.h"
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
	struct output *output = data;

	output->due = true;
	output->resting = false;
	hub_flush(output->hub);
}

struct output *output_new(struct hub *hub, const struct display_config *config)
{
	struct output *output = calloc(1, sizeof(*output));

	if (!output) {
		return NULL;
	}
	output->hub = hub;
	output->timer = evtimer_new(hub->base, on_timer, output);
	output->display = display_new(config->name, &config->module, hub->event_fd);
	if (!output->timer || !output->display) {
		output_free(output);
		return NULL;
	}
	return output;
}

void output_stop(struct output *output, bool farewell)
{
	if (farewell) {
		scene_farewell(output->scene, &output->frame);
	}
	display_stop(output->display, farewell ? &output->frame : NULL);
	evtimer_del(output->timer);
	output->scene = NULL;
}

void output_free(struct output *output)
{
	if (output->display) {
		display_free(output->display);
	}
	if (output->timer) {
		event_free(output->timer);
	}
	free(output);
}

static void announce(struct output *output, enum hub_event_kind kind)
{
	hub_notify(output->hub, &(struct hub_event){ .kind = kind, .output = output });
}

static bool in_flight(const struct output *output)
{
	return output->status.frame_ticket != output->posted && !output->hub->threadless;
}

static void compose(struct output *output, int64_t now_ms)
{
	struct frame frame;
	int64_t next_ms;

	if (scene_compose(output->scene, now_ms, &frame, &next_ms) < 0 ||
	    (!output->hub->threadless && display_start(output->display) < 0)) {
		timer_start(output->timer, RETRY_MS);
		return;
	}
	output->due = false;
	output->composed_version = output->hub->stage.version;
	if (next_ms == NEVER) {
		evtimer_del(output->timer);
	} else {
		timer_start(output->timer, next_ms - now_ms);
	}
	if (output->posted && memcmp(&frame, &output->frame, sizeof(frame)) == 0) {
		output->shown_version = output->composed_version;
		announce(output, HUB_PROGRESS);
		return;
	}
	output->frame = frame;
	display_post(output->display, &frame, ++output->posted);
}

void output_flush(struct output *output)
{
	if (in_flight(output) ||
	    (!output->due && output->scene->version <= output->composed_version)) {
		return;
	}
	uint64_t now_ns = clock_monotonic_ns();

	if (now_ns < output->rest_until_ns) {
		if (!output->resting) {
			timer_start_us(output->timer,
				       DIV_ROUND_UP(output->rest_until_ns - now_ns, NS_PER_US));
			output->resting = true;
		}
		return;
	}
	uint64_t before_ns = clock_thread_cpu_ns();

	compose(output, (int64_t)(now_ns / NS_PER_MS));
	uint64_t took_ns = clock_thread_cpu_ns() - before_ns;

	output->resting = false;
	output->rest_until_ns =
		now_ns + took_ns +
		MAX(MIN(took_ns * SHORT_REST_FACTOR, SHORT_REST_NS), took_ns * LONG_REST_FACTOR);
	if (page_key_compare(&output->page, &output->scene->pages.showing.key) != 0) {
		output->page = output->scene->pages.showing.key;
		announce(output, HUB_PAGE);
		/* A listener may have drawn, and nothing else would bring that out. */
		if (output->scene->version > output->composed_version) {
			timer_start(output->timer, 0);
		}
	}
}

void output_poll(struct output *output)
{
	bool attempted = output->status.attempted;
	bool online = output->status.online;
	uint64_t glass_number = output->status.glass_number;

	display_status(output->display, &output->status);
	if (!in_flight(output)) {
		output->shown_version = output->composed_version;
	}
	if (output->status.attempted != attempted || output->status.online != online) {
		announce(output, HUB_STATE);
	}
	if (output->status.glass_number != glass_number) {
		announce(output, HUB_FRAME);
	}
}

void output_repair(struct output *output)
{
	output->chore_version = ++output->hub->stage.version;
	display_repair(output->display, output->chore_version);
}

int output_inject(struct output *output, enum sim_fault fault, uint64_t seed)
{
	uint64_t version = ++output->hub->stage.version;
	int result = display_inject(output->display, fault, seed, version);

	if (result == 0) {
		output->chore_version = version;
	}
	return result;
}

bool output_has_shown(const struct output *output, uint64_t version)
{
	return output->status.attempted &&
	       output->shown_version >= MIN(version, output->scene->version);
}

bool output_has_done_chores(const struct output *output, uint64_t version)
{
	return output->status.chore_ticket >= MIN(version, output->chore_version);
}
