/* SPDX-License-Identifier: MIT */
#include "layout.h"

#include "stack.h"

#define CLOCK "clock format=%H:%M"
#define DATE "clock 'format=%a %e %b' align=right"
#define HOST "host scroll=bounce"
#define IP "ip scroll=bounce"
#define CPU_GRAPH "cpu as=graph 'label=CPU '"

static const struct line host = { .left = HOST };
static const struct line host_clock = { HOST, CLOCK, .right_cols = 6 };
static const struct line host_temp = { HOST, "temp", .right_cols = 5 };
static const struct line ip = { .left = IP };
static const struct line ip_folded = { IP, .kind = LINE_FOLDED };
static const struct line ip_temp = { IP, "temp", .right_cols = 5 };
static const struct line clock = { .left = CLOCK };
static const struct line clock_large = { CLOCK, DATE, .right_cols = 10, .kind = LINE_HEADING };
static const struct line clock_temp = { CLOCK, "temp", .right_cols = 5 };
static const struct line date = { .left = DATE };
static const struct line temp = { .left = "temp" };
static const struct line rule = { "text 100 as=bar every=1m", .kind = LINE_RULE };
static const struct line graph_over_3 = { CPU_GRAPH, .kind = LINE_GRAPH, .lines_below = 3 };
static const struct line graph_over_4 = { CPU_GRAPH, .kind = LINE_GRAPH, .lines_below = 4 };
static const struct line cpu = { "cpu", .kind = LINE_GAUGE };
static const struct line cpu_clock = { "cpu", CLOCK, .right_cols = 6, .kind = LINE_GAUGE };
static const struct line mem = { "mem", .kind = LINE_GAUGE };
static const struct line mem_clock = { "mem", CLOCK, .right_cols = 6, .kind = LINE_GAUGE };
static const struct line disk = { "disk", .kind = LINE_GAUGE };
static const struct line uptime = { .left = "uptime" };
static const struct line uptime_load = { "uptime", "load", .right_cols = 10 };
static const struct line uptime_net = { "uptime", "net", .right_cols = 11 };
static const struct line net = { "text Net", "net", .right_cols = 12 };
static const struct line net_in = { .left = "net traffic=in" };
static const struct line net_out = { .left = "net traffic=out" };

#define LIST(...) ((const struct line *const[]){ __VA_ARGS__, NULL })
#define TOP(...) .stacks.top = LIST(__VA_ARGS__)
#define LINES(...) .stacks.lines = LIST(__VA_ARGS__)
#define RIGHT_HALF(...) .stacks.right_half = LIST(__VA_ARGS__)
#define DOTS .needs_dots = true

/* A display gets the first that it has the columns and the rows for. */
static const struct layout {
	int cols;
	int rows;
	bool needs_dots;
	struct stacks stacks;
} layouts[] = {
	{ 20, 12, DOTS,
	  LINES(&clock_large, &host, &ip, &rule, &graph_over_4, &mem, &disk, &uptime_load, &net) },
	{ 21, 8, DOTS,
	  LINES(&host_clock, &ip_temp, &rule, &graph_over_3, &mem, &disk, &uptime_net) },
	{ 20, 8, DOTS, LINES(&host_clock, &ip_temp, &rule, &graph_over_3, &mem, &disk, &net) },

	/* The machine on the left, and its gauges on the right. */
	{ 36, 4, LINES(&host_clock, &ip_temp, &uptime_load, &net),
	  RIGHT_HALF(&date, &cpu, &mem, &disk) },
	{ 36, 1, LINES(&host_clock, &ip_temp), RIGHT_HALF(&cpu, &mem, &disk) },

	{ 20, 4, LINES(&host_clock, &ip_temp, &cpu, &mem, &disk, &uptime_load, &net) },
	{ 16, 4, LINES(&host_temp, &ip, &cpu_clock, &mem, &disk, &uptime, &net) },

	/* Small OLEDs, and those on their side. */
	{ 10, 12, DOTS,
	  LINES(&clock_large, &host, &ip_folded, &rule, &cpu, &mem, &disk, &temp, &uptime, &net_in,
		&net_out) },
	{ 10, 8, DOTS, LINES(&host, &ip_folded, &rule, &clock_temp, &cpu, &mem, &disk) },
	{ 5, 8, DOTS, LINES(&host, &ip_folded, &rule, &cpu, &mem, &disk, &clock, &temp) },
	{ 10, 4, LINES(&host, &ip, &clock_temp, &cpu, &mem, &disk) },
	{ 5, 4, LINES(&host, &ip, &cpu, &mem, &disk, &clock, &temp) },

	{ 20, 2, TOP(&host_temp, &ip_temp), LINES(&cpu_clock, &mem_clock) },
	{ 16, 2, TOP(&host_temp, &ip), LINES(&cpu_clock, &mem_clock) },
	{ 10, 2, TOP(&host, &ip, &clock_temp), LINES(&cpu, &mem, &disk) },
	{ 5, 2, TOP(&host, &ip, &clock), LINES(&cpu, &mem, &disk) },

	{ 20, 1, LINES(&host_temp, &ip_temp, &cpu_clock, &mem_clock) },
	{ 16, 1, LINES(&host_temp, &ip, &cpu_clock, &mem_clock) },
	{ 0, 0, LINES(&host, &ip, &cpu, &mem, &clock) },
};

void layout_add(struct dashboard *dashboard, const struct call *call, const struct display *display)
{
	const struct layout *layout = layouts;

	while (display->cols < layout->cols || display->rows < layout->rows ||
	       (layout->needs_dots && !display->is_dots)) {
		layout++;
	}
	stacks_add(dashboard, call, display, &layout->stacks);
}
