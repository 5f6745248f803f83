// SPDX-License-Identifier: GPL-2.0-only
/* When to refresh, and how. Nothing here touches a device or reads a clock. */

#include <linux/hash.h>
#include <linux/minmax.h>

#include "../ssd16xx_compat.h"
#include "ssd16xx_damage.h"
#include "ssd16xx_policy.h"
#include "ssd16xx_time.h"

#define SSD16XX_RETRY_FIRST_MS	1000U
#define SSD16XX_RETRY_MAX_MS	300000U
#define SSD16XX_RETRY_DOUBLINGS	9U
/* One page of text in place of another flips fewer pixels than this. */
#define SSD16XX_HEAVY_EIGHTHS	3
/* The fast waveform is made for room temperature, and too weak in the cold. */
#define SSD16XX_FAST_MIN_TEMP	10000
/* The most partial refreshes that a cleaning is put off for. */
#define SSD16XX_GHOST_CAP	64U
/* From this many on, the shortest pause is used for it. */
#define SSD16XX_GHOSTS_MANY	32U
/* A scarce flash comes late by a number of milliseconds that has this many bits. */
#define SSD16XX_JITTER_BITS	14

/**
 * ssd16xx_policy_init() - give new glass its budget
 * @glass: zeroed memory
 * @panel: the kind of glass
 *
 * That is a flash a minute, or the 180 s that Waveshare asks for on colour glass,
 * and a refresh a second. The allowances last for about ten minutes of flashing,
 * and for half an hour of three refreshes a second.
 */
void ssd16xx_policy_init(struct ssd16xx_glass *glass, const struct ssd16xx_panel *panel)
{
	unsigned int period_ms = (ssd16xx_is_colour(panel->inks) ? 180 : 60) * MSEC_PER_SEC;

	glass->flashes = (struct ssd16xx_budget) { period_ms, panel->slow ? 20 : 200 };
	glass->refreshes = (struct ssd16xx_budget) { MSEC_PER_SEC, 3600 };
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_policy_init);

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

/* Return: when the pause will be long enough for a cleaning that is owed. */
static ktime_t ssd16xx_policy_pause(const struct ssd16xx_glass *glass,
				    const struct ssd16xx_rhythm *rhythm)
{
	unsigned int ghosts = min(glass->ghosts, SSD16XX_GHOSTS_MANY);
	unsigned int ms = SSD16XX_PAUSE_SHORT_MS;

	if (!glass->owed || !ghosts)
		return KTIME_MAX;

	if (!glass->smeared)
		ms += (SSD16XX_PAUSE_LONG_MS - ms) * (SSD16XX_GHOSTS_MANY - ghosts) /
		      SSD16XX_GHOSTS_MANY;

	/* A program that waits for the glass is not pausing meanwhile. */
	return ssd16xx_after(max(rhythm->paused, rhythm->awaited), ms);
}

/* The reserve is for a typist beside a spinner, which has had the allowance. */
static enum ssd16xx_claim ssd16xx_policy_refresh_claim(const struct ssd16xx_demand *demand)
{
	return demand->backlog.young ? SSD16XX_CLAIM_RESERVE : SSD16XX_CLAIM_USUAL;
}

/* Here it is for what keeps to the rate by itself: a clock, and one refresh in 65. */
static enum ssd16xx_claim ssd16xx_policy_flash_claim(const int *settings,
						     const struct ssd16xx_glass *glass,
						     const struct ssd16xx_demand *demand,
						     const struct ssd16xx_rhythm *rhythm)
{
	if ((demand->backlog.waiting && rhythm->minutely) || ssd16xx_policy_at_cap(settings, glass))
		return SSD16XX_CLAIM_RESERVE;

	return SSD16XX_CLAIM_USUAL;
}

/* Return: until when a flash with this claim gives way to a partial refresh. */
static ktime_t ssd16xx_policy_saves_until(const int *settings, const struct ssd16xx_glass *glass,
					  const struct ssd16xx_demand *demand,
					  enum ssd16xx_claim claim)
{
	if (demand->exempt || settings[SSD16XX_SET_CLEANING] == SSD16XX_CLEANING_STRICT)
		return 0;

	/* After that, ssd16xx_policy_affordable() makes no frame wait for it. */
	return ssd16xx_budget_due(&glass->flashes, claim) +
	       ms_to_ktime(SSD16XX_PAUSE_LONG_MS + BIT(SSD16XX_JITTER_BITS));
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
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_policy_is_quick);

/**
 * ssd16xx_policy_affordable() - say when the budget has room for the work that is waiting
 * @settings: the settings
 * @glass: its state
 * @demand: that work
 * @rhythm: how frames have been coming
 *
 * Return: a time, which may be past.
 */
ktime_t ssd16xx_policy_affordable(const int *settings, const struct ssd16xx_glass *glass,
				  const struct ssd16xx_demand *demand,
				  const struct ssd16xx_rhythm *rhythm)
{
	ktime_t refresh, flash, uneven;

	if (demand->exempt)
		return 0;

	refresh = ssd16xx_budget_due(&glass->refreshes, ssd16xx_policy_refresh_claim(demand));
	if (demand->quick && !demand->postponed)
		return refresh;

	flash = ssd16xx_budget_due(&glass->flashes,
				   ssd16xx_policy_flash_claim(settings, glass, demand, rhythm));

	/*
	 * Flashes a minute apart would fall into step with the program, and show only
	 * its unfinished frames or one phase of an alarm. So they wait for a pause, or
	 * for an uneven time.
	 */
	uneven = flash + ms_to_ktime(hash_64(glass->flashes.last, SSD16XX_JITTER_BITS));

	return max3(refresh, flash,
		    ssd16xx_after(min(rhythm->changed, uneven), SSD16XX_PAUSE_LONG_MS));
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_policy_affordable);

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
	} else if (demand->pending || demand->backlog.waiting) {
		due = demand->complete;
	} else {
		due = max(ssd16xx_policy_pause(glass, rhythm),
			  ssd16xx_policy_saves_until(settings, glass, demand, SSD16XX_CLAIM_SPARE));
		due = min(due, ssd16xx_policy_daily(settings, glass));
		due = max(due, demand->complete);
	}

	due = max(due, ssd16xx_policy_affordable(settings, glass, demand, rhythm));

	return max(due, ssd16xx_after(glass->refreshed, settings[SSD16XX_SET_MIN_INTERVAL_MS]));
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_policy_due);

/**
 * ssd16xx_policy_ration() - note which flashes the budget has no room for
 * @settings: the settings
 * @glass: its state
 * @demand: the work
 * @change: its picture, which has been taken
 */
void ssd16xx_policy_ration(const int *settings, const struct ssd16xx_glass *glass,
			   const struct ssd16xx_demand *demand, struct ssd16xx_change *change)
{
	ktime_t spare = ssd16xx_policy_saves_until(settings, glass, demand, SSD16XX_CLAIM_SPARE);
	ktime_t usual = ssd16xx_policy_saves_until(settings, glass, demand, SSD16XX_CLAIM_USUAL);

	change->thrifty = change->taken < spare;
	change->flashless = change->taken < usual;
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_policy_ration);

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
	    !moves && !change->flashless)
		return false;
	if (defers || change->thrifty)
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
	ktime_t pause = change->thrifty ? KTIME_MAX : ssd16xx_policy_pause(glass, &change->rhythm);
	int mode = settings[SSD16XX_SET_MODE];
	bool gray = mode == SSD16XX_REFRESH_GRAY;
	bool cold = change->temperature != INT_MIN && change->temperature < SSD16XX_FAST_MIN_TEMP;
	bool clean = change->forced || !glass->known || glass->gray != gray ||
		     glass->border != settings[SSD16XX_SET_BORDER] ||
		     change->taken >= min(pause, ssd16xx_policy_daily(settings, glass));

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
 * ssd16xx_policy_spend() - charge a refresh that is about to begin, and may fail
 * @settings: the settings
 * @glass: the state to update
 * @demand: the work
 * @change: what it shows
 * @kind: the refresh
 *
 * Return: whether it is within the budget.
 */
bool ssd16xx_policy_spend(const int *settings, struct ssd16xx_glass *glass,
			  const struct ssd16xx_demand *demand, const struct ssd16xx_change *change,
			  enum ssd16xx_refresh kind)
{
	enum ssd16xx_claim claim = ssd16xx_policy_refresh_claim(demand);
	bool within = ssd16xx_budget_spend(&glass->refreshes, claim, change->taken);

	if (kind == SSD16XX_REFRESH_PARTIAL)
		return within;

	claim = ssd16xx_policy_flash_claim(settings, glass, demand, &change->rhythm);

	return ssd16xx_budget_spend(&glass->flashes, claim, change->taken) && within;
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_policy_spend);

/**
 * ssd16xx_policy_expects_more() - decide whether a partial refresh leaves the booster on
 * @settings: the settings
 * @glass: its state, with this refresh charged
 * @demand: the work
 * @change: what it shows
 *
 * Return: whether another is likely to follow within SSD16XX_LINGER_MS.
 */
bool ssd16xx_policy_expects_more(const int *settings, const struct ssd16xx_glass *glass,
				 const struct ssd16xx_demand *demand,
				 const struct ssd16xx_change *change)
{
	return settings[SSD16XX_SET_BOOSTER_HOLD] == SSD16XX_FEATURE_AUTO &&
	       settings[SSD16XX_SET_MIN_INTERVAL_MS] < SSD16XX_LINGER_MS &&
	       ssd16xx_rhythm_is_hurried(&change->rhythm, change->taken) &&
	       ssd16xx_policy_affordable(settings, glass, demand, &change->rhythm) <= change->taken;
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
		glass->owed = (glass->owed && ssd16xx_policy_defers(settings, change)) ||
			      glass->smeared || glass->ghosts > settings[SSD16XX_SET_GHOST_LIMIT];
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
	glass->refreshed = now;
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_policy_record);
