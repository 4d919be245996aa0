/* SPDX-License-Identifier: MIT */
#include <errno.h>

#include "server/native/session.h"
#include "server/native/verbs.h"

void sync_note(struct session *session, unsigned changed, unsigned chores)
{
	session->sync.changed |= changed | chores;
	session->sync.chores |= chores;
}

/* Returns -EAGAIN while there is something to wait for. */
static int check(struct session *session, struct error *error)
{
	const struct hub *hub = session->hub;
	const struct output *offline = NULL;

	for (size_t i = 0; i < hub->stage.scene_count; i++) {
		const struct output *output = hub->outputs[i];

		if (!(session->sync.changed & output->scene->bit)) {
			continue;
		}
		if (session->sync.chores & output->scene->bit &&
		    !output_has_done_chores(output, session->sync.version)) {
			return -EAGAIN;
		}
		if (output_offline(output)) {
			offline = output;
		} else if (!output_has_shown(output, session->sync.version)) {
			return -EAGAIN;
		}
	}
	if (offline) {
		return error_set(error, -EIO, "%s: %s", offline->scene->config->name,
				 offline->status.reason.text);
	}
	return 0;
}

static void on_event(struct hub_listener *listener, struct hub_event *event)
{
	struct session *session = container_of(listener, struct session, sync.listener);
	struct error error;

	if ((event->kind == HUB_PROGRESS || event->kind == HUB_RELOADED) &&
	    check(session, &error) != -EAGAIN) {
		session->wake(session->wake_data);
	}
}

static enum progress resume(struct session *session)
{
	struct error error;
	int result = check(session, &error);

	if (result == -EAGAIN && !session->unheard) {
		session->sync.listener.notify = on_event;
		hub_listen(session->hub, &session->sync.listener);
		return PROGRESS_WAITING;
	}
	hub_unlisten(&session->sync.listener);
	session->sync.failed = result < 0 ? session->sync.changed : 0;
	session->sync.changed = session->sync.chores = 0;
	session_reply(session, result, &error);
	return PROGRESS_READY;
}

int run_sync(struct session *session, const struct request *request UNUSED, struct error *error)
{
	if (!session->sync.changed) {
		session->sync.changed = session->sync.failed;
	}
	if (!session->sync.changed) {
		struct scene *scene;
		int result =
			stage_find_scene(&session->hub->stage, session->display, &scene, error);

		if (result < 0) {
			return result;
		}
		sync_note(session, scene->bit, 0);
	}
	session->sync.version = session->hub->stage.version;
	hub_flush(session->hub);
	session->unfinished = resume;
	return REPLIED;
}
