/* SPDX-License-Identifier: MIT */
/* Who holds a GPIO line, and its direction and level. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "file.h"

#define EDGES (GPIO_V2_LINE_FLAG_EDGE_RISING | GPIO_V2_LINE_FLAG_EDGE_FALLING)
#define DIRECTIONS (GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_OUTPUT)
#define DRIVES (GPIO_V2_LINE_FLAG_OPEN_DRAIN | GPIO_V2_LINE_FLAG_OPEN_SOURCE)
#define BIASES                                                                                     \
	(GPIO_V2_LINE_FLAG_BIAS_PULL_UP | GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN |                       \
	 GPIO_V2_LINE_FLAG_BIAS_DISABLED)

static struct chip *chip_of(const struct file *file)
{
	return &file->world->chips[file->device];
}

static uint64_t line_bit(const struct file *request, unsigned index)
{
	return UINT64_C(1) << request->offsets[index];
}

static int open_locks(const struct file *file)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/locks-%u", file->world->folder, file->device);
	return open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
}

static struct flock line_lock(unsigned offset)
{
	return (struct flock){ .l_type = F_WRLCK, .l_start = offset, .l_len = 1 };
}

static bool is_requested(const struct file *chip, unsigned offset)
{
	struct flock lock = line_lock(offset);
	int fd = open_locks(chip);

	if (fd < 0) {
		return false;
	}
	fcntl(fd, F_OFD_GETLK, &lock);
	close(fd);
	return lock.l_type != F_UNLCK;
}

int lines_info(const struct file *chip, struct gpio_v2_line_info *info)
{
	unsigned offset = info->offset;
	const struct line *line;

	if (offset >= chip_of(chip)->line_count) {
		return -EINVAL;
	}
	line = &chip_of(chip)->lines[offset];
	*info = (struct gpio_v2_line_info){ .offset = offset };
	world_lock(chip->world);
	memcpy(info->name, line->name, sizeof(info->name));
	info->flags = chip_of(chip)->pins.driven >> offset & 1 ? GPIO_V2_LINE_FLAG_OUTPUT
							       : GPIO_V2_LINE_FLAG_INPUT;
	if (line->owner[0]) {
		memcpy(info->consumer, line->owner, sizeof(info->consumer));
		info->flags |= GPIO_V2_LINE_FLAG_USED;
	} else if (is_requested(chip, offset)) {
		memcpy(info->consumer, line->consumer, sizeof(info->consumer));
		info->flags |= GPIO_V2_LINE_FLAG_USED | line->flags;
	}
	world_unlock(chip->world);
	return 0;
}

/* As the kernel's gpio_v2_line_flags_validate(). */
static bool is_valid(uint64_t flags)
{
	return (flags & DIRECTIONS) != DIRECTIONS && (flags & DRIVES) != DRIVES &&
	       (!(flags & EDGES) || (flags & GPIO_V2_LINE_FLAG_INPUT)) &&
	       (!(flags & DRIVES) || (flags & GPIO_V2_LINE_FLAG_OUTPUT)) &&
	       (!(flags & BIASES) || (flags & DIRECTIONS)) &&
	       __builtin_popcountll(flags & BIASES) <= 1;
}

static void put_value(const struct file *request, unsigned index, uint64_t values,
		      struct sim_pins *pins)
{
	uint64_t flags = chip_of(request)->lines[request->offsets[index]].flags;
	bool high = (values >> index & 1) != !!(flags & GPIO_V2_LINE_FLAG_ACTIVE_LOW);
	bool floats = flags & (high ? GPIO_V2_LINE_FLAG_OPEN_DRAIN : GPIO_V2_LINE_FLAG_OPEN_SOURCE);
	uint64_t bit = line_bit(request, index);

	pins->levels = high ? pins->levels | bit : pins->levels & ~bit;
	pins->driven = floats ? pins->driven & ~bit : pins->driven | bit;
}

int lines_configure(const struct file *request, const struct lines_config *config)
{
	struct chip *chip = chip_of(request);
	struct sim_pins pins;

	for (unsigned i = 0; i < request->line_count; i++) {
		if (!is_valid(config->flags[i])) {
			return -EINVAL;
		}
		/* gpiod_to_irq() fails in lineevent_create() and in edge_detector_setup(). */
		if (chip->pcf857x && config->flags[i] & EDGES) {
			return config->v1_events ? -ENODEV : -ENXIO;
		}
	}
	world_lock(request->world);
	pins = chip->pins;
	for (unsigned i = 0; i < request->line_count; i++) {
		struct line *line = &chip->lines[request->offsets[i]];
		uint64_t flags = config->flags[i];

		line->flags = flags & DIRECTIONS ? flags : flags | (line->flags & DIRECTIONS);
		line->v1_events = config->v1_events;
		if (flags & GPIO_V2_LINE_FLAG_OUTPUT) {
			put_value(request, i, config->values, &pins);
		} else if (flags & GPIO_V2_LINE_FLAG_INPUT) {
			pins.driven &= ~line_bit(request, i);
		}
	}
	world_set_pins(request->world, request->device, pins, clock_monotonic_ns());
	world_unlock(request->world);
	return 0;
}

static int take_lines(const struct file *request, const char *consumer)
{
	struct chip *chip = chip_of(request);
	uint64_t mask = 0;

	for (unsigned i = 0; i < request->line_count; i++) {
		struct flock lock = line_lock(request->offsets[i]);

		if (request->offsets[i] >= chip->line_count) {
			return -EINVAL;
		}
		if (chip->lines[request->offsets[i]].owner[0] || (mask & line_bit(request, i)) ||
		    fcntl(request->lock_fd, F_OFD_SETLK, &lock) < 0) {
			return -EBUSY;
		}
		mask |= line_bit(request, i);
	}
	for (unsigned i = 0; i < request->line_count; i++) {
		struct line *line = &chip->lines[request->offsets[i]];

		snprintf(line->consumer, sizeof(line->consumer), "%.*s", GPIO_MAX_NAME_SIZE - 1,
			 consumer[0] ? consumer : "?");
		line->queue = request->offsets[0];
		line->event_count = 0;
	}
	world_adopt_lines(request->world, request->device, mask);
	return 0;
}

int lines_request(struct file *request, const char *consumer, const struct lines_config *config)
{
	int result;
	int fd;

	request->lock_fd = open_locks(request);
	if (request->lock_fd < 0) {
		return -errno;
	}
	world_lock(request->world);
	result = take_lines(request, consumer);
	world_unlock(request->world);
	if (result < 0) {
		goto close_locks;
	}
	fd = world_open_queue(request->world, request->device, request->offsets[0], O_RDWR);
	if (fd < 0) {
		result = -errno;
		goto close_locks;
	}
	result = lines_configure(request, config);
	if (result == 0) {
		return file_add(fd, request);
	}
	close(fd);
close_locks:
	close(request->lock_fd);
	return result;
}

int lines_set(const struct file *request, const struct gpio_v2_line_values *values)
{
	struct chip *chip = chip_of(request);
	struct sim_pins pins;
	int result = -EINVAL;

	world_lock(request->world);
	pins = chip->pins;
	for (unsigned i = 0; i < request->line_count && result != -EPERM; i++) {
		if (values->mask >> i & 1) {
			bool output =
				chip->lines[request->offsets[i]].flags & GPIO_V2_LINE_FLAG_OUTPUT;

			put_value(request, i, values->bits, &pins);
			result = output ? 0 : -EPERM;
		}
	}
	if (result == 0) {
		world_set_pins(request->world, request->device, pins, clock_monotonic_ns());
	}
	world_unlock(request->world);
	return result;
}

/* Returns with the lock, once the chip's bus has answered or failed. */
static int reach_chip(const struct file *request)
{
	struct chip *chip = chip_of(request);

	world_lock(request->world);
	chip->reads++;
	while (chip->jammed) {
		chip->stuck++;
		world_unlock(request->world);
		usleep(1000);
		world_lock(request->world);
		chip->stuck--;
	}
	return -(int)chip->read_errno;
}

int lines_get(const struct file *request, struct gpio_v2_line_values *values)
{
	uint64_t mask = 0;
	uint64_t levels;

	for (unsigned i = 0; i < request->line_count; i++) {
		mask |= values->mask >> i & 1 ? line_bit(request, i) : 0;
	}
	if (!mask) {
		return -EINVAL;
	}
	values->bits = 0;
	int result = reach_chip(request);

	levels = world_get_pins(request->world, request->device, mask, clock_monotonic_ns());
	for (unsigned i = 0; i < request->line_count; i++) {
		uint64_t flags = chip_of(request)->lines[request->offsets[i]].flags;
		bool high = levels & line_bit(request, i);

		values->bits |= (uint64_t)(high != !!(flags & GPIO_V2_LINE_FLAG_ACTIVE_LOW)) << i;
	}
	world_unlock(request->world);
	values->bits &= values->mask;
	return result;
}
