// SPDX-License-Identifier: GPL-2.0-only
/* The controller's life: power, reset and set-up, sleep, and recovery. */

#include <linux/delay.h>
#include <linux/regulator/consumer.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "../ssd16xx_compat.h"
#include "ssd16xx_ctrl.h"
#include "ssd16xx_regs.h"
#include "ssd16xx_sense.h"
#include "ssd16xx_seq.h"
#include "ssd16xx_wiring.h"

/* Vendors' drivers wait this long between Deep Sleep and cutting the power. */
#define SSD16XX_DISCHARGE_MS		100

static void ssd16xx_ctrl_power_on(struct ssd16xx_ctrl *ctrl)
{
	if (!ctrl->supply || ctrl->powered)
		return;

	if (regulator_enable(ctrl->supply)) {
		ssd16xx_bus_fail(&ctrl->bus, SSD16XX_FAULT_SUPPLY);
		return;
	}

	ctrl->powered = true;
	fsleep(SSD16XX_SETTLE_US);
}

static void ssd16xx_ctrl_power_off(struct ssd16xx_ctrl *ctrl)
{
	if (!ctrl->powered)
		return;

	msleep(SSD16XX_DISCHARGE_MS);
	ssd16xx_bus_rest(&ctrl->bus);
	if (regulator_disable(ctrl->supply))
		dev_warn_ratelimited(&ctrl->bus.spi->dev, "power-supply did not turn off\n");
	else
		ctrl->powered = false;
}

static void ssd16xx_ctrl_reset(struct ssd16xx_ctrl *ctrl)
{
	const struct ssd16xx_panel *panel = &ctrl->config->panel;

	ssd16xx_bus_reset(&ctrl->bus);
	if (panel->reset_ms)
		msleep(panel->reset_ms);
	ssd16xx_seq_settle(ctrl);

	ssd16xx_bus_send(&ctrl->bus, SSD16XX_SOFT_RESET, NULL, 0);
	if (panel->soft_reset_ms)
		msleep(panel->soft_reset_ms);
	ssd16xx_seq_settle(ctrl);
}

static void ssd16xx_ctrl_set_soft_start(struct ssd16xx_ctrl *ctrl)
{
	const struct ssd16xx_panel *panel = &ctrl->config->panel;
	const struct ssd16xx_chip *chip = panel->chip;
	u8 data[sizeof(chip->soft_start)];

	if (!chip->soft_start_len)
		return;

	memcpy(data, chip->soft_start, sizeof(data));
	if (panel->soft_start_strength)
		data[chip->soft_start_len - 1] = panel->soft_start_strength;
	ssd16xx_bus_send(&ctrl->bus, SSD16XX_SOFT_START, data, chip->soft_start_len);
}

/**
 * ssd16xx_ctrl_wake() - power and reset the controller, whatever its state
 * @ctrl: the controller
 *
 * OTP can change the reset values, so every register that matters is written,
 * here or for each refresh.
 */
void ssd16xx_ctrl_wake(struct ssd16xx_ctrl *ctrl)
{
	const struct ssd16xx_panel *panel = &ctrl->config->panel;
	struct ssd16xx_bus *bus = &ctrl->bus;
	u8 output[3];

	ssd16xx_ctrl_end_run(ctrl);
	ssd16xx_ctrl_power_on(ctrl);
	if (bus->fault)
		return;

	ctrl->awake = true;
	if (!ctrl->proven)
		ssd16xx_wiring_prove(ctrl);
	if (bus->fault)
		return;

	ssd16xx_ctrl_reset(ctrl);
	ssd16xx_ctrl_set_soft_start(ctrl);

	put_unaligned_le16(panel->height - 1, output);
	output[2] = panel->split_scan ? SSD16XX_SCAN_SPLIT : 0;
	ssd16xx_bus_send(bus, SSD16XX_DRIVER_OUTPUT, output, sizeof(output));
	/* The panel datasheets count Y down, which mirrors the picture. */
	ssd16xx_bus_set(bus, SSD16XX_ENTRY_MODE, SSD16XX_ENTRY_X_UP | SSD16XX_ENTRY_Y_UP);
	ssd16xx_bus_set(bus, SSD16XX_SENSOR, ctrl->config->external_sensor ?
			SSD16XX_SENSOR_EXTERNAL : SSD16XX_SENSOR_INTERNAL);
	if (panel->reset_vcom)
		ssd16xx_bus_set(bus, SSD16XX_VCOM, panel->reset_vcom);

	if (bus->can_read)
		ssd16xx_sense_identify(ctrl);
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_ctrl_wake);

/**
 * ssd16xx_ctrl_sleep() - enter deep sleep and release the supply
 * @ctrl: the controller, which may be asleep already
 *
 * BUSY stays high from here until the next reset.
 */
void ssd16xx_ctrl_sleep(struct ssd16xx_ctrl *ctrl)
{
	ssd16xx_ctrl_end_run(ctrl);
	if (ctrl->awake)
		ssd16xx_bus_set(&ctrl->bus, SSD16XX_DEEP_SLEEP,
				ctrl->config->panel.chip->sleep_mode);
	if (ctrl->bus.fault)
		return;

	ctrl->awake = false;
	ssd16xx_ctrl_power_off(ctrl);
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_ctrl_sleep);

/**
 * ssd16xx_ctrl_recover() - make the panel safe after a fault, and clear the fault
 * @ctrl: the controller
 *
 * A reset turns the high voltage off without any help from SPI. It must not cut
 * a waveform short, though, and with a broken BUSY wire one runs unseen.
 */
void ssd16xx_ctrl_recover(struct ssd16xx_ctrl *ctrl)
{
	struct ssd16xx_bus *bus = &ctrl->bus;

	ssd16xx_seq_wait_out(ctrl);
	ctrl->boosting = false;
	bus->fault = SSD16XX_FAULT_NONE;

	if (ctrl->awake) {
		ssd16xx_bus_reset(bus);
		ssd16xx_seq_settle(ctrl);
		if (ctrl->proven || bus->framing == SSD16XX_FRAMING_DC_LINE)
			ssd16xx_ctrl_sleep(ctrl);
	}
	ctrl->proven = false;

	/* If that failed too, the reset has to do until the next attempt. */
	bus->fault = SSD16XX_FAULT_NONE;
	ctrl->awake = false;
	ssd16xx_ctrl_sleep(ctrl);
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_ctrl_recover);
