/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_MIX_H
#define SSD16XX_MIX_H

#include "ssd16xx_palette.h"
#include "ssd16xx_rgb.h"

/* What the shares of a mix add up to. */
#define SSD16XX_WHOLE	(SSD16XX_NODE_SHARE * SSD16XX_NODE_STEP)

const struct ssd16xx_palette *ssd16xx_palette_of(enum ssd16xx_inks inks);
void ssd16xx_mix_inks(const struct ssd16xx_palette *palette, const struct ssd16xx_look *look,
		      struct ssd16xx_rgb colour, int *shares);

#endif
