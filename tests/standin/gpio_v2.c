/* SPDX-License-Identifier: MIT */
/* Version 2 of the GPIO character device, which libgpiod 2 speaks. */
#include <errno.h>
#include <string.h>

#include "file.h"

/* Where attributes overlap, the first one holds. Debouncing is accepted and not done. */
static int read_config(const struct gpio_v2_line_config *v2, struct lines_config *config)
{
	if (v2->num_attrs > GPIO_V2_LINE_NUM_ATTRS_MAX) {
		return -EINVAL;
	}
	*config = (struct lines_config){ 0 };
	for (unsigned line = 0; line < GPIO_V2_LINES_MAX; line++) {
		config->flags[line] = v2->flags;
	}
	for (unsigned i = v2->num_attrs; i-- > 0;) {
		const struct gpio_v2_line_attribute *attribute = &v2->attrs[i].attr;
		uint64_t mask = v2->attrs[i].mask;

		if (attribute->id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES) {
			config->values = (config->values & ~mask) | (attribute->values & mask);
		}
		for (unsigned line = 0; line < GPIO_V2_LINES_MAX; line++) {
			if (attribute->id == GPIO_V2_LINE_ATTR_ID_FLAGS && (mask >> line & 1)) {
				config->flags[line] = attribute->flags;
			}
		}
	}
	return 0;
}

static int set_config(const struct file *request, const struct gpio_v2_line_config *v2)
{
	struct lines_config config;
	int result = read_config(v2, &config);

	return result < 0 ? result : lines_configure(request, &config);
}

static int request_ioctl(struct file *file, unsigned long command, void *argument)
{
	switch (command) {
	case GPIO_V2_LINE_GET_VALUES_IOCTL:
		return lines_get(file, argument);
	case GPIO_V2_LINE_SET_VALUES_IOCTL:
		return lines_set(file, argument);
	case GPIO_V2_LINE_SET_CONFIG_IOCTL:
		return set_config(file, argument);
	default:
		return -EINVAL;
	}
}

static int request_lines(struct file request, struct gpio_v2_line_request *v2)
{
	struct lines_config config;

	if (v2->num_lines == 0 || v2->num_lines > GPIO_V2_LINES_MAX ||
	    read_config(&v2->config, &config) < 0) {
		return -EINVAL;
	}
	request.ioctl = request_ioctl;
	request.line_count = v2->num_lines;
	memcpy(request.offsets, v2->offsets, sizeof(request.offsets));
	v2->fd = lines_request(&request, v2->consumer, &config);
	return MIN(v2->fd, 0);
}

int gpio_v2_ioctl(struct file *file, unsigned long command, void *argument)
{
	switch (command) {
	case GPIO_V2_GET_LINEINFO_IOCTL:
		return lines_info(file, argument);
	case GPIO_V2_GET_LINE_IOCTL:
		return request_lines(*file, argument);
	default:
		return gpio_v1_ioctl(file, command, argument);
	}
}
