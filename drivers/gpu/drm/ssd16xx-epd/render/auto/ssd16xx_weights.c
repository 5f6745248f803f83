// SPDX-License-Identifier: GPL-2.0-only
/*
 * Weights and zones. A cell alone says little, so its weights come from the
 * tallies of a window around it. Only the middle of a field or of a word gets
 * full weight that way, so its zone takes the greatest weights nearby.
 */

#include <linux/build_bug.h>
#include <linux/limits.h>
#include <linux/string.h>

#include "ssd16xx_stages.h"

#define PIXELS		(SSD16XX_CELL * SSD16XX_CELL)
#define ROWS		SSD16XX_WINDOW

/*
 * How far a window reaches to either side. Text runs in lines, so its window is
 * wide. A field's weight spreads as far as it looks, and so ends with the field.
 */
#define WIDE		SSD16XX_WEIGH_REACH
#define NEAR		SSD16XX_SPREAD_REACH

/* Even the text of a JPEG has a cell with this many even pixels, this many cells away. */
#define EVEN_CELL	(PIXELS / 2)
#define FAR		6

static_assert(ROWS == 5 && NEAR <= WIDE);

/* Outlines set a shape off from a field's pattern, but falsify both tones. */
#define LEAST_OUTLINE	5

/* A plane's edges repeat beyond it. */
static void find_rows(const struct ssd16xx_auto *a, const u8 *plane, int y, const u8 **rows)
{
	int i;

	for (i = 0; i < ROWS; i++)
		rows[i] = plane + clamp(y + i - ROWS / 2, 0, a->rows - 1) * a->columns;
}

/* Returns the sum of the window around each cell, in @out. */
static const u16 *sums(const struct ssd16xx_auto *a, const u8 *plane, struct ssd16xx_span cells,
		       int reach, u16 *out)
{
	int first = max(cells.x1 - reach, 0), end = min(cells.x2 + reach, a->columns);
	u16 *columns = out + reach;
	const u8 *rows[ROWS];
	int x, sum = 0;

	find_rows(a, plane, cells.y, rows);
	for (x = first; x < end; x++)
		columns[x] = rows[0][x] + rows[1][x] + rows[2][x] + rows[3][x] + rows[4][x];
	for (x = 1; x <= reach; x++) {
		columns[first - x] = columns[first];
		columns[end - 1 + x] = columns[end - 1];
	}

	for (x = cells.x1 - reach; x < cells.x1 + reach; x++)
		sum += columns[x];
	for (x = cells.x1; x < cells.x2; x++) {
		int leaving = columns[x - reach];

		sum += columns[x + reach];
		out[x] = sum;
		sum -= leaving;
	}

	return out;
}

/* Returns the greatest in the near window around each cell, in @out. None is above LANE_MAX. */
static const u8 *peaks(const struct ssd16xx_auto *a, const u8 *plane, struct ssd16xx_span cells,
		       u8 *out)
{
	int first = max(cells.x1 - NEAR, 0), end = min(cells.x2 + NEAR, a->columns);
	u8 *columns = out + NEAR;
	const u8 *rows[ROWS];
	int i, x;

	find_rows(a, plane, cells.y, rows);
	for (x = first; x < end; x += LANES) {
		u64 most = 0;

		for (i = 0; i < ROWS; i++)
			most = lanes_max(most, lanes_load(rows[i] + x));
		lanes_store(columns + x, most);
	}
	memset(columns + first - NEAR, 0, NEAR);
	memset(columns + end, 0, NEAR);

	for (x = cells.x1; x < cells.x2; x += LANES)
		lanes_store(out + x, lanes_extreme_of_five(columns + x - NEAR, true));

	return out;
}

/* The weight of @count pixels in a window, which rises from @none to @full percent of it. */
static __always_inline int weight_of(int count, int reach, int none, int full)
{
	int pixels = (2 * reach + 1) * ROWS * PIXELS;

	return ssd16xx_ramp(count, pixels * none / 100, pixels * full / 100);
}

/* Of strokes that a program drew, though they may since have been scanned or compressed. */
static int stroke_weight(int crisp, int strokes)
{
	return ssd16xx_scaled(weight_of(crisp, WIDE, 94 * SSD16XX_CRISP_VOTES,
					100 * SSD16XX_CRISP_VOTES),
			      weight_of(strokes, WIDE, 0, 3));
}

/*
 * Text has many strokes, and dark ones beside light ones, since its gaps are
 * strokes too. A speck, a curve and the gaps in a grid have only one kind.
 */
static int text_weight(int dark, int light)
{
	int both = min(dark, light);

	return ssd16xx_scaled(ssd16xx_ramp(both, 2, 12),
			      weight_of(dark + light + 2 * both, WIDE, 24, 32));
}

/* Dark letters too few or too large for a plate are lost in a pattern without an outline. */
static int outline_weight(int dark, int light)
{
	return max(weight_of(dark + 6 * min(dark, light), NEAR, 4, 12), LEAST_OUTLINE);
}

/* Of there being one fairly even cell within FAR. */
static int field_weight(const struct ssd16xx_auto *a, int column, int row)
{
	int x1 = max(column - FAR, 0), x2 = min(column + FAR + 1, a->columns);
	int x, y, y2 = min(row + FAR + 1, a->rows), most = 0;

	for (y = max(row - FAR, 0); y < y2 && most < EVEN_CELL; y++)
		for (x = x1; x < x2; x++)
			most = max_t(int, most, a->tallies.even[y * a->columns + x]);

	return ssd16xx_ramp(most, EVEN_CELL - 2, EVEN_CELL);
}

/**
 * ssd16xx_weigh - Make the weights from the tallies
 * @a: holds both
 * @cells: the part
 * @wary: strokes count only near a field, which takes the whole frame's tallies.
 *	  Ripples on water have none, and show badly in solid colours.
 */
void ssd16xx_weigh(struct ssd16xx_auto *a, struct ssd16xx_span cells, bool wary)
{
	const struct ssd16xx_tallies *in = &a->tallies;
	const struct ssd16xx_weights *out = &a->weights;
	const u16 *even = sums(a, in->even, cells, NEAR, a->line.sums[0]);
	const u16 *crisp = sums(a, in->crisp, cells, WIDE, a->line.sums[1]);
	const u16 *dark = sums(a, in->dark, cells, WIDE, a->line.sums[2]);
	const u16 *light = sums(a, in->light, cells, WIDE, a->line.sums[3]);
	size_t i = cells.y * a->columns + cells.x1;
	int x;

	for (x = cells.x1; x < cells.x2; x++, i++) {
		int drawn = stroke_weight(crisp[x], dark[x] + light[x]);

		if (wary && drawn)
			drawn = ssd16xx_scaled(drawn, field_weight(a, x, cells.y));
		out->drawn[i] = max(drawn, weight_of(even[x], NEAR, 75, 90));
		out->text[i] = ssd16xx_scaled(drawn, text_weight(dark[x], light[x]));
	}
}

/**
 * ssd16xx_spread - Make the zones from the weights and the tallies
 * @a: holds all those
 * @cells: the part
 */
void ssd16xx_spread(struct ssd16xx_auto *a, struct ssd16xx_span cells)
{
	const u8 *drawn = peaks(a, a->weights.drawn, cells, a->line.peaks[0]);
	const u8 *text = peaks(a, a->weights.text, cells, a->line.peaks[1]);
	const u8 *peak = peaks(a, a->tallies.peak, cells, a->line.peaks[2]);
	const u8 *console = peaks(a, a->tallies.console, cells, a->line.peaks[3]);
	const u16 *even = sums(a, a->tallies.even, cells, NEAR, a->line.sums[0]);
	const u16 *dark = sums(a, a->tallies.dark, cells, NEAR, a->line.sums[1]);
	const u16 *light = sums(a, a->tallies.light, cells, NEAR, a->line.sums[2]);
	const u16 *low = sums(a, a->tallies.low, cells, NEAR, a->line.sums[3]);
	const u16 *high = sums(a, a->tallies.high, cells, NEAR, a->line.sums[4]);
	int x;

	for (x = cells.x1; x < cells.x2; x++) {
		unsigned int strokes = dark[x] + light[x];
		/* A plate keeps close to its strokes, which makes a wrong one small. */
		int plate = min_t(int, text[x], weight_of(strokes, NEAR, 2, 6));
		struct ssd16xx_zone zone = {
			.drawn = drawn[x],
			.outline = ssd16xx_scaled(drawn[x], outline_weight(dark[x], light[x])),
			.clean = ssd16xx_scaled(drawn[x], weight_of(even[x], NEAR, 65, 80)),
			.plate = ssd16xx_scaled(plate, ssd16xx_solidity(2 * peak[x])),
			.peak = 2 * peak[x],
			.console = console[x] == SSD16XX_CONSOLE_WITH_BLACK,
			.strokes = light[x],
		};

		if (zone.plate) {
			zone.low = min_t(int, low[x] * PIXELS / strokes, U8_MAX);
			zone.high = min_t(int, high[x] * PIXELS / strokes, U8_MAX);
		}
		a->line.zones[x] = zone;
	}
}
