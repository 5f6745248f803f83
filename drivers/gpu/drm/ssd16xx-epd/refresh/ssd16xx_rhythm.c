// SPDX-License-Identifier: GPL-2.0-only
/* Telling typing from page turns, and both from a runaway. Nothing here reads a clock. */

#include "../ssd16xx_compat.h"
#include "ssd16xx_activity.h"
#include "ssd16xx_rhythm.h"
#include "ssd16xx_time.h"

/* A partial refresh takes 0.3 to 0.5 s with the booster on. A seconds clock is slower. */
#define SSD16XX_HURRIED_MS	600
/* A page, its footer and its scroll bar may come as three frames, and are no burst. */
#define SSD16XX_BURST_STREAK	3U
#define SSD16XX_OUTRUN_LIMIT	10
/* Longer than a red panel's refresh, and shorter than a clock's minute. */
#define SSD16XX_OUTRUN_PAUSE_MS	30000

/**
 * ssd16xx_rhythm_note() - account for a frame
 * @rhythm: zeroed at first
 * @news: its SSD16XX_NEWS_ bits
 * @now: its time
 */
void ssd16xx_rhythm_note(struct ssd16xx_rhythm *rhythm, unsigned int news, ktime_t now)
{
	bool quick = ssd16xx_within(ssd16xx_rhythm_paused(rhythm), SSD16XX_PAUSE_SHORT_MS, now);

	if (!news)
		return;

	if (news & SSD16XX_NEWS_RESTLESS)
		rhythm->restless = now;
	if (news & SSD16XX_NEWS_FRESH &&
	    (ssd16xx_within(rhythm->changed, SSD16XX_HURRIED_MS, now) ||
	     ssd16xx_within(rhythm->awaited, SSD16XX_LINGER_MS, now)))
		rhythm->hurried = now;
	if (!ssd16xx_within(rhythm->changed, SSD16XX_OUTRUN_PAUSE_MS, now))
		rhythm->outruns = 0;

	/* A typist stops to think. Only two slow frames in a row end a burst. */
	rhythm->streak = quick ? min(rhythm->streak + 1, SSD16XX_BURST_STREAK) : 0;
	rhythm->burst = rhythm->streak == SSD16XX_BURST_STREAK ||
			(rhythm->burst &&
			 (quick || ssd16xx_within(rhythm->quick, SSD16XX_PAUSE_LONG_MS, now)));
	rhythm->quick = quick ? now : 0;
	rhythm->changed = now;
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_rhythm_note);

/**
 * ssd16xx_rhythm_calm() - forget that any drawing has had no rest
 * @rhythm: the rhythm
 */
void ssd16xx_rhythm_calm(struct ssd16xx_rhythm *rhythm)
{
	rhythm->restless = 0;
	rhythm->outruns = 0;
}

/**
 * ssd16xx_rhythm_in_burst() - say whether a flash would interrupt somebody
 * @rhythm: the rhythm
 * @now: the time
 *
 * Return: whether a burst is under way.
 */
bool ssd16xx_rhythm_in_burst(const struct ssd16xx_rhythm *rhythm, ktime_t now)
{
	return rhythm->burst && ssd16xx_within(rhythm->changed, SSD16XX_PAUSE_LONG_MS, now);
}

/**
 * ssd16xx_rhythm_is_hurried() - say whether the next frame is likely to come at once
 * @rhythm: the rhythm
 * @now: the time
 *
 * Return: whether frames have lately come as fast as the panel shows them.
 */
bool ssd16xx_rhythm_is_hurried(const struct ssd16xx_rhythm *rhythm, ktime_t now)
{
	return ssd16xx_within(rhythm->hurried, SSD16XX_PAUSE_LONG_MS, now);
}

/**
 * ssd16xx_rhythm_outrun_until() - say whether a program keeps outrunning the panel
 * @rhythm: the rhythm
 *
 * Return: when it will have paused, unless it draws again; 0 if it does not.
 */
ktime_t ssd16xx_rhythm_outrun_until(const struct ssd16xx_rhythm *rhythm)
{
	return rhythm->outruns < SSD16XX_OUTRUN_LIMIT ? 0 :
	       ssd16xx_after(rhythm->changed, SSD16XX_OUTRUN_PAUSE_MS);
}

/**
 * ssd16xx_rhythm_is_restless() - say whether some drawing never rests
 * @rhythm: the rhythm
 * @now: the time
 *
 * Return: whether an area does not, or a program keeps outrunning the panel.
 */
bool ssd16xx_rhythm_is_restless(const struct ssd16xx_rhythm *rhythm, ktime_t now)
{
	return ssd16xx_within(rhythm->restless, SSD16XX_PAUSE_LONG_MS, now) ||
	       now < ssd16xx_rhythm_outrun_until(rhythm);
}
