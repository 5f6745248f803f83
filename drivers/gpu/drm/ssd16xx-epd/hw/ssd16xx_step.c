// SPDX-License-Identifier: GPL-2.0-only
/* The steps that every command set takes alike, most of them waits for the controller. */

#include <linux/delay.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/spi/spi.h>
#include <linux/units.h>

#include "ssd16xx_ctrl.h"
#include "ssd16xx_step.h"

#define SSD16XX_COMMAND_TIMEOUT_MS	2000
/* Well under the quickest partial waveform known, 0.26 s. */
#define SSD16XX_SHORTEST_MS		40

/**
 * struct ssd16xx_pace - what to expect of a waveform that flashes
 * @shortest_ms: ending any sooner is a fault
 * @timeout_ms: so is lasting any longer
 * @blind_ms: how long it may last when BUSY does not tell
 */
struct ssd16xx_pace {
	unsigned int shortest_ms;
	unsigned int timeout_ms;
	unsigned int blind_ms;
};

static struct ssd16xx_pace ssd16xx_step_pace(const struct ssd16xx_ctrl *ctrl)
{
	/* The quickest known take 1.1 s and 10.8 s. In the cold, slow glass takes over a minute. */
	static const struct ssd16xx_pace usual = { 400, 60000, 10000 };
	static const struct ssd16xx_pace slow = { 3000, 120000, 120000 };
	/* A refresh that holds the booster leaves it on if BUSY fails, so it gets less time. */
	static const struct ssd16xx_pace held = { 400, 4000, 4000 };

	if (ctrl->boosting)
		return held;

	return ctrl->config->panel.slow ? slow : usual;
}

/**
 * ssd16xx_step_busy_ends() - wait for the end of a command that does not touch the glass
 * @ctrl: the controller
 */
void ssd16xx_step_busy_ends(struct ssd16xx_ctrl *ctrl)
{
	if (!ssd16xx_bus_wait(&ctrl->bus, false, SSD16XX_COMMAND_TIMEOUT_MS))
		ssd16xx_bus_fail(&ctrl->bus, SSD16XX_FAULT_BUSY_STUCK);
}

/**
 * ssd16xx_step_settle() - wait for a command whose BUSY pulse may be too short to see
 * @ctrl: the controller
 */
void ssd16xx_step_settle(struct ssd16xx_ctrl *ctrl)
{
	if (ctrl->bus.fault)
		return;

	usleep_range(SSD16XX_SETTLE_US, SSD16XX_SETTLE_US + 500);
	ssd16xx_step_busy_ends(ctrl);
}

/**
 * ssd16xx_step_await_reset() - wait until the controller is ready after a pulse of RES#
 * @ctrl: the controller
 */
void ssd16xx_step_await_reset(struct ssd16xx_ctrl *ctrl)
{
	if (ctrl->config->panel.reset_ms)
		msleep(ctrl->config->panel.reset_ms);
	ssd16xx_step_settle(ctrl);
}

/**
 * ssd16xx_step_reset() - pulse RES#, and wait until the controller is ready
 * @ctrl: the controller
 */
void ssd16xx_step_reset(struct ssd16xx_ctrl *ctrl)
{
	ssd16xx_bus_reset(&ctrl->bus, ctrl->config->panel.reset_pulse_ms);
	ssd16xx_step_await_reset(ctrl);
}

/**
 * ssd16xx_step_busy_starts() - wait for BUSY to answer the last command
 * @ctrl: the controller
 *
 * Return: whether it did. That it did not is no fault in itself.
 */
bool ssd16xx_step_busy_starts(struct ssd16xx_ctrl *ctrl)
{
	return !ctrl->bus.fault && ssd16xx_bus_wait(&ctrl->bus, true, SSD16XX_START_MS);
}

/**
 * ssd16xx_step_note_answer() - record whether reading works
 * @ctrl: the controller
 * @sensible: its status read as it must after a reset
 *
 * Some boards buffer the data line in one direction only.
 */
void ssd16xx_step_note_answer(struct ssd16xx_ctrl *ctrl, bool sensible)
{
	if (ctrl->answers && !sensible)
		dev_warn(&ctrl->bus.spi->dev, "the panel does not answer reads: check the board, or drop spi-3wire\n");
	ctrl->answers = sensible;
}

/**
 * ssd16xx_step_degrees() - the host's temperature, as it may be given to the controller
 * @ctrl: the controller
 * @job: the refresh
 *
 * Beyond the rated range lie no waveforms, or those of the other modes.
 *
 * Return: whole degrees above 0, or 0 if the controller is to use its sensor.
 */
u8 ssd16xx_step_degrees(const struct ssd16xx_ctrl *ctrl, const struct ssd16xx_job *job)
{
	const struct ssd16xx_config *config = ctrl->config;

	if (job->temperature == SSD16XX_TEMPERATURE_UNKNOWN)
		return 0;

	return clamp(job->temperature, config->rated_min + MILLIDEGREE_PER_DEGREE,
		     config->rated_max) / MILLIDEGREE_PER_DEGREE;
}

/**
 * ssd16xx_step_watch() - see a waveform start and end
 * @ctrl: a controller that has just been told to run it
 * @job: the refresh
 * @start: the time just before it was told
 *
 * Return: how long it took, in milliseconds.
 */
unsigned int ssd16xx_step_watch(struct ssd16xx_ctrl *ctrl, const struct ssd16xx_job *job,
				ktime_t start)
{
	struct ssd16xx_pace pace = ssd16xx_step_pace(ctrl);
	bool partial = job->kind == SSD16XX_REFRESH_PARTIAL;
	struct ssd16xx_bus *bus = &ctrl->bus;
	unsigned int ms;

	if (partial || ctrl->config->file_kinds & BIT(job->kind))
		pace.shortest_ms = SSD16XX_SHORTEST_MS;
	if (bus->fault)
		return 0;

	if (!ssd16xx_step_busy_starts(ctrl))
		ssd16xx_bus_fail(bus, SSD16XX_FAULT_NO_RESPONSE);
	else if (!ssd16xx_bus_wait(bus, false, pace.timeout_ms))
		ssd16xx_bus_fail(bus, SSD16XX_FAULT_BUSY_STUCK);

	ms = ktime_ms_delta(ktime_get(), start);
	if (ms < pace.shortest_ms)
		ssd16xx_bus_fail(bus, SSD16XX_FAULT_CUT_SHORT);
	if (!bus->fault)
		ctrl->running = false;
	if (partial)
		ctrl->partial_end = ktime_get_boottime();

	return ms;
}

/**
 * ssd16xx_step_wait_out() - after a fault, let a waveform end that may be running unseen
 * @ctrl: the controller
 */
void ssd16xx_step_wait_out(struct ssd16xx_ctrl *ctrl)
{
	struct ssd16xx_pace pace = ssd16xx_step_pace(ctrl);
	struct ssd16xx_bus *bus = &ctrl->bus;

	if (ctrl->running && bus->fault != SSD16XX_FAULT_BUSY_STUCK) {
		if (bus->fault == SSD16XX_FAULT_SPI)
			msleep(SSD16XX_START_MS);
		else
			/* Two minutes of msleep() would pass for a hung task. */
			schedule_timeout_idle(msecs_to_jiffies(pace.blind_ms));
		ssd16xx_bus_wait(bus, false, pace.timeout_ms);
	}

	ctrl->running = false;
}
