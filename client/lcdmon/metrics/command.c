/* SPDX-License-Identifier: MIT */
/*
 * Runs a shell command. The process that does so is a child of lcdmon and exits afterwards, so it
 * closes nothing and restores no signal. SIGTERM makes it end the command.
 */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/signals.h"
#include "metric.h"

#define MOST_BYTES 65536

/* As the shell reports a command that it cannot run, and a signal. */
#define CANNOT_EXECUTE 126
#define SIGNALLED 128

/* What the command writes to one descriptor. */
struct capture {
	int pipe;
	size_t count;
	char bytes[MOST_BYTES + 1];
};

static bool capture_init(struct capture *capture, int fd)
{
	int ends[2];

	if (pipe2(ends, O_CLOEXEC) < 0) {
		return false;
	}
	capture->pipe = ends[0];
	capture->count = 0;
	return dup2(ends[1], fd) >= 0;
}

static void capture_read(struct capture *capture)
{
	ssize_t count = read(capture->pipe, capture->bytes + capture->count,
			     sizeof(capture->bytes) - capture->count);

	capture->count += MAX(count, 0);
}

/* Sets errno if it fails. */
static bool spawn_shell(pid_t *shell, const char *command)
{
	posix_spawnattr_t attributes;
	sigset_t signals;

	posix_spawnattr_init(&attributes);
	sigemptyset(&signals);
	posix_spawnattr_setsigmask(&attributes, &signals);
	sigfillset(&signals);
	posix_spawnattr_setsigdefault(&attributes, &signals);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK |
						      POSIX_SPAWN_SETSIGDEF);
	int error = posix_spawn(shell, "/bin/sh", NULL, &attributes,
				(char *const *)WORDS("sh", "-c", command), environ);

	posix_spawnattr_destroy(&attributes);
	errno = error;
	return error == 0;
}

/* The shell is left unreaped, so that the number of its group cannot pass to another. */
static bool has_ended(pid_t shell)
{
	siginfo_t info = { 0 };

	return waitid(P_PID, shell, &info, WEXITED | WNOHANG | WNOWAIT) < 0 || info.si_pid != 0;
}

/* Returns when the shell has ended, or false as soon as it must be. */
static bool await_shell(pid_t shell, int signal_fd, struct capture *output, struct capture *errors)
{
	struct pollfd waited[] = {
		{ .fd = output->pipe, .events = POLLIN },
		{ .fd = errors->pipe, .events = POLLIN },
		{ .fd = signal_fd, .events = POLLIN },
	};

	for (bool is_last = false; !is_last;) {
		is_last = has_ended(shell);
		if (poll(waited, ARRAY_SIZE(waited), is_last ? 0 : -1) <= 0) {
			continue;
		}
		if (waited[0].revents) {
			capture_read(output);
		}
		if (waited[1].revents) {
			capture_read(errors);
		}
		if (MAX(output->count, errors->count) > MOST_BYTES ||
		    signals_take(signal_fd) == SIGTERM) {
			return false;
		}
	}
	return true;
}

/* Returns the shell's exit status. */
static int end_all(pid_t shell)
{
	int status = 0;

	kill(-shell, SIGKILL);
	kill(shell, SIGKILL);
	waitpid(shell, &status, 0);
	while (signals_send_to_children(SIGKILL, -1) && wait(NULL) > 0) {
	}
	return WIFEXITED(status) ? WEXITSTATUS(status) : SIGNALLED + WTERMSIG(status);
}

bool sample_run(struct probe *probe)
{
	const char *command = probe->settings.subject;
	struct capture output;
	struct capture errors;
	char cause[TEXT_SIZE];
	pid_t shell;

	/* Adopts even orphans that have left the shell's group, as by timeout(1) or setsid(1). */
	prctl(PR_SET_CHILD_SUBREAPER, 1UL);
	int signal_fd = signals_open(SIGNALS(SIGCHLD, SIGTERM));

	if (signal_fd < 0 || !capture_init(&output, STDOUT_FILENO) ||
	    !capture_init(&errors, STDERR_FILENO) || !spawn_shell(&shell, command)) {
		return probe_fail(probe, "cannot start \"%s\": %s", command, strerror(errno));
	}
	bool is_whole = await_shell(shell, signal_fd, &output, &errors);
	int status = end_all(shell);

	if (!is_whole) {
		return probe_fail(probe, "\"%s\" %s, and was ended", command,
				  MAX(output.count, errors.count) > MOST_BYTES ? "printed too much"
									       : "got SIGTERM");
	}
	if (probe->settings.wants == WANTS_STATUS && status < CANNOT_EXECUTE) {
		probe->reading.value = status == 0;
		return true;
	}
	if (status == 0) {
		return text_take_bytes(probe, output.bytes, output.count);
	}
	text_clean(cause, errors.bytes, errors.count);
	return probe_fail(probe, "\"%s\" failed with status %d%s%.*s", command, status,
			  *cause ? ": " : "", (int)strcspn(cause, "\n"), cause);
}
