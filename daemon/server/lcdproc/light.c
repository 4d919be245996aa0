/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/light.h"

#include <string.h>

bool light_change(struct light *light, const char *word)
{
	bool on = strcmp(word, "on") == 0;

	if (on || strcmp(word, "off") == 0) {
		*light = (struct light){ .given = true, .on = on };
	} else if (strcmp(word, "toggle") == 0) {
		light->on ^= light->given && !light->blinks && !light->flashes;
	} else if (strcmp(word, "blink") == 0) {
		light->given = light->blinks = true;
	} else if (strcmp(word, "flash") == 0) {
		light->given = light->flashes = true;
	} else {
		return false;
	}
	return true;
}
