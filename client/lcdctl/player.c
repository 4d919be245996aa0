/* SPDX-License-Identifier: MIT */
#include "player.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>

#include "place.h"
#include "sender.h"
#include "unseen.h"

/* Finished frames are kept for the next round, up to this much. A longer file is read again. */
#define MOST_KEPT_BYTES (1 << 20)

struct player {
	struct sender sender;
	struct image *image;
	struct display display;
	const char *const *options;
	char name[NAME_SIZE];
	int64_t due_ms; /* when the next frame is */
	bool has_dots;
	bool has_drawn;

	/* For each frame its delay, then its bitmap. NULL if they are not kept. */
	uint8_t *kept;
	size_t frame_count;
};

static int send_bitmap(void *data, bool has_reconnected UNUSED)
{
	struct player *player = data;
	struct session *session = player->sender.session;
	int result =
		session_send_bitmap(session, player->name, &player->image->bitmap, player->options);

	if (result == -ENOTCONN) {
		return result;
	}
	session_check(session, result);
	if (!player->has_drawn) {
		unseen_warn(session->lcd, player->name);
		player->has_drawn = true;
	}
	return 0;
}

static void wait_until_due(const struct player *player)
{
	for (int64_t left_ms; (left_ms = player->due_ms - tool_now_ms()) > 0;) {
		poll(NULL, 0, (int)left_ms);
	}
}

/* A frame that is a little late shortens its own time. After a stall nothing is made up for. */
static void show_bitmap(struct player *player, int delay_ms)
{
	wait_until_due(player);
	sender_try(&player->sender);
	int64_t now_ms = tool_now_ms();

	player->due_ms = (now_ms - player->due_ms < delay_ms ? player->due_ms : now_ms) + delay_ms;
}

static size_t record_size(const struct player *player)
{
	return sizeof(int) + bitmap_size(&player->image->bitmap);
}

static void keep_frame(struct player *player, int delay_ms)
{
	const struct bitmap *bitmap = &player->image->bitmap;
	size_t used = player->frame_count * record_size(player);

	if (used + record_size(player) > MOST_KEPT_BYTES) {
		free(player->kept);
		player->kept = NULL;
		return;
	}
	memcpy(mempcpy(player->kept + used, &delay_ms, sizeof(delay_ms)), bitmap->bytes,
	       bitmap_size(bitmap));
}

static void show_kept(struct player *player)
{
	const struct bitmap *bitmap = &player->image->bitmap;

	for (size_t i = 0; i < player->frame_count; i++) {
		const uint8_t *record = player->kept + i * record_size(player);
		int delay_ms;

		memcpy(&delay_ms, record, sizeof(delay_ms));
		memcpy(bitmap->bytes, record + sizeof(delay_ms), bitmap_size(bitmap));
		show_bitmap(player, delay_ms);
	}
}

/* The first frame with a dot settles the shading, so that the background never flashes. */
static void show_picture(const struct picture *picture, int delay_ms, void *data)
{
	struct player *player = data;

	if (!player->has_dots) {
		image_fit(player->image, picture, &player->display, player->options);
	}
	player->has_dots |= image_draw(player->image, picture);
	if (player->kept) {
		keep_frame(player, delay_ms);
	}
	player->frame_count++;
	show_bitmap(player, delay_ms);
}

static const char *show_file(struct player *player, FILE *file)
{
	struct picture picture;

	player->frame_count = 0;
	const char *error = picture_play(file, &picture, &(struct viewer){ show_picture, player });

	free(picture.pixels);
	return error;
}

const char *player_run(struct session *session, FILE *file, struct image *image,
		       const char *const *options, bool loops)
{
	struct player player = {
		.sender = { session, send_bitmap, .data = &player },
		.image = image,
		.display = display_read(session),
		.options = options,
		.kept = loops ? tool_alloc(MOST_KEPT_BYTES) : NULL,
	};

	place_name(player.name, "image", &player.display, options);
	const char *error = show_file(&player, file);

	if (!error && !player.has_dots) {
		image_warn_blank(image);
	}
	while (!error && loops && player.frame_count > 1) {
		if (player.kept) {
			show_kept(&player);
		} else if (fseek(file, 0, SEEK_SET) == 0) {
			error = show_file(&player, file);
		} else {
			error = "it is too long to repeat from a pipe; save it as a file";
		}
	}
	free(player.kept);
	if (!error) {
		wait_until_due(&player);
		if (player.sender.is_cut_off) {
			sender_insist(&player.sender);
		}
		sender_finish(&player.sender);
	}
	return error;
}
