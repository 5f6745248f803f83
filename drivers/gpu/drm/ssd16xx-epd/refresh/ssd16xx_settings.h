/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_SETTINGS_H
#define SSD16XX_SETTINGS_H

#include "../hw/ssd16xx_panel.h"

struct device;
struct ssd16xx_config;

/* refresh_mode is an &enum ssd16xx_refresh, or this. */
#define SSD16XX_MODE_AUTO	SSD16XX_REFRESH_KINDS

enum ssd16xx_cleaning {
	SSD16XX_CLEANING_AUTO,
	SSD16XX_CLEANING_STRICT,
};

/* The values of blink_hold, wear_guard and booster_hold. */
enum ssd16xx_feature {
	SSD16XX_FEATURE_AUTO,
	SSD16XX_FEATURE_OFF,
};

enum ssd16xx_setting_id {
	SSD16XX_SET_MODE,
	SSD16XX_SET_GHOST_LIMIT,
	SSD16XX_SET_CLEANING,
	SSD16XX_SET_BLINK_HOLD,
	SSD16XX_SET_WEAR_GUARD,
	SSD16XX_SET_BOOSTER_HOLD,
	SSD16XX_SET_FULL_INTERVAL_S,
	SSD16XX_SET_MIN_INTERVAL_MS,
	SSD16XX_SET_SLEEP_DELAY_MS,
	SSD16XX_SET_CLEAR_ON_SHUTDOWN,
	SSD16XX_SET_DITHER,
	SSD16XX_SET_INVERT,
	SSD16XX_SET_TONE,
	SSD16XX_SET_SATURATION,
	SSD16XX_SET_BORDER,
	SSD16XX_SET_CONSOLE,
	SSD16XX_SET_VERIFY_RAM,
	SSD16XX_SETTINGS
};

/**
 * struct ssd16xx_setting - something that sysfs changes and the device tree presets
 * @property: its name in the device tree
 * @words: the names of its values, ending in NULL; NULL for a number or a flag
 * @flag: it is on or off
 * @min: a number's least value
 * @max: a number's greatest value
 * @min_nonzero: the least value above 0, where 0 means "off"
 * @initial: its value without the property
 * @redraws: a change may alter what the glass should show
 */
struct ssd16xx_setting {
	const char *property;
	const char *const *words;
	bool flag;
	int min;
	int max;
	int min_nonzero;
	int initial;
	bool redraws;
};

extern const struct ssd16xx_setting ssd16xx_settings[SSD16XX_SETTINGS];
extern const char *const ssd16xx_mode_names[];

int ssd16xx_setting_check(const struct ssd16xx_config *config, bool can_read,
			  enum ssd16xx_setting_id id, int value);
int ssd16xx_settings_read(int *values, struct device *dev, const struct ssd16xx_config *config,
			  bool can_read);

#endif
