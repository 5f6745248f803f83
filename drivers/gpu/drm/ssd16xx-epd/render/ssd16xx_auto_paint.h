/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of auto that choose inks share. They work on a row of a strip. */

#ifndef SSD16XX_AUTO_PAINT_H
#define SSD16XX_AUTO_PAINT_H

#include "ssd16xx_auto_masks.h"
#include "ssd16xx_dither.h"

#define WORDS		(SSD16XX_STRIP / LANES)

/* Text is red if it asks for more than this of that ink, which a thin stroke just does... */
#define TEXT_RED	18
/* ...and for more than its white, less this. Orange and pink do not. */
#define RED_OVER_WHITE	36
/* What is lighter than this is too far from the ink to be the light side of an edge. */
#define LIGHTEST_RED	0xa0

/* The bits of both planes. */
struct ssd16xx_inks {
	u32 bw, aux;
};

/**
 * struct ssd16xx_colours - A row as the canvas of a red panel has it
 * @white: its white plane
 * @demand: its red plane
 * @tinted: the pixels that ask for any red
 * @red: those that are red enough to be drawn solid in it
 */
struct ssd16xx_colours {
	u64 white[WORDS], demand[WORDS];
	u32 tinted, red;
};

/**
 * struct ssd16xx_limits - Where a pair of rows is cut
 * @low: with four greys, between the two darkest
 * @middle: between dark and light
 * @high: with four greys, between the two lightest
 * @light_red: where the light side is red
 * @dark_red: where the dark side is
 * @next_cells: the first row of the strip that has no cells yet; -2 to begin with
 */
struct ssd16xx_limits {
	u64 low[WORDS], middle[WORDS], high[WORDS];
	u32 light_red, dark_red;
	int next_cells;
};

static __always_inline u32 merge(u32 mask, u32 if_set, u32 if_clear)
{
	return (if_set & mask) | (if_clear & ~mask);
}

static __always_inline u64 reddish(u64 white, u64 demand)
{
	u64 least = lanes_max(white >> 3 & EACH_LANE(0x1f), EACH_LANE(TEXT_RED / 2));

	least = lanes_max(least, lanes_excess(white >> 1 & EACH_LANE(0x7f),
					      EACH_LANE(RED_OVER_WHITE / 2)));

	return lanes_above_small(demand >> 1 & EACH_LANE(0x7f), least);
}

void ssd16xx_cut_find(struct ssd16xx_limits *limits, const struct ssd16xx_canvas *c,
		      const struct ssd16xx_strip *strip, int i, bool gray);
struct ssd16xx_inks ssd16xx_cut(const struct ssd16xx_row *r, const struct ssd16xx_limits *limits,
				u32 tinted, bool gray);
struct ssd16xx_inks ssd16xx_screen(const struct ssd16xx_canvas *c,
				   const struct ssd16xx_strip *strip, int i,
				   const struct ssd16xx_colours *colours);

#endif
