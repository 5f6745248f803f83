// SPDX-License-Identifier: GPL-2.0-only
/*
 * Curves: the hues that a colour frame plots lines in. Where a chart's lines
 * cross they are as dense as letters, so no place can tell. But column after
 * column cuts a curve equally often, and cuts text now once, now thrice and now
 * not at all. A hue is judged for the whole frame, and so looks alike everywhere,
 * in a legend too.
 */

#include <linux/sched.h>
#include <linux/string.h>

#include "ssd16xx_stages.h"

#define CELL		SSD16XX_CELL
#define HUES		SSD16XX_CURVE_HUES

/* Less chroma has no hue to speak of. */
#define LEAST_CHROMA	0x18
/* A curve is longer than a letter is wide, and unlike a rule it rises or falls. */
#define LEAST_LENGTH	48
#define LEAST_BENDS	6
/* What a change in the number of cuts takes from the length. Other lines cause a few. */
#define BREAK		6

/* Each colour belongs to two hues, so that noise cannot move it out of both. */
static struct ssd16xx_curve *curves_of(const struct ssd16xx_auto *a, struct ssd16xx_rgb colour,
				       bool light, struct ssd16xx_curve **second)
{
	int hue = ssd16xx_rgb_hue(colour) * HUES / 360;
	struct ssd16xx_curve *curves = a->curves + light * HUES;

	*second = &curves[hue + 1 < HUES ? hue + 1 : 0];

	return &curves[hue];
}

static int lightness_at(const struct ssd16xx_canvas *c, size_t i, bool light)
{
	int lightness = ssd16xx_rgb_lightness(ssd16xx_rgb_at(c->planes, i));

	return light ? lightness : -lightness;
}

/* A column cuts a stroke where that is strongest. */
static bool is_cut(const struct ssd16xx_canvas *c, size_t i, bool light)
{
	int own = lightness_at(c, i, light);

	return own > lightness_at(c, i - c->pitch, light) &&
	       own >= lightness_at(c, i + c->pitch, light);
}

static void count_cuts(const struct ssd16xx_canvas *c, struct ssd16xx_auto *a, int x)
{
	size_t i = c->pitch + x;
	int y;

	for (y = 1; y + 1 < c->height; y++, i += c->pitch) {
		bool light = a->marks[i] & SSD16XX_MARK_LIGHT;
		struct ssd16xx_curve *first, *second;
		struct ssd16xx_rgb colour;

		if (!(a->marks[i] & SSD16XX_MARK_CONTRAST) || a->marks[i] & SSD16XX_MARK_OUTLINE)
			continue;

		colour = ssd16xx_rgb_at(c->planes, i);
		if (ssd16xx_rgb_chroma(colour) < LEAST_CHROMA ||
		    !a->weights.drawn[y / CELL * a->columns + x / CELL] || !is_cut(c, i, light))
			continue;

		first = curves_of(a, colour, light, &second);
		first->now.cuts++;
		first->now.rows += y;
		second->now.cuts++;
		second->now.rows += y;
	}
}

static void follow(struct ssd16xx_curve *curve)
{
	if (curve->now.cuts && curve->now.cuts == curve->before.cuts) {
		curve->length++;
		curve->bends += curve->now.rows != curve->before.rows;
	} else if (curve->length > BREAK) {
		curve->length = min(curve->length - BREAK, LEAST_LENGTH);
		curve->bends -= !!curve->bends;
	} else {
		curve->length = 0;
		curve->bends = 0;
	}

	curve->found |= curve->length >= LEAST_LENGTH && curve->bends >= LEAST_BENDS;
	curve->before = curve->now;
	curve->now = (struct ssd16xx_cuts){};
}

/**
 * ssd16xx_find_curves - Make the curves from the marks and the weights
 * @c: the canvas
 * @a: holds the rest, for the whole frame
 */
void ssd16xx_find_curves(const struct ssd16xx_canvas *c, struct ssd16xx_auto *a)
{
	int i, x;

	memset(a->curves, 0, 2 * HUES * sizeof(*a->curves));
	for (x = 0; x < c->width; x++) {
		count_cuts(c, a, x);
		for (i = 0; i < 2 * HUES; i++)
			follow(&a->curves[i]);
		cond_resched();
	}
}

/**
 * ssd16xx_is_of_curves - Look a stroke's colour up among the curves
 * @a: holds those
 * @colour: the colour
 * @light: whether it was drawn lighter than its field
 *
 * Return: whether the frame has a curve of that hue.
 */
bool ssd16xx_is_of_curves(const struct ssd16xx_auto *a, struct ssd16xx_rgb colour, bool light)
{
	struct ssd16xx_curve *second;

	return ssd16xx_rgb_chroma(colour) >= LEAST_CHROMA &&
	       (curves_of(a, colour, light, &second)->found || second->found);
}
