/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_AUTO_H
#define SSD16XX_AUTO_H

#include <linux/types.h>

#include "../../hw/ssd16xx_inks.h"

struct drm_rect;
struct ssd16xx_canvas;
struct ssd16xx_look;

size_t ssd16xx_auto_size(unsigned int width, unsigned int height, enum ssd16xx_inks inks);
void ssd16xx_auto_prepare(struct ssd16xx_canvas *c, const struct ssd16xx_look *look);
void ssd16xx_auto_dither(struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
			 struct drm_rect *area);
void ssd16xx_auto_dither_colours(struct ssd16xx_canvas *c, const struct ssd16xx_look *look);

#endif
