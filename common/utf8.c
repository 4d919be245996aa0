/* SPDX-License-Identifier: MIT */
#include "common/utf8.h"

uint32_t utf8_next(const char **text)
{
	static const uint32_t least[] = { 0, 0x80, 0x800, 0x10000 };
	const unsigned char *bytes = (const unsigned char *)(*text)++;
	int more = (bytes[0] >= 0xc0) + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
	uint32_t character = bytes[0] & (0x7f >> more);

	if (more == 0) {
		return bytes[0] < 0x80 ? bytes[0] : UTF8_REPLACEMENT;
	}
	for (int i = 1; i <= more; i++) {
		if ((bytes[i] & 0xc0) != 0x80) {
			return UTF8_REPLACEMENT;
		}
		character = character << 6 | (bytes[i] & 0x3f);
	}
	if (character < least[more] || !UTF8_IS_CHARACTER(character)) {
		return UTF8_REPLACEMENT;
	}
	*text += more;
	return character;
}

char *utf8_put(char *out, uint32_t character)
{
	static const unsigned char leads[] = { 0x00, 0xc0, 0xe0, 0xf0 };

	character = UTF8_IS_CHARACTER(character) ? character : UTF8_REPLACEMENT;
	int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);

	*out++ = (char)(leads[more] | character >> (6 * more));
	while (more-- > 0) {
		*out++ = (char)(0x80 | (character >> (6 * more) & 0x3f));
	}
	*out = '\0';
	return out;
}
