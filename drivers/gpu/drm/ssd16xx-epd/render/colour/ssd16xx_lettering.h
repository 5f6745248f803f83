/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_LETTERING_H
#define SSD16XX_LETTERING_H

#include "ssd16xx_palette.h"
#include "ssd16xx_rgb.h"

/**
 * struct ssd16xx_pen - The inks that a stroke is drawn with, by the level of some noise
 * @inks: the first up to @ends[0], the second up to @ends[1], and then the third
 * @ends: those levels
 */
struct ssd16xx_pen {
	enum ssd16xx_ink inks[3];
	int ends[2];
};

static inline enum ssd16xx_ink ssd16xx_grey_ink(bool light)
{
	return light ? SSD16XX_INK_WHITE : SSD16XX_INK_BLACK;
}

static inline struct ssd16xx_pen ssd16xx_solid_pen(enum ssd16xx_ink ink)
{
	return (struct ssd16xx_pen){ .inks[2] = ink };
}

static inline enum ssd16xx_ink ssd16xx_pen_ink(const struct ssd16xx_pen *pen, int level)
{
	return pen->inks[(level >= pen->ends[0]) + (level >= pen->ends[1])];
}

/* The colour that gives each ink solid. */
extern const struct ssd16xx_rgb ssd16xx_ink_colours[SSD16XX_MAX_INKS];

int ssd16xx_ink_near(const struct ssd16xx_palette *palette, struct ssd16xx_rgb colour, int reach);
enum ssd16xx_ink ssd16xx_letter_ink(const struct ssd16xx_palette *palette,
				    struct ssd16xx_rgb colour, bool light);
struct ssd16xx_pen ssd16xx_line_pen(const struct ssd16xx_palette *palette,
				    struct ssd16xx_rgb colour, bool light);

#endif
