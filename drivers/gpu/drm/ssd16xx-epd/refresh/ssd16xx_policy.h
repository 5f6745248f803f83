/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_POLICY_H
#define SSD16XX_POLICY_H

#include <linux/ktime.h>

#include "ssd16xx_settings.h"

/* The answer of ssd16xx_policy_choose() when the glass is right as it is. */
#define SSD16XX_REFRESH_NONE	SSD16XX_REFRESH_KINDS

/**
 * struct ssd16xx_glass - what the refreshes so far have left behind
 * @known: the driver knows what it shows
 * @gray: it shows four greys
 * @border: the colour of its border
 * @ghosts: partial and fast refreshes since it was last cleaned
 * @cleaned: the end of the last full or grey refresh
 * @refreshed: the end of the last refresh, or 0 before the first
 */
struct ssd16xx_glass {
	bool known;
	bool gray;
	enum ssd16xx_border border;
	unsigned int ghosts;
	ktime_t cleaned;
	ktime_t refreshed;
};

/**
 * struct ssd16xx_demand - the work that is waiting
 * @pending: there is a frame or a request to act on
 * @forced: the request is for a full refresh
 * @hurry: somebody is waiting for it
 * @since: when it became pending
 * @quiet: when the writer is taken to have finished the frame
 * @blink_end: when a held-back cursor is taken to have stopped, or 0
 * @failures: attempts that have failed in a row
 * @failed: the end of the last of them
 */
struct ssd16xx_demand {
	bool pending;
	bool forced;
	bool hurry;
	ktime_t since;
	ktime_t quiet;
	ktime_t blink_end;
	unsigned int failures;
	ktime_t failed;
};

/**
 * struct ssd16xx_change - the picture that is to be shown, beside the glass
 * @bytes: the size of a plane
 * @changed: how many of those bytes differ
 * @forced: a full refresh was asked for
 * @temperature: in millidegrees, or INT_MIN if unknown
 */
struct ssd16xx_change {
	unsigned int bytes;
	unsigned int changed;
	bool forced;
	int temperature;
};

ktime_t ssd16xx_policy_due(const int *settings, const struct ssd16xx_glass *glass,
			   const struct ssd16xx_demand *demand);
enum ssd16xx_refresh ssd16xx_policy_choose(const int *settings, unsigned int kinds,
					   const struct ssd16xx_glass *glass,
					   const struct ssd16xx_change *change, ktime_t now);
void ssd16xx_policy_record(struct ssd16xx_glass *glass, enum ssd16xx_refresh kind,
			   enum ssd16xx_border border, ktime_t now);

#endif
