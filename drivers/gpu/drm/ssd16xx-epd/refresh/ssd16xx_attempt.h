/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_ATTEMPT_H
#define SSD16XX_ATTEMPT_H

#include <linux/types.h>

struct ssd16xx_worker;

/* Why an attempt is made. After the last two, no other follows soon. */
enum ssd16xx_occasion {
	SSD16XX_OCCASION_DUE,
	SSD16XX_OCCASION_LAST,
	SSD16XX_OCCASION_WHITEN,
};

bool ssd16xx_attempt_make(struct ssd16xx_worker *worker, enum ssd16xx_occasion occasion);
bool ssd16xx_attempt_unlock_hw(struct ssd16xx_worker *worker);

#endif
