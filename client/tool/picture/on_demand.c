/* SPDX-License-Identifier: MIT */
/*
 * picture_read() for a program that runs for months. The decoders' libraries cost 40 KiB of private
 * memory merely by being loaded, so the readers come from a module, which is closed again.
 */
#include <dlfcn.h>
#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "picture.h"
#include "tool.h"

#define MODULE "/pictures.so"

/* Until it is installed, it lies beside the program. */
static void *open_module(void)
{
	char program[PATH_MAX] = "";
	bool is_known = readlink("/proc/self/exe", program, sizeof(program) - 1) > 0;
	char *beside = tool_format("%s" MODULE, dirname(program));
	bool is_beside = is_known && access(beside, F_OK) == 0;
	void *module = dlopen(is_beside ? beside : MODULE_DIR MODULE, RTLD_NOW);

	free(beside);
	return module;
}

const char *picture_read(FILE *file, struct picture *picture)
{
	const char *(*read_file)(FILE * file, struct picture * picture) = NULL;
	void *module = open_module();

	*picture = (struct picture){ 0 };
	if (module) {
		*(void **)&read_file = dlsym(module, "picture_read");
	}
	const char *error = read_file ? read_file(file, picture) : dlerror();

	/* The words of an error lie in the module. */
	if (module && !error) {
		dlclose(module);
	}
	return error;
}
