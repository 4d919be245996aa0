/* SPDX-License-Identifier: MIT */
/* A metric is a kind of thing that lcdmon can show: one row of a table, and one function. */
#pragma once

#include "probe.h"

enum gives {
	GIVES_WORDS, /* which make no bar, meter or graph */
	GIVES_NUMBER,
	GIVES_PERCENTAGE,
	GIVES_ANY_TEXT, /* it takes factor and unit */
	GIVES_PICTURE,
};

struct metric {
	const char *name;
	/* Fills in the reading, or returns what probe_fail() does. */
	bool (*sample)(struct probe *probe);
	const char *summary;
	enum gives gives;

	const char *argument;    /* the name of a word that must follow, and sets `subject` */
	const char *label;       /* goes before its text */
	const char *meter_label; /* for a metric whose text needs none */
	const char *subject_key;
	const char *choice_key;
	const char *const *choices;
	int every_ms;  /* for one that changes so slowly that a second is too often; or 0 */
	bool has_each; /* it has a value for each processor, which as=bars shows */
	bool is_rate;  /* it takes two samples to say something about now */
	bool may_hang; /* on its subject, so it is sampled in a child, and keeps only its reading */
};

/* Ends with an empty one. */
extern const struct metric metrics[];

const struct metric *metric_find(const char *name);

/* system.c */
bool sample_clock(struct probe *probe);
bool sample_cpu(struct probe *probe);
bool sample_host(struct probe *probe);
bool sample_load(struct probe *probe);
bool sample_mem(struct probe *probe);
bool sample_swap(struct probe *probe);
bool sample_uptime(struct probe *probe);

/* disk.c and sensor.c */
bool sample_disk(struct probe *probe);
bool sample_fan(struct probe *probe);
bool sample_temp(struct probe *probe);

/* net.c, address.c and wifi.c */
bool sample_net(struct probe *probe);
bool sample_ip(struct probe *probe);
bool sample_wifi(struct probe *probe);

/* text.c, command.c and picture.c */
bool sample_text(struct probe *probe);
bool sample_file(struct probe *probe);
bool sample_run(struct probe *probe);
bool sample_image(struct probe *probe);

/* The start of what a program wrote, as plain lines without the blank ones around them. */
void text_clean(char text[TEXT_SIZE], const char *bytes, size_t count);

/* Makes that the probe's reading, or words the error. */
bool text_take_bytes(struct probe *probe, const char *bytes, size_t count);
