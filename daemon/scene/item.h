/* SPDX-License-Identifier: MIT */
/* An item: one thing that an owner has asked for. It is one block of memory. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

#include "base/words.h"
#include "common/length.h"
#include "scene/canvas.h"

#define NEVER INT64_MAX
#define UNSET INT32_MIN

/* Left or top, centre, right or bottom. */
enum align {
	ALIGN_START,
	ALIGN_CENTER,
	ALIGN_END,
};

enum scroll {
	SCROLL_NONE,
	SCROLL_LOOP,
	SCROLL_BOUNCE,
};

enum expire {
	EXPIRE_REMOVE,
	EXPIRE_HIDE,
};

enum direction {
	DIRECTION_RIGHT,
	DIRECTION_UP,
};

/* Of a widget, or a row. */
enum visibility {
	VISIBLE,
	CLIPPED,
	PARTLY_COVERED,
	COVERED, /* from here on nothing of it shows */
	OUTSIDE,
	NO_ROOM,
	WAITING, /* for the turn of its row */
	OTHER_PAGE,
	EXPIRED,
	DARK,
};

#define WIDGET_STRING_COUNT 8

/* Enumerations and flags are held as int, so that one table can parse and print them all. */
struct widget_options {
	struct length x, y, w, h; /* `w` and `h` may be UNSET */
	int prio;
	int ttl_ms; /* 0: for ever */
	int expire;
	int align;
	int valign;
	int scroll;
	int step_ms;
	int pause_ms;
	int stride; /* in dots; 0 moves text by a letter or a line */
	int direction;
	int selected; /* may lie beyond the last item, and then means that */
	struct scale scale;
	double min; /* NAN: not given */
	double max;
	double warn;
	double alarm;
	struct color_pair colors;
	int blink;
	int wake;
	int wrap;
	int invert;
	int border;
	int ellipsis;
	int overlap;
	int transparent;
	bool private_page; /* `page` is the owner's own, whatever others call theirs */
	/* Never NULL. An item holds its own copy of each that is not empty. */
	union {
		const char *strings[WIDGET_STRING_COUNT];
		struct {
			const char *page;
			const char *row;
			const char *font;
			const char *label;
			const char *unit;
			const char *value;
			const char *title;
			const char *keys; /* names with blanks between them */
		};
	};
};

/* Who sent a request. */
struct author {
	pid_t pid;
	char process[16];
	char client[NAME_SIZE];
};

struct widget {
	const struct widget_kind *kind;
	struct widget_options options;
	int64_t scrolling_since_ms;
	int64_t blinking_since_ms;
	int width; /* of a bitmap */
	int height;
};

struct page_options {
	int time_ms; /* or UNSET */
	int prio;    /* or UNSET */
	int show;
	bool private_page;
};

struct page_request {
	struct page_options options;
	uint64_t said_serial;
	uint64_t show_serial; /* 0: never asked to show */
};

enum setting {
	SETTING_BACKLIGHT,
	SETTING_CONTRAST,
	SETTING_POWER,
	SETTING_INVERT,
	SETTING_CURSOR,
	SETTING_CURSOR_X,
	SETTING_CURSOR_Y,
	SETTING_COUNT,
};

struct settings {
	int values[SETTING_COUNT]; /* or UNSET */
	uint64_t serials[SETTING_COUNT];
};

enum item_kind {
	ITEM_WIDGET,
	ITEM_GLYPH,
	ITEM_PAGE,
	ITEM_SETTINGS,
	ITEM_KIND_COUNT,
};

/* A change that an owner makes: where, by whom and when. */
struct edit {
	struct owner *owner;
	struct scene *scene;
	const struct author *author;
	int64_t now_ms;
	bool restores; /* it was accepted before, so what the display lacks now is left out */
};

/* An item and its owner. */
struct owned {
	const struct owner *owner;
	const struct item *item;
};

struct item {
	/* These three are the key. A glyph has no scene, and its name is its character in hex. */
	enum item_kind kind;
	struct scene *scene;
	char name[NAME_SIZE];

	unsigned sharers; /* how many more than one hold it: an owner shares with its drafts */
	uint64_t serial;  /* orders items by creation, across all owners */
	struct author author;
	int64_t updated_ms;
	union {
		struct widget widget;
		struct pattern glyph;
		struct page_request page;
		struct settings settings;
	};

	/* A widget's value: uint32_t characters, double samples or bytes. */
	size_t content_size;
	size_t strings_size; /* of its options' strings, which follow the value */
	_Alignas(double) unsigned char content[];
};

static inline int64_t widget_expiry_ms(const struct item *item)
{
	int ttl_ms = item->widget.options.ttl_ms;

	return ttl_ms ? item->updated_ms + ttl_ms : NEVER;
}

/* Whether it counts as removed, though it may not have been yet. */
static inline bool widget_is_gone(const struct item *item, int64_t now_ms)
{
	return item->widget.options.expire == EXPIRE_REMOVE && widget_expiry_ms(item) <= now_ms;
}
