/* SPDX-License-Identifier: MIT */
/* Takes the place of face.c in a build without FreeType, where no face can be opened. */
#include "text/face.h"

#include <errno.h>
#include <stdlib.h>

int face_open(const char *path, struct face_size size UNUSED, struct face **face UNUSED,
	      struct error *error)
{
	return error_set(error, -ENOTSUP,
			 "cannot use %s: this lcdmuxd was built without FreeType; "
			 "rebuild it with -Dfreetype=enabled",
			 path);
}

void face_close(struct face *face UNUSED)
{
}

const char *face_warning(struct face *face UNUSED)
{
	abort();
}

int face_height(const struct face *face UNUSED)
{
	abort();
}

int face_ascent(const struct face *face UNUSED)
{
	abort();
}

bool face_has(const struct face *face UNUSED, uint32_t ch UNUSED)
{
	abort();
}

void face_begin_frame(struct face *face UNUSED)
{
}

const struct face_glyph *face_glyph(struct face *face UNUSED, uint32_t ch UNUSED)
{
	abort();
}

const struct face_glyph *face_mark(struct face *face UNUSED, uint32_t ch UNUSED)
{
	abort();
}
