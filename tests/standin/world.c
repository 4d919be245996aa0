/* SPDX-License-Identifier: MIT */
#include "world.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

static void world_init(struct world *world, const char *folder)
{
	pthread_mutexattr_t attributes;

	pthread_mutexattr_init(&attributes);
	pthread_mutexattr_setpshared(&attributes, PTHREAD_PROCESS_SHARED);
	pthread_mutexattr_setrobust(&attributes, PTHREAD_MUTEX_ROBUST);
	pthread_mutex_init(&world->mutex, &attributes);
	pthread_mutexattr_destroy(&attributes);
	snprintf(world->folder, sizeof(world->folder), "%s", folder);
}

struct world *world_map(const char *folder, bool create)
{
	struct world *world = MAP_FAILED;
	char path[sizeof(world->folder) + sizeof("/world")];
	int fd;

	if (strlen(folder) >= sizeof(world->folder)) {
		errno = ENAMETOOLONG;
		return NULL;
	}
	snprintf(path, sizeof(path), "%s/world", folder);
	fd = open(path, O_RDWR | O_CLOEXEC | (create ? O_CREAT | O_TRUNC : 0), 0666);
	if (fd < 0) {
		return NULL;
	}
	if (!create || ftruncate(fd, sizeof(*world)) == 0) {
		world = mmap(NULL, sizeof(*world), PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	}
	close(fd);
	if (world == MAP_FAILED) {
		return NULL;
	}
	if (create) {
		world_init(world, folder);
	}
	return world;
}

void world_lock(struct world *world)
{
	if (pthread_mutex_lock(&world->mutex) == EOWNERDEAD) {
		pthread_mutex_consistent(&world->mutex);
	}
}

void world_unlock(struct world *world)
{
	pthread_mutex_unlock(&world->mutex);
}

static bool is_empty(const struct sim_view *glass)
{
	for (size_t x = 0; x < ARRAY_SIZE(glass->dots); x++) {
		if (glass->dots[x]) {
			return false;
		}
	}
	for (size_t i = 0; i < ARRAY_SIZE(glass->texts); i++) {
		for (size_t cell = 0; cell < SIM_HD44780_CELLS && glass->texts[i].on; cell++) {
			if (glass->texts[i].codes[cell] != ' ') {
				return false;
			}
		}
	}
	return glass->pixel_changes == 0;
}

void module_look(struct module *module, uint64_t now_ns)
{
	struct history *history = &module->history;
	struct sim_view glass;

	module->seen_changes = module->board.changes;
	sim_board_view(&module->board, &glass);
	if (memcmp(&glass, &module->glass, sizeof(glass)) == 0) {
		return;
	}
	history->glass_changes++;
	history->blanks += is_empty(&glass) && !is_empty(&module->glass);
	if (glass.backlight != module->glass.backlight) {
		history->lights[history->light_changes++ % WORLD_LIGHT_LOG] = glass.backlight;
	}
	module->glass = glass;
	module->changed_ns = now_ns;
}

static void after_event(struct module *module, uint64_t now_ns)
{
	const struct sim_board *board = &module->board;
	uint64_t edges = 2 * board->strobes + board->ports[0].lines.e + board->ports[1].lines.e;
	bool moved = edges != module->seen_edges;

	if (board->changes != module->seen_changes) {
		module_look(module, now_ns);
	}
	module->seen_edges = edges;
	if (!moved || module->trap_edges == 0 || --module->trap_edges > 0) {
		return;
	}
	if (module->trap == TRAP_KILL) {
		raise(SIGKILL);
	}
	module->board.contact = SIM_CONTACT_BROKEN;
	module_look(module, now_ns);
}

static void after_byte(struct sim_i2c_wire *wire, struct sim_board *board)
{
	after_event(container_of(board, struct module, board), sim_i2c_now_ns(wire));
}

static bool on_adapter(const struct module *module, unsigned adapter)
{
	return bus_is_i2c(module->board.wiring.bus) && module->device == adapter;
}

/* Whether any of the signals up to `last` is on one of these lines. */
static bool on_lines(const struct module *module, unsigned chip, uint64_t mask, enum signal last)
{
	const struct sim_wiring *wiring = &module->board.wiring;

	if (bus_is_expander(wiring->bus) || module->chip != chip) {
		return false;
	}
	for (unsigned signal = 0; signal <= last; signal++) {
		if (wiring->pins[signal].wired && (mask >> wiring->pins[signal].number & 1)) {
			return true;
		}
	}
	return false;
}

static bool send_message(struct world *world, unsigned adapter, struct sim_i2c_wire *wire,
			 const struct i2c_message *message)
{
	for (size_t i = 0; i < world->module_count; i++) {
		struct module *module = &world->modules[i];

		if (on_adapter(module, adapter) &&
		    sim_board_has_address(&module->board, message->address)) {
			bool acknowledged = sim_i2c_message(wire, &module->board, message);

			if (!acknowledged) {
				module_look(module, sim_i2c_now_ns(wire));
			}
			return acknowledged;
		}
	}
	return sim_i2c_message(wire, NULL, message);
}

int world_transfer(struct world *world, unsigned number, const struct i2c_message *messages,
		   size_t count, uint64_t now_ns)
{
	struct adapter *adapter = &world->adapters[number];
	struct traffic *traffic = &adapter->traffic;
	struct sim_i2c_wire wire = {
		.hz = adapter->hz,
		.start_ns = MAX(now_ns, adapter->free_ns),
		.after_byte = after_byte,
	};
	bool acknowledged = true;

	for (size_t i = 0; i < count && acknowledged; i++) {
		traffic->log[traffic->messages++ % WORLD_MESSAGE_LOG] = (struct logged_message){
			.transfer = traffic->transfers,
			.length = messages[i].length,
			.address = messages[i].address,
			.read = messages[i].read,
		};
		acknowledged = send_message(world, number, &wire, &messages[i]);
	}
	traffic->transfers++;
	traffic->clocks += wire.clocks;
	traffic->bytes += wire.bytes;
	adapter->free_ns = sim_i2c_now_ns(&wire);
	return acknowledged ? 0 : -(int)adapter->nack_errno;
}

uint64_t world_spi_write(struct world *world, unsigned number, const uint8_t *bytes, size_t length,
			 uint64_t now_ns)
{
	struct spidev *spidev = &world->spidevs[number];
	uint64_t end_ns = now_ns + 8 * NS_PER_S * length / spidev->hz;

	for (size_t i = 0; i < world->module_count; i++) {
		struct module *module = &world->modules[i];

		if (module->board.wiring.bus != BUS_OWN_SPI || module->device != number) {
			continue;
		}
		for (size_t sent = 0; sent < length; sent++) {
			sim_board_spi(&module->board, bytes[sent], spidev->hz, spidev->mode,
				      now_ns);
		}
		/* No eye could follow the single bytes. */
		after_event(module, end_ns);
	}
	spidev->writes++;
	spidev->bytes += length;
	return end_ns;
}

void world_set_pins(struct world *world, unsigned chip, struct sim_pins pins, uint64_t now_ns)
{
	world->chips[chip].pins = pins;
	for (size_t i = 0; i < world->module_count; i++) {
		struct module *module = &world->modules[i];

		if (on_lines(module, chip, UINT64_MAX, SIGNAL_LAST_BACKLIGHT)) {
			sim_board_set_pins(&module->board, pins, now_ns);
			after_event(module, now_ns);
		}
	}
}

/* Of a line with no module on it. */
static bool line_level(const struct chip *chip, unsigned offset)
{
	const struct line *line = &chip->lines[offset];

	if (chip->pins.driven >> offset & 1) {
		return chip->pins.levels >> offset & 1;
	}
	if (line->outside == OUTSIDE_OPEN) {
		return chip->pcf857x || line->flags & GPIO_V2_LINE_FLAG_BIAS_PULL_UP;
	}
	return line->outside == OUTSIDE_HIGH;
}

uint64_t world_get_pins(struct world *world, unsigned chip, uint64_t mask, uint64_t now_ns)
{
	uint64_t levels = 0;

	for (unsigned offset = 0; offset < SIM_MAX_PINS; offset++) {
		uint64_t bit = UINT64_C(1) << offset;
		bool level;

		if (!(mask & bit)) {
			continue;
		}
		level = line_level(&world->chips[chip], offset);
		for (size_t i = 0; i < world->module_count; i++) {
			struct module *module = &world->modules[i];

			if (on_lines(module, chip, bit, SIGNAL_D7)) {
				level = sim_board_get_pins(&module->board, now_ns) & bit;
			}
		}
		levels |= level ? bit : 0;
	}
	return levels;
}

void world_adopt_adapter(struct world *world, unsigned adapter)
{
	for (size_t i = 0; i < world->module_count; i++) {
		struct module *module = &world->modules[i];

		if (on_adapter(module, adapter)) {
			sim_board_abandon(&module->board);
		}
	}
}

void world_adopt_lines(struct world *world, unsigned chip, uint64_t mask)
{
	for (size_t i = 0; i < world->module_count; i++) {
		struct module *module = &world->modules[i];

		if (on_lines(module, chip, mask, SIGNAL_LAST_BACKLIGHT)) {
			sim_board_abandon(&module->board);
		}
	}
}

int world_open_queue(const struct world *world, unsigned chip, unsigned line, int flags)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/edges-%u-%u", world->folder, chip, line);
	mkfifo(path, 0666);
	return open(path, flags | O_CLOEXEC);
}

static void queue_edge(struct world *world, unsigned chip, unsigned offset, bool rising)
{
	struct line *line = &world->chips[chip].lines[offset];
	struct gpio_v2_line_event v2 = {
		.timestamp_ns = clock_monotonic_ns(),
		.id = rising ? GPIO_V2_LINE_EVENT_RISING_EDGE : GPIO_V2_LINE_EVENT_FALLING_EDGE,
		.offset = offset,
		.seqno = ++world->chips[chip].lines[line->queue].event_count,
	};
	struct gpioevent_data v1 = {
		.timestamp = v2.timestamp_ns,
		.id = rising ? GPIOEVENT_EVENT_RISING_EDGE : GPIOEVENT_EVENT_FALLING_EDGE,
	};
	/* This fails when the request has ended, and so nobody reads. */
	int fd = world_open_queue(world, chip, line->queue, O_WRONLY | O_NONBLOCK);

	if (fd < 0) {
		return;
	}
	v2.line_seqno = v2.seqno;
	if ((line->v1_events ? write(fd, &v1, sizeof(v1)) : write(fd, &v2, sizeof(v2))) < 0) {
		perror("stand-in: an edge is lost");
	}
	close(fd);
}

void world_set_outside(struct world *world, unsigned chip, unsigned offset, enum outside outside)
{
	struct line *line = &world->chips[chip].lines[offset];
	bool before = line_level(&world->chips[chip], offset);
	bool rising = before == !!(line->flags & GPIO_V2_LINE_FLAG_ACTIVE_LOW);
	uint64_t wanted = rising ? GPIO_V2_LINE_FLAG_EDGE_RISING : GPIO_V2_LINE_FLAG_EDGE_FALLING;

	line->outside = outside;
	if (line_level(&world->chips[chip], offset) != before && (line->flags & wanted)) {
		queue_edge(world, chip, offset, rising);
	}
}
