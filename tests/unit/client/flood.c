/* SPDX-License-Identifier: MIT */
/* Pipelines more than any buffer holds, dispatching only when it must, in the user's locale. */
#include <errno.h>
#include <lcdmux.h>
#include <locale.h>
#include <stdio.h>

#define REQUESTS 200000

static void count_reply(struct lcdmux *lcd, const struct lcdmux_reply *reply, void *data)
{
	uint64_t *accepted = data;

	(void)lcd;
	*accepted += lcdmux_reply_status(reply) == 0 && lcdmux_reply_serial(reply) == *accepted + 1;
}

static int flood(struct lcdmux *lcd)
{
	int status = lcdmux_keep(lcd, "flood");

	while (status == 0 && lcdmux_serial(lcd) < REQUESTS) {
		double last = REQUESTS - 1;

		status = lcdmux_bar(lcd, "level", (double)lcdmux_serial(lcd) / last / 2, "max=%g",
				    1.0);
		if (status == -EAGAIN) {
			status = lcdmux_dispatch(lcd, LCDMUX_FOREVER);
		}
	}
	return status == 0 ? lcdmux_drain(lcd) : status;
}

int main(void)
{
	struct lcdmux *lcd = lcdmux_new(NULL);
	uint64_t accepted = 0;

	setlocale(LC_ALL, "");
	if (!lcd || lcdmux_connect(lcd, LCDMUX_FOREVER) < 0 ||
	    lcdmux_pipeline(lcd, count_reply, &accepted) < 0 || flood(lcd) < 0) {
		fprintf(stderr, "%s\n", lcdmux_error(lcd));
	}
	printf("%.1f\n", (double)accepted);
	lcdmux_free(lcd);
	return 0;
}
