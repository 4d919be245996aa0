/* SPDX-License-Identifier: MIT */
/*
 * A batch is tried line by line on a draft of its owner, so that each line can be answered. Time
 * and other connections may change the owner meanwhile, so `commit` plays the lines again on a
 * fresh draft, and only then swaps that in.
 */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "server/native/session.h"
#include "server/native/verbs.h"
#include "server/timer.h"

#define BATCH_MAX_REQUESTS 2048
#define BATCH_MAX_BYTES ((size_t)256 * 1024)

struct step {
	STAILQ_ENTRY(step) link;
	bool deferred;
	char display[NAME_SIZE]; /* the current one, when it was sent */
	char line[];
};

struct batch {
	struct owner *owner;
	struct owner *draft;
	STAILQ_HEAD(, step) steps;
	const struct step *next; /* to run, once it is committed */
	size_t count;
	struct budget budget;
	struct current_display display;     /* as it was before */
	size_t faults[CONFIG_MAX_DISPLAYS]; /* that it will inject, by scene */
	int result;                         /* of the first request that failed */
	struct error error;
};

int run_begin(struct session *session, const struct request *request UNUSED, struct error *error)
{
	struct owner *owner = session_owner(session);
	struct batch *batch = calloc(1, sizeof(*batch));

	if (!batch) {
		return error_no_memory(error);
	}
	batch->owner = owner;
	owner->batches++;
	STAILQ_INIT(&batch->steps);
	batch->budget = (struct budget){ "a batch", "split it in two", BATCH_MAX_BYTES,
					 .parent = &owner->account->budget };
	batch->display = session->display;
	/* Even a batch that fails here is open, so that the lines already on their way do nothing.
	 */
	session->batch = batch;
	return owners_draft(owner, &batch->draft, error);
}

void batch_free(struct batch *batch)
{
	if (!batch) {
		return;
	}
	for (struct step *next, *step = STAILQ_FIRST(&batch->steps); step; step = next) {
		next = STAILQ_NEXT(step, link);
		free(step);
	}
	budget_refund(&batch->budget, batch->budget.used);
	owners_release(batch->draft);
	batch->owner->batches--;
	owner_expire(batch->owner, NULL, timer_now_ms());
	free(batch);
}

void batch_fail(struct batch *batch, int result, const struct error *error)
{
	if (batch && batch->result == 0) {
		batch->result = result;
		batch->error = *error;
	}
}

int batch_add(struct session *session, const struct request *request, const char *line,
	      struct error *error)
{
	struct batch *batch = session->batch;
	size_t size = strlen(line) + 1;

	if (!batch->draft) {
		return error_set(error, batch->result, "%s", batch->error.text);
	}
	if (batch->count == BATCH_MAX_REQUESTS) {
		return error_set(error, -ENOSPC, "a batch may have at most %d requests",
				 BATCH_MAX_REQUESTS);
	}
	struct step *step = malloc(sizeof(*step) + size);
	int result = step ? budget_exchange(&batch->budget, 0, sizeof(*step) + size, error)
			  : error_no_memory(error);

	if (result < 0) {
		free(step);
		return result;
	}
	step->deferred = !request->verb->edit;
	memcpy(step->display, session->display.name, NAME_SIZE);
	memcpy(step->line, line, size);
	STAILQ_INSERT_TAIL(&batch->steps, step, link);
	batch->count++;
	return step->deferred ? request->verb->run(session, request, error)
			      : session_edit(session, batch->draft, request, error);
}

size_t batch_count_fault(struct batch *batch, const struct scene *scene)
{
	return ++batch->faults[scene->index];
}

/* While the batch is open, a deferred request is only checked. After that it alone runs. */
static int play(struct session *session, struct owner *draft, const struct step *step,
		struct error *error)
{
	char line[REQUEST_MAX_BYTES + 1];
	size_t length = strlen(step->line);
	struct request request;
	int result = request_parse(&request, memcpy(line, step->line, length + 1), length, error);

	if (result == 0) {
		result = request_find_scene(&request, &session->compositor->registry, step->display,
					    error);
	}
	if (result < 0) {
		return result;
	}
	request.accepted = true;
	return step->deferred ? request.verb->run(session, &request, error)
			      : session_edit(session, draft, &request, error);
}

static int apply(struct session *session, struct batch *batch, struct error *error)
{
	struct owner *owner = batch->owner;
	const struct step *step;

	owners_release(batch->draft);
	batch->draft = NULL;
	memset(batch->faults, 0, sizeof(batch->faults));
	int result = owners_draft(owner, &batch->draft, error);

	for (step = STAILQ_FIRST(&batch->steps); step && result == 0;
	     step = STAILQ_NEXT(step, link)) {
		result = play(session, batch->draft, step, error);
	}
	if (result < 0) {
		return result;
	}
	sync_note(session, batch->draft->touched, 0);
	owner_adopt(owner, batch->draft, timer_now_ms());
	return 0;
}

/* A key can take as long as a frame, so others are served between the pieces of a long run. */
static enum progress run_deferred(struct session *session)
{
	struct batch *batch = session->committed;
	uint64_t deadline_ns = clock_monotonic_ns() + PIECE_NS;

	for (; batch->next && batch->result == 0; batch->next = STAILQ_NEXT(batch->next, link)) {
		if (clock_monotonic_ns() >= deadline_ns) {
			return PROGRESS_WORKING;
		}
		batch->result =
			batch->next->deferred ? play(session, NULL, batch->next, &batch->error) : 0;
	}
	if (batch->result < 0) {
		error_format(&batch->error, "the batch was drawn, but then: %s", batch->error.text);
	}
	session_reply(session, batch->result, &batch->error);
	batch_free(batch);
	session->committed = NULL;
	return PROGRESS_READY;
}

static int end_batch(struct session *session, bool commit, struct error *error)
{
	struct batch *batch = session->batch;

	if (!batch) {
		return error_set(error, -EINVAL, "no batch is open; start one with begin");
	}
	if (commit && batch->result == 0) {
		batch->result = apply(session, batch, &batch->error);
	}
	session->batch = NULL;
	if (commit && batch->result == 0) {
		batch->next = STAILQ_FIRST(&batch->steps);
		session->committed = batch;
		session->unfinished = run_deferred(session) == PROGRESS_READY ? NULL : run_deferred;
		return REPLIED;
	}
	int result = commit ? error_set(error, batch->result, "nothing was applied: %s",
					batch->error.text)
			    : 0;

	session->display = batch->display;
	batch_free(batch);
	return result;
}

int run_commit(struct session *session, const struct request *request UNUSED, struct error *error)
{
	return end_batch(session, true, error);
}

int run_abort(struct session *session, const struct request *request UNUSED, struct error *error)
{
	return end_batch(session, false, error);
}
