/* SPDX-License-Identifier: MIT */
/* The verbs that only report. */
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "scene/draw.h"
#include "scene/widget.h"
#include "server/native/session.h"
#include "server/native/users.h"
#include "server/native/verbs.h"
#include "server/timer.h"
#include "text/glass.h"

static const char *yes_no(bool value)
{
	return value ? "yes" : "no";
}

static void put_display(struct evbuffer *out, const struct output *output)
{
	const struct display_config *config = output->scene->config;
	const struct geometry *geometry = &config->module.geometry;

	evbuffer_add_printf(out, "=");
	words_put_field(out, "name", config->name);
	evbuffer_add_printf(out, " model=%s cols=%d rows=%d width=%d height=%d state=%s",
			    config->module.model->name, geometry->cols, geometry->rows,
			    geometry->width, geometry->height,
			    output_offline(output) ? "offline" : "online");
	evbuffer_add_printf(out, " kind=%s cell_width=%d simulated=%s",
			    geometry->dots ? "dots" : "cells", geometry->cell_width,
			    yes_no(config->module.simulated));
	if (!geometry->dots) {
		words_put_field(out, "rom", rom_names[config->module.rom]);
	}
	if (output->page.name[0]) {
		words_put_field(out, "page", output->page.name);
	}
	if (output_offline(output)) {
		words_put_field(out, "reason", output->status.reason.text);
	}
	evbuffer_add_printf(out, "\n");
}

int run_displays(struct session *session, const struct request *request UNUSED,
		 struct error *error UNUSED)
{
	for (size_t i = 0; i < session->hub->stage.scene_count; i++) {
		put_display(session->out, session->hub->outputs[i]);
	}
	return 0;
}

static void put_stats(struct evbuffer *out, const struct output *output)
{
	const struct display_status *status = &output->status;

	evbuffer_add_printf(out, "=");
	words_put_field(out, "name", output->scene->config->name);
	evbuffer_add_printf(out, " frames=%" PRIu64 " bytes=%" PRIu64 " transfers=%" PRIu64,
			    status->frames, status->bus.bytes, status->bus.transfers);
	evbuffer_add_printf(out, " clocks=%" PRIu64 " errors=%" PRIu64 " repairs=%" PRIu64,
			    status->bus.clocks, status->errors, status->repairs);
	if (output->scene->config->module.simulated) {
		evbuffer_add_printf(out, " timing_faults=%" PRIu64, status->timing_faults);
		words_put_field(out, "last_timing_fault", status->last_timing_fault);
	}
	evbuffer_add_printf(out, "\n");
}

int run_stats(struct session *session, const struct request *request, struct error *error UNUSED)
{
	for (size_t i = 0; i < session->hub->stage.scene_count; i++) {
		if (!request->scene || request->scene->index == i) {
			put_stats(session->out, session->hub->outputs[i]);
		}
	}
	return 0;
}

static void put_text_rows(struct evbuffer *out, const struct frame *glass,
			  const struct geometry *geometry)
{
	for (int row = 0; row < geometry->rows; row++) {
		uint32_t chars[FRAME_MAX_CELLS];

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
		uint8_t bytes[FRAME_MAX_CELLS] = { 0 }; /* no cell is wider than a byte */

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
	display_glass(hub_output(session->hub, request->scene)->display, &glass);
	(request->arg_count ? put_dot_rows : put_text_rows)(session->out, &glass, geometry);
	evbuffer_add_printf(session->out, "ok backlight=%s contrast=%d power=%s invert=%s",
			    backlight_names[glass.backlight], glass.contrast,
			    glass.power ? "on" : "off", yes_no(glass.invert));
	evbuffer_add_printf(session->out, " cursor=%s cursor_x=%d cursor_y=%d\n",
			    cursor_names[glass.cursor], glass.cursor_x, glass.cursor_y);
	return REPLIED;
}

static void put_length(struct evbuffer *out, const char *key, int dots, int cell)
{
	if (dots % cell) {
		evbuffer_add_printf(out, " %s=%dpx", key, dots);
	} else {
		evbuffer_add_printf(out, " %s=%d", key, dots / cell);
	}
}

static void put_box(struct evbuffer *out, const struct placed *placed, int64_t now_ms)
{
	const struct geometry *geometry = scene_geometry(placed->item->scene);
	struct box box = draw_measure(placed->item, placed->owner, now_ms);

	put_length(out, "x", box.x, geometry->cell_width);
	put_length(out, "y", box.y, PATTERN_HEIGHT);
	put_length(out, "w", box.w, geometry->cell_width);
	put_length(out, "h", box.h, PATTERN_HEIGHT);
}

static void put_widget(struct evbuffer *out, const struct placed *placed, int64_t now_ms)
{
	const struct item *item = placed->item;
	const struct owner *owner = placed->owner;
	const struct widget *widget = &item->widget;

	evbuffer_add_printf(out, "=");
	words_put_field(out, "display", item->scene->config->name);
	words_put_field(out, "id", item->name);
	words_put_field(out, "type", widget_type_names[widget->type]);
	put_box(out, placed, now_ms);
	evbuffer_add_printf(out, " prio=%d", widget->options.prio);
	if (owner->kept_name[0]) {
		words_put_field(out, "owner", owner->kept_name);
	} else {
		evbuffer_add_printf(out, " owner=#%" PRIu64, owner->id);
	}
	words_put_field(out, "kept", yes_no(owner->kept_name[0]));
	words_put_field(out, "user", account_name(owner->account));
	evbuffer_add_printf(out, " uid=%u pid=%d", owner->account->uid, widget->author.pid);
	words_put_field(out, "process", widget->author.process);
	if (widget->options.page[0]) {
		words_put_field(out, "page", widget->options.page);
	}
	if (widget->options.ttl_ms) {
		evbuffer_add_printf(out, " ttl=%" PRId64 "ms",
				    MAX(widget_expiry_ms(item) - now_ms, 0));
	}
	if (widget->author.client[0]) {
		words_put_field(out, "client", widget->author.client);
	}
	evbuffer_add_printf(out, "\n");
}

static int compare_age(const void *a, const void *b)
{
	return COMPARE(((const struct placed *)a)->item->serial,
		       ((const struct placed *)b)->item->serial);
}

/* The widgets that are still to be listed, oldest first. */
static struct placed *find_unlisted(const struct session *session, size_t *count)
{
	const char *display = session->listing.display;
	size_t all;
	struct placed *list = stage_list(&session->hub->stage, NULL, &all);

	*count = 0;
	if (!list) {
		return NULL;
	}
	for (size_t i = 0; i < all; i++) {
		const struct item *item = list[i].item;

		if (item->kind == ITEM_WIDGET && item->serial > session->listing.after_serial &&
		    item->serial <= session->listing.last_serial &&
		    (!*display || strcmp(item->scene->config->name, display) == 0)) {
			list[(*count)++] = list[i];
		}
	}
	qsort(list, *count, sizeof(*list), compare_age);
	return list;
}

/* The list can run to megabytes, so it is written only as fast as the client reads it. */
static enum progress list_more(struct session *session)
{
	int64_t now_ms = timer_now_ms();
	struct error error;
	size_t count;
	size_t i = 0;
	struct placed *list = find_unlisted(session, &count);
	int result = list ? 0 : error_no_memory(&error);

	for (; i < count && !output_backlogged(session->out); i++) {
		put_widget(session->out, &list[i], now_ms);
		session->listing.after_serial = list[i].item->serial;
	}
	free(list);
	if (i < count) {
		return PROGRESS_WORKING;
	}
	session_reply(session, result, &error);
	return PROGRESS_READY;
}

int run_widgets(struct session *session, const struct request *request, struct error *error UNUSED)
{
	snprintf(session->listing.display, NAME_SIZE, "%s", request_option(request, "display"));
	session->listing.after_serial = 0;
	session->listing.last_serial = session->hub->stage.serial;
	session->unfinished = list_more;
	return REPLIED;
}
