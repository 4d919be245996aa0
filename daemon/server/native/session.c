/* SPDX-License-Identifier: MIT */
#include "server/native/session.h"

#include <errno.h>
#include <stdio.h>

#include "server/timer.h"

static const struct {
	int code;
	const char *name;
} error_names[] = {
	{ EINVAL, "syntax" },  { ENOSYS, "unknown" },      { ERANGE, "range" },
	{ ENOENT, "missing" }, { ENOTSUP, "unsupported" }, { EACCES, "denied" },
	{ EIO, "offline" },
};

static const char *error_name(int result)
{
	for (size_t i = 0; i < ARRAY_SIZE(error_names); i++) {
		if (error_names[i].code == -result) {
			return error_names[i].name;
		}
	}
	return "limit";
}

void session_reply(struct session *session, int result, const struct error *error)
{
	if (result == 0) {
		evbuffer_add(session->out, "ok\n", 3);
	} else {
		evbuffer_add_printf(session->out, "err %s %s\n", error_name(result), error->text);
	}
}

void session_announce_refusal(struct session *session, int result, const struct error *error)
{
	evbuffer_add_printf(session->out, "! refused code=%s", error_name(result));
	words_put_field(session->out, "message", error->text);
	evbuffer_add(session->out, "\n", 1);
}

int session_edit(struct session *session, struct owner *owner, const struct request *request,
		 struct error *error)
{
	const struct edit edit = { owner, request->scene, &session->author,
				   .now_ms = timer_now_ms() };

	return request->verb->edit(&edit, request, error);
}

void session_watch(struct session *session, bool for_a_reply)
{
	bool watches = for_a_reply || session->events.kinds & BIT(COMPOSITOR_FRAME);

	if (session->watches != watches) {
		session->watches = watches;
		(watches ? compositor_watch : compositor_unwatch)(session->compositor);
	}
}

int session_find_scene(struct session *session, struct scene **scene, struct error *error)
{
	const struct registry *registry = &session->compositor->registry;
	struct current_display *display = &session->display;

	*scene = registry_scene(registry, display->name);
	if (*scene) {
		return 0;
	}
	int result =
		registry_find_scene(registry, display->chosen ? display->name : "", scene, error);

	if (result == 0) {
		snprintf(display->name, sizeof(display->name), "%s", (*scene)->config->name);
	}
	return result;
}
