/* SPDX-License-Identifier: MIT */
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/log.h"
#include "common/parse.h"
#include "daemon.h"
#include "driver/probe.h"
#include "import/import.h"
#include "scene/fonts.h"

#define EXIT_USAGE 2
#define GO_ON (-1)

/* I2C reserves the addresses outside these. */
#define FIRST_ADDRESS 0x08
#define LAST_ADDRESS 0x77

static const char usage[] =
	"Usage: lcdmuxd [--config FILE] [--socket PATH] [--simulate] [--check]\n"
	"       lcdmuxd --probe DEVICE [--address N]\n"
	"       lcdmuxd --import FILE\n"
	"Lets many programs share small LCD modules.\n"
	"\n"
	"  -c, --config FILE   read FILE instead of " DEFAULT_CONFIG "\n"
	"  -s, --socket PATH   listen on PATH\n"
	"      --simulate      run on the simulator; without --config, four of MELT's models\n"
	"      --check         check the configuration and exit\n"
	"      --probe DEVICE  look for modules on an I2C adapter such as /dev/i2c-1\n"
	"      --address N     with --probe: the chip at N is a display, and may be written to\n"
	"      --import FILE   print the configuration that an LCDd.conf stands for\n"
	"  -h, --help          show this help\n"
	"  -V, --version       show the version\n";

static const struct option long_options[] = {
	{ "config", required_argument, NULL, 'c' }, { "socket", required_argument, NULL, 's' },
	{ "simulate", no_argument, NULL, 'S' },     { "check", no_argument, NULL, 'C' },
	{ "probe", required_argument, NULL, 'P' },  { "address", required_argument, NULL, 'A' },
	{ "import", required_argument, NULL, 'I' }, { "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },      { 0 },
};

struct arguments {
	struct daemon_options daemon;
	bool check;
	const char *import;
	const char *probe;
	int64_t address;
};

static int refuse(const char *why)
{
	log_line("%sTry lcdmuxd --help.", why);
	return EXIT_USAGE;
}

/* Returns GO_ON or the exit status. */
static int parse_arguments(int argc, char **argv, struct arguments *arguments)
{
	for (int option; (option = getopt_long(argc, argv, "c:s:hV", long_options, NULL)) != -1;) {
		switch (option) {
		case 'c':
			arguments->daemon.config_path = optarg;
			break;
		case 's':
			arguments->daemon.socket_path = optarg;
			break;
		case 'S':
			arguments->daemon.simulate = true;
			break;
		case 'C':
			arguments->check = true;
			break;
		case 'P':
			arguments->probe = optarg;
			break;
		case 'I':
			arguments->import = optarg;
			break;
		case 'A':
			if (parse_int(optarg, FIRST_ADDRESS, LAST_ADDRESS, &arguments->address) <
			    0) {
				return refuse(
					"--address takes an I2C address such as 0x27, or 0x3c for a board that says 0x78. ");
			}
			break;
		case 'h':
			fputs(usage, stdout);
			return EXIT_SUCCESS;
		case 'V':
			puts("lcdmuxd " LCDMUX_VERSION);
			return EXIT_SUCCESS;
		default:
			return refuse("");
		}
	}
	if (optind < argc) {
		return refuse("lcdmuxd takes only options; name a file with --config. ");
	}
	if (arguments->daemon.socket_path && !*arguments->daemon.socket_path) {
		return refuse("--socket needs a path. ");
	}
	if (arguments->import &&
	    (arguments->probe || arguments->check || arguments->daemon.config_path)) {
		return refuse("--import goes alone, and prints to standard output. ");
	}
	return arguments->address >= 0 && !arguments->probe
		       ? refuse("--address goes with --probe. ")
		       : GO_ON;
}

static int check(const struct daemon_options *options)
{
	struct config *config = daemon_load_config(options);
	struct fonts fonts;
	struct error error;

	if (!config) {
		return EXIT_FAILURE;
	}
	if (fonts_open(&fonts, config, &error) < 0) {
		log_line("%s", error.text);
		config_free(config);
		return EXIT_FAILURE;
	}
	fonts_close(&fonts);
	for (size_t i = 0; i < config->display_count; i++) {
		const struct module_config *module = &config->displays[i].module;
		struct geometry seen = geometry_rotated(&module->geometry, module->rotate);

		printf("%s: %s, %dx%d, on %s", config->displays[i].name, module->model->name,
		       seen.cols, seen.rows, module->device);
		if (bus_is_i2c(module->bus)) {
			printf(" at 0x%02x", module->address);
		}
		putchar('\n');
	}
	printf("The configuration is valid%s.\n",
	       config->display_count ? "" : ", but has no display");
	config_free(config);
	return EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
	struct arguments arguments = { .address = -1 };
	int status = parse_arguments(argc, argv, &arguments);

	if (status != GO_ON) {
		return status;
	}
	if (arguments.import) {
		return import_run(arguments.import) < 0 ? EXIT_FAILURE : EXIT_SUCCESS;
	}
	if (arguments.probe) {
		return probe_run(arguments.probe, (int)arguments.address) > 0 ? EXIT_SUCCESS
									      : EXIT_FAILURE;
	}
	if (!arguments.daemon.config_path && !arguments.daemon.simulate) {
		arguments.daemon.config_path = DEFAULT_CONFIG;
	}
	if (arguments.check) {
		return check(&arguments.daemon);
	}
	return daemon_run(&arguments.daemon) < 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}
