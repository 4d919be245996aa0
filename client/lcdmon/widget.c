/* SPDX-License-Identifier: MIT */
#include "widget.h"

#include <limits.h>
#include <string.h>

#include "arena.h"
#include "encoding.h"

#define CONTENT_SIZE 2048
#define MOST_WORDS 16

/* What a source that has failed shows, in place of its last value. */
#define NO_VALUE "--"

/* So that a bar keeps its length from "9%" to "100%". */
#define VALUE_WIDTH 4

/* A widget outlasts two missed updates, and a busy machine's hiccup. */
#define TTL_MS(period_ms) (2 * (period_ms) + 2000)

struct request {
	const char *words[MOST_WORDS + 1];
	size_t count;
	struct arena arena;
};

static void add(struct request *request, const char *word)
{
	request->words[request->count++] = word;
}

#define add_format(request, ...) add(request, arena_format(&(request)->arena, __VA_ARGS__))

static void append(char *text, const char *more, size_t length)
{
	text_append(text, CONTENT_SIZE, more, length);
}

static void append_blanks(char *text, int count)
{
	while (count-- > 0) {
		append(text, " ", 1);
	}
}

/* Counts the cells of the first line, as far as `most`, and sets how many bytes those take. */
static int count_cells(const char *text, int most, size_t *length)
{
	const char *end = text;
	int cells = 0;

	for (const char *next = text; *next && *next != '\n'; end = next) {
		int takes = character_width(utf8_next(&next)) > 0;

		if (cells + takes > most) {
			break;
		}
		cells += takes;
	}
	*length = end - text;
	return cells;
}

/* The first line of `value`, padded to `width` or cut with an ellipsis. */
static void append_field(char *text, const char *value, int width, enum align align)
{
	size_t length;
	int spare = width - count_cells(value, INT_MAX, &length);

	if (width > 0 && spare < 0) {
		count_cells(value, width - 1, &length);
		append(text, value, length);
		append(text, "…", SIZE_MAX);
		return;
	}
	int before = spare * (int)align / ALIGN_RIGHT;

	append_blanks(text, before);
	append(text, value, length);
	append_blanks(text, spare - before);
}

/* Breaks an address that is too wide after its dots and colons, and other text at a blank. */
static void append_folded(char *text, const char *value, size_t cols)
{
	if (strlen(value) > cols) {
		cols = MIN(cols, HALF_ADDRESS_COLS);
	}
	for (size_t used = 0, length; *value; value += length, used += length) {
		length = strcspn(value, ".: ");
		length += value[length] != '\0';
		if (used > 0 && used + length > cols) {
			append(text, "\n", 1);
			used = 0;
		}
		append(text, value, length);
	}
}

/* `own` is one of the reading's shorter texts. */
static const char *shown(const struct reading *reading, const char *own)
{
	if (reading->failed) {
		return NO_VALUE;
	}
	return *own ? own : reading->text;
}

static void add_text(struct request *request, const struct widget *widget, char *text)
{
	if (*widget->label && widget->form == FORM_TEXT) {
		append(text, widget->label, SIZE_MAX);
		append(text, " ", 1);
	}
	for (const struct part *part = widget->parts; part; part = part->next) {
		const struct reading *reading = part->source ? &part->source->probe.reading : NULL;

		if (!reading) {
			append(text, part->literal, SIZE_MAX);
		} else if (widget->is_template) {
			append_field(text, shown(reading, ""), part->width, part->align);
		} else if (widget->fold_cols) {
			append_folded(text, shown(reading, ""), widget->fold_cols);
		} else {
			append(text,
			       shown(reading, widget->form == FORM_BIG ? reading->digits : ""),
			       SIZE_MAX);
		}
	}
	add(request, text);
	add(request, "ellipsis=yes");
}

static void add_chart(struct request *request, const struct widget *widget, char *text)
{
	const struct source *source = widget->parts->source;
	const struct reading *reading = &source->probe.reading;
	bool is_graph = widget->form == FORM_GRAPH;

	if (reading->failed) {
		/* A gap, or a bar that is empty whatever its `min`. */
		add(request, is_graph ? "-" : "-1e30");
	} else {
		add_format(request, "%.9g", reading->value);
	}
	if (reading->full > 0 && (!is_graph || source->metric->gives == GIVES_PERCENTAGE)) {
		add(request, "min=0");
		add_format(request, "max=%g", reading->full);
	}
	if (widget->form == FORM_METER) {
		add(request, "border=yes");
	}
	if (*widget->label) {
		add_format(request, "label=%s", widget->label);
	}
	if (widget->form == FORM_METER || (is_graph && *widget->label) || reading->failed) {
		const char *value = shown(reading, reading->brief);
		size_t length;
		int cells = count_cells(value, INT_MAX, &length);

		append_field(text, value, MAX(cells, VALUE_WIDTH), ALIGN_RIGHT);
		add_format(request, "value=%s", text);
	}
}

/* A template with no fields is drawn once, and has no ttl. */
static void add_ttl(struct request *request, const struct widget *widget)
{
	int period_ms = INT_MAX;

	for (const struct part *part = widget->parts; part; part = part->next) {
		if (part->source) {
			const struct settings *settings = &part->source->probe.settings;

			period_ms = MIN(period_ms, settings->every_ms + settings->timeout_ms);
		}
	}
	if (period_ms < INT_MAX) {
		add_format(request, "ttl=%dms", TTL_MS(period_ms));
	}
}

int widget_fail(const struct widget *widget, int status, const char *message, const char *ending)
{
	tool_locate(widget->origin);
	tool_fail(status, "%s%s", message, ending);
	tool_locate(NULL);
	return status;
}

const char *widget_verb(const struct widget *widget)
{
	static const char *const verbs[] = {
		[FORM_TEXT] = "text",   [FORM_BAR] = "bar", [FORM_METER] = "bar",
		[FORM_GRAPH] = "graph", [FORM_BIG] = "big",
	};

	return verbs[widget->form];
}

int widget_draw(const struct widget *widget, struct lcdmux *lcd)
{
	struct request request = { { widget_verb(widget), widget->id }, .count = 2 };
	char text[CONTENT_SIZE];

	*text = '\0';
	if (widget_is_chart(widget)) {
		add_chart(&request, widget, text);
	} else {
		add_text(&request, widget, text);
	}
	/* Scripts lay their own texts over a bar or a graph, which must keep its size. */
	if (widget->origin || (widget->form != FORM_BAR && widget->form != FORM_GRAPH)) {
		add(&request, "overlap=no");
	}
	add_ttl(&request, widget);
	add(&request, "reset=yes");
	if (widget->display) {
		add_format(&request, "display=%s", widget->display);
	}
	int result = tool_request(lcd, request.words, widget->options);

	arena_finish(&request.arena);
	return result;
}

int widget_remove(const struct widget *widget, struct lcdmux *lcd)
{
	return lcdmux_request(lcd, "remove %s display=%s", widget->id,
			      widget->display ? widget->display : "");
}
