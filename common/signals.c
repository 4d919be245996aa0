/* SPDX-License-Identifier: MIT */
#include "common/signals.h"

#include <glob.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

int signals_open(const int *numbers)
{
	sigset_t set;

	sigemptyset(&set);
	for (; *numbers; numbers++) {
		sigaddset(&set, *numbers);
	}
	sigprocmask(SIG_BLOCK, &set, NULL);
	return signalfd(-1, &set, SFD_CLOEXEC | SFD_NONBLOCK);
}

int signals_take(int fd)
{
	struct signalfd_siginfo info;

	return read(fd, &info, sizeof(info)) > 0 ? (int)info.ssi_signo : 0;
}

/* This reaps nothing. */
static bool has_child(idtype_t type, pid_t pid)
{
	return waitid(type, pid, &(siginfo_t){ 0 }, WEXITED | WNOHANG | WNOWAIT) == 0;
}

/* Only a kernel with CONFIG_PROC_CHILDREN would list them, so every process is tried. */
int signals_send_to_children(int number, pid_t spared_group)
{
	glob_t found;
	int count = 0;

	if (!has_child(P_ALL, 0) || glob("/proc/[0-9]*", GLOB_NOSORT, NULL, &found) != 0) {
		return 0;
	}
	for (size_t i = 0; i < found.gl_pathc; i++) {
		pid_t pid = (pid_t)strtol(found.gl_pathv[i] + strlen("/proc/"), NULL, 10);

		count += has_child(P_PID, pid) && getpgid(pid) != spared_group &&
			 kill(pid, number) == 0;
	}
	globfree(&found);
	return count;
}
