/* SPDX-License-Identifier: MIT */
#include "server/compositor.h"
#include "base/log.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "scene/configure.h"
#include "server/timer.h"

static void reap_retired(struct compositor *compositor)
{
	for (struct presenter *next, *presenter = LIST_FIRST(&compositor->retiring); presenter;
	     presenter = next) {
		next = LIST_NEXT(presenter, link);
		display_status(presenter->display, &presenter->status);
		if (presenter->status.finished) {
			LIST_REMOVE(presenter, link);
			presenter_free(presenter);
		}
	}
}

static void retire(struct compositor *compositor, struct presenter *presenter, bool with_exit_frame)
{
	presenter_stop(presenter, with_exit_frame);
	LIST_INSERT_HEAD(&compositor->retiring, presenter, link);
}

/* Frames are made for one size, so it takes a new display. Without memory, the old one asks again.
 */
static void resize(struct compositor *compositor, struct scene *scene)
{
	struct presenter *presenter = presenter_new(&compositor->context, scene->config);

	if (!presenter) {
		return;
	}
	retire(compositor, compositor_presenter(compositor, scene), false);
	compositor->presenters[scene->index] = presenter;
	presenter_attach(presenter, scene);
	log_line("%s: has %dx%d dots now.", scene->config->name, scene->geometry.width,
		 scene->geometry.height);
	observers_notify(
		&compositor->observers,
		&(struct compositor_event){ .kind = COMPOSITOR_RESIZED, .presenter = presenter });
}

static void pass_buttons_on(const struct compositor *compositor, struct presenter *presenter)
{
	const struct buttons *buttons = &presenter->status.buttons;

	while (presenter->buttons_passed < buttons->move_count) {
		uint64_t move = presenter->buttons_passed++;
		size_t slot = move % BUTTON_MOVES_KEPT;

		if (buttons->move_count - move <= BUTTON_MOVES_KEPT) {
			compositor->button_moved(compositor->button_data, presenter->scene->config,
						 buttons->moves[slot].button,
						 buttons->moves[slot].motion);
		}
	}
}

static void on_workers_done(evutil_socket_t fd, short what UNUSED, void *data)
{
	struct compositor *compositor = data;
	eventfd_t count;

	eventfd_read(fd, &count);
	reap_retired(compositor);
	for (size_t i = 0; i < compositor->registry.scene_count; i++) {
		struct presenter *presenter = compositor->presenters[i];

		presenter_poll(presenter);
		pass_buttons_on(compositor, presenter);
		if (presenter->status.resized) {
			resize(compositor, compositor->registry.scenes[i]);
		}
	}
	compositor_flush(compositor);
	observers_notify(&compositor->observers,
			 &(struct compositor_event){ .kind = COMPOSITOR_PROGRESS });
}

/* Its owner may be waiting for an answer. */
static void cancel_if_menu(struct registry *registry, struct owned owned)
{
	struct compositor_event event = { COMPOSITOR_MENU, .widget = owned, .cancelled = true };

	if (owned.item->kind == ITEM_WIDGET && owned.item->widget.kind == &menu_kind) {
		observers_notify(&container_of(registry, struct compositor, registry)->observers,
				 &event);
	}
}

static void announce_removal(struct compositor *compositor, struct presenter *presenter)
{
	size_t count;
	struct owned *items = owners_list(&compositor->registry, presenter->scene, &count);

	for (size_t i = 0; items && i < count; i++) {
		cancel_if_menu(&compositor->registry, items[i]);
	}
	free(items);
	observers_notify(
		&compositor->observers,
		&(struct compositor_event){ .kind = COMPOSITOR_REMOVED, .presenter = presenter });
}

struct compositor *compositor_new(struct event_base *base)
{
	struct compositor *compositor = calloc(1, sizeof(*compositor));

	if (!compositor) {
		return NULL;
	}
	compositor->base = base;
	registry_init(&compositor->registry);
	compositor->registry.expires = cancel_if_menu;
	compositor->context =
		(struct presenter_context){ base, &compositor->observers, &compositor->stopwatch,
					    .event_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK) };
	if (compositor->context.event_fd < 0) {
		goto free_compositor;
	}
	compositor->workers_done = event_new(base, compositor->context.event_fd,
					     EV_READ | EV_PERSIST, on_workers_done, compositor);
	if (!compositor->workers_done) {
		goto close_fd;
	}
	event_add(compositor->workers_done, NULL);
	return compositor;

close_fd:
	close(compositor->context.event_fd);
free_compositor:
	free(compositor);
	return NULL;
}

void compositor_free(struct compositor *compositor)
{
	for (size_t i = 0; i < compositor->registry.scene_count; i++) {
		retire(compositor, compositor->presenters[i], true);
	}
	for (struct presenter *next, *presenter = LIST_FIRST(&compositor->retiring); presenter;
	     presenter = next) {
		next = LIST_NEXT(presenter, link);
		presenter_free(presenter);
	}
	registry_finish(&compositor->registry);
	event_free(compositor->workers_done);
	close(compositor->context.event_fd);
	free(compositor);
}

static struct presenter *find_unchanged(const struct compositor *compositor,
					const struct display_config *display)
{
	const struct scene *scene = registry_scene(&compositor->registry, display->name);
	struct module_config running;

	if (!scene) {
		return NULL;
	}
	memcpy(&running, &scene->config->module, sizeof(running));
	running.shared_adapter = display->module.shared_adapter;
	return memcmp((const char *)&running, (const char *)&display->module, sizeof(running)) == 0
		       ? compositor_presenter(compositor, scene)
		       : NULL;
}

/* Retires the presenters that are not among `staying`. One that only changes shows no exit frame.
 */
static void retire_others(struct compositor *compositor, const struct config *config,
			  struct presenter *const *staying)
{
	for (size_t i = 0; i < compositor->registry.scene_count; i++) {
		struct presenter *presenter = compositor->presenters[i];
		const struct display_config *display =
			config_find_display(config, presenter->scene->config->name);

		if (!display) {
			announce_removal(compositor, presenter);
		}
		if (!display || staying[display - config->displays] != presenter) {
			retire(compositor, presenter, !display);
		}
	}
}

int compositor_configure(struct compositor *compositor, const struct config *config,
			 struct error *error)
{
	struct presenter *presenters[CONFIG_MAX_DISPLAYS] = { 0 };
	size_t count = config->display_count;
	struct fonts fonts;
	int result = fonts_open(&fonts, config, error);

	if (result < 0) {
		return result;
	}
	for (size_t i = 0; i < count; i++) {
		presenters[i] = find_unchanged(compositor, &config->displays[i]);
		if (!presenters[i]) {
			presenters[i] = presenter_new(&compositor->context, &config->displays[i]);
		}
		if (!presenters[i]) {
			goto free_new;
		}
	}
	retire_others(compositor, config, presenters);
	registry_configure(&compositor->registry, &fonts, timer_now_ms());
	for (size_t i = 0; i < count; i++) {
		compositor->presenters[i] = presenters[i];
		display_share_adapter(presenters[i]->display,
				      config->displays[i].module.shared_adapter);
		presenter_attach(presenters[i], compositor->registry.scenes[i]);
	}
	reap_retired(compositor);
	observers_notify(&compositor->observers,
			 &(struct compositor_event){ .kind = COMPOSITOR_RELOADED });
	return 0;

free_new:
	for (size_t i = 0; i < count; i++) {
		if (presenters[i] && !presenters[i]->scene) {
			presenter_free(presenters[i]);
		}
	}
	fonts_close(&fonts);
	return error_no_memory(error);
}

void compositor_flush(struct compositor *compositor)
{
	for (size_t i = 0; i < compositor->registry.scene_count; i++) {
		struct presenter *presenter = compositor->presenters[i];

		if (presenter->posted || LIST_EMPTY(&compositor->retiring)) {
			presenter_flush(presenter);
		}
	}
}

void compositor_watch(struct compositor *compositor)
{
	if (compositor->context.watchers++ == 0) {
		for (size_t i = 0; i < compositor->registry.scene_count; i++) {
			presenter_await(compositor->presenters[i]);
		}
	}
}

void compositor_unwatch(struct compositor *compositor)
{
	compositor->context.watchers--;
}

const char *compositor_find_stuck(const struct compositor *compositor, uint64_t limit_ms)
{
	const struct presenter *presenter;

	for (size_t i = 0; i < compositor->registry.scene_count; i++) {
		if (display_busy_ms(compositor->presenters[i]->display) > limit_ms) {
			return display_name(compositor->presenters[i]->display);
		}
	}
	LIST_FOREACH (presenter, &compositor->retiring, link) {
		if (display_busy_ms(presenter->display) > limit_ms) {
			return display_name(presenter->display);
		}
	}
	return NULL;
}
