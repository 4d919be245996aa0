/* SPDX-License-Identifier: MIT */
/* lcdctl image: shows a picture as one widget, and with play= each of its frames in its time. */
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "image.h"
#include "place.h"
#include "unseen.h"

/* Finished frames are kept for the next round, up to this much. A longer file is read again. */
#define MOST_KEPT_BYTES (1 << 20)

enum play {
	PLAY_NO,
	PLAY_ONCE,
	PLAY_LOOP,
};

struct player {
	struct session *session;
	const char *const *options;
	int play;
	struct image image;
	struct display display;
	char name[NAME_SIZE]; /* empty until the first frame */
	int64_t due_ms;       /* when the next frame is */
	bool has_dots;

	/* For each frame its delay, then its bitmap. NULL if they are not kept. */
	uint8_t *kept;
	size_t frame_count;
};

static bool loops(void *data)
{
	const struct player *player = data;

	return player->play == PLAY_LOOP;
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
	int result;

	wait_until_due(player);
	while ((result = session_send_bitmap(player->session, player->name, &player->image.bitmap,
					     player->options)) == -ENOTCONN) {
		session_reopen(player->session, loops, player);
	}
	session_check(player->session, result);
	int64_t now_ms = tool_now_ms();

	player->due_ms = (now_ms - player->due_ms < delay_ms ? player->due_ms : now_ms) + delay_ms;
}

static void keep_frame(struct player *player, int delay_ms)
{
	size_t size = bitmap_size(&player->image.bitmap);
	size_t used = player->frame_count * (sizeof(delay_ms) + size);

	if (used + sizeof(delay_ms) + size > MOST_KEPT_BYTES) {
		free(player->kept);
		player->kept = NULL;
		return;
	}
	memcpy(mempcpy(player->kept + used, &delay_ms, sizeof(delay_ms)), player->image.dots, size);
}

static void show_kept(struct player *player)
{
	size_t size = bitmap_size(&player->image.bitmap);

	for (size_t i = 0; i < player->frame_count; i++) {
		int delay_ms;
		const uint8_t *record = player->kept + i * (sizeof(delay_ms) + size);

		memcpy(&delay_ms, record, sizeof(delay_ms));
		memcpy(player->image.dots, record + sizeof(delay_ms), size);
		show_bitmap(player, delay_ms);
	}
}

static void show_picture(const struct picture *picture, int delay_ms, void *data)
{
	struct player *player = data;
	bool is_first = !*player->name;

	/* Not sooner, so that a bad file needs no daemon to be found out. */
	if (is_first) {
		session_open_to_draw(player->session);
		player->display = display_read(player->session);
		place_name(player->name, "image", &player->display, player->options);
	}
	/* The first frame with a dot settles the shading, so that the background never flashes. */
	if (!player->has_dots) {
		image_fit(&player->image, picture, &player->display, player->options);
	}
	player->has_dots |= image_draw(&player->image, picture);
	if (player->kept) {
		keep_frame(player, delay_ms);
	}
	player->frame_count++;
	show_bitmap(player, delay_ms);
	if (is_first) {
		unseen_warn(player->session->lcd, player->name);
	}
}

static const char *show_file(struct player *player, FILE *file)
{
	const struct viewer viewer = { show_picture, player };
	struct picture picture = { .viewer = player->play == PLAY_NO ? NULL : &viewer };

	player->frame_count = 0;
	const char *error = picture_read(file, &picture);

	if (!error && player->frame_count == 0) {
		show_picture(&picture, 0, player);
	}
	free(picture.pixels);
	return error;
}

/* Returns NULL once it is played, or the words of an error. */
static const char *play_file(struct player *player, FILE *file)
{
	player->kept = loops(player) ? tool_alloc(MOST_KEPT_BYTES) : NULL;
	const char *error = show_file(player, file);

	if (!error && !player->has_dots) {
		image_warn_blank(&player->image);
	}
	while (!error && loops(player) && player->frame_count > 1) {
		if (player->kept) {
			show_kept(player);
		} else if (fseek(file, 0, SEEK_SET) == 0) {
			error = show_file(player, file);
		} else {
			error = "it is too long to repeat from a pipe; save it as a file";
		}
	}
	free(player->kept);
	return error;
}

void command_image(struct session *session, const struct call *call)
{
	struct player player = { session, call->options, .play = PLAY_NO };

	require(image_init(&player.image, call->options));
	require(words_take_choice(call->options, "play", WORDS("no", "once", "loop"),
				  &player.play));
	FILE *file = strcmp(call->raw[0], "-") == 0 ? stdin : fopen(call->raw[0], "rbe");
	const char *error = file ? play_file(&player, file) : strerror(errno);

	if (error) {
		tool_die(EXIT_REFUSED, "cannot read %s: %s", call->words[0], error);
	}
	fclose(file);
	wait_until_due(&player);
	session_sync_or_reopen(session);
}
