/* SPDX-License-Identifier: MIT */
#include "widget.h"

#include <inttypes.h>
#include <limits.h>
#include <math.h>

#include "content.h"

#define MOST_WORDS 20

/* A widget outlasts a missed update, and a busy machine's hiccup. */
#define TTL_MS(period_ms) (2 * (period_ms) + 2000)

/* A value that has not changed is sent again after this, to start its ttl anew. */
#define RENEWAL_MS 1200

#define FNV_START 0xcbf29ce484222325
#define FNV_PRIME 0x100000001b3

const char *const widget_forms[] = { "text", "bar", "meter", "graph", "big", "bars", NULL };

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

static void add_content(struct request *request, const struct widget *widget)
{
	for (const char **word = content_words(widget, &request->arena); *word; word++) {
		add(request, *word);
	}
}

const struct source *widget_first_number(const struct widget *widget)
{
	for (const struct part *part = widget->parts; part; part = part->next) {
		const struct source *source = part->source;

		if (source && (source->metric->gives == GIVES_NUMBER ||
			       source->metric->gives == GIVES_PERCENTAGE ||
			       source->probe.settings.needs_number)) {
			return source;
		}
	}
	return NULL;
}

static void add_level(struct request *request, const struct widget *widget)
{
	const struct levels *levels = widget->levels;
	const struct reading *reading = &widget_first_number(widget)->probe.reading;
	double value = reading->failed ? NAN : reading->value;

	add_format(request, "color=%s",
		   value >= levels->alarm  ? "red"
		   : value >= levels->warn ? "amber"
					   : levels->color);
	if (value >= levels->alarm && levels->blinks) {
		add(request, "blink=yes");
	}
}

static void add_form_options(struct request *request, const struct widget *widget)
{
	if (widget->levels) {
		add_level(request, widget);
	}
	if (widget_is_text(widget)) {
		add(request, "ellipsis=yes");
	}
	if (!widget_is_chart(widget)) {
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
	static const char *const verbs[] = {
		[FORM_TEXT] = "text",    [FORM_BAR] = "bar", [FORM_METER] = "bar",
		[FORM_GRAPH] = "graph",  [FORM_BIG] = "big", [FORM_BARS] = "bars",
		[FORM_IMAGE] = "bitmap",
	};

	return verbs[widget->form];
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
	/* Scripts lay their own texts over a chart or a picture, which must keep its size. */
	if (widget->origin || widget->form == FORM_METER || widget_is_text(widget)) {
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

	add_content(&request, widget);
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

	add_content(&request, widget);
	if (!widget->has_options) {
		add_options(&request, widget);
	}
	add_format(&request, "display=%s", widget->display);
	int result = tool_request(lcd, request.words, widget->has_options ? NULL : widget->options);

	arena_finish(&request.arena);
	return result;
}
