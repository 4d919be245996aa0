/* SPDX-License-Identifier: MIT */
#include "job.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tool.h"

/* As the shell reports a signal. */
#define SIGNALLED 128

int job_exit_status(int status)
{
	return WIFEXITED(status) ? WEXITSTATUS(status) : SIGNALLED + WTERMSIG(status);
}

static int complain(int error)
{
	dprintf(STDERR_FILENO, "%s\n", strerror(error));
	return EXIT_FAILURE;
}

int job_read_file(const char *root, const char *path)
{
	char bytes[PIPE_BUF];
	char *whole = tool_format("%s%s", *path == '/' ? root : "", path);
	int file = open(whole, O_RDONLY | O_NOCTTY);
	size_t used = 0;
	ssize_t count = file < 0 ? -1 : 1;

	while (count > 0 && used < sizeof(bytes)) {
		count = read(file, bytes + used, sizeof(bytes) - used);
		used += MAX(count, 0);
	}
	int status = count < 0 || write(STDOUT_FILENO, bytes, used) < 0 ? complain(errno) : 0;

	free(whole);
	return status;
}

static int spawn_shell(pid_t *shell, const char *command)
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
	return error;
}

/* Returns whether there were any. */
static bool kill_children(void)
{
	FILE *list = fopen("/proc/thread-self/children", "re");
	char *word = NULL;
	size_t size = 0;
	bool found = false;

	while (list && getdelim(&word, &size, ' ', list) > 0) {
		long child = strtol(word, NULL, 10);

		if (child > 0) {
			kill((pid_t)child, SIGKILL);
			found = true;
		}
	}
	if (list) {
		fclose(list);
	}
	free(word);
	return found;
}

/* The shell is left unreaped, so that the number of its group cannot pass to another. */
static bool has_ended(pid_t shell)
{
	siginfo_t info = { 0 };

	return waitid(P_PID, shell, &info, WEXITED | WNOHANG | WNOWAIT) < 0 || info.si_pid != 0;
}

/*
 * Stays as the parent of the shell and of its orphans, so as to end even those that have left its
 * process group, as timeout(1) and setsid(1) do.
 */
int job_run_command(const char *root, const char *command)
{
	sigset_t signals;
	pid_t shell;
	int status = 0;

	(void)root;
	sigemptyset(&signals);
	sigaddset(&signals, SIGCHLD);
	sigaddset(&signals, SIGTERM);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	prctl(PR_SET_CHILD_SUBREAPER, 1UL);
	int error = spawn_shell(&shell, command);

	if (error) {
		return complain(error);
	}
	while (sigwaitinfo(&signals, NULL) != SIGTERM && !has_ended(shell)) {
	}
	kill(-shell, SIGKILL);
	kill(shell, SIGKILL);
	waitpid(shell, &status, 0);
	while (kill_children() && wait(NULL) > 0) {
	}
	return job_exit_status(status);
}

static void enter_child(pid_t parent, int output, int errors)
{
	sigset_t none;

	signal(SIGTERM, SIG_DFL);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	/* With no terminal, a command cannot ask for a password, and Ctrl-C goes by way of lcdmon.
	 */
	setsid();
	prctl(PR_SET_PDEATHSIG, (unsigned long)SIGTERM);
	int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);

	if (getppid() != parent || dup2(nothing, STDIN_FILENO) < 0 ||
	    dup2(output, STDOUT_FILENO) < 0 || dup2(errors, STDERR_FILENO) < 0) {
		_exit(EXIT_FAILURE);
	}
#ifdef SYS_close_range
	/* A job that is stuck in the kernel would keep the connection, and so the widgets. */
	syscall(SYS_close_range, STDERR_FILENO + 1, UINT_MAX, 0);
#endif
}

int job_start(struct job *job, job_work work, const char *root, const char *subject)
{
	pid_t parent = getpid();
	int output[2];
	int errors[2];

	if (pipe2(output, O_CLOEXEC) < 0) {
		return -errno;
	}
	if (pipe2(errors, O_CLOEXEC) < 0) {
		int error = errno;

		close(output[0]);
		close(output[1]);
		return -error;
	}
	pid_t pid = fork();
	int result = pid < 0 ? -errno : 0;

	if (pid == 0) {
		enter_child(parent, output[1], errors[1]);
		_exit(work(root, subject));
	}
	close(output[1]);
	close(errors[1]);
	fcntl(output[0], F_SETFL, O_NONBLOCK);
	fcntl(errors[0], F_SETFL, O_NONBLOCK);
	*job = (struct job){
		.pid = MAX(pid, 0), .has_pipes = true, .output = output[0], .errors = errors[0]
	};
	if (result < 0) {
		job_finish(job);
	}
	return result;
}

void job_finish(struct job *job)
{
	if (job->pid) {
		kill(job->pid, SIGTERM);
	}
	if (job->has_pipes) {
		close(job->output);
		close(job->errors);
	}
	job->has_pipes = false;
}

bool job_is_awaited(const struct job *job)
{
	return job->has_pipes;
}

static bool is_full(int pipe)
{
	int held = 0;

	/* Short writes leave a part of each page unused. */
	return ioctl(pipe, FIONREAD, &held) == 0 && held > fcntl(pipe, F_GETPIPE_SZ) / 2;
}

bool job_floods(const struct job *job)
{
	return is_full(job->output) || is_full(job->errors);
}
