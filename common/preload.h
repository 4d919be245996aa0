/* SPDX-License-Identifier: MIT */
/* For a library that takes calls of libc over, through LD_PRELOAD. */
#pragma once

#include <dlfcn.h>
#include <errno.h>
#include <sys/types.h>

/*
 * Defines the symbol `name`, whatever libc's headers turn that word into, as an expression in which
 * `next` is the function that it hides. On Linux a variadic argument travels as a fixed one does.
 */
#define REPLACE(type, name, parameters, expression)                                                \
	__attribute__((visibility("default"))) type replaced_##name parameters __asm__(#name);     \
	type replaced_##name parameters                                                            \
	{                                                                                          \
		static __typeof__(replaced_##name) *_Atomic next;                                  \
                                                                                                   \
		if (!next) {                                                                       \
			next = dlsym(RTLD_NEXT, #name);                                            \
		}                                                                                  \
		return expression;                                                                 \
	}

/* Turns a negative errno into libc's way of failing. */
static inline ssize_t with_errno(ssize_t result)
{
	if (result < 0) {
		errno = (int)-result;
		return -1;
	}
	return result;
}
