/* SPDX-License-Identifier: MIT */
/* The [display] that the section of LCDd's hd44780 driver and its greetings stand for. */
#include <stdlib.h>
#include <string.h>

#include "common/parse.h"
#include "common/utf8.h"
#include "import/translation.h"
#include "server/lcdproc/encoding.h"

#define MAX_COLS 40
#define MAX_ROWS 4
#define CELLS_OF_A_CONTROLLER 80
#define MAX_REFRESH_S (24L * 3600)

/* What DelayMult multiplies: no less than LCDd's waits. Below SLOW_CLEAR, ours is ample. */
#define EXEC_TIME_US 40
#define CLEAR_TIME_US 2000
#define SLOW_CLEAR 4
#define MAX_DELAY_MULT 50

static void put_model(struct translation *to)
{
	static const char *const plain[] = { "standard", "default", "pt6314_vfd", NULL };
	static const char *const oleds[] = { "winstar_oled", "weh00xxyya", NULL };
	const char *model = lcdd_string(to->driver, "Model", plain[0]);

	to->is_oled = parse_choice(model, oleds) >= 0;
	if (!to->is_oled && parse_choice(model, plain) < 0) {
		translation_refuse(to, "lcdmux has no driver for Model=%.40s", model);
	}
	if (lcdd_switch(to->driver, "ExtendedMode", false)) {
		translation_refuse(to, "lcdmux has no driver for ExtendedMode, which is the "
				       "KS0073's and the HD66712's");
	}
	if (to->is_oled || strcasecmp(model, "pt6314_vfd") == 0) {
		translation_note(to, "lcdmux does not dim a %s with its own commands.", model);
	}
	translation_put(to, "model", to->is_oled ? "ws0010" : "hd44780");
}

static void put_size(struct translation *to)
{
	const char *size = lcdd_string(to->driver, "Size", "20x4");
	const char *spans = lcdd_string(to->driver, "vSpan", "");
	char *end;
	long cols = strtol(size, &end, 10);
	long rows = *end == 'x' ? strtol(end + 1, NULL, 10) : 0;

	if (cols < 1 || cols > MAX_COLS || rows < 1 || rows > MAX_ROWS) {
		translation_refuse(to, "Size=%.40s is no size up to %dx%d", size, MAX_COLS,
				   MAX_ROWS);
		return;
	}
	to->cols = (int)cols;
	to->rows = (int)rows;
	to->two_controllers = strchr(spans, ',');
	if (to->two_controllers &&
	    (cols * rows <= CELLS_OF_A_CONTROLLER || strcmp(spans, "2,2") != 0)) {
		translation_refuse(to, "vSpan=%.40s joins several modules, which lcdmux cannot do",
				   spans);
	}
	fprintf(to->out, "size = %ldx%ld\n", cols, rows);
}

/* A map is both what the module has and what the clients send. */
static void put_rom(struct translation *to)
{
	static const struct {
		const char *name;
		struct encoding encoding;
		bool guessed;
	} maps[] = {
		{ "hd44780_default", .encoding = { ENCODING_AUTO, "auto", ROM_A00 } },
		{ "upd16314", .encoding = { ENCODING_AUTO, "auto", ROM_A00 } },
		{ "hd44780_euro", .encoding = { ENCODING_AUTO, "auto", ROM_A02 } },
		{ "hd44780_koi8_r", .encoding = { ENCODING_ICONV, "koi8-r", ROM_A02 } },
		{ "hd44780_cp1251", .encoding = { ENCODING_ICONV, "cp1251", ROM_A02 } },
		{ "hd44780_8859_5", .encoding = { ENCODING_ICONV, "iso-8859-5", ROM_A02 } },
		{ "none", { ENCODING_RAW, "raw", ROM_A00 }, .guessed = true },
		{ "ea_ks0073", { ENCODING_AUTO, "auto", ROM_A00 }, .guessed = true },
		{ "sed1278f_0b", { ENCODING_AUTO, "auto", ROM_A00 }, .guessed = true },
	};
	const char *name = lcdd_string(to->driver, "CharMap", maps[0].name);

	for (size_t i = 0; i < ARRAY_SIZE(maps); i++) {
		if (strcasecmp(name, maps[i].name) != 0) {
			continue;
		}
		if (maps[i].guessed) {
			translation_note(to,
					 "CharMap=%s names no ROM that lcdmux knows, so a00 is a "
					 "guess; lcdctl test shows whether it fits.",
					 name);
		}
		to->encoding = maps[i].encoding;
		if (to->encoding.rom != ROM_A00 && to->is_oled) {
			translation_note(to, "This OLED's Japanese table is used; for Cyrillic, "
					     "add rom = russian.");
		} else if (to->encoding.rom != ROM_A00) {
			translation_put(to, "rom", rom_names[to->encoding.rom]);
		}
		return;
	}
	translation_refuse(to, "CharMap=%.40s is none of LCDd 0.5.9's", name);
}

static void put_times(struct translation *to)
{
	long factor = MIN(lcdd_integer(to->driver, "DelayMult", 1), MAX_DELAY_MULT);
	long refresh_s = lcdd_integer(to->driver, "RefreshDisplay", 0);
	long alive_s = lcdd_integer(to->driver, "KeepAliveDisplay", 0);

	if (factor > 1) {
		translation_note(to, "DelayMult stretches LCDd's waits to this. If the glass "
				     "garbles, raise it.");
		fprintf(to->out, "exec_time = %ldus\n", factor * EXEC_TIME_US);
	}
	if (factor >= SLOW_CLEAR) {
		fprintf(to->out, "clear_time = %ldus\n", factor * CLEAR_TIME_US);
	}
	if (alive_s > 0 && (refresh_s <= 0 || alive_s < refresh_s)) {
		refresh_s = alive_s;
	}
	if (refresh_s > 0) {
		fprintf(to->out, "refresh = %lds\n", MIN(refresh_s, MAX_REFRESH_S));
	}
}

/* Each line with the key is a row. LCDd cuts a long one, where lcdmux would wrap it. */
static void put_greeting(struct translation *to, const char *old_key, const char *key)
{
	char text[MAX_ROWS * UTF8_SIZE(MAX_COLS)];
	char *end = text;
	struct lcdd_entry *entry = NULL;

	for (int row = 0; row < to->rows && (entry = lcdd_next(to->server, old_key, entry));
	     row++) {
		struct cells cells = encoding_decode(&to->encoding, entry->value);

		if (!cells.chars) {
			translation_refuse(to, "out of memory");
			return;
		}
		if (to->encoding.kind == ENCODING_AUTO &&
		    !encoding_is_utf8(&to->encoding, entry->value)) {
			translation_note(
				to,
				"%s on line %u is not UTF-8, and is taken for Latin-1 as by LCDd.",
				old_key, entry->line);
		}
		for (int i = 0; i < MIN(cells.count, to->cols); i++) {
			end = utf8_put(end, cells.chars[i]);
		}
		*end++ = '\n';
		free(cells.chars);
	}
	if (end > text) {
		end[-1] = '\0';
		translation_put(to, key, text);
	}
}

void translate_display(struct translation *to)
{
	fputs("\n[display lcd]\n", to->out);
	put_model(to);
	put_size(to);
	put_rom(to);
	translate_wiring(to);
	put_greeting(to, "Hello", "start_text");
	put_greeting(to, "GoodBye", "exit_text");
	put_times(to);
	if (!lcdd_switch(to->server, "Backlight", true) && to->switches_backlight) {
		translation_put(to, "start_backlight", "off");
	}
}
