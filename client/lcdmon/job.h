/* SPDX-License-Identifier: MIT */
/*
 * Work that may block, done in a child process. What it prints waits in pipes until it has ended,
 * so a flood stops at a pipe's size. A job ends with lcdmon, however that ends.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

struct job {
	pid_t pid; /* until the owner has reaped it, and then 0 */
	bool has_pipes;
	int output; /* these two do not block */
	int errors;
	int64_t deadline_ms;
};

/* Runs in the child, and returns its exit status. */
typedef int (*job_work)(const char *root, const char *subject);

int job_run_command(const char *root, const char *command);
int job_read_file(const char *root, const char *path);

int job_start(struct job *job, job_work work, const char *root, const char *subject);

/* Closes the pipes, and ends the process and all that it started if it still runs. */
void job_finish(struct job *job);

/* What a shell would report for this status from waitpid(). */
int job_exit_status(int status);

/* Whether it has been started and not finished. */
bool job_is_awaited(const struct job *job);

/* Whether it waits for room in a pipe. */
bool job_floods(const struct job *job);
