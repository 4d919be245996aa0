/* SPDX-License-Identifier: MIT */
/* LCDd is told which key does what. lcdmux goes by their names, so a key may need a new one. */
#include <linux/input-event-codes.h>
#include <stdlib.h>
#include <string.h>

#include "import/translation.h"

struct key {
	const char *name;
	const char *action; /* or NULL */
};

static bool has_role(struct lcdd_section section, const char *role, const char *fallback,
		     const char *old_name)
{
	return strcmp(lcdd_string(section, role, fallback), old_name) == 0;
}

/* The key that does here what the one that LCDd calls `old_name` did there. */
static struct key translate_key(struct translation *to, const char *old_name)
{
	/* The first of these roles that a key has names it. */
	static const char *const roles[][2] = {
		{ "EnterKey", "Enter" }, { "UpKey", "Up" },       { "DownKey", "Down" },
		{ "LeftKey", "Left" },   { "RightKey", "Right" },
	};
	struct key key = { 0 };

	/* It does nothing else, and Escape opens the menu too. */
	if (has_role(to->menu, "MenuKey", "", old_name)) {
		return (struct key){ strcmp(old_name, "Escape") == 0 ? old_name : "Menu", NULL };
	}
	for (size_t i = 0; i < ARRAY_SIZE(roles); i++) {
		if (has_role(to->menu, roles[i][0], "", old_name) && !key.name) {
			key.name = roles[i][1];
		}
	}
	bool holds = has_role(to->server, "ToggleRotateKey", "Enter", old_name);

	key.name = key.name ? key.name : holds ? "Enter" : old_name;
	/* Left and Right turn the page without being told. */
	if (has_role(to->server, "PrevScreenKey", "Left", old_name) &&
	    strcmp(key.name, "Left") != 0) {
		key.action = "previous_page";
	}
	if (has_role(to->server, "NextScreenKey", "Right", old_name) &&
	    strcmp(key.name, "Right") != 0) {
		key.action = "next_page";
	}
	return key;
}

static bool is_taken(const struct translation *to, const char *name)
{
	for (size_t i = 0; i < to->key_count; i++) {
		if (strcasecmp(to->keys[i], name) == 0) {
			return true;
		}
	}
	return false;
}

/* Returns a free name for a section of that key, or NULL. */
static const char *claim_section(struct translation *to, const char *name)
{
	if (to->key_count == CONFIG_MAX_KEYS || !*name || strlen(name) >= CONFIG_NAME_SIZE ||
	    strpbrk(name, "]\r\n")) {
		return NULL;
	}
	char *section = to->keys[to->key_count];

	snprintf(section, CONFIG_NAME_SIZE, "%s", name);
	for (int number = 2; is_taken(to, section); number++) {
		snprintf(section, CONFIG_NAME_SIZE, "%.50s-%d", name, number);
	}
	to->key_count++;
	return section;
}

/* Starts the section of the key that LCDd calls `old_name`, unless that cannot be. */
static bool put_key(struct translation *to, const char *source, const char *old_name)
{
	struct key key = translate_key(to, old_name);
	const char *section = *old_name ? claim_section(to, key.name) : NULL;

	fputc('\n', to->out);
	if (!section) {
		translation_note(
			to, "%s is left out: \"%.40s\" cannot name a key, or there are too many.",
			source, key.name);
		return false;
	}
	if (strcmp(key.name, old_name) != 0) {
		translation_note(to,
				 "Clients knew the key %s as %.40s; the new name gives it its part "
				 "in menus.",
				 key.name, old_name);
	}
	fprintf(to->out, "[key %s]\n", section);
	if (strcmp(section, key.name) != 0) {
		translation_put(to, "gives", key.name);
	}
	if (key.action) {
		translation_put(to, "action", key.action);
	}
	return true;
}

void translate_buttons(struct translation *to)
{
	static const char *const buttons[] = { "select", "up", "down", "left", "right" };
	bool reads_keys = lcdd_switch(to->driver, "Keypad", false);

	if (reads_keys != to->has_buttons) {
		fputc('\n', to->out);
		translation_note(
			to,
			reads_keys
				? "In spite of Keypad=yes, LCDd reads no keys on this connection."
				: "Without Keypad=yes, LCDd ignores the plate's buttons. Here they work.");
	}
	for (size_t i = 0; reads_keys && to->has_buttons && i < ARRAY_SIZE(buttons); i++) {
		const char fallback[] = { (char)('A' + i), '\0' };
		char key[16];

		snprintf(key, sizeof(key), "KeyDirect_%zu", i + 1);
		if (put_key(to, key, lcdd_string(to->driver, key, fallback))) {
			translation_put(to, "button", buttons[i]);
		}
	}
}

static void put_input_key(struct translation *to, const char *device, long code, const char *name)
{
	char source[32];

	snprintf(source, sizeof(source), "Key code %ld", code);
	if (put_key(to, source, name)) {
		translation_put(to, "device", device);
		fprintf(to->out, "code = %ld\n", code);
	}
}

void translate_linux_input(struct translation *to, struct lcdd_section section)
{
	static const struct {
		long code;
		const char *name;
	} built_in[] = {
		{ KEY_ESC, "Escape" },    { KEY_UP, "Up" },       { KEY_DOWN, "Down" },
		{ KEY_LEFT, "Left" },     { KEY_RIGHT, "Right" }, { KEY_ENTER, "Enter" },
		{ KEY_KPENTER, "Enter" },
	};
	const char *device = lcdd_string(section, "Device", "/dev/input/event0");

	for (struct lcdd_entry *entry = NULL; (entry = lcdd_next(section, "Key", entry));) {
		const char *comma = strchr(entry->value, ',');
		long code = strtol(entry->value, NULL, 10);

		for (size_t i = 0; i < ARRAY_SIZE(built_in); i++) {
			code = code == built_in[i].code ? 0 : code;
		}
		if (comma && code > 0) {
			put_input_key(to, device, code, comma + 1);
		} else {
			entry->why_unused =
				"LCDd has a name of its own for that code, or cannot read it";
		}
	}
	for (size_t i = 0; i < ARRAY_SIZE(built_in); i++) {
		put_input_key(to, device, built_in[i].code, built_in[i].name);
	}
}
