/* SPDX-License-Identifier: MIT */
/* The newest of the values that one thread has read, and another has yet to send. */
#pragma once

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

#define BACKLOG_MAX 256

struct backlog {
	pthread_mutex_t lock;
	pthread_cond_t changed;
	char *values[BACKLOG_MAX]; /* a ring, oldest first */
	size_t capacity;
	size_t first;
	size_t count;
	bool is_closed;
};

void backlog_init(struct backlog *backlog, size_t capacity);

/* Copies `value` in, and drops the oldest if there is no room. */
void backlog_add(struct backlog *backlog, const char *value);

/* No more will be added. */
void backlog_close(struct backlog *backlog);

/* Waits for a value. Returns false once it is closed, though values may be left. */
bool backlog_wait(struct backlog *backlog);

/* The oldest value, for the caller to free or put back; or NULL. */
char *backlog_take(struct backlog *backlog);

/* Makes it the oldest again, unless newer ones have filled its place. */
void backlog_put_back(struct backlog *backlog, char *value);
