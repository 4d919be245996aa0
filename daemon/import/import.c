/* SPDX-License-Identifier: MIT */
#include "import/import.h"

#include <stdlib.h>
#include <string.h>

#include "base/log.h"
#include "common/parse.h"
#include "import/translation.h"

#define OPEN (-1) /* neither on nor off: the clients decide */
#define DEFAULT_PORT 13666
#define DEFAULT_WAIT_S 4
#define MIN_WAIT_S 2
#define MAX_WAIT_S (24 * 3600)

/* Whether the driver of this section is LCDd's `module`. */
static bool is_driver(struct translation *to, const char *section, const char *module)
{
	const char *file = lcdd_string(&to->conf, section, "File", section);
	const char *name = strrchr(file, '/') ? strrchr(file, '/') + 1 : file;
	size_t length = strcspn(name, ".");

	return length == strlen(module) && strncasecmp(name, module, length) == 0;
}

static int find_driver(struct translation *to)
{
	for (struct lcdd_entry *entry = NULL;
	     (entry = lcdd_next(&to->conf, "server", "Driver", entry));) {
		if (is_driver(to, entry->value, "hd44780")) {
			to->driver = entry->value;
			return 0;
		}
	}
	const char *name = lcdd_string(&to->conf, "server", "Driver", NULL);

	if (!name) {
		return translation_refuse(to, "there is no Driver in [server]; add the one that "
					      "LCDd is started with, as in Driver=hd44780");
	}
	return translation_refuse(to, "lcdmux has nothing like Driver=%.40s; it can import hd44780",
				  name);
}

static void put_server(struct translation *to)
{
	struct lcdd_conf *conf = &to->conf;
	const char *address = lcdd_string(conf, "server", "Bind", "127.0.0.1");
	int heartbeat = lcdd_switch(conf, "server", "Heartbeat", OPEN);
	char text[128];

	fputs("\n[lcdproc]\n", to->out);
	if (strncmp(address, "127.", 4) != 0 && strcasecmp(address, "localhost") != 0) {
		translation_note(to, "The systemd service lets in only this machine's clients; "
				     "lcdmuxd(8) says how to allow others.");
	}
	snprintf(text, sizeof(text), "%.64s:%ld", address,
		 lcdd_number(conf, "server", "Port", DEFAULT_PORT));
	translation_put(to, "listen", text);
	translation_put(to, "encoding", to->encoding.name);
	if (lcdd_switch(conf, "server", "Backlight", OPEN) != OPEN || !to->switches_backlight) {
		translation_put(to, "client_backlight", "no");
	}
	if (heartbeat == false) {
		translation_put(to, "heartbeat", "no");
	} else if (heartbeat == true) {
		translation_note(to, "In spite of Heartbeat=on, a screen can turn its heart off.");
	}
}

static void put_page_time(struct translation *to)
{
	struct lcdd_entry *entry = lcdd_find(&to->conf, "server", "WaitTime");
	double wait_s = 0;

	if (entry && parse_number(entry->value, &wait_s) < 0) {
		entry->why_unused = "it is no number, so LCDd takes its default";
	}
	wait_s = wait_s ? CLAMP(wait_s, MIN_WAIT_S, MAX_WAIT_S) : DEFAULT_WAIT_S;
	fprintf(to->out, "\n[daemon]\npage_time = %gs\n", wait_s);
}

static void put_other_drivers(struct translation *to)
{
	for (struct lcdd_entry *entry = NULL;
	     (entry = lcdd_next(&to->conf, "server", "Driver", entry));) {
		if (is_driver(to, entry->value, "linux_input")) {
			translate_linux_input(to, entry->value);
		} else if (entry->value != to->driver) {
			entry->why_unused =
				"only the first hd44780 and linux_input can be imported";
		}
	}
}

static bool is_worth_a_note(const struct translation *to, const struct lcdd_entry *entry)
{
	/* These are about LCDd's own process, or do nothing on the connections that are imported.
	 */
	static const char *const idle[] = {
		"DriverPath", "Foreground", "ReportLevel",   "ReportToSyslog",
		"User",       "Brightness", "OffBrightness", "Contrast",
		"DelayBus",   "OutputPort", "Speed",         NULL,
	};
	const char *const sections[] = { "server", "menu", to->driver, "linux_input", NULL };
	bool is_of_keys = strcasestr(entry->key, "key");

	return entry->why_unused && parse_choice(entry->section, sections) >= 0 &&
	       parse_choice(entry->key, idle) < 0 && (!is_of_keys || to->key_count);
}

static void note_the_rest(struct translation *to)
{
	const char *gap = "\n";

	if (!to->has_buttons && lcdd_switch(&to->conf, to->driver, "Keypad", false)) {
		fputs(gap, to->out);
		gap = "";
		translation_note(to,
				 "In spite of Keypad=yes, LCDd reads no keys on this connection.");
	}
	for (size_t i = 0; i < to->conf.count; i++) {
		const struct lcdd_entry *entry = &to->conf.entries[i];

		if (is_worth_a_note(to, entry)) {
			fputs(gap, to->out);
			gap = "";
			translation_note(to, "%.40s=%.60s on line %u is left out: %s.", entry->key,
					 entry->value, entry->line, entry->why_unused);
		}
	}
}

static int translate(struct translation *to)
{
	int result = find_driver(to);

	fputs("# Made by lcdmuxd --import; lcdmux.conf(5) describes the keys.\n", to->out);
	if (result == 0) {
		result = translate_display(to);
	}
	if (result < 0) {
		return result;
	}
	put_server(to);
	put_page_time(to);
	if (to->has_buttons) {
		translate_buttons(to);
	}
	put_other_drivers(to);
	note_the_rest(to);
	return 0;
}

/* Which sizes, addresses and pins can work is for the configuration's own reader to say. */
static int check(const char *text, size_t size, struct error *error)
{
	struct config *config;

	if (config_parse("", text, size, false, &config, error) < 0) {
		return error_set(error, -EINVAL, "lcdmux would refuse its translation:%s",
				 strchrnul(error->text, ' '));
	}
	config_free(config);
	return 0;
}

static int print_translation(struct translation *to)
{
	char *text = NULL;
	size_t size = 0;

	to->out = open_memstream(&text, &size);
	if (!to->out) {
		return error_no_memory(&to->error);
	}
	int result = translate(to);

	if (fclose(to->out) != 0 && result == 0) {
		result = error_no_memory(&to->error);
	}
	if (result == 0) {
		result = check(text, size, &to->error);
	}
	if (result == 0 && (fputs(text, stdout) < 0 || fflush(stdout) != 0)) {
		result = error_set(&to->error, -EIO, "cannot write its translation: %s",
				   strerror(errno));
	}
	free(text);
	return result < 0 ? error_set(&to->error, result, "%s: %s", to->path, to->error.text) : 0;
}

int import_run(const char *path)
{
	struct translation to = { .path = path };
	int result = lcdd_conf_load(&to.conf, path, &to.error);

	if (result == 0) {
		result = print_translation(&to);
	}
	if (result < 0) {
		log_line("%s", to.error.text);
	}
	lcdd_conf_finish(&to.conf);
	return result;
}
