/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_ACTIVITY_H
#define SSD16XX_ACTIVITY_H

#include <linux/bits.h>
#include <linux/ktime.h>

struct drm_rect;
struct ssd16xx_canvas;

#define SSD16XX_TILE_SIDE	16

/* What a change amounts to. One that only blinks is none of these. */
#define SSD16XX_NEWS_FRESH	BIT(0)	/* new content */
#define SSD16XX_NEWS_RESTLESS	BIT(1)	/* more from an area that never rests */

/**
 * struct ssd16xx_tile - the activity of one square of the frame
 * @changed: when it last changed
 * @since: when its area last rested
 * @hash: its content
 * @before: its content before that
 * @shown: its content when the worker last took the frame
 * @gap_ms: the time between its last two changes, up to a minute
 * @streak: changes since it last rested, up to a few
 * @returned: its last change brought @before back
 * @blinks: that change is held back as a blink
 * @doubted: that change may have been a caret's first toggle
 * @tonal: @shown is part of a photograph
 */
struct ssd16xx_tile {
	ktime_t changed;
	ktime_t since;
	u32 hash;
	u32 before;
	u32 shown;
	u16 gap_ms;
	u8 streak;
	bool returned : 1;
	bool blinks : 1;
	bool doubted : 1;
	bool tonal : 1;
};

/**
 * struct ssd16xx_activity - what each area of the frame has been doing
 * @canvas: the frame
 * @tiles: its records, row by row
 * @columns: tiles in a row
 * @rows: rows of them
 * @blink_ms: the longest period that counts as blinking; 0 to hold nothing back
 * @guard: tell the areas that never rest from the others
 */
struct ssd16xx_activity {
	const struct ssd16xx_canvas *canvas;
	struct ssd16xx_tile *tiles;
	int columns;
	int rows;
	unsigned int blink_ms;
	bool guard;
};

/**
 * struct ssd16xx_backlog - the areas that differ from what was last taken
 * @due: when the first of them should be shown, or KTIME_MAX
 * @waiting: one of them is more than a blink
 */
struct ssd16xx_backlog {
	ktime_t due;
	bool waiting;
};

/**
 * struct ssd16xx_survey - the tiles that a refresh changes
 * @changed: how many there are
 * @tonal: how many of them were, or become, part of a photograph
 * @moving: how many of them are changing over and over
 */
struct ssd16xx_survey {
	unsigned int changed;
	unsigned int tonal;
	unsigned int moving;
};

size_t ssd16xx_activity_size(unsigned int width, unsigned int height);
void ssd16xx_activity_init(struct ssd16xx_activity *activity, void *zeroed_mem,
			   const struct ssd16xx_canvas *canvas);
bool ssd16xx_activity_blinks(const struct ssd16xx_activity *activity, const struct drm_rect *area,
			     ktime_t now);
unsigned int ssd16xx_activity_note(struct ssd16xx_activity *activity, const struct drm_rect *area,
				   ktime_t now);
struct ssd16xx_backlog ssd16xx_activity_backlog(const struct ssd16xx_activity *activity,
						ktime_t taken);
struct ssd16xx_survey ssd16xx_activity_take(struct ssd16xx_activity *activity);
void ssd16xx_activity_forget(struct ssd16xx_activity *activity);

#endif
