// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds what a program drew. A field is a patch without grain, which a camera
 * hardly ever gives. What lies between fields, near a clean edge of one, is
 * drawn too.
 */

#include "ssd16xx_auto_masks.h"

/*
 * A wide patch is 7x2 and a tall one 2x7. Either is constant along its length,
 * and may slope across it. An even patch is 7x3, and may slope a little anyhow.
 */
static void find_patches(const struct ssd16xx_strip *strip)
{
	struct ssd16xx_row *r, *end = strip->rows + strip->height + 10;

	for (r = strip->rows - SSD16XX_AUTO_REACH; r < end; r++) {
		r->patch.wide = run_of(all_of(&r->across.same, 2) & ~sharp(&r->down), 6);
		r->patch.tall = run_of(all_of(&r->down.same, 6), 2) & ~sharp(&r->across);
		r->patch.even = run_of(all_of(&r->across.close, 3) & all_of(&r->down.close, 2), 6);
	}
}

static void find_fields(const struct ssd16xx_strip *strip)
{
	struct ssd16xx_row *r;

	for_each_row(r, strip, 10) {
		r->flat = extend(any_of(&r[-1].patch.wide, 2), 6, true) |
			  extend(any_of(&r[-6].patch.tall, 7), 1, true);
		r->field = r->flat | extend(any_of(&r[-2].patch.even, 3), 6, true);
		r->lit = r->across.rise >> 1 | r->across.fall | r[-1].down.rise | r->down.fall;
		r->shaded = r->across.fall >> 1 | r->across.rise | r[-1].down.fall | r->down.rise;
	}
}

/* A program gives itself away by an edge on a flat patch, or by a flat square of 9x9. */
static void find_seeds(const struct ssd16xx_strip *strip)
{
	struct ssd16xx_row *r;

	for_each_row(r, strip, 6) {
		u64 square = run_of(all_of(&r[-4].patch.wide, 8), 3) |
			     run_of(all_of(&r[-4].patch.tall, 3), 8);

		r->seed = (edge(r) & widen(any_of(&r[-1].flat, 3), 2)) | square >> 4;
		/* A margin may be narrower than that square. */
		r->seed |= r->flat & widen(any_of(&r[-1].outside, 3), 1);
	}
}

/* An edge on an even patch could be a wire against the sky. It is a seed if it is text. */
static __always_inline u64 doubtful(const struct ssd16xx_row *r)
{
	return edge(r) & widen(r->field, 2) & ~r->seed;
}

static __always_inline u64 is_not_dark(u64 grey)
{
	return grey | ((grey & EACH_LANE(0x7f)) + EACH_LANE(0x7f - SSD16XX_BLACK_UP_TO));
}

static __always_inline u64 is_pale(u64 grey)
{
	return grey & ((grey & EACH_LANE(0x7f)) + EACH_LANE(0x100 - SSD16XX_PAPER_FROM));
}

static void find_tones(const struct ssd16xx_strip *strip)
{
	struct ssd16xx_row *r;

	for_each_row(r, strip, 0) {
		r->pale = gather_words(r->grey + LANES, is_pale);
		r->mid = gather_words(r->grey + LANES, is_not_dark) & ~r->pale;
		r->light = 0;
		r->dark = 0;
		r->console = 0;
	}
}

static void find_text_in(const struct ssd16xx_strip *strip, int first, int last)
{
	struct ssd16xx_strip part = *strip;
	struct ssd16xx_row *r;

	first = clamp(first, 0, strip->height - 1);
	part.rows += first;
	part.height = clamp(last, 0, strip->height - 1) + 1 - first;

	ssd16xx_text_find(&part);
	ssd16xx_text_plate(&part);
	for_each_row(r, &part, 6)
		r->seed |= doubtful(r) & r->text;
}

/* On paper or on black, edges are all that text needs. Only the other rows are searched. */
static void find_text(const struct ssd16xx_strip *strip)
{
	int i, first = 0, last = 0;
	bool found = false;

	for (i = -6; i < strip->height + 6; i++) {
		const struct ssd16xx_row *r = strip->rows + i;
		bool toned = i >= 0 && i < strip->height &&
			     (r->mid & ~r->console & in_strip(r->field & ~edge(r)));

		if (!toned && !doubtful(r))
			continue;
		if (found && i > last + SSD16XX_AUTO_REACH) {
			find_text_in(strip, first, last);
			found = false;
		}
		if (!found)
			first = i;
		found = true;
		last = i;
	}
	if (found)
		find_text_in(strip, first, last);
}

static __always_inline u64 faint(const struct ssd16xx_links *links)
{
	return ~(links->close | sharp(links));
}

/* A seam is a faint step with a level field on each side, which may be a pixel away. */
static void find_seams(const struct ssd16xx_strip *strip)
{
	struct ssd16xx_row *r;

	/* Every step of a steep gradient would pass for one. */
	for_each_row(r, strip, 8) {
		r->gap.level = r->flat & extend(r->across.same, 1, true) &
			       any_of(&r[-1].down.same, 2);
		r->gap.edge = edge(r);
	}

	for_each_row(r, strip, 6) {
		u64 here = any_of(&r[-1].gap.level, 2), next = any_of(&r[1].gap.level, 2);
		u64 above = any_of(&r[-2].gap.level, 2) & any_of(&r->gap.level, 2);
		u64 beside = extend(r->gap.level, 1, true) & extend(r->gap.level << 1, 1, false);
		u64 seam = extend(beside & faint(&r->across), 1, true) |
			   (above & faint(&r[-1].down)) | (here & next & faint(&r->down));

		r->seam = seam & ~widen(any_of(&r[-2].gap.edge, 5), 2);
		r->seed |= r->seam;
	}
}

/* Text can be higher than the gaps that are bridged, but has its field above and below. */
static __always_inline u64 in_line_of_text(const struct ssd16xx_row *r)
{
	u64 above = any_of(&r[-10].field, 11), below = any_of(&r->field, 11);

	return (extend(above, 3, true) & extend(below, 3, false)) |
	       (extend(above, 3, false) & extend(below, 3, true));
}

static void find_drawn(const struct ssd16xx_strip *strip)
{
	struct ssd16xx_row *r;

	/* The stem of a letter is too narrow for a patch, but has no grain either. */
	for_each_row(r, strip, 10) {
		u64 above = r[-1].down.same, below = r->down.same;

		r->gap.known = r->field | r->outside | (r->black & r->shaded) |
			       (above & r[-2].down.same & (r[-3].down.same | below)) |
			       (below & r[1].down.same & (r[2].down.same | above));
	}

	for_each_row(r, strip, 5)
		r->gap.bridged = any_of(&r[-5].gap.known, 11);

	for_each_row(r, strip, 0) {
		u64 between = all_of(&r[-5].gap.bridged, 11) | ~widen(~widen(r->gap.known, 4), 4);
		u64 by_edge = widen(any_of(&r[-1].gap.edge, 3), 1);

		if (in_strip(by_edge & ~between))
			between |= by_edge & in_line_of_text(r);
		r->drawn = in_strip(between & widen(any_of(&r[-6].seed, 13), 6));
		r->cut = in_strip((r->gap.edge | (by_edge & ~r->field)) & ~r->black) & ~r->console;
	}
}

/**
 * ssd16xx_shapes_find - Work out how each pixel of a strip is to be inked
 * @strip: with its links
 */
void ssd16xx_shapes_find(const struct ssd16xx_strip *strip)
{
	find_patches(strip);
	find_fields(strip);
	find_seeds(strip);
	find_tones(strip);
	ssd16xx_console_find(strip);
	find_text(strip);
	find_seams(strip);
	find_drawn(strip);
}
