/* SPDX-License-Identifier: MIT */
#include "call.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/parse.h"
#include "split.h"
#include "verbs.h"

#define DEFAULT_EVERY_MS 1000
#define DEFAULT_TIMEOUT_MS 10000
#define MOST_DECIMALS 9
#define WIDEST_FIELD 256

static int refuse_metric(const char *name)
{
	char names[256] = "";

	for (const struct metric *metric = metrics; metric->name; metric++) {
		text_append(names, sizeof(names), metric->name, SIZE_MAX);
		text_append(names, sizeof(names), ", ", SIZE_MAX);
	}
	return tool_fail(EXIT_USAGE, "unknown metric \"%s\"; use %sor a template with {fields}",
			 name, names);
}

/* Returns the options that follow the metric's name and argument, or NULL after a message. */
static const char *const *find_options(const struct metric *metric, const char *const *words)
{
	if (!metric) {
		refuse_metric(*words);
		return NULL;
	}
	if (metric->argument && !words[1]) {
		tool_fail(EXIT_USAGE, "%s needs a %s after it", metric->name, metric->argument);
		return NULL;
	}
	if (metric->argument && words[2] && (*words[2] == '-' || !strchr(words[2], '='))) {
		tool_fail(EXIT_USAGE, "\"%s\" is not key=value; put quotes around the whole %s",
			  words[2], metric->argument);
		return NULL;
	}
	return words + 1 + (metric->argument != NULL);
}

static bool has_levels(const char *const *options)
{
	return words_find(options, "warn", words_find(options, "alarm", NULL));
}

/* Only what has a timeout takes another. */
static int take_pace(const char **options, struct settings *settings)
{
	int status = words_take_ms(options, "every", LEAST_EVERY_MS, &settings->every_ms);

	return status || !settings->timeout_ms
		       ? status
		       : words_take_ms(options, "timeout", LEAST_EVERY_MS, &settings->timeout_ms);
}

/* A graph's pace is its scale, and options such as `ttl` count on the usual one. */
static int own_pace_ms(const struct metric *metric, const struct widget *widget)
{
	bool is_bound = widget->form == FORM_GRAPH || (widget->repeats && !widget->image);

	return metric->every_ms && !is_bound ? metric->every_ms : DEFAULT_EVERY_MS;
}

/* Takes the metric's own options out of `options`. `every_ms` is its template's, or 0. */
static int take_source(struct dashboard *dashboard, const struct widget *widget,
		       const char *const *words, const char **options, int every_ms,
		       struct part *part)
{
	const struct metric *metric = metric_find(*words);
	struct settings settings = {
		.root = dashboard->root,
		.subject = metric->argument ? words[1] : NULL,
		.every_ms = every_ms ? every_ms : own_pace_ms(metric, widget),
		.wants = widget->form == FORM_BARS ? WANTS_EACH : WANTS_TEXT,
		.factor = 1,
		.decimals = -1,
	};
	bool has_decimals = metric->gives != GIVES_WORDS && metric->gives != GIVES_PICTURE;
	const char *factor = NULL;

	if (metric->subject_key) {
		settings.subject = words_take(options, metric->subject_key, NULL);
	}
	if (metric->gives == GIVES_PICTURE && *words[1] != '/') {
		settings.subject =
			arena_format(&dashboard->arena, "%s%s", dashboard->folder, words[1]);
	}
	if (metric->gives == GIVES_ANY_TEXT) {
		settings.wants =
			widget_is_chart(widget) || has_levels(options) ? WANTS_NUMBER : WANTS_TEXT;
		settings.unit = words_take(options, "unit", NULL);
		factor = words_take(options, "factor", NULL);
		settings.has_factor = factor;
	}
	if (factor && parse_number(factor, &settings.factor) < 0) {
		return tool_fail(EXIT_USAGE, "factor is a number such as 0.001, not \"%s\"",
				 factor);
	}
	settings.timeout_ms = metric->may_hang && settings.subject ? DEFAULT_TIMEOUT_MS : 0;
	if (take_pace(options, &settings) ||
	    (has_decimals &&
	     words_take_int(options, "decimals", 0, MOST_DECIMALS, &settings.decimals)) ||
	    (metric->choice_key &&
	     words_take_choice(options, metric->choice_key, metric->choices, &settings.choice))) {
		return EXIT_USAGE;
	}
	part->source = dashboard_source(dashboard, metric, &settings, widget->origin);
	return EXIT_DONE;
}

static int parse_field(struct dashboard *dashboard, const struct widget *widget, const char **text,
		       int every_ms, struct part *part)
{
	const char **words = split_field(&dashboard->arena, text);
	const char *const *rest = words ? find_options(metric_find(*words), words) : NULL;

	if (!rest || words_check_options(rest, 0) != EXIT_DONE) {
		return EXIT_USAGE;
	}
	if (metric_find(*words)->gives == GIVES_PICTURE) {
		return tool_fail(EXIT_USAGE,
				 "a picture cannot be a field; make it a call of its own");
	}
	const char **options = arena_join(&dashboard->arena, rest, NULL);

	if (take_source(dashboard, widget, words, options, every_ms, part) ||
	    words_take_int(options, "w", 1, WIDEST_FIELD, &part->width) ||
	    words_take_choice(options, "align", WORDS("left", "center", "right"), &part->align)) {
		return EXIT_USAGE;
	}
	if (*options) {
		return tool_fail(
			EXIT_USAGE,
			"{%s} does not take \"%s\"; a field takes its metric's own options, "
			"every, w and align",
			*words, *options);
	}
	return EXIT_DONE;
}

/* Reads up to the next field. A doubled brace stands for one. */
static const char *parse_literal(struct arena *arena, const char **text)
{
	char *literal = arena_alloc(arena, strlen(*text) + 1);
	const char *in = *text;

	for (char *out = literal; *in && (in[0] != '{' || in[1] == '{'); out++) {
		*out = *in;
		in += 1 + (strchr("{}", in[0]) && in[1] == in[0]);
	}
	*text = in;
	return literal;
}

static int parse_template(struct dashboard *dashboard, struct widget *widget, const char *text)
{
	int every_ms = 0;
	int status = words_take_ms(widget->options, "every", LEAST_EVERY_MS, &every_ms);

	widget->opening = parse_literal(&dashboard->arena, &text);
	for (struct part **link = &widget->parts; *text && status == EXIT_DONE;
	     link = &(*link)->next) {
		text += strlen("{");
		*link = arena_alloc(&dashboard->arena, sizeof(**link));
		status = parse_field(dashboard, widget, &text, every_ms, *link);
		(*link)->after = parse_literal(&dashboard->arena, &text);
	}
	return status;
}

/* Meters of different processes line up, since their own labels have one width. */
static const char *own_label(struct arena *arena, const struct metric *metric, enum form form)
{
	const char *label = metric && metric->label ? metric->label : "";

	if (metric && form == FORM_METER && (*label || metric->meter_label)) {
		return arena_format(arena, "%-4s", *label ? label : metric->meter_label);
	}
	return form == FORM_TEXT ? label : "";
}

/* Unlike other options, an empty label is not the same as none. */
static const char *take_label(const char **options, const char *fallback)
{
	for (const char **word = options; *word; word++) {
		fallback = strcmp(*word, "label=") == 0 ? "" : fallback;
	}
	return words_take(options, "label", fallback);
}

/* It runs at the widget's own pace and within its timeout, if those are given. */
static int take_condition(struct dashboard *dashboard, struct widget *widget)
{
	struct settings settings = {
		.subject = words_take(widget->options, "when", NULL),
		.every_ms = DEFAULT_EVERY_MS,
		.timeout_ms = DEFAULT_TIMEOUT_MS,
		.wants = WANTS_STATUS,
	};

	if (!settings.subject) {
		return EXIT_DONE;
	}
	if (take_pace(arena_join(&dashboard->arena, widget->options, NULL), &settings)) {
		return EXIT_USAGE;
	}
	widget->condition =
		dashboard_source(dashboard, metric_find("run"), &settings, widget->origin);
	return EXIT_DONE;
}

/* The daemon knows warn and alarm only for charts, and of a meter colours only the bar. */
static int take_levels(struct dashboard *dashboard, struct widget *widget)
{
	bool is_text = widget_is_text(widget);

	if (!(is_text || widget->form == FORM_METER) || !has_levels(widget->options) ||
	    !widget_first_number(widget)) {
		return EXIT_DONE;
	}
	const char **options =
		is_text ? widget->options : arena_join(&dashboard->arena, widget->options, NULL);
	const char *warn = words_take(options, "warn", NULL);
	const char *alarm = words_take(options, "alarm", NULL);

	widget->levels = arena_alloc(&dashboard->arena, sizeof(*widget->levels));
	*widget->levels = (struct levels){ NAN, NAN, words_take(widget->options, "color", "") };
	if ((warn && parse_number(warn, &widget->levels->warn) < 0) ||
	    (alarm && parse_number(alarm, &widget->levels->alarm) < 0)) {
		return tool_fail(EXIT_USAGE, "warn and alarm are numbers, such as 80");
	}
	return EXIT_DONE;
}

static int check_form(const struct widget *widget, const struct metric *metric)
{
	if (widget->form == FORM_BARS && !(metric && metric->has_each)) {
		return tool_fail(EXIT_USAGE, "only cpu can be shown as bars; try as=bar");
	}
	if (widget_is_chart(widget) && (!metric || metric->gives == GIVES_WORDS)) {
		return tool_fail(EXIT_USAGE, "%s can be shown as text or big only",
				 metric ? metric->name : "a template");
	}
	return EXIT_DONE;
}

struct widget *call_add(struct dashboard *dashboard, const struct call *call)
{
	struct arena *arena = &dashboard->arena;
	const struct metric *metric = metric_find(*call->words);
	bool is_template = strchr(*call->words, '{');
	const char *const *rest = is_template ? call->words + 1 : find_options(metric, call->words);
	const char **options = arena_join(arena, call->shared, rest);
	bool is_picture = metric && metric->gives == GIVES_PICTURE;
	int form = is_picture ? FORM_IMAGE : FORM_TEXT;

	if (!rest || words_check_options(rest, 0) ||
	    (!is_picture && words_take_choice(options, "as", widget_forms, &form))) {
		return NULL;
	}
	struct widget *widget = arena_alloc(arena, sizeof(*widget));

	*widget = (struct widget){
		.name = metric ? metric->name : "template",
		.origin = call->origin,
		.display = words_take(options, "display", dashboard->display),
		.form = form,
		.label = is_picture ? "" : take_label(options, own_label(arena, metric, form)),
		.parts = is_template ? NULL : arena_alloc(arena, sizeof(*widget->parts)),
		.options = options,
		.image = is_picture ? arena_alloc(arena, sizeof(*widget->image)) : NULL,
	};
	widget->traits = displays_find(dashboard->displays, widget->display);
	/* The dashboard's font passes over what has none. */
	if ((form == FORM_BIG || is_picture) &&
	    !words_find(rest, "font", words_find(rest, "scale", NULL))) {
		words_take(options, "font", NULL);
		words_take(options, "scale", NULL);
	}
	for (const char **word = options; *word; word++) {
		widget->repeats |=
			verb_takes(&(struct verb){ .options = "ttl= expire= wake= value=" }, *word);
	}
	if (check_form(widget, metric) || take_condition(dashboard, widget) ||
	    (is_picture && image_init(widget->image, options))) {
		return NULL;
	}
	if (is_template ? parse_template(dashboard, widget, *call->words)
			: take_source(dashboard, widget, call->words, options, 0, widget->parts)) {
		return NULL;
	}
	if (take_levels(dashboard, widget) != EXIT_DONE) {
		return NULL;
	}
	if (widget->condition) {
		words_take(options, "timeout", NULL);
	}
	dashboard_append(dashboard, widget);
	return widget;
}
