/* SPDX-License-Identifier: MIT */
#include "import/translation.h"

#include <stdarg.h>
#include <string.h>

void translation_note(struct translation *to, const char *format, ...)
{
	char text[400];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	make_printable(text);
	fprintf(to->out, "# %s\n", text);
}

void translation_put(struct translation *to, const char *key, const char *value)
{
	const char *quote = strpbrk(value, " ;#\"'") ? "\"" : "";

	fprintf(to->out, "%s = %s", key, quote);
	for (; *value; value++) {
		if (strchr("\n\\\"", *value)) {
			fputc('\\', to->out);
		}
		fputc(*value == '\n' ? 'n' : *value == '\r' ? ' ' : *value, to->out);
	}
	fprintf(to->out, "%s\n", quote);
}
