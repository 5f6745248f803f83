/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_CURSOR_H
#define SSD16XX_CURSOR_H

#include <linux/ktime.h>

#include <drm/drm_rect.h>

/* The largest console font has 32x64 cells. */
#define SSD16XX_CURSOR_MAX_PIXELS	2048
#define SSD16XX_CURSOR_SLOTS		4

/**
 * struct ssd16xx_cursors - the small areas that changed last
 * @seen: one record an area
 * @seen.area: the pixels that changed
 * @seen.hash: its last two contents, newest first
 * @seen.count: how many of @seen.hash are known
 * @seen.time: when it last changed
 */
struct ssd16xx_cursors {
	struct ssd16xx_cursor {
		struct drm_rect area;
		u32 hash[2];
		unsigned int count;
		ktime_t time;
	} seen[SSD16XX_CURSOR_SLOTS];
};

static inline bool ssd16xx_cursor_sized(const struct drm_rect *area)
{
	return drm_rect_width(area) * drm_rect_height(area) <= SSD16XX_CURSOR_MAX_PIXELS;
}

ktime_t ssd16xx_cursor_note(struct ssd16xx_cursors *cursors, const struct drm_rect *area,
			    u32 hash, ktime_t now, unsigned int refresh_ms);

#endif
