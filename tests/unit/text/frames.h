/* SPDX-License-Identifier: MIT */
/* Random frames, and what a controller may show for them. It knows nothing of the allocator. */
#pragma once

#include "common/text/rom.h"
#include "text.h"

/* Changes a few cells or all of them, around the point where slots run short. */
void frames_mutate(struct cell *cells, size_t count, uint64_t *seed);

/* How many patterns `cells` need beyond `rom`; for ROM_MELT, on the better page. */
size_t frames_patterns_needed(const struct cell *cells, size_t count, enum rom rom);

/* `seen` is as charmap_read() gives it. Every cell must be exact. */
void frames_expect_exact(const struct cell *seen, const struct cell *wanted, size_t count);

/* Every cell must be as it was `before`, or `wanted`, or a stand-in for that, or blank. */
void frames_expect_no_wrong_glyph(const struct cell *seen, const struct cell *before,
				  const struct cell *wanted, size_t count);
