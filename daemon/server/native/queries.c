/* SPDX-License-Identifier: MIT */
/* The verbs that report on displays. */
#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "common/parse.h"
#include "scene/settings.h"
#include "server/native/session.h"
#include "server/native/verbs.h"
#include "server/timer.h"
#include "text/recognize.h"

static const char *yes_no(bool value)
{
	return value ? "yes" : "no";
}

/* Or NULL. */
static const char *why_asleep(const struct presenter *presenter)
{
	const struct scene *scene = presenter->scene;

	if (presenter->posted && !presenter->frame.power) {
		return "power";
	}
	if (timer_now_ms() >= scene_sleeps_at_ms(scene)) {
		return scene->night ? "night" : "timeout";
	}
	bool can_switch = scene->config->module.capabilities.backlight_levels;

	return presenter->posted && can_switch && !presenter->frame.backlight ? "backlight" : NULL;
}

static void put_display(struct evbuffer *out, const struct presenter *presenter)
{
	const struct display_config *config = presenter->scene->config;
	const struct geometry *geometry = &presenter->scene->geometry;
	const char *asleep = why_asleep(presenter);

	evbuffer_add_printf(out, "=");
	words_put_field(out, "name", config->name);
	evbuffer_add_printf(out, " model=%s cols=%d rows=%d width=%d height=%d state=%s",
			    config->module.model->name, geometry->cols, geometry->rows,
			    geometry->width, geometry->height,
			    presenter_offline(presenter) ? "offline" : "online");
	evbuffer_add_printf(out, " kind=%s cell_width=%d simulated=%s",
			    geometry->dots ? "dots" : "cells", geometry->cell_width,
			    yes_no(config->module.simulated));
	evbuffer_add_printf(out, " line_height=%d", presenter->line_height);
	if (config->module.capabilities.glows) {
		words_put_field(out, "glows", "yes");
	}
	if (config->module.capabilities.oled) {
		words_put_field(out, "glass", "oled");
	}
	if (geometry->colors) {
		words_put_field(out, "colors", "yes");
	}
	if (!geometry->dots) {
		words_put_field(out, "rom", rom_names[config->module.rom]);
	}
	if (asleep) {
		words_put_field(out, "asleep", asleep);
	}
	if (presenter->page.name[0]) {
		words_put_field(out, "page", presenter->page.name);
	}
	if (presenter_offline(presenter)) {
		words_put_field(out, "reason", presenter->status.reason.text);
	}
	evbuffer_add_printf(out, "\n");
}

int run_displays(struct session *session, const struct request *request UNUSED,
		 struct error *error UNUSED)
{
	for (size_t i = 0; i < session->compositor->registry.scene_count; i++) {
		put_display(session->out, session->compositor->presenters[i]);
	}
	return 0;
}

static void put_stats(struct evbuffer *out, const struct presenter *presenter)
{
	const struct display_status *status = &presenter->status;

	evbuffer_add_printf(out, "=");
	words_put_field(out, "name", presenter->scene->config->name);
	evbuffer_add_printf(out, " frames=%" PRIu64 " bytes=%" PRIu64 " transfers=%" PRIu64,
			    status->frames, status->bus.bytes, status->bus.transfers);
	evbuffer_add_printf(out, " clocks=%" PRIu64 " errors=%" PRIu64 " repairs=%" PRIu64,
			    status->bus.clocks, status->errors, status->repairs);
	if (presenter->scene->config->module.simulated) {
		evbuffer_add_printf(out, " timing_faults=%" PRIu64, status->timing_faults);
		words_put_field(out, "last_timing_fault", status->last_timing_fault);
	}
	evbuffer_add_printf(out, "\n");
}

int run_stats(struct session *session, const struct request *request, struct error *error UNUSED)
{
	session_watch(session, true);
	for (size_t i = 0; i < session->compositor->registry.scene_count; i++) {
		if (!request->scene || request->scene->index == i) {
			put_stats(session->out, session->compositor->presenters[i]);
		}
	}
	session_watch(session, false);
	return 0;
}

static void put_text_row(struct evbuffer *out, const struct frame *glass, const struct scene *scene,
			 int row)
{
	int cols = scene->geometry.cols;
	uint32_t chars[FRAME_MAX_COLS];

	for (int col = 0; col < cols; col++) {
		chars[col] = glass->cells[row * cols + col].ch;
	}
	words_put_chars(out, chars, cols);
}

static void put_dot_row(struct evbuffer *out, const struct frame *glass, const struct scene *scene,
			int y)
{
	const struct geometry *geometry = &scene->geometry;
	uint8_t bytes[BITMAP_MAX_SIDE / 8] = { 0 };

	for (int x = 0; x < geometry->width; x++) {
		bytes[x / 8] |= glass_dot(glass, geometry, x, y) << (7 - x % 8);
	}
	words_put_hex(out, bytes, DIV_ROUND_UP(geometry->width, 8));
}

static void put_color_row(struct evbuffer *out, const struct frame *glass,
			  const struct scene *scene, int y)
{
	put_dot_row(out, glass, scene, y);
	for (int x = 0, end; glass->colors && x < glass->dots.width; x = end) {
		const uint8_t *indices = frame_color_row(glass, y);
		struct color_pair pair =
			raster_resolve(&scene->config->module.raster, frame_pair_at(glass, x, y));

		for (end = x; end < glass->dots.width && indices[end] == indices[x]; end++) {
		}
		evbuffer_add_printf(out, "%s%d:%06" PRIx32 ":%06" PRIx32,
				    x ? "," : " colors=", end - x, pair.ink, pair.ground);
	}
}

static const struct dump_form {
	const char *name;
	void (*put_row)(struct evbuffer *out, const struct frame *glass, const struct scene *scene,
			int row);
	size_t max_size; /* after which no further row begins */
} dump_forms[] = {
	{ NULL, put_text_row, SIZE_MAX },
	{ "dots", put_dot_row, SIZE_MAX },
	/* All of it could take a megabyte, on each connection that does not read. */
	{ "colors", put_color_row, 32768 },
};

static const struct dump_form *find_dump_form(const struct request *request)
{
	for (size_t i = 1; request->arg_count && i < ARRAY_SIZE(dump_forms); i++) {
		if (strcmp(request->args[0], dump_forms[i].name) == 0) {
			return &dump_forms[i];
		}
	}
	return request->arg_count ? NULL : dump_forms;
}

int run_dump(struct session *session, const struct request *request, struct error *error)
{
	const struct geometry *geometry = &request->scene->geometry;
	const struct dump_form *form = find_dump_form(request);
	const char *from = request_option(request, "from");
	int end = request->arg_count ? geometry->height : geometry->rows;
	size_t before = evbuffer_get_length(session->out);
	int64_t row = 0;
	struct frame glass;

	if (!form) {
		return error_set(error, -EINVAL, "usage: dump [dots|colors]");
	}
	if (*from && parse_int(from, 0, end, &row) < 0) {
		return error_set(error, -ERANGE, "from=%.64s: expected a row from 0 to %d", from,
				 end);
	}
	if (frame_init(&glass, geometry) < 0) {
		frame_finish(&glass);
		return error_no_memory(error);
	}
	display_glass(compositor_presenter(session->compositor, request->scene)->display, &glass);
	for (; row < end && evbuffer_get_length(session->out) - before < form->max_size; row++) {
		evbuffer_add(session->out, "= ", 2);
		form->put_row(session->out, &glass, request->scene, (int)row);
		evbuffer_add(session->out, "\n", 1);
	}
	evbuffer_add_printf(session->out, "ok backlight=%s contrast=%d power=%s invert=%s",
			    backlight_name(glass.backlight),
			    level_of(glass.contrast, CONTRAST_NUMBERS), glass.power ? "on" : "off",
			    yes_no(glass.invert));
	evbuffer_add_printf(session->out, " cursor=%s cursor_x=%d cursor_y=%d",
			    cursor_names[glass.cursor], glass.cursor_x, glass.cursor_y);
	evbuffer_add_printf(session->out, " backlight_percent=%d contrast_percent=%d\n",
			    glass.backlight, glass.contrast);
	frame_finish(&glass);
	return REPLIED;
}
