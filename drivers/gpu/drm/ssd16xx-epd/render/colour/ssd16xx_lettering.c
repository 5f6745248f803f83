// SPDX-License-Identifier: GPL-2.0-only
/*
 * The inks for a stroke, which is too thin to hold a mix. Its hue chooses them.
 * A light stroke must be readable on black, and a dark one on white.
 */

#include <linux/math.h>

#include "../ssd16xx_tables.h"
#include "ssd16xx_lettering.h"

/* A colour with less chroma is a grey. */
#define LEAST_CHROMA		0x50
/* Only yellow is light. For another ink to stand for a light colour, that must be this strong. */
#define LEAST_LIGHT_CHROMA	0x90
/* The next ink stands in for an unreadable one if its hue is within this many degrees. */
#define NEXT_INK_REACH		45

/* A line gets a second ink from this share on, and this much of a grey one to be seen by. */
#define LEAST_OTHER		(SSD16XX_LIGHT_MAX / 4)
#define HELPING_SHARE		(SSD16XX_LIGHT_MAX * 2 / 5)

static const struct ssd16xx_rgb colours[SSD16XX_MAX_INKS] = {
	[SSD16XX_INK_BLACK] = { 0x00, 0x00, 0x00 },
	[SSD16XX_INK_WHITE] = { 0xff, 0xff, 0xff },
	[SSD16XX_INK_YELLOW] = { 0xff, 0xff, 0x00 },
	[SSD16XX_INK_RED] = { 0xff, 0x00, 0x00 },
	[SSD16XX_INK_BLUE] = { 0x00, 0x00, 0xff },
	[SSD16XX_INK_GREEN] = { 0x00, 0xff, 0x00 },
	[SSD16XX_INK_ORANGE] = { 0xff, 0x80, 0x00 },
};

/* The middle of what themes mean by each ink's name, in degrees, once round the circle. */
static const struct stop {
	int hue;
	enum ssd16xx_ink ink;
} stops[] = {
	{ -3, SSD16XX_INK_RED },
	{ 28, SSD16XX_INK_ORANGE },
	{ 54, SSD16XX_INK_YELLOW },
	{ 125, SSD16XX_INK_GREEN },
	{ 218, SSD16XX_INK_BLUE },
	{ 357, SSD16XX_INK_RED },
};

/* The two inks that a hue lies between, and how many degrees it is from each. */
struct neighbours {
	enum ssd16xx_ink nearer, further;
	int near, far;
};

/**
 * ssd16xx_colour_of_ink - The colour that gives an ink solid
 * @ink: the ink
 *
 * Return: that colour.
 */
struct ssd16xx_rgb ssd16xx_colour_of_ink(enum ssd16xx_ink ink)
{
	return colours[ink];
}

/**
 * ssd16xx_ink_near - Find the ink whose own colour this nearly is
 * @palette: the inks
 * @colour: the colour
 * @reach: how far each channel may be off
 *
 * Return: an &enum ssd16xx_ink, or -1.
 */
int ssd16xx_ink_near(const struct ssd16xx_palette *palette, struct ssd16xx_rgb colour, int reach)
{
	int ink = palette->count;

	while (--ink >= 0)
		if (abs(colour.r - colours[ink].r) <= reach && abs(colour.g - colours[ink].g) <= reach &&
		    abs(colour.b - colours[ink].b) <= reach)
			break;

	return ink;
}

static int chroma_of(struct ssd16xx_rgb colour)
{
	return ssd16xx_rgb_most(colour) - ssd16xx_rgb_least(colour);
}

/* As in HSV, from the first stop on. */
static int hue_of(struct ssd16xx_rgb c)
{
	int most = ssd16xx_rgb_most(c), chroma = chroma_of(c), hue;

	if (c.r == most)
		hue = 60 * (c.g - c.b) / chroma;
	else if (c.g == most)
		hue = 120 + 60 * (c.b - c.r) / chroma;
	else
		hue = 240 + 60 * (c.r - c.g) / chroma;

	return hue < stops[0].hue ? hue + 360 : hue;
}

/* Blue is a stop even on glass without it, so that reds and yellows do not meet there. */
static bool is_stop(const struct ssd16xx_palette *palette, const struct stop *stop)
{
	return stop->ink < palette->count || stop->ink == SSD16XX_INK_BLUE;
}

static enum ssd16xx_ink grey_ink(bool light)
{
	return light ? SSD16XX_INK_WHITE : SSD16XX_INK_BLACK;
}

static enum ssd16xx_ink ink_at(const struct ssd16xx_palette *palette, const struct stop *stop,
			       int chroma, bool light)
{
	if (stop->ink >= palette->count ||
	    (light && stop->ink != SSD16XX_INK_YELLOW && chroma < LEAST_LIGHT_CHROMA))
		return grey_ink(light);

	return stop->ink;
}

static struct neighbours neighbours_of(const struct ssd16xx_palette *palette,
				       struct ssd16xx_rgb colour, bool light)
{
	const struct stop *before = stops, *after;
	int hue, chroma = chroma_of(colour);

	if (chroma < LEAST_CHROMA)
		return (struct neighbours){ grey_ink(light), grey_ink(light), 0, 1 };

	hue = hue_of(colour);
	for (after = stops + 1; after->hue <= hue || !is_stop(palette, after); after++)
		if (is_stop(palette, after))
			before = after;
	if (hue - before->hue > after->hue - hue)
		swap(before, after);

	return (struct neighbours){
		ink_at(palette, before, chroma, light), ink_at(palette, after, chroma, light),
		abs(hue - before->hue), abs(hue - after->hue),
	};
}

static bool is_readable(const struct ssd16xx_palette *palette, enum ssd16xx_ink ink, bool light)
{
	return light ? palette->reads_on_black[ink] : palette->reads_on_white[ink];
}

/**
 * ssd16xx_letter_ink - Choose the one ink for text, or for the field around it
 * @palette: the inks
 * @colour: at full strength
 * @light: it is the lighter of the two
 *
 * Return: the nearest ink that can be read.
 */
enum ssd16xx_ink ssd16xx_letter_ink(const struct ssd16xx_palette *palette,
				    struct ssd16xx_rgb colour, bool light)
{
	struct neighbours inks = neighbours_of(palette, colour, light);

	if (is_readable(palette, inks.nearer, light))
		return inks.nearer;
	if (inks.far <= NEXT_INK_REACH && is_readable(palette, inks.further, light))
		return inks.further;

	return grey_ink(light);
}

/**
 * ssd16xx_line_pen - Choose the inks for a line
 * @palette: the inks
 * @colour: at full strength
 * @light: it is lighter than its field
 *
 * A chart has more hues than the glass has inks, and its lines need only be seen.
 *
 * Return: the inks.
 */
struct ssd16xx_pen ssd16xx_line_pen(const struct ssd16xx_palette *palette,
				    struct ssd16xx_rgb colour, bool light)
{
	struct neighbours inks = neighbours_of(palette, colour, light);
	int share = inks.near * SSD16XX_LIGHT_MAX / (inks.near + inks.far);

	if (share >= LEAST_OTHER && (is_readable(palette, inks.nearer, light) ||
				     is_readable(palette, inks.further, light)))
		return (struct ssd16xx_pen){ inks.nearer, inks.further, share };

	return (struct ssd16xx_pen){
		inks.nearer, grey_ink(light),
		is_readable(palette, inks.nearer, light) ? 0 : HELPING_SHARE
	};
}
