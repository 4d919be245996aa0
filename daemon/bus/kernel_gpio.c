/* SPDX-License-Identifier: MIT */
/* Output lines of a GPIO chip. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "bus/gpio_lookup.h"
#include "bus/kernel.h"

struct kernel_lines {
	struct gpio_lines lines;
	struct gpiochip *chip;
};

static struct gpiochip *chip_of(struct gpio_lines *lines)
{
	return container_of(lines, struct kernel_lines, lines)->chip;
}

static int lines_set(struct gpio_lines *lines, unsigned levels)
{
	return gpiochip_set(chip_of(lines), levels);
}

static int lines_get(struct gpio_lines *lines, unsigned *levels)
{
	return gpiochip_get(chip_of(lines), levels);
}

static int lines_make_input(struct gpio_lines *lines)
{
	return gpiochip_make_input(chip_of(lines));
}

static int lines_make_output(struct gpio_lines *lines, unsigned levels)
{
	return gpiochip_make_output(chip_of(lines), levels);
}

static void lines_release(struct gpio_lines *lines)
{
	gpiochip_close(chip_of(lines));
	free(container_of(lines, struct kernel_lines, lines));
}

static const struct gpio_lines_ops lines_ops = {
	.set = lines_set,
	.get = lines_get,
	.make_input = lines_make_input,
	.make_output = lines_make_output,
	.release = lines_release,
};

int kernel_request_gpio(const struct devices *devices UNUSED, const char *chip,
			const struct pin *pins, size_t count, unsigned levels,
			struct gpio_lines **lines, struct error *error)
{
	unsigned offsets[GPIOCHIP_MAX_LINES];
	struct kernel_lines *kernel;
	struct gpiochip *opened;
	int status = gpio_lookup(chip, pins, count, &opened, offsets, error);

	if (status < 0) {
		return status;
	}
	kernel = malloc(sizeof(*kernel));
	status = kernel ? gpiochip_request_outputs(opened, offsets, count, levels) : -ENOMEM;
	if (status < 0) {
		free(kernel);
		gpiochip_close(opened);
		return error_set(error, status,
				 "cannot take line %u%s of %s: %s; gpioinfo shows what is in use",
				 offsets[0], count > 1 ? " and the lines with it" : "", chip,
				 strerror(-status));
	}
	*kernel = (struct kernel_lines){ .lines.ops = &lines_ops, .chip = opened };
	*lines = &kernel->lines;
	return 0;
}
