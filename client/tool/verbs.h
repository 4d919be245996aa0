/* SPDX-License-Identifier: MIT */
/* The protocol's verbs and options: the one list behind commands, help and completion. */
#pragma once

#include <stdbool.h>

enum verb_flag {
	VERB_DRAWS = 1 << 0,        /* changes what its owner holds */
	VERB_ACTS = 1 << 1,         /* does something that takes the display a while */
	VERB_ALL_DISPLAYS = 1 << 2, /* takes in every display unless the request names one */
	VERB_LISTS = 1 << 3,        /* answers with a line for each of something */
};

struct verb {
	const char *name;
	const char *arguments; /* a word for each; those in brackets or with dots come last */
	const char *options;   /* such as "x= dir=right|up", or in capitals an argument's choices */
	unsigned flags;
	const char *summary; /* NULL for one that lasts no longer than its connection */
};

/* What every widget takes, and what some kinds add. */
#define WIDGET_OPTIONS                                                                             \
	"x= y= w= h= row= page= display= prio= ttl= expire=remove|hide blink=yes|no wake=yes|no "  \
	"overlap=yes|no transparent=yes|no keys= color= background= reset=yes|no "
#define ALIGN_OPTIONS "align=left|center|right ellipsis=yes|no "
#define FONT_OPTIONS "font= scale= "
#define CHART_OPTIONS "min= max= warn= alarm= label= unit= value= "
#define BAR_OPTIONS CHART_OPTIONS "dir=right|up border=yes|no "

/* All that these two take. */
#define LOG_OPTIONS WIDGET_OPTIONS ALIGN_OPTIONS FONT_OPTIONS "wrap=yes|no invert=yes|no "
#define MENU_OPTIONS WIDGET_OPTIONS "title= selected= kept=no font= scale= "
#define TEXT_OPTIONS                                                                               \
	LOG_OPTIONS "valign=top|middle|bottom scroll=no|loop|bounce step= stride= pause= "

/* Ends with a row without a name. */
extern const struct verb verbs[];

/* Or NULL. */
const struct verb *verb_find(const char *name);

/* Whether `word` is key=value with one of its keys. */
bool verb_takes(const struct verb *verb, const char *word);
