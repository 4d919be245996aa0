/* SPDX-License-Identifier: MIT */
/* Reads a GIF a frame at a time, so that a long animation takes no more memory than a short one. */
#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

#include "picture.h"
#include "tool.h"

/* Delays are in hundredths of a second. Files count on browsers to slow the shortest down. */
#define DELAY_UNIT_MS 10
#define SHORTEST_DELAY_MS 20
#define USUAL_DELAY_MS 100

static int read_bytes(GifFileType *gif, GifByteType *bytes, int count)
{
	return (int)fread(bytes, 1, count, gif->UserData);
}

static bool read_extension(GifFileType *gif, GraphicsControlBlock *control)
{
	GifByteType *block = NULL;
	int code = 0;
	bool ok = DGifGetExtension(gif, &code, &block);

	if (ok && block && code == GRAPHICS_EXT_FUNC_CODE) {
		DGifExtensionToGCB(block[0], block + 1, control);
	}
	while (ok && block) {
		ok = DGifGetExtensionNext(gif, &block);
	}
	return ok;
}

/* Reads up to the next frame's pixels, or returns false. */
static bool find_frame(GifFileType *gif, GraphicsControlBlock *control)
{
	GifRecordType type = UNDEFINED_RECORD_TYPE;
	bool ok = DGifGetRecordType(gif, &type);

	*control = (GraphicsControlBlock){ .TransparentColor = NO_TRANSPARENT_COLOR };
	while (ok && type == EXTENSION_RECORD_TYPE) {
		ok = read_extension(gif, control) && DGifGetRecordType(gif, &type);
	}
	/* giflib would keep a note of every frame, with its colours. */
	GifFreeSavedImages(gif);
	gif->ImageCount = 0;
	return ok && type == IMAGE_DESC_RECORD_TYPE;
}

/* The part of the frame's row `y` that lies within the picture. Returns its width. */
static int find_row(const GifImageDesc *frame, const struct picture *picture, int y,
		    struct pixel **row)
{
	if (frame->Top + y >= picture->height || frame->Left >= picture->width) {
		return 0;
	}
	*row = &picture->pixels[(frame->Top + y) * picture->width + frame->Left];
	return MIN(frame->Width, picture->width - frame->Left);
}

static bool read_row(GifFileType *gif, int transparent, struct picture *picture, int y)
{
	const ColorMapObject *map = gif->Image.ColorMap ? gif->Image.ColorMap : gif->SColorMap;
	GifPixelType indices[PICTURE_MAX_SIDE];
	struct pixel *row = NULL;
	int width = find_row(&gif->Image, picture, y, &row);

	if (!map || !DGifGetLine(gif, indices, gif->Image.Width)) {
		return false;
	}
	for (int x = 0; x < width; x++) {
		if (indices[x] != transparent && indices[x] < map->ColorCount) {
			const GifColorType *colour = &map->Colors[indices[x]];

			row[x] = pixel_from_colour(colour->Red, colour->Green, colour->Blue);
		}
	}
	return true;
}

/* The first frame may enlarge the picture, and later ones are clipped to it. */
static const char *start_frame(GifFileType *gif, struct picture *picture)
{
	const GifImageDesc *frame = &gif->Image;

	if (!DGifGetImageDesc(gif)) {
		return PICTURE_DAMAGED;
	}
	if (picture->pixels) {
		return picture_check_size(frame->Width, frame->Height);
	}
	return picture_allocate(picture, MAX(gif->SWidth, frame->Left + frame->Width),
				MAX(gif->SHeight, frame->Top + frame->Height));
}

static const char *read_frame(GifFileType *gif, int transparent, struct picture *picture)
{
	/* The first pass is for a frame that is not interlaced, and the others for one that is. */
	static const struct {
		int first;
		int step;
	} passes[] = { { 0, 1 }, { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 } };
	const GifImageDesc *frame = &gif->Image;
	size_t end = frame->Interlace ? ARRAY_SIZE(passes) : 1;

	for (size_t pass = frame->Interlace; pass < end; pass++) {
		for (int y = passes[pass].first; y < frame->Height; y += passes[pass].step) {
			if (!read_row(gif, transparent, picture, y)) {
				return PICTURE_DAMAGED;
			}
		}
	}
	return NULL;
}

/* To transparent, as browsers do, and not to the file's background colour. */
static void erase_frame(const GifImageDesc *frame, struct picture *picture)
{
	struct pixel *row = NULL;

	for (int y = 0, width; y < frame->Height && (width = find_row(frame, picture, y, &row));
	     y++) {
		memset(row, 0, width * sizeof(*row));
	}
}

/* Draws a frame, shows it, and leaves the picture as the next frame is to find it. */
static const char *play_frame(GifFileType *gif, const GraphicsControlBlock *control,
			      struct picture *picture)
{
	const struct viewer *viewer = picture->viewer;
	size_t size = sizeof(struct pixel) * picture->width * picture->height;
	struct pixel *previous = control->DisposalMode == DISPOSE_PREVIOUS
					 ? memcpy(tool_alloc(size), picture->pixels, size)
					 : NULL;
	int delay_ms = control->DelayTime * DELAY_UNIT_MS;
	const char *error = read_frame(gif, control->TransparentColor, picture);

	if (!error) {
		viewer->show(picture, delay_ms < SHORTEST_DELAY_MS ? USUAL_DELAY_MS : delay_ms,
			     viewer->data);
	}
	if (previous) {
		free(picture->pixels);
		picture->pixels = previous;
	} else if (control->DisposalMode == DISPOSE_BACKGROUND) {
		erase_frame(&gif->Image, picture);
	}
	return error;
}

/* Many files lack the trailer, or have rubbish in its place, so whatever is no frame is the end. */
const char *picture_read_gif(FILE *file, struct picture *picture)
{
	const struct viewer *viewer = picture->viewer;
	GraphicsControlBlock control;
	const char *error = PICTURE_DAMAGED;
	int code = 0;
	GifFileType *gif = DGifOpen(file, read_bytes, &code);

	if (!gif) {
		return code == D_GIF_ERR_NOT_GIF_FILE ? PICTURE_UNKNOWN : PICTURE_DAMAGED;
	}
	for (bool more = true; more && find_frame(gif, &control); more = viewer && !error) {
		error = start_frame(gif, picture);
		if (!error) {
			error = viewer ? play_frame(gif, &control, picture)
				       : read_frame(gif, control.TransparentColor, picture);
		}
	}
	DGifCloseFile(gif, &code);
	return error;
}
