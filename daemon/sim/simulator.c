/* SPDX-License-Identifier: MIT */
#include "sim/simulator.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/sim/board.h"
#include "sim/framebuffer.h"

#define DEFAULT_HZ 400000
#define MAX_MESSAGES 42
#define MAX_MESSAGE_LENGTH 8192
#define TIMEOUT_NS NS_PER_S

/* On GPIO the board's pins are numbered as their signals, since the real ones may have names. */
struct simulator {
	struct devices devices;
	struct i2c_adapter adapter;
	struct sim_i2c_wire wire;
	struct spi_device spi;
	unsigned spi_hz;
	unsigned spi_mode;
	struct clock *clock;
	struct pin gpio_pins[SIGNAL_COUNT];
	uint64_t requested;
	int dimmed; /* the percentage of a backlight in sysfs, or -1 */
	struct raster raster;
	struct sim_framebuffer *framebuffer; /* in the board's place, or NULL */

	void (*observer)(void *data);
	void *observer_data;
	uint64_t observed_changes;

	struct sim_board board; /* last, since a TFT's RAM follows */
};

struct request {
	struct gpio_lines lines;
	struct simulator *simulator;
	size_t count;
	uint64_t pins[SIGNAL_COUNT]; /* the board's pin for each line, as a mask */
	uint64_t mask;
};

static uint64_t now_ns(const struct simulator *simulator)
{
	return simulator->clock->now_ns(simulator->clock);
}

static void notify(struct simulator *simulator, uint64_t at_ns)
{
	bool changed = simulator->board.changes != simulator->observed_changes;

	simulator->observed_changes = simulator->board.changes;
	if (changed && simulator->observer) {
		simulator->clock->wait_until(simulator->clock, at_ns);
		simulator->observer(simulator->observer_data);
	}
}

static void after_byte(struct sim_i2c_wire *wire, struct sim_board *board UNUSED)
{
	notify(container_of(wire, struct simulator, wire), sim_i2c_now_ns(wire));
}

static int adapter_transfer(struct i2c_adapter *adapter, const struct i2c_message *messages,
			    size_t count)
{
	struct simulator *simulator = container_of(adapter, struct simulator, adapter);
	struct sim_board *board = &simulator->board;
	bool acknowledged = true;

	for (size_t i = 0; i < count; i++) {
		/* A Raspberry Pi 5 cannot change address within a transfer. */
		if (i == MAX_MESSAGES || messages[i].length > MAX_MESSAGE_LENGTH ||
		    messages[i].address != messages[0].address) {
			return -EINVAL;
		}
	}
	simulator->wire.start_ns = now_ns(simulator);
	simulator->wire.clocks = 0;
	for (size_t i = 0; i < count && acknowledged; i++) {
		bool present = sim_board_has_address(board, messages[i].address);

		acknowledged =
			sim_i2c_message(&simulator->wire, present ? board : NULL, &messages[i]);
	}
	simulator->clock->wait_until(simulator->clock, sim_i2c_now_ns(&simulator->wire));
	if (sim_i2c_now_ns(&simulator->wire) - simulator->wire.start_ns > TIMEOUT_NS) {
		return -ETIMEDOUT;
	}
	return acknowledged ? 0 : -ENXIO;
}

static void adapter_close(struct i2c_adapter *adapter)
{
	sim_board_abandon(&container_of(adapter, struct simulator, adapter)->board);
}

static const struct i2c_adapter_ops adapter_ops = {
	.transfer = adapter_transfer,
	.close = adapter_close,
};

static int open_i2c(const struct devices *devices, const char *path UNUSED,
		    struct i2c_adapter **adapter, struct error *error UNUSED)
{
	struct simulator *simulator = container_of(devices, struct simulator, devices);

	simulator->adapter = (struct i2c_adapter){
		.ops = &adapter_ops,
		.hz = simulator->wire.hz,
		.max_length = MAX_MESSAGE_LENGTH,
	};
	*adapter = &simulator->adapter;
	return 0;
}

static int spi_write(struct spi_device *device, const uint8_t *bytes, size_t count)
{
	struct simulator *simulator = container_of(device, struct simulator, spi);
	/* A TFT has too many pixels to look at after each byte. */
	bool each_byte = sim_board_model(&simulator->board)->ram_size == 0;
	uint64_t at_ns = now_ns(simulator);

	for (size_t i = 0; i < count; i++) {
		at_ns += 8 * NS_PER_S / simulator->spi_hz;
		sim_board_spi(&simulator->board, bytes[i], simulator->spi_hz, simulator->spi_mode,
			      at_ns);
		if (each_byte || i == count - 1) {
			notify(simulator, at_ns);
		}
	}
	simulator->clock->wait_until(simulator->clock, at_ns);
	return 0;
}

static void spi_close(struct spi_device *device UNUSED)
{
}

static const struct spi_device_ops spi_ops = { .write = spi_write, .close = spi_close };

static int open_spi(const struct devices *devices, const char *path UNUSED, unsigned hz,
		    unsigned mode, struct spi_device **device, struct error *error UNUSED)
{
	struct simulator *simulator = container_of(devices, struct simulator, devices);

	simulator->spi.ops = &spi_ops;
	simulator->spi_hz = hz;
	simulator->spi_mode = mode;
	*device = &simulator->spi;
	return 0;
}

static void set_pins(struct simulator *simulator, struct sim_pins pins)
{
	uint64_t at_ns = now_ns(simulator);

	sim_board_set_pins(&simulator->board, pins, at_ns);
	notify(simulator, at_ns);
}

static int lines_make_output(struct gpio_lines *lines, unsigned levels)
{
	struct request *request = container_of(lines, struct request, lines);
	struct sim_pins pins = request->simulator->board.pins;

	pins.levels &= ~request->mask;
	for (size_t i = 0; i < request->count; i++) {
		pins.levels |= levels & BIT(i) ? request->pins[i] : 0;
	}
	pins.driven |= request->mask;
	pins.pulled &= ~request->mask;
	set_pins(request->simulator, pins);
	return 0;
}

static int lines_set(struct gpio_lines *lines, unsigned levels)
{
	struct request *request = container_of(lines, struct request, lines);

	/* As the kernel answers for inputs. */
	if (request->mask & ~request->simulator->board.pins.driven) {
		return -EPERM;
	}
	return lines_make_output(lines, levels);
}

static int lines_make_input(struct gpio_lines *lines)
{
	struct request *request = container_of(lines, struct request, lines);
	struct sim_pins pins = request->simulator->board.pins;

	pins.driven &= ~request->mask;
	set_pins(request->simulator, pins);
	return 0;
}

static int lines_get(struct gpio_lines *lines, unsigned *levels)
{
	struct request *request = container_of(lines, struct request, lines);
	struct simulator *simulator = request->simulator;
	uint64_t pins = sim_board_get_pins(&simulator->board, now_ns(simulator));

	*levels = 0;
	for (size_t i = 0; i < request->count; i++) {
		*levels |= pins & request->pins[i] ? BIT(i) : 0;
	}
	return 0;
}

/* The lines stay as they are, as on a Raspberry Pi. */
static void lines_release(struct gpio_lines *lines)
{
	struct request *request = container_of(lines, struct request, lines);

	request->simulator->requested &= ~request->mask;
	sim_board_abandon(&request->simulator->board);
	free(request);
}

static const struct gpio_lines_ops lines_ops = {
	.set = lines_set,
	.get = lines_get,
	.make_input = lines_make_input,
	.make_output = lines_make_output,
	.release = lines_release,
};

/* The board's pin as a mask, or 0 for a line that leads nowhere. */
static uint64_t find_pin(const struct simulator *simulator, const struct pin *pin)
{
	for (int signal = 0; signal < SIGNAL_COUNT; signal++) {
		const struct pin *wired = &simulator->gpio_pins[signal];

		if (wired->wired && strcmp(wired->name, pin->name) == 0 &&
		    (pin->name[0] || wired->number == pin->number)) {
			return BIT(signal);
		}
	}
	return 0;
}

static int request_gpio(const struct devices *devices, const char *chip UNUSED,
			const struct pin *pins, size_t count, unsigned levels,
			struct gpio_lines **lines, struct error *error)
{
	struct simulator *simulator = container_of(devices, struct simulator, devices);
	struct request wanted = { .lines.ops = &lines_ops, .simulator = simulator, .count = count };
	struct request *request;

	if (bus_is_expander(simulator->board.wiring.bus) || count > SIGNAL_COUNT) {
		return error_set(error, -EINVAL, "the simulated module has no such GPIO lines");
	}
	for (size_t i = 0; i < count; i++) {
		wanted.pins[i] = find_pin(simulator, &pins[i]);
		wanted.mask |= wanted.pins[i];
	}
	if (wanted.mask & simulator->requested) {
		return error_set(error, -EBUSY, "a simulated GPIO line is requested twice");
	}
	request = malloc(sizeof(*request));
	if (!request) {
		return error_set(error, -ENOMEM, "out of memory");
	}
	*request = wanted;
	simulator->requested |= request->mask;
	*lines = &request->lines;
	return lines_make_output(*lines, levels);
}

static int open_framebuffer(const struct devices *devices, const char *path UNUSED,
			    struct framebuffer **framebuffer, struct error *error)
{
	return sim_framebuffer_open(container_of(devices, struct simulator, devices)->framebuffer,
				    framebuffer, error);
}

static int dim(const struct devices *devices, const char *folder UNUSED, unsigned percent,
	       struct error *error UNUSED)
{
	container_of(devices, struct simulator, devices)->dimmed = (int)percent;
	return 0;
}

static struct sim_wiring wiring_of(const struct module_config *config)
{
	struct sim_wiring wiring = {
		.model = sim_model_number(config->model->controller->sim_model->name),
		.bus = config->bus,
		.address = config->address,
		.control_address = config->control_address,
		.buttons = config->buttons,
		.cols = config->geometry.cols,
		.rows = config->geometry.rows,
		.split = config->split,
		.panel = config->panel,
		.rom = config->rom,
		.melt_times = config->model->rom == ROM_MELT,
	};

	memcpy(wiring.pins, config->pins, sizeof(wiring.pins));
	for (int signal = 0; signal < SIGNAL_COUNT && !bus_is_expander(config->bus); signal++) {
		wiring.pins[signal].number = signal;
	}
	return wiring;
}

struct simulator *simulator_new(const struct module_config *config, struct clock *clock)
{
	const struct sim_model *model = config->model->controller->sim_model;
	struct simulator *simulator = calloc(1, sizeof(*simulator) + (model ? model->ram_size : 0));

	if (!simulator) {
		return NULL;
	}
	simulator->devices = (struct devices){ .open_i2c = open_i2c,
					       .open_spi = open_spi,
					       .request_gpio = request_gpio,
					       .open_framebuffer = open_framebuffer,
					       .dim = dim };
	simulator->dimmed = -1;
	simulator->wire.hz = config->i2c_hz ? config->i2c_hz : DEFAULT_HZ;
	simulator->wire.after_byte = after_byte;
	simulator->clock = clock;
	memcpy(simulator->gpio_pins, config->pins, sizeof(simulator->gpio_pins));
	simulator->raster = config->raster;
	if (!model) {
		simulator->framebuffer = sim_framebuffer_new(&config->raster);
		if (!simulator->framebuffer) {
			free(simulator);
			return NULL;
		}
		return simulator;
	}
	struct sim_wiring wiring = wiring_of(config);

	sim_board_init(&simulator->board, &wiring, now_ns(simulator));
	simulator->observed_changes = simulator->board.changes;
	return simulator;
}

void simulator_free(struct simulator *simulator)
{
	free(simulator->framebuffer);
	free(simulator);
}

const struct devices *simulator_devices(struct simulator *simulator)
{
	return &simulator->devices;
}

struct sim_board *simulator_board(struct simulator *simulator)
{
	return &simulator->board;
}

static uint32_t tft_color(const void *board, unsigned x, unsigned y)
{
	return sim_tft_color(board, x, y);
}

void simulator_glass(const struct simulator *simulator, struct frame *glass)
{
	if (simulator->framebuffer) {
		sim_framebuffer_glass(simulator->framebuffer, glass);
	} else {
		sim_board_frame(&simulator->board, glass);
		if (glass->colors && glass->power) {
			raster_read(&simulator->raster, glass, tft_color, &simulator->board);
		}
	}
	if (simulator->dimmed >= 0) {
		glass->backlight = simulator->dimmed;
	}
}

uint64_t simulator_breaches(const struct simulator *simulator)
{
	return simulator->board.breaches.total;
}

const char *simulator_last_breach(const struct simulator *simulator)
{
	const struct sim_breaches *breaches = &simulator->board.breaches;

	return breaches->total ? sim_rules[breaches->last].breach : "";
}

void simulator_inject(struct simulator *simulator, enum sim_fault fault, uint64_t seed)
{
	if (simulator->framebuffer) {
		sim_framebuffer_inject(simulator->framebuffer, fault, seed);
		return;
	}
	sim_board_inject(&simulator->board, fault, seed, now_ns(simulator));
	simulator->observed_changes = simulator->board.changes;
}

void simulator_observe(struct simulator *simulator, void (*observer)(void *data), void *data)
{
	simulator->observer = observer;
	simulator->observer_data = data;
}
