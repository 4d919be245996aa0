/* SPDX-License-Identifier: MIT */
/*
 * Reads text as characters: in the encoding that its byte-order mark names, or else in the
 * locale's. Marks are dropped, and what is no character reads as U+FFFD.
 */
#pragma once

#include <iconv.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <wchar.h>

#include "common/bom.h"

#define INPUT_END (-1)

struct input {
	const char *name; /* for the one warning of a wrong encoding; NULL for none */
	int error;        /* the errno that ended it, or 0 */
	/* If set, tells whether a CR after this much of a line belongs to the line. */
	bool (*takes_return)(const char *line);
	/* If set, is called for more bytes. It may do other work, and returns whether to read. */
	bool (*wait)(void *data);
	void *wait_data;

	int fd; /* -1 once there is no more to read */
	const char *bytes;
	size_t byte_count;
	char buffer[4096];

	const struct bom *bom; /* NULL until the first bytes have told */
	iconv_t converter;
	wchar_t characters[1024];
	size_t next;
	size_t count;
	bool after_return;
};

/* Neither takes over its source. */
void input_init(struct input *input, int fd, const char *name);
void input_init_bytes(struct input *input, const char *bytes, size_t count);
void input_finish(struct input *input);

/* Returns a character or INPUT_END. */
int32_t input_next(struct input *input);

/* The same, but leaves the character to be read. */
int32_t input_peek(struct input *input);

/* Takes in what is waiting, as far as there is room. Returns false once that has met the end. */
bool input_read_ahead(struct input *input);

/*
 * Reads up to LF, CR or both, as UTF-8. Returns 1, or 0 at the end; or -E2BIG where `line` is too
 * small, -EILSEQ at a NUL, or the failure to read.
 */
int input_read_line(struct input *input, char *line, size_t size);

/* Words such a failure. */
const char *input_strerror(int result);
