// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the console exact. It puts its dimmest colours right beside its
 * brightest, and its blocks are wider than strokes, so the rules for other text
 * will not do. It is known by its pure black, which the fringe of a smooth font
 * or the noise in a photograph's shadows would spoil.
 */

#include "ssd16xx_auto_masks.h"

#define CONSOLE_GREY	0xaa

/* Half the height of a line of reverse video. */
#define BAR		8

/* The pixels at either end of a link that is neither level nor sharp. */
static __always_inline u64 by_slope(const struct ssd16xx_row *r)
{
	u64 across = ~(r->across.same | sharp(&r->across) | extend(r->outside, 1, false));
	u64 above = ~(r[-1].down.same | sharp(&r[-1].down) | r[-1].outside);
	u64 below = ~(r->down.same | sharp(&r->down) | r[1].outside);

	return extend(across, 1, true) | above | below;
}

/* A glyph has black all round it, and a patch of that nearby. */
static void find_glyphs(const struct ssd16xx_strip *strip)
{
	struct ssd16xx_row *r;
	u64 found = 0;

	for_each_row(r, strip, 7) {
		r->near_black.patch = run_of(all_of(&r->black, 2), 4);
		found |= r->near_black.patch;
	}
	if (!found)
		return;

	for_each_row(r, strip, 4) {
		r->near_black.any = any_of(&r[-2].black, 5) | any_of(&r[-2].outside, 5);
		r->near_black.fringe = (r->black | (r->lit & r->shaded)) & by_slope(r);
	}

	for_each_row(r, strip, 0) {
		u64 glyph = ~(r->black | widen(any_of(&r[-4].near_black.fringe, 9), 4));

		if (!in_strip(glyph))
			continue;
		glyph &= widen(any_of(&r[-7].near_black.patch, 15), 7);
		glyph &= ~widen(~(widen(r[-2].near_black.any, 2) & widen(r->near_black.any, 2) &
				  widen(r[2].near_black.any, 2)), 2);
		r->console = in_strip(glyph);
	}
}

static __always_inline u64 is_console_grey(u64 grey)
{
	return lanes_equal(grey, EACH_LANE(CONSOLE_GREY)) << 7;
}

/**
 * ssd16xx_console_find - Mark the pixels that are lit as the console's are
 * @strip: with its edges and tones, and that mask clear
 */
void ssd16xx_console_find(const struct ssd16xx_strip *strip)
{
	struct ssd16xx_row *r;
	u64 black = 0;

	for_each_row(r, strip, BAR)
		black |= r->black;
	if (!black)
		return;

	find_glyphs(strip);

	for_each_row(r, strip, 0) {
		u32 grey = r->mid & ~r->console;

		if (grey)
			grey &= ~in_strip(by_slope(r));
		if (grey)
			grey &= gather_words(r->grey + LANES, is_console_grey);
		if (grey)
			r->console |= grey & in_strip(widen(widen(any_of(&r[-BAR].black,
									 2 * BAR + 1), BAR / 2),
							    BAR / 2));
	}
}
