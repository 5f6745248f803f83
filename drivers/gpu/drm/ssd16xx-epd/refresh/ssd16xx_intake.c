// SPDX-License-Identifier: GPL-2.0-only
/*
 * From commits to frames. Pieces that come together make a stroke, such as a
 * caret drawn a row at a time, and each area's activity is a record of strokes.
 * Strokes make a frame, and the rhythm is a record of frames. Both end with a
 * pause, which is noticed afterwards, so nothing here needs a timer or a clock.
 */

#include <linux/minmax.h>

#include "../render/ssd16xx_content.h"
#include "../ssd16xx_compat.h"
#include "ssd16xx_damage.h"
#include "ssd16xx_intake.h"
#include "ssd16xx_settings.h"
#include "ssd16xx_time.h"

#define SSD16XX_STROKE_GAP_MS	10
#define SSD16XX_STROKE_MAX_MS	100
/* Carets take 0.4 to 1.2 s. A clock's colon takes 2 s, and is not worth a flash. */
#define SSD16XX_BLINK_QUICK_MS	1700
#define SSD16XX_BLINK_SLOW_MS	2500
/* SDL, Qt and compositors show a buffer before they have drawn in it. */
#define SSD16XX_BLACK_HOLD_MS	2500

/**
 * ssd16xx_intake_configure() - apply the settings
 * @intake: the intake
 * @settings: the settings
 * @quick: a change costs only a partial refresh
 */
void ssd16xx_intake_configure(struct ssd16xx_intake *intake, const int *settings, bool quick)
{
	intake->quick = quick;
	intake->activity.guard = settings[SSD16XX_SET_WEAR_GUARD] == SSD16XX_FEATURE_AUTO;
	intake->activity.blink_ms = quick ? SSD16XX_BLINK_QUICK_MS : SSD16XX_BLINK_SLOW_MS;
	if (settings[SSD16XX_SET_BLINK_HOLD] == SSD16XX_FEATURE_OFF)
		intake->activity.blink_ms = 0;
	if (!intake->activity.guard)
		ssd16xx_rhythm_calm(&intake->rhythm);
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_intake_configure);

static unsigned int ssd16xx_intake_end_stroke(struct ssd16xx_intake *intake)
{
	unsigned int news;

	if (!drm_rect_visible(&intake->stroke))
		return 0;

	news = ssd16xx_activity_note(&intake->activity, &intake->stroke, intake->stroke_latest);
	intake->stroke = (struct drm_rect) { };
	intake->news |= news;

	return news;
}

static void ssd16xx_intake_end_frame(struct ssd16xx_intake *intake)
{
	ssd16xx_intake_end_stroke(intake);
	ssd16xx_rhythm_note(&intake->rhythm, intake->news, intake->gather.latest);
	intake->ready |= intake->news & SSD16XX_NEWS_FRESH;
	intake->news = 0;
	intake->gather.since = 0;
}

/**
 * ssd16xx_intake_advance() - notice the pauses up to now
 * @intake: the intake
 * @now: the time
 *
 * Call this before the canvas changes.
 */
void ssd16xx_intake_advance(struct ssd16xx_intake *intake, ktime_t now)
{
	if (now >= ssd16xx_gather_end(&intake->gather))
		ssd16xx_intake_end_frame(intake);
	else if (!ssd16xx_within(intake->stroke_latest, SSD16XX_STROKE_GAP_MS, now) ||
		 !ssd16xx_within(intake->stroke_since, SSD16XX_STROKE_MAX_MS, now))
		ssd16xx_intake_end_stroke(intake);
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_intake_advance);

/*
 * The first frames after the black one are often unfinished too. Where each
 * would cost a flash, the hold therefore runs its course.
 */
static void ssd16xx_intake_note_black(struct ssd16xx_intake *intake, ktime_t now)
{
	if (intake->quick || !ssd16xx_within(intake->black_since, SSD16XX_BLACK_HOLD_MS, now))
		intake->black_since = ssd16xx_content_is_black(intake->activity.canvas) ? now : 0;
}

/**
 * ssd16xx_intake_add() - account for a piece that has reached the canvas
 * @intake: the intake
 * @piece: the piece
 * @now: the time
 *
 * Return: whether it was only a blink.
 */
bool ssd16xx_intake_add(struct ssd16xx_intake *intake, const struct ssd16xx_piece *piece,
			ktime_t now)
{
	if (drm_rect_visible(&piece->changed)) {
		if (!drm_rect_visible(&intake->stroke))
			intake->stroke_since = now;
		intake->stroke_latest = now;
		ssd16xx_rect_add(&intake->stroke, &piece->changed);
		ssd16xx_intake_note_black(intake, now);

		/* What has gone back to an earlier content is complete. */
		if (ssd16xx_activity_blinks(&intake->activity, &intake->stroke, now) &&
		    !ssd16xx_intake_end_stroke(intake)) {
			if (intake->gather.since >= intake->stroke_since && !intake->news)
				ssd16xx_intake_end_frame(intake);
			return true;
		}
	}

	ssd16xx_gather_add(&intake->gather, piece, intake->quick, now);
	ssd16xx_intake_advance(intake, now);

	return false;
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_intake_add);

/**
 * ssd16xx_intake_press() - stop gathering, if that can do no harm
 * @intake: the intake
 *
 * Keys come faster than refreshes, so another is often on its way just as the
 * panel becomes free.
 */
void ssd16xx_intake_press(struct ssd16xx_intake *intake)
{
	if (intake->quick && !intake->gather.sweeping)
		ssd16xx_intake_end_frame(intake);
}

/**
 * ssd16xx_intake_complete_at() - say when the canvas will be fit to show
 * @intake: the intake
 *
 * Return: a time, which may be past.
 */
ktime_t ssd16xx_intake_complete_at(const struct ssd16xx_intake *intake)
{
	return max(ssd16xx_gather_end(&intake->gather),
		   ssd16xx_after(intake->black_since, SSD16XX_BLACK_HOLD_MS));
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_intake_complete_at);

/**
 * ssd16xx_intake_take() - record that the canvas, as it is, is on its way to the glass
 * @intake: the intake
 *
 * Return: what kind of change that is.
 */
struct ssd16xx_survey ssd16xx_intake_take(struct ssd16xx_intake *intake)
{
	ssd16xx_intake_end_frame(intake);
	intake->ready = false;
	intake->black_since = 0;

	return ssd16xx_activity_take(&intake->activity);
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_intake_take);

/**
 * ssd16xx_intake_note_refresh() - compare the drawing's pace with a refresh that has ended
 * @intake: the intake
 * @taken: when its frame was taken
 * @now: the time
 * @slow: it was a red panel's full refresh
 * @awaited: it was a partial one, and somebody was waiting for it
 */
void ssd16xx_intake_note_refresh(struct ssd16xx_intake *intake, ktime_t taken, ktime_t now,
				 bool slow, bool awaited)
{
	struct ssd16xx_rhythm *rhythm = &intake->rhythm;
	bool outrun;

	ssd16xx_intake_advance(intake, now);
	outrun = rhythm->changed > taken || intake->gather.since;
	rhythm->outruns = slow && outrun ? rhythm->outruns + 1 : 0;
	rhythm->awaited = awaited ? now : 0;
}

/**
 * ssd16xx_intake_await() - learn that somebody waits for the glass
 * @intake: the intake
 *
 * Whoever waits for each change means each to be seen, and cannot outrun the panel.
 */
void ssd16xx_intake_await(struct ssd16xx_intake *intake)
{
	ssd16xx_intake_end_frame(intake);
	ssd16xx_activity_forget(&intake->activity);
	ssd16xx_rhythm_calm(&intake->rhythm);
}
