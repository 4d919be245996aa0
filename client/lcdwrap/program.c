/* SPDX-License-Identifier: MIT */
#include "program.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/signals.h"
#include "datagram.h"
#include "tool.h"

char *program_find_library(void)
{
	/* In the build folder; in an installation, wherever it has been moved; and as configured.
	 */
	static const char *const places[] = { ".", ("../" LIBRARY_FOLDER),
					      LIBRARY_FOLDER_IN_PREFIX };
	char self[PATH_MAX] = "";
	char *slash =
		readlink("/proc/self/exe", self, sizeof(self) - 1) > 0 ? strrchr(self, '/') : NULL;

	for (size_t i = 0; i < ARRAY_SIZE(places); i++) {
		int length = *places[i] == '/' || !slash ? 0 : (int)(slash + 1 - self);
		char *path = tool_format("%.*s%s/" LIBRARY_NAME, length, self, places[i]);
		char *found = *path == '/' ? realpath(path, NULL) : NULL;

		free(path);
		if (found) {
			return found;
		}
	}
	tool_die(EXIT_REFUSED, LIBRARY_FOLDER_IN_PREFIX "/" LIBRARY_NAME " is missing");
}

/* LD_PRELOAD cannot quote a blank or a colon, so such a path goes by a descriptor of ours. */
static char *preload_list(const char *library)
{
	const char *others = getenv("LD_PRELOAD");

	if (strpbrk(library, " :")) {
		return tool_format("/proc/%d/fd/%d %s", getpid(),
				   open(library, O_RDONLY | O_CLOEXEC), others ? others : "");
	}
	return tool_format("%s %s", library, others ? others : "");
}

void program_start(struct program *program, const char *path, char **argv, const char *library,
		   const char *chip)
{
	static const int taken[] = { SIGCHLD, SIGHUP,  SIGINT,  SIGQUIT, SIGTERM,
				     SIGUSR1, SIGUSR2, SIGALRM, SIGPIPE };
	char *preload = preload_list(library);
	sigset_t signals;
	sigset_t before;

	sigemptyset(&signals);
	for (size_t i = 0; i < ARRAY_SIZE(taken); i++) {
		sigaddset(&signals, taken[i]);
	}
	signal(SIGCHLD, SIG_DFL);
	sigprocmask(SIG_BLOCK, &signals, &before);
	prctl(PR_SET_CHILD_SUBREAPER, 1UL);
	*program = (struct program){ .signal_fd = signalfd(-1, &signals, SFD_CLOEXEC) };
	program->pid = program->signal_fd < 0 ? -1 : fork();
	if (program->pid < 0) {
		tool_die(EXIT_CANNOT_RUN, "cannot start %s: %s", path, strerror(errno));
	}
	if (program->pid == 0) {
		prctl(PR_SET_PDEATHSIG, (unsigned long)SIGTERM);
		sigprocmask(SIG_SETMASK, &before, NULL);
		setenv("LD_PRELOAD", preload, true);
		setenv(CHIP_VARIABLE, chip, true);
		setenv("UV_USE_IO_URING", "0", true); /* or Node would write past the library */
		execvp(path, argv);
		tool_die(errno == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN, "cannot run %s: %s",
			 path, strerror(errno));
	}
	free(preload);
}

static void reap(struct program *program)
{
	int status;
	pid_t pid;

	while ((pid = waitpid(-1, &status, WNOHANG)) > 0) {
		if (pid == program->pid) {
			program->pid = 0;
			program->wait_status = status;
		}
	}
	program->is_over = pid < 0;
	/* A shell that is ended does not take along what it was running. */
	bool is_ending = program->passed_signal == SIGTERM || program->passed_signal == SIGINT ||
			 WIFSIGNALED(program->wait_status);

	if (!program->is_over && !program->pid && is_ending) {
		signals_send_to_children(SIGTERM, -1);
	}
}

void program_take_signal(struct program *program)
{
	struct signalfd_siginfo info;

	if (read(program->signal_fd, &info, sizeof(info)) != sizeof(info) ||
	    info.ssi_signo == SIGPIPE) {
		return;
	}
	int number = (int)info.ssi_signo;
	bool from_terminal = info.ssi_code == SI_KERNEL && (number == SIGINT || number == SIGQUIT);
	/* A key on the terminal has reached the whole process group already. */
	pid_t reached_group = from_terminal ? getpgrp() : -1;

	if (number == SIGCHLD) {
		reap(program);
		return;
	}
	program->passed_signal = number;
	if (program->pid) {
		if (getpgid(program->pid) != reached_group) {
			kill(program->pid, number);
		}
	} else {
		/* A shell starts its background jobs deaf to SIGINT. */
		signals_send_to_children(number == SIGINT ? SIGTERM : number,
					 number == SIGINT ? -1 : reached_group);
	}
}

int program_finish(struct program *program)
{
	close(program->signal_fd);
	if (!WIFSIGNALED(program->wait_status)) {
		return WEXITSTATUS(program->wait_status);
	}
	int number = WTERMSIG(program->wait_status);
	sigset_t signals;

	prctl(PR_SET_DUMPABLE, 0UL); /* the program's core is the one to keep */
	signal(number, SIG_DFL);
	sigemptyset(&signals);
	sigaddset(&signals, number);
	sigprocmask(SIG_UNBLOCK, &signals, NULL);
	raise(number);
	return 128 + number;
}
