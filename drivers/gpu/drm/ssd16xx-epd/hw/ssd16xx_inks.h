/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_INKS_H
#define SSD16XX_INKS_H

#include <linux/types.h>

/* The inks that a piece of glass has. */
enum ssd16xx_inks {
	SSD16XX_INKS_BW,
	/* A third ink, which has a plane of its own */
	SSD16XX_INKS_BWR,
	SSD16XX_INKS_BWY,
	/* Colour glass, with the first four, six or seven of &enum ssd16xx_ink */
	SSD16XX_INKS_BWRY,
	SSD16XX_INKS_SPECTRA6,
	SSD16XX_INKS_ACEP,
};

/* On colour glass, the planes of a picture hold the bits of these numbers. */
enum ssd16xx_ink {
	SSD16XX_INK_BLACK,
	SSD16XX_INK_WHITE,
	SSD16XX_INK_YELLOW,
	SSD16XX_INK_RED,
	SSD16XX_INK_BLUE,
	SSD16XX_INK_GREEN,
	SSD16XX_INK_ORANGE,
	SSD16XX_MAX_INKS
};

static inline bool ssd16xx_is_colour(enum ssd16xx_inks inks)
{
	return inks >= SSD16XX_INKS_BWRY;
}

/* Whether some ink's number has a third bit. */
static inline bool ssd16xx_has_high_plane(enum ssd16xx_inks inks)
{
	return inks > SSD16XX_INKS_BWRY;
}

#endif
