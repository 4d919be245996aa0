/* SPDX-License-Identifier: MIT */
/* Questions to the kernel over netlink. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A part of a message. `bytes` is NULL for one that is not there. */
struct span {
	const char *bytes;
	size_t size;
};

struct attribute {
	uint16_t type; /* 0 for none */
	struct span value;
};

struct question {
	int protocol;
	uint16_t type;
	bool is_dump;
	struct span header; /* the family's own, which the answers start with too */
	struct attribute attributes[2];
};

#define SPAN_OF(object) ((struct span){ (const char *)&(object), sizeof(object) })

typedef void (*netlink_handler)(const void *header, struct span attributes, void *data);

/* Hands each answer to `handler`. Returns 0 or a negative errno. */
int netlink_ask(const struct question *question, netlink_handler handler, void *data);

struct span netlink_find(struct span attributes, uint16_t type);

/* Copies an attribute to `value`, if it is there and of that size. */
bool netlink_get(struct span attributes, uint16_t type, void *value, size_t size);
