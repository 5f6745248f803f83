// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds text, and gives it a plate of the opposite ink. Edges that face each
 * other make a stroke, and strokes that crowd or bend make text.
 */

#include "ssd16xx_auto_masks.h"

/* The most that a stroke's pixel lies from either of its edges. */
#define STROKE		7

static void find_strokes(const struct ssd16xx_strip *strip)
{
	struct ssd16xx_row *r;

	for_each_row(r, strip, 9) {
		u64 dark = extend(r->across.fall >> 1, STROKE - 1, true) &
			   extend(r->across.rise, STROKE - 1, false);
		u64 light = extend(r->across.rise >> 1, STROKE - 1, true) &
			    extend(r->across.fall, STROKE - 1, false);
		u64 dark_level = any_of(&r[-STROKE].down.fall, STROKE) &
				 any_of(&r->down.rise, STROKE);
		u64 light_level = any_of(&r[-STROKE].down.rise, STROKE) &
				  any_of(&r->down.fall, STROKE);

		r->stroke.dark = dark;
		r->stroke.light = light;
		r->stroke.level = dark_level | light_level;
		r->stroke.fat = run_of((dark & dark_level) | (light & light_level), 2);
	}
}

/**
 * ssd16xx_text_find - Mark text, and whatever else has strokes
 * @strip: with its edges
 *
 * Small text has dark and light strokes side by side, and level ones near them.
 * Large text has places that are a stroke both ways. Neither is true of a border
 * or of the gap between two bars.
 */
void ssd16xx_text_find(const struct ssd16xx_strip *strip)
{
	struct ssd16xx_row *r;

	find_strokes(strip);

	for_each_row(r, strip, 6) {
		u64 dark = widen(any_of(&r[-2].stroke.dark, 5), 2);
		u64 light = widen(any_of(&r[-2].stroke.light, 5), 2);
		u64 level = widen(any_of(&r[-2].stroke.level, 5), 2);
		u64 fat = (r[-1].stroke.fat & (r[-2].stroke.fat | r->stroke.fat)) |
			  (r[1].stroke.fat & (r[2].stroke.fat | r->stroke.fat));

		r->text = (dark & light & level) | extend(fat, 3, true) << 1;
		r->by_stroke = dark | light | level;
	}
}

static __always_inline u64 creep(u64 mask, u64 open)
{
	return mask | ((mask << 1 | mask >> 1) & open);
}

/* What reaches a row from up to five rows away, in the direction of @step. */
static __always_inline u64 seep(const struct ssd16xx_row *r, int step, bool light)
{
	u64 mask = light ? r[5 * step].plate.light : r[5 * step].plate.dark;

	mask &= r[4 * step].plate.open;
	mask |= light ? r[4 * step].plate.light : r[4 * step].plate.dark;
	mask &= r[3 * step].plate.open;
	mask |= light ? r[3 * step].plate.light : r[3 * step].plate.dark;
	mask &= r[2 * step].plate.open;
	mask |= light ? r[2 * step].plate.light : r[2 * step].plate.dark;
	mask &= r[step].plate.open;
	mask |= light ? r[step].plate.light_rim : r[step].plate.dark_rim;

	return mask & r->plate.open;
}

static __always_inline u64 grow_plate(const struct ssd16xx_row *r, bool light)
{
	u64 mask = light ? r->plate.light : r->plate.dark;

	mask |= seep(r, -1, light) | seep(r, 1, light);
	mask = creep(creep(mask, r->plate.open), r->plate.open);

	return creep(mask | (light ? r->plate.light_rim : r->plate.dark_rim), r->plate.open);
}

/**
 * ssd16xx_text_plate - Make the masks of solid light and dark
 * @strip: with its text
 *
 * The side of an edge that a field is on gives the colour of its plate, which
 * spreads 5 pixels from text and 1 from other strokes, but not past an edge.
 */
void ssd16xx_text_plate(const struct ssd16xx_strip *strip)
{
	struct ssd16xx_row *r;

	for_each_row(r, strip, 5) {
		u64 text = widen(any_of(&r[-1].text, 3), 1);
		u64 light = r->field & r->lit & ~r->shaded, dark = r->field & r->shaded & ~r->lit;
		u64 open = r->field & ~edge(r);

		r->plate.open = open;
		r->plate.light = creep(creep(light & text, open), open);
		r->plate.dark = creep(creep(dark & text, open), open);
		r->plate.light_rim = r->plate.light | (light & r->by_stroke);
		r->plate.dark_rim = r->plate.dark | (dark & r->by_stroke);
	}

	for_each_row(r, strip, 0) {
		u64 light = grow_plate(r, true), dark = grow_plate(r, false);

		r->light = in_strip(light & ~dark) & r->mid;
		r->dark = in_strip(dark & ~light) & r->mid;
	}
}
