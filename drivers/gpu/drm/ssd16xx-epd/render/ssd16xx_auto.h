/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The stages of the auto dither. It has two layers.
 *
 * What a program drew (fields, their edges, text) is found and inked by a pure
 * function of the pixels within SSD16XX_AUTO_REACH. It works on strips 32
 * pixels wide, so that a row and its margins fill one word.
 *
 * Where that leaves off, the picture is a photograph, and error diffusion shows
 * through. Its dots are kept in tiles, which are diffused again only when their
 * own pixels change. Those tiles also take a vote among their neighbours, which
 * keeps the first layer out of skies and spares it most of a photograph.
 */

#ifndef SSD16XX_AUTO_H
#define SSD16XX_AUTO_H

#include <linux/bits.h>
#include <linux/types.h>

#include "ssd16xx_render.h"
#include "ssd16xx_render_lanes.h"
#include "ssd16xx_tone.h"

#define SSD16XX_AUTO_REACH	16
#define SSD16XX_STRIP		32
#define SSD16XX_TILE		LANES

/* Neighbours that differ by this much have an edge between them. Up to 3 less may do. */
#define SSD16XX_SHARP		20

/*
 * Themes are full of fields that are nearly white or black, where a few dots
 * would only be dirt. They become the ink.
 */
#define SSD16XX_BLACK_UP_TO	0x38
#define SSD16XX_PAPER_FROM	0xe6

/* Rounding leaves up to this in the white plane of a pure red. */
#define SSD16XX_NO_WHITE	3

/* The side of the pattern that fields are filled with. */
#define SSD16XX_SCREEN		16

/**
 * struct ssd16xx_links - How each pixel compares with the next, along one axis
 * @same: they are equal
 * @close: they differ by 1 at most
 * @rise: the next is sharply lighter
 * @fall: the next is sharply darker
 */
struct ssd16xx_links {
	u64 same, close, rise, fall;
};

/**
 * struct ssd16xx_row - A row of a strip
 * @grey: luminance, from a word left of the strip on
 * @across: links to the right
 * @down: links to the row below
 * @black: pure black
 * @outside: beyond the frame
 * @flat: in a patch that is constant along an axis
 * @field: flat, or in a gentle gradient
 * @lit: on the light side of an edge
 * @shaded: on the dark side of one
 * @by_stroke: within 2 pixels of a stroke
 * @text: among strokes that make text
 * @seam: beside a faint step between two fields
 * @seed: certainly drawn
 * @pale: light enough to be paper
 * @mid: neither that, nor dark enough to be black
 * @drawn: not a photograph. Unless a later mask says more, it shows its tone.
 * @light: the plate of dark text, or the inside of light text
 * @dark: the reverse
 * @cut: takes the ink of whichever extreme around it is nearer
 * @console: lit, whatever is around it
 * @patch: top left corners of patches
 * @stroke: on the way to @text
 * @plate: on the way to @light and @dark
 * @gap: on the way to @seam and @drawn
 * @near_black: on the way to @console
 * @cells: extremes of this row and the next, in squares of 2x2 pixels
 *
 * A mask has a bit for each pixel of the strip, with the leftmost on top. Those
 * of 64 bits have the reach to either side too, of which each step spoils some.
 */
struct ssd16xx_row {
	u8 grey[2 * SSD16XX_STRIP];
	struct ssd16xx_links across, down;
	u64 black, outside;
	u64 flat, field, lit, shaded, by_stroke, text, seam, seed;
	u32 pale, mid, drawn, light, dark, cut, console;
	union {
		struct { u64 wide, tall, even; } patch;
		struct { u64 dark, light, level, fat; } stroke;
		struct { u64 light, dark, light_rim, dark_rim, open; } plate;
		struct { u64 level, edge, known, bridged; } gap;
		struct { u64 patch, any, fringe; } near_black;
		u64 cells[SSD16XX_STRIP / LANES + 1];
	};
};

/**
 * struct ssd16xx_strip - The part of the frame that is being worked on
 * @rows: its top row; SSD16XX_AUTO_REACH more lie above it, and below its last
 * @x: its left column
 * @y: its top row
 * @height: its rows
 */
struct ssd16xx_strip {
	struct ssd16xx_row *rows;
	int x, y, height;
};

/**
 * struct ssd16xx_dots - A tile as a photograph
 * @hash: of the pixels that this is for
 * @bw: the rows of one plane
 * @aux: the rows of the other
 */
struct ssd16xx_dots {
	u32 hash;
	u8 bw[SSD16XX_TILE];
	u8 aux[SSD16XX_TILE];
};

/**
 * enum ssd16xx_texture - What a tile looks like
 * @SSD16XX_TEXTURE_UNKNOWN: not seen yet, or of no help
 * @SSD16XX_TEXTURE_PURE: all white or all black
 * @SSD16XX_TEXTURE_PLAIN: constant along an axis, or a straight edge or corner
 * @SSD16XX_TEXTURE_BLOCKS: a corner of flat areas that hardly differ
 * @SSD16XX_TEXTURE_SOFT: any other faint shape with a smooth part
 * @SSD16XX_TEXTURE_TEXT: a sharp shape with a flat part
 * @SSD16XX_TEXTURE_SHAPE: a sharp shape by something smooth
 * @SSD16XX_TEXTURE_GRAIN: none of these
 * @SSD16XX_TEXTURES: how many there are
 */
enum ssd16xx_texture {
	SSD16XX_TEXTURE_UNKNOWN,
	SSD16XX_TEXTURE_PURE,
	SSD16XX_TEXTURE_PLAIN,
	SSD16XX_TEXTURE_BLOCKS,
	SSD16XX_TEXTURE_SOFT,
	SSD16XX_TEXTURE_TEXT,
	SSD16XX_TEXTURE_SHAPE,
	SSD16XX_TEXTURE_GRAIN,
	SSD16XX_TEXTURES
};

/* The hash is that of real pixels. */
#define SSD16XX_TILE_HASHED	BIT(0)
/* The dots have been made. */
#define SSD16XX_TILE_DIFFUSED	BIT(1)
/* It was voted part of a photograph, whatever in it may look drawn. */
#define SSD16XX_TILE_PHOTO	BIT(2)
/* It was voted to be at the rim of one: flat parts are fields, and the rest is not drawn. */
#define SSD16XX_TILE_RIM	BIT(3)
/* The pixels are new, and the verdict is still that on the old ones. */
#define SSD16XX_TILE_NEW	BIT(4)

#define SSD16XX_TILE_VERDICT	(SSD16XX_TILE_PHOTO | SSD16XX_TILE_RIM)

/**
 * struct ssd16xx_tile - What is remembered of a square of the frame
 * @now: for its pixels
 * @before: for its earlier pixels, so that undoing an edit restores the dots
 * @drawn: for each row, the pixels where the dots are hidden
 * @state: SSD16XX_TILE_* for @now
 * @state_before: the same for @before
 * @texture: an &enum ssd16xx_texture
 */
struct ssd16xx_tile {
	struct ssd16xx_dots now, before;
	u8 drawn[SSD16XX_TILE];
	u8 state, state_before;
	u8 texture;
};

/**
 * struct ssd16xx_auto - State of the auto dither
 * @screens: thresholds for fields, one set for each comparison
 * @textures: how many tiles have each
 * @tiles: in rows, as many to a row as the canvas's pitch has words
 * @rows: room for a strip and its margins
 * @strip_height: of the highest strip that fits there
 */
struct ssd16xx_auto {
	u8 screens[SSD16XX_GRAY_INKS - 1][SSD16XX_SCREEN * SSD16XX_SCREEN];
	int textures[SSD16XX_TEXTURES];
	struct ssd16xx_tile *tiles;
	struct ssd16xx_row *rows;
	int strip_height;
};

/* A rectangle named "tiles" counts in tiles. */

void ssd16xx_links_start(const struct ssd16xx_canvas *c, const struct ssd16xx_strip *strip);
void ssd16xx_links_slide(const struct ssd16xx_canvas *c, const struct ssd16xx_strip *strip);

void ssd16xx_shapes_find(const struct ssd16xx_strip *strip);
void ssd16xx_text_find(const struct ssd16xx_strip *strip);
void ssd16xx_text_plate(const struct ssd16xx_strip *strip);
void ssd16xx_console_find(const struct ssd16xx_strip *strip);

void ssd16xx_screen_prepare(struct ssd16xx_canvas *c, const struct ssd16xx_look *look);
void ssd16xx_paint(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
		   const struct ssd16xx_strip *strip, int width);

void ssd16xx_texture_update(const struct ssd16xx_canvas *c, int column, int row);
void ssd16xx_vote_count(const struct ssd16xx_canvas *c, const struct drm_rect *tiles, int changed);

int ssd16xx_photo_notice(const struct ssd16xx_canvas *c, const struct drm_rect *tiles);
void ssd16xx_photo_dither(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
			  const struct drm_rect *tiles);

#endif
