lcdmux(3)

# NAME

lcdmux - library for drawing on the displays of lcdmuxd

# SYNOPSIS

```
#include <lcdmux.h>

cc client.c $(pkg-config --cflags --libs lcdmux)
```

# DESCRIPTION

liblcdmux speaks the protocol of *lcdmuxd*(8) and needs libc alone. This page shows the ways to use
it. The contract of each function is in _lcdmux.h_, and the verbs and options are in
_/usr/share/doc/lcdmux/docs/protocol.md_.

[[ Handle
:< lcdmux_new, lcdmux_free, lcdmux_error, lcdmux_version
|  Connection
:  lcdmux_connect, lcdmux_connected, lcdmux_stay_connected, lcdmux_set_timeout
|  Drawing
:  lcdmux_text, lcdmux_big, lcdmux_log, lcdmux_bar, lcdmux_graph, lcdmux_bitmap, lcdmux_glyph, lcdmux_remove, lcdmux_clear
|  Menus
:  lcdmux_choose, lcdmux_choose_words
|  Other verbs
:  lcdmux_use, lcdmux_keep, lcdmux_subscribe, lcdmux_begin, lcdmux_commit, lcdmux_abort, lcdmux_sync
|  Any request
:  lcdmux_request, lcdmux_request_words, lcdmux_request_line
|  Replies
:  lcdmux_last_reply, lcdmux_reply_status, lcdmux_reply_code, lcdmux_reply_message, lcdmux_reply_serial, lcdmux_reply_data, lcdmux_reply_ok
|  Lines
:  lcdmux_line_text, lcdmux_line_word, lcdmux_line_key, lcdmux_line_string, lcdmux_line_int
|  Loops
:  lcdmux_on_event, lcdmux_fd, lcdmux_dispatch, lcdmux_run
|  Pipelining
:  lcdmux_pipeline, lcdmux_drain, lcdmux_serial, lcdmux_post, lcdmux_flush

## Drawing

Each call waits for the daemon's reply, but only *lcdmux_sync* waits for the glass. It returns 0 or
a negative errno. Options are a format with a few of the conversions of *printf*(3), and every
string is quoted for you.

```
struct lcdmux *lcd = lcdmux_new(NULL);

if (!lcd || lcdmux_connect(lcd, LCDMUX_BRIEFLY) < 0 ||
    lcdmux_keep(lcd, "backup") < 0 ||
    lcdmux_text(lcd, "state", state, "y=%d ttl=1h", row) < 0)
	fprintf(stderr, "%s\\n", lcdmux_error(lcd));
lcdmux_free(lcd);
```

## Asking

```
const struct lcdmux_line *line;

lcdmux_request(lcd, "displays");
for (size_t i = 0;
     (line = lcdmux_reply_data(lcdmux_last_reply(lcd), i)); i++)
	puts(lcdmux_line_string(line, "model", "?"));
```

## Offering a choice

*lcdmux_choose* waits for somebody at the keys. A client with an event loop sends *subscribe menus*
and *menu* itself, and gets the answer as an event.

```
const char *items[] = { "Reboot", "Shut down", NULL };
int index = lcdmux_choose(lcd, items, "title=%s ttl=30s", "Power");

if (index >= 0)
	puts(items[index]);
```

## Outliving the daemon

The handler runs on each new connection. While the daemon is away, requests fail, and *lcdmux_run*
goes on trying to connect.

```
static void on_connect(struct lcdmux *lcd, void *data)
{
	lcdmux_use(lcd, "front");
	lcdmux_subscribe(lcd, "keys");
}

lcdmux_on_event(lcd, on_key, NULL);
lcdmux_stay_connected(lcd, on_connect, NULL);
while (lcdmux_run(lcd, 1000) == 0)
	lcdmux_bar(lcd, "level", read_level(), "ttl=3s");
```

## In an event loop

Poll one descriptor for reading, and dispatch when it is ready. With a reply handler no call blocks,
however slow the daemon is.

```
struct pollfd fd = { .fd = lcdmux_fd(lcd), .events = POLLIN };

lcdmux_pipeline(lcd, on_reply, NULL);
lcdmux_stay_connected(lcd, on_connect, NULL);
while (poll(&fd, 1, -1) >= 0)
	lcdmux_dispatch(lcd, 0);
```

# SEE ALSO

*lcdctl*(1), *lcdmuxd*(8), and whole programs in _client/examples_ of the source or
_/usr/share/doc/liblcdmux-dev/examples_.
