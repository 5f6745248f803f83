/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_CONTENT_H
#define SSD16XX_CONTENT_H

#include <linux/types.h>

struct drm_rect;
struct ssd16xx_canvas;

bool ssd16xx_content_is_black(const struct ssd16xx_canvas *c);
bool ssd16xx_content_is_erased(const struct ssd16xx_canvas *c, const struct drm_rect *bar);
bool ssd16xx_content_is_tonal(const struct ssd16xx_canvas *c, const struct drm_rect *rect);

#endif
