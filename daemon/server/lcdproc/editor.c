/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/editor.h"

#include <arpa/inet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"
#define CAPITALS "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define SMALL_LETTERS "abcdefghijklmnopqrstuvwxyz"

/* Appends the characters of `text` up to `most` letters in all; to a set, only those it lacks. */
static void append(wchar_t *letters, int most, bool is_set, const char *text, bool is_utf8)
{
	for (int count = (int)wcslen(letters); *text && count < most;) {
		uint32_t letter = (uint8_t)*text++;

		while (is_utf8 && !(letter >> 24) && (*text & 0xC0) == 0x80) {
			letter = letter << 8 | (uint8_t)*text++;
		}
		if (!is_set || !wcschr(letters, (wchar_t)letter)) {
			letters[count++] = (wchar_t)letter;
		}
	}
}

const char *editor_text(struct editor *editor)
{
	char *end = editor->text;

	for (const wchar_t *letter = editor->letters; *letter; letter++) {
		for (int shift = 24; shift >= 0; shift -= 8) {
			*end = (char)((uint32_t)*letter >> shift);
			end += *end != '\0';
		}
	}
	*end = '\0';
	return editor->text;
}

static void allow(struct editor *editor, const char *text, bool is_utf8)
{
	append(editor->alphabet, EDITOR_MAX_ALPHABET, true, text, is_utf8);
}

static void start_numeric(struct editor *editor, const struct menu_item *item)
{
	editor->has_sign = item->numbers[NUMBER_MIN] < 0;
	editor->most = NUMBER_TEXT_SIZE - 1;
	swprintf(editor->letters, NUMBER_TEXT_SIZE, editor->has_sign ? L"%+d" : L"%d",
		 item->numbers[NUMBER_VALUE]);
	allow(editor, DIGITS, false);
}

static void start_alpha(struct editor *editor, const struct menu_item *item)
{
	const struct encoding *encoding = &item->client->server->encoding;
	const char *value = menu_string(item, STRING_VALUE);
	const char *extra = menu_string(item, STRING_EXTRA);

	editor->most = item->numbers[NUMBER_MAX];
	append(editor->letters, editor->most, false, value, encoding_is_utf8(encoding, value));
	allow(editor, item->numbers[NUMBER_ALLOW_CAPS] ? CAPITALS : "", false);
	allow(editor, item->numbers[NUMBER_ALLOW_NONCAPS] ? SMALL_LETTERS : "", false);
	allow(editor, item->numbers[NUMBER_ALLOW_DIGITS] ? DIGITS : "", false);
	allow(editor, extra, encoding_is_utf8(encoding, extra));
}

/* Unlike inet_pton(), this takes leading zeros, and as decimal. */
static bool parse_ipv4(const char *text, uint8_t *bytes)
{
	for (size_t i = 0; i < sizeof(struct in_addr); i++) {
		char *end;
		unsigned long group = strtoul(text, &end, 10);

		if (end == text || group > UINT8_MAX ||
		    *end != (i + 1 < sizeof(struct in_addr) ? '.' : '\0')) {
			return false;
		}
		bytes[i] = group;
		text = end + 1;
	}
	return true;
}

static bool parse_address(int family, const char *text, uint8_t *bytes)
{
	return family == AF_INET ? parse_ipv4(text, bytes) : inet_pton(family, text, bytes) == 1;
}

/* Every digit gets a place of its own: 192.168.001.245. */
static void start_ip(struct editor *editor, const struct menu_item *item)
{
	bool v6 = item->numbers[NUMBER_V6];
	uint8_t bytes[sizeof(struct in6_addr)];

	editor->family = v6 ? AF_INET6 : AF_INET;
	if (!parse_address(editor->family, menu_string(item, STRING_VALUE), bytes)) {
		memset(bytes, 0, sizeof(bytes));
	}
	for (size_t i = 0; i < (v6 ? sizeof(struct in6_addr) : sizeof(struct in_addr)); i++) {
		const wchar_t *format = v6 ? L"%s%02x" : L"%s%03u";
		const char *separator = v6 ? (i % 2 ? "" : ":") : ".";

		editor->most += swprintf(editor->letters + editor->most, sizeof(".255"), format,
					 i ? separator : "", bytes[i]);
	}
	allow(editor, v6 ? DIGITS "abcdef" : DIGITS, false);
}

struct editor *editor_new(const struct menu_item *item)
{
	struct editor *editor = calloc(1, sizeof(*editor));

	if (!editor) {
		return NULL;
	}
	if (item->type == MENU_NUMERIC) {
		start_numeric(editor, item);
	} else if (item->type == MENU_ALPHA) {
		start_alpha(editor, item);
	} else {
		start_ip(editor, item);
	}
	return editor;
}

void editor_cycle(struct editor *editor, int direction)
{
	wchar_t *letter = &editor->letters[editor->position];
	/* The 0 after the alphabet is a letter too, for all but an address. */
	int size = (int)wcslen(editor->alphabet) + (editor->family == AF_UNSPEC);
	int index = (int)wcscspn(editor->alphabet, (wchar_t[]){ *letter, 0 });

	editor->message = NULL;
	if (editor->has_sign && editor->position == 0) {
		*letter = *letter == '-' ? '+' : '-';
	} else if (editor->position < editor->most) {
		*letter = editor->alphabet[(index + direction + size) % size];
	}
}

bool editor_move(struct editor *editor, int direction)
{
	int position = editor->position + direction;

	editor->message = NULL;
	if (position < 0 || position >= editor->most ||
	    (direction > 0 && !editor->letters[editor->position])) {
		return false;
	}
	bool on_separator = editor->family != AF_UNSPEC && wcschr(L".:", editor->letters[position]);

	editor->position = position + (on_separator ? direction : 0);
	return true;
}

/* Brings the text into its plainest form and stores it. Returns what is wrong, or NULL. */
static const char *store(struct editor *editor, struct menu_item *item)
{
	const int *numbers = item->numbers;
	const char *text = editor_text(editor);
	uint8_t bytes[sizeof(struct in6_addr)];
	struct error error;

	if (item->type == MENU_NUMERIC) {
		char *end;
		long long value = strtoll(text, &end, 10);

		if (end == text || value < numbers[NUMBER_MIN] || value > numbers[NUMBER_MAX]) {
			return "Out of range";
		}
		item->numbers[NUMBER_VALUE] = (int)value;
		snprintf(editor->text, sizeof(editor->text), "%lld", value);
		return NULL;
	}
	if (item->type == MENU_IP) {
		if (!parse_address(editor->family, text, bytes)) {
			return "Bad address";
		}
		inet_ntop(editor->family, bytes, editor->text, sizeof(editor->text));
	} else if ((int)wcslen(editor->letters) < numbers[NUMBER_MIN]) {
		return "Too short";
	}
	return client_store(item->client, &item->strings[STRING_VALUE], text, &error) < 0
		       ? "No memory"
		       : NULL;
}

bool editor_confirm(struct editor *editor, struct menu_item *item)
{
	editor->message = store(editor, item);
	if (editor->message) {
		editor->position = 0;
	}
	return !editor->message;
}
