// SPDX-License-Identifier: GPL-2.0-only
/* The auto dither: its memory, the order of its stages, and the part that each must redo. */

#include <linux/align.h>
#include <linux/build_bug.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/sched.h>
#include <linux/string.h>

#include <drm/drm_rect.h>

#include "../colour/ssd16xx_palette_dither.h"
#include "ssd16xx_auto.h"
#include "ssd16xx_stages.h"

#define CELL		SSD16XX_CELL
#define TILE		SSD16XX_TILE

/* The manual promises this much. */
static_assert(SSD16XX_MARK_REACH + (SSD16XX_WEIGH_REACH + SSD16XX_SPREAD_REACH) * CELL +
	      TILE - 1 <= 32);

/* Hands out memory in whole words, or only counts it if @base is NULL. */
struct arena {
	void *base;
	size_t used;
};

static void *take(struct arena *arena, size_t size)
{
	size_t start = arena->used;

	arena->used += ALIGN(size, LANES);

	return arena->base ? arena->base + start : NULL;
}

static void take_line(struct arena *arena, struct ssd16xx_line *line, size_t columns)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(line->sums); i++)
		line->sums[i] = take(arena, (columns + 2 * SSD16XX_WEIGH_REACH) * sizeof(u16));
	for (i = 0; i < ARRAY_SIZE(line->peaks); i++)
		line->peaks[i] = take(arena, columns + 2 * LANES);
	line->zones = take(arena, columns * sizeof(*line->zones));
	line->pitch = columns * CELL + 2;
	line->lightness = take(arena, CELL * line->pitch);
	line->pulls = take(arena, columns * sizeof(*line->pulls));
}

static void take_band(struct arena *arena, struct ssd16xx_auto *a, size_t pitch, bool red)
{
	a->band.white = take(arena, TILE * pitch);
	a->band.red = red ? take(arena, TILE * pitch) : NULL;
	a->band.diffused = take(arena, pitch / TILE * sizeof(bool));
	a->band.next_row = take(arena, pitch / TILE);
	a->flows = take(arena, ssd16xx_flows_size(pitch));
}

static void take_colour_band(struct arena *arena, struct ssd16xx_auto *a, size_t pitch,
			     enum ssd16xx_inks inks)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(a->band.rgb); i++)
		a->band.rgb[i] = take(arena, CELL * pitch);
	a->band.diffused = take(arena, pitch / CELL * sizeof(bool));
	a->flows = take(arena, ssd16xx_palette_dither_size(pitch, inks));
}

/* Returns the size of all that @a points to. */
static size_t lay_out(struct ssd16xx_auto *a, void *base, size_t width, size_t height,
		      enum ssd16xx_inks inks)
{
	u8 **planes[] = {
		&a->tallies.even, &a->tallies.crisp, &a->tallies.dark, &a->tallies.light,
		&a->tallies.low, &a->tallies.high, &a->tallies.peak, &a->tallies.console,
		&a->weights.drawn, &a->weights.text,
	};
	size_t pitch = ALIGN(width, TILE), pixels = pitch * ALIGN(height, TILE);
	struct arena arena = { base }, later;
	int i;

	a->columns = pitch / CELL;
	a->rows = ALIGN(height, TILE) / CELL;
	if (ssd16xx_is_colour(inks))
		a->curves = take(&arena, 2 * SSD16XX_CURVE_HUES * sizeof(*a->curves));
	else
		a->dots = take(&arena, pixels / (TILE * TILE) * sizeof(*a->dots));
	a->marks = take(&arena, pixels);
	a->inking = take(&arena, sizeof(*a->inking));
	a->palette = take(&arena, U8_MAX + 1);
	a->screen = take(&arena, SSD16XX_SCREEN_BYTES);
	/* These are read in whole words, which may end in whatever follows. */
	for (i = 0; i < ARRAY_SIZE(planes); i++)
		*planes[i] = take(&arena, pixels / (CELL * CELL));

	/* The block is done with before the rest is used. */
	later = arena;
	a->block = take(&arena, sizeof(*a->block));
	take_line(&later, &a->line, a->columns);
	if (ssd16xx_is_colour(inks))
		take_colour_band(&later, a, pitch, inks);
	else
		take_band(&later, a, pitch, inks != SSD16XX_INKS_BW);

	return max(arena.used, later.used);
}

/**
 * ssd16xx_auto_size - The memory that auto needs
 * @width: of the panel
 * @height: of the panel
 * @inks: its inks
 *
 * Return: bytes, enough for any rotation.
 */
size_t ssd16xx_auto_size(unsigned int width, unsigned int height, enum ssd16xx_inks inks)
{
	struct ssd16xx_auto unused;

	return sizeof(unused) +
	       lay_out(&unused, NULL, max(width, height), min(width, height), inks);
}

static void prepare_stages(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look)
{
	struct ssd16xx_auto *a = c->scratch->automatic;

	lay_out(a, a + 1, c->width, c->height, c->inks);
	ssd16xx_console_prepare(c, a->palette);
	ssd16xx_retouch_prepare(c, look, a->inking);
}

/**
 * ssd16xx_auto_prepare - Start afresh, with a new look
 * @c: the canvas, which must then be dithered whole
 * @look: with auto as its dither
 */
void ssd16xx_auto_prepare(struct ssd16xx_canvas *c, const struct ssd16xx_look *look)
{
	struct ssd16xx_auto *a = c->scratch->automatic;

	prepare_stages(c, look);
	memset(a->dots, 0, a->columns * a->rows * CELL * CELL / (TILE * TILE) * sizeof(*a->dots));
	ssd16xx_ordered_prepare(c, look, a->screen);
	ssd16xx_diffusion_prepare(c, look, a->flows);
}

/* Grows @area to all that depends on it within @reach pixels, in whole squares of @side. */
static void grow(const struct ssd16xx_auto *a, struct drm_rect *area, int reach, int side)
{
	area->x1 = ALIGN_DOWN(max(area->x1 - reach, 0), side);
	area->y1 = ALIGN_DOWN(max(area->y1 - reach, 0), side);
	area->x2 = min(ALIGN(area->x2 + reach, side), a->columns * CELL);
	area->y2 = min(ALIGN(area->y2 + reach, side), a->rows * CELL);
}

/* The squares of @side that row @y of @area runs through. */
static struct ssd16xx_span span_of(const struct drm_rect *area, int y, int side)
{
	return (struct ssd16xx_span){ y / side, area->x1 / side, area->x2 / side };
}

/**
 * ssd16xx_fill_line - Take a row of cells from the weights to the band
 * @c: the canvas
 * @look: the settings
 * @a: with the weights up to date
 * @cells: the part, in whole tiles; on colour glass, the whole row
 *
 * These stages need no other rows of each other's, so their planes are one line high.
 */
void ssd16xx_fill_line(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
		       struct ssd16xx_auto *a, struct ssd16xx_span cells)
{
	ssd16xx_spread(a, cells);
	ssd16xx_line_lightness(c, &a->line, cells);
	ssd16xx_pull(a, cells, !look->gray);
	if (ssd16xx_is_colour(c->inks)) {
		ssd16xx_recolour(c, look, a, cells.y);
	} else {
		ssd16xx_sharpen(c, look, a, cells);
		ssd16xx_retouch(c, a, cells);
	}
}

/* Brings the marks and the weights up to date, and grows @area to the zones that depend on them. */
static void survey(const struct ssd16xx_canvas *c, struct ssd16xx_auto *a, struct drm_rect *area)
{
	int y;

	grow(a, area, SSD16XX_MARK_REACH, TILE);
	ssd16xx_find_marks(c, a, area);
	for (y = area->y1; y < area->y2; y += CELL) {
		ssd16xx_line_lightness(c, &a->line, span_of(area, y, CELL));
		ssd16xx_find_console(c, a, span_of(area, y, CELL));
		cond_resched();
	}

	grow(a, area, SSD16XX_WEIGH_REACH * CELL, CELL);
	for (y = area->y1; y < area->y2; y += CELL) {
		ssd16xx_weigh(a, span_of(area, y, CELL), ssd16xx_is_colour(c->inks));
		cond_resched();
	}

	grow(a, area, SSD16XX_SPREAD_REACH * CELL, TILE);
}

/**
 * ssd16xx_auto_dither - Dither part of the canvas into the upright planes
 * @c: the canvas, prepared for @look
 * @look: the settings
 * @area: what has changed; grown to what was dithered, in whole tiles
 */
void ssd16xx_auto_dither(struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
			 struct drm_rect *area)
{
	struct ssd16xx_auto *a = c->scratch->automatic;
	int y;

	survey(c, a, area);
	memset(a->band.next_row, U8_MAX, c->pitch / TILE);
	for (y = area->y1; y < area->y2; y += CELL) {
		ssd16xx_fill_line(c, look, a, span_of(area, y, CELL));
		if ((y + CELL) % TILE == 0)
			ssd16xx_lay_dots(c, look, a, span_of(area, y, TILE));
		cond_resched();
	}
}

/**
 * ssd16xx_auto_dither_colours - Dither the whole of a colour canvas into the upright planes
 * @c: the canvas, of which nothing is remembered from frame to frame
 * @look: with auto as its dither
 */
void ssd16xx_auto_dither_colours(struct ssd16xx_canvas *c, const struct ssd16xx_look *look)
{
	struct drm_rect area = DRM_RECT_INIT(0, 0, c->width, c->height);
	struct ssd16xx_auto *a = c->scratch->automatic;
	unsigned int y;

	prepare_stages(c, look);
	survey(c, a, &area);
	ssd16xx_find_curves(c, a);

	ssd16xx_palette_dither_begin(c, a->flows);
	for (y = 0; y < c->height; y++) {
		const struct ssd16xx_palette_row row = {
			a->band.rgb, y % CELL * c->pitch, y, a->band.diffused, CELL
		};

		if (y % CELL == 0)
			ssd16xx_fill_line(c, look, a, span_of(&area, y, CELL));
		ssd16xx_palette_dither_row(c, look, &row);
		cond_resched();
	}
}
