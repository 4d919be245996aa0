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
#define HEADING "# Made by lcdmuxd --import; lcdmux.conf(5) describes the keys.\n"

/* Whether the driver of this section is LCDd's `module`. */
static bool is_driver(struct lcdd_section section, const char *module)
{
	const char *file = lcdd_string(section, "File", section.name);
	const char *name = strrchr(file, '/') ? strrchr(file, '/') + 1 : file;
	size_t length = strcspn(name, ".");

	return length == strlen(module) && strncasecmp(name, module, length) == 0;
}

static bool find_driver(struct translation *to)
{
	for (struct lcdd_entry *entry = NULL; (entry = lcdd_next(to->server, "Driver", entry));) {
		to->driver = (struct lcdd_section){ to->server.conf, entry->value };
		if (is_driver(to->driver, "hd44780")) {
			return true;
		}
	}
	if (to->driver.name) {
		translation_refuse(to,
				   "lcdmux has nothing like Driver=%.40s; it can import hd44780",
				   lcdd_string(to->server, "Driver", ""));
	} else {
		translation_refuse(to, "there is no Driver in [server]; add the one that LCDd is "
				       "started with, as in Driver=hd44780");
	}
	return false;
}

static void put_server(struct translation *to)
{
	const char *address = lcdd_string(to->server, "Bind", "127.0.0.1");
	int heartbeat = lcdd_switch(to->server, "Heartbeat", OPEN);
	char text[128];

	fputs("\n[lcdproc]\n", to->out);
	if (strncmp(address, "127.", 4) != 0 && strcasecmp(address, "localhost") != 0) {
		translation_note(to, "The systemd service lets in only this machine's clients; "
				     "lcdmuxd(8) says how to allow others.");
	}
	snprintf(text, sizeof(text), "%.64s:%ld", address,
		 lcdd_integer(to->server, "Port", DEFAULT_PORT));
	translation_put(to, "listen", text);
	translation_put(to, "encoding", to->encoding.name);
	if (lcdd_switch(to->server, "Backlight", OPEN) != OPEN || !to->switches_backlight) {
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
	double wait_s = lcdd_real(to->server, "WaitTime", 0);

	wait_s = wait_s ? CLAMP(wait_s, MIN_WAIT_S, MAX_WAIT_S) : DEFAULT_WAIT_S;
	fprintf(to->out, "\n[daemon]\npage_time = %gs\n", wait_s);
}

static void put_other_drivers(struct translation *to)
{
	for (struct lcdd_entry *entry = NULL; (entry = lcdd_next(to->server, "Driver", entry));) {
		struct lcdd_section driver = { to->server.conf, entry->value };

		if (is_driver(driver, "linux_input")) {
			translate_linux_input(to, driver);
		} else if (driver.name != to->driver.name) {
			entry->why_unused =
				"only the first hd44780 and linux_input can be imported";
		}
	}
}

static bool is_worth_a_note(const struct translation *to, const struct lcdd_entry *entry)
{
	/* These are about LCDd's own process, or do nothing on the imported connections. */
	static const char *const idle[] = {
		"DriverPath", "Foreground", "ReportLevel",   "ReportToSyslog",
		"User",       "Brightness", "OffBrightness", "Contrast",
		"DelayBus",   "OutputPort", "Speed",         NULL,
	};
	const char *const sections[] = { "server", "menu", to->driver.name, "linux_input", NULL };
	bool is_of_keys = strcasestr(entry->key, "key");

	return entry->why_unused && parse_choice(entry->section, sections) >= 0 &&
	       parse_choice(entry->key, idle) < 0 && (!is_of_keys || to->key_count);
}

static void note_the_rest(struct translation *to)
{
	const struct lcdd_conf *conf = to->server.conf;
	const char *gap = "\n";

	for (const struct lcdd_entry *entry = conf->entries; entry < conf->entries + conf->count;
	     entry++) {
		if (is_worth_a_note(to, entry)) {
			fputs(gap, to->out);
			gap = "";
			translation_note(to, "%.40s=%.60s on line %u is left out: %s.", entry->key,
					 entry->value, entry->line, entry->why_unused);
		}
	}
}

static int translate(struct lcdd_conf *conf, char **text, struct error *error)
{
	size_t size;
	struct translation to = {
		.server = { conf, "server" },
		.menu = { conf, "menu" },
		.out = open_memstream(text, &size),
	};

	if (to.out && find_driver(&to)) {
		translate_display(&to);
		put_server(&to);
		put_page_time(&to);
		translate_buttons(&to);
		put_other_drivers(&to);
		note_the_rest(&to);
	}
	if (!to.out || fclose(to.out) != 0) {
		return error_no_memory(error);
	}
	if (*to.refusal.text) {
		return error_set(error, -EINVAL, "%s", to.refusal.text);
	}
	/* Which sizes, addresses and pins can work is for the configuration's own reader to say. */
	struct config *config;

	if (config_parse("", *text, size, false, &config, error) < 0) {
		return error_set(error, -EINVAL, "lcdmux would refuse its translation:%s",
				 strchrnul(error->text, ' '));
	}
	config_free(config);
	return 0;
}

int import_translate(const char *path, const void *bytes, size_t size, char **text,
		     struct error *error)
{
	struct lcdd_conf conf = { 0 };
	int result = lcdd_conf_parse(&conf, path, bytes, size, error);

	*text = NULL;
	if (result == 0 && (result = translate(&conf, text, error)) < 0) {
		error_format(error, "%s: %s", path, error->text);
	}
	lcdd_conf_finish(&conf);
	return result;
}

static int print(const char *path, const char *text, struct error *error)
{
	for (const char *note = text; (note = strstr(note, "\n# "));) {
		note += strlen("\n# ");
		log_line("%s: %.*s", path, (int)strcspn(note, "\n"), note);
	}
	if (printf(HEADING "%s", text) < 0 || fflush(stdout) != 0) {
		return error_set(error, -EIO, "%s: cannot write its translation: %s", path,
				 strerror(errno));
	}
	return 0;
}

int import_run(const char *path)
{
	struct error error;
	char *bytes;
	char *text = NULL;
	ssize_t size = config_read_file(path, &bytes, &error);
	int result = size < 0 ? (int)size : import_translate(path, bytes, size, &text, &error);

	if (result == 0) {
		result = print(path, text, &error);
	}
	if (result < 0) {
		log_line("%s", error.text);
	}
	free(text);
	free(bytes);
	return result;
}
