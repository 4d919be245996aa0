/* SPDX-License-Identifier: MIT */
#include "render.h"

#include <math.h>

/* Lengths are in dots, and colours are 0xRRGGBB. */
#define GLASS_MARGIN 4
#define BEZEL 4
#define BOARD_ACROSS 3
#define BOARD_DOWN 8
#define LCD_PINS 16
#define OLED_PINS 4
#define OLED_LEDGE 5 /* the glass below the picture, which carries the controller */
#define PIN_PITCH 4

#define BOARD_COLOUR 0x17603a
#define BOARD_EDGE 0x0e4228
#define OLED_BOARD_COLOUR 0x1a4a9c
#define OLED_BOARD_EDGE 0x10306c
#define OLED_GLASS 0x050608
#define RIBBON_COLOUR 0xa8651c
#define BEZEL_COLOUR 0x1b1c1f
#define BEZEL_EDGE 0x3d3f45
#define PAD_COLOUR 0xd2b25e
#define BLACK 0x000000

const char *const render_glasses[] = { "green", "blue", "amber", "white", NULL };

static const struct palette {
	uint32_t lit;
	uint32_t unlit;
	uint32_t ink;
	uint32_t unlit_ink;
	uint32_t glow; /* of an OLED's dots */
} palettes[] = {
	{ .lit = 0xb4dc32,
	  .unlit = 0x76855a,
	  .ink = 0x14260e,
	  .unlit_ink = 0x18201c,
	  .glow = 0x60ff78 },
	{ .lit = 0x2450f0,
	  .unlit = 0x101a50,
	  .ink = 0xf0f6ff,
	  .unlit_ink = 0x38467c,
	  .glow = 0x48d0ff },
	{ .lit = 0xffb028,
	  .unlit = 0x8a7c5c,
	  .ink = 0x301602,
	  .unlit_ink = 0x201c18,
	  .glow = 0xffc030 },
	{ .lit = 0xe4eef4,
	  .unlit = 0x8c9690,
	  .ink = 0x141c34,
	  .unlit_ink = 0x181c24,
	  .glow = 0xf0f8ff },
};

struct box {
	double x;
	double y;
	double w;
	double h;
};

struct painter {
	struct rendering picture;
	int pitch;
};

static struct box grown(struct box box, double across, double down)
{
	return (struct box){ box.x - across, box.y - down, box.w + 2 * across, box.h + 2 * down };
}

static struct box moved(struct box box, double across, double down)
{
	return (struct box){ box.x + across, box.y + down, box.w, box.h };
}

static uint32_t mix(uint32_t from, uint32_t to, double share)
{
	uint32_t mixed = 0;

	for (int shift = 0; shift < 24; shift += 8) {
		double value = (from >> shift & 0xff) * (1 - share) + (to >> shift & 0xff) * share;

		mixed |= (uint32_t)lround(value) << shift;
	}
	return mixed;
}

/* Negative inside a box with rounded corners. */
static double distance(struct box box, double radius, double x, double y)
{
	double across = fabs(x - box.x - box.w / 2) - box.w / 2 + radius;
	double down = fabs(y - box.y - box.h / 2) - box.h / 2 + radius;

	return hypot(fmax(across, 0), fmax(down, 0)) + fmin(fmax(across, down), 0) - radius;
}

struct brush {
	uint32_t colour;
	double opacity; /* a negative one drills through to transparency */
	double radius;
	double blur; /* how wide the edge is; at least a pixel */
};

static void blend(uint8_t *pixel, uint32_t colour, double opacity)
{
	if (opacity < 0) {
		pixel[3] = (uint8_t)lround(pixel[3] * (1 + opacity));
		return;
	}
	uint32_t below = pixel[3] ? (uint32_t)pixel[0] << 16 | pixel[1] << 8 | pixel[2] : colour;
	uint32_t mixed = mix(below, colour, opacity);

	pixel[0] = mixed >> 16;
	pixel[1] = mixed >> 8;
	pixel[2] = mixed;
	pixel[3] = (uint8_t)lround(pixel[3] + (255 - pixel[3]) * opacity);
}

static void paint(const struct painter *painter, struct box box, struct brush brush)
{
	const struct rendering *picture = &painter->picture;
	double pitch = painter->pitch;
	double blur = fmax(brush.blur, 1 / pitch);
	int left = MAX(0, (int)floor(box.x * pitch));
	int right = MIN(picture->width, (int)ceil((box.x + box.w) * pitch));
	int top = MAX(0, (int)floor(box.y * pitch));
	int bottom = MIN(picture->height, (int)ceil((box.y + box.h) * pitch));

	for (int y = top; y < bottom; y++) {
		for (int x = left; x < right; x++) {
			double depth =
				-distance(box, brush.radius, (x + 0.5) / pitch, (y + 0.5) / pitch);
			double cover = fmin((depth + 0.5 / pitch) / blur, 1);

			if (cover > 0) {
				blend(picture->pixels + 4 * ((size_t)y * picture->width + x),
				      brush.colour, brush.opacity * cover);
			}
		}
	}
}

static void paint_hole(const struct painter *painter, double x, double y, double pad, double bore)
{
	struct box centre = { x, y, 0, 0 };

	paint(painter, grown(centre, pad, pad), (struct brush){ PAD_COLOUR, 1, pad, 0 });
	paint(painter, grown(centre, bore, bore), (struct brush){ BLACK, -1, bore, 0 });
}

static void paint_board(const struct painter *painter, struct box board, bool oled)
{
	int pins = oled ? OLED_PINS : LCD_PINS;
	double first_pin = oled ? (board.w - (pins - 1) * PIN_PITCH) / 2 : 12;

	paint(painter, board, (struct brush){ oled ? OLED_BOARD_EDGE : BOARD_EDGE, 1, 2, 0 });
	paint(painter, grown(board, -0.4, -0.4),
	      (struct brush){ oled ? OLED_BOARD_COLOUR : BOARD_COLOUR, 1, 1.6, 0 });
	for (int corner = 0; corner < 4; corner++) {
		paint_hole(painter, corner % 2 ? board.w - 4 : 4, corner < 2 ? 4 : board.h - 4, 2.6,
			   1.7);
	}
	for (int pin = 0; pin < pins && first_pin + pin * PIN_PITCH < board.w - 10; pin++) {
		paint_hole(painter, first_pin + pin * PIN_PITCH, 3.5, 1.35, 0.7);
	}
}

static void paint_bezel(const struct painter *painter, struct box window)
{
	struct box bezel = grown(window, BEZEL, BEZEL);

	paint(painter, moved(grown(bezel, 0.8, 0.8), 0.3, 0.6),
	      (struct brush){ BLACK, 0.5, 2, 1.4 });
	paint(painter, bezel, (struct brush){ BEZEL_EDGE, 1, 1.4, 0 });
	paint(painter, moved(grown(bezel, -0.2, -0.2), 0.1, 0.15),
	      (struct brush){ BEZEL_COLOUR, 1, 1.3, 0 });
	paint(painter, moved(grown(window, 0.3, 0.3), 0.1, 0.15),
	      (struct brush){ BEZEL_EDGE, 1, 1.7, 0 });
}

/* Where the glass has gaps they are a dot wide: between cells, and between a cell module's rows. */
static struct box dot_box(const struct display *display, int x, int y)
{
	int gaps_across = display->cell_width == GLYPH_WIDTH ? x / GLYPH_WIDTH : 0;
	int gaps_down = display->dots ? 0 : y / CELL_HEIGHT;

	return (struct box){ BOARD_ACROSS + BEZEL + GLASS_MARGIN + x + gaps_across,
			     BOARD_DOWN + BEZEL + GLASS_MARGIN + y + gaps_down, 1, 1 };
}

static bool is_on(const struct snapshot *snapshot, int x, int y)
{
	bool in_cursor = snapshot->cursor != CURSOR_OFF && x / GLYPH_WIDTH == snapshot->cursor_x &&
			 y / CELL_HEIGHT == snapshot->cursor_y;

	return snapshot_dot(snapshot, x, y) || (in_cursor && (snapshot->cursor == CURSOR_BLOCK ||
							      y % CELL_HEIGHT == CELL_HEIGHT - 1));
}

/* How the dots look: those that are on, what lies around each of those, and those that are off. */
struct dot_style {
	struct brush on;
	struct brush halo;
	double halo_shift;
	double halo_spread;
	struct brush off;
};

static void paint_dots(const struct painter *painter, const struct snapshot *snapshot,
		       struct dot_style style)
{
	double gap = painter->pitch < 3 ? 0 : fmax(1, round(painter->pitch / 8.0)) / painter->pitch;

	for (int y = 0; y < snapshot->display.height; y++) {
		for (int x = 0; x < snapshot->display.width; x++) {
			struct box dot = dot_box(&snapshot->display, x, y);
			bool on = is_on(snapshot, x, y);

			dot.w -= gap;
			dot.h -= gap;
			if (on) {
				struct box halo = grown(dot, style.halo_spread, style.halo_spread);

				paint(painter, moved(halo, style.halo_shift, style.halo_shift),
				      style.halo);
			}
			paint(painter, dot, on ? style.on : style.off);
		}
	}
}

static void paint_lcd(const struct painter *painter, const struct snapshot *snapshot,
		      const struct palette *palette, struct box window)
{
	uint32_t light = mix(palette->unlit, palette->lit, snapshot->light_percent / 100.0);
	uint32_t ink = mix(palette->unlit_ink, palette->ink, snapshot->light_percent / 100.0);

	paint_bezel(painter, window);
	paint(painter, window, (struct brush){ mix(light, BLACK, 0.4), 1, 1.5, 0 });
	paint(painter, window, (struct brush){ mix(light, BLACK, 0.1), 1, 1.5, 1.2 });
	paint(painter, window, (struct brush){ light, 1, 6, 9 });
	/* A dark dot casts a shadow on the reflector behind the crystal. */
	paint_dots(painter, snapshot,
		   (struct dot_style){
			   .on = { ink, 0.94, 0, 0 },
			   .halo = { BLACK, 0.13, 0, 0 },
			   .halo_shift = 0.3,
			   .off = { ink, 0.07, 0, 0 },
		   });
}

/* Its ribbon cable folds round the board's edge. */
static void paint_bare_glass(const struct painter *painter, struct box window)
{
	struct box glass = grown(window, BEZEL, BEZEL - 1);
	struct box ribbon = { glass.x + glass.w * 0.3, glass.y, glass.w * 0.4, glass.h * 2 };

	glass.h += OLED_LEDGE;
	paint(painter, ribbon, (struct brush){ RIBBON_COLOUR, 1, 0, 0 });
	paint(painter, glass, (struct brush){ BEZEL_EDGE, 1, 0.6, 0 });
	paint(painter, grown(glass, -0.3, -0.3), (struct brush){ BEZEL_COLOUR, 1, 0.4, 0 });
	paint(painter, grown(window, BEZEL - 0.3, BEZEL - 1.3),
	      (struct brush){ OLED_GLASS, 1, 0.4, 0 });
}

/* Even the lowest level is plain to see. */
static uint32_t dimmed(const struct snapshot *snapshot, uint32_t colour)
{
	return mix(OLED_GLASS, colour,
		   snapshot->light_percent ? 0.5 + snapshot->light_percent / 200.0 : 0);
}

static void paint_tft(const struct painter *painter, const struct snapshot *snapshot,
		      struct box window)
{
	paint_bare_glass(painter, window);
	for (int y = 0; y < snapshot->display.height; y++) {
		for (int x = 0; x < snapshot->display.width; x++) {
			paint(painter, dot_box(&snapshot->display, x, y),
			      (struct brush){ dimmed(snapshot, snapshot->colors[y][x]), 1, 0, 0 });
		}
	}
}

static void paint_oled(const struct painter *painter, const struct snapshot *snapshot,
		       const struct palette *palette, struct box window)
{
	uint32_t glow = dimmed(snapshot, palette->glow);

	paint_bare_glass(painter, window);
	paint_dots(painter, snapshot,
		   (struct dot_style){
			   .on = { glow, 1, 0, 0 },
			   .halo = { glow, 0.3, 1, 1.2 },
			   .halo_spread = 0.8,
			   .off = { palette->glow, 0.035, 0, 0 },
		   });
}

struct rendering render_module(const struct snapshot *snapshot, int glass, int pitch)
{
	const struct display *display = &snapshot->display;
	const struct palette *usual = &palettes[display->glows ? ARRAY_SIZE(palettes) - 1 : 0];
	struct box first = dot_box(display, 0, 0);
	struct box last = dot_box(display, display->width - 1, display->height - 1);
	struct box dots = { first.x, first.y, last.x + 1 - first.x, last.y + 1 - first.y };
	struct box window = grown(dots, GLASS_MARGIN, GLASS_MARGIN);
	struct box board = grown(window, BEZEL + BOARD_ACROSS, BEZEL + BOARD_DOWN);

	board.h += display->glows ? OLED_LEDGE : 0;
	struct painter painter = { { (int)board.w * pitch, (int)board.h * pitch, NULL }, pitch };

	painter.picture.pixels =
		tool_alloc(4 * (size_t)painter.picture.width * painter.picture.height);
	paint_board(&painter, board, display->glows);
	if (display->colors && glass < 0) {
		paint_tft(&painter, snapshot, window);
	} else {
		(display->glows ? paint_oled : paint_lcd)(
			&painter, snapshot, glass < 0 ? usual : &palettes[glass], window);
	}
	return painter.picture;
}
