/* SPDX-License-Identifier: MIT */
/* The verbs that steer a session or a display, and draw nothing. */
#include <errno.h>
#include <stdio.h>

#include "common/parse.h"
#include "server/keypad.h"
#include "server/native/session.h"
#include "server/native/users.h"
#include "server/native/verbs.h"

#define PROTOCOL_VERSION 1

int run_hello(struct session *session, const struct request *request, struct error *error UNUSED)
{
	const char *name = request_option(request, "name");

	/* It only labels the client, so any name will do, cut and cleaned. */
	if (*name) {
		snprintf(session->author.client, sizeof(session->author.client), "%s", name);
		make_printable(session->author.client);
	}
	evbuffer_add_printf(session->out, "ok protocol=%d version=%s\n", PROTOCOL_VERSION,
			    LCDMUX_VERSION);
	return REPLIED;
}

int run_use(struct session *session, const struct request *request, struct error *error)
{
	struct scene *scene;
	int result = registry_find_scene(&session->compositor->registry, request->args[0], &scene,
					 error);

	if (result == 0) {
		snprintf(session->display.name, NAME_SIZE, "%s", scene->config->name);
		session->display.chosen = *request->args[0];
		session->sync.failed = 0;
	}
	return result;
}

int run_keep(struct session *session, const struct request *request, struct error *error)
{
	const char *user = request_option(request, "user");
	uid_t uid = session->own->account->uid;
	struct owner *kept;

	int result = words_check_name(request->args[0], "a kept name", error);

	if (result == 0 && *user) {
		result = account_reach(session->own->account, user, &uid, error);
	}
	if (result == 0) {
		result = owners_keep(&session->compositor->registry, uid, request->args[0], &kept,
				     error);
	}
	if (result == 0) {
		owners_release(session->kept);
		session->kept = kept;
		session->own->more_glyphs = kept;
	}
	return result;
}

int run_refresh(struct session *session, const struct request *request, struct error *error UNUSED)
{
	if (!session->batch) {
		presenter_repair(compositor_presenter(session->compositor, request->scene));
		sync_note(session, 0, request->scene->bit);
	}
	return 0;
}

int run_fault(struct session *session, const struct request *request, struct error *error)
{
	const char *seed_text = request_option(request, "seed");
	int fault = display_find_fault(request->args[0], error);
	int64_t seed = (int64_t)session->compositor->registry.version;

	if (!request->scene->config->module.simulated) {
		return error_set(error, -ENOTSUP, "%s is not simulated",
				 request->scene->config->name);
	}
	if (fault < 0) {
		return fault;
	}
	if (*seed_text && parse_int(seed_text, 0, INT64_MAX, &seed) < 0) {
		return error_set(error, -EINVAL, "seed=%.64s: expected a whole number from 0",
				 seed_text);
	}
	struct presenter *presenter = compositor_presenter(session->compositor, request->scene);
	size_t wanted = session->batch ? batch_count_fault(session->batch, request->scene) : 1;

	if (wanted > display_room_for_faults(presenter->display)) {
		return error_set(
			error, -ENOSPC,
			"at most %d faults may wait for a display; sync before sending more",
			MAX_WAITING_FAULTS);
	}
	if (!session->batch) {
		presenter_inject(presenter, fault, seed);
		sync_note(session, 0, request->scene->bit);
	}
	return 0;
}

int run_key(struct session *session, const struct request *request, struct error *error)
{
	int result = words_check_name(request->args[0], "a key's name", error);

	if (!session->compositor->registry.config->client_keys && session->own->account->uid != 0) {
		return error_set(
			error, -EACCES,
			"only root may press keys, since lcdmux.conf has client_keys = no");
	}
	if (result == 0 && !session->batch) {
		sync_note(session,
			  keypad_press(session->compositor, request->args[0], request->scene), 0);
	}
	return result;
}
