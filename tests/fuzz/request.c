/* SPDX-License-Identifier: MIT */
/* The native protocol with the scene behind it. A line of one 0x01 changes to the other client. */
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "rig.h"
#include "server/native/kept.h"
#include "server/native/protocol.h"
#include "server/timer.h"

/* Whatever was asked, the answer is whole lines of printable UTF-8 in the protocol's form. */
static void check_replies(struct evbuffer *out)
{
	size_t length;

	for (char *line; (line = evbuffer_readln(out, &length, EVBUFFER_EOL_LF));) {
		char *printable = strdup(line);

		make_printable(printable);
		require(strlen(line) == length && strcmp(printable, line) == 0);
		require(!strncmp(line, "ok", 2) || !strncmp(line, "err ", 4) ||
			!strncmp(line, "= ", 2) || !strncmp(line, "! ", 2));
		free(printable);
		free(line);
	}
	require(evbuffer_get_length(out) == 0);
}

static void feed(struct session *session, char *line, size_t length)
{
	session_line(session, line, length);
	while (session_resume(session, false) == PROGRESS_WORKING) {
		check_replies(session->out);
	}
	/* No worker runs, so a `sync` would wait for ever. */
	session->unfinished = NULL;
	check_replies(session->out);
}

/* Whatever clients could keep must come back from the file. */
static void check_kept(const struct registry *registry)
{
	FILE *file = fdopen(memfd_create("kept", 0), "r");
	uint64_t cursor = 0;
	int result;
	struct rig next;
	struct error error;

	require(file);
	while ((result = kept_write(registry, fileno(file), "boot", &cursor)) > 0) {
	}
	require(result == 0);
	rewind(file);
	rig_init(&next);
	require(kept_read(&next.compositor->registry, file, "boot", timer_now_ms(), &error) == 0);
	require(next.compositor->registry.budget.used == registry->budget.used);
	rig_finish(&next);
	fclose(file);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct evbuffer *out = evbuffer_new();
	struct session *sessions[2];
	struct rig rig;
	size_t speaker = 0;

	rig_init(&rig);
	for (size_t i = 0; i < ARRAY_SIZE(sessions); i++) {
		sessions[i] =
			session_new(rig.compositor, &(struct ucred){ .uid = 1000 }, out, NULL);
		require(sessions[i]);
	}
	for (size_t start = 0, length; start < size; start += length + 1) {
		const uint8_t *end = memchr(data + start, '\n', size - start);

		length = end ? (size_t)(end - data) - start : size - start;
		char *line = calloc(1, length + 1);

		require(line);
		memcpy(line, data + start, length);
		if (strcmp(line, "\1") == 0) {
			speaker = !speaker;
		} else {
			feed(sessions[speaker], line, length);
		}
		free(line);
	}
	rig_compose(&rig, timer_now_ms());
	for (size_t i = 0; i < ARRAY_SIZE(sessions); i++) {
		session_free(sessions[i]);
	}
	check_kept(&rig.compositor->registry);
	rig_finish(&rig);
	evbuffer_free(out);
	return 0;
}
