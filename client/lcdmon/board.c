/* SPDX-License-Identifier: MIT */
#include "board.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define WORD_SIZE 48
#define MOST_WORDS 20

struct source *board_source(struct board *board, const char *metric, const char *subject,
			    enum direction direction)
{
	struct source wanted = {
		.metric = metric_find(metric),
		.root = board->root,
		.subject = subject,
		.direction = direction,
	};

	for (size_t i = 0; i < board->source_count; i++) {
		struct source *source = &board->sources[i];

		if (source->metric == wanted.metric && source->subject == subject &&
		    source->direction == wanted.direction) {
			return source;
		}
	}
	assert(board->source_count < BOARD_MOST);
	struct source *source = &board->sources[board->source_count++];

	*source = wanted;
	source_sample(source);
	return source;
}

void board_add(struct board *board, const struct source *source, enum form form, const char *label,
	       const char *place, ...)
{
	assert(board->widget_count < BOARD_MOST);
	struct widget *widget = &board->widgets[board->widget_count++];
	va_list args;

	*widget = (struct widget){ .source = source, .form = form, .label = label };
	va_start(args, place);
	vsnprintf(widget->place, sizeof(widget->place), place, args);
	va_end(args);
}

/* A source that has failed shows as dashes or as nothing, and never as its last value. */
static void format_value(const struct widget *widget, char *value, size_t size)
{
	const struct source *source = widget->source;

	if (!source) {
		snprintf(value, size, "%s", widget->label);
	} else if (widget->form == FORM_TEXT) {
		snprintf(value, size, "%s%s%s", widget->label, *widget->label ? " " : "",
			 source->failed ? "--" : source->reading.text);
	} else if (widget->form == FORM_BIG) {
		snprintf(value, size, "%s", source->failed ? "--" : source->reading.digits);
	} else {
		snprintf(value, size, "%g", source->failed ? 0 : source->reading.value);
	}
}

static int draw_widget(const struct widget *widget, size_t number, struct lcdmux *lcd, int ttl_ms,
		       const char *const *options)
{
	static const char *const verbs[] = { "text", "bar", "graph", "big" };
	const struct source *source = widget->source;
	char id[WORD_SIZE];
	char value[4 * READING_SIZE];
	char ttl[WORD_SIZE];
	char max[WORD_SIZE];
	char place[PLACE_SIZE];
	const char *words[MOST_WORDS] = { verbs[widget->form], id, value, ttl };
	size_t count = 4;

	snprintf(id, sizeof(id), "%s-%zu", source ? source->metric->name : "label", number);
	format_value(widget, value, sizeof(value));
	snprintf(ttl, sizeof(ttl), "ttl=%dms", ttl_ms);
	if (source && (widget->form == FORM_BAR ||
		       (widget->form == FORM_GRAPH && source->metric->is_percentage))) {
		snprintf(max, sizeof(max), "max=%g", MAX(source->reading.full, 1));
		words[count++] = "min=0";
		words[count++] = max;
	}
	memcpy(place, widget->place, sizeof(place));
	for (char *rest = place; rest && *rest && count + 1 < MOST_WORDS;) {
		words[count++] = strsep(&rest, " ");
	}
	return tool_request(lcd, words, options);
}

int board_draw(const struct board *board, struct lcdmux *lcd, int ttl_ms,
	       const char *const *options)
{
	int result = lcdmux_begin(lcd);

	for (size_t i = 0; i < board->widget_count && result == 0; i++) {
		result = draw_widget(&board->widgets[i], i + 1, lcd, ttl_ms, options);
	}
	if (result < 0) {
		lcdmux_abort(lcd);
		return result;
	}
	return lcdmux_commit(lcd);
}
