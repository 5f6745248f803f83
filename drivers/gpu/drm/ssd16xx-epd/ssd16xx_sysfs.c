// SPDX-License-Identifier: GPL-2.0-only
/* Settings and status: see Documentation/ABI/testing/sysfs-driver-ssd16xx-epd. */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "ssd16xx_drv.h"

struct ssd16xx_attribute {
	struct device_attribute base;
	int index;
};

static int ssd16xx_attr_index(struct device_attribute *attr)
{
	return container_of(attr, struct ssd16xx_attribute, base)->index;
}

static struct ssd16xx_worker *ssd16xx_dev_worker(struct device *dev)
{
	struct ssd16xx_device *epd = dev_get_drvdata(dev);

	return &epd->worker;
}

static const struct ssd16xx_config *ssd16xx_dev_config(struct device *dev)
{
	return ssd16xx_dev_worker(dev)->ctrl.config;
}

static struct ssd16xx_status ssd16xx_dev_status(struct device *dev)
{
	return ssd16xx_request_status(ssd16xx_dev_worker(dev));
}

static ssize_t setting_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd16xx_worker *worker = ssd16xx_dev_worker(dev);
	int id = ssd16xx_attr_index(attr);
	int value = READ_ONCE(*(id == SSD16XX_SET_MODE ? &worker->mode : &worker->settings[id]));

	if (ssd16xx_settings[id].words)
		return sysfs_emit(buf, "%s\n", ssd16xx_settings[id].words[value]);

	return sysfs_emit(buf, "%d\n", value);
}

static int ssd16xx_setting_parse(const struct ssd16xx_setting *setting, const char *buf,
				 int *value)
{
	bool flag;

	if (setting->words) {
		*value = __sysfs_match_string(setting->words, -1, buf);
		return min(*value, 0);
	}
	if (!setting->flag)
		return kstrtoint(buf, 10, value);
	if (kstrtobool(buf, &flag))
		return -EINVAL;

	*value = flag;

	return 0;
}

static int ssd16xx_mode_parse(const char *buf, int *mode, enum ssd16xx_scope *scope)
{
	static const char *const suffixes[] = {
		[SSD16XX_SCOPE_NOW] = "",
		[SSD16XX_SCOPE_NEXT] = " next",
		[SSD16XX_SCOPE_ONCE] = " once",
	};

	for (*mode = 0; ssd16xx_mode_names[*mode]; ++*mode) {
		size_t len = str_has_prefix(buf, ssd16xx_mode_names[*mode]);
		int suffix = sysfs_match_string(suffixes, buf + len);

		if (len && suffix >= 0) {
			*scope = suffix;
			return 0;
		}
	}

	return -EINVAL;
}

static ssize_t setting_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t len)
{
	struct ssd16xx_device *epd = dev_get_drvdata(dev);
	int id = ssd16xx_attr_index(attr);
	int before = READ_ONCE(epd->worker.settings[id]);
	enum ssd16xx_scope scope = SSD16XX_SCOPE_NOW;
	int value, ret;

	if (id == SSD16XX_SET_MODE)
		ret = ssd16xx_mode_parse(buf, &value, &scope);
	else
		ret = ssd16xx_setting_parse(&ssd16xx_settings[id], buf, &value);
	if (ret)
		return ret;

	ret = ssd16xx_request_setting(&epd->worker, id, value, scope);
	if (ret == -EOPNOTSUPP)
		dev_info_ratelimited(dev, "%s: %.*s is not available on this %s\n", attr->attr.name,
				     (int)strcspn(buf, "\n"), buf,
				     id == SSD16XX_SET_VERIFY_RAM ? "bus" : "panel");
	if (ret)
		return ret;

	/* A console that is on has missed nothing, and a program may have drawn over it. */
	if (id == SSD16XX_SET_CONSOLE && value && !before)
		ssd16xx_fbdev_repaint_console(epd);

	return len;
}

static ssize_t refresh_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t len)
{
	struct ssd16xx_device *epd = dev_get_drvdata(dev);

	if (!sysfs_streq(buf, "1"))
		return -EINVAL;

	return ssd16xx_flush(epd) ?: ssd16xx_request_refresh(&epd->worker) ?: (ssize_t)len;
}
static DEVICE_ATTR_WO(refresh);

static ssize_t wait_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t len)
{
	struct ssd16xx_device *epd = dev_get_drvdata(dev);
	bool exempt = sysfs_streq(buf, "1");
	int ret;

	if (!exempt && !sysfs_streq(buf, "paced"))
		return -EINVAL;

	ret = ssd16xx_flush(epd) ?: ssd16xx_request_wait(&epd->worker, exempt);
	if (ret)
		return ret;

	return ssd16xx_fbdev_is_shut_out(epd) ? -EBUSY : len;
}
static DEVICE_ATTR_WO(wait);

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char *const names[] = {
		[SSD16XX_STATE_IDLE] = "idle",
		[SSD16XX_STATE_REFRESHING] = "refreshing",
		[SSD16XX_STATE_ASLEEP] = "asleep",
		[SSD16XX_STATE_FAILED] = "failed",
	};

	return sysfs_emit(buf, "%s\n", names[ssd16xx_dev_status(dev).state]);
}
static DEVICE_ATTR_RO(state);

static ssize_t error_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", ssd16xx_fault_text(ssd16xx_dev_status(dev).fault));
}
static DEVICE_ATTR_RO(error);

static ssize_t slowed_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", ssd16xx_dev_status(dev).slowed);
}
static DEVICE_ATTR_RO(slowed);

static ssize_t over_budget_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", ssd16xx_dev_status(dev).over_budget);
}
static DEVICE_ATTR_RO(over_budget);

static ssize_t panel_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", ssd16xx_dev_config(dev)->panel.name);
}
static DEVICE_ATTR_RO(panel);

static ssize_t controller_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", ssd16xx_dev_config(dev)->panel.chip->name);
}
static DEVICE_ATTR_RO(controller);

static ssize_t inks_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char *const names[] = {
		[SSD16XX_INKS_BW] = "bw",
		[SSD16XX_INKS_BWR] = "bwr",
		[SSD16XX_INKS_BWY] = "bwr",
		[SSD16XX_INKS_BWRY] = "bwry",
		[SSD16XX_INKS_SPECTRA6] = "spectra6",
		[SSD16XX_INKS_ACEP] = "acep",
	};

	return sysfs_emit(buf, "%s\n", names[ssd16xx_dev_config(dev)->panel.inks]);
}
static DEVICE_ATTR_RO(inks);

static ssize_t rotation_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", ssd16xx_dev_config(dev)->rotation);
}
static DEVICE_ATTR_RO(rotation);

static ssize_t ssd16xx_emit_kinds(char *buf, int len, unsigned int kinds)
{
	int kind;

	for (kind = 0; kind < SSD16XX_REFRESH_KINDS; kind++)
		if (kinds & BIT(kind))
			len += sysfs_emit_at(buf, len, "%s%s", len ? " " : "",
					     ssd16xx_mode_names[kind]);

	return len + sysfs_emit_at(buf, len, "\n");
}

static ssize_t refresh_modes_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return ssd16xx_emit_kinds(buf, sysfs_emit(buf, "%s", ssd16xx_mode_names[SSD16XX_MODE_AUTO]),
				  ssd16xx_dev_config(dev)->kinds);
}
static DEVICE_ATTR_RO(refresh_modes);

static ssize_t file_waveforms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return ssd16xx_emit_kinds(buf, 0, ssd16xx_dev_config(dev)->file_kinds);
}
static DEVICE_ATTR_RO(file_waveforms);

static ssize_t refreshes_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd16xx_status status = ssd16xx_dev_status(dev);

	return sysfs_emit(buf, "%lu\n", status.refreshes[ssd16xx_attr_index(attr)]);
}

static ssize_t frames_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n", ssd16xx_dev_status(dev).frames);
}
static DEVICE_ATTR_RO(frames);

static ssize_t failures_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n", ssd16xx_dev_status(dev).failures);
}
static DEVICE_ATTR_RO(failures);

static ssize_t resends_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n", READ_ONCE(ssd16xx_dev_worker(dev)->ctrl.resends));
}
static DEVICE_ATTR_RO(resends);

static ssize_t last_refresh_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	enum ssd16xx_refresh last = ssd16xx_dev_status(dev).last;

	return sysfs_emit(buf, "%s\n",
			  last == SSD16XX_REFRESH_NONE ? "none" : ssd16xx_mode_names[last]);
}
static DEVICE_ATTR_RO(last_refresh);

static ssize_t last_refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", ssd16xx_dev_status(dev).last_ms);
}
static DEVICE_ATTR_RO(last_refresh_ms);

static ssize_t temperature_status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd16xx_worker *worker = ssd16xx_dev_worker(dev);

	return sysfs_emit(buf, "%s\n", ssd16xx_thermal_status(&worker->thermal, &worker->ctrl));
}
static DEVICE_ATTR_RO(temperature_status);

static const struct ssd16xx_otp *ssd16xx_dev_otp(struct device *dev)
{
	const struct ssd16xx_otp *otp = &ssd16xx_dev_worker(dev)->ctrl.otp;

	/* Pairs with the release in ssd16xx_sense_identify(). */
	return smp_load_acquire(&otp->valid) ? otp : NULL;
}

static ssize_t user_id_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct ssd16xx_otp *otp = ssd16xx_dev_otp(dev);

	return otp ? sysfs_emit(buf, "%*phN\n", (int)sizeof(otp->user_id), otp->user_id) : -ENODATA;
}
static DEVICE_ATTR_RO(user_id);

static ssize_t waveform_version_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct ssd16xx_otp *otp = ssd16xx_dev_otp(dev);

	return otp ? sysfs_emit(buf, "%*phN\n", (int)sizeof(otp->version), otp->version) : -ENODATA;
}
static DEVICE_ATTR_RO(waveform_version);

static ssize_t vcom_mv_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct ssd16xx_otp *otp = ssd16xx_dev_otp(dev);

	return otp ? sysfs_emit(buf, "%d\n", otp->vcom_mv) : -ENODATA;
}
static DEVICE_ATTR_RO(vcom_mv);

#define SSD16XX_SETTING_ATTR(_name, _id)						\
	static struct ssd16xx_attribute attr_##_name = {				\
		__ATTR(_name, 0644, setting_show, setting_store), SSD16XX_SET_##_id	\
	}

#define SSD16XX_REFRESHES_ATTR(_name, _kind)						\
	static struct ssd16xx_attribute attr_##_name = {				\
		__ATTR(_name, 0444, refreshes_show, NULL), SSD16XX_REFRESH_##_kind	\
	}

SSD16XX_SETTING_ATTR(refresh_mode, MODE);
SSD16XX_SETTING_ATTR(ghost_limit, GHOST_LIMIT);
SSD16XX_SETTING_ATTR(cleaning, CLEANING);
SSD16XX_SETTING_ATTR(blink_hold, BLINK_HOLD);
SSD16XX_SETTING_ATTR(wear_guard, WEAR_GUARD);
SSD16XX_SETTING_ATTR(booster_hold, BOOSTER_HOLD);
SSD16XX_SETTING_ATTR(full_refresh_interval_s, FULL_INTERVAL_S);
SSD16XX_SETTING_ATTR(min_interval_ms, MIN_INTERVAL_MS);
SSD16XX_SETTING_ATTR(sleep_delay_ms, SLEEP_DELAY_MS);
SSD16XX_SETTING_ATTR(clear_on_shutdown, CLEAR_ON_SHUTDOWN);
SSD16XX_SETTING_ATTR(dither, DITHER);
SSD16XX_SETTING_ATTR(invert, INVERT);
SSD16XX_SETTING_ATTR(tone, TONE);
SSD16XX_SETTING_ATTR(saturation, SATURATION);
SSD16XX_SETTING_ATTR(border, BORDER);
SSD16XX_SETTING_ATTR(console, CONSOLE);
SSD16XX_SETTING_ATTR(verify_ram, VERIFY_RAM);
SSD16XX_REFRESHES_ATTR(full_refreshes, FULL);
SSD16XX_REFRESHES_ATTR(fast_refreshes, FAST);
SSD16XX_REFRESHES_ATTR(partial_refreshes, PARTIAL);
SSD16XX_REFRESHES_ATTR(gray_refreshes, GRAY);

static struct attribute *ssd16xx_sysfs_attrs[] = {
	&attr_refresh_mode.base.attr,
	&attr_ghost_limit.base.attr,
	&attr_cleaning.base.attr,
	&attr_blink_hold.base.attr,
	&attr_wear_guard.base.attr,
	&attr_booster_hold.base.attr,
	&attr_full_refresh_interval_s.base.attr,
	&attr_min_interval_ms.base.attr,
	&attr_sleep_delay_ms.base.attr,
	&attr_clear_on_shutdown.base.attr,
	&attr_dither.base.attr,
	&attr_invert.base.attr,
	&attr_tone.base.attr,
	&attr_saturation.base.attr,
	&attr_border.base.attr,
	&attr_console.base.attr,
	&attr_verify_ram.base.attr,
	&attr_full_refreshes.base.attr,
	&attr_fast_refreshes.base.attr,
	&attr_partial_refreshes.base.attr,
	&attr_gray_refreshes.base.attr,
	&dev_attr_refresh.attr,
	&dev_attr_wait.attr,
	&dev_attr_state.attr,
	&dev_attr_error.attr,
	&dev_attr_slowed.attr,
	&dev_attr_over_budget.attr,
	&dev_attr_panel.attr,
	&dev_attr_controller.attr,
	&dev_attr_inks.attr,
	&dev_attr_rotation.attr,
	&dev_attr_refresh_modes.attr,
	&dev_attr_file_waveforms.attr,
	&dev_attr_frames.attr,
	&dev_attr_failures.attr,
	&dev_attr_resends.attr,
	&dev_attr_last_refresh.attr,
	&dev_attr_last_refresh_ms.attr,
	&dev_attr_temperature_status.attr,
	&dev_attr_user_id.attr,
	&dev_attr_waveform_version.attr,
	&dev_attr_vcom_mv.attr,
	NULL
};

static umode_t ssd16xx_sysfs_is_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	bool from_otp = attr == &dev_attr_user_id.attr || attr == &dev_attr_vcom_mv.attr ||
			attr == &dev_attr_waveform_version.attr;

	if (from_otp && !ssd16xx_dev_worker(kobj_to_dev(kobj))->ctrl.bus.can_read)
		return 0;

	return attr->mode;
}

const struct attribute_group ssd16xx_sysfs_group = {
	.attrs = ssd16xx_sysfs_attrs,
	.is_visible = ssd16xx_sysfs_is_visible,
};
