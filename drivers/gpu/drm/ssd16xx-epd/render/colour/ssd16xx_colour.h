/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_COLOUR_H
#define SSD16XX_COLOUR_H

#include <linux/types.h>

#include "../ssd16xx_render.h"

size_t ssd16xx_colour_size(size_t pitch, enum ssd16xx_inks inks);
void ssd16xx_colour_begin(const struct ssd16xx_canvas *c, void *rows);
void ssd16xx_colour_row(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
			u8 *const *pixels, size_t start, int y, const bool *diffused);
void ssd16xx_colour_dither(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look);

#endif
