// SPDX-License-Identifier: GPL-2.0-only
/*
 * UltraChip's cycle: power on, refresh, power off, deep sleep. Unlike Solomon's,
 * these controllers leave the high voltage on until they are told otherwise.
 * Nothing here depends on a chip's set-up or on how it takes its pixels.
 */

#include <linux/ktime.h>

#include "../ssd16xx_ctrl.h"
#include "../ssd16xx_step.h"
#include "ssd16xx_uc_power.h"
#include "ssd16xx_uc_regs.h"

/* Return: whether BUSY answered. */
static bool ssd16xx_uc_try_power_on(struct ssd16xx_ctrl *ctrl)
{
	if (ctrl->bus.fault)
		return false;

	/* It may have arrived, whatever the transfer and BUSY say. */
	ctrl->owes_power_off = true;
	ssd16xx_bus_send(&ctrl->bus, SSD16XX_UC_POWER_ON, NULL, 0);
	if (!ssd16xx_step_busy_starts(ctrl))
		return false;

	ssd16xx_step_busy_ends(ctrl);

	return true;
}

/**
 * ssd16xx_uc_power_on() - turn the high voltage on
 * @ctrl: the controller
 */
void ssd16xx_uc_power_on(struct ssd16xx_ctrl *ctrl)
{
	if (!ssd16xx_uc_try_power_on(ctrl))
		ssd16xx_bus_fail(&ctrl->bus, SSD16XX_FAULT_NO_RESPONSE);
}

/**
 * ssd16xx_uc_power_off() - turn the high voltage off
 * @ctrl: the controller
 *
 * This sends no data, so it is safe whatever the state of D/C#. If BUSY does not
 * answer, the wait for it has given the voltages time to fall.
 */
void ssd16xx_uc_power_off(struct ssd16xx_ctrl *ctrl)
{
	ssd16xx_bus_send(&ctrl->bus, SSD16XX_UC_POWER_OFF, NULL, 0);
	if (ssd16xx_step_busy_starts(ctrl))
		ssd16xx_step_busy_ends(ctrl);
	if (!ctrl->bus.fault)
		ctrl->owes_power_off = false;
}

/**
 * ssd16xx_uc_sleep() - enter deep sleep
 * @ctrl: a controller whose high voltage is off
 */
void ssd16xx_uc_sleep(struct ssd16xx_ctrl *ctrl)
{
	ssd16xx_bus_set(&ctrl->bus, SSD16XX_UC_DEEP_SLEEP, SSD16XX_UC_SLEEP_CODE);
}

/**
 * ssd16xx_uc_falls_asleep() - test D/C#
 * @ctrl: an idle controller, which needs a reset afterwards
 *
 * Deep Sleep acts only on its data byte, so a chip that then ignores Power On has seen D/C#.
 *
 * Return: whether it ignored Power On.
 */
bool ssd16xx_uc_falls_asleep(struct ssd16xx_ctrl *ctrl)
{
	ssd16xx_uc_sleep(ctrl);
	/* The datasheets have BUSY fall for it, and do not say whether it rises again. */
	if (ssd16xx_step_busy_starts(ctrl) &&
	    !ssd16xx_bus_wait(&ctrl->bus, false, SSD16XX_START_MS))
		return true;

	return !ssd16xx_uc_try_power_on(ctrl);
}

/**
 * ssd16xx_uc_prove() - the &ssd16xx_family.prove operation
 * @ctrl: the controller
 *
 * None of these bytes, as a command, drives the glass or burns the OTP in any family.
 */
void ssd16xx_uc_prove(struct ssd16xx_ctrl *ctrl)
{
	if (!ssd16xx_uc_falls_asleep(ctrl))
		ssd16xx_bus_fail(&ctrl->bus, SSD16XX_FAULT_NO_RESPONSE);
	if (ctrl->bus.fault)
		return;

	/* A loose wire ignores Power On too, so it must now be obeyed. */
	ssd16xx_step_reset(ctrl);
	ssd16xx_uc_power_on(ctrl);
	ssd16xx_uc_power_off(ctrl);
}

/**
 * ssd16xx_uc_display() - run a waveform on the glass
 * @ctrl: a controller that has its picture and its settings
 * @job: the refresh
 * @hold: leave the booster on
 *
 * Return: how long it took, in milliseconds.
 */
unsigned int ssd16xx_uc_display(struct ssd16xx_ctrl *ctrl, const struct ssd16xx_job *job,
				bool hold)
{
	ktime_t start;
	unsigned int ms;

	if (!ctrl->boosting)
		ssd16xx_uc_power_on(ctrl);
	if (ctrl->bus.fault)
		return 0;

	start = ktime_get();
	ctrl->boosting |= hold;
	ctrl->running = true;
	ssd16xx_bus_send(&ctrl->bus, SSD16XX_UC_REFRESH, NULL, 0);
	ms = ssd16xx_step_watch(ctrl, job, start);
	if (!hold)
		ssd16xx_uc_power_off(ctrl);
	if (!ctrl->bus.fault)
		ctrl->boosting = hold;

	return ms;
}
