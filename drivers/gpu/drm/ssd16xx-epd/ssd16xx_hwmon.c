// SPDX-License-Identifier: GPL-2.0-only
/* The panel's temperature, through hwmon. */

#include <linux/hwmon.h>

#include "ssd16xx_drv.h"

static umode_t ssd16xx_hwmon_is_visible(const void *data, enum hwmon_sensor_types type, u32 attr,
					int channel)
{
	return 0444;
}

static int ssd16xx_hwmon_read(struct device *dev, enum hwmon_sensor_types type, u32 attr,
			      int channel, long *value)
{
	struct ssd16xx_device *epd = dev_get_drvdata(dev);

	switch (attr) {
	case hwmon_temp_input:
		*value = ssd16xx_worker_temperature(&epd->worker);
		return *value == SSD16XX_TEMPERATURE_UNKNOWN ? -ENODATA : 0;
	case hwmon_temp_rated_min:
		*value = epd->config.rated_min;
		return 0;
	case hwmon_temp_rated_max:
		*value = epd->config.rated_max;
		return 0;
	default:
		return -EOPNOTSUPP;
	}
}

static const struct hwmon_ops ssd16xx_hwmon_ops = {
	.is_visible = ssd16xx_hwmon_is_visible,
	.read = ssd16xx_hwmon_read,
};

/* No thermal zone is registered: its polling would keep the panel awake. */
static const struct hwmon_channel_info *ssd16xx_hwmon_channels[] = {
	HWMON_CHANNEL_INFO(temp, HWMON_T_INPUT | HWMON_T_RATED_MIN | HWMON_T_RATED_MAX),
	NULL
};

static const struct hwmon_chip_info ssd16xx_hwmon_chip = {
	.ops = &ssd16xx_hwmon_ops,
	.info = ssd16xx_hwmon_channels,
};

/**
 * ssd16xx_hwmon_init() - register the sensor, if the bus can read it
 * @epd: the device
 *
 * Return: 0 or a negative error.
 */
int ssd16xx_hwmon_init(struct ssd16xx_device *epd)
{
	if (!IS_REACHABLE(CONFIG_HWMON) || !epd->worker.ctrl.bus.can_read)
		return 0;

	return PTR_ERR_OR_ZERO(devm_hwmon_device_register_with_info(epd->drm.dev, "ssd16xx", epd,
								    &ssd16xx_hwmon_chip, NULL));
}
