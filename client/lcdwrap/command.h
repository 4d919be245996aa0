/* SPDX-License-Identifier: MIT */
/* The command before it runs: its file, its name, and whether a preloaded library would get in. */
#pragma once

/* As the shell finds it, for free(). Without one, the program ends with the shell's status. */
char *command_find(const char *name);

/* What a person would call it: the script, where the first word is an interpreter. For free(). */
char *command_name(const char *const *words);

/* Ends the program, with the reason, if `library` would not see all that `path` does. */
void command_check(const char *path, const char *library);
