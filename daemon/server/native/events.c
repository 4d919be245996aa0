/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <inttypes.h>

#include "base/parse.h"
#include "server/native/session.h"
#include "server/native/verbs.h"

static const char *const topic_names[] = { "frames", "pages", "keys", "state", NULL };
static const unsigned topic_kinds[] = {
	BIT(HUB_FRAME),
	BIT(HUB_PAGE),
	BIT(HUB_KEY),
	BIT(HUB_STATE) | BIT(HUB_REMOVED),
};

static void put_key(struct evbuffer *out, const struct hub_event *event)
{
	evbuffer_add_printf(out, "! key");
	words_put_field(out, "name", event->key);
	if (event->output) {
		words_put_field(out, "display", event->output->scene->config->name);
	}
}

static void put_display_event(struct evbuffer *out, const struct hub_event *event)
{
	static const char *const names[] = {
		[HUB_FRAME] = "frame",
		[HUB_PAGE] = "page",
		[HUB_STATE] = "state",
		[HUB_REMOVED] = "state",
	};
	const struct output *output = event->output;

	evbuffer_add_printf(out, "! %s", names[event->kind]);
	words_put_field(out, "display", output->scene->config->name);
	if (event->kind == HUB_FRAME) {
		evbuffer_add_printf(out, " number=%" PRIu64, output->status.glass_number);
	} else if (event->kind == HUB_PAGE) {
		words_put_field(out, "name", output->page.name);
	} else if (event->kind == HUB_REMOVED) {
		words_put_field(out, "state", "removed");
	} else if (output_offline(output)) {
		words_put_field(out, "state", "offline");
		words_put_field(out, "reason", output->status.reason.text);
	} else {
		words_put_field(out, "state", "online");
	}
}

static void on_event(struct hub_listener *listener, struct hub_event *event)
{
	struct session *session = container_of(listener, struct session, events.listener);
	struct evbuffer *held = session->events.held;

	if (!(session->events.kinds & BIT(event->kind))) {
		return;
	}
	if (output_backlogged(held)) {
		session->events.lost = true;
		return;
	}
	if (event->kind == HUB_KEY) {
		put_key(held, event);
	} else {
		put_display_event(held, event);
	}
	evbuffer_add(held, "\n", 1);
	session->wake(session->wake_data);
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
	session->events.kinds |= topic_kinds[topic];
	session->events.listener.notify = on_event;
	hub_listen(session->hub, &session->events.listener);
	return 0;
}
