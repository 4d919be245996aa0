/* SPDX-License-Identifier: MIT */
#include "widget.h"

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "encoding.h"

#define CONTENT_SIZE 2048
#define MOST_WORDS 16
#define HALF_ADDRESS_COLS 8 /* "192.168." */

/* What a source that has failed shows, in place of its last value. */
#define NO_VALUE "--"

/* So that a bar keeps its length from "9%" to "100%". */
#define VALUE_WIDTH 4

/* A widget outlasts a missed update, and a busy machine's hiccup. */
#define TTL_MS(period_ms) (2 * (period_ms) + 2000)

/* A value that has not changed is sent again after this, to start its ttl anew. */
#define RENEWAL_MS 1200

#define FNV_START 0xcbf29ce484222325
#define FNV_PRIME 0x100000001b3

const char *const widget_forms[] = { "text", "bar", "meter", "graph", "big", NULL };

struct request {
	const char *words[MOST_WORDS + 1];
	size_t count;
	char text[CONTENT_SIZE];
	struct arena arena;
};

static void add(struct request *request, const char *word)
{
	request->words[request->count++] = word;
}

#define add_format(request, ...) add(request, arena_format(&(request)->arena, __VA_ARGS__))

static uint64_t hash(const char *const *words)
{
	uint64_t value = FNV_START;

	for (; *words; words++) {
		for (size_t i = 0; i == 0 || (*words)[i - 1]; i++) {
			value = (value ^ (unsigned char)(*words)[i]) * FNV_PRIME;
		}
	}
	return value;
}

#define append(text, more, length) text_append(text, CONTENT_SIZE, more, length)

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
	int cells = count_cells(value, INT_MAX, &length);
	bool is_cut = width > 0 && cells > width;
	int spare = MAX(width - (is_cut ? 1 + count_cells(value, width - 1, &length) : cells), 0);
	int before = spare * (int)align / ALIGN_RIGHT;
	char *field = tool_format("%*s%.*s%s%*s", before, "", (int)length, value, is_cut ? "…" : "",
				  spare - before, "");

	append(text, field, SIZE_MAX);
	free(field);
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

static void add_text(struct request *request, const struct widget *widget)
{
	bool is_big = widget->form == FORM_BIG;
	char *text = request->text;

	if (*widget->label && !is_big) {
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
			append(text, shown(reading, is_big ? reading->digits : ""), SIZE_MAX);
		}
	}
	add(request, text);
}

static void add_chart(struct request *request, const struct widget *widget)
{
	const struct source *source = widget->parts->source;
	const struct reading *reading = &source->probe.reading;
	bool is_graph = widget->form == FORM_GRAPH;

	if (reading->failed) {
		/* A gap, or a bar that is empty whatever its `min`. */
		add(request, is_graph ? "-" : "-1e30");
	} else {
		add_format(request, "%.*g", source->metric->gives == GIVES_PERCENTAGE ? 3 : 9,
			   reading->value);
	}
	if (widget->form == FORM_METER || (is_graph && *widget->label) || reading->failed) {
		const char *value = shown(reading, reading->brief);
		size_t length;
		int cells = count_cells(value, INT_MAX, &length);

		append_field(request->text, value, MAX(cells, VALUE_WIDTH), ALIGN_RIGHT);
		add_format(request, "value=%s", request->text);
	}
}

static void add_form_options(struct request *request, const struct widget *widget)
{
	if (!widget_is_chart(widget)) {
		add(request, "ellipsis=yes");
		return;
	}
	const struct source *source = widget->parts->source;
	double full = source->probe.reading.full;

	if (full > 0 && (widget->form != FORM_GRAPH || source->metric->gives == GIVES_PERCENTAGE)) {
		add(request, "min=0");
		add_format(request, "max=%g", full);
	}
	if (widget->form == FORM_METER) {
		add(request, "border=yes");
	}
	if (*widget->label) {
		add_format(request, "label=%s", widget->label);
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

const char *widget_verb(const struct widget *widget)
{
	return widget_forms[widget->form == FORM_METER ? FORM_BAR : widget->form];
}

const char *widget_stem(const struct widget *widget, struct arena *arena)
{
	if (widget->form != FORM_GRAPH) {
		return arena_format(arena, "%s-", widget->name);
	}
	const struct settings *settings = &widget->parts->source->probe.settings;
	const char *scale = arena_format(arena, "%d %g", settings->choice, settings->factor);

	return arena_format(arena, "%s:%" PRIx64 "-", widget->name,
			    hash(WORDS(scale, settings->subject)));
}

static void add_options(struct request *request, const struct widget *widget)
{
	add_form_options(request, widget);
	/* Scripts lay their own texts over a bar or a graph, which must keep its size. */
	if (widget->origin || (widget->form != FORM_BAR && widget->form != FORM_GRAPH)) {
		add(request, "overlap=no");
	}
	add_ttl(request, widget);
	/* An update that comes too late must still find the options that it leaves out. */
	add(request, widget->repeats ? "expire=remove" : "expire=hide");
	add(request, "reset=yes");
}

bool widget_take_news(struct widget *widget, int64_t now_ms)
{
	struct request request = { 0 };

	(widget_is_chart(widget) ? add_chart : add_text)(&request, widget);
	size_t values = request.count;
	uint64_t value_hash = hash(request.words);

	add_form_options(&request, widget);
	/* The count is there for a `value` that goes, and which only a reset takes away. */
	uint64_t options_hash = hash(request.words + values) + values;

	arena_finish(&request.arena);
	widget->has_options &= options_hash == widget->options_hash && !widget->repeats;
	if (widget->has_options && value_hash == widget->value_hash && widget->form != FORM_GRAPH &&
	    now_ms - widget->sent_ms < RENEWAL_MS) {
		return false;
	}
	widget->value_hash = value_hash;
	widget->options_hash = options_hash;
	widget->sent_ms = now_ms;
	return true;
}

int widget_draw(const struct widget *widget, struct lcdmux *lcd)
{
	struct request request = { { widget_verb(widget), widget->id }, .count = 2 };

	(widget_is_chart(widget) ? add_chart : add_text)(&request, widget);
	if (!widget->has_options) {
		add_options(&request, widget);
	}
	add_format(&request, "display=%s", widget->display);
	int result = tool_request(lcd, request.words, widget->has_options ? NULL : widget->options);

	arena_finish(&request.arena);
	return result;
}
