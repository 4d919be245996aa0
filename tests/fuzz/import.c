/* SPDX-License-Identifier: MIT */
/* Any LCDd.conf becomes either a printable error or a configuration. */
#include "import/import.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct error error;
	char *text;

	if (import_translate("LCDd.conf", data, size, &text, &error) < 0) {
		assert(strncmp(error.text, "LCDd.conf:", 10) == 0 &&
		       !strpbrk(error.text, "\n\033"));
	} else {
		assert(strstr(text, "[display lcd]\n") && strstr(text, "[lcdproc]\n"));
	}
	free(text);
	return 0;
}
