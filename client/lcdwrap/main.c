/* SPDX-License-Identifier: MIT */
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

static bool is_option(const char *word)
{
	size_t length = strspn(word, "abcdefghijklmnopqrstuvwxyz0123456789_");

	return length > 0 && word[length] == '=';
}

/* Fills `options` with those after the flags, and returns the index of the command. */
static int read_options(struct session *session, int argc, const char **words, const char **options)
{
	int next = MIN(optind, argc);

	if (next > 0 && strcmp(words[next - 1], "--") != 0) {
		for (int i = 0; next < argc && is_option(words[next]); i++) {
			options[i] = words[next++];
		}
		if (next < argc && word_is_flag(words[next])) {
			tool_die(EXIT_USAGE, "%s must come first; see lcdwrap --help", words[next]);
		}
		next += next < argc && strcmp(words[next], "--") == 0;
	}
	if (next == argc) {
		tool_die(EXIT_USAGE, "name the program to run%s; see lcdwrap --help",
			 session->keep ? ", after the NAME of --keep" : "");
	}
	if (session->user && !session->keep) {
		tool_die(EXIT_USAGE, "--user goes with --keep");
	}
	session->display = words_take(options, "display", session->display);
	return next;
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

static int timeout_ms(uint64_t deadline_ns, uint64_t now_ns)
{
	return deadline_ns == NEVER ? -1 : (int)DIV_ROUND_UP(deadline_ns - now_ns, NS_PER_MS);
}

static void serve(struct program *program, const struct bus *bus, struct chip *chip,
		  struct widget *widget)
{
	struct lcdmux *lcd = widget->session->lcd;
	struct pollfd watched[] = {
		{ .fd = bus->fd, .events = POLLIN },
		{ .fd = lcdmux_fd(lcd), .events = POLLIN },
		{ .fd = program->signal_fd, .events = POLLIN },
	};

	for (int wait_ms = -1; !program->is_over;) {
		if (poll(watched, ARRAY_SIZE(watched), wait_ms) < 0) {
			continue;
		}
		uint64_t now_ns = clock_monotonic_ns();

		if (watched[0].revents) {
			bus_serve(bus, chip, now_ns);
		}
		if (watched[1].revents) {
			lcdmux_dispatch(lcd, 0);
		}
		if (watched[2].revents) {
			program_take_signal(program);
		}
		uint64_t chip_ns = chip_advance(chip, now_ns);
		uint64_t widget_ns = widget_update(widget, now_ns);

		wait_ms = timeout_ms(MIN(chip_ns, widget_ns), now_ns);
	}
}

int main(int argc, char **argv)
{
	tool_init();

	const char **words = words_from_locale(argv);
	struct session session = { 0 };

	if (!session_read_flags(&session, argc, argv, words, "lcdwrap", print_help)) {
		tool_exit(EXIT_DONE);
	}
	const char **options =
		tool_alloc((argc + 1) * sizeof(*options)); /* with room for two more */
	int command = read_options(&session, argc, words, options);
	char *library = program_find_library();
	char *path = command_find(argv[command]);
	char *name = command_name(words + command);
	char *own_page = tool_format("page=%s[%d]", name, getpid());
	struct module module;
	struct chip chip;
	struct widget widget = {
		.session = &session,
		.module = &module,
		.framing = &chip.framing,
		.options = options,
	};
	struct program program;
	struct bus bus;

	command_check(path, library);
	session.name = name;
	session_prepare(&session);
	session_open_to_draw(&session);
	widget.display = display_read(&session);
	char *on_display = tool_format("display=%s", widget.display.name);

	options[words_count(options)] = on_display;
	module_ask(&module, &session, options);
	chip_init(&chip, &module.wiring, module.hz);
	if (!has_place(options)) {
		options[words_count(options)] = own_page;
	}
	widget_start(&widget);

	bus_init(&bus, module.wiring.address, module.device);
	program_start(&program, path, argv + command, library, bus.variable);
	serve(&program, &bus, &chip, &widget);
	if (session.keep) {
		framing_end(&chip.framing);
		widget_leave(&widget);
	}

	bus_finish(&bus);
	lcdmux_free(session.lcd);
	free(module.device);
	free(on_display);
	free(own_page);
	free(name);
	free(path);
	free(library);
	free(options);
	free(words);
	return program_finish(&program);
}
