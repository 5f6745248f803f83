// SPDX-License-Identifier: GPL-2.0-only
/* Telling a blinking cursor from a change that is worth a refresh. */

#include <linux/minmax.h>

#include "../ssd16xx_compat.h"
#include "ssd16xx_cursor.h"

/* Cursors toggle every 200 to 600 ms. A clock's colon takes a second. */
#define SSD16XX_BLINK_MAX_MS	800U
#define SSD16XX_HOLD_MIN_MS	1000

static struct ssd16xx_cursor *ssd16xx_cursor_find(struct ssd16xx_cursors *cursors,
						  const struct drm_rect *area)
{
	struct ssd16xx_cursor *cursor, *oldest = cursors->seen;

	for (cursor = cursors->seen; cursor < cursors->seen + SSD16XX_CURSOR_SLOTS; cursor++) {
		if (drm_rect_equals(&cursor->area, area))
			return cursor;
		if (cursor->time < oldest->time)
			oldest = cursor;
	}

	*oldest = (struct ssd16xx_cursor) { .area = *area };

	return oldest;
}

/**
 * ssd16xx_cursor_note() - record a small change and judge it
 * @cursors: the history, zeroed at first
 * @area: the tight bounds of the change
 * @hash: the new content of @area
 * @now: the time
 * @refresh_ms: how long the panel needs to show a small change
 *
 * An area blinks if it quickly returns to one of its last two contents. A clock
 * never does, however slow the panel.
 *
 * Return: for a blink, the time by which it has stopped unless another comes;
 * otherwise 0.
 */
ktime_t ssd16xx_cursor_note(struct ssd16xx_cursors *cursors, const struct drm_rect *area,
			    u32 hash, ktime_t now, unsigned int refresh_ms)
{
	struct ssd16xx_cursor *cursor = ssd16xx_cursor_find(cursors, area);
	s64 ms = ktime_ms_delta(now, cursor->time);
	bool blink;

	if (ms >= max(refresh_ms, SSD16XX_BLINK_MAX_MS))
		cursor->count = 0;

	/* The newest content recurs when a toggle was part of a larger change. */
	blink = cursor->count == ARRAY_SIZE(cursor->hash) &&
		(hash == cursor->hash[0] || hash == cursor->hash[1]);

	if (!cursor->count || hash != cursor->hash[0]) {
		cursor->hash[1] = cursor->hash[0];
		cursor->hash[0] = hash;
		if (cursor->count < ARRAY_SIZE(cursor->hash))
			cursor->count++;
	}
	cursor->time = now;

	return blink ? ktime_add_ms(now, max_t(s64, 3 * ms, SSD16XX_HOLD_MIN_MS)) : 0;
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_cursor_note);
