/* SPDX-License-Identifier: MIT */
/* Reads a GIF's first frame, and no further, so that a long animation costs nothing. */
#include <gif_lib.h>

#include "common/util.h"
#include "picture.h"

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

static bool read_row(GifFileType *gif, int transparent, struct pixel *row)
{
	const ColorMapObject *map = gif->Image.ColorMap ? gif->Image.ColorMap : gif->SColorMap;
	GifPixelType indices[PICTURE_MAX_SIDE];

	if (!map || !DGifGetLine(gif, indices, gif->Image.Width)) {
		return false;
	}
	for (int x = 0; x < gif->Image.Width; x++) {
		if (indices[x] != transparent && indices[x] < map->ColorCount) {
			const GifColorType *colour = &map->Colors[indices[x]];

			row[x] = pixel_from_colour(colour->Red, colour->Green, colour->Blue);
		}
	}
	return true;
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
	const char *error = picture_allocate(picture, MAX(gif->SWidth, frame->Left + frame->Width),
					     MAX(gif->SHeight, frame->Top + frame->Height));

	for (size_t pass = frame->Interlace; !error && pass < end; pass++) {
		for (int y = passes[pass].first; y < frame->Height; y += passes[pass].step) {
			struct pixel *row = &picture->pixels[(frame->Top + y) * picture->width];

			if (!read_row(gif, transparent, row + frame->Left)) {
				return PICTURE_DAMAGED;
			}
		}
	}
	return error;
}

const char *picture_read_gif(FILE *file, struct picture *picture)
{
	GraphicsControlBlock control = { .TransparentColor = NO_TRANSPARENT_COLOR };
	GifRecordType type = UNDEFINED_RECORD_TYPE;
	int code = 0;
	GifFileType *gif = DGifOpen(file, read_bytes, &code);

	if (!gif) {
		return code == D_GIF_ERR_NOT_GIF_FILE ? PICTURE_UNKNOWN : PICTURE_DAMAGED;
	}
	bool ok = DGifGetRecordType(gif, &type);

	while (ok && type == EXTENSION_RECORD_TYPE) {
		ok = read_extension(gif, &control) && DGifGetRecordType(gif, &type);
	}
	ok = ok && type == IMAGE_DESC_RECORD_TYPE && DGifGetImageDesc(gif);
	const char *error =
		ok ? read_frame(gif, control.TransparentColor, picture) : PICTURE_DAMAGED;

	DGifCloseFile(gif, &code);
	return error;
}
