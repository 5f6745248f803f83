/* SPDX-License-Identifier: GPL-2.0-only */
/* The tables that scripts/dev/gen-tables makes. It has the same constants. */

#ifndef SSD16XX_TABLES_H
#define SSD16XX_TABLES_H

#include <linux/bits.h>
#include <linux/types.h>

/* Linear light runs from 0 for the black ink to this for the white. */
#define SSD16XX_LIGHT_MAX	4095
/* Red ink can give more light than was asked for, so there are entries below 0. */
#define SSD16XX_LIGHT_BIAS	256

extern const u16 ssd16xx_light_of_grey[256];
extern const u8 ssd16xx_grey_of_light[SSD16XX_LIGHT_BIAS + SSD16XX_LIGHT_MAX + 1];

/*
 * Adding the entries for a pixel's red, green and blue gives three sums at
 * once. From the lowest bit they are its luminance, red minus blue, and its
 * redness (CIE X - Y). Blues have a positive X - Y too, and the middle sum keeps
 * the red ink out of them. Its top bits and the redness make up the hue.
 */
#define SSD16XX_MIX_LIGHT	GENMASK(11, 0)
#define SSD16XX_MIX_HUE		GENMASK(31, 19)
#define SSD16XX_HUES		8192

extern const u32 ssd16xx_mix[3][256];

/* A pixel of red ink. sRGB's red is redder, and asks for 1.7 times this. */
#define SSD16XX_RED_FULL	128

/*
 * The light that one step of red ink stands in for. The ink gives 3.8; rounding
 * up leaves no white in sRGB's reds, from the darkest to the brightest.
 */
#define SSD16XX_LIGHT_PER_RED	4

extern const u8 ssd16xx_red_of_hue[SSD16XX_HUES];

/* A tile of blue noise that holds each level of light once. */
#define SSD16XX_NOISE_SIDE	64

extern const u16 ssd16xx_noise[SSD16XX_NOISE_SIDE * SSD16XX_NOISE_SIDE];

#endif
