/* SPDX-License-Identifier: MIT */
#include "command.h"

#include <elf.h>
#include <errno.h>
#include <fcntl.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "encoding.h"
#include "program.h"
#include "tool.h"

#define DEFAULT_PATH "/usr/local/bin:/usr/bin:/bin"
#define MAX_NAME_BYTES 48 /* leaves room for a process number in the name of a page */
#define MAX_INTERPRETERS 4
#define HEAD_SIZE 256 /* as much of a #! line as the kernel reads */

/* Go's linker puts this at a multiple of 16 bytes, among the data. */
#define GO_MAGIC "\xff Go buildinf:"
#define GO_ALIGNMENT 16

static bool is_program(const char *path)
{
	struct stat status;

	return stat(path, &status) == 0 && S_ISREG(status.st_mode) && access(path, X_OK) == 0;
}

char *command_find(const char *name)
{
	const char *variable = getenv("PATH");
	const char *folders = variable ? variable : DEFAULT_PATH;

	if (strchr(name, '/')) {
		return tool_format("%s", name);
	}
	do {
		int length = (int)strcspn(folders, ":");
		char *path =
			tool_format("%.*s/%s", length ? length : 1, length ? folders : ".", name);

		if (is_program(path)) {
			return path;
		}
		free(path);
		folders += length;
	} while (*folders++);
	tool_die(EXIT_NOT_FOUND, "%s: command not found", name);
}

static const char *last_part(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash && slash[1] ? slash + 1 : path;
}

static bool runs_another(const char *word)
{
	static const char *const names[] = {
		"python", "node", "perl", "ruby", "lua", "php", "sh", "bash", "env", "nice",
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		size_t length = strlen(names[i]);

		if (strncmp(word, names[i], length) == 0 &&
		    !word[length + strspn(word + length, "0123456789.")]) {
			return true;
		}
	}
	return false;
}

char *command_name(const char *const *words)
{
	const char *best = last_part(*words);
	char name[MAX_NAME_BYTES + UTF8_SIZE(1)] = "?";
	char *end = name;

	/* After -c or -e comes the script itself. */
	for (words++; runs_another(best) && *words && !words_contain(WORDS("-c", "-e"), *words);
	     words++) {
		if (!strchr("-0123456789", **words) && !strchr(*words, '=')) {
			best = last_part(*words);
		}
	}
	while (*best && end < name + MAX_NAME_BYTES) {
		uint32_t character = utf8_next(&best);

		end = utf8_put(end, character_is_control(character) ? '?' : character);
	}
	return tool_format("%s", name);
}

static bool has_go_magic(int fd, const ElfW(Phdr) * segment)
{
	char block[256 * GO_ALIGNMENT];
	off_t end = (off_t)(segment->p_offset + segment->p_filesz);
	ssize_t length;

	for (off_t at = (off_t)(segment->p_offset - segment->p_offset % GO_ALIGNMENT);
	     at < end && (length = pread(fd, block, sizeof(block), at)) > 0; at += length) {
		if (memmem(block, length, GO_MAGIC, strlen(GO_MAGIC))) {
			return true;
		}
	}
	return false;
}

static const char *judge_elf(int fd, const ElfW(Ehdr) * header, const ElfW(Ehdr) * library)
{
	bool is_dynamic = false;
	ElfW(Phdr) segment;

	if (header->e_ident[EI_CLASS] != library->e_ident[EI_CLASS] ||
	    header->e_machine != library->e_machine) {
		return "is built for another processor or word size than lcdwrap";
	}
	for (unsigned i = 0; i < header->e_phnum; i++) {
		off_t at = (off_t)(header->e_phoff + i * sizeof(segment));

		if (pread(fd, &segment, sizeof(segment), at) != sizeof(segment)) {
			return NULL; /* the kernel will say what is wrong with it */
		}
		if (segment.p_type == PT_LOAD && (segment.p_flags & PF_W) &&
		    has_go_magic(fd, &segment)) {
			return "is written in Go, which calls the kernel without the C library";
		}
		is_dynamic |= segment.p_type == PT_INTERP;
	}
	return is_dynamic ? NULL : "is linked statically, so no library can be loaded into it";
}

/* The loader ignores LD_PRELOAD for a program that gains rights, and sudo removes it anyway. */
static const char *judge_rights(const char *path)
{
	struct stat status;

	if (stat(path, &status) < 0) {
		return NULL;
	}
	bool gains = (status.st_mode & S_ISUID) ||
		     ((status.st_mode & S_ISGID) && status.st_gid != getgid()) ||
		     (getuid() != 0 && getxattr(path, "security.capability", NULL, 0) > 0);

	return gains ? "runs with rights of its own, which keeps lcdwrap's library out (write "
		       "sudo before lcdwrap, not after it)"
		     : NULL;
}

union head {
	char text[HEAD_SIZE];
	ElfW(Ehdr) elf;
};

/* Returns the open file, or -1. */
static int read_head(const char *path, union head *head)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);

	memset(head, 0, sizeof(*head));
	if (fd >= 0 && read(fd, head->text, sizeof(head->text) - 1) < 0) {
		*head->text = '\0';
	}
	return fd;
}

void command_check(const char *path, const char *library)
{
	char interpreter[HEAD_SIZE];
	union head own;
	union head head;

	close(read_head(library, &own));
	for (int i = 0; i <= MAX_INTERPRETERS; i++) {
		int fd = read_head(path, &head);
		bool is_script = strncmp(head.text, "#!", 2) == 0;
		const char *reason = is_script ? NULL : judge_rights(path);

		if (!reason && memcmp(head.text, ELFMAG, SELFMAG) == 0) {
			reason = judge_elf(fd, &head.elf, &own.elf);
		}
		close(fd);
		if (reason) {
			tool_die(
				EXIT_REFUSED,
				"%s %s; it would reach the real display behind the daemon's back, so "
				"it was not started",
				path, reason);
		}
		if (!is_script) {
			return;
		}
		const char *name = head.text + 2 + strspn(head.text + 2, " \t");

		snprintf(interpreter, sizeof(interpreter), "%.*s", (int)strcspn(name, " \t\n"),
			 name);
		path = interpreter;
	}
}
