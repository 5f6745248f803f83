// SPDX-License-Identifier: GPL-2.0-only
/* Where a grey lies among the inks. */

#include <linux/minmax.h>

#include "ssd16xx_tables.h"
#include "ssd16xx_tone.h"

/**
 * ssd16xx_tone_of - Find the mix of two inks that gives a grey's light
 * @grey: an sRGB grey
 * @gray: whether there are four inks, not two
 * @tone: the tone setting
 *
 * The setting bends the share between the two inks, as spreading dots do, and
 * so leaves the inks themselves alone.
 *
 * Return: the mix. White counts as the ink before it, with a full share of the next.
 */
struct ssd16xx_tone ssd16xx_tone_of(u8 grey, bool gray, int tone)
{
	int step = gray ? 0xff / (SSD16XX_GRAY_INKS - 1) : 0xff;
	int ink = min_t(int, grey, 0xfe) / step;
	int darker = ssd16xx_light_of_grey[ink * step];
	int span = ssd16xx_light_of_grey[(ink + 1) * step] - darker;
	int share = (ssd16xx_light_of_grey[grey] - darker) * SSD16XX_LIGHT_MAX / span;

	share += share * (SSD16XX_LIGHT_MAX - share) * tone / (100 * SSD16XX_LIGHT_MAX);
	if (share < SSD16XX_LEAST_SHARE)
		share = 0;

	return (struct ssd16xx_tone){ .ink = ink, .share = share, .span = span };
}

/**
 * ssd16xx_threshold - Turn a level of a dither's pattern into a grey
 * @shares: for each grey, its share of the lighter ink
 * @darker: the grey of one ink
 * @lighter: the grey of the next
 * @level: up to SSD16XX_LIGHT_MAX
 *
 * Return: the lightest grey that still gets the darker ink.
 */
u8 ssd16xx_threshold(const u16 *shares, int darker, int lighter, int level)
{
	while (lighter - darker > 1) {
		int middle = (darker + lighter) / 2;

		if (shares[middle] > level)
			lighter = middle;
		else
			darker = middle;
	}

	return darker;
}
