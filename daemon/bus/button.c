/* SPDX-License-Identifier: MIT */
#include "bus/button.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bus/gpio_lookup.h"
#include "common/clock.h"

/* An edge can be lost, so the levels are read this long after the last one. */
#define QUIET_MS 10
#define RETRY_MS 1000

struct input_line {
	struct gpiochip *chip;
	bool has_edge; /* read from the kernel, and not passed on yet */
	struct gpiochip_edge edge;
};

struct button {
	struct input_line lines[KEY_MAX_LINES];
	size_t count;
	bool polled;
	int poll_ms;
	int levels;   /* as last passed on */
	int read_fd;  /* closing it ends the thread */
	int write_fd; /* the thread's end of that pipe */
	pthread_t thread;
	bool started;
};

static void pass_on(struct button *button, int levels, uint64_t time_ns)
{
	struct button_reading reading = { time_ns, levels };

	if (levels != button->levels) {
		bool closed = write(button->write_fd, &reading, sizeof(reading)) < 0;

		button->levels = closed ? -ENODEV : levels;
	}
}

static int read_levels(struct button *button)
{
	int levels = 0;

	for (size_t i = 0; i < button->count; i++) {
		unsigned level;
		int status = gpiochip_get(button->lines[i].chip, &level);

		if (status < 0) {
			return status;
		}
		levels |= level << i;
	}
	return levels;
}

/* Takes an edge from each line that has none yet. Returns how many, or -ENODEV for the end. */
static int fetch_edges(struct button *button, int timeout_ms)
{
	struct pollfd fds[1 + KEY_MAX_LINES] = { { .fd = button->write_fd } };

	for (size_t i = 0; i < button->count; i++) {
		const struct input_line *line = &button->lines[i];

		fds[1 + i].fd =
			button->polled || line->has_edge ? -1 : gpiochip_edge_fd(line->chip);
		fds[1 + i].events = POLLIN;
	}
	int count = poll(fds, 1 + button->count, timeout_ms);

	for (size_t i = 0; i < button->count; i++) {
		struct input_line *line = &button->lines[i];

		if (fds[1 + i].revents && gpiochip_read_edge(line->chip, &line->edge) < 0) {
			return -ENODEV;
		}
		line->has_edge |= fds[1 + i].revents != 0;
	}
	return fds[0].revents ? -ENODEV : MAX(count, 0);
}

static struct input_line *find_earliest(struct button *button)
{
	struct input_line *earliest = NULL;

	for (struct input_line *line = button->lines; line < button->lines + button->count;
	     line++) {
		if (line->has_edge && (!earliest || line->edge.time_ns < earliest->edge.time_ns)) {
			earliest = line;
		}
	}
	return earliest;
}

static int apply_edge(const struct button *button, struct input_line *line)
{
	int bit = BIT(line - button->lines);

	line->has_edge = false;
	if (button->levels < 0) {
		return button->levels;
	}
	return line->edge.rising ? button->levels | bit : button->levels & ~bit;
}

/* Each line has its own queue, so nothing is passed on while an earlier edge may be waiting. */
static void *follow(void *data)
{
	struct button *button = data;
	int idle_ms = button->polled ? button->poll_ms : -1;
	int timeout_ms = idle_ms;
	int fetched = 0;

	while (fetched >= 0 && button->levels != -ENODEV) {
		struct input_line *line = find_earliest(button);

		fetched = fetch_edges(button, line ? 0 : timeout_ms);
		if (fetched == 0 && line) {
			pass_on(button, apply_edge(button, line), line->edge.time_ns);
			timeout_ms = QUIET_MS;
		} else if (fetched == 0) {
			int levels = read_levels(button);

			fetched = button->polled ? 0 : fetch_edges(button, 0);
			pass_on(button, fetched ? button->levels : levels, clock_monotonic_ns());
			timeout_ms = levels < 0 ? RETRY_MS : idle_ms;
		}
	}
	pass_on(button, -ENODEV, clock_monotonic_ns());
	return NULL;
}

static int request_line(struct button *button, const struct key_config *key, struct error *error)
{
	struct gpiochip *chip;
	unsigned offset;
	int status = gpio_lookup(key->device, &key->lines[button->count], 1, &chip, &offset, error);

	if (status < 0) {
		return status;
	}
	button->lines[button->count++].chip = chip;
	status = gpiochip_request_input(chip, offset, key->bias, !button->polled);
	/* What versions 1 and 2 of the character device say of a line with no interrupt. */
	if (status == -ENODEV || status == -ENXIO) {
		button->polled = true;
		status = gpiochip_request_input(chip, offset, key->bias, false);
	}
	if (status < 0) {
		return error_set(error, status, "cannot watch line %u of %s: %s", offset,
				 key->device, strerror(-status));
	}
	return 0;
}

static int start(struct button *button)
{
	int levels = read_levels(button);
	sigset_t all;
	sigset_t before;
	int fds[2];

	if (levels < 0 || pipe2(fds, O_CLOEXEC) < 0) {
		return levels < 0 ? levels : -errno;
	}
	button->read_fd = fds[0];
	button->write_fd = fds[1];
	fcntl(button->read_fd, F_SETFL, O_NONBLOCK);
	pass_on(button, levels, clock_monotonic_ns());

	/* Signals belong to the loop. */
	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &before);
	int status = -pthread_create(&button->thread, NULL, follow, button);

	pthread_sigmask(SIG_SETMASK, &before, NULL);
	button->started = status == 0;
	return status;
}

int button_open(const struct key_config *key, int poll_ms, struct button **button,
		struct error *error)
{
	struct button *opened = malloc(sizeof(*opened));
	int status = 0;

	if (!opened) {
		return error_no_memory(error);
	}
	*opened = (struct button){ .poll_ms = poll_ms, .levels = -1, .read_fd = -1 };
	for (size_t i = 0; status == 0 && i < KEY_MAX_LINES && key->lines[i].wired; i++) {
		status = request_line(opened, key, error);
	}
	if (status == 0 && (status = start(opened)) < 0) {
		error_format(error, "cannot read its line on %s: %s", key->device,
			     strerror(-status));
	}
	if (status < 0) {
		button_close(opened);
		return status;
	}
	*button = opened;
	return 0;
}

void button_close(struct button *button)
{
	if (!button) {
		return;
	}
	if (button->read_fd >= 0) {
		close(button->read_fd);
		if (button->started) {
			pthread_join(button->thread, NULL);
		}
		close(button->write_fd);
	}
	for (size_t i = 0; i < button->count; i++) {
		gpiochip_close(button->lines[i].chip);
	}
	free(button);
}

bool button_is_polled(const struct button *button)
{
	return button->polled;
}

int button_fd(const struct button *button)
{
	return button->read_fd;
}

bool button_read(struct button *button, struct button_reading *reading)
{
	return read(button->read_fd, reading, sizeof(*reading)) == sizeof(*reading);
}
