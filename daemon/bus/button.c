/* SPDX-License-Identifier: MIT */
#include "bus/button.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>

#include "bus/gpio_lookup.h"

/* A line that never stops ringing must not hold up the caller's loop. */
#define MAX_DISCARDS 16

struct button {
	struct gpiochip *chip;
};

int button_open(const char *chip, const struct pin *pin, enum pin_bias bias, struct button **button,
		struct error *error)
{
	struct button *opened;
	struct gpiochip *found;
	unsigned offset;
	int status = gpio_lookup(chip, pin, 1, &found, &offset, error);

	if (status < 0) {
		return status;
	}
	opened = malloc(sizeof(*opened));
	status = opened ? gpiochip_request_edges(found, offset, bias) : -ENOMEM;
	if (status < 0) {
		free(opened);
		gpiochip_close(found);
		return error_set(error, status, "cannot watch line %u of %s: %s", offset, chip,
				 strerror(-status));
	}
	opened->chip = found;
	*button = opened;
	return 0;
}

void button_close(struct button *button)
{
	if (button) {
		gpiochip_close(button->chip);
		free(button);
	}
}

int button_fd(const struct button *button)
{
	return gpiochip_edge_fd(button->chip);
}

int button_read(struct button *button)
{
	struct pollfd edges = { .fd = button_fd(button), .events = POLLIN };
	unsigned level = 0;
	int status = 0;

	for (int i = 0; i < MAX_DISCARDS && status == 0 && poll(&edges, 1, 0) > 0; i++) {
		status = gpiochip_discard_edges(button->chip);
	}
	if (status == 0) {
		status = gpiochip_get(button->chip, &level);
	}
	return status < 0 ? status : (int)level;
}
