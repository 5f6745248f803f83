/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_LETTERING_H
#define SSD16XX_LETTERING_H

#include "ssd16xx_palette.h"
#include "ssd16xx_rgb.h"

/**
 * struct ssd16xx_pen - The inks that a stroke is drawn with
 * @ink: the main one
 * @other: a second, for a line whose hue lies between two inks
 * @share: of @other, up to half of SSD16XX_LIGHT_MAX
 */
struct ssd16xx_pen {
	enum ssd16xx_ink ink, other;
	int share;
};

struct ssd16xx_rgb ssd16xx_colour_of_ink(enum ssd16xx_ink ink);
int ssd16xx_ink_near(const struct ssd16xx_palette *palette, struct ssd16xx_rgb colour, int reach);
enum ssd16xx_ink ssd16xx_letter_ink(const struct ssd16xx_palette *palette,
				    struct ssd16xx_rgb colour, bool light);
struct ssd16xx_pen ssd16xx_line_pen(const struct ssd16xx_palette *palette,
				    struct ssd16xx_rgb colour, bool light);

#endif
