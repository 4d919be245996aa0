/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <getopt.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bus.h"
#include "command.h"
#include "program.h"
#include "widget.h"

struct call {
	const char *socket_path;
	const char *display;
	const char *keep;
	const char *user;
	const char **options; /* with room for one more */
	int command;          /* the index of its first word */
};

static const struct option flags[] = {
	{ "socket", required_argument, NULL, 's' }, { "display", required_argument, NULL, 'd' },
	{ "keep", required_argument, NULL, 'k' },   { "user", required_argument, NULL, 'u' },
	{ "json", no_argument, NULL, 'j' },         { "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },      { 0 },
};

static void print_help(void)
{
	puts("Usage: lcdwrap [FLAG...] [key=value...] [--] COMMAND...\n"
	     "Runs a program that drives an I2C display by itself, and shows what it draws\n"
	     "through lcdmuxd.\n\n"
	     "  lcdwrap python3 stats.py &\n"
	     "  lcdwrap model=hd44780 size=16x2 y=2 ./weather.py\n\n"
	     "Options for what the program believes it has, by default the display itself:\n"
	     "  model=hd44780|ws0010|ssd1306|ssd1309|ssd1315|sh1106 size=\n"
	     "  device= address= i2c_hz=\n"
	     "  wiring=common|lcm1602|mjkdz|lcdd bus= rs= rw= e= data= backlight=\n"
	     "  rom=a00|a02|russian|melt split=yes|no\n"
	     "  rotate=0|90|180|270 mirror= column_offset= row_offset= multiplex= com_pins=\n"
	     "Others go to the widget. Without page, row or a place it has a page of its own.\n\n"
	     "Flags:\n"
	     "  -s, --socket PATH    The daemon's socket, in place of $LCDMUX_SOCKET\n"
	     "  -d, --display NAME   The display, in place of the first\n"
	     "  -k, --keep NAME      Leave the last picture, under this name\n"
	     "  -u, --user USER      Whose name that is; for root\n"
	     "  -h, --help           Print this\n"
	     "  -V, --version        Print the version\n\n"
	     "The exit status is the program's. See lcdwrap(1).");
}

static void parse_flags(struct call *call, int argc, char **argv, const char **words)
{
	for (int flag; (flag = getopt_long(argc, argv, "+:s:d:k:u:jhV", flags, NULL)) != -1;) {
		switch (flag) {
		case 's':
			call->socket_path = optarg;
			break;
		case 'd':
			call->display = words_flag_value(words, argv);
			break;
		case 'k':
			call->keep = words_flag_value(words, argv);
			break;
		case 'u':
			call->user = words_flag_value(words, argv);
			break;
		case 'j': /* lcdctl has it, but here standard output is the program's */
			break;
		case 'h':
			print_help();
			tool_exit(EXIT_DONE);
		case 'V':
			puts("lcdwrap " LCDMUX_VERSION);
			tool_exit(EXIT_DONE);
		default:
			tool_exit(tool_bad_flag(flag, argv));
		}
	}
}

static bool is_option(const char *word)
{
	size_t length = strspn(word, "abcdefghijklmnopqrstuvwxyz0123456789_");

	return length > 0 && word[length] == '=';
}

static struct call parse(int argc, char **argv, const char **words)
{
	struct call call = { .options = tool_alloc((argc + 1) * sizeof(*call.options)) };

	parse_flags(&call, argc, argv, words);
	call.command = MIN(optind, argc);
	if (call.command > 0 && strcmp(argv[call.command - 1], "--") != 0) {
		for (int i = 0; call.command < argc && is_option(words[call.command]); i++) {
			call.options[i] = words[call.command++];
		}
		if (call.command < argc && word_is_flag(words[call.command])) {
			tool_die(EXIT_USAGE, "%s must come first; see lcdwrap --help",
				 words[call.command]);
		}
		call.command += call.command < argc && strcmp(argv[call.command], "--") == 0;
	}
	if (call.command == argc) {
		tool_die(EXIT_USAGE, "name the program to run%s; see lcdwrap --help",
			 call.keep ? ", after the NAME of --keep" : "");
	}
	if (call.user && !call.keep) {
		tool_die(EXIT_USAGE, "--user goes with --keep");
	}
	call.display = words_take(call.options, "display", call.display);
	return call;
}

static bool has_place(const char *const *options)
{
	for (const char *const *key = WORDS("page", "row", "x", "y", "w", "h"); *key; key++) {
		if (words_find(options, *key, NULL)) {
			return true;
		}
	}
	return false;
}

static void check(struct lcdmux *lcd, int result)
{
	const char *code = lcdmux_reply_code(lcdmux_last_reply(lcd));

	if (result < 0 && *code) {
		tool_die(EXIT_REFUSED, "%s (%s)", lcdmux_error(lcd), code);
	}
	if (result < 0) {
		tool_die(result == -ENOTCONN ? EXIT_NO_DAEMON : EXIT_REFUSED, "%s",
			 lcdmux_error(lcd));
	}
}

static struct display find_display(struct lcdmux *lcd, const char *name)
{
	const struct lcdmux_line *line;

	check(lcd, name ? lcdmux_use(lcd, name) : 0);
	check(lcd, lcdmux_request(lcd, "displays"));
	for (size_t i = 0; (line = lcdmux_reply_data(lcdmux_last_reply(lcd), i)); i++) {
		if (!name || line_has(line, "name", name)) {
			return display_parse(line);
		}
	}
	tool_die(EXIT_REFUSED, "the daemon has no display; add one to lcdmux.conf");
}

static int timeout_ms(uint64_t deadline_ns, uint64_t now_ns)
{
	return deadline_ns == NEVER ? -1 : (int)DIV_ROUND_UP(deadline_ns - now_ns, NS_PER_MS);
}

static void serve(struct program *program, const struct bus *bus, struct widget *widget)
{
	struct pollfd watched[] = {
		{ .fd = bus->fd, .events = POLLIN },
		{ .fd = lcdmux_fd(widget->lcd), .events = POLLIN },
		{ .fd = program->signal_fd, .events = POLLIN },
	};
	uint64_t shown_count = 0;
	struct chip chip;

	chip_init(&chip, &widget->module->wiring, widget->module->hz);
	for (int wait_ms = -1; !program->is_over;) {
		if (poll(watched, ARRAY_SIZE(watched), wait_ms) < 0) {
			continue;
		}
		uint64_t now_ns = clock_monotonic_ns();

		if (watched[0].revents) {
			bus_serve(bus, &chip, now_ns);
		}
		if (watched[1].revents) {
			lcdmux_dispatch(widget->lcd, 0);
		}
		if (watched[2].revents) {
			program_take_signal(program);
		}
		uint64_t chip_ns = chip_advance(&chip, now_ns);

		if (program->is_over && widget->keep) {
			framing_end(&chip.framing);
		}
		if (chip.framing.frame_count != shown_count) {
			shown_count = chip.framing.frame_count;
			widget_show(widget, &chip.framing.frame);
		}
		uint64_t widget_ns = widget_update(widget, now_ns);

		wait_ms = timeout_ms(MIN(chip_ns, widget_ns), now_ns);
	}
}

int main(int argc, char **argv)
{
	tool_init();

	const char **words = words_from_locale(argv);
	struct call call = parse(argc, argv, words);
	char *library = program_find_library();
	char *path = command_find(argv[call.command]);
	char *name = command_name(words + call.command);
	char *own_page = tool_format("page=%s[%d]", name, getpid());
	struct module module;
	struct widget widget = {
		.lcd = lcdmux_new(call.socket_path),
		.module = &module,
		.id = name,
		.options = call.options,
		.keep = call.keep,
		.user = call.user,
	};
	struct program program;
	struct bus bus;

	command_check(path, library);
	if (!widget.lcd) {
		tool_die(EXIT_REFUSED, "%s", strerror(errno));
	}
	if (tool_connect(widget.lcd) != EXIT_DONE) {
		tool_exit(EXIT_NO_DAEMON);
	}
	widget.display = find_display(widget.lcd, call.display);
	check(widget.lcd, module_ask(&module, widget.lcd, call.options));
	if (!has_place(call.options)) {
		call.options[words_count(call.options)] = own_page;
	}
	check(widget.lcd, widget_start(&widget));

	bus_init(&bus, module.wiring.address, module.device);
	program_start(&program, path, argv + call.command, library, bus.variable);
	serve(&program, &bus, &widget);
	if (widget.keep) {
		widget_leave(&widget);
	}

	bus_finish(&bus);
	lcdmux_free(widget.lcd);
	free(module.device);
	free(own_page);
	free(name);
	free(path);
	free(library);
	free(call.options);
	free(words);
	return program_finish(&program);
}
