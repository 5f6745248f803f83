// SPDX-License-Identifier: GPL-2.0-only
/*
 * Retouching for colour glass: the band with its fields cleaned and its pixels
 * pulled towards the colour of an ink. A pixel that has one is never changed.
 *
 * Most pixels of a smooth stroke are part stroke and part field. Following the
 * way from the field's colour through theirs gives one colour for all of them,
 * and so one ink.
 */

#include <linux/limits.h>
#include <linux/math.h>
#include <linux/string.h>

#include "../colour/ssd16xx_lettering.h"
#include "../colour/ssd16xx_mix.h"
#include "ssd16xx_stages.h"

#define CELL		SSD16XX_CELL

/* The other side of a mark is this near. */
#define AROUND		(SSD16XX_WINDOW / 2)
/* A pixel nearer to the other side's lightness shows no way from it. */
#define LEAST_WAY	16
/* Who draws this close to an ink's own colour gets that ink, readable or not. */
#define MEANT_INK	24
/* Fractions of a way. */
#define UNIT		256

/**
 * struct cell - The cell that is being retouched, with its colours as they will be shown
 * @c: the canvas
 * @palette: its inks
 * @invert: the setting
 * @zone: how it is to be treated
 * @ends: the darkest and the lightest colour in and around it
 * @on_colour: the darkest gets a coloured ink
 */
struct cell {
	const struct ssd16xx_canvas *c;
	const struct ssd16xx_palette *palette;
	bool invert;
	struct ssd16xx_zone zone;
	struct ssd16xx_rgb ends[2];
	bool on_colour;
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

/* The colour that @seen is a part of, as strong as sRGB has it. */
static struct ssd16xx_rgb full_strength(const struct cell *cell, struct ssd16xx_rgb seen,
					bool light)
{
	const struct ssd16xx_rgb grey = ssd16xx_colour_of_ink(light);
	struct ssd16xx_rgb from = cell->ends[!light], way = way_between(from, seen), full, core;
	int start = ssd16xx_rgb_lightness(from), gone = ssd16xx_rgb_lightness(seen) - start;
	int span = abs(ssd16xx_rgb_lightness(cell->ends[light]) - start), units = U8_MAX * UNIT;

	gone = light ? gone : -gone;
	if (gone < LEAST_WAY) {
		from = ssd16xx_colour_of_ink(!light);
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

	return 4 * agreement(core, full) < agreement(full, full) ? grey : full;
}

static void find_ends(struct cell *cell, int left, int top)
{
	const struct ssd16xx_canvas *c = cell->c;
	int x1 = max(left - AROUND, 0), x2 = min_t(int, left + CELL + AROUND, c->width);
	int y, y2 = min_t(int, top + CELL + AROUND, c->height), low = INT_MAX, high = -1;
	size_t i, darkest = 0, lightest = 0;

	for (y = max(top - AROUND, 0); y < y2; y++) {
		for (i = y * c->pitch + x1; i < y * c->pitch + x2; i++) {
			int lightness = ssd16xx_rgb_lightness(ssd16xx_rgb_at(c->planes, i));

			if (lightness < low) {
				low = lightness;
				darkest = i;
			}
			if (lightness > high) {
				high = lightness;
				lightest = i;
			}
		}
	}

	cell->ends[cell->invert] = shown_at(cell, darkest);
	cell->ends[!cell->invert] = shown_at(cell, lightest);
	cell->on_colour = high - low >= LEAST_WAY &&
			  ssd16xx_letter_ink(cell->palette, full_strength(cell, cell->ends[0], false),
					     false) != SSD16XX_INK_BLACK;
}

/* A font for LCDs puts opposite tints on the two sides of a stem, which cancel in the mean. */
static __always_inline struct ssd16xx_rgb without_fringes(const struct cell *cell, int x, int y)
{
	size_t i = y * cell->c->pitch + x;
	struct ssd16xx_rgb own = shown_at(cell, i), left = shown_at(cell, i - (x > 0));
	struct ssd16xx_rgb right = shown_at(cell, i + (x + 1 < cell->c->width));

	return (struct ssd16xx_rgb){
		(left.r + own.r + right.r) / 3, (left.g + own.g + right.g) / 3,
		(left.b + own.b + right.b) / 3,
	};
}

static enum ssd16xx_ink choose_ink(const struct cell *cell, int x, int y, bool light)
{
	struct ssd16xx_rgb colour = full_strength(cell, without_fringes(cell, x, y), light);
	int ink = cell->zone.console ? -1 : ssd16xx_ink_near(cell->palette, colour, MEANT_INK);
	struct ssd16xx_pen pen;

	if (ink < SSD16XX_INK_YELLOW && (cell->zone.text || cell->zone.console)) {
		ink = ssd16xx_letter_ink(cell->palette, colour, light);
	} else if (ink < SSD16XX_INK_YELLOW) {
		pen = ssd16xx_line_pen(cell->palette, colour, light);
		ink = ssd16xx_noise_level(x, y) < pen.share ? pen.other : pen.ink;
	} else {
		return ink;
	}

	/* The other coloured inks are too dark to be told from each other in a stroke. */
	return light && cell->on_colour && ink != SSD16XX_INK_YELLOW ? SSD16XX_INK_WHITE : ink;
}

static __always_inline struct ssd16xx_rgb blend(struct ssd16xx_rgb from, struct ssd16xx_rgb to,
						int weight)
{
	return (struct ssd16xx_rgb){
		ssd16xx_blend(from.r, to.r, weight), ssd16xx_blend(from.g, to.g, weight),
		ssd16xx_blend(from.b, to.b, weight),
	};
}

static struct ssd16xx_rgb retouch_pixel(const struct cell *cell, const u8 *field, int x, int y,
					int pull)
{
	struct ssd16xx_rgb own = ssd16xx_rgb_at(cell->c->planes, y * cell->c->pitch + x);
	struct ssd16xx_rgb clean = { field[own.r], field[own.g], field[own.b] }, ink;

	clean = blend(own, clean, cell->zone.drawn);
	if (!pull || ssd16xx_ink_near(cell->palette, own, 0) >= 0)
		return clean;

	ink = ssd16xx_colour_of_ink(choose_ink(cell, x, y, (pull > 0) != cell->invert));

	return blend(clean, as_shown(cell, ink), abs(pull));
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
	struct cell cell = { c, ssd16xx_palette_of(c->inks), look->invert };
	int top = row * CELL, rows = clamp_t(int, c->height - top, 0, CELL);
	struct ssd16xx_band *band = &a->band;
	int left, x, y;

	for (x = 0; x < c->depth; x++)
		memcpy(band->rgb[x], c->planes[x] + top * c->pitch, rows * c->pitch);

	for (left = 0; rows && left < c->width; left += CELL) {
		const s8 *pulls = a->line.pulls[left / CELL];
		int columns = min_t(int, c->width - left, CELL);

		cell.zone = a->line.zones[left / CELL];
		memset(band->diffused + left, cell.zone.drawn < SSD16XX_LEAST_DRAWN, CELL);
		if (!cell.zone.drawn && !cell.zone.console)
			continue;

		if (memchr_inv(pulls, 0, CELL * CELL))
			find_ends(&cell, left, top);
		for (y = 0; y < rows; y++)
			for (x = 0; x < columns; x++)
				ssd16xx_rgb_put(band->rgb, y * c->pitch + left + x,
						retouch_pixel(&cell, a->inking->field, left + x,
							      top + y, pulls[y * CELL + x]));
	}
}
