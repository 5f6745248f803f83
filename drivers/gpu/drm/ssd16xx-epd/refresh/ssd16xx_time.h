/* SPDX-License-Identifier: GPL-2.0-only */
/* Times in this folder are on CLOCK_BOOTTIME, and 0 stands for never. */

#ifndef SSD16XX_TIME_H
#define SSD16XX_TIME_H

#include <linux/ktime.h>

/* Return: the time @ms after @then, or 0, which is always past, if that was never. */
static inline ktime_t ssd16xx_after(ktime_t then, unsigned int ms)
{
	return then ? ktime_add_ms(then, ms) : 0;
}

static inline bool ssd16xx_within(ktime_t then, unsigned int ms, ktime_t now)
{
	return now < ssd16xx_after(then, ms);
}

#endif
