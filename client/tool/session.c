/* SPDX-License-Identifier: MIT */
#include "session.h"

#include <errno.h>
#include <getopt.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/word.h"
#include "encoding.h"
#include "unseen.h"

#define RETRY_MS 250
#define RESTART_MS 10000

static const struct option flags[] = {
	{ "socket", required_argument, NULL, 's' }, { "display", required_argument, NULL, 'd' },
	{ "keep", required_argument, NULL, 'k' },   { "user", required_argument, NULL, 'u' },
	{ "json", no_argument, NULL, 'j' },         { "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },      { 0 },
};

bool session_read_flags(struct session *session, int argc, char **argv, const char **words,
			const char *program, void (*print_help)(void))
{
	for (int flag; (flag = getopt_long(argc, argv, "+:s:d:k:u:jhV", flags, NULL)) != -1;) {
		switch (flag) {
		case 's':
			session->socket_path = optarg;
			break;
		case 'd':
			session->display = words_flag_value(words, argv);
			break;
		case 'k':
			session->keep = words_flag_value(words, argv);
			break;
		case 'u':
			session->user = words_flag_value(words, argv);
			break;
		case 'j':
			session->json = true;
			break;
		case 'h':
			print_help();
			return false;
		case 'V':
			printf("%s " LCDMUX_VERSION "\n", program);
			return false;
		default:
			tool_exit(tool_bad_flag(flag, argv));
		}
	}
	return true;
}

/* Such as pi:13666 or tcp://pi, unless a file has that name. */
static void refuse_network_address(const char *path)
{
	const char *port = path ? strrchr(path, ':') : NULL;

	if (!port || access(path, F_OK) == 0) {
		return;
	}
	bool has_port = port[1] && !port[1 + strspn(port + 1, "0123456789")] && !strchr(path, '/');

	if (has_port || (strstr(path, "://") && strncmp(path, "unix:", strlen("unix:")) != 0)) {
		tool_die(EXIT_NO_DAEMON,
			 "\"%s\" is no socket's path, and lcdmux has no TCP; to draw from another "
			 "machine, use \"ssh HOST lcdctl stream\"",
			 path);
	}
}

void session_prepare(struct session *session)
{
	const char *path = session->socket_path;

	refuse_network_address(path ? path : getenv("LCDMUX_SOCKET"));
	session->lcd = lcdmux_new(path);
	if (!session->lcd) {
		tool_die(EXIT_REFUSED, "cannot start: %s", strerror(errno));
	}
}

void require(int status)
{
	if (status != EXIT_DONE) {
		tool_exit(status);
	}
}

int session_refuse(const struct session *session, const char *code, const char *message)
{
	if (session->print_refusal) {
		session->print_refusal(code, message);
	}
	return tool_fail(EXIT_REFUSED, "%s (%s)", message, code);
}

int session_report(struct session *session, int result)
{
	const char *code = lcdmux_reply_code(lcdmux_last_reply(session->lcd));
	const char *message = lcdmux_error(session->lcd);

	if (result >= 0) {
		return EXIT_DONE;
	}
	if (!*code) {
		return tool_fail(result == -ENOTCONN ? EXIT_NO_DAEMON : EXIT_REFUSED, "%s",
				 message);
	}
	return session_refuse(session, code, message);
}

void session_check(struct session *session, int result)
{
	require(session_report(session, result));
}

/* lcdctl is gone by the time anybody asks who drew, so it leaves the name of what ran it. */
static int say_hello(struct lcdmux *lcd)
{
	char path[64];
	char name[16] = "?";
	char printable[UTF8_SIZE(sizeof(name))] = "";
	char *next = printable;
	int parent = getppid();

	snprintf(path, sizeof(path), "/proc/%d/comm", parent);
	FILE *file = fopen(path, "re");

	if (file) {
		if (fgets(name, sizeof(name), file)) {
			name[strcspn(name, "\n")] = '\0';
		}
		fclose(file);
	}
	/* The kernel cuts names at 15 bytes, and so perhaps inside a character. */
	for (const char *rest = name; *rest;) {
		uint32_t character = utf8_next(&rest);
		bool bad = character == UTF8_REPLACEMENT || character_is_control(character);

		next = utf8_put(next, bad ? '?' : character);
	}
	return lcdmux_request(lcd, "hello name=%s[%d]", printable, parent);
}

int session_introduce(const struct session *session, bool draws)
{
	int result = session->name ? lcdmux_request(session->lcd, "hello name=%s", session->name)
				   : say_hello(session->lcd);

	if (result == 0 && session->display) {
		result = lcdmux_use(session->lcd, session->display);
	}
	if (result == 0 && draws && session->keep) {
		result = lcdmux_request(session->lcd, "keep %s user=%s", session->keep,
					session->user ? session->user : "");
	}
	return result;
}

void session_open(struct session *session)
{
	require(tool_connect(session->lcd));
	session_check(session, session_introduce(session, false));
}

void session_open_to_draw(struct session *session)
{
	require(tool_connect(session->lcd));
	session_check(session, session_introduce(session, true));
}

static int rejoin(struct session *session, int wait_ms)
{
	return lcdmux_connect(session->lcd, wait_ms) < 0 ? -ENOTCONN
							 : session_introduce(session, true);
}

void session_reopen(struct session *session, bool (*is_patient)(void *data), void *data)
{
	int result = rejoin(session, 0);

	if (result < 0 && is_patient) {
		tool_fail(EXIT_DONE, "%s. Retrying.", lcdmux_error(session->lcd));
	}
	while (result < 0 && is_patient && is_patient(data)) {
		poll(NULL, 0, RETRY_MS);
		result = rejoin(session, 0);
	}
	session_check(session, result < 0 ? rejoin(session, RESTART_MS) : 0);
}

void session_request(struct session *session, const char *const *head, const char *const *tail)
{
	session_check(session, tool_request(session->lcd, head, tail));
}

int session_send_bitmap(struct session *session, const char *id, const struct bitmap *bitmap,
			const char *const *options)
{
	char hex[2 * BITMAP_MAX_BYTES + 1] = "";
	char size[32];

	hex_encode(hex, bitmap->bytes, bitmap_size(bitmap));
	snprintf(size, sizeof(size), "%dx%d", bitmap->width, bitmap->height);
	return tool_request(session->lcd, WORDS("bitmap", id, size, hex, "reset=yes"), options);
}

bool session_concerns(const struct session *session, const struct lcdmux_line *line,
		      const char *key)
{
	return !session->display ||
	       strcmp(lcdmux_line_string(line, key, session->display), session->display) == 0;
}

const struct lcdmux_line *session_next_line(const struct session *session, const char *key,
					    size_t *index)
{
	const struct lcdmux_line *line;

	do {
		line = lcdmux_reply_data(lcdmux_last_reply(session->lcd), (*index)++);
	} while (line && !session_concerns(session, line, key));
	return line;
}

struct display display_read(struct session *session)
{
	session_request(session, WORDS("displays"), NULL);
	const struct lcdmux_line *line = session_next_line(session, "name", &(size_t){ 0 });

	if (!line) {
		/* The daemon has the better words for a display that it lacks. */
		session_request(session, WORDS("dump"), NULL);
	}
	return display_parse(line);
}

void session_sync(struct session *session)
{
	session_check(session, lcdmux_sync(session->lcd));
}

void session_sync_or_reopen(struct session *session)
{
	int result = lcdmux_sync(session->lcd);

	if (result == -ENOTCONN) {
		session_reopen(session, NULL, NULL);
	} else {
		session_check(session, result);
	}
}

void session_show(struct session *session, const char *id)
{
	session_sync(session);
	unseen_warn(session->lcd, id);
}

void session_sync_if_online(struct session *session)
{
	int result = lcdmux_sync(session->lcd);

	session_check(session, result == -ENODEV ? 0 : result);
}
