/* SPDX-License-Identifier: MIT */
/*
 * The shadow of a dot controller's RAM: pages of 8 lines, a byte for each column, shown from a
 * start line on and round again. It finds the cheapest way from one picture to the next.
 */
#pragma once

#include <stddef.h>

#include "base/frame.h"

#define PAGE_LINES 8
#define PAGE_RAM_MAX_WIDTH 132

/* In any one unit. */
struct page_costs {
	uint64_t byte;
	uint64_t column; /* starting to write at another column */
	uint64_t page;   /* and on another page */
	uint64_t start_line;
	uint64_t window; /* starting to write a rectangle; 0 where there are none */
	uint64_t glass;  /* the same for page_ram_glass() */
};

struct page_ram {
	size_t width;
	size_t chip_width; /* a run never crosses from one controller to the next */
	unsigned lines;    /* 32 or 64 */
	unsigned glass_lines;
	bool scrolls_by_pages;
	struct page_costs costs;

	unsigned start_line;
	uint64_t columns[PAGE_RAM_MAX_WIDTH]; /* with line 0 of the RAM in bit 0 */
	uint8_t stale[PAGE_RAM_MAX_WIDTH]; /* a bit for each page: that byte has yet to be sent */
};

/* Bytes to send in one go. */
struct page_run {
	unsigned page;
	unsigned pages; /* more than one in a window */
	size_t column;
	size_t length;
};

/* Takes in a picture, from bitmap_to_columns(), at the start line that leaves the least to send. */
void page_ram_draw(struct page_ram *ram, const uint64_t *dots);

void page_ram_read(const struct page_ram *ram, uint64_t *dots);

/* Marks all as lost. */
void page_ram_forget(struct page_ram *ram);

/* The same for the nth piece of `size` bytes, counted page by page. Returns whether more follow. */
bool page_ram_forget_piece(struct page_ram *ram, size_t piece, size_t size);

/* Moves `run`, zeroed at first, on to the next stale bytes, which count as sent from then on. */
bool page_ram_next(struct page_ram *ram, struct page_run *run);

/* The same for the windows that cost less than their runs. Take them all before the runs. */
bool page_ram_next_window(struct page_ram *ram, struct page_run *window);

/* The window that the glass shows from start line 0. */
static inline struct page_run page_ram_glass(const struct page_ram *ram)
{
	return (struct page_run){ .pages = ram->glass_lines / PAGE_LINES, .length = ram->width };
}

static inline uint8_t page_ram_byte(const struct page_ram *ram, unsigned page, size_t column)
{
	return ram->columns[column] >> (PAGE_LINES * page);
}
