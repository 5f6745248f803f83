// SPDX-License-Identifier: GPL-2.0-only
/*
 * Retouching for colour glass: the band with its fields cleaned and its pixels
 * pulled towards the colour of an ink. A pixel that has one is never changed.
 *
 * Most pixels of a smooth stroke are part stroke and part field. Following the
 * way from the field's colour through theirs gives one colour for all of them,
 * and so one ink.
 */

#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/string.h>

#include "../colour/ssd16xx_lettering.h"
#include "../colour/ssd16xx_mix.h"
#include "ssd16xx_stages.h"

#define CELL		SSD16XX_CELL

/* A pixel nearer to the other side's lightness shows no way from it. */
#define LEAST_WAY	16
/* Ends with less contrast may be a field and its noise. */
#define LEAST_SPAN	48
/* A pixel whose tint is no further from the way between a cell's ends is a mix of those. */
#define MOST_ASTRAY	32
/* Less chroma is what is left of fringes. */
#define LEAST_TINT	16
/* Who draws this close to an ink's own colour gets that ink, readable or not. */
#define MEANT_INK	24
/* Fractions of a way. */
#define UNIT		256

/**
 * struct cell - The cell that is being retouched, with its colours as they will be shown
 * @c: the canvas
 * @a: the other stages' results
 * @palette: its inks
 * @invert: the setting
 * @zone: how it is to be treated
 * @ends: the darkest and the lightest colour in and beside it
 * @pens: for each of those, and so for all the pixels between them
 * @on_colour: it has two sides, and the darker gets a coloured ink
 */
struct cell {
	const struct ssd16xx_canvas *c;
	const struct ssd16xx_auto *a;
	const struct ssd16xx_palette *palette;
	bool invert;
	struct ssd16xx_zone zone;
	struct ssd16xx_rgb ends[2];
	struct ssd16xx_pen pens[2];
	bool on_colour;
};

struct place {
	int x, y;
};

static __always_inline struct ssd16xx_rgb as_shown(const struct cell *cell,
						   struct ssd16xx_rgb colour)
{
	return cell->invert ? ssd16xx_rgb_inverted(colour) : colour;
}

static __always_inline struct ssd16xx_rgb shown_at(const struct cell *cell, size_t i)
{
	return as_shown(cell, ssd16xx_rgb_at(cell->c->planes, i));
}

static __always_inline struct ssd16xx_rgb way_between(struct ssd16xx_rgb from,
						      struct ssd16xx_rgb to)
{
	return (struct ssd16xx_rgb){ to.r - from.r, to.g - from.g, to.b - from.b };
}

static __always_inline struct ssd16xx_rgb along(struct ssd16xx_rgb from, struct ssd16xx_rgb way,
						int units)
{
	return (struct ssd16xx_rgb){
		from.r + way.r * units / UNIT, from.g + way.g * units / UNIT,
		from.b + way.b * units / UNIT,
	};
}

/* Shortens @units so that a channel stays within its range. */
static __always_inline int within_range(int units, int from, int way)
{
	int room = UNIT * (way > 0 ? U8_MAX - from : from);

	return units * abs(way) > room ? room / abs(way) : units;
}

/* How far two colours are from grey in the same direction. */
static __always_inline int agreement(struct ssd16xx_rgb a, struct ssd16xx_rgb b)
{
	return (a.r - a.g) * (b.r - b.g) + (a.g - a.b) * (b.g - b.b) + (a.b - a.r) * (b.b - b.r);
}

/* A JPEG blurs colour more than lightness, which gives grey text the hue of its field. */
static bool is_tint_of(struct ssd16xx_rgb colour, struct ssd16xx_rgb field)
{
	int own = agreement(colour, colour) / 16, other = agreement(field, field) / 16;
	int both = agreement(colour, field) / 16;

	/* It is weaker, and within 30 degrees. */
	return own < other && both > 0 && 4 * both * both > 3 * own * other;
}

/* The colour that @seen is a part of, as strong as sRGB has it. */
static struct ssd16xx_rgb full_strength(const struct cell *cell, struct ssd16xx_rgb seen,
					bool light)
{
	const struct ssd16xx_rgb grey = ssd16xx_ink_colours[ssd16xx_grey_ink(light)];
	struct ssd16xx_rgb from = cell->ends[!light], way = way_between(from, seen), full, core;
	int start = ssd16xx_rgb_lightness(from), gone = ssd16xx_rgb_lightness(seen) - start;
	int span = abs(ssd16xx_rgb_lightness(cell->ends[light]) - start), units = U8_MAX * UNIT;

	gone = light ? gone : -gone;
	if (gone < LEAST_WAY || span < LEAST_SPAN) {
		from = ssd16xx_ink_colours[ssd16xx_grey_ink(!light)];
		way = way_between(from, seen);
		gone = 1;
		span = 1;
	}

	units = within_range(units, from.r, way.r);
	units = within_range(units, from.g, way.g);
	units = within_range(units, from.b, way.b);
	full = along(from, way, units);

	/* The way from yellow through a grey ends in blue, which that grey has nothing of. */
	core = along(from, way, min(UNIT * span / gone, units));

	return 4 * agreement(core, full) < agreement(full, full) || is_tint_of(full, from) ?
	       grey : full;
}

/* A font for LCDs puts opposite tints on the two sides of a stem, which cancel in the mean. */
static struct ssd16xx_rgb without_fringes(const struct cell *cell, int x, int y)
{
	static const u8 weights[] = { 1, 2, 2, 2, 1 };
	int i, last = cell->c->width - 1;
	struct ssd16xx_rgb sum = {};

	x -= ARRAY_SIZE(weights) / 2;
	for (i = 0; i < ARRAY_SIZE(weights); i++, x++) {
		struct ssd16xx_rgb colour = ssd16xx_rgb_at(cell->c->planes,
							   y * cell->c->pitch + clamp(x, 0, last));

		sum.r += weights[i] * colour.r;
		sum.g += weights[i] * colour.g;
		sum.b += weights[i] * colour.b;
	}

	return as_shown(cell, (struct ssd16xx_rgb){ sum.r >> 3, sum.g >> 3, sum.b >> 3 });
}

static bool is_coloured(const struct ssd16xx_pen *pen)
{
	return pen->ends[1] || pen->inks[2] > SSD16XX_INK_WHITE;
}

static struct ssd16xx_pen choose_pen(const struct cell *cell, int x, int y, bool light)
{
	struct ssd16xx_rgb colour = without_fringes(cell, x, y);
	struct ssd16xx_pen pen;
	int i, ink;

	if (ssd16xx_rgb_chroma(colour) < LEAST_TINT)
		return ssd16xx_solid_pen(ssd16xx_grey_ink(light));

	/* The console's dark colours are the inks' own at full strength, and must be read. */
	colour = full_strength(cell, colour, light);
	ink = ssd16xx_ink_near(cell->palette, colour, MEANT_INK);
	if (ink > SSD16XX_INK_WHITE && !cell->zone.console)
		return ssd16xx_solid_pen(ink);

	if (!cell->zone.console && ssd16xx_is_of_curves(cell->a, colour, light != cell->invert))
		pen = ssd16xx_line_pen(cell->palette, colour, light);
	else
		pen = ssd16xx_solid_pen(ssd16xx_letter_ink(cell->palette, colour, light));

	/* The other coloured inks are too dark to be told from each other in a stroke. */
	if (light && cell->on_colour)
		for (i = 0; i < ARRAY_SIZE(pen.inks); i++)
			if (pen.inks[i] != SSD16XX_INK_YELLOW)
				pen.inks[i] = SSD16XX_INK_WHITE;

	return pen;
}

/* Return: their contrast. */
static int find_ends(const struct cell *cell, int left, int top, struct place *ends)
{
	const struct ssd16xx_line *line = &cell->a->line;
	const u8 *lightness = ssd16xx_lightness_at(line, left / CELL);
	int x, y, low = INT_MAX, high = -1;

	for (y = top; y < top + CELL; y++, lightness += line->pitch) {
		for (x = -1; x <= CELL; x++) {
			if (lightness[x] < low) {
				low = lightness[x];
				ends[cell->invert] = (struct place){ left + x, y };
			}
			if (lightness[x] > high) {
				high = lightness[x];
				ends[!cell->invert] = (struct place){ left + x, y };
			}
		}
	}

	return high - low;
}

static void choose_pens(struct cell *cell, int left, int top)
{
	const struct ssd16xx_canvas *c = cell->c;
	struct place ends[2] = {};
	int side, contrast = find_ends(cell, left, top, ends);

	for (side = 0; side < 2; side++) {
		ends[side].x = clamp_t(int, ends[side].x, 0, c->width - 1);
		ends[side].y = min_t(int, ends[side].y, c->height - 1);
		cell->ends[side] = shown_at(cell, ends[side].y * c->pitch + ends[side].x);
	}

	cell->pens[0] = choose_pen(cell, ends[0].x, ends[0].y, false);
	cell->on_colour = contrast >= LEAST_SPAN && is_coloured(&cell->pens[0]);
	cell->pens[1] = choose_pen(cell, ends[1].x, ends[1].y, true);
}

/* Where two strokes meet, one of them is neither end, and needs a pen of its own. */
static __always_inline bool is_between_ends(const struct cell *cell, struct ssd16xx_rgb colour)
{
	struct ssd16xx_rgb whole = way_between(cell->ends[0], cell->ends[1]);
	struct ssd16xx_rgb part = way_between(cell->ends[0], colour);
	int span = ssd16xx_rgb_lightness(whole), gone = ssd16xx_rgb_lightness(part);
	int red = (part.r - part.g) * span - (whole.r - whole.g) * gone;
	int blue = (part.b - part.g) * span - (whole.b - whole.g) * gone;

	return span >= LEAST_WAY ? max(abs(red), abs(blue)) <= MOST_ASTRAY * span :
				   ssd16xx_rgb_chroma(part) <= MOST_ASTRAY;
}

static __always_inline struct ssd16xx_rgb blend(struct ssd16xx_rgb from, struct ssd16xx_rgb to,
						int weight)
{
	if (weight == SSD16XX_FULL)
		return to;

	return (struct ssd16xx_rgb){
		ssd16xx_blend(from.r, to.r, weight), ssd16xx_blend(from.g, to.g, weight),
		ssd16xx_blend(from.b, to.b, weight),
	};
}

static __always_inline struct ssd16xx_rgb ink_for(const struct cell *cell, struct ssd16xx_rgb own,
						  int x, int y, int pull)
{
	bool light = (pull > 0) != cell->invert;
	const struct ssd16xx_pen *pen = &cell->pens[light];
	struct ssd16xx_pen its_own;

	/* A grey never gets a coloured ink, whatever lies beside it. */
	if (!ssd16xx_rgb_chroma(own))
		return ssd16xx_ink_colours[ssd16xx_grey_ink(pull > 0)];

	if (!is_between_ends(cell, as_shown(cell, own))) {
		its_own = choose_pen(cell, x, y, light);
		pen = &its_own;
	}

	return as_shown(cell, ssd16xx_ink_colours[ssd16xx_pen_ink(pen, ssd16xx_noise_level(x, y))]);
}

static void retouch_cell(struct cell *cell, int left, int top, int columns, int rows)
{
	const struct ssd16xx_auto *a = cell->a;
	const s8 *pulls = a->line.pulls[left / CELL];
	const u8 *field = a->inking->field;
	bool chosen = false;
	int x, y;

	for (y = 0; y < rows; y++, pulls += CELL) {
		size_t i = y * cell->c->pitch + left;

		for (x = 0; x < columns; x++, i++) {
			struct ssd16xx_rgb own = ssd16xx_rgb_at(a->band.rgb, i), colour;
			int pull = pulls[x];

			if (pull && ssd16xx_ink_near(cell->palette, own, 0) >= 0)
				continue;

			colour = (struct ssd16xx_rgb){ field[own.r], field[own.g], field[own.b] };
			colour = blend(own, colour, cell->zone.drawn);
			if (pull && !chosen) {
				choose_pens(cell, left, top);
				chosen = true;
			}
			if (pull)
				colour = blend(colour, ink_for(cell, own, left + x, top + y, pull),
					       abs(pull));
			ssd16xx_rgb_put(a->band.rgb, i, colour);
		}
	}
}

/**
 * ssd16xx_recolour - Make a line of the band on colour glass, from the zones and the pulls
 * @c: the canvas
 * @look: the settings
 * @a: holds the rest
 * @row: of cells
 */
void ssd16xx_recolour(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
		      struct ssd16xx_auto *a, int row)
{
	struct cell cell = { c, a, ssd16xx_palette_of(c->inks), look->invert };
	int top = row * CELL, rows = clamp_t(int, c->height - top, 0, CELL);
	int plane, left;

	for (plane = 0; plane < c->depth; plane++)
		memcpy(a->band.rgb[plane], c->planes[plane] + top * c->pitch, rows * c->pitch);

	for (left = 0; left < c->width; left += CELL) {
		cell.zone = a->line.zones[left / CELL];
		a->band.diffused[left / CELL] = cell.zone.drawn < SSD16XX_LEAST_DRAWN;
		if (cell.zone.drawn || cell.zone.console)
			retouch_cell(&cell, left, top, min_t(int, c->width - left, CELL), rows);
	}
}
