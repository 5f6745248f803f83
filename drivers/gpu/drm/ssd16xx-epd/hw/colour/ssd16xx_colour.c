// SPDX-License-Identifier: GPL-2.0-only
/* Glass with four, six or seven inks: its maker's tables, played in UltraChip's cycle. */

#include <linux/bitfield.h>
#include <linux/container_of.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/property.h>

#include "../ssd16xx_ctrl.h"
#include "../ssd16xx_family.h"
#include "../ssd16xx_step.h"
#include "../ultrachip/ssd16xx_uc_power.h"
#include "ssd16xx_colour.h"
#include "ssd16xx_colour_pixels.h"
#include "ssd16xx_colour_regs.h"

/* Some makers wait this long before Power Off, or insist on a wait after it. */
#define SSD16XX_COLOUR_REST_MS	200

static const u8 ssd16xx_colour_zero;

static const struct ssd16xx_colour_chip *ssd16xx_colour_chip(const struct ssd16xx_ctrl *ctrl)
{
	return container_of(ctrl->config->panel.chip, const struct ssd16xx_colour_chip, base);
}

static int ssd16xx_colour_configure(struct ssd16xx_config *config, struct device *dev)
{
	/* No maker reads from these controllers, or gives them a temperature. */
	static const char *const unknown[] = {
		"spi-3wire", "solomon,temperature-sensor", "solomon,thermal-zone",
	};
	const char *chip = config->panel.chip->name;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(unknown); i++)
		if (device_property_present(dev, unknown[i]))
			return dev_err_probe(dev, -EINVAL, "%s is not available with the %s\n",
					     unknown[i], chip);
	if (!device_property_present(dev, "dc-gpios"))
		return dev_err_probe(dev, -EINVAL,
				     "dc-gpios is needed: three-line mode is not available with the %s\n",
				     chip);

	return 0;
}

/* A board that is set to three-line mode drops single bytes, but finds commands in a run. */
static void ssd16xx_colour_send(struct ssd16xx_ctrl *ctrl, const struct ssd16xx_colour_write *write)
{
	const struct ssd16xx_block block = {
		.first = write->data, .len = write->len, .rows = 1, .singly = true,
	};

	if (write->pause_ms)
		msleep(write->pause_ms);
	if (write->len)
		ssd16xx_bus_write(&ctrl->bus, write->command, &block);
}

static void ssd16xx_colour_play(struct ssd16xx_ctrl *ctrl, const struct ssd16xx_colour_write *write)
{
	for (; write; write = write->len ? write + 1 : NULL)
		ssd16xx_colour_send(ctrl, write);
}

static void ssd16xx_colour_set_up(struct ssd16xx_ctrl *ctrl)
{
	const struct ssd16xx_colour_chip *chip = ssd16xx_colour_chip(ctrl);

	if (chip->resets_twice && !ctrl->bus.fault)
		ssd16xx_step_reset(ctrl);
	ssd16xx_colour_send(ctrl, &chip->key);
	ssd16xx_colour_play(ctrl, chip->set_up);
}

/*
 * Power Off in a refresh is blamed for a latch-up, so a chip that looks busy gets none.
 *
 * Return: whether BUSY answered.
 */
static bool ssd16xx_colour_ask_off(struct ssd16xx_ctrl *ctrl)
{
	struct ssd16xx_bus *bus = &ctrl->bus;

	if (bus->fault || !ssd16xx_bus_wait(bus, false, 0))
		return false;

	ssd16xx_bus_send(bus, SSD16XX_UC_POWER_OFF, &ssd16xx_colour_zero,
			 ssd16xx_colour_chip(ctrl)->power_off_len);

	return ssd16xx_step_busy_starts(ctrl);
}

/*
 * Unless BUSY shows the power go off, a reset sees to it. That is no fault, since
 * BUSY is said to stay low on some of this glass.
 *
 * Return: whether the chip still has its set-up.
 */
static bool ssd16xx_colour_see_off(struct ssd16xx_ctrl *ctrl, bool answered)
{
	bool off;

	if (ctrl->bus.fault)
		return false;

	off = answered &&
	      ssd16xx_bus_wait(&ctrl->bus, false, ssd16xx_colour_chip(ctrl)->power_off_ms);
	msleep(SSD16XX_COLOUR_REST_MS);
	if (!off)
		ssd16xx_step_reset(ctrl);
	ctrl->owes_power_off = false;

	return off;
}

/* With D/C# unproven, its data byte may arrive as Panel Setting, which alone does nothing. */
static void ssd16xx_colour_power_off(struct ssd16xx_ctrl *ctrl)
{
	ssd16xx_colour_see_off(ctrl, ssd16xx_colour_ask_off(ctrl));
}

static void ssd16xx_colour_close(struct ssd16xx_ctrl *ctrl)
{
	bool answered;

	msleep(SSD16XX_COLOUR_REST_MS);
	answered = ssd16xx_colour_ask_off(ctrl);
	if (!answered && ctrl->answers_power_off && !ctrl->bus.fault) {
		/* It has lost its power, or BUSY has lied and the refresh goes on. */
		ctrl->running = true;
		ssd16xx_bus_fail(&ctrl->bus, SSD16XX_FAULT_CUT_SHORT);
	}
	if (ssd16xx_colour_see_off(ctrl, answered))
		ssd16xx_colour_play(ctrl, ssd16xx_colour_chip(ctrl)->closing);
}

/*
 * The set-up has commands that program a Solomon's OTP, and data bytes that would
 * program a Jadard's if they arrived as commands. Yet Power On, the one command
 * that BUSY answers, must not reach a chip that is awake without it. So BUSY has to
 * answer RES# first, and D/C# is tested on a chip that should be asleep.
 */
static void ssd16xx_colour_prove(struct ssd16xx_ctrl *ctrl)
{
	struct ssd16xx_bus *bus = &ctrl->bus;

	ssd16xx_bus_reset(bus, ctrl->config->panel.reset_pulse_ms);
	if (!ssd16xx_step_busy_starts(ctrl)) {
		ssd16xx_bus_fail(bus, SSD16XX_FAULT_NO_RESPONSE);
		return;
	}

	ssd16xx_step_await_reset(ctrl);
	ssd16xx_colour_send(ctrl, &ssd16xx_colour_chip(ctrl)->key);
	if (!ssd16xx_uc_falls_asleep(ctrl))
		ssd16xx_bus_fail(bus, SSD16XX_FAULT_NO_RESPONSE);
	if (bus->fault)
		return;

	/* A chip that hears nothing ignores Power On too, so it must now be obeyed. */
	ssd16xx_step_reset(ctrl);
	ssd16xx_colour_set_up(ctrl);
	ssd16xx_uc_power_on(ctrl);
	ctrl->answers_power_off = ssd16xx_colour_ask_off(ctrl);
	ssd16xx_colour_see_off(ctrl, ctrl->answers_power_off);
}

/* Every maker's set-up has a white border. */
static void ssd16xx_colour_set_border(struct ssd16xx_ctrl *ctrl, enum ssd16xx_border border)
{
	const struct ssd16xx_colour_write *write = ssd16xx_colour_chip(ctrl)->set_up;
	enum ssd16xx_ink ink = border == SSD16XX_BORDER_RED ? SSD16XX_INK_RED : SSD16XX_INK_BLACK;
	u8 code = ssd16xx_colour_code(ctrl->config->panel.inks, ink);

	for (; border != SSD16XX_BORDER_WHITE && write->len; write++)
		if (write->command == SSD16XX_UC_BORDER)
			ssd16xx_bus_set(&ctrl->bus, SSD16XX_UC_BORDER,
					u8_replace_bits(write->data[0], code,
							SSD16XX_COLOUR_BORDER_INK));
}

static unsigned int ssd16xx_colour_refresh(struct ssd16xx_ctrl *ctrl, const struct ssd16xx_job *job,
					   bool hold)
{
	const struct ssd16xx_colour_chip *chip = ssd16xx_colour_chip(ctrl);
	unsigned int ms;
	ktime_t start;

	ssd16xx_colour_set_border(ctrl, job->border);
	if (chip->powers_first)
		ssd16xx_uc_power_on(ctrl);
	ssd16xx_colour_send_pixels(ctrl, job);
	if (!chip->powers_first)
		ssd16xx_uc_power_on(ctrl);
	ssd16xx_colour_play(ctrl, chip->powered);
	if (ctrl->bus.fault)
		return 0;

	if (chip->refresh_pause_ms)
		msleep(chip->refresh_pause_ms);
	start = ktime_get();
	ctrl->running = true;
	ssd16xx_bus_send(&ctrl->bus, SSD16XX_UC_REFRESH, &ssd16xx_colour_zero, chip->refresh_len);
	ms = ssd16xx_step_watch(ctrl, job, start);
	ssd16xx_colour_close(ctrl);

	return ms;
}

/* Never add 0x68, 0x90, 0x91, 0xa0 or 0xa1, each of which programs one of these chips. */
static const u8 ssd16xx_colour_commands[] = {
	SSD16XX_UC_PANEL_SETTING, SSD16XX_UC_POWER_SETTING, SSD16XX_UC_POWER_OFF,
	SSD16XX_COLOUR_OFF_SEQUENCE, SSD16XX_UC_POWER_ON, SSD16XX_COLOUR_SOFT_START_1,
	SSD16XX_UC_SOFT_START, SSD16XX_UC_DEEP_SLEEP, SSD16XX_COLOUR_SOFT_START_3,
	SSD16XX_UC_WRITE_FIRST, SSD16XX_UC_REFRESH, SSD16XX_COLOUR_IPC, SSD16XX_COLOUR_FRAME_RATE,
	SSD16XX_UC_SENSOR, SSD16XX_COLOUR_JADARD_KEY, SSD16XX_UC_BORDER, SSD16XX_UC_GATE_TIMING,
	SSD16XX_UC_RESOLUTION, SSD16XX_COLOUR_FLASH_ACCESS, SSD16XX_COLOUR_VCOM,
	SSD16XX_COLOUR_T_VCOM, SSD16XX_COLOUR_AGID, SSD16XX_COLOUR_EINK_KEY, SSD16XX_UC_CASCADE,
	SSD16XX_UC_POWER_SAVING, SSD16XX_COLOUR_TEMPERATURE,
	/* Jadard's, which have no known names */
	0xae, 0xb0, 0xb4, 0xb5, 0xb6, 0xbd, 0xbe, 0xe7, 0xe9,
};

const struct ssd16xx_family ssd16xx_colour = {
	.protocol = {
		.commands = ssd16xx_colour_commands,
		.num_commands = ARRAY_SIZE(ssd16xx_colour_commands),
		.write_max_hz = 10000000,
	},
	.never_idle = SSD16XX_FAULT_IDLES_LOW,
	.configure = ssd16xx_colour_configure,
	.prove = ssd16xx_colour_prove,
	.set_up = ssd16xx_colour_set_up,
	.refresh = ssd16xx_colour_refresh,
	.power_off = ssd16xx_colour_power_off,
	.sleep = ssd16xx_uc_sleep,
};
