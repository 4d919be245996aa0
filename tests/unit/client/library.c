/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "peer.h"
#include "unit.h"

#define expect_request(peer, call, line)                                                           \
	do {                                                                                       \
		peer_say(peer, "ok\n");                                                            \
		assert_int_equal(call, 0);                                                         \
		peer_expect(peer, line "\n");                                                      \
	} while (0)

static void note(struct peer *peer, const char *text)
{
	size_t used = strlen(peer->seen);

	snprintf(peer->seen + used, sizeof(peer->seen) - used, "%s;", text);
}

static void note_event(struct lcdmux *lcd, const struct lcdmux_line *event, void *data)
{
	assert_int_equal(lcdmux_dispatch(lcd, 0), -EDEADLK);
	note(data, lcdmux_line_text(event));
}

static void note_reply(struct lcdmux *lcd, const struct lcdmux_reply *reply, void *data)
{
	char text[64];

	(void)lcd;
	snprintf(text, sizeof(text), "%d %s", (int)lcdmux_reply_serial(reply),
		 lcdmux_reply_status(reply) == -ENOTCONN ? "lost" : lcdmux_reply_code(reply));
	note(data, text);
}

static void note_connection(struct lcdmux *lcd, void *data)
{
	assert_true(lcdmux_connected(lcd));
	note(data, "connected");
}

static void typed_calls_quote_their_values(void **state)
{
	static const uint8_t bits[] = { 0xff, 0x80, 0x01, 0x00, 0x1f, 0x11, 0x0a, 0x04 };
	struct peer *peer = *state;
	struct lcdmux *lcd = peer->lcd;

	expect_request(peer, lcdmux_text(lcd, "a b", "\"x\"\\\nclear\r", NULL),
		       "text \"a b\" \"\\\"x\\\"\\\\\\nclear\\u{d}\"");
	expect_request(peer, lcdmux_text(lcd, "t", "", "y=%d page=%s", -1, "a prio=9"),
		       "text t \"\" y=-1 page=\"a prio=9\"");
	expect_request(peer, lcdmux_log(lcd, "l", "Привет", "h=%u", 2U), "log l Привет h=2");
	expect_request(peer, lcdmux_big(lcd, "b", "12:30", NULL), "big b 12:30");
	expect_request(peer, lcdmux_bar(lcd, "b", 0.1, "max=%g", 1e20), "bar b 0.1 max=1e+20");
	expect_request(peer, lcdmux_graph(lcd, "g", -1234567.5, NULL), "graph g -1234567.5");
	expect_request(peer, lcdmux_bitmap(lcd, "m", 9, 2, bits, "x=%ldpx", 3L),
		       "bitmap m 9x2 ff800100 x=3px");
	expect_request(peer, lcdmux_glyph(lcd, 0xe000, bits),
		       "glyph \"\\u{e000}\" \"ff8001001f110a04\"");
	expect_request(peer, lcdmux_glyph(lcd, 0xe000, NULL), "glyph \"\\u{e000}\" \"\"");
	expect_request(peer, lcdmux_request(lcd, "text t \"\\\"%s %d%%\"", "a\" b", 5),
		       "text t \"\\\"a\\\" b 5%\"");
	expect_request(peer, lcdmux_request_words(lcd, (const char *[]){ "key", "a\tb", NULL }),
		       "key \"a\\u{9}b\"");
}

static void a_call_is_one_request_or_none(void **state)
{
	struct peer *peer = *state;

	assert_int_equal(lcdmux_request_line(peer->lcd, "sync\nclear"), -EINVAL);
	assert_int_equal(lcdmux_text(peer->lcd, "t", "x", "y=1\nclear"), -EINVAL);
	assert_int_equal(lcdmux_request_line(peer->lcd, " \t\r"), -EINVAL);
	assert_int_equal(lcdmux_request_words(peer->lcd, (const char *[]){ NULL }), -EINVAL);
	assert_int_equal(lcdmux_post(peer->lcd, NULL), -EINVAL);
	assert_int_equal(lcdmux_text(peer->lcd, "t", NULL, NULL), -EINVAL);
	assert_int_equal(lcdmux_request(peer->lcd, "bar b %5d", 1), -EINVAL);
	assert_int_equal(lcdmux_request(peer->lcd, "text t \"\\%s\"", "\" y=1"), -EINVAL);
	assert_int_equal(lcdmux_reply_status(lcdmux_last_reply(peer->lcd)), -EINVAL);
	expect_request(peer, lcdmux_sync(peer->lcd), "sync");
	expect_request(peer, lcdmux_request_line(peer->lcd, "quiet clear"), "quiet\tclear");
}

static void posted_requests_wait_for_a_flush_and_for_no_reply(void **state)
{
	struct peer *peer = *state;
	struct lcdmux *lcd = peer->lcd;

	lcdmux_on_event(lcd, note_event, peer);
	assert_int_equal(lcdmux_post(lcd, (const char *[]){ "text", "t", "a\nb", NULL }), 0);
	assert_int_equal(lcdmux_post(lcd, (const char *[]){ "clear", NULL }), 0);
	lcdmux_flush(lcd);
	peer_expect(peer, "quiet text t \"a\\nb\"\nquiet clear\n");
	assert_false(peer_client_has_work(peer));

	assert_int_equal(lcdmux_post(lcd, (const char *[]){ "nope", NULL }), 0);
	peer_say(peer, "! refused code=unknown\n");
	expect_request(peer, lcdmux_sync(lcd), "quiet nope\nsync");
	assert_int_equal(lcdmux_serial(lcd), 1);
	assert_int_equal(lcdmux_dispatch(lcd, 0), 0);
	assert_string_equal(peer->seen, "refused code=unknown;");
}

static void choosing_waits_for_its_own_menu_and_passes_other_events_on(void **state)
{
	struct peer *peer = *state;

	lcdmux_on_event(peer->lcd, note_event, peer);
	peer_say(peer, "ok\n! key name=A\nok\n");
	peer_say(peer, "! menu id=other index=0\n! menu id=choose-0 index=1\n");
	/* A choice stands even if the daemon goes before it has answered `remove`. */
	shutdown(peer->fd, SHUT_WR);
	assert_int_equal(lcdmux_choose(peer->lcd, (const char *[]){ "a \"b\"", "", NULL },
				       "title=%s", "T t"),
			 1);
	peer_expect(peer,
		    "subscribe menus\nmenu choose-0 \"\"\"a \\\"b\\\"\\n\"\"\\n\" prio=1000000 "
		    "wake=yes title=\"T t\" expire=remove kept=no\n"
		    "remove choose-0 display=\"\" kept=no\n");
	assert_string_equal(peer->seen, "key name=A;menu id=other index=0;");
}

static void choosing_can_fail(void **state)
{
	const char *const items[] = { "a", NULL };
	struct peer *peer = *state;

	lcdmux_pipeline(peer->lcd, note_reply, peer);
	assert_int_equal(lcdmux_choose(peer->lcd, items, NULL), -EDEADLK);
	lcdmux_pipeline(peer->lcd, NULL, NULL);
	peer_say(peer, "ok\nok\nok\n");
	assert_int_equal(lcdmux_choose(peer->lcd, (const char *[]){ "a\nb", NULL }, NULL), -EINVAL);
	lcdmux_stay_connected(peer->lcd, note_connection, peer);
	shutdown(peer->fd, SHUT_WR);
	assert_int_equal(lcdmux_choose(peer->lcd, items, NULL), -ENOTCONN);
	assert_string_equal(peer->seen, "");
}

static void replies_are_taken_apart(void **state)
{
	struct peer *peer = *state;

	peer_say(peer, "= \"a=b \\\"\\\\\\n\\u{416}\"\n= id=\"x y=1\" x=12px y=-3 page=\nok n=7\n");
	assert_int_equal(lcdmux_request(peer->lcd, "dump"), 0);
	const struct lcdmux_reply *reply = lcdmux_last_reply(peer->lcd);
	const struct lcdmux_line *fields = lcdmux_reply_data(reply, 1);

	assert_string_equal(lcdmux_line_word(lcdmux_reply_data(reply, 0)), "a=b \"\\\nЖ");
	assert_null(lcdmux_line_key(lcdmux_reply_data(reply, 0), 0));
	assert_string_equal(lcdmux_line_word(fields), "");
	assert_string_equal(lcdmux_line_string(fields, "id", NULL), "x y=1");
	assert_string_equal(lcdmux_line_string(fields, "page", NULL), "");
	assert_null(lcdmux_line_string(fields, "ttl", NULL));
	assert_int_equal(lcdmux_line_int(fields, "y", 0), -3);
	assert_int_equal(lcdmux_line_int(fields, "x", 99), 99);
	assert_string_equal(lcdmux_line_key(fields, 3), "page");
	assert_null(lcdmux_line_key(fields, 4));
	assert_null(lcdmux_reply_data(reply, 2));
	assert_int_equal(lcdmux_line_int(lcdmux_reply_ok(reply), "n", 0), 7);
}

static void each_refusal_has_its_errno(void **state)
{
	static const struct {
		const char *code;
		int status;
	} refusals[] = {
		{ "syntax", -EINVAL },  { "unknown", -ENOSYS },      { "range", -ERANGE },
		{ "missing", -ENOENT }, { "unsupported", -ENOTSUP }, { "limit", -ENOSPC },
		{ "denied", -EPERM },   { "offline", -ENODEV },      { "novel", -EIO },
	};
	struct peer *peer = *state;

	for (size_t i = 0; i < ARRAY_SIZE(refusals); i++) {
		peer_say(peer, "err ");
		peer_say(peer, refusals[i].code);
		peer_say(peer, " not \"now\"\n");
		assert_int_equal(lcdmux_sync(peer->lcd), refusals[i].status);
		assert_string_equal(lcdmux_reply_code(lcdmux_last_reply(peer->lcd)),
				    refusals[i].code);
		assert_string_equal(lcdmux_error(peer->lcd), "not \"now\"");
	}
	assert_true(lcdmux_connected(peer->lcd));
}

static void events_read_by_a_blocking_call_wake_the_loop(void **state)
{
	struct peer *peer = *state;

	lcdmux_on_event(peer->lcd, note_event, peer);
	peer_say(peer, "! key name=a\nok\n! key name=b\n");
	assert_int_equal(lcdmux_sync(peer->lcd), 0);
	assert_string_equal(peer->seen, "");
	while (!peer_client_has_work(peer)) {
		sched_yield();
	}
	assert_int_equal(lcdmux_dispatch(peer->lcd, 0), 0);
	assert_string_equal(peer->seen, "key name=a;key name=b;");
	assert_false(peer_client_has_work(peer));
}

static void note_loss(struct lcdmux *lcd, const struct lcdmux_line *event, void *data)
{
	(void)lcd;
	if (strcmp(lcdmux_line_word(event), "frame") != 0) {
		note(data, lcdmux_line_word(event));
	}
}

static void events_that_nobody_dispatches_are_bounded(void **state)
{
	struct peer *peer = *state;

	lcdmux_on_event(peer->lcd, note_loss, peer);
	for (int i = 0; i < 20000; i++) {
		peer_say(peer, "! frame display=front number=1\nok\n");
		assert_int_equal(lcdmux_sync(peer->lcd), 0);
		peer_expect(peer, "sync\n");
	}
	while (peer_client_has_work(peer)) {
		lcdmux_dispatch(peer->lcd, 0);
	}
	assert_string_equal(peer->seen, "lost;");
}

static void a_closed_socket_is_an_error_and_no_signal(void **state)
{
	struct peer *peer = *state;

	peer_stop(peer);
	assert_int_equal(lcdmux_sync(peer->lcd), -ENOTCONN);
	assert_string_equal(lcdmux_error(peer->lcd), "the daemon closed the connection");
	assert_int_equal(lcdmux_run(peer->lcd, LCDMUX_FOREVER), -ENOTCONN);
	assert_int_equal(lcdmux_connect(peer->lcd, 0), -ENOENT);
	assert_non_null(strstr(lcdmux_error(peer->lcd), peer->address.sun_path));
}

static void a_full_daemon_gives_its_reason(void **state)
{
	struct peer *peer = *state;

	peer_say(peer, "err limit too many connections\n");
	peer_stop(peer);
	assert_int_equal(lcdmux_dispatch(peer->lcd, LCDMUX_FOREVER), -ENOTCONN);
	assert_string_equal(lcdmux_error(peer->lcd), "too many connections");
}

static void another_protocol_is_dropped(void **state)
{
	struct peer *peer = *state;

	peer_say(peer, "okay\n");
	assert_int_equal(lcdmux_sync(peer->lcd), -ENOTCONN);
	assert_non_null(strstr(lcdmux_error(peer->lcd), "does not speak"));
}

static void a_silent_daemon_is_dropped(void **state)
{
	struct peer *peer = *state;

	lcdmux_set_timeout(peer->lcd, 1);
	assert_int_equal(lcdmux_sync(peer->lcd), -ENOTCONN);
	assert_string_equal(lcdmux_error(peer->lcd), "the daemon does not answer");
}

static void each_pipelined_request_gets_one_reply(void **state)
{
	struct peer *peer = *state;

	lcdmux_on_event(peer->lcd, note_event, peer);
	assert_int_equal(lcdmux_pipeline(peer->lcd, note_reply, peer), 0);
	assert_int_equal(lcdmux_begin(peer->lcd), 0);
	assert_int_equal(lcdmux_clear(peer->lcd), 0);
	assert_int_equal(lcdmux_commit(peer->lcd), 0);
	assert_int_equal(lcdmux_serial(peer->lcd), 3);
	assert_int_equal(lcdmux_pipeline(peer->lcd, NULL, NULL), -EBUSY);
	assert_true(peer_client_has_work(peer));
	assert_int_equal(lcdmux_dispatch(peer->lcd, 0), 0);
	peer_expect(peer, "begin\nclear\ncommit\n");
	assert_false(peer_client_has_work(peer));
	peer_say(peer, "ok\n! lost\nerr ra");
	assert_int_equal(lcdmux_dispatch(peer->lcd, 0), 0);
	peer_say(peer, "nge no\n= half a reply\n");
	peer_stop(peer);
	assert_int_equal(lcdmux_drain(peer->lcd), -ENOTCONN);
	assert_string_equal(peer->seen, "1 ;lost;2 range;3 lost;");
}

/* Like the daemon, it reads no more while its replies are not taken. */
static void *answer_all(void *data)
{
	static const char reply[] = "ok a_reply=much_longer_than_its_request\n";
	struct peer *peer = data;
	char bytes[4096];
	long lines = 0;

	for (ssize_t count; (count = read(peer->fd, bytes, sizeof(bytes))) > 0;) {
		for (ssize_t i = 0; i < count; i++) {
			if (bytes[i] == '\n') {
				send(peer->fd, reply, sizeof(reply) - 1, MSG_NOSIGNAL);
				lines++;
			}
		}
	}
	snprintf(peer->seen, sizeof(peer->seen), "%ld", lines);
	return NULL;
}

static void the_queue_is_bounded_and_sent_before_closing(void **state)
{
	struct peer *peer = *state;
	pthread_t thread;
	char queued[32];
	int status;

	lcdmux_pipeline(peer->lcd, note_reply, peer);
	do {
		status = lcdmux_text(peer->lcd, "title", "a line of ordinary length", NULL);
	} while (status == 0);
	assert_int_equal(status, -EAGAIN);
	snprintf(queued, sizeof(queued), "%ld", (long)lcdmux_serial(peer->lcd));
	assert_int_equal(pthread_create(&thread, NULL, answer_all, peer), 0);
	lcdmux_free(peer->lcd);
	peer->lcd = NULL;
	pthread_join(thread, NULL);
	assert_string_equal(peer->seen, queued);
}

static void a_client_stays_connected_on_one_descriptor(void **state)
{
	struct peer *peer = *state;
	int fd = lcdmux_fd(peer->lcd);

	lcdmux_stay_connected(peer->lcd, note_connection, peer);
	peer_stop(peer);
	assert_int_equal(lcdmux_dispatch(peer->lcd, LCDMUX_FOREVER), 0);
	assert_int_equal(lcdmux_sync(peer->lcd), -ENOTCONN);
	assert_int_equal(lcdmux_dispatch(peer->lcd, LCDMUX_FOREVER), 0);
	peer_listen(peer);
	while (!lcdmux_connected(peer->lcd)) {
		assert_int_equal(lcdmux_dispatch(peer->lcd, LCDMUX_FOREVER), 0);
	}
	peer_accept(peer);
	assert_string_equal(peer->seen, "connected;");
	assert_int_equal(lcdmux_fd(peer->lcd), fd);
	assert_false(peer_client_has_work(peer));
	expect_request(peer, lcdmux_sync(peer->lcd), "sync");
}

#define PEER_TEST(name) cmocka_unit_test_setup_teardown(name, peer_set_up, peer_tear_down)

int main(void)
{
	const struct CMUnitTest tests[] = {
		PEER_TEST(typed_calls_quote_their_values),
		PEER_TEST(a_call_is_one_request_or_none),
		PEER_TEST(posted_requests_wait_for_a_flush_and_for_no_reply),
		PEER_TEST(choosing_waits_for_its_own_menu_and_passes_other_events_on),
		PEER_TEST(choosing_can_fail),
		PEER_TEST(replies_are_taken_apart),
		PEER_TEST(each_refusal_has_its_errno),
		PEER_TEST(events_read_by_a_blocking_call_wake_the_loop),
		PEER_TEST(events_that_nobody_dispatches_are_bounded),
		PEER_TEST(a_closed_socket_is_an_error_and_no_signal),
		PEER_TEST(a_full_daemon_gives_its_reason),
		PEER_TEST(another_protocol_is_dropped),
		PEER_TEST(a_silent_daemon_is_dropped),
		PEER_TEST(each_pipelined_request_gets_one_reply),
		PEER_TEST(the_queue_is_bounded_and_sent_before_closing),
		PEER_TEST(a_client_stays_connected_on_one_descriptor),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
