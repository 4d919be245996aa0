/* SPDX-License-Identifier: MIT */
/* Asks questions with the released header and prints what comes back, for a transcript. */
#include <lcdmux.h>
#include <stdio.h>

#define SHOW(call) printf("%s: %d\n", #call, (int)(call))

static void on_reply(struct lcdmux *lcd, const struct lcdmux_reply *reply, void *data)
{
	(void)lcd;
	(void)reply;
	(void)data;
}

int main(void)
{
	const char *const items[] = { "Reboot", "Shut \"down\"", "Назад", NULL };
	const char *const broken[] = { "two\nlines", NULL };
	struct lcdmux *lcd = lcdmux_new(NULL);

	lcdmux_set_timeout(lcd, LCDMUX_FOREVER);
	SHOW(lcdmux_connect(lcd, LCDMUX_BRIEFLY));
	SHOW(lcdmux_choose(lcd, items, "title=%s selected=%d", "Power", 1));
	SHOW(lcdmux_choose(lcd, items, NULL));
	SHOW(lcdmux_choose(lcd, items, "ttl=1ms"));
	SHOW(lcdmux_choose(lcd, broken, NULL));
	SHOW(lcdmux_choose(lcd, items, "selected=some"));
	SHOW(lcdmux_request(lcd, "widgets"));
	SHOW(lcdmux_reply_data(lcdmux_last_reply(lcd), 0) == NULL);
	SHOW(lcdmux_pipeline(lcd, on_reply, NULL));
	SHOW(lcdmux_choose(lcd, items, NULL));
	lcdmux_free(lcd);
	return 0;
}
