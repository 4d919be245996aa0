/* SPDX-License-Identifier: MIT */
#include "server/native/request.h"

#include <errno.h>
#include <string.h>

#include "common/parse.h"

#define MAX_NAMES 48

static bool takes(const struct verb *verb, const struct option *option)
{
	return !option->group || verb->kind->takes & option->group;
}

static int refuse_verb(const char *name, struct error *error)
{
	const char *names[MAX_NAMES] = { 0 };
	char list[300];

	for (size_t i = 0; verbs[i].name && i < MAX_NAMES - 1; i++) {
		names[i] = verbs[i].name;
	}
	return error_set(error, -ENOSYS, "no verb \"%.64s\"; use %s", name,
			 list_choices(names, list, sizeof(list)));
}

static int refuse_option(const struct verb *verb, const char *key, struct error *error)
{
	const char *names[MAX_NAMES] = { 0 };
	size_t count = 0;
	char list[400];

	for (const struct option *row = verb->table; row && row->name; row++) {
		if (takes(verb, row)) {
			names[count++] = row->name;
		}
	}
	for (size_t i = 0; verb->extras[i]; i++) {
		names[count++] = verb->extras[i];
	}
	for (size_t i = 0; verb->more_extras && verb->more_extras[i]; i++) {
		names[count++] = verb->more_extras[i];
	}
	return error_set(error, -ENOSYS, "%s has no option \"%.64s\"; it takes %s", verb->name, key,
			 count ? list_choices(names, list, sizeof(list)) : "none");
}

static bool is_among(const char *key, const char *const *keys)
{
	while (keys && *keys && strcmp(*keys, key) != 0) {
		keys++;
	}
	return keys && *keys;
}

static int add_option(struct request *request, char *word, struct error *error)
{
	const struct verb *verb = request->verb;
	char *equals = strchr(word, '=');

	if (!equals || equals == word) {
		return error_set(
			error, -EINVAL,
			"\"%.64s\" is not key=value; usage: %s%s%s, with quotes around blanks",
			word, verb->name, *verb->usage ? " " : "", verb->usage);
	}
	*equals = '\0';
	request->options[request->option_count].key = word;
	request->options[request->option_count].value = equals + 1;
	for (const struct option *row = verb->table; row && row->name; row++) {
		if (takes(verb, row) && strcmp(row->name, word) == 0) {
			request->options[request->option_count++].row = row;
			return 0;
		}
	}
	if (is_among(word, verb->extras) || is_among(word, verb->more_extras)) {
		request->options[request->option_count++].row = NULL;
		return 0;
	}
	return refuse_option(verb, word, error);
}

int request_match(struct request *request, struct error *error)
{
	const struct verb *verb = verbs;
	size_t given = request->words.count - 1;

	while (verb->name && strcmp(verb->name, request->words.word[0]) != 0) {
		verb++;
	}
	if (!verb->name) {
		return refuse_verb(request->words.word[0], error);
	}
	request->verb = verb;
	request->args = request->words.word + 1;
	request->arg_count = verb->arg_count;
	request->option_count = 0;
	request->scene = NULL;
	request->accepted = false;
	if (verb->flags & VERB_OPTIONAL_ARG && given > 0 && !strchr(request->args[0], '=')) {
		request->arg_count++;
	}
	if (given < request->arg_count) {
		return error_set(error, -EINVAL, "usage: %s %s", verb->name, verb->usage);
	}
	for (size_t i = request->arg_count; i < given; i++) {
		int result = add_option(request, request->args[i], error);

		if (result < 0) {
			return result;
		}
	}
	return 0;
}

int request_parse(struct request *request, char *line, size_t length, struct error *error)
{
	int result = words_split(&request->words, line, length, error);

	request->verb = NULL;
	return result < 0 || request->words.count == 0 ? result : request_match(request, error);
}

const char *request_option(const struct request *request, const char *key)
{
	for (size_t i = request->option_count; i-- > 0;) {
		if (!request->options[i].row && strcmp(request->options[i].key, key) == 0) {
			return request->options[i].value;
		}
	}
	return "";
}

int request_flag(const struct request *request, const char *key, bool *value, struct error *error)
{
	const char *text = request_option(request, key);

	*value = false;
	if (*text && parse_bool(text, value) < 0) {
		return error_set(error, -ERANGE, "%s=%.64s: expected yes or no", key, text);
	}
	return 0;
}

int request_find_scene(struct request *request, const struct registry *registry,
		       const char *current, struct error *error)
{
	const char *named = request_option(request, "display");

	if (!*named && !(request->verb->flags & VERB_ON_DISPLAY)) {
		return 0;
	}
	return registry_find_scene(registry, *named ? named : current, &request->scene, error);
}

int request_apply(const struct request *request, void *target, const void *defaults,
		  struct error *error)
{
	for (size_t i = 0; i < request->option_count; i++) {
		const struct option *row = request->options[i].row;
		int result =
			row ? option_set(row, request->options[i].value, target, defaults, error)
			    : 0;

		if (result < 0) {
			return result;
		}
	}
	return 0;
}
