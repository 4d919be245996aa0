/* SPDX-License-Identifier: MIT */
#include "input.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "encoding.h"
#include "tool.h"

#define BYTE_ORDER_MARK 0xfeff

void input_init(struct input *input, int fd, const char *name)
{
	*input = (struct input){ .name = name, .fd = fd, .bytes = input->buffer };
}

void input_init_bytes(struct input *input, const char *bytes, size_t count)
{
	*input = (struct input){ .fd = -1, .bytes = bytes, .byte_count = count };
}

void input_finish(struct input *input)
{
	if (input->bom) {
		iconv_close(input->converter);
	}
}

static const char *codeset(const struct input *input)
{
	return input->bom->encoding ? input->bom->encoding : encoding_codeset();
}

/* Returns false while the bytes so far may yet become a mark. */
static bool open_converter(struct input *input)
{
	const struct bom *bom = bom_find(input->bytes, input->byte_count, input->fd >= 0);

	if (input->byte_count < bom->size) {
		return false;
	}
	input->bom = bom;
	input->converter = iconv_open("WCHAR_T", codeset(input));
	if ((intptr_t)input->converter == -1) {
		input->converter = iconv_open("WCHAR_T", "UTF-8");
	}
	if ((intptr_t)input->converter == -1) {
		tool_die(EXIT_REFUSED, "cannot decode text: %s", strerror(errno));
	}
	return true;
}

static void replace_bad_unit(struct input *input)
{
	size_t size = MIN(input->bom->unit_size, input->byte_count);

	input->bytes += size;
	input->byte_count -= size;
	input->characters[input->count++] = UTF8_REPLACEMENT;
	if (input->name) {
		tool_fail(
			EXIT_DONE,
			"%s is not all %s; name its encoding, as in LC_ALL=C.CP1252, or use iconv",
			input->name, codeset(input));
		input->name = NULL;
	}
}

/* Returns whether the bytes at hand gave any characters. */
static bool convert(struct input *input)
{
	if (input->byte_count == 0 || (!input->bom && !open_converter(input))) {
		return false;
	}
	char *out = (char *)input->characters;
	size_t room = sizeof(input->characters);
	size_t result =
		iconv(input->converter, (char **)&input->bytes, &input->byte_count, &out, &room);

	input->next = 0;
	input->count = (sizeof(input->characters) - room) / sizeof(wchar_t);
	if (input->count == 0 && result == (size_t)-1 && (errno == EILSEQ || input->fd < 0)) {
		replace_bad_unit(input);
	}
	return input->count > 0;
}

/* Returns false if nothing came in that time. */
static bool fill(struct input *input, int wait_ms)
{
	/* Whoever shares the descriptor may have made it non-blocking. */
	if (poll(&(struct pollfd){ input->fd, POLLIN, 0 }, 1, wait_ms) == 0) {
		return false;
	}
	input->bytes = memmove(input->buffer, input->bytes, input->byte_count);
	ssize_t count = read(input->fd, input->buffer + input->byte_count,
			     sizeof(input->buffer) - input->byte_count);

	if (count > 0) {
		input->byte_count += count;
	} else if (count == 0 || (errno != EINTR && errno != EAGAIN)) {
		input->error = count ? errno : 0;
		input->fd = -1;
	}
	return true;
}

bool input_read_ahead(struct input *input)
{
	while (input->fd >= 0 && input->byte_count < sizeof(input->buffer) && fill(input, 0)) {
	}
	return input->fd >= 0;
}

int32_t input_next(struct input *input)
{
	for (;;) {
		if (input->next < input->count || convert(input)) {
			int32_t character = (int32_t)input->characters[input->next++];

			if (character != BYTE_ORDER_MARK) {
				return character;
			}
		} else if (input->fd < 0) {
			return INPUT_END;
		} else if (!input->wait || input->wait(input->wait_data)) {
			fill(input, -1);
		}
	}
}

int32_t input_peek(struct input *input)
{
	int32_t character = input_next(input);

	input->next -= character >= 0;
	return character;
}

static bool ends_line(const struct input *input, const char *line, int32_t character)
{
	if (character == '\r') {
		return !input->takes_return || !input->takes_return(line);
	}
	return character < 0 || character == '\n';
}

int input_read_line(struct input *input, char *line, size_t size)
{
	int32_t character = input_next(input);
	char *end = line;

	if (character == '\n' && input->after_return) {
		character = input_next(input);
	}
	for (*end = '\0'; !ends_line(input, line, character); character = input_next(input)) {
		char bytes[UTF8_SIZE(1)];
		size_t length = utf8_put(bytes, character) - bytes;

		if (character == 0 || length >= (size_t)(line + size - end)) {
			return character ? -E2BIG : -EILSEQ;
		}
		end = stpcpy(end, bytes);
	}
	input->after_return = character == '\r';
	return input->error ? -input->error : character >= 0 || end > line;
}

const char *input_strerror(int result)
{
	if (result == -EILSEQ) {
		return "it holds a NUL byte; UTF-16 needs its byte-order mark";
	}
	return result == -E2BIG ? "it is too long" : strerror(-result);
}
