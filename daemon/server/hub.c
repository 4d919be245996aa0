/* SPDX-License-Identifier: MIT */
#include "server/hub.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "server/timer.h"

static void reap_retired(struct hub *hub)
{
	for (struct output *next, *output = LIST_FIRST(&hub->retiring); output; output = next) {
		next = LIST_NEXT(output, link);
		display_status(output->display, &output->status);
		if (output->status.finished) {
			LIST_REMOVE(output, link);
			output_free(output);
		}
	}
}

static void on_workers_done(evutil_socket_t fd, short what UNUSED, void *data)
{
	struct hub *hub = data;
	eventfd_t count;

	eventfd_read(fd, &count);
	reap_retired(hub);
	for (size_t i = 0; i < hub->stage.scene_count; i++) {
		output_poll(hub->outputs[i]);
	}
	hub_flush(hub);
	hub_notify(hub, &(struct hub_event){ .kind = HUB_PROGRESS });
}

struct hub *hub_new(struct event_base *base)
{
	struct hub *hub = calloc(1, sizeof(*hub));

	if (!hub) {
		return NULL;
	}
	hub->base = base;
	stage_init(&hub->stage);
	hub->event_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	if (hub->event_fd < 0) {
		goto free_hub;
	}
	hub->workers_done =
		event_new(base, hub->event_fd, EV_READ | EV_PERSIST, on_workers_done, hub);
	if (!hub->workers_done) {
		goto close_fd;
	}
	event_add(hub->workers_done, NULL);
	return hub;

close_fd:
	close(hub->event_fd);
free_hub:
	free(hub);
	return NULL;
}

static void retire(struct hub *hub, struct output *output, bool farewell)
{
	output_stop(output, farewell);
	LIST_INSERT_HEAD(&hub->retiring, output, link);
}

void hub_free(struct hub *hub)
{
	for (size_t i = 0; i < hub->stage.scene_count; i++) {
		retire(hub, hub->outputs[i], true);
	}
	for (struct output *next, *output = LIST_FIRST(&hub->retiring); output; output = next) {
		next = LIST_NEXT(output, link);
		output_free(output);
	}
	stage_finish(&hub->stage);
	event_free(hub->workers_done);
	close(hub->event_fd);
	free(hub);
}

static const struct display_config *find_display(const struct config *config, const char *name)
{
	for (size_t i = 0; i < config->display_count; i++) {
		if (strcmp(config->displays[i].name, name) == 0) {
			return &config->displays[i];
		}
	}
	return NULL;
}

static struct output *find_unchanged(const struct hub *hub, const struct display_config *display)
{
	for (size_t i = 0; i < hub->stage.scene_count; i++) {
		const struct display_config *running = hub->stage.scenes[i]->config;

		if (strcmp(running->name, display->name) == 0 &&
		    memcmp((const char *)&running->module, (const char *)&display->module,
			   sizeof(display->module)) == 0) {
			return hub->outputs[i];
		}
	}
	return NULL;
}

/* Retires the outputs that are not among `staying`. A display that only changes says no farewell.
 */
static void retire_others(struct hub *hub, const struct config *config,
			  struct output *const *staying)
{
	for (size_t i = 0; i < hub->stage.scene_count; i++) {
		struct output *output = hub->outputs[i];
		const struct display_config *display =
			find_display(config, output->scene->config->name);

		if (!display) {
			hub_notify(hub,
				   &(struct hub_event){ .kind = HUB_REMOVED, .output = output });
		}
		if (!display || staying[display - config->displays] != output) {
			retire(hub, output, !display);
		}
	}
}

int hub_configure(struct hub *hub, const struct config *config)
{
	struct output *outputs[CONFIG_MAX_DISPLAYS] = { 0 };
	struct scene *scenes[CONFIG_MAX_DISPLAYS];
	size_t count = config->display_count;

	for (size_t i = 0; i < count; i++) {
		outputs[i] = find_unchanged(hub, &config->displays[i]);
		if (!outputs[i]) {
			outputs[i] = output_new(hub, &config->displays[i]);
		}
		if (!outputs[i]) {
			goto free_new;
		}
	}
	if (stage_prepare(&hub->stage, config, scenes, timer_now_ms()) < 0) {
		goto free_new;
	}
	retire_others(hub, config, outputs);
	stage_configure(&hub->stage, config, scenes);
	for (size_t i = 0; i < count; i++) {
		hub->outputs[i] = outputs[i];
		outputs[i]->scene = scenes[i];
	}
	reap_retired(hub);
	hub_notify(hub, &(struct hub_event){ .kind = HUB_RELOADED });
	return 0;

free_new:
	for (size_t i = 0; i < count; i++) {
		if (outputs[i] && !outputs[i]->scene) {
			output_free(outputs[i]);
		}
	}
	return -ENOMEM;
}

void hub_flush(struct hub *hub)
{
	for (size_t i = 0; i < hub->stage.scene_count; i++) {
		struct output *output = hub->outputs[i];

		if (output->posted || LIST_EMPTY(&hub->retiring)) {
			output_flush(output);
		}
	}
}

void hub_listen(struct hub *hub, struct hub_listener *listener)
{
	if (!listener->listening) {
		LIST_INSERT_HEAD(&hub->listeners, listener, link);
		listener->listening = true;
	}
}

void hub_unlisten(struct hub_listener *listener)
{
	if (listener->listening) {
		LIST_REMOVE(listener, link);
		listener->listening = false;
	}
}

void hub_notify(struct hub *hub, struct hub_event *event)
{
	for (struct hub_listener *next, *listener = LIST_FIRST(&hub->listeners); listener;
	     listener = next) {
		next = LIST_NEXT(listener, link);
		listener->notify(listener, event);
	}
}

static const struct key_config *find_key(const struct config *config, const char *name)
{
	for (size_t i = 0; i < config->key_count; i++) {
		if (strcmp(config->keys[i].name, name) == 0) {
			return &config->keys[i];
		}
	}
	return NULL;
}

unsigned hub_press_key(struct hub *hub, const char *name, const struct scene *scene)
{
	struct stage *stage = &hub->stage;
	const struct key_config *key = find_key(stage->config, name);
	enum key_action action = key ? key->action : KEY_ACTION_NONE;
	int64_t now_ms = timer_now_ms();

	if (!scene && key && key->display) {
		scene = stage->scenes[key->display - stage->config->displays];
	}
	struct hub_event event = { HUB_KEY, scene ? hub_output(hub, scene) : NULL, .key = name };

	hub_notify(hub, &event);
	for (size_t i = 0; i < stage->scene_count; i++) {
		if (scene && scene != stage->scenes[i]) {
			continue;
		}
		/* Whoever lights a dark display wants to read the page that is on it. */
		bool was_dark = scene_wake(stage->scenes[i], now_ms);

		if (!was_dark && !event.taken && action != KEY_ACTION_NONE) {
			scene_turn_page(stage->scenes[i], action == KEY_ACTION_NEXT_PAGE ? 1 : -1,
					now_ms);
		}
	}
	return scene ? scene->bit : ALL_SCENES;
}

const char *hub_find_stuck(const struct hub *hub, uint64_t limit_ms)
{
	const struct output *output;

	for (size_t i = 0; i < hub->stage.scene_count; i++) {
		if (display_busy_ms(hub->outputs[i]->display) > limit_ms) {
			return display_name(hub->outputs[i]->display);
		}
	}
	LIST_FOREACH (output, &hub->retiring, link) {
		if (display_busy_ms(output->display) > limit_ms) {
			return display_name(output->display);
		}
	}
	return NULL;
}
