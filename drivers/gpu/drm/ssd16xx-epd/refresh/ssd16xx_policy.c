// SPDX-License-Identifier: GPL-2.0-only
/* When to refresh, and how. Nothing here touches a device or reads a clock. */

#include <linux/minmax.h>

#include "../ssd16xx_compat.h"
#include "ssd16xx_policy.h"
#include "ssd16xx_time.h"

#define SSD16XX_RETRY_FIRST_MS	1000U
#define SSD16XX_RETRY_MAX_MS	300000U
#define SSD16XX_RETRY_DOUBLINGS	9U
/* Up to this fraction of the picture, auto takes a change to be small. */
#define SSD16XX_SMALL_DIVISOR	4
/* One page of text in place of another flips fewer pixels than this. */
#define SSD16XX_HEAVY_EIGHTHS	3
/* The fast waveform is made for room temperature, and too weak in the cold. */
#define SSD16XX_FAST_MIN_TEMP	10000
/* The most partial refreshes that a burst may put off its cleaning for. */
#define SSD16XX_GHOST_CAP	64U
/* From this many on, the shortest pause is used for it. */
#define SSD16XX_GHOSTS_MANY	32U
/* Waveshare's advice on the time between refreshes. */
#define SSD16XX_OUTRUN_REST_MS	180000

static ktime_t ssd16xx_policy_daily(const int *settings, const struct ssd16xx_glass *glass)
{
	int seconds = settings[SSD16XX_SET_FULL_INTERVAL_S];

	return glass->known && seconds ? glass->cleaned + ktime_set(seconds, 0) : KTIME_MAX;
}

/* With a long minimum interval, the glass sees no burst whatever the program does. */
static bool ssd16xx_policy_may_defer(const int *settings)
{
	return settings[SSD16XX_SET_CLEANING] == SSD16XX_CLEANING_AUTO &&
	       settings[SSD16XX_SET_MIN_INTERVAL_MS] < SSD16XX_PAUSE_SHORT_MS;
}

static bool ssd16xx_policy_at_cap(const int *settings, const struct ssd16xx_glass *glass)
{
	return glass->ghosts >= max_t(u32, settings[SSD16XX_SET_GHOST_LIMIT], SSD16XX_GHOST_CAP);
}

/* Return: when the next cleaning is due, if no frame comes for it to ride on. */
static ktime_t ssd16xx_policy_next_cleaning(const int *settings, const struct ssd16xx_glass *glass,
					    const struct ssd16xx_rhythm *rhythm)
{
	unsigned int ghosts = min(glass->ghosts, SSD16XX_GHOSTS_MANY);
	ktime_t daily = ssd16xx_policy_daily(settings, glass);
	unsigned int ms = SSD16XX_PAUSE_SHORT_MS;

	if (!glass->owed || !ghosts)
		return daily;

	if (!glass->smeared)
		ms += (SSD16XX_PAUSE_LONG_MS - ms) * (SSD16XX_GHOSTS_MANY - ghosts) /
		      SSD16XX_GHOSTS_MANY;

	return min(daily, ssd16xx_after(ssd16xx_rhythm_paused(rhythm), ms));
}

/**
 * ssd16xx_policy_is_quick() - say what a small change costs
 * @settings: the settings
 * @kinds: a bit for each refresh that the panel has
 * @glass: its state
 *
 * Return: whether that is, as a rule, only a partial refresh.
 */
bool ssd16xx_policy_is_quick(const int *settings, unsigned int kinds,
			     const struct ssd16xx_glass *glass)
{
	int mode = settings[SSD16XX_SET_MODE];

	if (!settings[SSD16XX_SET_GHOST_LIMIT] && !ssd16xx_policy_may_defer(settings))
		return false;

	return kinds & BIT(SSD16XX_REFRESH_PARTIAL) && glass->known && !glass->red &&
	       (mode == SSD16XX_MODE_AUTO || mode == SSD16XX_REFRESH_PARTIAL);
}

/**
 * ssd16xx_policy_due() - say when the panel next needs attention
 * @settings: the settings
 * @glass: its state
 * @demand: the work that is waiting
 * @rhythm: how frames have been coming
 *
 * Return: a time, which may be past, or KTIME_MAX for never.
 */
ktime_t ssd16xx_policy_due(const int *settings, const struct ssd16xx_glass *glass,
			   const struct ssd16xx_demand *demand,
			   const struct ssd16xx_rhythm *rhythm)
{
	ktime_t due;

	if (demand->hurry) {
		due = 0;
	} else if (demand->failures) {
		unsigned int doublings = min(demand->failures - 1, SSD16XX_RETRY_DOUBLINGS);

		due = ktime_add_ms(demand->failed,
				   min(SSD16XX_RETRY_FIRST_MS << doublings, SSD16XX_RETRY_MAX_MS));
	} else if (demand->pending) {
		due = demand->complete;
	} else {
		due = min(ssd16xx_rhythm_outrun_until(rhythm),
			  ssd16xx_after(glass->refreshed, SSD16XX_OUTRUN_REST_MS));
		due = max(due, demand->backlog.due);
		due = min(due, ssd16xx_policy_next_cleaning(settings, glass, rhythm));
		due = max(due, demand->complete);
	}

	return max(due, ssd16xx_after(glass->refreshed, settings[SSD16XX_SET_MIN_INTERVAL_MS]));
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_policy_due);

/* A partial refresh leaves a photograph's ghost, and that of any large area of ink. */
static bool ssd16xx_policy_is_heavy(const struct ssd16xx_change *change)
{
	if (change->changed <= change->bytes / SSD16XX_SMALL_DIVISOR)
		return false;

	return change->restyled || 3 * change->survey.tonal > change->survey.changed ||
	       change->flipped > change->bytes * SSD16XX_HEAVY_EIGHTHS;
}

static bool ssd16xx_policy_defers(const int *settings, const struct ssd16xx_change *change)
{
	return ssd16xx_policy_may_defer(settings) &&
	       ssd16xx_rhythm_in_burst(&change->rhythm, change->taken);
}

static bool ssd16xx_policy_allows_partial(const int *settings, const struct ssd16xx_glass *glass,
					  const struct ssd16xx_change *change)
{
	bool defers = ssd16xx_policy_defers(settings, change);
	/* A film, or a page with photographs that scrolls, would do nothing but flash. */
	bool moves = defers && 2 * change->survey.moving > change->survey.changed;

	if (change->red)
		return false;
	if (settings[SSD16XX_SET_MODE] == SSD16XX_MODE_AUTO && ssd16xx_policy_is_heavy(change) &&
	    !moves)
		return false;
	if (defers)
		return !ssd16xx_policy_at_cap(settings, glass);

	return glass->ghosts < settings[SSD16XX_SET_GHOST_LIMIT] && !(glass->owed && glass->ghosts);
}

/**
 * ssd16xx_policy_choose() - pick the refresh for a picture
 * @settings: the settings
 * @kinds: a bit for each refresh that the panel has
 * @glass: its state
 * @change: how the picture differs from it
 *
 * Return: the refresh, or SSD16XX_REFRESH_NONE.
 */
enum ssd16xx_refresh ssd16xx_policy_choose(const int *settings, unsigned int kinds,
					   const struct ssd16xx_glass *glass,
					   const struct ssd16xx_change *change)
{
	ktime_t cleaning = ssd16xx_policy_next_cleaning(settings, glass, &change->rhythm);
	int mode = settings[SSD16XX_SET_MODE];
	bool gray = mode == SSD16XX_REFRESH_GRAY;
	bool cold = change->temperature != INT_MIN && change->temperature < SSD16XX_FAST_MIN_TEMP;
	bool clean = change->forced || !glass->known || glass->gray != gray ||
		     glass->border != settings[SSD16XX_SET_BORDER] ||
		     change->taken >= cleaning;

	if (!clean && !change->changed)
		return SSD16XX_REFRESH_NONE;
	if (gray)
		return SSD16XX_REFRESH_GRAY;
	if (clean)
		return SSD16XX_REFRESH_FULL;

	/* The fast waveform flashes anyway, so its cleaning has no reason to wait. */
	if (mode == SSD16XX_REFRESH_FAST && !cold &&
	    glass->ghosts < settings[SSD16XX_SET_GHOST_LIMIT])
		return SSD16XX_REFRESH_FAST;
	if (ssd16xx_policy_is_quick(settings, kinds, glass) &&
	    ssd16xx_policy_allows_partial(settings, glass, change))
		return SSD16XX_REFRESH_PARTIAL;

	return SSD16XX_REFRESH_FULL;
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_policy_choose);

/**
 * ssd16xx_policy_expects_more() - decide whether a partial refresh leaves the booster on
 * @settings: the settings
 * @change: what it shows
 *
 * Return: whether another is likely to follow within SSD16XX_LINGER_MS.
 */
bool ssd16xx_policy_expects_more(const int *settings, const struct ssd16xx_change *change)
{
	return settings[SSD16XX_SET_BOOSTER_HOLD] == SSD16XX_FEATURE_AUTO &&
	       settings[SSD16XX_SET_MIN_INTERVAL_MS] < SSD16XX_LINGER_MS &&
	       ssd16xx_rhythm_is_hurried(&change->rhythm, change->taken);
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_policy_expects_more);

/**
 * ssd16xx_policy_record() - account for a refresh that has finished
 * @settings: those that it was chosen under
 * @glass: the state to update
 * @change: what it showed
 * @kind: the refresh
 * @now: the time
 */
void ssd16xx_policy_record(const int *settings, struct ssd16xx_glass *glass,
			   const struct ssd16xx_change *change, enum ssd16xx_refresh kind,
			   ktime_t now)
{
	if (kind == SSD16XX_REFRESH_FAST || kind == SSD16XX_REFRESH_PARTIAL) {
		glass->ghosts++;
		glass->smeared |= settings[SSD16XX_SET_MODE] == SSD16XX_MODE_AUTO &&
				  ssd16xx_policy_is_heavy(change);
		glass->owed = ssd16xx_policy_defers(settings, change) &&
			      (glass->owed || glass->smeared ||
			       glass->ghosts > settings[SSD16XX_SET_GHOST_LIMIT]);
	} else {
		/* The cap interrupts a burst, but does not end it. */
		glass->owed &= ssd16xx_policy_at_cap(settings, glass);
		glass->smeared = false;
		glass->ghosts = 0;
		glass->cleaned = now;
	}

	glass->known = true;
	glass->gray = kind == SSD16XX_REFRESH_GRAY;
	glass->red = change->red;
	glass->border = settings[SSD16XX_SET_BORDER];
	glass->taken = change->taken;
	glass->refreshed = now;
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_policy_record);
