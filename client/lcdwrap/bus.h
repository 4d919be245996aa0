/* SPDX-License-Identifier: MIT */
/* lcdwrap's end of the socket on which a program's messages come. */
#pragma once

#include "chip.h"

struct bus {
	int fd;
	uint64_t secret;
	char *variable; /* the value of CHIP_VARIABLE that leads here */
};

/* `device` is "" for every adapter. A failure ends the program. */
void bus_init(struct bus *bus, unsigned address, const char *device);
void bus_finish(struct bus *bus);

/* Gives the chip one message, if one is waiting, and answers it. */
void bus_serve(const struct bus *bus, struct chip *chip, uint64_t now_ns);
