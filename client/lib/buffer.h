/* SPDX-License-Identifier: MIT */
/* A growing queue of bytes. All zeroes is an empty one. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

struct buffer {
	char *memory;
	size_t start;
	size_t length;
	size_t capacity;
	bool failed; /* an append found no memory; this lets a run of appends be checked once */
};

void buffer_finish(struct buffer *buffer);
void buffer_clear(struct buffer *buffer);
char *buffer_data(const struct buffer *buffer);

/* Returns room for `size` more bytes, which the caller adds to `length` as it fills it; or NULL. */
char *buffer_reserve(struct buffer *buffer, size_t size);

bool buffer_append(struct buffer *buffer, const char *bytes, size_t size);
void buffer_drop(struct buffer *buffer, size_t size);
bool buffer_has_line(const struct buffer *buffer);

/* Takes a whole line off the front, without its end, or NULL. It lasts until the buffer grows. */
const char *buffer_take_line(struct buffer *buffer);
