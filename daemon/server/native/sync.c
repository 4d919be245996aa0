/* SPDX-License-Identifier: MIT */
#include <errno.h>

#include "server/native/session.h"
#include "server/native/verbs.h"
#include "server/timer.h"

/* Drops the bits of the scenes that reloads have removed, and remembers if any mattered. */
static void follow_reloads(struct session *session)
{
	const struct registry *registry = &session->compositor->registry;
	unsigned stayed = 0;

	if (session->sync.generation == registry->generation) {
		return;
	}
	for (size_t i = 0; i < registry->scene_count; i++) {
		if (registry->scenes[i]->generation <= session->sync.generation) {
			stayed |= registry->scenes[i]->bit;
		}
	}
	session->sync.lost |=
		((session->sync.changed ? session->sync.changed : session->sync.failed) &
		 ~stayed) != 0;
	session->sync.changed &= stayed;
	session->sync.tasks &= stayed;
	session->sync.failed &= stayed;
	session->sync.generation = registry->generation;
}

void sync_note(struct session *session, unsigned changed, unsigned tasks)
{
	follow_reloads(session);
	session->sync.changed |= changed | tasks;
	session->sync.tasks |= tasks;
}

/* Returns -EAGAIN while there is something to wait for. */
static int check(struct session *session, struct error *error)
{
	const struct compositor *compositor = session->compositor;
	const struct presenter *offline = NULL;

	follow_reloads(session);
	for (size_t i = 0; i < compositor->registry.scene_count; i++) {
		const struct presenter *presenter = compositor->presenters[i];

		if (!(session->sync.changed & presenter->scene->bit)) {
			continue;
		}
		if (session->sync.tasks & presenter->scene->bit &&
		    !presenter_has_done_tasks(presenter, session->sync.version)) {
			return -EAGAIN;
		}
		if (presenter_offline(presenter)) {
			offline = presenter;
		} else if (!presenter_has_shown(presenter, session->sync.version)) {
			return -EAGAIN;
		}
	}
	if (session->sync.lost) {
		return error_set(error, -ENOENT,
				 "a reload has removed a display that this connection drew on");
	}
	if (offline) {
		return error_set(error, -EIO, "%s: %s", offline->scene->config->name,
				 offline->status.reason.text);
	}
	return 0;
}

static void on_event(struct observer *observer, struct compositor_event *event)
{
	struct session *session = container_of(observer, struct session, sync.observer);
	struct error error;

	if ((event->kind == COMPOSITOR_PROGRESS || event->kind == COMPOSITOR_RELOADED) &&
	    check(session, &error) != -EAGAIN) {
		connection_wake(session->connection);
	}
}

static enum progress resume(struct session *session)
{
	struct error error;
	int result = check(session, &error);

	if (result == -EAGAIN && !session->peer_closed) {
		session->sync.observer.notify = on_event;
		observer_add(&session->compositor->observers, &session->sync.observer);
		return PROGRESS_WAITING;
	}
	observer_remove(&session->sync.observer);
	session_watch(session, false);
	session->sync.failed = result < 0 ? session->sync.changed : 0;
	session->sync.changed = session->sync.tasks = 0;
	session->sync.lost = false;
	session_reply(session, result, &error);
	return PROGRESS_READY;
}

int run_sync(struct session *session, const struct request *request UNUSED, struct error *error)
{
	struct registry *registry = &session->compositor->registry;

	follow_reloads(session);
	if (!session->sync.changed) {
		session->sync.changed = session->sync.failed;
	}
	if (!session->sync.changed && !session->sync.lost) {
		struct scene *scene;
		int result = session_find_scene(session, &scene, error);

		if (result < 0) {
			return result;
		}
		sync_note(session, scene->bit, 0);
	}
	session_watch(session, true);
	/* What time has changed counts too, since `widgets` has already told of it. */
	for (size_t i = 0; i < registry->scene_count; i++) {
		if (session->compositor->presenters[i]->due_ms <= timer_now_ms()) {
			registry_touch(registry, registry->scenes[i]->bit, false);
		}
	}
	session->sync.version = registry->version;
	compositor_flush(session->compositor);
	session->unfinished = resume;
	return REPLIED;
}
