/* SPDX-License-Identifier: MIT */
/* The running program with all that it starts, since one may go on in the background. */
#pragma once

#include <stdbool.h>
#include <sys/types.h>

/* The shell's. */
#define EXIT_CANNOT_RUN 126
#define EXIT_NOT_FOUND 127

struct program {
	pid_t pid; /* 0 once it has ended */
	int wait_status;
	int signal_fd;
	int passed_signal; /* the latest, or 0 */
	bool is_over;      /* no process is left */
};

/* The preloaded library, for free(). Without it the program ends. */
char *program_find_library(void);

/* `chip` is the value for CHIP_VARIABLE. A failure ends the program. */
void program_start(struct program *program, const char *path, char **argv, const char *library,
		   const char *chip);

/* For when `signal_fd` is readable. */
void program_take_signal(struct program *program);

/* Returns its exit status, or dies of the signal that it died of. */
int program_finish(struct program *program);
