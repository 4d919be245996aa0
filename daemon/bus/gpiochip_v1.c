/* SPDX-License-Identifier: MIT */
/* gpiochip.h on libgpiod 1.6. */
#include <errno.h>
#include <gpiod.h>
#include <stdio.h>
#include <stdlib.h>

#include "bus/gpiochip.h"
#include "common/clock.h"

struct gpiochip {
	struct gpiod_chip *chip;
	struct gpiod_line_bulk lines;
};

static int status_of(int result)
{
	return result < 0 ? -errno : 0;
}

static void copy_name(char name[GPIOCHIP_NAME_SIZE], const char *text)
{
	snprintf(name, GPIOCHIP_NAME_SIZE, "%s", text ? text : "");
}

int gpiochip_open(const char *path, struct gpiochip **chip, struct gpiochip_info *info)
{
	struct gpiod_chip *opened = gpiod_chip_open(path);

	if (!opened) {
		return -errno;
	}
	*chip = calloc(1, sizeof(**chip));
	if (!*chip) {
		gpiod_chip_close(opened);
		return -ENOMEM;
	}
	(*chip)->chip = opened;
	copy_name(info->label, gpiod_chip_label(opened));
	info->line_count = gpiod_chip_num_lines(opened);
	return 0;
}

void gpiochip_close(struct gpiochip *chip)
{
	/* This releases the lines too. */
	gpiod_chip_close(chip->chip);
	free(chip);
}

int gpiochip_line_info(struct gpiochip *chip, unsigned offset, struct gpiochip_line_info *info)
{
	struct gpiod_line *line = gpiod_chip_get_line(chip->chip, offset);

	if (!line) {
		return -errno;
	}
	copy_name(info->name, gpiod_line_name(line));
	copy_name(info->consumer, gpiod_line_consumer(line));
	info->used = gpiod_line_is_used(line);
	return 0;
}

static int select_lines(struct gpiochip *chip, const unsigned *offsets, size_t count)
{
	gpiod_line_bulk_init(&chip->lines);
	for (size_t i = 0; i < count; i++) {
		struct gpiod_line *line = gpiod_chip_get_line(chip->chip, offsets[i]);

		if (!line) {
			return -errno;
		}
		gpiod_line_bulk_add(&chip->lines, line);
	}
	return 0;
}

static const int *unpack(unsigned levels, int values[GPIOCHIP_MAX_LINES])
{
	for (size_t i = 0; i < GPIOCHIP_MAX_LINES; i++) {
		values[i] = (levels & BIT(i)) != 0;
	}
	return values;
}

int gpiochip_request_outputs(struct gpiochip *chip, const unsigned *offsets, size_t count,
			     unsigned levels)
{
	int values[GPIOCHIP_MAX_LINES];
	int status = select_lines(chip, offsets, count);

	if (status < 0) {
		return status;
	}
	return status_of(gpiod_line_request_bulk_output(&chip->lines, GPIOCHIP_CONSUMER,
							unpack(levels, values)));
}

int gpiochip_set(struct gpiochip *chip, unsigned levels)
{
	int values[GPIOCHIP_MAX_LINES];

	return status_of(gpiod_line_set_value_bulk(&chip->lines, unpack(levels, values)));
}

int gpiochip_get(struct gpiochip *chip, unsigned *levels)
{
	int values[GPIOCHIP_MAX_LINES] = { 0 };
	int status = status_of(gpiod_line_get_value_bulk(&chip->lines, values));

	*levels = 0;
	for (size_t i = 0; i < GPIOCHIP_MAX_LINES; i++) {
		*levels |= values[i] ? BIT(i) : 0;
	}
	return status;
}

int gpiochip_make_input(struct gpiochip *chip)
{
	return status_of(gpiod_line_set_direction_input_bulk(&chip->lines));
}

int gpiochip_make_output(struct gpiochip *chip, unsigned levels)
{
	int values[GPIOCHIP_MAX_LINES];

	return status_of(
		gpiod_line_set_direction_output_bulk(&chip->lines, unpack(levels, values)));
}

int gpiochip_request_input(struct gpiochip *chip, unsigned offset, enum pin_bias bias, bool edges)
{
	static const int flags[] = {
		[BIAS_NONE] = 0,
		[BIAS_PULL_UP] = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP,
		[BIAS_PULL_DOWN] = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN,
	};
	const struct gpiod_line_request_config config = {
		.consumer = GPIOCHIP_CONSUMER,
		.request_type = edges ? GPIOD_LINE_REQUEST_EVENT_BOTH_EDGES
				      : GPIOD_LINE_REQUEST_DIRECTION_INPUT,
		.flags = flags[bias],
	};
	int status = select_lines(chip, &offset, 1);

	if (status < 0) {
		return status;
	}
	return status_of(gpiod_line_request_bulk(&chip->lines, &config, NULL));
}

int gpiochip_edge_fd(struct gpiochip *chip)
{
	return gpiod_line_event_get_fd(gpiod_line_bulk_get_line(&chip->lines, 0));
}

int gpiochip_read_edge(struct gpiochip *chip, struct gpiochip_edge *edge)
{
	struct gpiod_line_event event;

	if (gpiod_line_event_read_fd(gpiochip_edge_fd(chip), &event) < 0) {
		return -errno;
	}
	edge->time_ns = event.ts.tv_sec * NS_PER_S + event.ts.tv_nsec;
	edge->rising = event.event_type == GPIOD_LINE_EVENT_RISING_EDGE;
	return 0;
}
