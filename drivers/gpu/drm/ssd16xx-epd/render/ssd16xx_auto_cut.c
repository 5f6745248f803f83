// SPDX-License-Identifier: GPL-2.0-only
/* Cuts the pixels along an edge into light and dark, by what is around them. */

#include <linux/minmax.h>

#include "ssd16xx_auto_paint.h"

#define LOW_BYTES	0x00ff00ff00ff00ffULL

/* A key is a grey in 7 bits. */
static __always_inline u64 keys_at(const u8 *grey, bool has_red)
{
	return lanes_load(grey) >> 1 & EACH_LANE(has_red ? 0x7e : 0x7f);
}

/*
 * On a red panel the lowest bit says whether the pixel is red, so the extremes
 * bring their colours along. A stroke thus has the colour of its core, and not
 * of the fringe that a font for LCDs gives it.
 */
static __always_inline u64 coloured_keys(const struct ssd16xx_canvas *c,
					 const struct ssd16xx_strip *strip, int i, int at,
					 bool has_red)
{
	size_t start = clamp_t(int, strip->y + i, 0, c->height - 1) * c->pitch;
	u64 keys = keys_at(strip->rows[i].grey + LANES + at, has_red);
	int x = strip->x + at;
	u64 demand = has_red ? ssd16xx_clamped_lanes(c->red + start, x, c->width) : 0;

	if (demand)
		keys |= reddish(ssd16xx_clamped_lanes(c->white + start, x, c->width), demand) &
			EACH_LANE(1);

	return keys;
}

/*
 * A cell's first lane has the least key of 2x2 pixels, and its second the
 * complement of the greatest. One minimum then finds both for a larger square.
 */
static __always_inline void make_cells(const struct ssd16xx_canvas *c,
				       const struct ssd16xx_strip *strip, int i, bool has_red)
{
	int word;

	for (word = 0; word <= WORDS; word++) {
		u64 upper = coloured_keys(c, strip, i, word * LANES - 2, has_red);
		u64 lower = coloured_keys(c, strip, i + 1, word * LANES - 2, has_red);
		u64 excess = lanes_excess(upper, lower);
		u64 least = upper - excess, most = (lower + excess) ^ EACH_LANE(0x7f);
		u64 crossed = (least >> 8 ^ most) & LOW_BYTES;

		strip->rows[i].cells[word] = lanes_min(least ^ crossed << 8, most ^ crossed);
	}
}

static __always_inline u64 keys_mean(u64 a, u64 b)
{
	return (a + b) >> 1 & EACH_LANE(0x7f);
}

static __always_inline u8 keys_above(u64 keys, u64 limits)
{
	return lanes_pack_top(keys + (limits ^ EACH_LANE(0x7f)));
}

static __always_inline u64 least_of_three(u64 a, u64 b, u64 c)
{
	return lanes_min(lanes_min(a, b), c);
}

/*
 * Text keeps its anti-aliasing, stretched from black to white. An extreme that
 * is a grey ink stays as it is, so what lies next to it must not go beyond it.
 */
static __always_inline void gray_limits(struct ssd16xx_limits *limits, int word, u64 low, u64 high)
{
	const u64 dark = EACH_LANE(0x55 / 2), light = EACH_LANE(0xaa / 2), never = EACH_LANE(0x7f);
	u64 from_light = lanes_equal(low, light), to_dark = lanes_equal(high, dark);
	u64 from_grey = from_light | lanes_equal(low, dark);
	u64 to_grey = to_dark | lanes_equal(high, light);
	u64 middle = limits->middle[word];

	low = keys_mean(low, middle);
	high = keys_mean(middle, high);
	if ((from_grey | to_grey) & EACH_LANE(1)) {
		low = lanes_select(from_grey, 0, lanes_select(to_dark, middle, low));
		high = lanes_select(to_grey, never, lanes_select(from_light, middle, high));
		middle = lanes_select(from_light, 0, lanes_select(to_dark, never, middle));
	}

	limits->low[word] = low;
	limits->middle[word] = middle;
	limits->high[word] = high;
}

/* Bernsen's threshold: half way between the extremes, here of 3x3 cells. */
static __always_inline void find_limits(struct ssd16xx_limits *limits, const struct ssd16xx_row *r,
					bool gray, bool has_red)
{
	u64 next = least_of_three(r[-2].cells[0], r->cells[0], r[2].cells[0]);
	int word;

	for (word = 0; word < WORDS; word++) {
		u64 left = next, cells, low, high;

		next = least_of_three(r[-2].cells[word + 1], r->cells[word + 1],
				      r[2].cells[word + 1]);
		cells = least_of_three(left, left >> 16 | next << 48, left >> 32 | next << 32);
		low = (cells & LOW_BYTES) * 0x101;
		high = (cells >> 8 & LOW_BYTES) * 0x101 ^ EACH_LANE(0x7f);

		limits->middle[word] = keys_mean(low, high);
		if (gray) {
			gray_limits(limits, word, low, high);
		} else if (has_red) {
			u8 red = lanes_pack(high) & ~keys_above(high, EACH_LANE(LIGHTEST_RED / 2));

			limits->light_red = limits->light_red << LANES | red;
			red = ~red & keys_above(low, EACH_LANE(SSD16XX_BLACK_UP_TO / 2));
			limits->dark_red = limits->dark_red << LANES | (lanes_pack(low) & red);
		}
	}
}

static __always_inline u32 row_above(const struct ssd16xx_row *r, const u64 *limits)
{
	const u8 *grey = r->grey + LANES;

	return (u32)keys_above(keys_at(grey, false), limits[0]) << 24 |
	       keys_above(keys_at(grey + LANES, false), limits[1]) << 16 |
	       keys_above(keys_at(grey + 2 * LANES, false), limits[2]) << 8 |
	       keys_above(keys_at(grey + 3 * LANES, false), limits[3]);
}

/**
 * ssd16xx_cut_find - Work out the limits for a pair of rows
 * @limits: those for an earlier pair, which are replaced
 * @c: the canvas
 * @strip: with its greys
 * @i: the upper row, which is even
 * @gray: whether there are four greys
 */
void ssd16xx_cut_find(struct ssd16xx_limits *limits, const struct ssd16xx_canvas *c,
		      const struct ssd16xx_strip *strip, int i, bool gray)
{
	int row;

	for (row = max(limits->next_cells, i - 2); row <= i + 2; row += 2) {
		if (c->red)
			make_cells(c, strip, row, true);
		else
			make_cells(c, strip, row, false);
	}
	limits->next_cells = row;

	if (c->red)
		find_limits(limits, strip->rows + i, false, true);
	else if (gray)
		find_limits(limits, strip->rows + i, true, false);
	else
		find_limits(limits, strip->rows + i, false, false);
}

/**
 * ssd16xx_cut - Give each pixel of a row the ink of its side
 * @r: the row
 * @limits: for its pair
 * @tinted: the pixels that may be red
 * @gray: whether there are four greys
 *
 * Return: the inks, as before invert.
 */
struct ssd16xx_inks ssd16xx_cut(const struct ssd16xx_row *r, const struct ssd16xx_limits *limits,
				u32 tinted, bool gray)
{
	u32 light = row_above(r, limits->middle);

	if (gray)
		return (struct ssd16xx_inks){
			light ^ row_above(r, limits->low) ^ row_above(r, limits->high), light
		};

	return (struct ssd16xx_inks){
		light, tinted & merge(light, limits->light_red, limits->dark_red)
	};
}
