/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_INTAKE_H
#define SSD16XX_INTAKE_H

#include "ssd16xx_activity.h"
#include "ssd16xx_gather.h"
#include "ssd16xx_rhythm.h"

/**
 * struct ssd16xx_intake - all that is known of the drawing so far
 * @activity: what each area does
 * @gather: the frame that is arriving
 * @rhythm: the frames before it
 * @stroke: bounds the latest pieces, of which @activity has not been told
 * @stroke_since: when the first of them came
 * @stroke_latest: when the last of them came
 * @news: the SSD16XX_NEWS_ bits of the frame that is arriving
 * @black_since: when an all-black frame began to be held back, or 0
 * @ready: a complete frame with something new has not been taken
 * @quick: a change costs only a partial refresh
 */
struct ssd16xx_intake {
	struct ssd16xx_activity activity;
	struct ssd16xx_gather gather;
	struct ssd16xx_rhythm rhythm;
	struct drm_rect stroke;
	ktime_t stroke_since;
	ktime_t stroke_latest;
	unsigned int news;
	ktime_t black_since;
	bool ready;
	bool quick;
};

void ssd16xx_intake_configure(struct ssd16xx_intake *intake, const int *settings, bool quick);
void ssd16xx_intake_advance(struct ssd16xx_intake *intake, ktime_t now);
bool ssd16xx_intake_add(struct ssd16xx_intake *intake, const struct ssd16xx_piece *piece,
			ktime_t now);
void ssd16xx_intake_press(struct ssd16xx_intake *intake);
ktime_t ssd16xx_intake_complete_at(const struct ssd16xx_intake *intake);
struct ssd16xx_survey ssd16xx_intake_take(struct ssd16xx_intake *intake);
void ssd16xx_intake_note_refresh(struct ssd16xx_intake *intake, ktime_t taken, ktime_t now,
				 bool slow, bool awaited);
void ssd16xx_intake_await(struct ssd16xx_intake *intake);

#endif
