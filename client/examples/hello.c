/* SPDX-License-Identifier: MIT */
/* Shows a line for as long as it runs: cc hello.c $(pkg-config --cflags --libs lcdmux) */
#include <lcdmux.h>
#include <stdio.h>

int main(int argc, char **argv)
{
	const char *text = argc > 1 ? argv[1] : "Hello from C";
	const char *row = argc > 2 ? argv[2] : "2";
	struct lcdmux *lcd = lcdmux_new(NULL);

	if (lcd && lcdmux_connect(lcd, LCDMUX_BRIEFLY) == 0 &&
	    lcdmux_text(lcd, "hello", text, "y=%s", row) == 0) {
		lcdmux_run(lcd, LCDMUX_FOREVER);
	}
	fprintf(stderr, "hello: %s\n", lcdmux_error(lcd));
	lcdmux_free(lcd);
	return 1;
}
