/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Morphology on the masks of a strip. Counts are constants, so that each of these
 * folds to a few instructions.
 *
 * A step runs over as many rows beyond the strip as the later ones read. All that
 * a pixel depends on must stay within SSD16XX_AUTO_REACH, across as well as down.
 */

#ifndef SSD16XX_AUTO_MASKS_H
#define SSD16XX_AUTO_MASKS_H

#include <linux/minmax.h>

#include "ssd16xx_auto.h"

struct row_span {
	struct ssd16xx_row *next, *end;
};

static __always_inline struct row_span row_span(const struct ssd16xx_strip *strip, int margin)
{
	return (struct row_span){ strip->rows - margin, strip->rows + strip->height + margin };
}

#define for_each_row(row, strip, margin) \
	for (struct row_span span = row_span(strip, margin); ((row) = span.next++) < span.end;)

/* A mask without its margins. */
static __always_inline u32 in_strip(u64 mask)
{
	return mask >> SSD16XX_AUTO_REACH;
}

/* Tests the strip's four words of a row against a constant, and gathers the top bits. */
static __always_inline u32 gather_words(const u8 *grey, u64 (*test)(u64 lanes))
{
	return (u32)lanes_pack_top(test(lanes_load(grey))) << 24 |
	       lanes_pack_top(test(lanes_load(grey + LANES))) << 16 |
	       lanes_pack_top(test(lanes_load(grey + 2 * LANES))) << 8 |
	       lanes_pack_top(test(lanes_load(grey + 3 * LANES)));
}

/* Extends each run of bits by @count pixels, at most 15, to the right or left. */
static __always_inline u64 extend(u64 mask, int count, bool right)
{
	int first = min(count, 1), second = min(count - first, 2);
	int third = min(count - first - second, 4), rest = count - first - second - third;

	mask |= right ? mask >> first : mask << first;
	mask |= right ? mask >> second : mask << second;
	mask |= right ? mask >> third : mask << third;
	return mask | (right ? mask >> rest : mask << rest);
}

/* The same to both sides. The top bits that this loses were spoilt anyway. */
static __always_inline u64 widen(u64 mask, int count)
{
	return extend(mask, 2 * count, true) << count;
}

/* The pixels at which a run of @length begins. */
static __always_inline u64 run_of(u64 mask, int length)
{
	return ~extend(~mask, length - 1, false);
}

static __always_inline u64 step_down(u64 sum, const u64 *mask, int i, int count, bool all)
{
	u64 next;

	if (i >= count)
		return sum;

	next = *(const u64 *)((const u8 *)mask + i * sizeof(struct ssd16xx_row));
	return all ? sum & next : sum | next;
}

static __always_inline u64 four_down(u64 sum, const u64 *mask, int i, int count, bool all)
{
	sum = step_down(sum, mask, i, count, all);
	sum = step_down(sum, mask, i + 1, count, all);
	sum = step_down(sum, mask, i + 2, count, all);
	return step_down(sum, mask, i + 3, count, all);
}

/* Combines a row's mask with the same one in the rows below: @count in all, at most 17. */
static __always_inline u64 column(const u64 *mask, int count, bool all)
{
	u64 sum = four_down(*mask, mask, 1, count, all);

	sum = four_down(sum, mask, 5, count, all);
	sum = four_down(sum, mask, 9, count, all);
	return four_down(sum, mask, 13, count, all);
}

static __always_inline u64 any_of(const u64 *mask, int count)
{
	return column(mask, count, false);
}

static __always_inline u64 all_of(const u64 *mask, int count)
{
	return column(mask, count, true);
}

static __always_inline u64 sharp(const struct ssd16xx_links *links)
{
	return links->rise | links->fall;
}

static __always_inline u64 edge(const struct ssd16xx_row *row)
{
	return row->lit | row->shaded;
}

#endif
