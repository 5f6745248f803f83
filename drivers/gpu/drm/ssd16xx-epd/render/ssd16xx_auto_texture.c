// SPDX-License-Identifier: GPL-2.0-only
/* Sorts tiles by their texture, which is their vote on what is a photograph. */

#include <linux/minmax.h>

#include "ssd16xx_dither.h"

#define TILE		SSD16XX_TILE

/* Rows above and below a tile that count as beside it. */
#define OUTSIDE		3

/* Proof of text takes a little more than an edge within it. */
#define EDGE		(SSD16XX_SHARP + 4)

/* Of the steps in text, a good part are edges. A photograph has more faint ones. */
#define STEPS_PER_EDGE	3

/**
 * struct sample - A tile, and a pixel more each way, so that every step belongs to some tile
 * @pixels: its top left corner
 * @pitch: bytes from one row to the next
 * @above: rows that may be read above it
 * @below: and below
 */
struct sample {
	const u8 *pixels;
	long pitch;
	int above, below;
};

/* Has top bits set where the lanes have an edge between them. */
static __always_inline u64 edges(u64 a, u64 b)
{
	u64 rise = (b >> 2 & EACH_LANE(0x3f)) + EACH_LANE(0x80 - EDGE / 4) -
		   (a >> 2 & EACH_LANE(0x3f));

	return (rise | (EACH_LANE(0x100 - EDGE / 2) - rise)) & EACH_LANE(0x80);
}

static bool has_level_edge(const u8 *pixels, size_t pitch)
{
	u64 found = 0;
	int y;

	for (y = 0; y < TILE; y++, pixels += pitch)
		found |= edges(lanes_load(pixels), lanes_load(pixels + pitch));

	return found;
}

/* Has top bits set where the lanes differ by more than 1, and not by about 128 either. */
static __always_inline u64 apart(u64 a, u64 b)
{
	u64 step = ((a | EACH_LANE(0x80)) - (b & EACH_LANE(0x7f))) & EACH_LANE(0x7f);

	return (((step + EACH_LANE(1)) & EACH_LANE(0x7f)) + EACH_LANE(0x7d)) & EACH_LANE(0x80);
}

/* Counts the pixels that pass a test with their right neighbour. Every other row will do. */
static __always_inline int count_across(const u8 *pixels, size_t pitch, u64 (*test)(u64 a, u64 b))
{
	u64 counts = 0;
	int y;

	for (y = 0; y < TILE; y += 2, pixels += 2 * pitch)
		counts += test(lanes_load(pixels), lanes_load(pixels + 1)) >> 7;

	return lanes_sum(counts);
}

/* The console's shades have no smooth row, but only black and one colour. */
static bool is_shade(const u8 *pixels, size_t pitch)
{
	u64 upper = lanes_load(pixels), lower = lanes_load(pixels + pitch);
	u8 ink = pixels[0] | pixels[1] | pixels[2] | pixels[3];

	return ink >= EDGE &&
	       upper == (lanes_above_small(upper, 0) & EACH_LANE(1)) * ink &&
	       lower == (lanes_above_small(lower, 0) & EACH_LANE(1)) * ink;
}

/* Whether a row and the next could be part of a gradient. */
static __always_inline bool is_smooth(const u8 *row, size_t pitch)
{
	u64 here = lanes_load(row), right = lanes_load(row + 1), below = lanes_load(row + pitch);

	return here == below ? !edges(here, right) : !(apart(here, right) | apart(here, below));
}

/* Text may fill a tile's height, so the field that it stands on is also sought just outside. */
static bool by_smooth_row(const struct sample *sample)
{
	const u8 *row = sample->pixels - sample->above * sample->pitch;
	int y;

	for (y = -sample->above; y < TILE + sample->below; y++, row += sample->pitch)
		if (is_smooth(row, sample->pitch))
			return true;

	return false;
}

static enum ssd16xx_texture texture_of(const struct sample *sample)
{
	const u8 *pixels = sample->pixels, *row = pixels;
	unsigned int constant = 0, rows = 0;
	size_t pitch = sample->pitch;
	u64 steps = 0;
	bool corner;
	int i, sharp;

	for (i = 0; i < TILE; i++, row += pitch) {
		u64 across = lanes_load(row) ^ lanes_load(row + 1);

		steps |= across;
		constant = 2 * constant + !across;
		rows += lanes_load(row) != lanes_load(row + pitch);
	}
	if (!rows && !steps && (*pixels == 0 || *pixels == 0xff))
		return SSD16XX_TEXTURE_PURE;
	if (!rows || !steps)
		return SSD16XX_TEXTURE_PLAIN;

	corner = rows + lanes_sum(lanes_above_small(steps, 0) & EACH_LANE(1)) <= 3;
	sharp = count_across(pixels, pitch, edges);
	if (sharp) {
		if (corner)
			return SSD16XX_TEXTURE_PLAIN;
		if (count_across(pixels, pitch, apart) > STEPS_PER_EDGE * sharp)
			return SSD16XX_TEXTURE_GRAIN;
		/* A codec's ringing would have spoilt those rows. */
		if ((constant & (constant >> 1)) || is_shade(pixels, pitch))
			return SSD16XX_TEXTURE_TEXT;
		return constant || by_smooth_row(sample) ? SSD16XX_TEXTURE_SHAPE :
							   SSD16XX_TEXTURE_GRAIN;
	}

	if (!corner && !constant)
		return is_smooth(pixels, pitch) && is_smooth(row - pitch, pitch) ?
		       SSD16XX_TEXTURE_SOFT : SSD16XX_TEXTURE_GRAIN;
	if (has_level_edge(pixels, pitch))
		return corner ? SSD16XX_TEXTURE_PLAIN : SSD16XX_TEXTURE_UNKNOWN;
	if (corner && (apart(lanes_load(pixels), lanes_load(pixels + 1)) ||
		       apart(lanes_load(row), lanes_load(row + 1))))
		return SSD16XX_TEXTURE_BLOCKS;

	return SSD16XX_TEXTURE_SOFT;
}

/* Roughly the luminance. The white plane alone hardly shows red text on a dark field. */
static __always_inline u64 with_red(const u8 *white, const u8 *red)
{
	u64 grey = lanes_load(white);
	u64 half = (grey >> 1 & EACH_LANE(0x7f)) + (lanes_load(red) >> 2 & EACH_LANE(0x3f));

	return lanes_select(half >> 7, EACH_LANE(0xff),
			    (half & EACH_LANE(0x7f)) << 1 | (grey & EACH_LANE(1)));
}

static enum ssd16xx_texture texture_with_red(const struct sample *white, const u8 *red)
{
	u8 rows[OUTSIDE + TILE + 1 + OUTSIDE][2 * LANES];
	struct sample sample = { rows[OUTSIDE], sizeof(*rows), white->above, white->below };
	long y, at;
	u64 any = 0;

	for (y = 0; y < TILE; y++)
		any |= lanes_load(red + y * white->pitch);
	if (!any)
		return texture_of(white);

	for (y = -sample.above; y <= TILE + sample.below; y++) {
		at = y * white->pitch;
		lanes_store(rows[OUTSIDE + y] + 1, with_red(white->pixels + at + 1, red + at + 1));
		lanes_store(rows[OUTSIDE + y], with_red(white->pixels + at, red + at));
	}

	return texture_of(&sample);
}

/**
 * ssd16xx_texture_update - Look at a tile's texture anew
 * @c: the canvas
 * @column: of the tile
 * @row: of the tile
 */
void ssd16xx_texture_update(const struct ssd16xx_canvas *c, int column, int row)
{
	struct ssd16xx_tile *tile = ssd16xx_tile(c, column, row);
	int *textures = c->scratch->automatic.textures;
	struct sample sample;
	int x, y;

	if (c->width <= TILE || c->height <= TILE)
		return;

	x = min_t(int, column * TILE, c->width - TILE - 1);
	y = min_t(int, row * TILE, c->height - TILE - 1);
	sample = (struct sample){
		.pixels = c->white + y * c->pitch + x,
		.pitch = c->pitch,
		.above = min(y, OUTSIDE),
		.below = min_t(int, c->height - TILE - 1 - y, OUTSIDE),
	};

	textures[tile->texture]--;
	tile->texture = c->red ? texture_with_red(&sample, c->red + y * c->pitch + x) :
				 texture_of(&sample);
	textures[tile->texture]++;
}
