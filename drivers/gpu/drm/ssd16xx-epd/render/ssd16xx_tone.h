/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_TONE_H
#define SSD16XX_TONE_H

#include <linux/types.h>

#define SSD16XX_GRAY_INKS	4

/* Lone white dots on black are further from the truth than none. */
#define SSD16XX_LEAST_SHARE	16

/**
 * struct ssd16xx_tone - Where a grey lies among the inks
 * @ink: the nearest ink that is not lighter, counted from black
 * @share: how much of the next ink to mix in, up to SSD16XX_LIGHT_MAX
 * @span: how much more light that next ink gives
 */
struct ssd16xx_tone {
	int ink;
	int share;
	int span;
};

struct ssd16xx_tone ssd16xx_tone_of(u8 grey, bool gray, int tone);
u8 ssd16xx_threshold(const u16 *shares, int darker, int lighter, int level);

#endif
