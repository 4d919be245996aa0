/* SPDX-License-Identifier: MIT */
#include "layout.h"

#include <stdlib.h>
#include <string.h>

#include "split.h"

#define ADDRESS_COLS 15 /* "192.168.100.200" */
#define WIDE_COLS 20    /* with room for the temperature beside that */
#define LEAST_LINES_BESIDE_FOLDED 4

/* Each of these is lines of a dashboard file, and fills a row or a part of one. */
#define RIGHT(fields) "' " fields "' align=right\n"
#define TIME "clock format=%H:%M"
#define CLOCK RIGHT("{" TIME "}")
#define TEMP RIGHT("{temp}")
#define HOST "host scroll=bounce\n"
#define UP "uptime\n"
#define NET "text Net\n" RIGHT("{net}")
#define DATE(format) "clock 'format=" format "' align=right "
#define RULE "text 100 as=bar h=1px every=1m\n"

/* With the label apart, the bars start together in a proportional font too. */
#define CPU(words) "text CPU\ncpu label= " words "\n"
#define MEM(words) "text Mem\nmem label= " words "\n"
#define DISK(words) "text Disk\ndisk label= " words "\n"
#define METER "as=meter x=23.5%" /* five cells of 20, and of 128 dots */
#define SHORT_METER "as=meter x=31%"
#define FIGURE "align=right"
#define WRAP " wrap=yes scroll=bounce step=1s"
#define TRACK " w=100% background=#20282f"
#define GRAPH "cpu as=graph" TRACK
#define THIN " as=bar y=0 h=3px" TRACK
#define GAUGE " as=bar y=1px h=5px border=yes" TRACK

#define BANNER                                                                                     \
	"clock as=big y=0 h=2ln\n" DATE(                                                           \
		"%a %e %b") "y=0\nhost scroll=bounce x=40% y=1ln align=right"
#define TWO_COLUMNS                                                                                \
	"text CPU y=0\ncpu label= x=20% y=0 w=27% align=right\n" GRAPH " y=1ln w=47% h=3ln\n"      \
	"text Mem x=53% y=0\nmem label= y=0 align=right\nmem" GAUGE " x=53% y=1ln w=47%\n"         \
	"text Disk x=53% y=2ln\ndisk label= y=2ln align=right\ndisk" GAUGE " x=53% y=3ln w=47%"

/* A display gets the first for which it has the columns, and the lines beside the address. */
static const struct layout {
	int cols;
	int lines;
	const char *spacing; /* an option for all that is in a row; only dots can have one */
	const char *const *rows;
} layouts[] = {
	{ 20, 14, "y=3px",
	  WORDS("clock as=big y=1px h=3ln\n" DATE("%a") "y=1ln\n" DATE("%e %b") "y=2ln",
		HOST RIGHT("{uptime}"), CPU(FIGURE), GRAPH " y=1px h=2ln", MEM(FIGURE), "mem" GAUGE,
		DISK(FIGURE), "disk" GAUGE, NET) },
	{ 24, 9, "y=2px", WORDS(BANNER, RULE, TWO_COLUMNS, UP RIGHT("{net}")) },
	{ 20, 7, "y=1px",
	  WORDS(HOST CLOCK, RULE, "cpu as=graph 'label=CPU ' h=2ln", MEM(METER), DISK(METER),
		UP RIGHT("{net}")) },

	{ 36, 1, NULL,
	  WORDS("'{host}, up {uptime}' scroll=bounce\n" RIGHT("{clock format=\"%a %e %b %H:%M\"}"),
		"cpu as=meter w=45%\nmem as=meter x=50%",
		"disk as=meter w=45%\ntext Net x=50%\n" RIGHT("{net}")) },
	{ 20, 4, NULL,
	  WORDS(HOST CLOCK, CPU(METER), MEM(METER), DISK(METER), UP RIGHT("Load {load}"), NET) },
	{ 20, 2, NULL, WORDS(HOST CLOCK, CPU(METER), MEM(METER), UP CLOCK, DISK(METER), NET) },
	{ 20, 1, NULL, WORDS(HOST CLOCK, CPU(METER) CLOCK, MEM(METER) CLOCK, DISK(METER) CLOCK) },
	{ 15, 2, NULL,
	  WORDS(HOST CLOCK, CPU(SHORT_METER), MEM(SHORT_METER), UP TEMP, DISK(SHORT_METER), NET) },
	{ 15, 1, NULL,
	  WORDS("text CPU\n" RIGHT("{cpu} {" TIME "}"), HOST TEMP,
		"text Mem\n" RIGHT("{mem} {" TIME "}")) },

	/* Small OLEDs, those on their side, and large fonts. */
	{ 12, 18, "y=3px",
	  WORDS("clock as=big h=3ln align=center", HOST, RULE, CPU(FIGURE), GRAPH " y=1px h=3ln",
		MEM(FIGURE), "mem" GAUGE, DISK(FIGURE), "disk" GAUGE, UP TEMP, RIGHT("{net}")) },
	{ 10, 13, "y=1px",
	  WORDS("clock as=big h=2ln align=center", HOST, RULE, CPU(FIGURE), "cpu" THIN, MEM(FIGURE),
		"mem" THIN, DISK(FIGURE), "disk" THIN, "temp", UP, "net traffic=in",
		"net traffic=out") },
	{ 10, 1, NULL, WORDS(HOST, TIME "\n" TEMP, CPU(FIGURE), MEM(FIGURE), DISK(FIGURE), UP) },
	{ 8, 1, NULL, WORDS(HOST, CPU(FIGURE), MEM(FIGURE), DISK(FIGURE), TIME, "temp") },
	{ 0, 1, NULL, WORDS(HOST, TIME WRAP, "cpu" WRAP, "mem" WRAP, "disk" WRAP, "temp" WRAP) },
};

/* Where there are colours, a line gets the options of each of these that it contains. */
static const struct tint {
	const char *words;
	const char *options;
} tints[] = {
	{ "text ", "color=#98a4b0" },
	{ "uptime", "color=#98a4b0" },
	{ "format=%a", "color=#98a4b0" },
	{ "format=%e", "color=#98a4b0" },
	{ "text 100", "color=#405060" },
	{ "host", "color=#30d0d0" },
	{ "cpu", "color=#38a0ff" },
	{ "mem", "color=#b088ff warn=85 alarm=95" },
	{ "disk", "color=#38c868 warn=80 alarm=90" },
	{ "temp", "color=#38c868 warn=70 alarm=80" },
	{ "border=yes", "border=no" },
};

struct plan {
	struct dashboard *dashboard;
	struct call call;
	bool has_thermometer;
	bool has_colors;
	int rows;
};

static const char *tint(const struct plan *plan, const char *line)
{
	const char *tinted = line;

	for (size_t i = 0; plan->has_colors && i < ARRAY_SIZE(tints); i++) {
		if (strstr(line, tints[i].words)) {
			tinted = arena_format(&plan->dashboard->arena, "%s %s", tinted,
					      tints[i].options);
		}
	}
	return tinted;
}

/* `before` are options that the lines may override, and `after` those that they may not. */
static struct widget *add_lines(struct plan *plan, const char *lines, const char *before,
				const char *after)
{
	struct arena *arena = &plan->dashboard->arena;
	char *rest = arena_format(arena, "%s", lines);
	struct call call = plan->call;
	struct widget *widget = NULL;

	call.shared = arena_join(arena, call.shared, WORDS(before));
	for (const char *line; (line = strsep(&rest, "\n"));) {
		if (*line && (plan->has_thermometer || !strstr(line, "temp"))) {
			call.words = split_line(
				arena, arena_format(arena, "%s %s", tint(plan, line), after));
			widget = call_add(plan->dashboard, &call);
		}
	}
	return widget;
}

/* Its name puts it before the rows of other programs. */
static const char *next_row(struct plan *plan)
{
	return arena_format(&plan->dashboard->arena, "row=.%d", ++plan->rows);
}

static bool has_thermometer(const char *root)
{
	struct source *source = source_new(metric_find("temp"), &(struct settings){ .root = root });
	bool answers = !source->probe.reading.failed;

	source_free(source);
	return answers;
}

/*
 * The address stands still while the rows take turns: at the bottom, clear of what other programs
 * print, unless they would then leave the rows no line. Returns how many lines the rows have.
 */
static int add_address(struct plan *plan, const struct display *display, struct size letter)
{
	struct arena *arena = &plan->dashboard->arena;
	int cols = display->width / letter.width;

	/* It takes the built-in font if that makes it fit, or gains a line; or else is folded. */
	bool shrinks = letter.height > CELL_HEIGHT &&
		       (cols < ADDRESS_COLS || display->height % letter.height >= CELL_HEIGHT);
	int line = shrinks ? CELL_HEIGHT : letter.height;

	cols = shrinks ? display->cols : cols;
	int folds = cols >= ADDRESS_COLS ? 1 : cols >= 8 ? 2 : cols >= 4 ? 4 : 8;

	if (display->height - folds * line < LEAST_LINES_BESIDE_FOLDED * letter.height) {
		folds = 1;
	}
	int lines = (display->height - folds * line) / letter.height;
	/* Above priority 0 it would not keep the rows off its line. */
	bool is_raised = strtol(words_find(plan->call.shared, "prio", "0"), NULL, 10) > 0;
	const char *place = lines < 1 ? next_row(plan)
				      : arena_format(arena, "y=%dln %s", lines > 1 ? -folds : 0,
						     is_raised ? "prio=0" : "");
	const char *words = arena_format(arena, "ip scroll=bounce h=%dln %s %s", folds,
					 shrinks ? "font=proportional scale=1" : "",
					 folds > 1 ? WRAP " valign=bottom" : "");

	add_lines(plan, words, NULL, place)->fold_cols = folds > 1 ? cols : 0;
	add_lines(plan, !shrinks && cols >= WIDE_COLS ? TEMP : "", NULL, place);
	return MAX(lines, 1);
}

void layout_add(struct dashboard *dashboard, const struct call *call, const struct display *display,
		struct size letter)
{
	struct plan plan = { dashboard, *call, has_thermometer(dashboard->root), display->colors,
			     .rows = 0 };
	const struct layout *layout = layouts;
	int cols = display->width / letter.width;
	bool has_gaps = display->cell_width == GLYPH_WIDTH;

	/* Narrow letters take less where the cells are few, and reach the edge of a TFT. */
	if (!has_gaps && (cols < ADDRESS_COLS || display->colors) && letter.height == CELL_HEIGHT) {
		plan.call.shared =
			arena_join(&dashboard->arena, WORDS("font=proportional"), call->shared);
	}
	int lines = add_address(&plan, display, letter);

	while (cols < layout->cols || lines < layout->lines || (layout->spacing && has_gaps)) {
		layout++;
	}
	for (const char *const *row = layout->rows; *row; row++) {
		add_lines(&plan, *row, layout->spacing, next_row(&plan));
	}
}
