/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/editor.h"

#include <arpa/inet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"
#define CAPITALS "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define SMALL_LETTERS "abcdefghijklmnopqrstuvwxyz"

#define NUMBER_TEXT_SIZE sizeof("-2147483648")

/* Appends the characters of `text` to the `count` letters there are, and returns the new count. */
static int split(struct letter *letters, int count, int most, const char *text, bool is_utf8)
{
	for (; *text && count < most; count++) {
		size_t size = 1;

		while (is_utf8 && size < LETTER_MAX_BYTES && (text[size] & 0xC0) == 0x80) {
			size++;
		}
		memcpy(letters[count].bytes, text, size);
		text += size;
	}
	return count;
}

/* Returns the size of the alphabet for a letter that is not in it. */
static int find_letter(const struct editor *editor, const struct letter *letter)
{
	int index = 0;

	while (index < editor->alphabet_size &&
	       strcmp(editor->alphabet[index].bytes, letter->bytes) != 0) {
		index++;
	}
	return index;
}

static void allow(struct editor *editor, const char *text, bool is_utf8)
{
	struct letter letters[EDITOR_MAX_ALPHABET] = { 0 };
	int count = split(letters, 0, EDITOR_MAX_ALPHABET - editor->alphabet_size, text, is_utf8);

	for (int i = 0; i < count; i++) {
		if (find_letter(editor, &letters[i]) == editor->alphabet_size) {
			editor->alphabet[editor->alphabet_size++] = letters[i];
		}
	}
}

/* The empty letter, which ends the text, comes first. */
static void allow_end(struct editor *editor)
{
	editor->alphabet_size = 1;
}

static void start_numeric(struct editor *editor, const struct menu_item *item)
{
	char text[NUMBER_TEXT_SIZE];

	editor->has_sign = item->numbers[NUMBER_MIN] < 0;
	editor->most = NUMBER_TEXT_SIZE - 1;
	snprintf(text, sizeof(text), editor->has_sign ? "%+d" : "%d", item->numbers[NUMBER_VALUE]);
	split(editor->letters, 0, editor->most, text, false);
	allow_end(editor);
	allow(editor, DIGITS, false);
}

static void start_alpha(struct editor *editor, const struct menu_item *item,
			const struct encoding *encoding)
{
	const char *value = menu_string(item, STRING_VALUE);
	const char *extra = menu_string(item, STRING_EXTRA);

	editor->most = item->numbers[NUMBER_MAX];
	split(editor->letters, 0, editor->most, value, encoding_is_utf8(encoding, value));
	allow_end(editor);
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
		char group[sizeof(".255")];

		if (v6) {
			snprintf(group, sizeof(group), "%s%02x", i && i % 2 == 0 ? ":" : "",
				 bytes[i]);
		} else {
			snprintf(group, sizeof(group), "%s%03u", i ? "." : "", bytes[i]);
		}
		editor->most = split(editor->letters, editor->most, ALPHA_MAX_LENGTH, group, false);
	}
	allow(editor, v6 ? DIGITS "abcdef" : DIGITS, false);
}

struct editor *editor_new(const struct menu_item *item, const struct encoding *encoding)
{
	struct editor *editor = calloc(1, sizeof(*editor));

	if (!editor) {
		return NULL;
	}
	if (item->type == MENU_NUMERIC) {
		start_numeric(editor, item);
	} else if (item->type == MENU_ALPHA) {
		start_alpha(editor, item, encoding);
	} else {
		start_ip(editor, item);
	}
	return editor;
}

void editor_cycle(struct editor *editor, int direction)
{
	struct letter *letter = &editor->letters[editor->position];
	int size = editor->alphabet_size;

	editor->complaint = NULL;
	if (editor->position == editor->most) {
		return;
	}
	if (editor->has_sign && editor->position == 0) {
		letter->bytes[0] = letter->bytes[0] == '-' ? '+' : '-';
		return;
	}
	*letter = editor->alphabet[(find_letter(editor, letter) + direction + size) % size];
}

bool editor_move(struct editor *editor, int direction)
{
	int position = editor->position + direction;

	editor->complaint = NULL;
	if (position < 0 || position >= editor->most ||
	    (direction > 0 && !editor->letters[editor->position].bytes[0])) {
		return false;
	}
	if (editor->family != AF_UNSPEC && strpbrk(editor->letters[position].bytes, ".:")) {
		position += direction;
	}
	editor->position = position;
	return true;
}

int editor_text(const struct editor *editor, char text[EDITOR_TEXT_SIZE])
{
	int length = 0;

	*text = '\0';
	while (editor->letters[length].bytes[0]) {
		text = stpcpy(text, editor->letters[length++].bytes);
	}
	return length;
}

/* These return a complaint, or NULL. */
static const char *confirm_numeric(struct menu_item *item, char *text)
{
	char *end;
	long long value = strtoll(text, &end, 10);

	if (end == text || value < item->numbers[NUMBER_MIN] || value > item->numbers[NUMBER_MAX]) {
		return "Out of range";
	}
	item->numbers[NUMBER_VALUE] = (int)value;
	snprintf(text, EDITOR_TEXT_SIZE, "%lld", value);
	return NULL;
}

static const char *confirm_text(struct menu_item *item, const char *text)
{
	struct error error;

	return client_store(item->client, &item->strings[STRING_VALUE], text, &error) < 0
		       ? "No memory"
		       : NULL;
}

static const char *confirm_ip(const struct editor *editor, struct menu_item *item, char *text)
{
	uint8_t bytes[sizeof(struct in6_addr)];

	if (!parse_address(editor->family, text, bytes)) {
		return "Bad address";
	}
	inet_ntop(editor->family, bytes, text, EDITOR_TEXT_SIZE);
	return confirm_text(item, text);
}

bool editor_confirm(struct editor *editor, struct menu_item *item, char text[EDITOR_TEXT_SIZE])
{
	int length = editor_text(editor, text);

	if (item->type == MENU_NUMERIC) {
		editor->complaint = confirm_numeric(item, text);
	} else if (item->type == MENU_IP) {
		editor->complaint = confirm_ip(editor, item, text);
	} else if (length < item->numbers[NUMBER_MIN]) {
		editor->complaint = "Too short";
	} else {
		editor->complaint = confirm_text(item, text);
	}
	if (editor->complaint) {
		editor->position = 0;
	}
	return !editor->complaint;
}
