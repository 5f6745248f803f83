/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_PALETTE_DITHER_H
#define SSD16XX_PALETTE_DITHER_H

#include <linux/types.h>

#include "../ssd16xx_render.h"

/**
 * struct ssd16xx_palette_row - Pixels to be dithered
 * @planes: the canvas's three, or stand-ins for them
 * @start: where the row begins in those
 * @y: the row, which follows the last one
 * @diffused: for each stretch of it, whether that is diffused
 * @stretch: pixels in each
 */
struct ssd16xx_palette_row {
	u8 *const *planes;
	size_t start;
	int y;
	const bool *diffused;
	int stretch;
};

size_t ssd16xx_palette_dither_size(size_t pitch, enum ssd16xx_inks inks);
void ssd16xx_palette_dither_begin(const struct ssd16xx_canvas *c, void *rows);
void ssd16xx_palette_dither_row(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
				const struct ssd16xx_palette_row *row);
void ssd16xx_palette_dither(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look);

#endif
