/* SPDX-License-Identifier: MIT */
#include "commands.h"
#include "script.h"

static _Noreturn void give_up(int status)
{
	tool_die(status, "nothing was applied");
}

static void send_line(struct session *session, const struct script *script)
{
	/* Either would end the batch early. */
	if (script_is(script, "commit") || script_is(script, "abort")) {
		give_up(tool_fail(EXIT_REFUSED, "line %lu: \"%s\" has no place inside lcdctl batch",
				  script->number, script->verb));
	}
	int status = session_report(session, lcdmux_request_line(session->lcd, script->line));

	if (status != EXIT_DONE) {
		give_up(tool_fail(status, "that was line %lu", script->number));
	}
	if (verb_find(script->verb)) {
		print_reply(session, verb_find(script->verb));
	}
}

void command_batch(struct session *session, const struct call *call)
{
	struct script script;

	require(words_check_none(call->words));
	session_open_to_draw(session);
	session_check(session, lcdmux_begin(session->lcd));
	script_init(&script);
	for (int result; (result = script_next(&script));) {
		if (result < 0) {
			give_up(tool_fail(EXIT_REFUSED, "cannot read line %lu: %s", script.number,
					  input_strerror(result)));
		}
		send_line(session, &script);
	}
	script_finish(&script);
	session_check(session, lcdmux_commit(session->lcd));
	session_show(session, NULL);
}
