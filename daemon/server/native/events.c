/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "common/parse.h"
#include "scene/menu.h"
#include "server/native/session.h"
#include "server/native/verbs.h"

static const char *const topic_names[] = { "frames", "pages", "keys", "state", "menus", NULL };
static const unsigned topic_kinds[] = {
	BIT(COMPOSITOR_FRAME), BIT(COMPOSITOR_PAGE),
	BIT(COMPOSITOR_KEY),   BIT(COMPOSITOR_STATE) | BIT(COMPOSITOR_REMOVED),
	BIT(COMPOSITOR_MENU),
};

static void put_key(struct evbuffer *out, const struct compositor_event *event)
{
	evbuffer_add_printf(out, "! key");
	words_put_field(out, "name", event->key);
	if (event->presenter) {
		words_put_field(out, "display", event->presenter->scene->config->name);
	}
	if (event->widget.item) {
		words_put_field(out, "id", event->widget.item->name);
	}
}

static void put_menu(struct evbuffer *out, const struct compositor_event *event)
{
	const struct item *menu = event->widget.item;
	struct menu_line line = menu_widget_selection(menu);
	char *item = event->cancelled ? NULL : strndup(line.text, line.size);

	evbuffer_add_printf(out, "! menu");
	words_put_field(out, "display", menu->scene->config->name);
	words_put_field(out, "id", menu->name);
	if (item) {
		evbuffer_add_printf(out, " index=%d", line.index);
		words_put_field(out, "item", item);
	} else {
		words_put_field(out, "cancelled", "yes");
	}
	free(item);
}

static void put_display_event(struct evbuffer *out, const struct compositor_event *event)
{
	static const char *const names[] = {
		[COMPOSITOR_FRAME] = "frame",
		[COMPOSITOR_PAGE] = "page",
		[COMPOSITOR_STATE] = "state",
		[COMPOSITOR_REMOVED] = "state",
	};
	const struct presenter *presenter = event->presenter;

	evbuffer_add_printf(out, "! %s", names[event->kind]);
	words_put_field(out, "display", presenter->scene->config->name);
	if (event->kind == COMPOSITOR_FRAME) {
		evbuffer_add_printf(out, " number=%" PRIu64, presenter->status.glass_number);
	} else if (event->kind == COMPOSITOR_PAGE) {
		words_put_field(out, "name", presenter->page.name);
	} else if (event->kind == COMPOSITOR_REMOVED) {
		words_put_field(out, "state", "removed");
	} else if (presenter_offline(presenter)) {
		words_put_field(out, "state", "offline");
		words_put_field(out, "reason", presenter->status.reason.text);
	} else {
		words_put_field(out, "state", "online");
	}
}

static void on_event(struct observer *observer, struct compositor_event *event)
{
	struct session *session = container_of(observer, struct session, events.observer);
	struct evbuffer *held = session->events.held;
	const struct owner *owner = event->widget.owner;

	if (!(session->events.kinds & BIT(event->kind)) ||
	    (owner && owner != session->own && owner != session->kept)) {
		return;
	}
	if (is_backlogged(held)) {
		session->events.lost = true;
		return;
	}
	if (event->kind == COMPOSITOR_KEY) {
		put_key(held, event);
	} else if (event->kind == COMPOSITOR_MENU) {
		put_menu(held, event);
	} else {
		put_display_event(held, event);
	}
	evbuffer_add(held, "\n", 1);
	connection_wake(session->connection);
}

void events_release(struct session *session)
{
	struct evbuffer *held = session->events.held;
	size_t length = held ? evbuffer_get_length(held) : 0;

	/* Copied, not moved: a moved event would bring a mostly empty block of memory with it. */
	if (length) {
		evbuffer_add(session->out, evbuffer_pullup(held, -1), length);
		evbuffer_drain(held, length);
	}
	if (session->events.lost) {
		session->events.lost = false;
		evbuffer_add_printf(session->out, "! lost\n");
	}
}

int run_subscribe(struct session *session, const struct request *request, struct error *error)
{
	int topic = parse_choice(request->args[0], topic_names);

	if (topic < 0) {
		return error_set(error, -ERANGE, "usage: subscribe %s", request->verb->usage);
	}
	if (!session->events.held) {
		session->events.held = evbuffer_new();
	}
	if (!session->events.held) {
		return error_no_memory(error);
	}
	/* Before it listens, so that it is not told of a frame from the past. */
	session_watch(session, topic_kinds[topic] & BIT(COMPOSITOR_FRAME));
	session->events.kinds |= topic_kinds[topic];
	session->events.observer.notify = on_event;
	observer_add(&session->compositor->observers, &session->events.observer);
	return 0;
}
