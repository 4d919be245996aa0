/* SPDX-License-Identifier: MIT */
/* The verbs that report on displays. */
#include <errno.h>
#include <inttypes.h>
#include <string.h>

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
	const struct geometry *geometry = scene_geometry(presenter->scene);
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
	for (size_t i = 0; i < session->compositor->registry.scene_count; i++) {
		if (!request->scene || request->scene->index == i) {
			put_stats(session->out, session->compositor->presenters[i]);
		}
	}
	return 0;
}

static void put_text_rows(struct evbuffer *out, const struct frame *glass,
			  const struct geometry *geometry)
{
	for (int row = 0; row < geometry->rows; row++) {
		uint32_t chars[FRAME_MAX_COLS];

		for (int col = 0; col < geometry->cols; col++) {
			chars[col] = glass->cells[row * geometry->cols + col].ch;
		}
		evbuffer_add(out, "= ", 2);
		words_put_chars(out, chars, geometry->cols);
		evbuffer_add(out, "\n", 1);
	}
}

static void put_dot_rows(struct evbuffer *out, const struct frame *glass,
			 const struct geometry *geometry)
{
	for (int y = 0; y < geometry->height; y++) {
		uint8_t bytes[BITMAP_MAX_SIDE / 8] = { 0 };

		for (int x = 0; x < geometry->width; x++) {
			bytes[x / 8] |= glass_dot(glass, geometry, x, y) << (7 - x % 8);
		}
		evbuffer_add(out, "= ", 2);
		words_put_hex(out, bytes, DIV_ROUND_UP(geometry->width, 8));
		evbuffer_add(out, "\n", 1);
	}
}

int run_dump(struct session *session, const struct request *request, struct error *error)
{
	const struct geometry *geometry = scene_geometry(request->scene);
	struct frame glass;

	if (request->arg_count && strcmp(request->args[0], "dots") != 0) {
		return error_set(error, -EINVAL, "usage: dump [dots]");
	}
	if (frame_init(&glass, geometry) < 0) {
		return error_no_memory(error);
	}
	display_glass(compositor_presenter(session->compositor, request->scene)->display, &glass);
	(request->arg_count ? put_dot_rows : put_text_rows)(session->out, &glass, geometry);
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
