// SPDX-License-Identifier: GPL-2.0-only
/*
 * The dithers that compare each pixel with a threshold: none, ordered and auto.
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

/* Text that asks for a third of full red, as 800000 does, is red. */
#define TEXT_RED	(SSD16XX_RED_FULL / 3)

/* The grey half way from an ink to the next, of @inks. */
#define HALF_WAY(ink, inks)	((2 * (ink) + 1) * 0xff / (2 * ((inks) - 1)))

/* The lightest grey that still gets the darker ink where the noise is at @level. */
static u8 threshold(const u16 *shares, int darker, int lighter, int level)
{
	while (lighter - darker > 1) {
		int middle = (darker + lighter) / 2;

		if (shares[middle] > level)
			lighter = middle;
		else
			darker = middle;
	}

	return darker;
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

		memset(tile, threshold(shares, ink * step, (ink + 1) * step, level), TILE);
		return;
	}

	for (i = 0; i < TILE; i++)
		tile[i] = threshold(shares, ink * step, (ink + 1) * step, ssd16xx_noise[i]);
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
 * @look: with any dither but diffusion
 */
void ssd16xx_ordered_prepare(struct ssd16xx_canvas *c, const struct ssd16xx_look *look)
{
	struct ssd16xx_ordered *o = &c->scratch->ordered;
	int ink;

	for (ink = 0; ink < (look->gray ? SSD16XX_GRAY_INKS - 1 : 1); ink++)
		prepare_tile(o->thresholds[ink], look, ink, look->tone);

	if (c->red) {
		prepare_tile(o->thresholds[TILE_UNINVERTED_WHITE], look, 0, -look->tone);
		prepare_red_tile(o->thresholds[TILE_RED], look);
	}

	ssd16xx_text_prepare(c);
}

/* Text keeps its shape under invert: its pixels are decided first and swapped after. */
static __always_inline u64 white_lanes(u64 grey, u64 flip, u64 noise, u64 cuts)
{
	u64 white = lanes_above(grey ^ flip, noise);

	if (cuts)
		white ^= (white ^ lanes_above(grey, cuts) ^ flip) & cuts;

	return white;
}

static __always_inline u64 red_lanes(u64 grey, u64 flip, u64 demand, const u8 *tiles, u64 cuts)
{
	u64 white_above = lanes_load(tiles + (flip ? TILE_UNINVERTED_WHITE : TILE_WHITE) * TILE);
	u64 red_above = lanes_load(tiles + TILE_RED * TILE);

	/* The low cuts are for text on black, where red wins over a little white. */
	if (cuts) {
		white_above = lanes_select(cuts, cuts | EACH_LANE(0x80), white_above);
		red_above = lanes_select(cuts, EACH_LANE(TEXT_RED), red_above);
	}

	return lanes_above_small(demand, red_above) & ~lanes_above(grey, white_above);
}

/* With four greys, text takes the nearest, which keeps its anti-aliasing. */
static __always_inline u64 gray_lanes(u64 grey, int ink, const u8 *tiles, u64 cuts)
{
	u64 above = lanes_load(tiles + ink * TILE);

	if (cuts)
		above = lanes_select(cuts, EACH_LANE(HALF_WAY(ink, SSD16XX_GRAY_INKS)), above);

	return lanes_above(grey, above);
}

/* Inlined so that each set of inks, with and without text, gets its own loop. */
static __always_inline void dither_row(const struct ssd16xx_canvas *c,
				       const struct drm_rect *area, int y, u64 flip,
				       bool gray, bool has_red, bool has_text)
{
	const struct ssd16xx_planes *upright = &c->scratch->upright;
	const struct ssd16xx_ordered *o = &c->scratch->ordered;
	const u8 *tile_row = (const u8 *)o->thresholds +
			     y % SSD16XX_NOISE_SIDE * SSD16XX_NOISE_SIDE;
	const u8 *white = c->white + y * c->pitch;
	const u8 *red = has_red ? c->red + y * c->pitch : NULL;
	u8 *bw = upright->bw + y * upright->pitch + area->x1 / LANES;
	u8 *aux = upright->aux + y * upright->pitch + area->x1 / LANES;
	size_t x, end = area->x2;

	for (x = area->x1; x < end; x += LANES) {
		const u8 *tiles = tile_row + x % SSD16XX_NOISE_SIDE;
		u64 cuts = has_text ? lanes_load(o->cuts + x) : 0;
		u64 grey = lanes_load(white + x);

		if (gray) {
			u64 light = gray_lanes(grey ^ flip, 1, tiles, cuts);

			*aux++ = lanes_pack(light);
			*bw++ = lanes_pack(gray_lanes(grey ^ flip, 0, tiles, cuts) ^ light ^
					   gray_lanes(grey ^ flip, 2, tiles, cuts));
		} else if (has_red) {
			u64 is_red = red_lanes(grey, flip, lanes_load(red + x), tiles, cuts);
			u64 is_white = white_lanes(grey, flip, lanes_load(tiles), cuts);

			*aux++ = lanes_pack(is_red);
			*bw++ = lanes_pack(is_white | is_red);
		} else {
			*bw++ = lanes_pack(white_lanes(grey, flip, lanes_load(tiles), cuts));
		}
	}
}

static __always_inline void dither_inks(const struct ssd16xx_canvas *c,
					const struct ssd16xx_look *look,
					const struct drm_rect *area, int y, bool has_text)
{
	u64 flip = look->invert ? EACH_LANE(0xff) : 0;

	/* Without invert, one comparison with white serves both planes. */
	if (c->red && !flip)
		dither_row(c, area, y, 0, false, true, has_text);
	else if (c->red)
		dither_row(c, area, y, flip, false, true, has_text);
	else if (look->gray)
		dither_row(c, area, y, flip, true, false, has_text);
	else
		dither_row(c, area, y, flip, false, false, has_text);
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
	int y;

	for (y = area->y1; y < area->y2; y++) {
		if (look->dither == SSD16XX_DITHER_AUTO) {
			ssd16xx_text_find(c, area, y);
			dither_inks(c, look, area, y, true);
		} else {
			dither_inks(c, look, area, y, false);
		}
	}
}
