// SPDX-License-Identifier: GPL-2.0-only
/* Reading and checking the device tree's description of the hardware. */

#include <linux/device.h>
#include <linux/firmware.h>
#include <linux/limits.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/thermal.h>

#include "ssd16xx_config.h"
#include "ssd16xx_regs.h"

#define SSD16XX_MIN_WIDTH	16
#define SSD16XX_MAX_MM		1000
#define SSD16XX_VCOM_MIN_MV	200
#define SSD16XX_VCOM_MAX_MV	3000

/* The datasheets agree on these, by the number of inks. */
#define SSD16XX_RATED_MIN	0
#define SSD16XX_RATED_MAX_BW	50000
#define SSD16XX_RATED_MAX_RED	40000

/**
 * ssd16xx_property_number() - read an optional, signed cell
 * @dev: the device
 * @name: the property
 * @min: its least value
 * @max: its greatest value
 * @value: left alone if the property is absent
 *
 * Return: 0, or an error that has been logged.
 */
int ssd16xx_property_number(struct device *dev, const char *name, int min, int max, int *value)
{
	u32 cell;

	if (!device_property_present(dev, name))
		return 0;
	if (device_property_read_u32(dev, name, &cell) || (s32)cell < min || (s32)cell > max)
		return dev_err_probe(dev, -EINVAL, "%s must be a number from %d to %d\n",
				     name, min, max);

	*value = cell;

	return 0;
}

static int ssd16xx_property_string(struct device *dev, const char *name, const char **value)
{
	if (device_property_present(dev, name) && device_property_read_string(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s must be a string\n", name);

	return 0;
}

/**
 * ssd16xx_property_word() - read an optional string that has a few choices
 * @dev: the device
 * @name: the property
 * @words: the choices, ending in NULL
 * @value: the index of the choice; left alone if the property is absent
 *
 * Return: 0, or an error that has been logged.
 */
int ssd16xx_property_word(struct device *dev, const char *name, const char *const *words,
			  int *value)
{
	const char *word = NULL;
	char choices[64] = "";
	int ret;

	ret = ssd16xx_property_string(dev, name, &word);
	if (ret || !word)
		return ret;

	ret = match_string(words, -1, word);
	if (ret >= 0) {
		*value = ret;
		return 0;
	}

	for (ret = 0; *words; words++)
		ret += scnprintf(choices + ret, sizeof(choices) - ret, " %s", *words);

	return dev_err_probe(dev, -EINVAL, "%s is \"%s\", but must be one of:%s\n",
			     name, word, choices);
}

static bool ssd16xx_chip_scans(const struct ssd16xx_chip *chip, u32 width, u32 height)
{
	return width >= SSD16XX_MIN_WIDTH && width <= chip->sources &&
	       height >= chip->min_gates && height <= chip->gates;
}

/* Boxes print the longer side first, whichever the source outputs drive. */
static int ssd16xx_config_check_sides(const struct ssd16xx_chip *chip, struct device *dev)
{
	u32 width, height;

	if (device_property_read_u32(dev, "solomon,width", &width) ||
	    device_property_read_u32(dev, "solomon,height", &height) ||
	    ssd16xx_chip_scans(chip, width, height) || !ssd16xx_chip_scans(chip, height, width))
		return 0;

	return dev_err_probe(dev, -EINVAL,
			     "solomon,width and solomon,height are swapped: give a width of %u and a height of %u\n",
			     height, width);
}

static int ssd16xx_config_read_otp_modes(struct ssd16xx_panel *panel, struct device *dev)
{
	int fast = 0, gray = 0;
	int ret;

	ret = ssd16xx_property_number(dev, "solomon,fast-slot", 1, S8_MAX, &fast) ?:
	      ssd16xx_property_number(dev, "solomon,gray-slot", 1, S8_MAX, &gray);
	if (ret)
		return ret;
	if (panel->red && (fast || gray))
		return dev_err_probe(dev, -EINVAL, "%s is only for black and white glass\n",
				     fast ? "solomon,fast-slot" : "solomon,gray-slot");
	if (fast && fast == gray)
		return dev_err_probe(dev, -EINVAL,
				     "solomon,fast-slot and solomon,gray-slot must differ\n");

	panel->fast_slot = fast;
	panel->gray_slot = gray;
	panel->partial = device_property_read_bool(dev, "solomon,otp-partial");

	return 0;
}

static int ssd16xx_config_read_generic(struct ssd16xx_panel *panel, struct device *dev)
{
	static const char *const inks[] = { "bw", "bwr", NULL };
	int width = 0, height = 0, width_mm = 0, height_mm = 0, red = 0;
	int ret;

	ret = ssd16xx_config_check_sides(panel->chip, dev) ?:
	      ssd16xx_property_number(dev, "solomon,width", SSD16XX_MIN_WIDTH,
				      panel->chip->sources, &width) ?:
	      ssd16xx_property_number(dev, "solomon,height", panel->chip->min_gates,
				      panel->chip->gates, &height) ?:
	      ssd16xx_property_number(dev, "width-mm", 0, SSD16XX_MAX_MM, &width_mm) ?:
	      ssd16xx_property_number(dev, "height-mm", 0, SSD16XX_MAX_MM, &height_mm) ?:
	      ssd16xx_property_word(dev, "solomon,inks", inks, &red);
	if (ret)
		return ret;
	if (!width || !height)
		return dev_err_probe(dev, -EINVAL, "%s is needed for a panel that is not listed\n",
				     width ? "solomon,height" : "solomon,width");

	panel->width = width;
	panel->height = height;
	panel->width_mm = width_mm;
	panel->height_mm = height_mm;
	panel->red = red;
	panel->mirror_y = device_property_read_bool(dev, "solomon,mirror-y");
	panel->split_scan = panel->mirror_y && panel->chip->mirrored_splits;

	return ssd16xx_config_read_otp_modes(panel, dev);
}

static int ssd16xx_config_read_layout(struct ssd16xx_config *config, struct device *dev)
{
	const struct ssd16xx_panel *panel = &config->panel;
	int spare = panel->chip->sources - round_up(panel->width, BITS_PER_BYTE);
	int offset = -1;
	int ret;

	if (device_property_present(dev, "rotation") &&
	    (device_property_read_u32(dev, "rotation", &config->rotation) ||
	     config->rotation % 90 || config->rotation > 270))
		return dev_err_probe(dev, -EINVAL, "rotation must be 0, 90, 180 or 270\n");

	ret = ssd16xx_property_number(dev, "solomon,source-offset", 0, spare, &offset);
	if (ret)
		return ret;

	if (offset < 0) {
		/* This suits narrow glass whether it is bonded from S0 or from S8. */
		config->narrow = panel->width <= panel->chip->narrow_width;
		return 0;
	}
	if (offset % BITS_PER_BYTE)
		return dev_err_probe(dev, -EINVAL,
				     "solomon,source-offset must be a multiple of 8\n");

	config->source_offset = offset;

	return 0;
}

static int ssd16xx_config_read_vcom(struct ssd16xx_config *config, struct device *dev)
{
	static const char name[] = "solomon,vcom-millivolt";
	int mv = 0;
	int ret;

	if (!device_property_present(dev, name))
		return 0;

	/* VCOM is always negative, and labels print it with or without the sign. */
	ret = ssd16xx_property_number(dev, name, -SSD16XX_VCOM_MAX_MV, SSD16XX_VCOM_MAX_MV, &mv);
	if (ret)
		return ret;

	mv = abs(mv);
	if (mv < SSD16XX_VCOM_MIN_MV || mv % SSD16XX_VCOM_STEP_MV)
		return dev_err_probe(dev, -EINVAL, "%s must be %d to %d in steps of %d\n", name,
				     SSD16XX_VCOM_MIN_MV, SSD16XX_VCOM_MAX_MV,
				     SSD16XX_VCOM_STEP_MV);

	config->vcom = mv / SSD16XX_VCOM_STEP_MV;

	return 0;
}

static int ssd16xx_config_read_temperature(struct ssd16xx_config *config, struct device *dev)
{
	static const char *const sensors[] = { "internal", "external", NULL };
	int external = 0;
	int ret;

	ret = ssd16xx_property_word(dev, "solomon,temperature-sensor", sensors, &external) ?:
	      ssd16xx_property_string(dev, "solomon,thermal-zone", &config->thermal_zone);
	if (ret)
		return ret;

	config->external_sensor = external;
	config->rated_min = SSD16XX_RATED_MIN;
	config->rated_max = config->panel.red ? SSD16XX_RATED_MAX_RED : SSD16XX_RATED_MAX_BW;

	if (config->thermal_zone && IS_ERR(thermal_zone_get_zone_by_name(config->thermal_zone))) {
		/* It may be late or misspelt, and a deferral alone logs nothing. */
		dev_warn(dev, "solomon,thermal-zone: waiting for a zone of type \"%s\"\n",
			 config->thermal_zone);
		return dev_err_probe(dev, -EPROBE_DEFER, "solomon,thermal-zone not found\n");
	}

	return 0;
}

/* Return: why the file cannot be used, or NULL. */
static const char *ssd16xx_config_load_file(struct ssd16xx_config *config, struct device *dev,
					    const char *name)
{
	const struct firmware *file;
	unsigned int kinds = 0;
	const char *why;
	int ret, kind;

	if (firmware_request_nowarn(&file, name, dev))
		return name[0] == '/' ? "give a name in /lib/firmware, not a full path" :
					"it cannot be read from /lib/firmware";

	ret = ssd16xx_waveform_parse(file->data, file->size, config->panel.chip->number,
				     config->waveforms, &why);
	release_firmware(file);
	if (ret)
		return why;

	for (kind = 0; kind < SSD16XX_REFRESH_KINDS; kind++)
		if (config->waveforms[kind].lut_len)
			kinds |= BIT(kind);
	if (config->panel.red && kinds & ~BIT(SSD16XX_REFRESH_FULL))
		return "a red panel takes only a full waveform";
	if (config->panel.no_otp && !(kinds & BIT(SSD16XX_REFRESH_FULL)))
		return "it has no full waveform";

	config->file_kinds = kinds;

	return NULL;
}

static int ssd16xx_config_read_waveforms(struct ssd16xx_config *config, struct device *dev)
{
	const struct ssd16xx_panel *panel = &config->panel;
	bool mono_partial = device_property_read_bool(dev, "solomon,mono-partial");
	bool partial = panel->partial && (!panel->red || mono_partial);
	const char *name = NULL, *why;
	int ret;

	if (mono_partial && !(panel->red && panel->partial))
		return dev_err_probe(dev, -EINVAL,
				     "solomon,mono-partial is only for red glass that is known to have a partial waveform\n");

	ret = ssd16xx_property_string(dev, "firmware-name", &name);
	if (ret)
		return ret;

	why = name ? ssd16xx_config_load_file(config, dev, name) : NULL;
	if (panel->no_otp && !config->file_kinds)
		return dev_err_probe(dev, -EINVAL,
				     "firmware-name: this panel has no waveforms of its own and needs a file, but %s\n",
				     why ?: "none is named");
	if (why) {
		dev_err(dev, "firmware-name: refusing %s: %s; using the panel's own waveforms\n",
			name, why);
		config->waveform_refused = true;
	}

	config->kinds = BIT(SSD16XX_REFRESH_FULL) | config->file_kinds |
			(panel->fast_slot ? BIT(SSD16XX_REFRESH_FAST) : 0) |
			(partial ? BIT(SSD16XX_REFRESH_PARTIAL) : 0) |
			(panel->gray_slot ? BIT(SSD16XX_REFRESH_GRAY) : 0);

	return 0;
}

/**
 * ssd16xx_config_read() - fill in the configuration
 * @config: zeroed memory
 * @dev: the device
 *
 * Return: 0, or an error that has been logged with the property's name.
 */
int ssd16xx_config_read(struct ssd16xx_config *config, struct device *dev)
{
	const struct ssd16xx_panel *panel = device_get_match_data(dev);

	if (!panel)
		return dev_err_probe(dev, -ENODEV, "compatible names no known panel\n");

	config->panel = *panel;

	return (panel->width ? 0 : ssd16xx_config_read_generic(&config->panel, dev)) ?:
	       ssd16xx_config_read_layout(config, dev) ?:
	       ssd16xx_config_read_vcom(config, dev) ?:
	       ssd16xx_config_read_temperature(config, dev) ?:
	       ssd16xx_config_read_waveforms(config, dev);
}
