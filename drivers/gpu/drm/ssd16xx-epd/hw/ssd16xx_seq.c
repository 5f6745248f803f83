// SPDX-License-Identifier: GPL-2.0-only
/* Starting the controller's update sequences, and waiting for them to end. */

#include <linux/delay.h>
#include <linux/ktime.h>

#include "ssd16xx_ctrl.h"
#include "ssd16xx_regs.h"
#include "ssd16xx_seq.h"

#define SSD16XX_COMMAND_TIMEOUT_MS	2000
#define SSD16XX_REFRESH_TIMEOUT_MS	60000
/* A refresh that holds the booster leaves it on if BUSY fails, so it gets less time. */
#define SSD16XX_HELD_TIMEOUT_MS		4000

/* How long a waveform may last when BUSY does not tell. */
#define SSD16XX_BLIND_MS		10000
#define SSD16XX_BLIND_RED_MS		45000

/**
 * ssd16xx_seq_settle() - wait for a command whose BUSY pulse may be too short to see
 * @ctrl: the controller
 */
void ssd16xx_seq_settle(struct ssd16xx_ctrl *ctrl)
{
	if (ctrl->bus.fault)
		return;

	usleep_range(SSD16XX_SETTLE_US, SSD16XX_SETTLE_US + 500);
	if (!ssd16xx_bus_wait(&ctrl->bus, false, SSD16XX_COMMAND_TIMEOUT_MS))
		ctrl->bus.fault = SSD16XX_FAULT_BUSY_STUCK;
}

static void ssd16xx_seq_start(struct ssd16xx_ctrl *ctrl, u8 sequence)
{
	ssd16xx_bus_set(&ctrl->bus, SSD16XX_SEQUENCE, SSD16XX_SEQ_CLOCK_ON | sequence);
	if (ctrl->bus.fault)
		return;

	/* Even a transfer that reports an error may have arrived. */
	ctrl->running = true;
	ssd16xx_bus_send(&ctrl->bus, SSD16XX_ACTIVATE, NULL, 0);
}

/**
 * ssd16xx_seq_run() - run a sequence that does not touch the glass
 * @ctrl: the controller
 * @sequence: its steps
 */
void ssd16xx_seq_run(struct ssd16xx_ctrl *ctrl, u8 sequence)
{
	ssd16xx_seq_start(ctrl, sequence);
	ssd16xx_seq_settle(ctrl);
	if (!ctrl->bus.fault)
		ctrl->running = false;
}

/**
 * ssd16xx_ctrl_end_run() - turn the booster off, if a partial refresh left it on
 * @ctrl: the controller
 */
void ssd16xx_ctrl_end_run(struct ssd16xx_ctrl *ctrl)
{
	if (!ctrl->boosting)
		return;

	ssd16xx_seq_run(ctrl, SSD16XX_SEQ_ANALOG_OFF | SSD16XX_SEQ_CLOCK_OFF);
	if (!ctrl->bus.fault)
		ctrl->boosting = false;
}

static unsigned int ssd16xx_seq_timeout_ms(const struct ssd16xx_ctrl *ctrl)
{
	return ctrl->boosting ? SSD16XX_HELD_TIMEOUT_MS : SSD16XX_REFRESH_TIMEOUT_MS;
}

/**
 * ssd16xx_seq_display() - run a waveform on the glass
 * @ctrl: the controller
 * @sequence: the steps that choose the waveform
 * @shortest_ms: ending any sooner is a fault
 * @hold: leave the booster on
 *
 * Return: how long it took, in milliseconds.
 */
unsigned int ssd16xx_seq_display(struct ssd16xx_ctrl *ctrl, u8 sequence, unsigned int shortest_ms,
				 bool hold)
{
	struct ssd16xx_bus *bus = &ctrl->bus;
	ktime_t start = ktime_get();
	unsigned int ms;

	if (!hold)
		sequence |= SSD16XX_SEQ_ANALOG_OFF | SSD16XX_SEQ_CLOCK_OFF;
	ctrl->boosting |= hold;
	ssd16xx_seq_start(ctrl, sequence | SSD16XX_SEQ_ANALOG_ON | SSD16XX_SEQ_DISPLAY);
	if (bus->fault)
		return 0;

	if (!ssd16xx_bus_wait(bus, true, SSD16XX_RISE_TIMEOUT_MS))
		ssd16xx_bus_fail(bus, SSD16XX_FAULT_NO_RESPONSE);
	else if (!ssd16xx_bus_wait(bus, false, ssd16xx_seq_timeout_ms(ctrl)))
		ssd16xx_bus_fail(bus, SSD16XX_FAULT_BUSY_STUCK);

	ms = ktime_ms_delta(ktime_get(), start);
	if (ms < shortest_ms)
		ssd16xx_bus_fail(bus, SSD16XX_FAULT_CUT_SHORT);
	if (!bus->fault) {
		ctrl->running = false;
		ctrl->boosting = hold;
	}

	return ms;
}

/**
 * ssd16xx_seq_wait_out() - after a fault, let a sequence end that may be running unseen
 * @ctrl: the controller
 */
void ssd16xx_seq_wait_out(struct ssd16xx_ctrl *ctrl)
{
	struct ssd16xx_bus *bus = &ctrl->bus;

	if (ctrl->running && bus->fault != SSD16XX_FAULT_BUSY_STUCK) {
		if (bus->fault == SSD16XX_FAULT_SPI)
			msleep(SSD16XX_RISE_TIMEOUT_MS);
		else if (ctrl->boosting)
			msleep(SSD16XX_HELD_TIMEOUT_MS);
		else
			msleep(ctrl->config->panel.red ? SSD16XX_BLIND_RED_MS : SSD16XX_BLIND_MS);
		ssd16xx_bus_wait(bus, false, ssd16xx_seq_timeout_ms(ctrl));
	}

	ctrl->running = false;
}
