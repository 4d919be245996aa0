/* SPDX-License-Identifier: MIT */
/* The commands that show text without a widget's name: print and alert. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands.h"
#include "piped.h"
#include "place.h"

#define TEXT_SIZE 4096

/* A terminal and /dev/null, which is what cron and systemd give, are not. */
static bool input_is_redirected(void)
{
	struct stat input;

	return fstat(STDIN_FILENO, &input) == 0 && !S_ISCHR(input.st_mode);
}

static char *read_text(void)
{
	char *text = tool_alloc(TEXT_SIZE);
	struct piped piped = { 0 };
	struct input input;
	size_t used = 0;

	input_init(&input, STDIN_FILENO, "standard input");
	for (int count = 0; piped_read_line(&piped, &input) != INPUT_END; count++) {
		if (used + strlen(piped.line) + 2 > TEXT_SIZE) {
			tool_fail(EXIT_DONE, "only the first %d lines fit a widget", count);
			break;
		}
		used += snprintf(text + used, TEXT_SIZE - used, "%s%s", count ? "\n" : "",
				 piped.line);
	}
	input_finish(&input);
	if (input.error) {
		tool_die(EXIT_REFUSED, "cannot read standard input: %s", strerror(input.error));
	}
	return text;
}

/* Not only the known ones, so that a misspelt option is refused and not shown. */
static bool is_option(const char *word)
{
	size_t length = strspn(word, "abcdefghijklmnopqrstuvwxyz_");

	return length > 0 && word[length] == '=';
}

/*
 * Joins the first word and all others before the options, and moves `*words` on to those. With
 * `literal` they start after a "--", and may look like flags.
 */
static char *take_text(const char ***words, bool literal)
{
	const char **first = *words + literal;
	char *text = tool_format("%s", *first);

	for (*words = first + 1; **words && !is_option(**words); ++*words) {
		char *longer = tool_format("%s %s", text, **words);

		if (!literal && (word_is_flag(*first) || word_is_flag(**words))) {
			require(words_check_options(word_is_flag(*first) ? first : *words, 0));
		}
		free(text);
		text = longer;
	}
	return text;
}

void command_print(struct session *session, const struct call *call)
{
	const char **options = call->words;
	bool piped = !*options || (verb_takes(call->verb, *options) && input_is_redirected());
	char *text = piped ? NULL : take_text(&options, strcmp(*options, "--") == 0 && options[1]);
	char name[NAME_SIZE];

	session->display = words_take(options, "display", session->display);
	require(words_check_options(options, 0));
	text = piped ? read_text() : text;
	session_open_to_draw(session);
	const struct display display = display_read(session);

	place_name(name, "print", &display, options);
	session_request(session, WORDS("text", name, text, "reset=yes"), options);
	free(text);
	session_show(session, name);
}

void command_alert(struct session *session, const struct call *call)
{
	const char **options = call->words;

	if (!*options) {
		tool_die(EXIT_USAGE, "usage: lcdctl alert WORD... [key=value...]");
	}
	char *text = take_text(&options, false);

	session->display = words_take(options, "display", session->display);
	require(words_check_options(options, 0));
	session_open_to_draw(session);
	const struct display display = display_read(session);
	struct cover cover = place_cover(&display);

	/* An update would keep the last one's depth, and the newest belongs on top. */
	session_request(session, WORDS("begin"), NULL);
	session_request(session, WORDS("text", "alert", ""), NULL);
	session_request(session, WORDS("remove", "alert"), NULL);
	session_request(session,
			WORDS("text", "alert", text, "reset=yes", COVER_WORDS(cover),
			      "align=center", "valign=middle", "wrap=yes", "scroll=bounce",
			      "step=1.5s", "ttl=5s"),
			options);
	session_request(session, WORDS("commit"), NULL);
	free(text);
	session_show(session, "alert");
}
