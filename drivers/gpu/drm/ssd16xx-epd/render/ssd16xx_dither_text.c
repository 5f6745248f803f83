// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the text and line art that the auto dither keeps crisp.
 *
 * A stroke is what no 5x5 square fits into: every square that covers the pixel
 * also holds some of the paper. Photographs have little pure white or black,
 * and hardly any on both sides of a pixel, so they keep their dither.
 *
 * Each pixel becomes a byte of traits. OR over a square says what is near a
 * pixel, and AND of that over a square says what encloses it (a morphological
 * closing), for all traits of eight pixels in one operation.
 */

#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include <drm/drm_rect.h>

#include "ssd16xx_dither.h"

#define SQUARE		SSD16XX_TEXT_SQUARE
#define REACH		SSD16XX_TEXT_REACH

enum trait { WHITE, LIGHT, BRIGHT, NOT_DARK, NOT_LIGHT, DARK, SHADOW, BLACK };

/* Strokes that touch the edge of the frame are strokes too. */
#define OUTSIDE		(BIT(WHITE) | BIT(BLACK))

#define CONSOLE_GREY	0xaa

/*
 * The grey above which a pixel is light. Strokes get more than their half,
 * since one that straddles two pixels covers neither.
 */
#define CUT_PLAIN_ON_BLACK	0x21
#define CUT_SMOOTH_ON_BLACK	0x67
#define CUT_EDGE		0x7f
#define CUT_DARK_ON_WHITE	0x9f
#define CUT_GREY_ON_WHITE	0xbf
#define CUT_PALE_ON_WHITE	0xdf

static u8 traits_of(u8 grey)
{
	return (grey >= 0xfc) << WHITE |
	       (grey >= 0xe0) << LIGHT |
	       (grey >= 0xb8) << BRIGHT |
	       (grey >= 0x80) << NOT_DARK |
	       (grey < 0xa0) << NOT_LIGHT |
	       (grey <= 0x38) << DARK |
	       (grey > 0x02 && grey <= CUT_PLAIN_ON_BLACK) << SHADOW |
	       (grey <= 0x02) << BLACK;
}

/**
 * ssd16xx_text_prepare - Set up the search for text
 * @c: the canvas
 */
void ssd16xx_text_prepare(struct ssd16xx_canvas *c)
{
	int grey;

	for (grey = 0; grey < 256; grey++)
		c->scratch->ordered.traits_of_grey[grey] = traits_of(grey);
}

/* In the working lines, column x is at index x + LANES. */

static void classify_row(const struct ssd16xx_canvas *c, const struct drm_rect *area, int y)
{
	struct ssd16xx_ordered *o = &c->scratch->ordered;
	size_t x, end = min_t(size_t, area->x2 + LANES, c->pitch);
	size_t start = max(area->x1 - LANES, 0);
	const u8 *table = o->traits_of_grey;
	u8 *traits = o->traits + LANES;
	const u8 *row;

	if (y < 0 || y >= (int)c->height) {
		memset(o->traits + area->x1, OUTSIDE, drm_rect_width(area) + 2 * LANES);
		return;
	}

	row = c->white + y * c->pitch;
	for (x = start; x < end; x += 4) {
		traits[x] = table[row[x]];
		traits[x + 1] = table[row[x + 1]];
		traits[x + 2] = table[row[x + 2]];
		traits[x + 3] = table[row[x + 3]];
	}

	/* Red has no white in it either, but is not the dark around a stroke. */
	if (c->red) {
		row = c->red + y * c->pitch;
		for (x = start; x < end; x += LANES) {
			u64 red = lanes_above_small(lanes_load(row + x), 0);
			u64 lost = (red & EACH_LANE(1)) * (BIT(DARK) | BIT(BLACK));

			lanes_store(traits + x, lanes_load(traits + x) & ~lost);
		}
	}

	lanes_store(o->traits, EACH_LANE(OUTSIDE));
	lanes_store(traits + c->width, EACH_LANE(OUTSIDE));
}

static __always_inline u64 or_of_five(const u8 *first, size_t step)
{
	return lanes_load(first) | lanes_load(first + step) | lanes_load(first + 2 * step) |
	       lanes_load(first + 3 * step) | lanes_load(first + 4 * step);
}

static __always_inline u64 and_of_five(const u8 *first, size_t step)
{
	return lanes_load(first) & lanes_load(first + step) & lanes_load(first + 2 * step) &
	       lanes_load(first + 3 * step) & lanes_load(first + 4 * step);
}

static unsigned int ring_slot(int y)
{
	return (y + 2 * SQUARE) % SQUARE;
}

/* Row @y completes the squares around row y - 2, and what encloses row y - 4. */
static void feed_row(const struct ssd16xx_canvas *c, const struct drm_rect *area, int y)
{
	struct ssd16xx_ordered *o = &c->scratch->ordered;
	const u8 *oldest = o->near[ring_slot(y - REACH / 2 - REACH)];
	u8 *newest = o->near[ring_slot(y - REACH / 2)];
	u8 *across = o->across[ring_slot(y)];
	size_t i, end = area->x2 + LANES + REACH;

	classify_row(c, area, y);

	for (i = area->x1 + LANES - REACH; i < end; i += LANES) {
		u64 near;

		lanes_store(across + i, or_of_five(o->traits + i - REACH / 2, 1));
		near = or_of_five((const u8 *)o->across + i, SSD16XX_LINE);
		lanes_store(newest + i, near);
		lanes_store(o->in_all + i, and_of_five((const u8 *)o->near + i, SSD16XX_LINE));
		lanes_store(o->in_any + i, near | lanes_load(oldest + i));
	}
}

static __always_inline u64 has(u64 traits, enum trait trait)
{
	return (traits >> trait) & EACH_LANE(1);
}

/*
 * @near has the traits within 2 pixels, @far those within 4, and @around those
 * that enclose the pixel.
 */
static __always_inline u64 cuts_for(u64 grey, u64 near, u64 far, u64 around)
{
	/* The console's block glyphs and reverse video are wider than strokes. */
	u64 console = lanes_equal(grey, EACH_LANE(CONSOLE_GREY)) & has(far, DARK);
	u64 contrast = has(near, LIGHT) & has(near, DARK);
	u64 on_dark = has(around, DARK) & has(near, BRIGHT);
	u64 on_black = has(around, BLACK);
	u64 on_white = has(around, WHITE);
	u64 cuts = (console | contrast | on_dark) * CUT_EDGE;

	/*
	 * The noise in a photograph's blacks looks like dim strokes, but comes
	 * with every shade of shadow. A bitmap font has none.
	 */
	if (on_black) {
		cuts = lanes_select(on_black & has(near, NOT_DARK), EACH_LANE(CUT_SMOOTH_ON_BLACK),
				    cuts);
		cuts = lanes_select(on_black & ~has(far, SHADOW), EACH_LANE(CUT_PLAIN_ON_BLACK),
				    cuts);
	}

	if (on_white) {
		u64 cut = EACH_LANE(CUT_PALE_ON_WHITE);

		/* The darker the stroke's core, the less of its fringe is ink. */
		cut -= has(near, NOT_LIGHT) * (CUT_PALE_ON_WHITE - CUT_GREY_ON_WHITE);
		cut -= has(near, DARK) * (CUT_GREY_ON_WHITE - CUT_DARK_ON_WHITE);
		cuts = lanes_select(on_white, cut, cuts);
	}

	return cuts;
}

/**
 * ssd16xx_text_find - Fill in the cuts for one row
 * @c: the canvas
 * @area: the part being dithered
 * @y: each row of @area in turn, from the top
 */
void ssd16xx_text_find(struct ssd16xx_canvas *c, const struct drm_rect *area, int y)
{
	struct ssd16xx_ordered *o = &c->scratch->ordered;
	const u8 *near = o->near[ring_slot(y)] + LANES;
	const u8 *in_all = o->in_all + LANES - REACH / 2;
	const u8 *in_any = o->in_any + LANES - REACH / 2;
	const u8 *row = c->white + y * c->pitch;
	size_t x, end = area->x2;
	int next;

	for (next = y == area->y1 ? y - REACH : y + REACH; next <= y + REACH; next++)
		feed_row(c, area, next);

	for (x = area->x1; x < end; x += LANES)
		lanes_store(o->cuts + x,
			    cuts_for(lanes_load(row + x), lanes_load(near + x),
				     lanes_load(in_any + x) | lanes_load(in_any + x + REACH),
				     and_of_five(in_all + x, 1)));
}
