/* SPDX-License-Identifier: MIT */
/*
 * chooser OPTION OPTION [REQUEST...] sends the requests, offers Yes and No, and prints the result.
 * It stays connected until its input ends. SIGUSR1 interrupts the wait.
 */
#include <lcdmux.h>
#include <signal.h>
#include <stdio.h>

#include "common/util.h"

static void on_signal(int number UNUSED)
{
}

int main(int argc, char **argv)
{
	struct lcdmux *lcd = lcdmux_new(NULL);
	int result = argc >= 3 && lcd ? lcdmux_connect(lcd, 0) : -1;

	signal(SIGUSR1, on_signal);
	for (int i = 3; i < argc && result == 0; i++) {
		result = lcdmux_request_line(lcd, argv[i]);
	}
	if (result == 0) {
		result = lcdmux_choose(lcd, (const char *[]){ "Yes", "No", NULL }, "%s %s", argv[1],
				       argv[2]);
		printf("%d %s\n", result, result < 0 ? lcdmux_error(lcd) : "");
		fflush(stdout);
		while (getchar() != EOF) {
		}
	}
	lcdmux_free(lcd);
	return 0;
}
