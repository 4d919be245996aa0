/* SPDX-License-Identifier: MIT */
/* The adapters, GPIO chips and modules, in a file that the program and the test both map. */
#pragma once

#include <linux/gpio.h>
#include <pthread.h>

#include "common/sim/board.h"

#define WORLD_ADAPTERS 16
#define WORLD_CHIPS 8
#define WORLD_SPIDEVS 4 /* /dev/spidev0.N */
#define WORLD_MODULES 16
#define WORLD_MESSAGE_LOG 4096
#define WORLD_LIGHT_LOG 256

struct logged_message {
	uint32_t transfer;
	uint16_t length;
	uint8_t address;
	bool read;
};

struct traffic {
	uint64_t clocks;
	uint64_t bytes;
	uint64_t transfers;
	uint64_t refused; /* transfers that the adapter cannot make */
	uint64_t cpu_ns; /* that the stand-in has spent on the transfers, in its callers' threads */
	uint64_t messages;
	struct logged_message log[WORLD_MESSAGE_LOG]; /* a ring */
};

/* The settings are the options of Adapter in tests/system/standin.py, which explains them. */
struct adapter {
	unsigned hz;
	unsigned functions;
	unsigned max_length;
	unsigned long_errno;
	unsigned sends_part;
	unsigned length_modulus;
	unsigned min_length;
	unsigned short_errno;
	unsigned pads_empty;
	unsigned padding;
	unsigned max_messages;
	unsigned owned;
	unsigned nack_errno;
	unsigned nack_below;
	unsigned fail_errno;
	unsigned fail_ms;
	unsigned open_errno;

	uint64_t free_ns; /* when the last transfer leaves the wire */
	struct traffic traffic;
};

struct spidev {
	unsigned hz;
	unsigned mode;
	unsigned bufsiz;     /* the longest message */
	unsigned fail_errno; /* for every write, or 0 */
	uint64_t writes;
	uint64_t bytes;
};

enum outside {
	OUTSIDE_OPEN,
	OUTSIDE_LOW,
	OUTSIDE_HIGH,
};

struct line {
	char name[GPIO_MAX_NAME_SIZE];
	char owner[GPIO_MAX_NAME_SIZE]; /* a kernel driver that holds it, or empty */
	enum outside outside;           /* what a button does to it */

	/* Of the latest request, which may have ended. */
	char consumer[GPIO_MAX_NAME_SIZE];
	uint64_t flags; /* GPIO_V2_LINE_FLAG_* */
	bool v1_events;
	unsigned queue; /* the request's first line, which names its queue of events */
	unsigned event_count;
};

struct chip {
	char label[GPIO_MAX_NAME_SIZE];
	unsigned line_count;
	unsigned open_errno;
	/* Chip in tests/system/standin.py explains these. */
	unsigned pcf857x;
	unsigned read_errno;
	unsigned jammed;
	unsigned stuck;
	uint64_t reads;
	struct sim_pins pins;
	struct line lines[SIM_MAX_PINS];
};

struct history {
	uint64_t glass_changes;
	uint64_t blanks; /* times that a picture gave way to an empty glass */
	uint64_t light_changes;
	uint8_t lights[WORLD_LIGHT_LOG]; /* a ring of percentages */
};

enum trap {
	TRAP_KILL,
	TRAP_UNPLUG,
};

struct module {
	unsigned device;     /* the number of its adapter, spidev or chip */
	unsigned chip;       /* that has its lines, if it has any */
	unsigned trap_edges; /* edges of E until the trap springs, or 0 */
	enum trap trap;
	struct sim_board board;
	struct sim_tft_ram tft_ram; /* right behind the board; only a TFT touches its pages */

	struct sim_view glass;
	uint64_t changed_ns;
	uint64_t seen_changes;
	uint64_t seen_edges;
	struct history history;
};

struct world {
	pthread_mutex_t mutex;
	char folder[256];
	struct adapter adapters[WORLD_ADAPTERS];
	struct spidev spidevs[WORLD_SPIDEVS];
	struct chip chips[WORLD_CHIPS];
	struct module modules[WORLD_MODULES];
	size_t module_count;
};

/* Maps FOLDER/world, which `create` makes anew. NULL with errno on failure. */
struct world *world_map(const char *folder, bool create);

/* Everything below needs the lock. A holder that is killed gives it up. */
void world_lock(struct world *world);
void world_unlock(struct world *world);

/* Notes what has become of the glass. */
void module_look(struct module *module, uint64_t now_ns);

/*
 * Puts a transfer on an adapter's wire at `now_ns`, or when the wire is free. It has taken effect
 * on return, but lasts until the adapter's `free_ns`. Returns 0 or a negative errno.
 */
int world_transfer(struct world *world, unsigned number, const struct i2c_message *messages,
		   size_t count, uint64_t now_ns);

/* Likewise on SPI. Returns when the last byte leaves the wire. */
uint64_t world_spi_write(struct world *world, unsigned number, const uint8_t *bytes, size_t length,
			 uint64_t now_ns);

/* One GPIO call has left a chip's pins like this. */
void world_set_pins(struct world *world, unsigned chip, struct sim_pins pins, uint64_t now_ns);

/* The electrical levels of the lines in `mask`. */
uint64_t world_get_pins(struct world *world, unsigned chip, uint64_t mask, uint64_t now_ns);

/* A new driver has come to an adapter, or to the lines in `mask`. */
void world_adopt_adapter(struct world *world, unsigned adapter);
void world_adopt_lines(struct world *world, unsigned chip, uint64_t mask);

/* Opens the FIFO through which edges reach the request that starts at `line`. */
int world_open_queue(const struct world *world, unsigned chip, unsigned line, int flags);

/* Presses or lets go of a button, and queues the edge for whoever asked for it. */
void world_set_outside(struct world *world, unsigned chip, unsigned offset, enum outside outside);
