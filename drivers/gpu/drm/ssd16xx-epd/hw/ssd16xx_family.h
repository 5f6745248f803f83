/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_FAMILY_H
#define SSD16XX_FAMILY_H

#include "ssd16xx_bus.h"

struct device;
struct ssd16xx_config;
struct ssd16xx_ctrl;
struct ssd16xx_job;

/**
 * struct ssd16xx_family - a command set
 * @protocol: what its bus may carry
 * @never_idle: the fault if BUSY has never rested as this family's does
 * @configure: read the properties that are its own, and add the refreshes that
 *             they give. Returns 0, or an error that has been logged.
 * @prove: see that commands and their data get through, without driving the
 *         glass. The controller is idle after a reset, and gets another after.
 * @set_up: write the registers, after a reset
 * @measure: read the sensor of a controller that answers reads. Returns
 *           millidegrees, or SSD16XX_TEMPERATURE_UNKNOWN. NULL if @configure
 *           refuses reading.
 * @refresh: send the picture and run its waveform through ssd16xx_step_watch(),
 *           whose result it returns. Unless told to hold the booster, it ends
 *           with the high voltage off.
 * @power_off: turn off the booster that @refresh held, or that a fault left
 *             &ssd16xx_ctrl.owes_power_off set for
 * @sleep: enter deep sleep
 *
 * Operations on the controller report through &ssd16xx_bus.fault.
 */
struct ssd16xx_family {
	struct ssd16xx_protocol protocol;
	enum ssd16xx_fault never_idle;
	int (*configure)(struct ssd16xx_config *config, struct device *dev);
	void (*prove)(struct ssd16xx_ctrl *ctrl);
	void (*set_up)(struct ssd16xx_ctrl *ctrl);
	int (*measure)(struct ssd16xx_ctrl *ctrl);
	unsigned int (*refresh)(struct ssd16xx_ctrl *ctrl, const struct ssd16xx_job *job,
				bool hold);
	void (*power_off)(struct ssd16xx_ctrl *ctrl);
	void (*sleep)(struct ssd16xx_ctrl *ctrl);
};

#endif
