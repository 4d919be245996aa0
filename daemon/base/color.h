/* SPDX-License-Identifier: MIT */
/* Colours, as 0xRRGGBB, and how the configuration and the protocol write them. */
#pragma once

#include <stdint.h>

#include "base/error.h"

#define COLOR_BLACK 0x000000
#define COLOR_WHITE 0xffffff
#define COLOR_RED 0xff0000
#define COLOR_AMBER 0xffb000

/* As ink, the display's configured foreground; as ground, its background. */
#define COLOR_DEFAULT 0x1000000

struct color_pair {
	uint32_t ink;    /* of a dot that is lit */
	uint32_t ground; /* of one that is dark */
};

/* Takes a name, #ff8000 or 0xff8000. Or returns -EINVAL, and the error says how to write one. */
int color_parse(const char *text, uint32_t *color, struct error *error);

/* The sum of the differences in red, green and blue. */
unsigned color_distance(uint32_t a, uint32_t b);

/* Puts the colours of `defaults` in place of COLOR_DEFAULT. */
static inline struct color_pair color_resolve(struct color_pair pair, struct color_pair defaults)
{
	return (struct color_pair){ pair.ink == COLOR_DEFAULT ? defaults.ink : pair.ink,
				    pair.ground == COLOR_DEFAULT ? defaults.ground : pair.ground };
}
