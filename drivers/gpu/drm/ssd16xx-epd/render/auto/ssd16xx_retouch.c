// SPDX-License-Identifier: GPL-2.0-only
/*
 * Retouching: the band with its fields cleaned and its pixels pulled towards an
 * ink. This is where inks are chosen; the stages before know only lightness. A
 * pixel that has the colour of an ink is never changed.
 */

#include <linux/math.h>

#include "ssd16xx_stages.h"

#define CELL		SSD16XX_CELL

/* Short ramps lead from the fields that become ink to those that keep their tone. */
#define TRUE_FROM	0x48
#define TRUE_UP_TO	0xd0

/* Rounding leaves up to this in the white plane of a pure red. */
#define NO_WHITE	3
/* A field that asks for less red has only a tint. */
#define LEAST_RED	10
/* Text is red if it asks for more than this of that ink, which a thin stroke just does. */
#define TEXT_RED	18
/* A lighter red, or yellow, is too far from the ink to be the light side of an edge. */
#define LIGHTEST_RED	0xa0
#define LIGHTEST_YELLOW	0xd8

/**
 * struct cell - The cell that is being retouched
 * @zone: how it is to be treated
 * @x: its left column
 * @y: its top row
 * @rows: how many lie within the frame
 * @lightness: its top left pixel
 * @line_pitch: of @lightness
 * @pulls: its pixels, row by row
 * @white: its top left pixel in the band
 * @red: likewise, or NULL
 */
struct cell {
	struct ssd16xx_zone zone;
	int x, y, rows;
	const u8 *lightness;
	size_t line_pitch;
	const s8 *pulls;
	u8 *white, *red;
};

static u8 field_of(int grey)
{
	if (grey < TRUE_FROM)
		return max(grey - SSD16XX_BLACK_UP_TO, 0) * TRUE_FROM /
		       (TRUE_FROM - SSD16XX_BLACK_UP_TO);
	if (grey <= TRUE_UP_TO)
		return grey;

	return min(TRUE_UP_TO + (grey - TRUE_UP_TO) * (0xff - TRUE_UP_TO) /
		   (SSD16XX_PAPER_FROM - TRUE_UP_TO), 0xff);
}

/**
 * ssd16xx_retouch_prepare - Work out the tables for a look
 * @c: the canvas
 * @look: the settings
 * @inking: for the result
 */
void ssd16xx_retouch_prepare(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
			     struct ssd16xx_inking *inking)
{
	int step = look->gray ? 0xff / (SSD16XX_GRAY_INKS - 1) : 0xff;
	int grey;

	for (grey = 0; grey < 256; grey++) {
		inking->field[grey] = field_of(grey);
		inking->darker[grey] = rounddown(grey, step);
		inking->lighter[grey] = roundup(grey, step);
	}
	inking->lightest_third = c->inks == SSD16XX_INKS_BWY ? LIGHTEST_YELLOW : LIGHTEST_RED;
}

static __always_inline int retouch_grey(const struct ssd16xx_inking *inking, int grey, int drawn,
					int pull)
{
	int field;

	if (pull == SSD16XX_FULL)
		return inking->lighter[grey];
	if (pull == -SSD16XX_FULL)
		return inking->darker[grey];

	field = ssd16xx_blend(grey, inking->field[grey], drawn);
	if (!pull)
		return field;

	return pull > 0 ? ssd16xx_blend(field, inking->lighter[grey], pull) :
			  ssd16xx_blend(field, inking->darker[grey], -pull);
}

static void retouch_greys(const struct ssd16xx_inking *inking, const struct cell *cell,
			  size_t pitch)
{
	int x, y, drawn = cell->zone.drawn;
	const s8 *pulls = cell->pulls;
	u8 *white = cell->white;

	for (y = cell->rows; y; y--, white += pitch, pulls += CELL)
		for (x = 0; x < CELL; x++)
			white[x] = retouch_grey(inking, white[x], drawn, pulls[x]);
}

/* Brown has too little red for its white, and so have orange and pink, which have more. */
static __always_inline bool is_reddish(int white, int red)
{
	return red > max3(TEXT_RED, min(white - 12, 80), white - 36);
}

/*
 * A stroke has the colour of its core, and not of the fringe that a font for
 * LCDs gives it. Returns the offset of the lightest of three, after @flip.
 */
static __always_inline int core_of(const u8 *lightness, int flip)
{
	int core = (lightness[-1] ^ flip) > (lightness[0] ^ flip) ? -1 : 0;

	return (lightness[1] ^ flip) > (lightness[core] ^ flip) ? 1 : core;
}

static __always_inline bool gets_third_ink(const struct ssd16xx_canvas *c,
					   const struct ssd16xx_inking *inking,
					   const struct cell *cell, int x, int y, bool light)
{
	const u8 *lightness = cell->lightness + y * cell->line_pitch + x;
	int core = light ? core_of(lightness, 0) : core_of(lightness, 0xff);
	size_t i = (cell->y + y) * c->pitch + cell->x + x + core;

	if (light && lightness[core] > inking->lightest_third)
		return false;
	/* Both sides cannot have the one ink. */
	if (!light && (lightness[core] <= SSD16XX_BLACK_UP_TO ||
		       (cell->zone.plate && cell->zone.high <= inking->lightest_third)))
		return false;

	return is_reddish(c->white[i], c->red[i]);
}

static void retouch_colours(const struct ssd16xx_canvas *c, const struct ssd16xx_inking *inking,
			    const struct cell cell)
{
	u8 *white = cell.white, *red = cell.red;
	int x, y;

	for (y = 0; y < cell.rows; y++, white += c->pitch, red += c->pitch) {
		for (x = 0; x < CELL; x++) {
			int pull = cell.pulls[y * CELL + x], weight = abs(pull);
			int drawn = cell.zone.drawn, grey = white[x], demand = red[x];
			bool third;

			if (demand < LEAST_RED) {
				white[x] = retouch_grey(inking, grey, drawn, pull);
				red[x] = ssd16xx_blend(demand, 0, max(drawn, weight));
			} else if (!pull) {
				/* Pink keeps its tone, or white would leave no room for red. */
				if (grey < TRUE_FROM)
					white[x] = ssd16xx_blend(grey, inking->field[grey], drawn);
			} else if (grey > NO_WHITE || demand < SSD16XX_RED_FULL) {
				third = gets_third_ink(c, inking, &cell, x, y, pull > 0);
				white[x] = ssd16xx_blend(grey, pull > 0 && !third ? 0xff : 0,
							 weight);
				red[x] = ssd16xx_blend(demand, third ? SSD16XX_RED_FULL : 0,
						       weight);
			}
		}
	}
}

/**
 * ssd16xx_retouch - Finish a line of the band, from the zones and the pulls
 * @c: the canvas
 * @a: holds the rest
 * @cells: the part
 */
void ssd16xx_retouch(const struct ssd16xx_canvas *c, struct ssd16xx_auto *a,
		     struct ssd16xx_span cells)
{
	int x, top = cells.y * CELL, rows = clamp_t(int, c->height - top, 0, CELL);
	size_t start = top % SSD16XX_TILE * c->pitch;
	struct ssd16xx_band *band = &a->band;

	for (x = cells.x1; x < cells.x2; x++) {
		const struct cell cell = {
			.zone = a->line.zones[x], .x = x * CELL, .y = top, .rows = rows,
			.lightness = ssd16xx_lightness_at(&a->line, x), .line_pitch = a->line.pitch,
			.pulls = a->line.pulls[x],
			.white = band->white + start + x * CELL,
			.red = c->red ? band->red + start + x * CELL : NULL,
		};

		if (!cell.zone.drawn && !cell.zone.console)
			continue;

		if (c->red)
			retouch_colours(c, a->inking, cell);
		else
			retouch_greys(a->inking, &cell, c->pitch);
	}
}
