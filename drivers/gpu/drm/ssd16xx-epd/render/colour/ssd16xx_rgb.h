/* SPDX-License-Identifier: GPL-2.0-only */
/* Arithmetic on sRGB colours. */

#ifndef SSD16XX_RGB_H
#define SSD16XX_RGB_H

#include <linux/minmax.h>
#include <linux/types.h>

#include "../ssd16xx_render.h"

/* Each channel is a code from 0 to 255, or a difference of two. */
struct ssd16xx_rgb {
	int r, g, b;
};

/* Reads pixel @i of the planes of a colour canvas, or of stand-ins for them. */
static __always_inline struct ssd16xx_rgb ssd16xx_rgb_at(u8 *const *planes, size_t i)
{
	return (struct ssd16xx_rgb){
		planes[SSD16XX_PLANE_R][i], planes[SSD16XX_PLANE_G][i], planes[SSD16XX_PLANE_B][i]
	};
}

static __always_inline void ssd16xx_rgb_put(u8 *const *planes, size_t i, struct ssd16xx_rgb c)
{
	planes[SSD16XX_PLANE_R][i] = c.r;
	planes[SSD16XX_PLANE_G][i] = c.g;
	planes[SSD16XX_PLANE_B][i] = c.b;
}

static __always_inline int ssd16xx_rgb_least(struct ssd16xx_rgb c)
{
	return min3(c.r, c.g, c.b);
}

static __always_inline int ssd16xx_rgb_most(struct ssd16xx_rgb c)
{
	return max3(c.r, c.g, c.b);
}

static __always_inline int ssd16xx_rgb_chroma(struct ssd16xx_rgb c)
{
	return ssd16xx_rgb_most(c) - ssd16xx_rgb_least(c);
}

/* As in HSV, from 0 to 359 degrees. The colour must have some chroma. */
static inline int ssd16xx_rgb_hue(struct ssd16xx_rgb c)
{
	int most = ssd16xx_rgb_most(c), chroma = ssd16xx_rgb_chroma(c), hue;

	if (c.r == most)
		hue = 60 * (c.g - c.b) / chroma;
	else if (c.g == most)
		hue = 120 + 60 * (c.b - c.r) / chroma;
	else
		hue = 240 + 60 * (c.r - c.g) / chroma;

	return hue < 0 ? hue + 360 : hue;
}

/*
 * The channels count more equally than in luminance, so that every pure colour
 * stands out from both black and white, as it does on the glass.
 */
static __always_inline int ssd16xx_rgb_lightness(struct ssd16xx_rgb c)
{
	return (5 * c.r + 7 * c.g + 4 * c.b) >> 4;
}

/* Swaps light and dark. Hue and chroma stay, and so do the colours of the coloured inks. */
static __always_inline struct ssd16xx_rgb ssd16xx_rgb_inverted(struct ssd16xx_rgb c)
{
	int shift = 0xff - ssd16xx_rgb_most(c) - ssd16xx_rgb_least(c);

	return (struct ssd16xx_rgb){ c.r + shift, c.g + shift, c.b + shift };
}

#endif
