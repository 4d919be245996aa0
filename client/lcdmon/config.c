/* SPDX-License-Identifier: MIT */
#include "config.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "input.h"
#include "layout.h"
#include "split.h"
#include "verbs.h"

#define LINE_SIZE 4096
#define LONGEST_FILE 65536

static int read_lines(struct config *config, int file)
{
	struct input input;
	char line[LINE_SIZE];
	char *end = config->text = tool_alloc(LONGEST_FILE + 1);
	int number = 1;
	int result;

	input_init(&input, file, NULL);
	while ((result = input_read_line(&input, line, sizeof(line))) > 0 &&
	       end - config->text + strlen(line) < LONGEST_FILE) {
		end = stpcpy(stpcpy(end, line), "\n");
		number++;
	}
	input_finish(&input);
	close(file);
	if (result > 0) {
		return tool_fail(EXIT_REFUSED, "%s is over %d KiB, and can be no dashboard",
				 config->path, LONGEST_FILE / 1024);
	}
	return result ? tool_fail(EXIT_REFUSED, "%s:%d: cannot read the line: %s", config->path,
				  number, input_strerror(result))
		      : EXIT_DONE;
}

int config_read(struct config *config)
{
	int file = config->path ? open(config->path, O_RDONLY | O_CLOEXEC) : -1;

	config->text = NULL;
	if (file >= 0) {
		return read_lines(config, file);
	}
	if (!config->path || (errno == ENOENT && config->is_file_optional)) {
		return EXIT_DONE;
	}
	return tool_fail(EXIT_REFUSED, "cannot read %s: %s", config->path, strerror(errno));
}

static bool is_layout_option(const char *word)
{
	return verb_takes(
		&(struct verb){ .options = "every= page= prio= ttl= display= font= scale= when=" },
		word);
}

bool config_names_widget(const char *const *words)
{
	return *words && !is_layout_option(*words) && (!strchr(*words, '=') || strchr(*words, '{'));
}

/* A layout or a file decides where each widget goes and how it looks. */
static bool are_shared_options(struct arena *arena, const char *const *options)
{
	int every_ms = 0;

	if (words_check_options(options, 0) != EXIT_DONE) {
		return false;
	}
	for (const char *const *word = options; *word; word++) {
		if (!is_layout_option(*word)) {
			tool_fail(EXIT_USAGE,
				  "\"%s\" needs a metric before it; a dashboard takes every, page, "
				  "prio, ttl, display, font, scale and when",
				  *word);
			return false;
		}
	}
	return words_take_ms(arena_join(arena, options, NULL), "every", LEAST_EVERY_MS,
			     &every_ms) == EXIT_DONE;
}

static bool add_call(struct dashboard *dashboard, struct call call)
{
	const struct displays *displays = dashboard->displays;

	if (config_names_widget(call.words)) {
		return call_add(dashboard, &call);
	}
	if (!are_shared_options(&dashboard->arena, call.words)) {
		return false;
	}
	call.shared = arena_join(&dashboard->arena, call.shared, call.words);
	const struct display *display =
		displays_find(displays, words_find(call.shared, "display", dashboard->display));

	if (display) {
		layout_add(dashboard, &call, display,
			   displays_measure(displays, display, call.shared));
	} else if (displays->count > 0) {
		/* The daemon refuses this, in its own words, until there is such a display. */
		call.words = WORDS("host");
		call_add(dashboard, &call);
	}
	return true;
}

/* The call's words are options for every line, or for the layout that a file with none gets. */
static bool add_file(struct dashboard *dashboard, const struct config *config, struct call call)
{
	struct call line = { .shared = call.words };
	char *rest = arena_format(&dashboard->arena, "%s", config->text);
	bool is_empty = true;
	bool is_sound = true;

	for (int number = 1; rest; number++) {
		line.origin = arena_format(&dashboard->arena, "%s:%d", config->path, number);
		tool_locate(line.origin);
		line.words = split_line(&dashboard->arena, strsep(&rest, "\n"));
		if (!line.words || *line.words) {
			is_sound &= line.words && add_call(dashboard, line);
			is_empty = false;
		}
	}
	tool_locate(NULL);
	return is_empty ? add_call(dashboard, call) : is_sound;
}

/* A link to a file leads to the pictures beside that. */
static const char *folder_of(struct arena *arena, const char *path)
{
	char *real = path ? realpath(path, arena_alloc(arena, PATH_MAX)) : NULL;

	return real ? arena_format(arena, "%.*s", (int)(strrchr(real, '/') + 1 - real), real) : "";
}

struct dashboard *config_build(const struct config *config, const struct displays *displays)
{
	struct dashboard *dashboard = tool_alloc(sizeof(*dashboard));
	const struct display *preferred = displays_find(displays, NULL);
	struct call call = { .words = config->words };

	dashboard->root = config->root;
	dashboard->folder = folder_of(&dashboard->arena, config->text ? config->path : NULL);
	dashboard->displays = displays;
	dashboard->is_one_call = config_names_widget(call.words);
	dashboard->display = config->display ? config->display
					     : arena_format(&dashboard->arena, "%s",
							    preferred ? preferred->name : "");
	if (config->text ? are_shared_options(&dashboard->arena, call.words) &&
				   add_file(dashboard, config, call)
			 : add_call(dashboard, call)) {
		return dashboard;
	}
	dashboard_free(dashboard);
	return NULL;
}
