/* SPDX-License-Identifier: MIT */
#include "widget.h"

#include <inttypes.h>
#include <limits.h>

#include "content.h"

#define MOST_OWN_OPTIONS 12

/* A widget outlasts a missed update, and a busy machine's hiccup. */
#define TTL_MS(period_ms) (2 * (period_ms) + 2000)

/* A value that has not changed is sent again after this, to start its ttl anew. */
#define RENEWAL_MS 1200

#define FNV_START 0xcbf29ce484222325
#define FNV_PRIME 0x100000001b3

const char *const widget_forms[] = { "text", "bar", "meter", "graph", "big", "bars", NULL };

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

const struct source *widget_first_number(const struct widget *widget)
{
	for (const struct part *part = widget->parts; part; part = part->next) {
		const struct source *source = part->source;

		if (source->metric->gives == GIVES_NUMBER ||
		    source->metric->gives == GIVES_PERCENTAGE ||
		    source->probe.settings.wants == WANTS_NUMBER) {
			return source;
		}
	}
	return NULL;
}

const char *widget_verb(const struct widget *widget)
{
	return WORDS("text", "bar", "bar", "graph", "big", "bars", "bitmap")[widget->form];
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

static enum level find_level(const struct widget *widget)
{
	const struct reading *reading =
		widget->levels ? &widget_first_number(widget)->probe.reading : NULL;

	if (!reading || reading->failed) {
		return LEVEL_USUAL;
	}
	return reading->value >= widget->levels->alarm  ? LEVEL_ALARM
	       : reading->value >= widget->levels->warn ? LEVEL_WARN
							: LEVEL_USUAL;
}

/* Or 0, which leaves that to the daemon. */
static double find_max(const struct widget *widget)
{
	const struct source *source =
		widget_is_chart(widget) && widget->parts ? widget->parts->source : NULL;

	return source && (widget->form != FORM_GRAPH || source->metric->gives == GIVES_PERCENTAGE)
		       ? source->probe.reading.full
		       : 0;
}

/* lcdmon's own come first, so that those of the call override them. */
static const char **make_options(const struct widget *widget, struct arena *arena)
{
	/* An update that comes too late must still find the options that it leaves out. */
	const char *own[MOST_OWN_OPTIONS + 1] = { widget->repeats ? "expire=remove"
								  : "expire=hide" };
	const char **next = own + 1;
	enum level level = find_level(widget);
	int period_ms = INT_MAX;

	*next++ = "reset=yes";
	if (widget->levels) {
		*next++ = arena_format(arena, "color=%s",
				       WORDS(widget->levels->color, "amber", "red")[level]);
	}
	if (level == LEVEL_ALARM && widget_is_text(widget) && widget->traits &&
	    !widget->traits->colors) {
		*next++ = "blink=yes";
	}
	if (find_max(widget) > 0) {
		*next++ = "min=0";
		*next++ = arena_format(arena, "max=%g", find_max(widget));
	}
	if (widget_is_chart(widget) && *widget->label) {
		*next++ = arena_format(arena, "label=%s", widget->label);
	}
	if (widget->form == FORM_METER || widget_is_text(widget)) {
		*next++ = widget->form == FORM_METER ? "border=yes" : "ellipsis=yes";
	}
	/* Scripts lay their own texts over a chart or a picture, which must keep its size. */
	if (widget->origin || widget->form == FORM_METER || widget_is_text(widget)) {
		*next++ = "overlap=no";
	}
	for (const struct part *part = widget->parts; part; part = part->next) {
		const struct settings *settings = &part->source->probe.settings;

		period_ms = MIN(period_ms, settings->every_ms + settings->timeout_ms);
	}
	/* A template with no fields is drawn once, and has no ttl. */
	if (widget->parts) {
		*next = arena_format(arena, "ttl=%dms", TTL_MS(period_ms));
	}
	return arena_join(arena, own, widget->options);
}

static const char **make_request(const struct widget *widget, const char *verb,
				 const char *const *words, struct arena *arena)
{
	return arena_join(arena, arena_join(arena, WORDS(verb, widget->id), words),
			  WORDS(arena_format(arena, "display=%s", widget->display)));
}

const char **widget_request(const struct widget *widget, struct arena *arena)
{
	const char **words =
		arena_join(arena, content_words(widget, arena), make_options(widget, arena));

	return make_request(widget, widget_verb(widget), words, arena);
}

const char **widget_take_news(struct widget *widget, int64_t now_ms, struct arena *arena)
{
	struct sent *sent = &widget->sent;
	enum presence was = widget->presence;
	unsigned readings = 0;

	widget->presence = widget->is_hidden ? PRESENCE_ABSENT : PRESENCE_SENT;
	sent->is_value = false;
	if (widget->is_hidden) {
		return was == PRESENCE_ABSENT ? NULL : make_request(widget, "remove", NULL, arena);
	}
	for (const struct part *part = widget->parts; part; part = part->next) {
		readings += part->source->readings;
	}
	if (was == PRESENCE_SENT && readings == sent->readings) {
		return NULL;
	}
	const char **values = content_words(widget, arena);
	uint64_t value_hash = hash(values);
	const struct look look = { find_level(widget), find_max(widget), words_count(values) };
	bool has_options = was == PRESENCE_SENT && !sent->is_refused && !widget->repeats &&
			   look.level == sent->look.level && look.max == sent->look.max &&
			   look.word_count == sent->look.word_count;

	sent->readings = readings;
	if (has_options && value_hash == sent->value_hash && widget->form != FORM_GRAPH &&
	    now_ms - sent->at_ms < RENEWAL_MS) {
		return NULL;
	}
	sent->at_ms = now_ms;
	sent->value_hash = value_hash;
	sent->look = look;
	sent->is_value = has_options;
	return has_options ? make_request(widget, widget_verb(widget), values, arena)
			   : widget_request(widget, arena);
}
