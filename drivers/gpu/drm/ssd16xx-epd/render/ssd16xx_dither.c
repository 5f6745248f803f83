// SPDX-License-Identifier: GPL-2.0-only
/*
 * The dithers that compare each pixel with a threshold: none, ordered, and the
 * pattern of auto's fields. Gamma and the tone setting are folded into the
 * thresholds, which leaves one comparison for eight pixels.
 */

#include <linux/string.h>

#include "ssd16xx_dither.h"

/* The thresholds of a red panel. Red takes only what white would leave without invert. */
enum { TILE_WHITE, TILE_UNINVERTED_WHITE, TILE_RED };

/* The grey half way from an ink to the next, of @inks. */
#define HALF_WAY(ink, inks)	((2 * (ink) + 1) * 0xff / (2 * ((inks) - 1)))

static int side_of(const struct ssd16xx_look *look)
{
	return look->dither == SSD16XX_DITHER_AUTO ? SSD16XX_SCREEN_SIDE : SSD16XX_NOISE_SIDE;
}

static int tile_size(const struct ssd16xx_look *look)
{
	return side_of(look) * side_of(look);
}

/* The light at which a place in the tile turns to the lighter ink. */
static int level_at(const struct ssd16xx_look *look, int place)
{
	switch (look->dither) {
	case SSD16XX_DITHER_AUTO:
		return ssd16xx_screen_level(place % SSD16XX_SCREEN_SIDE,
					    place / SSD16XX_SCREEN_SIDE);
	case SSD16XX_DITHER_ORDERED:
		return ssd16xx_noise[place];
	default:
		return (SSD16XX_LIGHT_MAX + 1) / 2;
	}
}

static void prepare_tile(u8 *tile, const struct ssd16xx_look *look, int ink, int tone)
{
	int inks = look->gray ? SSD16XX_GRAY_INKS : 2;
	int step = 0xff / (inks - 1);
	u16 shares[256];
	int i;

	for (i = 0; i < 256; i++)
		shares[i] = ssd16xx_tone_of(i, look->gray, tone).share;

	if (look->dither == SSD16XX_DITHER_NONE) {
		int level = ssd16xx_tone_of(HALF_WAY(ink, inks), look->gray, 0).share;

		memset(tile, ssd16xx_threshold(shares, ink * step, (ink + 1) * step, level),
		       tile_size(look));
		return;
	}

	for (i = 0; i < tile_size(look); i++)
		tile[i] = ssd16xx_threshold(shares, ink * step, (ink + 1) * step,
					    level_at(look, i));
}

/* Red fills the tile from the end opposite to white, so both are evenly spread. */
static void prepare_red_tile(u8 *tile, const struct ssd16xx_look *look)
{
	int i;

	for (i = 0; i < tile_size(look); i++)
		tile[i] = (SSD16XX_LIGHT_MAX - level_at(look, i)) * SSD16XX_RED_FULL /
			  (SSD16XX_LIGHT_MAX + 1);
}

/**
 * ssd16xx_ordered_prepare - Work out the thresholds for a look
 * @c: the canvas
 * @look: with any dither but diffusion
 * @thresholds: for the result: SSD16XX_SCREEN_BYTES for auto, or else SSD16XX_NOISE_BYTES
 */
void ssd16xx_ordered_prepare(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
			     u8 *thresholds)
{
	int ink, size = tile_size(look);

	for (ink = 0; ink < (look->gray ? SSD16XX_GRAY_INKS - 1 : 1); ink++)
		prepare_tile(thresholds + ink * size, look, ink, look->tone);

	if (c->red) {
		prepare_tile(thresholds + TILE_UNINVERTED_WHITE * size, look, 0, -look->tone);
		prepare_red_tile(thresholds + TILE_RED * size, look);
	}
}

/* Inlined so that each set of inks gets its own loop. */
static __always_inline void dither_row(const struct ssd16xx_planes *upright,
				       const struct ssd16xx_run *run, const u8 *thresholds,
				       size_t side, u64 flip, bool gray, bool has_red)
{
	const u8 *tile_row = thresholds + (run->at.y & (side - 1)) * side;
	const u8 *white = run->white, *red = run->red;
	u8 *bw = upright->bw + run->at.y * upright->pitch + run->at.x1 / LANES;
	u8 *aux = upright->aux + run->at.y * upright->pitch + run->at.x1 / LANES;
	size_t x, end = run->at.x2, size = side * side;

	for (x = run->at.x1; x < end; x += LANES) {
		const u8 *tiles = tile_row + (x & (side - 1));
		u64 grey = lanes_load(white + x);
		u64 is_white = lanes_above(grey ^ flip, lanes_load(tiles + TILE_WHITE * size));

		if (gray) {
			u64 light = lanes_above(grey ^ flip, lanes_load(tiles + size));
			u64 lightest = lanes_above(grey ^ flip, lanes_load(tiles + 2 * size));

			*aux++ = lanes_pack(light);
			*bw++ = lanes_pack(is_white ^ light ^ lightest);
		} else if (has_red) {
			size_t taken = (flip ? TILE_UNINVERTED_WHITE : TILE_WHITE) * size;
			u64 is_red = lanes_above_small(lanes_load(red + x),
						       lanes_load(tiles + TILE_RED * size));

			is_red &= ~lanes_above(grey, lanes_load(tiles + taken));
			*aux++ = lanes_pack(is_red);
			*bw++ = lanes_pack(is_white | is_red);
		} else {
			*bw++ = lanes_pack(is_white);
		}
	}
}

/**
 * ssd16xx_ordered_run - Dither part of a row into the upright planes
 * @c: the canvas
 * @look: the settings
 * @thresholds: prepared for them
 * @run: the pixels
 */
void ssd16xx_ordered_run(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
			 const u8 *thresholds, const struct ssd16xx_run *run)
{
	const struct ssd16xx_planes *upright = &c->scratch->upright;
	u64 flip = look->invert ? EACH_LANE(0xff) : 0;
	size_t side = side_of(look);

	/* Without invert, one comparison with white serves both planes. */
	if (c->red && !flip)
		dither_row(upright, run, thresholds, side, 0, false, true);
	else if (c->red)
		dither_row(upright, run, thresholds, side, EACH_LANE(0xff), false, true);
	else if (look->gray)
		dither_row(upright, run, thresholds, side, flip, true, false);
	else
		dither_row(upright, run, thresholds, side, flip, false, false);
}
