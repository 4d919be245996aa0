/* SPDX-License-Identifier: MIT */
#include <endian.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/parse.h"
#include "scene/widget.h"
#include "server/native/kept.h"
#include "server/native/request.h"

/* Far from where a counter could overflow, and far beyond what one can reach. */
#define MAX_SERIAL (INT64_MAX / 2)

struct reader {
	struct registry *registry;
	const char *boot_id;
	int64_t now_ms;
	struct author author;
	struct edit edit;
	uint64_t last_serial;
	bool started;
	bool ended;
};

static int damaged(struct error *error)
{
	return error_set(error, -EINVAL, "damaged");
}

static int read_header(struct reader *reader, const struct words *words, struct error *error)
{
	int64_t version;

	if (words->count < 2 || strcmp(words->word[0], KEPT_MAGIC) != 0 ||
	    parse_int(words->word[1], 1, INT32_MAX, &version) < 0) {
		return error_set(error, -EINVAL, "not a file of kept widgets");
	}
	if (version > KEPT_VERSION) {
		return error_set(error, -ENOTSUP, "written by a later lcdmuxd, in format %d",
				 (int)version);
	}
	if (words->count != 3) {
		return damaged(error);
	}
	reader->started = true;
	/* Kept widgets do not outlive a reboot, even where the file does. */
	reader->ended = strcmp(words->word[2], reader->boot_id) != 0;
	return 0;
}

static int read_owner(struct reader *reader, const struct words *words, struct error *error)
{
	int64_t uid;

	owners_release(reader->edit.owner);
	reader->edit.owner = NULL;
	if (words->count != 3 || parse_int(words->word[1], 0, UID_ANONYMOUS - 1, &uid) < 0 ||
	    words_check_name(words->word[2], "", error) < 0) {
		return damaged(error);
	}
	return owners_keep(reader->registry, (uid_t)uid, words->word[2], &reader->edit.owner,
			   error);
}

static int read_stamp(struct reader *reader, const struct words *words, struct error *error)
{
	int64_t at_ms;
	int64_t serial;
	int64_t pid;

	if (words->count != 6 || parse_int(words->word[1], 0, INT64_MAX, &at_ms) < 0 ||
	    parse_int(words->word[2], 1, MAX_SERIAL, &serial) < 0 ||
	    parse_int(words->word[3], 0, INT32_MAX, &pid) < 0) {
		return damaged(error);
	}
	reader->edit.now_ms = MIN(at_ms, reader->now_ms);
	reader->registry->serial = serial - 1;
	reader->author.pid = (pid_t)pid;
	snprintf(reader->author.process, sizeof(reader->author.process), "%s", words->word[4]);
	snprintf(reader->author.client, sizeof(reader->author.client), "%s", words->word[5]);
	return 0;
}

static int read_samples(struct reader *reader, const struct words *words, struct error *error)
{
	uint64_t samples[MAX_NUMBERS];
	const char *id = words->count == 3 ? words->word[1] : "";
	const struct item *graph =
		*id && reader->edit.owner ? widget_find(&reader->edit, id, &graph_kind) : NULL;

	if (!graph) {
		return damaged(error);
	}
	double numbers[MAX_NUMBERS];
	struct widget_value value = { .numbers = numbers,
				      .count = MIN(strlen(words->word[2]) / (2 * sizeof(*samples)),
						   MAX_NUMBERS) };
	int result = words_decode_hex(words->word[2], (uint8_t *)samples,
				      value.count * sizeof(*samples), error);

	for (size_t i = 0; result == 0 && i < value.count; i++) {
		memcpy(&value.numbers[i], &(uint64_t){ be64toh(samples[i]) }, sizeof(*samples));
		result = isinf(value.numbers[i]) ? damaged(error) : 0;
	}
	/* A copy, since the item is replaced. */
	const struct widget_options options = graph->widget.options;

	return result < 0 ? result
			  : widget_put(&reader->edit, id, &graph_kind, &options, &value, error);
}

static int read_edit(struct reader *reader, struct request *request, struct error *error)
{
	int result = request_match(request, error);

	if (result < 0 || !request->verb->edit || !reader->edit.owner) {
		return damaged(error);
	}
	result = request_find_scene(request, reader->registry, "", error);
	if (result == 0) {
		reader->edit.scene = request->scene;
		result = request->verb->edit(&reader->edit, request, error);
	}
	reader->last_serial = MAX(reader->last_serial, reader->registry->serial);
	return result;
}

static int read_line(struct reader *reader, char *line, size_t length, struct error *error)
{
	struct request request;

	if (line[length - 1] != '\n') {
		return error_set(error, -EINVAL, "cut short");
	}
	line[length - 1] = '\0';
	if (words_split(&request.words, line, length - 1, error) < 0 || request.words.count == 0) {
		return damaged(error);
	}
	const char *first = request.words.word[0];

	if (!reader->started) {
		return read_header(reader, &request.words, error);
	}
	if (strcmp(first, "owner") == 0) {
		return read_owner(reader, &request.words, error);
	}
	if (strcmp(first, "at") == 0) {
		return read_stamp(reader, &request.words, error);
	}
	if (strcmp(first, "samples") == 0) {
		return read_samples(reader, &request.words, error);
	}
	reader->ended = strcmp(first, "end") == 0;
	return reader->ended ? 0 : read_edit(reader, &request, error);
}

int kept_read(struct registry *registry, FILE *file, const char *boot_id, int64_t now_ms,
	      struct error *error)
{
	struct reader reader = { registry, boot_id, now_ms, .last_serial = registry->serial };
	char *line = NULL;
	size_t size = 0;
	ssize_t length;
	int first_failure = 0;

	reader.edit = (struct edit){ .author = &reader.author, .now_ms = now_ms, .restores = true };
	for (size_t number = 1; !reader.ended && (length = getline(&line, &size, file)) > 0;
	     number++) {
		struct error cause;
		int result = read_line(&reader, line, length, &cause);

		if (result < 0 && first_failure == 0) {
			first_failure =
				error_set(error, result, "line %zu: %s", number, cause.text);
		}
		if (!reader.started) {
			break;
		}
	}
	free(line);
	owners_release(reader.edit.owner);
	registry->serial = reader.last_serial;
	if (first_failure == 0 && !reader.ended) {
		return error_set(error, -EINVAL, "cut short");
	}
	return first_failure;
}
