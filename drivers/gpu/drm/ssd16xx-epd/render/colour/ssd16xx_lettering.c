// SPDX-License-Identifier: GPL-2.0-only
/*
 * The inks for a stroke, which is too thin to hold a mix. Its hue chooses them.
 * A light stroke must be readable on black, and a dark one on white.
 */

#include <linux/math.h>

#include "../ssd16xx_tables.h"
#include "ssd16xx_lettering.h"

/* A colour is a grey up to the first chroma, and wholly its ink from the second. */
#define GREY_UP_TO		0x28
#define INK_FROM		0x78

/* The next ink stands in for an unreadable one if its hue is within this many degrees. */
#define NEXT_INK_REACH		42

#define WHOLE			(SSD16XX_LIGHT_MAX + 1)
/* Fewer dots of another ink would only be dirt on a line. */
#define LEAST_SHARE		(WHOLE / 5)
/* A line has no more than this of inks that could not be read. */
#define MOST_UNREADABLE		(WHOLE * 2 / 5)

const struct ssd16xx_rgb ssd16xx_ink_colours[SSD16XX_MAX_INKS] = {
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
	{ 0, SSD16XX_INK_RED },
	{ 28, SSD16XX_INK_ORANGE },
	{ 54, SSD16XX_INK_YELLOW },
	{ 125, SSD16XX_INK_GREEN },
	{ 218, SSD16XX_INK_BLUE },
	{ 360, SSD16XX_INK_RED },
};

/* The two inks that a hue lies between, and how many degrees it is from each. */
struct neighbours {
	enum ssd16xx_ink nearer, further;
	int near, far;
};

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
	const struct ssd16xx_rgb *own = ssd16xx_ink_colours;
	int ink;

	/* Every ink has only full or empty channels, but for the green in orange. */
	if (min(colour.r, 0xff - colour.r) > reach || min(colour.b, 0xff - colour.b) > reach)
		return -1;

	for (ink = 0; ink < palette->count; ink++, own++)
		if (abs(colour.g - own->g) <= reach && abs(colour.r - own->r) <= reach &&
		    abs(colour.b - own->b) <= reach)
			return ink;

	return -1;
}

/* Blue is a stop even on glass without it, so that reds and yellows do not meet there. */
static bool is_stop(const struct ssd16xx_palette *palette, const struct stop *stop)
{
	return stop->ink < palette->count || stop->ink == SSD16XX_INK_BLUE;
}

static enum ssd16xx_ink ink_at(const struct ssd16xx_palette *palette, const struct stop *stop,
			       bool light)
{
	return stop->ink < palette->count ? stop->ink : ssd16xx_grey_ink(light);
}

/* The colour must have some chroma. */
static struct neighbours neighbours_of(const struct ssd16xx_palette *palette,
				       struct ssd16xx_rgb colour, bool light)
{
	const struct stop *before = stops, *after;
	int hue = ssd16xx_rgb_hue(colour);

	for (after = stops + 1; after->hue <= hue || !is_stop(palette, after); after++)
		if (is_stop(palette, after))
			before = after;
	if (hue - before->hue > after->hue - hue)
		swap(before, after);

	return (struct neighbours){
		ink_at(palette, before, light), ink_at(palette, after, light),
		abs(hue - before->hue), abs(hue - after->hue),
	};
}

/* How much of a stroke an ink of about its hue should cover, up to WHOLE. */
static int strength_of(const struct ssd16xx_palette *palette, struct ssd16xx_rgb colour,
		       enum ssd16xx_ink ink, bool light)
{
	/* The darker an ink, the stronger a light colour must be to get it. */
	int darkness = light ? 0xff - palette->light[ink] : 0;
	int span = INK_FROM - GREY_UP_TO + darkness * darkness / 1024;

	return min(WHOLE * (ssd16xx_rgb_chroma(colour) - GREY_UP_TO) / span, WHOLE);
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
	struct neighbours inks;
	enum ssd16xx_ink ink;

	if (ssd16xx_rgb_chroma(colour) <= GREY_UP_TO)
		return ssd16xx_grey_ink(light);

	inks = neighbours_of(palette, colour, light);
	ink = inks.nearer;
	if (!is_readable(palette, ink, light) && inks.far <= NEXT_INK_REACH)
		ink = inks.further;
	if (!is_readable(palette, ink, light) ||
	    strength_of(palette, colour, ink, light) < WHOLE / 2)
		return ssd16xx_grey_ink(light);

	return ink;
}

static int cleaned(int share)
{
	if (share < LEAST_SHARE)
		return 0;

	return share > WHOLE - LEAST_SHARE ? WHOLE : share;
}

/**
 * ssd16xx_line_pen - Choose the inks for a line
 * @palette: the inks
 * @colour: at full strength
 * @light: it is lighter than its field
 *
 * A chart has more colours than the glass has inks, and its lines need only be
 * seen. So a line may have dots of both inks beside its hue, and of the grey one.
 * It never has the field's, which would break it.
 *
 * Return: the inks.
 */
struct ssd16xx_pen ssd16xx_line_pen(const struct ssd16xx_palette *palette,
				    struct ssd16xx_rgb colour, bool light)
{
	struct neighbours inks;
	int coloured, further;

	if (ssd16xx_rgb_chroma(colour) <= GREY_UP_TO)
		return ssd16xx_solid_pen(ssd16xx_grey_ink(light));

	inks = neighbours_of(palette, colour, light);
	coloured = cleaned(strength_of(palette, colour, inks.nearer, light));
	further = cleaned(WHOLE * inks.near / (inks.near + inks.far));

	if (!is_readable(palette, inks.further, light))
		further = min(further, MOST_UNREADABLE);
	if (!is_readable(palette, inks.nearer, light)) {
		if (further && is_readable(palette, inks.further, light))
			further = WHOLE - MOST_UNREADABLE;
		else
			coloured = min(coloured, MOST_UNREADABLE);
	}

	return (struct ssd16xx_pen){
		{ inks.further, inks.nearer, ssd16xx_grey_ink(light) },
		{ coloured * further / WHOLE, coloured },
	};
}
