// SPDX-License-Identifier: GPL-2.0-only
/* When to refresh, and how. Nothing here touches a device or reads a clock. */

#include <linux/minmax.h>

#include "../ssd16xx_compat.h"
#include "ssd16xx_policy.h"

/* A writer that never pauses still gets its frames shown. */
#define SSD16XX_GATHER_MAX_MS	2000
#define SSD16XX_RETRY_FIRST_MS	1000U
#define SSD16XX_RETRY_MAX_MS	300000U
#define SSD16XX_RETRY_DOUBLINGS	9U
/* Up to this fraction of the picture, auto takes a change to be small. */
#define SSD16XX_SMALL_DIVISOR	4
/* The fast waveform is made for room temperature, and too weak in the cold. */
#define SSD16XX_FAST_MIN_TEMP	10000

static ktime_t ssd16xx_policy_next_cleaning(const int *settings,
					    const struct ssd16xx_glass *glass)
{
	int seconds = settings[SSD16XX_SET_FULL_INTERVAL_S];

	return glass->known && seconds ? glass->cleaned + ktime_set(seconds, 0) : KTIME_MAX;
}

/**
 * ssd16xx_policy_due() - say when the panel next needs attention
 * @settings: the settings
 * @glass: its state
 * @demand: the work that is waiting
 *
 * Return: a time, which may be past, or KTIME_MAX for never.
 */
ktime_t ssd16xx_policy_due(const int *settings, const struct ssd16xx_glass *glass,
			   const struct ssd16xx_demand *demand)
{
	ktime_t due = ssd16xx_policy_next_cleaning(settings, glass);

	if (demand->hurry) {
		due = 0;
	} else if (demand->failures) {
		unsigned int doublings = min(demand->failures - 1, SSD16XX_RETRY_DOUBLINGS);

		due = ktime_add_ms(demand->failed,
				   min(SSD16XX_RETRY_FIRST_MS << doublings, SSD16XX_RETRY_MAX_MS));
	} else if (demand->pending) {
		due = min(demand->quiet, ktime_add_ms(demand->since, SSD16XX_GATHER_MAX_MS));
	} else if (demand->blink_end) {
		due = min(due, demand->blink_end);
	}

	if (!glass->refreshed)
		return due;

	return max(due, ktime_add_ms(glass->refreshed, settings[SSD16XX_SET_MIN_INTERVAL_MS]));
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_policy_due);

/**
 * ssd16xx_policy_choose() - pick the refresh for a picture
 * @settings: the settings
 * @kinds: a bit for each refresh that the panel has
 * @glass: its state
 * @change: how the picture differs from it
 * @now: the time
 *
 * Return: the refresh, or SSD16XX_REFRESH_NONE.
 */
enum ssd16xx_refresh ssd16xx_policy_choose(const int *settings, unsigned int kinds,
					   const struct ssd16xx_glass *glass,
					   const struct ssd16xx_change *change, ktime_t now)
{
	int mode = settings[SSD16XX_SET_MODE];
	bool gray = mode == SSD16XX_REFRESH_GRAY;
	bool clean = change->forced || !glass->known || glass->gray != gray ||
		     glass->border != settings[SSD16XX_SET_BORDER] ||
		     now >= ssd16xx_policy_next_cleaning(settings, glass);

	if (!clean && !change->changed)
		return SSD16XX_REFRESH_NONE;
	if (gray)
		return SSD16XX_REFRESH_GRAY;
	if (clean || glass->ghosts >= settings[SSD16XX_SET_GHOST_LIMIT])
		return SSD16XX_REFRESH_FULL;

	if (mode == SSD16XX_MODE_AUTO)
		return kinds & BIT(SSD16XX_REFRESH_PARTIAL) &&
		       change->changed <= change->bytes / SSD16XX_SMALL_DIVISOR ?
		       SSD16XX_REFRESH_PARTIAL : SSD16XX_REFRESH_FULL;
	if (mode == SSD16XX_REFRESH_FAST && change->temperature != INT_MIN &&
	    change->temperature < SSD16XX_FAST_MIN_TEMP)
		return SSD16XX_REFRESH_FULL;

	return mode;
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_policy_choose);

/**
 * ssd16xx_policy_record() - account for a refresh that has finished
 * @glass: the state to update
 * @kind: the refresh
 * @border: the border that it was given
 * @now: the time
 */
void ssd16xx_policy_record(struct ssd16xx_glass *glass, enum ssd16xx_refresh kind,
			   enum ssd16xx_border border, ktime_t now)
{
	glass->known = true;
	glass->gray = kind == SSD16XX_REFRESH_GRAY;
	glass->border = border;
	glass->refreshed = now;

	if (kind == SSD16XX_REFRESH_FAST || kind == SSD16XX_REFRESH_PARTIAL) {
		glass->ghosts++;
	} else {
		glass->ghosts = 0;
		glass->cleaned = now;
	}
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_policy_record);
