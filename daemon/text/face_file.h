/* SPDX-License-Identifier: MIT */
/*
 * Reads a font file into memory, unpacked. Left to itself FreeType would unpack a .pcf.gz from its
 * start for each glyph, and would map any other file and so crash when that is overwritten.
 */
#pragma once

#include <ft2build.h>
#include FT_FREETYPE_H

#include "base/error.h"

struct face_file {
	FT_Byte *bytes;
	FT_ULong size;
};

/* The caller frees `file->bytes`, after a failure too. `file` starts out zeroed. */
int face_file_read(struct face_file *file, const char *path, struct error *error);
