/* SPDX-License-Identifier: GPL-2.0-only */
/* The tables that scripts/dev/gen-palettes makes. It has the same constants. */

#ifndef SSD16XX_PALETTE_H
#define SSD16XX_PALETTE_H

#include <linux/types.h>

#include "../../hw/ssd16xx_inks.h"

/*
 * Mixes are known for a lattice of sRGB colours, this many codes apart. In the
 * shadows, where every white dot shows, they are half as far apart.
 */
#define SSD16XX_NODE_STEP	32
#define SSD16XX_SHADOWS		64
#define SSD16XX_NODES		((256 + SSD16XX_SHADOWS) / SSD16XX_NODE_STEP + 1)
#define SSD16XX_LATTICE		(SSD16XX_NODES * SSD16XX_NODES * SSD16XX_NODES)
/* What the shares of a node add up to. */
#define SSD16XX_NODE_SHARE	255

/**
 * struct ssd16xx_palette - What the inks of a kind of colour glass look like
 * @count: of its inks, which are the first of &enum ssd16xx_ink
 * @mixes: each ink's share at each node, by red, then green, then blue
 * @light: of each ink, from 0 for black to 255 for white
 * @reads_on_white: whether lettering in each ink can be read on white
 * @reads_on_black: the same on black
 */
struct ssd16xx_palette {
	int count;
	const u8 *mixes;
	u8 light[SSD16XX_MAX_INKS];
	bool reads_on_white[SSD16XX_MAX_INKS];
	bool reads_on_black[SSD16XX_MAX_INKS];
};

extern const struct ssd16xx_palette ssd16xx_palette_bwry;
extern const struct ssd16xx_palette ssd16xx_palette_spectra6;
extern const struct ssd16xx_palette ssd16xx_palette_acep;

#endif
