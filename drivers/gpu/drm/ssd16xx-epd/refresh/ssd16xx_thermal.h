/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_THERMAL_H
#define SSD16XX_THERMAL_H

#include <linux/ktime.h>

struct ssd16xx_ctrl;

/**
 * struct ssd16xx_thermal - the panel's last known temperature
 * @value: millidegrees, or SSD16XX_TEMPERATURE_UNKNOWN; readers need no lock
 * @from_host: it came from the thermal zone, so the controller must be told
 * @zone_failed: the zone could not be read last time
 * @measured: the last value of the panel's own sensor; likewise
 * @measured_at: when that was read
 */
struct ssd16xx_thermal {
	int value;
	bool from_host;
	bool zone_failed;
	int measured;
	ktime_t measured_at;
};

void ssd16xx_thermal_measure(struct ssd16xx_thermal *thermal, struct ssd16xx_ctrl *ctrl);
void ssd16xx_thermal_update(struct ssd16xx_thermal *thermal, struct ssd16xx_ctrl *ctrl);
const char *ssd16xx_thermal_status(const struct ssd16xx_thermal *thermal,
				   const struct ssd16xx_ctrl *ctrl);

#endif
