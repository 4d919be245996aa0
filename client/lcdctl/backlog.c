/* SPDX-License-Identifier: MIT */
#include "backlog.h"

#include <stdlib.h>

#include "tool.h"

void backlog_init(struct backlog *backlog, size_t capacity)
{
	*backlog = (struct backlog){ PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER,
				     .capacity = capacity };
}

static char *take_oldest(struct backlog *backlog)
{
	char *value = backlog->values[backlog->first];

	backlog->first = (backlog->first + 1) % BACKLOG_MAX;
	backlog->count--;
	return value;
}

void backlog_add(struct backlog *backlog, const char *value)
{
	char *copy = tool_format("%s", value);

	pthread_mutex_lock(&backlog->lock);
	if (backlog->count == backlog->capacity) {
		free(take_oldest(backlog));
	}
	backlog->values[(backlog->first + backlog->count++) % BACKLOG_MAX] = copy;
	pthread_mutex_unlock(&backlog->lock);
	pthread_cond_signal(&backlog->changed);
}

void backlog_close(struct backlog *backlog)
{
	pthread_mutex_lock(&backlog->lock);
	backlog->is_closed = true;
	pthread_mutex_unlock(&backlog->lock);
	pthread_cond_signal(&backlog->changed);
}

bool backlog_wait(struct backlog *backlog)
{
	pthread_mutex_lock(&backlog->lock);
	while (backlog->count == 0 && !backlog->is_closed) {
		pthread_cond_wait(&backlog->changed, &backlog->lock);
	}
	bool is_open = !backlog->is_closed;

	pthread_mutex_unlock(&backlog->lock);
	return is_open;
}

char *backlog_take(struct backlog *backlog)
{
	pthread_mutex_lock(&backlog->lock);
	char *value = backlog->count > 0 ? take_oldest(backlog) : NULL;

	pthread_mutex_unlock(&backlog->lock);
	return value;
}

void backlog_put_back(struct backlog *backlog, char *value)
{
	pthread_mutex_lock(&backlog->lock);
	if (backlog->count == backlog->capacity) {
		free(value);
	} else {
		backlog->first = (backlog->first + BACKLOG_MAX - 1) % BACKLOG_MAX;
		backlog->values[backlog->first] = value;
		backlog->count++;
	}
	pthread_mutex_unlock(&backlog->lock);
}
