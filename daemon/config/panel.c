/* SPDX-License-Identifier: MIT */
#include "config/panel.h"

#include <string.h>

#include "common/parse.h"

#define MAX_MULTIPLEX 64

void panel_take(struct module_config *module, const struct panel *panel)
{
	geometry_set_dots(&module->geometry, panel->width, panel->height);
	memcpy(&module->panel, panel, sizeof(*panel));
	module->panel.internal_reference |= module->model->internal_reference;
}

static int parse_between(const struct value *value, int min, int max)
{
	int64_t number;

	if (parse_int(value->word, min, max, &number) < 0) {
		return min == max ? value_refuse(value, "this size leaves only %d", min)
				  : value_refuse(value, "with this size, use %d to %d", min, max);
	}
	*(unsigned *)value->field = number;
	return 0;
}

int panel_parse_column_offset(const struct value *value)
{
	const struct module_config *module = module_of(value->target);
	const struct controller *controller = module->model->controller;
	unsigned columns = controller->ram_columns;
	int status = parse_between(value, 0, MAX(columns, PANEL_MAX_COLUMNS) - module->panel.width);

	if (status == 0 && controller->wider_model &&
	    module->panel.column_offset + module->panel.width > columns) {
		return value_refuse(
			value, "%s has only %u columns, so this module needs model = %s instead",
			module->model->name, columns, controller->wider_model);
	}
	return status;
}

int panel_parse_row_offset(const struct value *value)
{
	const struct module_config *module = module_of(value->target);
	unsigned rows = module->model->controller->ram_rows;

	return rows ? parse_between(value, 0, rows - module->panel.height) : value_number(value);
}

/* The scan runs backwards, so each further row moves the picture as one more of offset does. */
int panel_parse_multiplex(const struct value *value)
{
	struct panel *panel = &module_of(value->target)->panel;
	unsigned top = panel->multiplex + panel->row_offset;
	int status = parse_between(value, panel->height, MAX_MULTIPLEX);

	panel->row_offset = top - MIN(panel->multiplex, top);
	return status;
}

/* The numbers are those that datasheets and other drivers give. */
int panel_parse_com_pins(const struct value *value)
{
	static const char *const names[] = { "sequential", "alternative", "0x02", "0x12",
					     "0x22",       "0x32",        NULL };
	static const uint8_t codes[] = { 0x02, 0x12, 0x02, 0x12, 0x22, 0x32 };
	int index = value_choose(value, names);

	if (index >= 0) {
		*(unsigned *)value->field = codes[index];
	}
	return index;
}

int panel_parse_reference(const struct value *value)
{
	static const char *const names[] = { "internal", "external", NULL };
	int index = value_choose(value, names);

	*(bool *)value->field = index == 0;
	return index;
}

int panel_parse_bias(const struct value *value)
{
	static const char *const names[] = { "1/7", "1/9", NULL };
	int index = value_choose(value, names);

	if (index >= 0) {
		*(unsigned *)value->field = index ? 9 : 7;
	}
	return index;
}

int panel_parse_color_order(const struct value *value)
{
	static const char *const names[] = { "rgb", "bgr", NULL };
	int index = value_choose(value, names);

	*(bool *)value->field = index == 1;
	return index;
}

int panel_parse_spi_mode(const struct value *value)
{
	static const char *const names[] = { "0", "3", NULL };
	int index = value_choose(value, names);

	*(unsigned *)value->field = index == 1 ? 3 : 0;
	return index;
}
