/* SPDX-License-Identifier: MIT */
#include "driver/page_ram.h"

#include <string.h>

#include "common/util.h"

#define MAX_PAGES 8
#define LOW_BIT_OF_EACH_BYTE UINT64_C(0x0101010101010101)

/* The stale bytes of a page. */
struct span {
	size_t first;
	size_t end;    /* 0: there are none */
	uint64_t cost; /* in runs */
};

static uint64_t low_bits(unsigned count)
{
	return UINT64_MAX >> (64 - count);
}

static uint64_t rotate(const struct page_ram *ram, uint64_t column, unsigned by)
{
	if (by == 0 || by >= ram->lines) {
		return column;
	}
	return (column << by | column >> (ram->lines - by)) & low_bits(ram->lines);
}

/* The bits of a column that must flip for it to show `dots` from `start_line` on. */
static uint64_t flips(const struct page_ram *ram, size_t column, uint64_t dots, unsigned start_line)
{
	uint64_t shown = low_bits(ram->glass_lines);

	return (ram->columns[column] ^ rotate(ram, dots & shown, start_line)) &
	       rotate(ram, shown, start_line);
}

/* A bit for each byte of `bits` that is not zero. */
static uint8_t pages_of(uint64_t bits)
{
	uint8_t pages = 0;

	for (unsigned page = 0; bits; page++, bits >>= PAGE_LINES) {
		pages |= (uint8_t)bits ? BIT(page) : 0;
	}
	return pages;
}

/* The run from a stale byte on. It takes in each gap that is cheaper to rewrite than to skip. */
static size_t run_length(const struct page_ram *ram, const uint8_t *stale,
			 const struct page_run *run)
{
	size_t chip_end = run->column - run->column % ram->chip_width + ram->chip_width;
	size_t end = run->column + 1;

	for (size_t x = end;
	     x < chip_end && (x == end || (x - end) * ram->costs.byte < ram->costs.column); x++) {
		if (stale[x] & BIT(run->page)) {
			end = x + 1;
		}
	}
	return end - run->column;
}

/* The first stale column of a page from `column` on, or the width. Clean ones go by in eights. */
static size_t next_stale(const uint8_t *stale, size_t width, unsigned page, size_t column)
{
	for (uint64_t eight; column + sizeof(eight) <= width; column += sizeof(eight)) {
		memcpy(&eight, stale + column, sizeof(eight));
		if (eight >> page & LOW_BIT_OF_EACH_BYTE) {
			break;
		}
	}
	while (column < width && !(stale[column] & BIT(page))) {
		column++;
	}
	return column;
}

static bool next_run(const struct page_ram *ram, const uint8_t *stale, struct page_run *run)
{
	run->column += run->length;
	for (; run->page < ram->lines / PAGE_LINES; run->page++, run->column = 0) {
		run->column = next_stale(stale, ram->width, run->page, run->column);
		if (run->column < ram->width) {
			run->pages = 1;
			run->length = run_length(ram, stale, run);
			return true;
		}
	}
	return false;
}

static void find_spans(const struct page_ram *ram, const uint8_t *stale, struct span *spans)
{
	struct page_run run = { 0 };
	size_t last_row = SIZE_MAX;

	while (next_run(ram, stale, &run)) {
		struct span *span = &spans[run.page];
		size_t row = (run.page * ram->width + run.column) / ram->chip_width;

		span->first = span->end ? span->first : run.column;
		span->end = run.column + run.length;
		span->cost += ram->costs.column + run.length * ram->costs.byte;
		span->cost += row == last_row ? 0 : ram->costs.page;
		last_row = row;
	}
}

/*
 * The least that the stale bytes cost, with each page either sent in runs or joined with its
 * neighbours in a window. Sets `window` to the last one of that plan, if it has any.
 */
static uint64_t plan(const struct page_ram *ram, const uint8_t *stale, struct page_run *window)
{
	struct page_run glass = page_ram_glass(ram);
	uint64_t glass_cost = ram->costs.glass + ram->costs.byte * glass.pages * glass.length;
	struct span spans[MAX_PAGES] = { 0 };
	uint64_t least[MAX_PAGES + 1] = { 0 }; /* for the pages before each */

	find_spans(ram, stale, spans);
	for (unsigned last = 0; last < MAX_PAGES; last++) {
		struct span box = spans[last];

		least[last + 1] = least[last] + spans[last].cost;
		for (unsigned page = last + 1; ram->costs.window && box.end && page-- > 0;) {
			box.first = spans[page].end ? MIN(box.first, spans[page].first) : box.first;
			box.end = MAX(box.end, spans[page].end);

			struct page_run joined = { page, last + 1 - page, box.first,
						   box.end - box.first };
			uint64_t cost = least[page] + ram->costs.window +
					ram->costs.byte * joined.pages * joined.length;

			if (cost < least[last + 1]) {
				least[last + 1] = cost;
				*window = joined;
			}
		}
		if (ram->costs.glass && last + 1 == glass.pages && glass_cost < least[last + 1]) {
			least[last + 1] = glass_cost;
			*window = glass;
		}
	}
	return least[MAX_PAGES];
}

/* What showing `dots` from `start_line` on would cost. It may say `limit` for more. */
static uint64_t cost_at(const struct page_ram *ram, const uint64_t *dots, unsigned start_line,
			uint64_t limit)
{
	uint64_t cost = start_line == ram->start_line ? 0 : ram->costs.start_line;
	uint8_t stale[PAGE_RAM_MAX_WIDTH];
	struct page_run window;
	size_t bytes = 0;

	for (size_t x = 0; x < ram->width; x++) {
		stale[x] = ram->stale[x] | pages_of(flips(ram, x, dots[x], start_line));
		/* After a small change, this rules most start lines out within a few columns. */
		bytes += stale[x] ? __builtin_popcount(stale[x]) : 0;
		if (bytes * ram->costs.byte >= limit) {
			return limit;
		}
	}
	return cost + plan(ram, stale, &window);
}

static unsigned cheapest_start_line(const struct page_ram *ram, const uint64_t *dots)
{
	unsigned step = ram->scrolls_by_pages ? PAGE_LINES : 1;
	unsigned best = ram->start_line;
	uint64_t least = cost_at(ram, dots, best, UINT64_MAX);

	for (unsigned line = 0; line < ram->lines && least > ram->costs.start_line; line += step) {
		uint64_t cost = cost_at(ram, dots, line, least);

		if (cost < least) {
			least = cost;
			best = line;
		}
	}
	return best;
}

void page_ram_draw(struct page_ram *ram, const uint64_t *dots)
{
	ram->start_line = cheapest_start_line(ram, dots);
	for (size_t x = 0; x < ram->width; x++) {
		uint64_t bits = flips(ram, x, dots[x], ram->start_line);

		ram->columns[x] ^= bits;
		ram->stale[x] |= pages_of(bits);
	}
}

void page_ram_read(const struct page_ram *ram, uint64_t *dots)
{
	for (size_t x = 0; x < ram->width; x++) {
		dots[x] = rotate(ram, ram->columns[x], ram->lines - ram->start_line) &
			  low_bits(ram->glass_lines);
	}
}

void page_ram_forget(struct page_ram *ram)
{
	memset(ram->stale, BIT(ram->lines / PAGE_LINES) - 1, ram->width);
}

bool page_ram_forget_piece(struct page_ram *ram, size_t piece, size_t size)
{
	size_t total = ram->lines / PAGE_LINES * ram->width;
	size_t end = MIN((piece + 1) * size, total);

	for (size_t i = piece * size; i < end; i++) {
		ram->stale[i % ram->width] |= BIT(i / ram->width);
	}
	return end < total;
}

static void mark_sent(struct page_ram *ram, const struct page_run *run)
{
	for (size_t x = run->column; x < run->column + run->length; x++) {
		ram->stale[x] &= ~((BIT(run->pages) - 1) << run->page);
	}
}

bool page_ram_next(struct page_ram *ram, struct page_run *run)
{
	if (!next_run(ram, ram->stale, run)) {
		return false;
	}
	mark_sent(ram, run);
	return true;
}

bool page_ram_next_window(struct page_ram *ram, struct page_run *window)
{
	*window = (struct page_run){ 0 };
	plan(ram, ram->stale, window);
	mark_sent(ram, window);
	return window->pages > 0;
}
