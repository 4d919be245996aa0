/* SPDX-License-Identifier: MIT */
/* Version 1 of the GPIO character device, which libgpiod 1 speaks. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "file.h"

static const struct {
	uint32_t request;
	uint32_t info;
	uint64_t v2;
} flag_table[] = {
	{ 0, GPIOLINE_FLAG_KERNEL, GPIO_V2_LINE_FLAG_USED },
	{ GPIOHANDLE_REQUEST_INPUT, 0, GPIO_V2_LINE_FLAG_INPUT },
	{ GPIOHANDLE_REQUEST_OUTPUT, GPIOLINE_FLAG_IS_OUT, GPIO_V2_LINE_FLAG_OUTPUT },
	{ GPIOHANDLE_REQUEST_ACTIVE_LOW, GPIOLINE_FLAG_ACTIVE_LOW, GPIO_V2_LINE_FLAG_ACTIVE_LOW },
	{ GPIOHANDLE_REQUEST_OPEN_DRAIN, GPIOLINE_FLAG_OPEN_DRAIN, GPIO_V2_LINE_FLAG_OPEN_DRAIN },
	{ GPIOHANDLE_REQUEST_OPEN_SOURCE, GPIOLINE_FLAG_OPEN_SOURCE,
	  GPIO_V2_LINE_FLAG_OPEN_SOURCE },
	{ GPIOHANDLE_REQUEST_BIAS_PULL_UP, GPIOLINE_FLAG_BIAS_PULL_UP,
	  GPIO_V2_LINE_FLAG_BIAS_PULL_UP },
	{ GPIOHANDLE_REQUEST_BIAS_PULL_DOWN, GPIOLINE_FLAG_BIAS_PULL_DOWN,
	  GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN },
	{ GPIOHANDLE_REQUEST_BIAS_DISABLE, GPIOLINE_FLAG_BIAS_DISABLE,
	  GPIO_V2_LINE_FLAG_BIAS_DISABLED },
};

static uint64_t pack(const uint8_t *values)
{
	uint64_t bits = 0;

	for (unsigned i = 0; i < GPIOHANDLES_MAX; i++) {
		bits |= (uint64_t)(values[i] != 0) << i;
	}
	return bits;
}

static struct lines_config config_of(uint32_t flags, uint64_t values)
{
	struct lines_config config = { .values = values, .v1_events = true };

	for (size_t row = 0; row < ARRAY_SIZE(flag_table); row++) {
		for (unsigned i = 0; i < GPIOHANDLES_MAX && (flags & flag_table[row].request);
		     i++) {
			config.flags[i] |= flag_table[row].v2;
		}
	}
	return config;
}

static int get_values(const struct file *request, struct gpiohandle_data *data)
{
	struct gpio_v2_line_values values = { .mask = UINT64_MAX };
	int result = lines_get(request, &values);

	for (unsigned i = 0; i < GPIOHANDLES_MAX; i++) {
		data->values[i] = values.bits >> i & 1;
	}
	return result;
}

static int set_values(const struct file *request, const struct gpiohandle_data *data)
{
	struct gpio_v2_line_values values = { .mask = UINT64_MAX, .bits = pack(data->values) };

	return lines_set(request, &values);
}

static int set_config(const struct file *request, const struct gpiohandle_config *v1)
{
	struct lines_config config = config_of(v1->flags, pack(v1->default_values));

	return lines_configure(request, &config);
}

static int event_ioctl(struct file *file, unsigned long command, void *argument)
{
	return command == GPIOHANDLE_GET_LINE_VALUES_IOCTL ? get_values(file, argument) : -EINVAL;
}

static int handle_ioctl(struct file *file, unsigned long command, void *argument)
{
	switch (command) {
	case GPIOHANDLE_SET_LINE_VALUES_IOCTL:
		return set_values(file, argument);
	case GPIOHANDLE_SET_CONFIG_IOCTL:
		return set_config(file, argument);
	default:
		return event_ioctl(file, command, argument);
	}
}

static int request_handle(struct file request, struct gpiohandle_request *v1)
{
	struct lines_config config = config_of(v1->flags, pack(v1->default_values));

	if (v1->lines == 0 || v1->lines > GPIOHANDLES_MAX) {
		return -EINVAL;
	}
	request.ioctl = handle_ioctl;
	request.line_count = v1->lines;
	memcpy(request.offsets, v1->lineoffsets, sizeof(request.offsets));
	v1->fd = lines_request(&request, v1->consumer_label, &config);
	return MIN(v1->fd, 0);
}

static int request_events(struct file request, struct gpioevent_request *v1)
{
	struct lines_config config = config_of(v1->handleflags | GPIOHANDLE_REQUEST_INPUT, 0);

	if (v1->eventflags & GPIOEVENT_REQUEST_RISING_EDGE) {
		config.flags[0] |= GPIO_V2_LINE_FLAG_EDGE_RISING;
	}
	if (v1->eventflags & GPIOEVENT_REQUEST_FALLING_EDGE) {
		config.flags[0] |= GPIO_V2_LINE_FLAG_EDGE_FALLING;
	}
	request.ioctl = event_ioctl;
	request.line_count = 1;
	request.offsets[0] = v1->lineoffset;
	v1->fd = lines_request(&request, v1->consumer_label, &config);
	return MIN(v1->fd, 0);
}

static int get_line_info(const struct file *chip, struct gpioline_info *v1)
{
	struct gpio_v2_line_info info = { .offset = v1->line_offset };
	int result = lines_info(chip, &info);

	v1->flags = 0;
	for (size_t row = 0; row < ARRAY_SIZE(flag_table); row++) {
		v1->flags |= info.flags & flag_table[row].v2 ? flag_table[row].info : 0;
	}
	memcpy(v1->name, info.name, sizeof(v1->name));
	memcpy(v1->consumer, info.consumer, sizeof(v1->consumer));
	return result;
}

static int get_chip_info(const struct file *file, struct gpiochip_info *info)
{
	const struct chip *chip = &file->world->chips[file->device];

	snprintf(info->name, sizeof(info->name), "gpiochip%u", file->device);
	memcpy(info->label, chip->label, sizeof(info->label));
	info->lines = chip->line_count;
	return 0;
}

int gpio_v1_ioctl(struct file *file, unsigned long command, void *argument)
{
	switch (command) {
	case GPIO_GET_CHIPINFO_IOCTL:
		return get_chip_info(file, argument);
	case GPIO_GET_LINEINFO_IOCTL:
		return get_line_info(file, argument);
	case GPIO_GET_LINEHANDLE_IOCTL:
		return request_handle(*file, argument);
	case GPIO_GET_LINEEVENT_IOCTL:
		return request_events(*file, argument);
	default:
		return -EINVAL;
	}
}
