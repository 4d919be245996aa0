/* SPDX-License-Identifier: MIT */
/* A probe is all that a metric's code sees: what to measure, the result, and its own notes. */
#pragma once

#include <net/if.h>
#include <stdio.h>

#include "picture/picture.h"
#include "tool.h"

#define TEXT_SIZE 1024
#define BRIEF_SIZE 48
#define KIB 1024

enum wants {
	WANTS_TEXT,
	WANTS_NUMBER, /* of a metric that takes any text */
	WANTS_EACH,   /* the text is to be a number for each processor */
	WANTS_STATUS, /* the value is to be 1 if the command has succeeded, and else 0 */
};

struct settings {
	const char *root;    /* goes before each path */
	const char *subject; /* what is measured, such as an interface or a command; or NULL */
	int choice;          /* the index of the value of the metric's `choice_key` */
	int every_ms;
	int timeout_ms; /* 0 unless it may hang */
	int decimals;   /* -1 if none were given */
	enum wants wants;

	/* For the metrics that take any text. */
	double factor;
	bool has_factor;
	const char *unit;
};

struct reading {
	double value;
	double full;             /* what a full bar stands for, or 0 to leave that to the daemon */
	char text[TEXT_SIZE];    /* "48°C" */
	char digits[BRIEF_SIZE]; /* "48", for big digits; if empty, the text */
	char brief[BRIEF_SIZE];  /* what stands beside a bar; if empty, the text */
	bool failed;             /* with an empty `error`: there is none yet */
	char error[512];         /* names the cause; or, if it has not failed, is a warning */
	size_t mount_length;     /* how much of a disk's path has been a mount point */
};

/* One in /proc or /sys stays open from one reading to the next. It starts as all zeros. */
struct kernel_file {
	char *path;
	int fd; /* above 0 while it is open */
	char *text;
};

struct probe {
	struct settings settings;
	struct reading reading;

	/* What a metric remembers from one sample to the next. */
	uint64_t counts[2];
	int64_t counted_ms;
	int rank; /* how well its sensor fits */
	char interface[IF_NAMESIZE];
	struct kernel_file file;
	struct kernel_file second_file;
	int socket;
	uint64_t (*each_counts)[2];
	struct picture picture;
};

/* Words the reading's error, and returns false. */
COLD bool probe_fail(struct probe *probe, const char *format, ...) PRINTF_LIKE(2, 3);

/* Returns all that it holds now, or NULL with errno set. */
char *kernel_file_read(struct kernel_file *file);
void kernel_file_finish(struct kernel_file *file);

/* Reads one of the probe's files, which is at `path` under the root, or words the error. */
char *probe_read(struct probe *probe, struct kernel_file *file, const char *path);

/* Reads up to `most` numbers from the start of `text`, and returns how many there were. */
int scan_numbers(const char *text, double *numbers, int most);

/* How many decimals give three digits: 0.52, 12.3, 123. */
int decimals_for(double value);

/* Writes the value, with the decimals that were asked for or the `usual` ones, and its unit. */
void probe_set_number(struct probe *probe, double value, int usual, const char *unit);

void probe_set_percentage(struct probe *probe, double part, double whole);

/* As a percentage, or as the size that `amount` chooses. A disk has more than used and free. */
#define AMOUNTS WORDS("percent", "used", "free", "total")
void probe_set_space(struct probe *probe, double used, double unused, double total);

/* Appends as many whole characters of the first `length` bytes of `more` as fit. */
void text_append(char *text, size_t size, const char *more, size_t length);
