/* SPDX-License-Identifier: MIT */
#include "config/size.h"

#include <stdio.h>
#include <string.h>

#include "common/parse.h"
#include "config/panel.h"
#include "config/spelling.h"

#define MIN_COLS 8
#define MAX_COLS 40
#define MAX_GIVEN_PIXELS 2048 /* the simulator keeps them all */

static int choose_panel(const struct value *value, int width, int height)
{
	struct module_config *module = module_of(value->target);
	char sizes[128] = "";

	for (const struct panel *panel = module->model->panels; panel->width; panel++) {
		size_t length = strlen(sizes);

		if (panel->width == width && panel->height == height) {
			panel_take(module, panel);
			return 0;
		}
		if (panel->width == height && panel->height == width) {
			return value_refuse(
				value, "give the size before turning, %dx%d, and add rotate = 90",
				height, width);
		}
		snprintf(sizes + length, sizeof(sizes) - length, "%s%dx%d",
			 !length          ? ""
			 : panel[1].width ? ", "
					  : " or ",
			 panel->width, panel->height);
	}
	return value_refuse(value, "give it in %s: %s",
			    controller_of(value->target)->keys & KEYS_OF_PIXELS ? "pixels" : "dots",
			    sizes);
}

/* The device's own size takes the place of this as soon as it is known. */
static int set_pixels(const struct value *value, int width, int height)
{
	struct raster *raster = &module_of(value->target)->raster;

	if (MIN(width, height) < RASTER_MIN_PIXELS || MAX(width, height) > MAX_GIVEN_PIXELS) {
		return value_refuse(value,
				    "give %d to %d pixels each way, or leave it to the device",
				    RASTER_MIN_PIXELS, MAX_GIVEN_PIXELS);
	}
	raster->width = width;
	raster->height = height;
	return 0;
}

static bool scan_size(const char *word, int *across, int *down)
{
	char text[32];
	int64_t numbers[2];

	if (strlen(word) >= sizeof(text)) {
		return false;
	}
	memcpy(text, word, strlen(word) + 1);

	char *second = text;
	char *first = strsep(&second, "xX*");

	if (!second || parse_int(spelling_trim(first), 1, INT16_MAX, &numbers[0]) < 0 ||
	    parse_int(spelling_trim(second), 1, INT16_MAX, &numbers[1]) < 0) {
		return false;
	}
	*across = numbers[0];
	*down = numbers[1];
	return true;
}

static bool is_possible(int cols, int rows)
{
	return cols >= MIN_COLS && cols <= MAX_COLS && (rows == 1 || rows == 2 || rows == 4);
}

int size_parse(const struct value *value)
{
	struct module_config *module = module_of(value->target);
	struct geometry *geometry = &module->geometry;
	int cols = 0;
	int rows = 0;
	bool scanned = scan_size(value->word, &cols, &rows);

	if (module->model->panels) {
		return choose_panel(value, cols, rows);
	}
	if (!scanned) {
		return value_refuse(value, "write COLSxROWS, such as 16x2");
	}
	if (module->bus == BUS_FRAMEBUFFER) {
		return set_pixels(value, cols, rows);
	}
	if (!is_generic(module)) {
		if ((cols == geometry->cols && rows == geometry->rows) ||
		    (geometry->dots && cols == geometry->width && rows == geometry->height)) {
			return 0;
		}
		if (geometry->dots) {
			return value_refuse(value, "%s is always %dx%d dots, so remove it",
					    module->model->name, geometry->width, geometry->height);
		}
		return value_refuse(value,
				    "%s is always %dx%d, so remove it or use model = hd44780",
				    module->model->name, geometry->cols, geometry->rows);
	}
	if (is_possible(rows, cols)) {
		return value_refuse(value, "columns come first: did you mean %dx%d?", rows, cols);
	}
	if (!is_possible(cols, rows)) {
		return value_refuse(value, "use %d to %d columns and 1, 2 or 4 rows", MIN_COLS,
				    MAX_COLS);
	}
	geometry->cols = cols;
	geometry->rows = rows;
	geometry->width = cols * PATTERN_WIDTH;
	geometry->height = rows * PATTERN_HEIGHT;
	module->split = cols == 16 && rows == 1;
	return 0;
}
