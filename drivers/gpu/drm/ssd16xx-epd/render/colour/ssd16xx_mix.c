// SPDX-License-Identifier: GPL-2.0-only
/* From a colour to the shares of the inks that show it. */

#include <linux/limits.h>

#include "ssd16xx_mix.h"

#define STEP	SSD16XX_NODE_STEP
#define NODES	SSD16XX_NODES

/**
 * struct axis - Where a channel lies in the lattice
 * @beyond: how far it is past the node below, up to STEP
 * @stride: bytes from that node to the next
 */
struct axis {
	int beyond;
	int stride;
};

static const u8 colourful[SSD16XX_MAX_INKS] = {
	[SSD16XX_INK_YELLOW ... SSD16XX_INK_ORANGE] = U8_MAX
};

/**
 * ssd16xx_palette_of - Find the tables for a kind of glass
 * @inks: those of colour glass
 *
 * Return: the tables.
 */
const struct ssd16xx_palette *ssd16xx_palette_of(enum ssd16xx_inks inks)
{
	switch (inks) {
	case SSD16XX_INKS_BWRY:
		return &ssd16xx_palette_bwry;
	case SSD16XX_INKS_SPECTRA6:
		return &ssd16xx_palette_spectra6;
	default:
		return &ssd16xx_palette_acep;
	}
}

/* Moves @node along one axis. Both 0x80 and 0xff lie on nodes, as the inks' colours must. */
static __always_inline struct axis locate(const u8 **node, unsigned int code, int stride)
{
	unsigned int place = code + min_t(unsigned int, code, SSD16XX_SHADOWS);

	*node += place / STEP * stride;

	return (struct axis){ place % STEP + (code > 0x80), stride };
}

static __always_inline void order(struct axis *further, struct axis *nearer)
{
	if (further->beyond < nearer->beyond)
		swap(*further, *nearer);
}

/*
 * Of the eight nodes around a colour, this uses four: those on the way from the
 * darkest to the lightest that takes its furthest channel first. A grey then
 * depends only on grey nodes, and gets no coloured dots.
 */
static void interpolate(const struct ssd16xx_palette *palette, struct ssd16xx_rgb colour,
			int *shares)
{
	const u8 *first = palette->mixes, *second, *third, *last;
	int ink, count = palette->count;
	struct axis a = locate(&first, colour.r, NODES * NODES * count);
	struct axis b = locate(&first, colour.g, NODES * count);
	struct axis c = locate(&first, colour.b, count);

	order(&a, &b);
	order(&b, &c);
	order(&a, &b);
	second = first + a.stride;
	third = second + b.stride;
	last = third + c.stride;

	for (ink = 0; ink < count; ink++)
		shares[ink] = first[ink] * (STEP - a.beyond) + second[ink] * (a.beyond - b.beyond) +
			      third[ink] * (b.beyond - c.beyond) + last[ink] * c.beyond;
}

/*
 * Each ink grows as its merit is above the mix's, as if its dots spread. That
 * leaves a solid ink as it is, and adds none that the mix lacks.
 */
static void favour(int *shares, int count, const u8 *merits, int percent)
{
	int ink, mean = 0, rest = SSD16XX_WHOLE, greatest = 0;

	for (ink = 0; ink < count; ink++)
		mean += shares[ink] * merits[ink];
	mean /= SSD16XX_WHOLE;

	for (ink = 0; ink < count; ink++) {
		shares[ink] += shares[ink] * (merits[ink] - mean) * percent / (U8_MAX * 100);
		rest -= shares[ink];
		if (shares[ink] > shares[greatest])
			greatest = ink;
	}
	shares[greatest] += rest;
}

/**
 * ssd16xx_mix_inks - Find the shares of the inks that show a colour
 * @palette: the inks
 * @look: the settings
 * @colour: as its program drew it
 * @shares: for each ink; they add up to SSD16XX_WHOLE
 */
void ssd16xx_mix_inks(const struct ssd16xx_palette *palette, const struct ssd16xx_look *look,
		      struct ssd16xx_rgb colour, int *shares)
{
	interpolate(palette, look->invert ? ssd16xx_rgb_inverted(colour) : colour, shares);
	if (look->saturation)
		favour(shares, palette->count, colourful, look->saturation);
	if (look->tone)
		favour(shares, palette->count, palette->light, look->tone);
}
