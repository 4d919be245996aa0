/* SPDX-License-Identifier: MIT */
/* What lcdmux needs of libgpiod, whose versions 1 and 2 share no API and get a file each. */
#pragma once

#include "bus/devices.h"
#include "config/config.h"

#define GPIOCHIP_CONSUMER "lcdmux"
#define GPIOCHIP_NAME_SIZE 32
#define GPIOCHIP_MAX_LINES 8

/* A chip, and at most one request for some of its lines. */
struct gpiochip;

struct gpiochip_info {
	char label[GPIOCHIP_NAME_SIZE];
	unsigned line_count;
};

struct gpiochip_line_info {
	char name[GPIOCHIP_NAME_SIZE];
	char consumer[GPIOCHIP_NAME_SIZE];
	bool used;
};

struct gpiochip_edge {
	uint64_t time_ns;
	bool rising;
};

int gpiochip_open(const char *path, struct gpiochip **chip, struct gpiochip_info *info);
void gpiochip_close(struct gpiochip *chip);
int gpiochip_line_info(struct gpiochip *chip, unsigned offset, struct gpiochip_line_info *info);

/* Bit n of `levels` is the line at the nth offset. */
int gpiochip_request_outputs(struct gpiochip *chip, const unsigned *offsets, size_t count,
			     unsigned levels);
int gpiochip_set(struct gpiochip *chip, unsigned levels);
int gpiochip_get(struct gpiochip *chip, unsigned *levels);
int gpiochip_make_input(struct gpiochip *chip);
int gpiochip_make_output(struct gpiochip *chip, unsigned levels);

/* One input, which with `edges` reports both. After a failure it may be asked for anew. */
int gpiochip_request_input(struct gpiochip *chip, unsigned offset, enum pin_bias bias, bool edges);
int gpiochip_edge_fd(struct gpiochip *chip);

/* Blocks if there is none. */
int gpiochip_read_edge(struct gpiochip *chip, struct gpiochip_edge *edge);
