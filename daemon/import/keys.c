/* SPDX-License-Identifier: MIT */
/* LCDd is told which key does what. lcdmux goes by their names, so a key may need a new one. */
#include <linux/input-event-codes.h>
#include <stdlib.h>
#include <string.h>

#include "import/translation.h"

/* The first that a key has names it. */
static const struct role {
	const char *section;
	const char *key;
	const char *fallback;
	const char *name;
	const char *action; /* does the same under any name */
} roles[] = {
	{ "menu", "MenuKey", "", .name = "Menu" },
	{ "menu", "EnterKey", "", .name = "Enter" },
	{ "menu", "UpKey", "", .name = "Up" },
	{ "menu", "DownKey", "", .name = "Down" },
	{ "menu", "LeftKey", "", .name = "Left" },
	{ "menu", "RightKey", "", .name = "Right" },
	{ "server", "ToggleRotateKey", "Enter", .name = "Enter" },
	{ "server", "PrevScreenKey", "Left", "Left", "previous_page" },
	{ "server", "NextScreenKey", "Right", "Right", "next_page" },
};

static bool claim_name(struct translation *to, const char *name)
{
	for (size_t i = 0; i < to->key_count; i++) {
		if (strcasecmp(to->keys[i], name) == 0) {
			return false;
		}
	}
	if (to->key_count == CONFIG_MAX_KEYS || !*name || strpbrk(name, "]\r\n")) {
		return false;
	}
	snprintf(to->keys[to->key_count++], CONFIG_NAME_SIZE, "%s", name);
	return true;
}

/* Starts the section of the key that LCDd calls `old_name`, unless that cannot be. */
static bool put_key(struct translation *to, const char *source, const char *old_name)
{
	const char *name = NULL;
	const char *action = NULL;

	for (const struct role *role = roles; role < roles + ARRAY_SIZE(roles); role++) {
		if (strcmp(old_name,
			   lcdd_string(&to->conf, role->section, role->key, role->fallback)) != 0) {
			continue;
		}
		if (role == roles) {
			/* It does nothing else, and Escape opens the menu too. */
			name = strcmp(old_name, "Escape") == 0 ? old_name : role->name;
			break;
		}
		name = name || role->action ? name : role->name;
		if (role->action && strcmp(name ? name : old_name, role->name) != 0) {
			action = role->action;
		}
	}
	name = name ? name : old_name;
	fputc('\n', to->out);
	if (!*old_name || !claim_name(to, name)) {
		translation_note(to, "%s is left out: \"%.40s\" is taken, or cannot name a key.",
				 source, name);
		return false;
	}
	if (strcmp(name, old_name) != 0) {
		translation_note(to,
				 "Clients knew the key %s as %.40s; the new name gives it its part "
				 "in menus.",
				 name, old_name);
	}
	fprintf(to->out, "[key %s]\n", name);
	if (action) {
		translation_put(to, "action", action);
	}
	return true;
}

void translate_buttons(struct translation *to)
{
	static const char *const buttons[] = { "select", "up", "down", "left", "right" };

	if (!lcdd_switch(&to->conf, to->driver, "Keypad", false)) {
		translation_note(
			to,
			"Without Keypad=yes, LCDd ignores the plate's buttons. Here they work.");
		return;
	}
	for (size_t i = 0; i < ARRAY_SIZE(buttons); i++) {
		const char fallback[] = { (char)('A' + i), '\0' };
		char key[16];

		snprintf(key, sizeof(key), "KeyDirect_%zu", i + 1);
		if (put_key(to, key, lcdd_string(&to->conf, to->driver, key, fallback))) {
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

void translate_linux_input(struct translation *to, const char *section)
{
	static const struct {
		long code;
		const char *name;
	} built_in[] = {
		{ KEY_ESC, "Escape" },    { KEY_UP, "Up" },       { KEY_DOWN, "Down" },
		{ KEY_LEFT, "Left" },     { KEY_RIGHT, "Right" }, { KEY_ENTER, "Enter" },
		{ KEY_KPENTER, "Enter" },
	};
	const char *device = lcdd_string(&to->conf, section, "Device", "/dev/input/event0");

	/* These come first: who maps a code to Enter has no key that sends KEY_ENTER. */
	for (struct lcdd_entry *entry = NULL;
	     (entry = lcdd_next(&to->conf, section, "Key", entry));) {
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
