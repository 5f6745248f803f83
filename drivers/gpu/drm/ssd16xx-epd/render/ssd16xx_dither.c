// SPDX-License-Identifier: GPL-2.0-only
/*
 * The dithers that compare each pixel with a threshold: none and ordered.
 * Gamma and the tone setting are folded into the thresholds, which leaves one
 * comparison for eight pixels.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include <drm/drm_rect.h>

#include "ssd16xx_dither.h"

#define TILE		(SSD16XX_NOISE_SIDE * SSD16XX_NOISE_SIDE)

/* The thresholds of a red panel. Red takes only what white would leave without invert. */
enum { TILE_WHITE, TILE_UNINVERTED_WHITE, TILE_RED };

/* The grey half way from an ink to the next, of @inks. */
#define HALF_WAY(ink, inks)	((2 * (ink) + 1) * 0xff / (2 * ((inks) - 1)))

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

		memset(tile, ssd16xx_threshold(shares, ink * step, (ink + 1) * step, level), TILE);
		return;
	}

	for (i = 0; i < TILE; i++)
		tile[i] = ssd16xx_threshold(shares, ink * step, (ink + 1) * step, ssd16xx_noise[i]);
}

/* Red fills the noise from the end opposite to white, so both are evenly spread. */
static void prepare_red_tile(u8 *tile, const struct ssd16xx_look *look)
{
	int i;

	for (i = 0; i < TILE; i++) {
		int level = look->dither == SSD16XX_DITHER_NONE ? TILE / 2 : ssd16xx_noise[i];

		tile[i] = (TILE - 1 - level) * SSD16XX_RED_FULL / TILE;
	}
}

/**
 * ssd16xx_ordered_prepare - Work out the thresholds for a look
 * @c: the canvas
 * @look: with none or ordered as its dither
 */
void ssd16xx_ordered_prepare(struct ssd16xx_canvas *c, const struct ssd16xx_look *look)
{
	struct ssd16xx_ordered *o = c->scratch->ordered;
	int ink;

	for (ink = 0; ink < (look->gray ? SSD16XX_GRAY_INKS - 1 : 1); ink++)
		prepare_tile(o->thresholds[ink], look, ink, look->tone);

	if (c->red) {
		prepare_tile(o->thresholds[TILE_UNINVERTED_WHITE], look, 0, -look->tone);
		prepare_red_tile(o->thresholds[TILE_RED], look);
	}
}

static __always_inline u64 above_tile(u64 grey, const u8 *tiles, int tile)
{
	return lanes_above(grey, lanes_load(tiles + tile * TILE));
}

/* Inlined so that each set of inks gets its own loop. */
static __always_inline void dither_row(const struct ssd16xx_canvas *c,
				       const struct drm_rect *area, int y, u64 flip,
				       bool gray, bool has_red)
{
	const struct ssd16xx_planes *upright = &c->scratch->upright;
	const struct ssd16xx_ordered *o = c->scratch->ordered;
	const u8 *tile_row = (const u8 *)o->thresholds +
			     y % SSD16XX_NOISE_SIDE * SSD16XX_NOISE_SIDE;
	const u8 *white = c->white + y * c->pitch;
	const u8 *red = has_red ? c->red + y * c->pitch : NULL;
	u8 *bw = upright->bw + y * upright->pitch + area->x1 / LANES;
	u8 *aux = upright->aux + y * upright->pitch + area->x1 / LANES;
	size_t x, end = area->x2;

	for (x = area->x1; x < end; x += LANES) {
		const u8 *tiles = tile_row + x % SSD16XX_NOISE_SIDE;
		u64 grey = lanes_load(white + x);
		u64 is_white = above_tile(grey ^ flip, tiles, TILE_WHITE);

		if (gray) {
			u64 light = above_tile(grey ^ flip, tiles, 1);

			*aux++ = lanes_pack(light);
			*bw++ = lanes_pack(is_white ^ light ^ above_tile(grey ^ flip, tiles, 2));
		} else if (has_red) {
			u64 is_red = lanes_above_small(lanes_load(red + x),
						       lanes_load(tiles + TILE_RED * TILE));

			is_red &= ~above_tile(grey, tiles,
					      flip ? TILE_UNINVERTED_WHITE : TILE_WHITE);
			*aux++ = lanes_pack(is_red);
			*bw++ = lanes_pack(is_white | is_red);
		} else {
			*bw++ = lanes_pack(is_white);
		}
	}
}

/**
 * ssd16xx_ordered_dither - Dither part of the canvas into the upright planes
 * @c: the canvas, prepared for @look
 * @look: the settings
 * @area: the part
 */
void ssd16xx_ordered_dither(struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
			    const struct drm_rect *area)
{
	u64 flip = look->invert ? EACH_LANE(0xff) : 0;
	int y;

	for (y = area->y1; y < area->y2; y++) {
		/* Without invert, one comparison with white serves both planes. */
		if (c->red && !flip)
			dither_row(c, area, y, 0, false, true);
		else if (c->red)
			dither_row(c, area, y, EACH_LANE(0xff), false, true);
		else if (look->gray)
			dither_row(c, area, y, flip, true, false);
		else
			dither_row(c, area, y, flip, false, false);
	}
}
