/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_CTRL_H
#define SSD16XX_CTRL_H

#include <linux/ktime.h>
#include <linux/limits.h>

#include <drm/drm_rect.h>

#include "ssd16xx_bus.h"
#include "ssd16xx_config.h"

struct regulator;

#define SSD16XX_TEMPERATURE_UNKNOWN	INT_MIN

/**
 * struct ssd16xx_otp - what the factory wrote into the panel
 * @valid: it has been read. The other fields never change after that.
 * @user_id: the maker's identification
 * @version: the version of the waveforms
 * @vcom_mv: VCOM
 */
struct ssd16xx_otp {
	bool valid;
	u8 user_id[10];
	u8 version[4];
	int vcom_mv;
};

/**
 * struct ssd16xx_ctrl - the controller, as far as the driver knows its state
 * @bus: its wires
 * @config: its panel
 * @supply: its regulator, or NULL
 * @powered: this driver has enabled @supply
 * @seen_idle: BUSY has stayed idle after a reset, at some time since probe
 * @proven: it has obeyed a command since probe and since the last fault
 * @awake: it has been reset and not yet sent to sleep
 * @answers: reading back worked at the last reset
 * @boosting: a partial refresh has left the booster on for the next
 * @owes_power_off: the high voltage may be on, and no waveform's end turns it off
 * @answers_power_off: BUSY answered Power Off when the wiring was proven
 * @has_table: a table from a file may still be in its LUT register
 * @partial_ms: how long the last partial refresh took, or 0
 * @partial_end: when its waveform ended
 * @running: a sequence may be under way that BUSY has not shown to be over
 * @resends: planes sent again because they read back wrong
 * @otp: its factory data
 */
struct ssd16xx_ctrl {
	struct ssd16xx_bus bus;
	const struct ssd16xx_config *config;
	struct regulator *supply;
	bool powered;
	bool seen_idle;
	bool proven;
	bool awake;
	bool answers;
	bool boosting;
	bool owes_power_off;
	bool answers_power_off;
	bool has_table;
	unsigned int partial_ms;
	ktime_t partial_end;
	bool running;
	unsigned long resends;
	struct ssd16xx_otp otp;
};

/**
 * struct ssd16xx_job - one refresh
 * @kind: its waveform
 * @bw: the black/white plane to show
 * @aux: its red plane, or the second bit of its greys
 * @high: on colour glass, (high, aux, bw) is an &enum ssd16xx_ink; NULL stands for zeroes
 * @old: the black/white plane on the glass, for a partial refresh
 * @changed: bounds the difference between @old and @bw, for a partial refresh
 * @border: the colour of the border, which a partial refresh leaves alone
 * @temperature: in millidegrees, or SSD16XX_TEMPERATURE_UNKNOWN to let the
 *               controller use its sensor
 * @verify: read RAM back first
 * @more: another partial refresh is likely to follow this one at once
 */
struct ssd16xx_job {
	enum ssd16xx_refresh kind;
	const u8 *bw;
	const u8 *aux;
	const u8 *high;
	const u8 *old;
	struct drm_rect changed;
	enum ssd16xx_border border;
	int temperature;
	bool verify;
	bool more;
};

int ssd16xx_ctrl_init(struct ssd16xx_ctrl *ctrl, struct spi_device *spi,
		      const struct ssd16xx_config *config);

/*
 * These report through ctrl->bus.fault. Once that is set, they do nothing
 * until ssd16xx_ctrl_recover() has been called. The caller serialises them.
 */
void ssd16xx_ctrl_wake(struct ssd16xx_ctrl *ctrl);
int ssd16xx_ctrl_measure(struct ssd16xx_ctrl *ctrl);
unsigned int ssd16xx_ctrl_refresh(struct ssd16xx_ctrl *ctrl, const struct ssd16xx_job *job);
void ssd16xx_ctrl_end_run(struct ssd16xx_ctrl *ctrl);
void ssd16xx_ctrl_sleep(struct ssd16xx_ctrl *ctrl);
void ssd16xx_ctrl_recover(struct ssd16xx_ctrl *ctrl);

#endif
