/* SPDX-License-Identifier: MIT */
/* Numbers as people and programs print them: " 19%", "0,91", "−3.5 °C", "1,234,567". */
#pragma once

#include <stddef.h>

#define NUMBER_SIZE 64

enum number_result {
	NUMBER_FOUND,
	NUMBER_BLANK,
	NUMBER_INVALID,   /* no number, or more than one */
	NUMBER_AMBIGUOUS, /* such as 1,234 */
};

/* Writes the number that `text` stands for in the protocol's form. */
enum number_result number_read(const char *text, char number[NUMBER_SIZE]);

/* What is wrong with such a text, to follow it in a message. */
const char *number_problem(enum number_result result);

/* As "%.*f" at a fraction of its cost, with halves rounded away from 0, and never "-0". */
void number_write(char *text, size_t size, double value, int decimals);
