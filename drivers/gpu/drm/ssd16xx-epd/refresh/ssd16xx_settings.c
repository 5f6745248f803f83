// SPDX-License-Identifier: GPL-2.0-only
/* The settings: their ranges, their defaults, and which panels allow what. */

#include <linux/device.h>
#include <linux/property.h>

#include "../hw/ssd16xx_config.h"
#include "../render/ssd16xx_render.h"
#include "ssd16xx_settings.h"

#define SSD16XX_DAY_S	(24 * 60 * 60)

const char *const ssd16xx_mode_names[] = {
	[SSD16XX_REFRESH_FULL] = "full",
	[SSD16XX_REFRESH_FAST] = "fast",
	[SSD16XX_REFRESH_PARTIAL] = "partial",
	[SSD16XX_REFRESH_GRAY] = "gray",
	[SSD16XX_MODE_AUTO] = "auto",
	NULL
};

static const char *const ssd16xx_cleaning_names[] = {
	[SSD16XX_CLEANING_AUTO] = "auto",
	[SSD16XX_CLEANING_STRICT] = "strict",
	NULL
};

static const char *const ssd16xx_feature_names[] = {
	[SSD16XX_FEATURE_AUTO] = "auto",
	[SSD16XX_FEATURE_OFF] = "off",
	NULL
};

static const char *const ssd16xx_dither_names[] = {
	[SSD16XX_DITHER_AUTO] = "auto",
	[SSD16XX_DITHER_NONE] = "none",
	[SSD16XX_DITHER_ORDERED] = "ordered",
	[SSD16XX_DITHER_DIFFUSION] = "diffusion",
	NULL
};

static const char *const ssd16xx_border_names[] = {
	[SSD16XX_BORDER_WHITE] = "white",
	[SSD16XX_BORDER_BLACK] = "black",
	[SSD16XX_BORDER_RED] = "red",
	NULL
};

const struct ssd16xx_setting ssd16xx_settings[SSD16XX_SETTINGS] = {
	[SSD16XX_SET_MODE] = {
		"solomon,refresh-mode", .words = ssd16xx_mode_names, .initial = SSD16XX_MODE_AUTO,
		.redraws = true,
	},
	/* The datasheets advise a full refresh after five others, and one a day. */
	[SSD16XX_SET_GHOST_LIMIT] = { "solomon,ghost-limit", .max = 1000, .initial = 5 },
	[SSD16XX_SET_CLEANING] = { "solomon,cleaning", .words = ssd16xx_cleaning_names },
	[SSD16XX_SET_BLINK_HOLD] = { "solomon,blink-hold", .words = ssd16xx_feature_names },
	[SSD16XX_SET_WEAR_GUARD] = { "solomon,wear-guard", .words = ssd16xx_feature_names },
	[SSD16XX_SET_BOOSTER_HOLD] = { "solomon,booster-hold", .words = ssd16xx_feature_names },
	[SSD16XX_SET_FULL_INTERVAL_S] = {
		"solomon,full-refresh-interval-sec", .min_nonzero = 60, .max = 30 * SSD16XX_DAY_S,
		.initial = SSD16XX_DAY_S,
	},
	[SSD16XX_SET_MIN_INTERVAL_MS] = { "solomon,min-interval-ms", .max = SSD16XX_DAY_S * 1000 },
	[SSD16XX_SET_SLEEP_DELAY_MS] = {
		"solomon,sleep-delay-ms", .max = 60 * 60 * 1000, .initial = 3000,
	},
	[SSD16XX_SET_CLEAR_ON_SHUTDOWN] = { "solomon,clear-on-shutdown", .flag = true },
	[SSD16XX_SET_DITHER] = { "solomon,dither", .words = ssd16xx_dither_names, .redraws = true },
	[SSD16XX_SET_INVERT] = { "solomon,invert", .flag = true, .redraws = true },
	[SSD16XX_SET_TONE] = { "solomon,tone", .min = -100, .max = 100, .redraws = true },
	[SSD16XX_SET_SATURATION] = {
		"solomon,saturation", .min = -100, .max = 100, .redraws = true,
	},
	[SSD16XX_SET_BORDER] = { "solomon,border", .words = ssd16xx_border_names, .redraws = true },
	[SSD16XX_SET_CONSOLE] = { "solomon,console", .flag = true },
	[SSD16XX_SET_VERIFY_RAM] = { "solomon,verify-ram", .flag = true },
};

/**
 * ssd16xx_setting_check() - decide whether a setting may take a value
 * @config: the panel
 * @can_read: the bus can read back
 * @id: the setting
 * @value: a number, 0 or 1 for a flag, or the index of a word
 *
 * Return: 0, -EINVAL if no panel allows it, or -EOPNOTSUPP if this one does not.
 */
int ssd16xx_setting_check(const struct ssd16xx_config *config, bool can_read,
			  enum ssd16xx_setting_id id, int value)
{
	const struct ssd16xx_setting *setting = &ssd16xx_settings[id];
	bool offered = true;

	if (!setting->words && !setting->flag &&
	    (value < setting->min || value > setting->max ||
	     (value > 0 && value < setting->min_nonzero)))
		return -EINVAL;

	if (id == SSD16XX_SET_MODE)
		offered = value == SSD16XX_MODE_AUTO || config->kinds & BIT(value);
	else if (id == SSD16XX_SET_BORDER)
		offered = value != SSD16XX_BORDER_RED || config->panel.inks != SSD16XX_INKS_BW;
	else if (id == SSD16XX_SET_SATURATION)
		offered = !value || ssd16xx_is_colour(config->panel.inks);
	else if (id == SSD16XX_SET_VERIFY_RAM)
		offered = !value ||
			  (can_read && config->panel.chip->abilities & SSD16XX_HAS_RAM_READ);

	return offered ? 0 : -EOPNOTSUPP;
}

static int ssd16xx_setting_read(const struct ssd16xx_setting *setting, struct device *dev,
				int *value)
{
	*value = setting->initial;

	if (setting->words)
		return ssd16xx_property_word(dev, setting->property, setting->words, value);
	if (!setting->flag)
		return ssd16xx_property_number(dev, setting->property, setting->min, setting->max,
					       value);

	*value = device_property_read_bool(dev, setting->property);

	return 0;
}

/**
 * ssd16xx_settings_read() - take the first values from the device tree
 * @values: room for SSD16XX_SETTINGS values
 * @dev: the device
 * @config: the panel
 * @can_read: the bus can read back
 *
 * Return: 0, or an error that has been logged with the property's name.
 */
int ssd16xx_settings_read(int *values, struct device *dev, const struct ssd16xx_config *config,
			  bool can_read)
{
	int id, ret;

	for (id = 0; id < SSD16XX_SETTINGS; id++) {
		const struct ssd16xx_setting *setting = &ssd16xx_settings[id];

		ret = ssd16xx_setting_read(setting, dev, &values[id]);
		if (ret)
			return ret;

		ret = ssd16xx_setting_check(config, can_read, id, values[id]);
		if (!ret)
			continue;

		if (ret == -EINVAL)
			return dev_err_probe(dev, ret, "%s must be 0, or at least %d\n",
					     setting->property, setting->min_nonzero);
		if (id == SSD16XX_SET_VERIFY_RAM)
			return dev_err_probe(dev, ret, "%s needs spi-3wire\n", setting->property);
		if (id == SSD16XX_SET_SATURATION)
			return dev_err_probe(dev, ret,
					     "%s is only for glass with four inks or more\n",
					     setting->property);
		if (id != SSD16XX_SET_MODE || !config->waveform_refused)
			return dev_err_probe(dev, ret, "%s: this panel has no %s\n",
					     setting->property, setting->words[values[id]]);

		/* A bad file must not cost the display. */
		dev_warn(dev, "%s: using auto without the waveform file\n", setting->property);
		values[id] = SSD16XX_MODE_AUTO;
	}

	/* Only its owner can see whether such glass has the quicker waveforms. */
	if (config->panel.modes_vary &&
	    !device_property_present(dev, ssd16xx_settings[SSD16XX_SET_MODE].property))
		values[SSD16XX_SET_MODE] = SSD16XX_REFRESH_FULL;

	/* Whoever gives a limit means it to hold in a burst too. */
	if (device_property_present(dev, ssd16xx_settings[SSD16XX_SET_GHOST_LIMIT].property) &&
	    !device_property_present(dev, ssd16xx_settings[SSD16XX_SET_CLEANING].property))
		values[SSD16XX_SET_CLEANING] = SSD16XX_CLEANING_STRICT;

	return 0;
}
