/* SPDX-License-Identifier: MIT */
/* gpiochip.h on libgpiod 2. */
#include <gpiod.h>

/* The linter reads every file, with whichever libgpiod is installed. */
#ifndef GPIOD_LINE_BULK_MAX_LINES

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bus/gpiochip.h"

struct gpiochip {
	struct gpiod_chip *chip;
	struct gpiod_line_request *request;
	struct gpiod_edge_event_buffer *edges;
	unsigned offsets[GPIOCHIP_MAX_LINES];
	size_t count;
};

struct line_mode {
	enum gpiod_line_direction direction;
	enum gpiod_line_edge edge;
	enum gpiod_line_bias bias;
};

static const struct line_mode input = { GPIOD_LINE_DIRECTION_INPUT, GPIOD_LINE_EDGE_NONE,
					GPIOD_LINE_BIAS_AS_IS };
static const struct line_mode output = { GPIOD_LINE_DIRECTION_OUTPUT, GPIOD_LINE_EDGE_NONE,
					 GPIOD_LINE_BIAS_AS_IS };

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
	struct gpiochip *opened = calloc(1, sizeof(*opened));
	struct gpiod_chip_info *found;

	if (!opened) {
		return -ENOMEM;
	}
	opened->chip = gpiod_chip_open(path);
	found = opened->chip ? gpiod_chip_get_info(opened->chip) : NULL;
	if (!found) {
		int status = -errno;

		gpiochip_close(opened);
		return status;
	}
	copy_name(info->label, gpiod_chip_info_get_label(found));
	info->line_count = gpiod_chip_info_get_num_lines(found);
	gpiod_chip_info_free(found);
	*chip = opened;
	return 0;
}

void gpiochip_close(struct gpiochip *chip)
{
	/* Each of these takes NULL. */
	gpiod_edge_event_buffer_free(chip->edges);
	gpiod_line_request_release(chip->request);
	gpiod_chip_close(chip->chip);
	free(chip);
}

int gpiochip_line_info(struct gpiochip *chip, unsigned offset, struct gpiochip_line_info *info)
{
	struct gpiod_line_info *line = gpiod_chip_get_line_info(chip->chip, offset);

	if (!line) {
		return -errno;
	}
	copy_name(info->name, gpiod_line_info_get_name(line));
	copy_name(info->consumer, gpiod_line_info_get_consumer(line));
	info->used = gpiod_line_info_is_used(line);
	gpiod_line_info_free(line);
	return 0;
}

static enum gpiod_line_value value_of(unsigned levels, size_t index)
{
	return levels & BIT(index) ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
}

static int request_lines(struct gpiochip *chip, struct gpiod_line_config *lines)
{
	struct gpiod_request_config *config = gpiod_request_config_new();
	int status;

	if (!config) {
		return -ENOMEM;
	}
	gpiod_request_config_set_consumer(config, GPIOCHIP_CONSUMER);
	chip->request = gpiod_chip_request_lines(chip->chip, config, lines);
	status = chip->request ? 0 : -errno;
	gpiod_request_config_free(config);
	return status;
}

/* Requests the lines in this mode, or changes them to it. */
static int configure(struct gpiochip *chip, const struct line_mode *mode, unsigned levels)
{
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *lines = gpiod_line_config_new();
	int status = settings && lines ? 0 : -ENOMEM;

	for (size_t i = 0; i < chip->count && status == 0; i++) {
		gpiod_line_settings_set_direction(settings, mode->direction);
		gpiod_line_settings_set_edge_detection(settings, mode->edge);
		gpiod_line_settings_set_bias(settings, mode->bias);
		gpiod_line_settings_set_output_value(settings, value_of(levels, i));
		status = status_of(
			gpiod_line_config_add_line_settings(lines, &chip->offsets[i], 1, settings));
	}
	if (status == 0 && chip->request) {
		status = status_of(gpiod_line_request_reconfigure_lines(chip->request, lines));
	} else if (status == 0) {
		status = request_lines(chip, lines);
	}
	gpiod_line_config_free(lines);
	gpiod_line_settings_free(settings);
	return status;
}

int gpiochip_request_outputs(struct gpiochip *chip, const unsigned *offsets, size_t count,
			     unsigned levels)
{
	memcpy(chip->offsets, offsets, count * sizeof(*offsets));
	chip->count = count;
	return configure(chip, &output, levels);
}

int gpiochip_set(struct gpiochip *chip, unsigned levels)
{
	enum gpiod_line_value values[GPIOCHIP_MAX_LINES];

	for (size_t i = 0; i < GPIOCHIP_MAX_LINES; i++) {
		values[i] = value_of(levels, i);
	}
	return status_of(gpiod_line_request_set_values(chip->request, values));
}

int gpiochip_get(struct gpiochip *chip, unsigned *levels)
{
	enum gpiod_line_value values[GPIOCHIP_MAX_LINES] = { 0 };
	int status = status_of(gpiod_line_request_get_values(chip->request, values));

	*levels = 0;
	for (size_t i = 0; i < chip->count; i++) {
		*levels |= values[i] == GPIOD_LINE_VALUE_ACTIVE ? BIT(i) : 0;
	}
	return status;
}

int gpiochip_make_input(struct gpiochip *chip)
{
	return configure(chip, &input, 0);
}

int gpiochip_make_output(struct gpiochip *chip, unsigned levels)
{
	return configure(chip, &output, levels);
}

int gpiochip_request_input(struct gpiochip *chip, unsigned offset, enum pin_bias bias, bool edges)
{
	static const enum gpiod_line_bias biases[] = {
		[BIAS_NONE] = GPIOD_LINE_BIAS_AS_IS,
		[BIAS_PULL_UP] = GPIOD_LINE_BIAS_PULL_UP,
		[BIAS_PULL_DOWN] = GPIOD_LINE_BIAS_PULL_DOWN,
	};
	const struct line_mode mode = { GPIOD_LINE_DIRECTION_INPUT,
					edges ? GPIOD_LINE_EDGE_BOTH : GPIOD_LINE_EDGE_NONE,
					biases[bias] };

	chip->offsets[0] = offset;
	chip->count = 1;
	if (!chip->edges) {
		chip->edges = gpiod_edge_event_buffer_new(1);
	}
	return chip->edges ? configure(chip, &mode, 0) : -ENOMEM;
}

int gpiochip_edge_fd(struct gpiochip *chip)
{
	return gpiod_line_request_get_fd(chip->request);
}

int gpiochip_read_edge(struct gpiochip *chip, struct gpiochip_edge *edge)
{
	if (gpiod_line_request_read_edge_events(chip->request, chip->edges, 1) < 0) {
		return -errno;
	}
	struct gpiod_edge_event *event = gpiod_edge_event_buffer_get_event(chip->edges, 0);

	edge->time_ns = gpiod_edge_event_get_timestamp_ns(event);
	edge->rising = gpiod_edge_event_get_event_type(event) == GPIOD_EDGE_EVENT_RISING_EDGE;
	return 0;
}

#endif
