/* SPDX-License-Identifier: MIT */
/* The kept-widget file. */
#include "server/native/kept.h"

#include <string.h>

#include "rig.h"

#define NOW_MS 1000000

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	FILE *file = size ? fmemopen((void *)data, size, "r") : NULL;
	struct error error;
	struct rig rig;

	if (!file) {
		return 0;
	}
	rig_init(&rig);
	if (kept_read(&rig.compositor->registry, file, "boot", NOW_MS, &error) < 0) {
		require(strlen(error.text) > 0);
	}
	rig_compose(&rig, NOW_MS);
	rig_finish(&rig);
	fclose(file);
	return 0;
}
