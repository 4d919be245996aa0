/* SPDX-License-Identifier: MIT */
#include "buffer.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

void buffer_finish(struct buffer *buffer)
{
	free(buffer->memory);
	*buffer = (struct buffer){ 0 };
}

void buffer_clear(struct buffer *buffer)
{
	buffer->start = 0;
	buffer->length = 0;
	buffer->failed = false;
}

char *buffer_data(const struct buffer *buffer)
{
	return buffer->memory ? buffer->memory + buffer->start : NULL;
}

char *buffer_reserve(struct buffer *buffer, size_t size)
{
	size_t needed = buffer->length + size;

	if (buffer->start + needed < buffer->capacity) {
		return buffer_data(buffer) + buffer->length;
	}
	/* Half stays free, so that the moves below cost no more than the appends between them. */
	if (needed >= buffer->capacity / 2) {
		size_t capacity = 2 * needed + 64;
		char *memory = size < SIZE_MAX / 8 ? realloc(buffer->memory, capacity) : NULL;

		if (!memory) {
			buffer->failed = true;
			return NULL;
		}
		buffer->memory = memory;
		buffer->capacity = capacity;
	}
	memmove(buffer->memory, buffer->memory + buffer->start, buffer->length);
	buffer->start = 0;
	return buffer->memory + buffer->length;
}

bool buffer_append(struct buffer *buffer, const char *bytes, size_t size)
{
	char *room = buffer_reserve(buffer, size);

	if (room) {
		memcpy(room, bytes, size);
		buffer->length += size;
	}
	return room;
}

void buffer_drop(struct buffer *buffer, size_t size)
{
	buffer->length -= size;
	buffer->start = buffer->length ? buffer->start + size : 0;
}

static char *line_end(const struct buffer *buffer)
{
	return buffer->length ? memchr(buffer->memory + buffer->start, '\n', buffer->length) : NULL;
}

bool buffer_has_line(const struct buffer *buffer)
{
	return line_end(buffer);
}

const char *buffer_take_line(struct buffer *buffer)
{
	char *line = buffer_data(buffer);
	char *end = line_end(buffer);

	if (!end) {
		return NULL;
	}
	*end = '\0';
	buffer_drop(buffer, end + 1 - line);
	return line;
}
