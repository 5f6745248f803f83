/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_POLICY_H
#define SSD16XX_POLICY_H

#include <linux/ktime.h>

#include "ssd16xx_activity.h"
#include "ssd16xx_budget.h"
#include "ssd16xx_rhythm.h"
#include "ssd16xx_settings.h"

/* The answer of ssd16xx_policy_choose() when the glass is right as it is. */
#define SSD16XX_REFRESH_NONE	SSD16XX_REFRESH_KINDS

/**
 * struct ssd16xx_glass - what the refreshes so far have left behind
 * @known: the driver knows what it shows
 * @gray: it shows four greys
 * @red: it shows some red
 * @owed: a cleaning has been put off
 * @smeared: partial refreshes have shown moving pictures on it
 * @border: the colour of its border
 * @ghosts: partial and fast refreshes since it was last cleaned
 * @cleaned: the end of the last full or grey refresh
 * @refreshed: the end of the last refresh, or 0 before the first
 * @flashes: the wear of all refreshes but partial ones
 * @refreshes: the wear of all
 */
struct ssd16xx_glass {
	bool known;
	bool gray;
	bool red;
	bool owed;
	bool smeared;
	enum ssd16xx_border border;
	unsigned int ghosts;
	ktime_t cleaned;
	ktime_t refreshed;
	struct ssd16xx_budget flashes;
	struct ssd16xx_budget refreshes;
};

/**
 * struct ssd16xx_demand - the work that is waiting
 * @pending: there is a request to act on
 * @forced: it is for a full refresh
 * @restyled: it comes from a setting that alters the picture
 * @hurry: somebody is waiting for it
 * @postponed: it has turned out to need a flash, for which the budget has no room yet
 * @exempt: it is outside the budget
 * @quick: as a rule, it takes only a partial refresh
 * @backlog: the drawing that has not been shown
 * @complete: when the canvas will be fit to show
 * @failures: attempts that have failed in a row
 * @failed: the end of the last of them
 */
struct ssd16xx_demand {
	bool pending;
	bool forced;
	bool restyled;
	bool hurry;
	bool postponed;
	bool exempt;
	bool quick;
	struct ssd16xx_backlog backlog;
	ktime_t complete;
	unsigned int failures;
	ktime_t failed;
};

/**
 * struct ssd16xx_change - the picture that is to be shown, beside the glass
 * @bytes: the size of a plane
 * @changed: how many of those bytes differ
 * @flipped: how many pixels do
 * @survey: what kind of drawing that is
 * @red: the picture has some red
 * @forced: a full refresh was asked for
 * @restyled: a setting has altered the picture
 * @thrifty: the budget has no flash to spare for a cleaning
 * @flashless: it has none for a photograph either
 * @temperature: in millidegrees, or INT_MIN if unknown
 * @rhythm: how frames had been coming
 * @taken: when this one was taken
 */
struct ssd16xx_change {
	unsigned int bytes;
	unsigned int changed;
	unsigned int flipped;
	struct ssd16xx_survey survey;
	bool red;
	bool forced;
	bool restyled;
	bool thrifty;
	bool flashless;
	int temperature;
	struct ssd16xx_rhythm rhythm;
	ktime_t taken;
};

void ssd16xx_policy_init(struct ssd16xx_glass *glass, const struct ssd16xx_panel *panel);
bool ssd16xx_policy_is_quick(const int *settings, unsigned int kinds,
			     const struct ssd16xx_glass *glass);
ktime_t ssd16xx_policy_affordable(const int *settings, const struct ssd16xx_glass *glass,
				  const struct ssd16xx_demand *demand,
				  const struct ssd16xx_rhythm *rhythm);
ktime_t ssd16xx_policy_due(const int *settings, const struct ssd16xx_glass *glass,
			   const struct ssd16xx_demand *demand,
			   const struct ssd16xx_rhythm *rhythm);
void ssd16xx_policy_ration(const int *settings, const struct ssd16xx_glass *glass,
			   const struct ssd16xx_demand *demand, struct ssd16xx_change *change);
enum ssd16xx_refresh ssd16xx_policy_choose(const int *settings, unsigned int kinds,
					   const struct ssd16xx_glass *glass,
					   const struct ssd16xx_change *change);
bool ssd16xx_policy_spend(const int *settings, struct ssd16xx_glass *glass,
			  const struct ssd16xx_demand *demand, const struct ssd16xx_change *change,
			  enum ssd16xx_refresh kind);
bool ssd16xx_policy_expects_more(const int *settings, const struct ssd16xx_glass *glass,
				 const struct ssd16xx_demand *demand,
				 const struct ssd16xx_change *change);
void ssd16xx_policy_record(const int *settings, struct ssd16xx_glass *glass,
			   const struct ssd16xx_change *change, enum ssd16xx_refresh kind,
			   ktime_t now);

#endif
