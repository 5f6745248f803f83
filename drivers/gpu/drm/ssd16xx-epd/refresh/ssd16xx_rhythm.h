/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_RHYTHM_H
#define SSD16XX_RHYTHM_H

#include <linux/ktime.h>
#include <linux/minmax.h>

/* Changes closer than the first are a burst, and a pause as long as the second ends one. */
#define SSD16XX_PAUSE_SHORT_MS	1750
#define SSD16XX_PAUSE_LONG_MS	10000
/* How long the booster waits for the next change. Turning it off takes up to 270 ms more. */
#define SSD16XX_LINGER_MS	200

/**
 * struct ssd16xx_rhythm - how the frames have been coming, blinks aside
 * @changed: when the last one came
 * @quick: when the last one came, if it followed quickly
 * @hurried: when one last came about as fast as a panel can show them
 * @restless: when one last came from an area that never rests
 * @awaited: when a partial refresh ended that somebody was waiting for
 * @outruns: refreshes in a row during which another frame came
 * @streak: frames in a row that followed quickly, up to a few
 * @burst: the last one was part of a burst
 */
struct ssd16xx_rhythm {
	ktime_t changed;
	ktime_t quick;
	ktime_t hurried;
	ktime_t restless;
	ktime_t awaited;
	unsigned int outruns;
	unsigned int streak;
	bool burst;
};

/* Return: when the pause began. A program that waits for the glass is not pausing meanwhile. */
static inline ktime_t ssd16xx_rhythm_paused(const struct ssd16xx_rhythm *rhythm)
{
	return max(rhythm->changed, rhythm->awaited);
}

void ssd16xx_rhythm_note(struct ssd16xx_rhythm *rhythm, unsigned int news, ktime_t now);
void ssd16xx_rhythm_calm(struct ssd16xx_rhythm *rhythm);
bool ssd16xx_rhythm_in_burst(const struct ssd16xx_rhythm *rhythm, ktime_t now);
bool ssd16xx_rhythm_is_hurried(const struct ssd16xx_rhythm *rhythm, ktime_t now);
ktime_t ssd16xx_rhythm_outrun_until(const struct ssd16xx_rhythm *rhythm);
bool ssd16xx_rhythm_is_restless(const struct ssd16xx_rhythm *rhythm, ktime_t now);

#endif
