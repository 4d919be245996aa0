/* SPDX-License-Identifier: MIT */
#include "common/length.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "common/parse.h"
#include "common/util.h"

static const char *const unit_names[] = {
	[UNIT_CELLS] = "", [UNIT_DOTS] = "px", [UNIT_SHARE] = "%", [UNIT_LINES] = "ln", NULL,
};

static int parse_share(const char *number, int64_t *share)
{
	double percent;
	int result = parse_number(number, &percent);

	if (result < 0) {
		return result;
	}
	if (percent < -100 || percent > 100) {
		return -ERANGE;
	}
	*share = (int64_t)(percent * LENGTH_MAX / 100 + (percent < 0 ? -0.5 : 0.5));
	return 0;
}

int length_parse(const char *text, struct length *length)
{
	const char *suffix = text + strcspn(text, "p%l");
	int unit = 0;
	char number[80];
	int64_t value = 0;

	while (strcmp(unit_names[unit], suffix) != 0) {
		if (!unit_names[++unit]) {
			return -EINVAL;
		}
	}
	snprintf(number, sizeof(number), "%.*s", (int)(suffix - text), text);
	int result = unit == UNIT_SHARE ? parse_share(number, &value)
					: parse_int(number, -LENGTH_MAX, LENGTH_MAX, &value);

	*length = (struct length){ (int)value, unit };
	return result;
}

void length_format(struct length length, char *text, size_t size)
{
	if (length.unit == UNIT_SHARE) {
		snprintf(text, size, "%g%%", length.value * 100.0 / LENGTH_MAX);
	} else {
		snprintf(text, size, "%d%s", length.value, unit_names[length.unit]);
	}
}

int length_dots(struct axis axis, struct length length)
{
	return length.value * (length.unit == UNIT_DOTS    ? 1
			       : length.unit == UNIT_LINES ? axis.line
							   : axis.cell);
}

/* The dot that a length marks. Cells count back from the last whole one. */
static int point(struct axis axis, struct length length)
{
	int whole_cells = axis.dots - axis.dots % axis.cell;

	if (length.unit == UNIT_SHARE) {
		int step = axis.by_cells ? axis.cell : 1;
		int share = length.value < 0 ? LENGTH_MAX + length.value : length.value;

		return (share * (axis.dots / step) + LENGTH_MAX / 2) / LENGTH_MAX * step;
	}
	int dots = length_dots(axis, length);

	return dots >= 0 ? dots
			 : MAX((length.unit == UNIT_CELLS ? whole_cells : axis.dots) + dots, 0);
}

static struct length in_unit(int dots, enum unit given, struct axis axis)
{
	enum unit unit = given == UNIT_SHARE ? UNIT_CELLS : given;
	int step = length_dots(axis, (struct length){ 1, unit });

	return dots % step ? (struct length){ dots, UNIT_DOTS }
			   : (struct length){ dots / step, unit };
}

void length_resolve(struct axis axis, struct length *start, struct length *size)
{
	int from = point(axis, *start);

	if (size) {
		int to = size->value < 0 ? point(axis, *size) : from + point(axis, *size);

		/* Each edge is rounded, and not the width, so that neighbours meet. */
		if (size->unit == UNIT_SHARE && start->unit == UNIT_SHARE && size->value > 0) {
			int share =
				start->value + (start->value < 0 ? LENGTH_MAX : 0) + size->value;

			to = point(axis, (struct length){ share, UNIT_SHARE });
		}
		*size = in_unit(MAX(to - from, 0), size->unit, axis);
	}
	*start = in_unit(from, start->unit, axis);
}
