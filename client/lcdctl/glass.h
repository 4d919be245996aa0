/* SPDX-License-Identifier: MIT */
/* A display and what it shows, as the daemon reports them. Each int is a library call's result. */
#pragma once

#include "tool.h"

#define NAME_SIZE 65
#define CELL_HEIGHT 8
#define GLYPH_WIDTH 5

/* Above every module that the daemon drives; a larger one would be cut to these. */
#define GLASS_MAX_COLS 64
#define GLASS_MAX_ROWS 16
#define GLASS_MAX_WIDTH 320
#define GLASS_MAX_HEIGHT 128

struct display {
	char name[NAME_SIZE];
	char model[NAME_SIZE];
	char rom[NAME_SIZE];
	bool online;
	bool dots;
	int cols;
	int rows;
	int width;
	int height;
	int cell_width;
};

enum light {
	LIGHT_OFF,
	LIGHT_HALF,
	LIGHT_ON
};
enum cursor {
	CURSOR_OFF,
	CURSOR_LINE,
	CURSOR_BLOCK
};

struct glass {
	struct display display;
	uint32_t cells[GLASS_MAX_ROWS][GLASS_MAX_COLS];
	bool dots[GLASS_MAX_HEIGHT][GLASS_MAX_WIDTH];
	enum light light;
	enum cursor cursor; /* off on dot displays, where it is part of the picture */
	int cursor_x;
	int cursor_y;
};

/* Lists the displays, or only the one named. The caller frees `displays`, even on failure. */
int displays_read(struct lcdmux *lcd, const char *name, struct display **displays, size_t *count);

/* The one named, or else the first. */
int display_read(struct lcdmux *lcd, const char *name, struct display *display);

/* The columns of dots that make the picture; MT-12S2 has its marks to the right of them. */
int display_picture_width(const struct display *display);

/* Fills in `dots` or else `cells`, and the settings, for `glass->display`. */
int glass_read(struct lcdmux *lcd, struct glass *glass, bool dots);
