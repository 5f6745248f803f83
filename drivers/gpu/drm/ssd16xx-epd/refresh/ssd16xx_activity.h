/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_ACTIVITY_H
#define SSD16XX_ACTIVITY_H

#include <linux/ktime.h>

#include <drm/drm_rect.h>

struct ssd16xx_cell;
struct ssd16xx_frame;

/**
 * struct ssd16xx_backlog - the drawing that is not on its way to the glass
 * @waiting: some of it is to be shown
 * @young: some of that is in a place that has not been busy for long
 * @release: when the first hold ends, or KTIME_MAX if nothing is held
 */
struct ssd16xx_backlog {
	bool waiting;
	bool young;
	ktime_t release;
};

/**
 * struct ssd16xx_activity - what each part of the frame has been doing
 * @frame: the frame
 * @cells: its records, row by row
 * @grid: bounds them, in cells
 * @blink_ms: the longest absence that counts as blinking; 0 to hold nothing back
 * @backlog: sums the records up
 */
struct ssd16xx_activity {
	struct ssd16xx_frame *frame;
	struct ssd16xx_cell *cells;
	struct drm_rect grid;
	unsigned int blink_ms;
	struct ssd16xx_backlog backlog;
};

/**
 * struct ssd16xx_news - what a change amounts to
 * @shown: some of it is to be shown
 * @toggles: it is small, and undoes the one before too soon for that to be read
 * @alternates: it undoes the one before, which did the same
 */
struct ssd16xx_news {
	bool shown;
	bool toggles;
	bool alternates;
};

/**
 * struct ssd16xx_survey - the cells that a refresh changes
 * @changed: how many there are
 * @tonal: how many of them were, or become, part of a photograph
 * @moving: how many of them are changing over and over
 */
struct ssd16xx_survey {
	unsigned int changed;
	unsigned int tonal;
	unsigned int moving;
};

static inline bool ssd16xx_activity_holds(const struct ssd16xx_activity *activity)
{
	return activity->backlog.release != KTIME_MAX;
}

size_t ssd16xx_activity_size(unsigned int width, unsigned int height);
void ssd16xx_activity_init(struct ssd16xx_activity *activity, struct ssd16xx_frame *frame);
bool ssd16xx_activity_blinks(const struct ssd16xx_activity *activity, const struct drm_rect *area,
			     ktime_t now);
struct ssd16xx_news ssd16xx_activity_note(struct ssd16xx_activity *activity,
					  const struct drm_rect *area, ktime_t now);
void ssd16xx_activity_release(struct ssd16xx_activity *activity, ktime_t now);
struct ssd16xx_survey ssd16xx_activity_take(struct ssd16xx_activity *activity);
void ssd16xx_activity_forget(struct ssd16xx_activity *activity);

#endif
