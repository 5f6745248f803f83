// SPDX-License-Identifier: GPL-2.0-only
/* The SSD16xx command sequences. */

#include <linux/bitfield.h>
#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/regulator/consumer.h>
#include <linux/spi/spi.h>
#include <linux/units.h>

#include "../ssd16xx_compat.h"
#include "ssd16xx_ctrl.h"
#include "ssd16xx_ram.h"
#include "ssd16xx_regs.h"

/* The datasheets ask for 10 ms after power and each reset; BUSY can be 10 ms late. */
#define SSD16XX_SETTLE_US		12000
/* Vendors' drivers wait this long between Deep Sleep and cutting the power. */
#define SSD16XX_DISCHARGE_MS		100
#define SSD16XX_RISE_TIMEOUT_MS		250
#define SSD16XX_COMMAND_TIMEOUT_MS	2000
#define SSD16XX_REFRESH_TIMEOUT_MS	60000

/* Well under the quickest waveforms known: 0.26 s, 1.1 s and 10.8 s. */
#define SSD16XX_SHORTEST_MS		40
#define SSD16XX_SHORTEST_FLASH_MS	400
#define SSD16XX_SHORTEST_RED_MS		3000
/* How long a waveform may last when BUSY does not tell. */
#define SSD16XX_BLIND_MS		10000
#define SSD16XX_BLIND_RED_MS		45000

/*
 * A refresh that holds the booster leaves it on if BUSY fails. So only a panel
 * that has shown itself quick may hold it, and that is not waited for as long.
 */
#define SSD16XX_QUICK_MS		2000
#define SSD16XX_HELD_TIMEOUT_MS		4000

#define SSD16XX_RESENDS			2

/* A pixel's bits in the two planes choose its LUT. */
#define SSD16XX_LUT_BOTH_CLEAR		0
#define SSD16XX_LUT_BOTH_SET		3

/* Wait for a command whose BUSY pulse may be too short to see. */
static void ssd16xx_ctrl_settle(struct ssd16xx_ctrl *ctrl)
{
	if (ctrl->bus.fault)
		return;

	usleep_range(SSD16XX_SETTLE_US, SSD16XX_SETTLE_US + 500);
	if (!ssd16xx_bus_wait(&ctrl->bus, false, SSD16XX_COMMAND_TIMEOUT_MS))
		ctrl->bus.fault = SSD16XX_FAULT_BUSY_STUCK;
}

static void ssd16xx_ctrl_start(struct ssd16xx_ctrl *ctrl, u8 sequence)
{
	ssd16xx_bus_set(&ctrl->bus, SSD16XX_SEQUENCE, SSD16XX_SEQ_CLOCK_ON | sequence);
	if (ctrl->bus.fault)
		return;

	/* Even a transfer that reports an error may have arrived. */
	ctrl->running = true;
	ssd16xx_bus_send(&ctrl->bus, SSD16XX_ACTIVATE, NULL, 0);
}

/* Run a sequence that does not touch the glass. */
static void ssd16xx_ctrl_run(struct ssd16xx_ctrl *ctrl, u8 sequence)
{
	ssd16xx_ctrl_start(ctrl, sequence);
	ssd16xx_ctrl_settle(ctrl);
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

	ssd16xx_ctrl_run(ctrl, SSD16XX_SEQ_ANALOG_OFF | SSD16XX_SEQ_CLOCK_OFF);
	if (!ctrl->bus.fault)
		ctrl->boosting = false;
}

static void ssd16xx_ctrl_identify(struct ssd16xx_ctrl *ctrl)
{
	struct ssd16xx_bus *bus = &ctrl->bus;
	struct ssd16xx_otp *otp = &ctrl->otp;
	bool answered = ctrl->answers;
	const u8 *answer;

	answer = ssd16xx_bus_read(bus, SSD16XX_READ_STATUS, 1);
	if (!answer)
		return;

	/* Some boards buffer the data line in one direction only. */
	ctrl->answers = FIELD_GET(SSD16XX_STATUS_CHIP_ID, *answer) == SSD16XX_CHIP_ID;
	if (answered && !ctrl->answers)
		dev_warn(&bus->spi->dev, "the panel does not answer reads: check the board, or drop spi-3wire\n");
	if (!ctrl->answers || otp->valid)
		return;

	/* VCOM reaches its register together with a waveform. */
	ssd16xx_ctrl_run(ctrl, SSD16XX_SEQ_SENSE | SSD16XX_SEQ_LOAD_LUT | SSD16XX_SEQ_CLOCK_OFF);
	answer = ssd16xx_bus_read(bus, SSD16XX_READ_OPTIONS, SSD16XX_OPTIONS_LEN);
	if (!answer)
		return;

	otp->vcom_mv = -SSD16XX_VCOM_STEP_MV * answer[SSD16XX_OPTIONS_VCOM];
	memcpy(otp->version, answer + SSD16XX_OPTIONS_VERSION, sizeof(otp->version));

	answer = ssd16xx_bus_read(bus, SSD16XX_READ_USER_ID, sizeof(otp->user_id));
	if (!answer)
		return;

	memcpy(otp->user_id, answer, sizeof(otp->user_id));
	/* Pairs with the acquire in sysfs, which takes no lock. */
	smp_store_release(&otp->valid, true);
}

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

/*
 * With D/C# loose or BS1 set wrongly, a picture would arrive as commands, those
 * that burn the OTP among them. So first see that a command and its data get
 * through: Deep Sleep answers on BUSY, and leaves the glass alone. Its nine-bit
 * form would be an OTP command to a chip that expects eight, so three-line mode
 * turns the booster on and off instead.
 */
static void ssd16xx_ctrl_prove_wiring(struct ssd16xx_ctrl *ctrl)
{
	struct ssd16xx_bus *bus = &ctrl->bus;

	/* On some boards, claiming RES# has only just turned the power on. */
	fsleep(SSD16XX_SETTLE_US);
	ssd16xx_bus_reset(bus);
	ssd16xx_ctrl_settle(ctrl);
	if (bus->framing == SSD16XX_FRAMING_DC_LINE) {
		ssd16xx_bus_set(bus, SSD16XX_DEEP_SLEEP, ctrl->config->panel.chip->sleep_mode);
	} else {
		ssd16xx_bus_set(bus, SSD16XX_SEQUENCE,
				SSD16XX_SEQ_CLOCK_ON | SSD16XX_SEQ_ANALOG_ON |
				SSD16XX_SEQ_ANALOG_OFF | SSD16XX_SEQ_CLOCK_OFF);
		ssd16xx_bus_send(bus, SSD16XX_ACTIVATE, NULL, 0);
	}
	if (!bus->fault && !ssd16xx_bus_wait(bus, true, SSD16XX_RISE_TIMEOUT_MS))
		bus->fault = SSD16XX_FAULT_NO_RESPONSE;

	if (bus->framing == SSD16XX_FRAMING_DC_LINE)
		fsleep(SSD16XX_SETTLE_US);
	else
		ssd16xx_ctrl_settle(ctrl);
	ctrl->proven = !bus->fault;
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
	const struct ssd16xx_chip *chip = panel->chip;
	struct ssd16xx_bus *bus = &ctrl->bus;
	u8 output[3];

	ssd16xx_ctrl_end_run(ctrl);
	ssd16xx_ctrl_power_on(ctrl);
	if (bus->fault)
		return;

	ctrl->awake = true;
	if (!ctrl->proven)
		ssd16xx_ctrl_prove_wiring(ctrl);
	if (bus->fault)
		return;

	ssd16xx_bus_reset(bus);
	ssd16xx_ctrl_settle(ctrl);
	ssd16xx_bus_send(bus, SSD16XX_SOFT_RESET, NULL, 0);
	ssd16xx_ctrl_settle(ctrl);

	if (chip->soft_start_len)
		ssd16xx_bus_send(bus, SSD16XX_SOFT_START, chip->soft_start, chip->soft_start_len);

	put_unaligned_le16(panel->height - 1, output);
	output[2] = panel->split_scan ? SSD16XX_SCAN_SPLIT : 0;
	ssd16xx_bus_send(bus, SSD16XX_DRIVER_OUTPUT, output, sizeof(output));
	/* The panel datasheets count Y down, which mirrors the picture. */
	ssd16xx_bus_set(bus, SSD16XX_ENTRY_MODE, SSD16XX_ENTRY_X_UP | SSD16XX_ENTRY_Y_UP);
	ssd16xx_bus_set(bus, SSD16XX_SENSOR, ctrl->config->external_sensor ?
			SSD16XX_SENSOR_EXTERNAL : SSD16XX_SENSOR_INTERNAL);

	if (bus->can_read)
		ssd16xx_ctrl_identify(ctrl);
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_ctrl_wake);

/**
 * ssd16xx_ctrl_measure() - read the temperature sensor
 * @ctrl: a controller that is awake
 *
 * Return: millidegrees, or SSD16XX_TEMPERATURE_UNKNOWN.
 */
int ssd16xx_ctrl_measure(struct ssd16xx_ctrl *ctrl)
{
	unsigned int len = ctrl->config->panel.chip->temperature_len;
	const u8 *answer;
	u8 raw[2] = { };

	if (!ctrl->answers)
		return SSD16XX_TEMPERATURE_UNKNOWN;

	ssd16xx_ctrl_end_run(ctrl);
	/* The register may hold the false value that chose a waveform. */
	ssd16xx_ctrl_run(ctrl, SSD16XX_SEQ_SENSE | SSD16XX_SEQ_LOAD_LUT | SSD16XX_SEQ_CLOCK_OFF);
	answer = ssd16xx_bus_read(&ctrl->bus, SSD16XX_READ_TEMPERATURE, len);
	if (!answer)
		return SSD16XX_TEMPERATURE_UNKNOWN;

	memcpy(raw, answer, len);

	return (s16)(get_unaligned_be16(raw) & SSD16XX_TEMPERATURE_BITS) *
	       MILLIDEGREE_PER_DEGREE / 256;
}

static void ssd16xx_ctrl_load(struct ssd16xx_ctrl *ctrl, const struct ssd16xx_job *job,
			      const struct ssd16xx_ram_load *load)
{
	unsigned int resends = 0;

	for (;;) {
		ssd16xx_ram_write(&ctrl->bus, ctrl->config, load);
		if (!job->verify || !ctrl->answers ||
		    !ssd16xx_ram_differs(&ctrl->bus, ctrl->config, load))
			return;
		if (resends++ == SSD16XX_RESENDS)
			break;
		WRITE_ONCE(ctrl->resends, ctrl->resends + 1);
	}

	ssd16xx_bus_fail(&ctrl->bus, SSD16XX_FAULT_RAM_MISMATCH);
}

/* Send @area of the picture, and of @aux unless that is NULL. */
static void ssd16xx_ctrl_load_planes(struct ssd16xx_ctrl *ctrl, const struct ssd16xx_job *job,
				     const u8 *aux, const struct drm_rect *area, bool invert)
{
	struct ssd16xx_ram_load load = { SSD16XX_WRITE_BW, job->bw, area, invert };

	ssd16xx_ctrl_load(ctrl, job, &load);
	if (!aux)
		return;

	load.command = SSD16XX_WRITE_AUX;
	load.plane = aux;
	ssd16xx_ctrl_load(ctrl, job, &load);
}

static void ssd16xx_ctrl_send_picture(struct ssd16xx_ctrl *ctrl, const struct ssd16xx_job *job,
				      const struct ssd16xx_waveform *file)
{
	const struct ssd16xx_config *config = ctrl->config;
	const struct ssd16xx_panel *panel = &config->panel;
	const struct ssd16xx_chip *chip = panel->chip;
	struct drm_rect all = DRM_RECT_INIT(0, 0, panel->width, panel->height);
	u8 options[2] = { 0, config->narrow ? SSD16XX_RAM_NARROW_SOURCES : 0 };
	const struct drm_rect *area = &all;
	u8 border = chip->border[job->border];
	const u8 *aux = job->aux;
	bool invert = false;

	if (job->kind == SSD16XX_REFRESH_PARTIAL) {
		border = SSD16XX_BORDER_AT_VCOM;
		aux = ctrl->boosting ? NULL : job->old;
		area = ctrl->boosting ? &job->changed : &all;
	} else if (job->kind == SSD16XX_REFRESH_GRAY) {
		invert = file ? file->inverted : chip->gray_inverted;
		border = SSD16XX_BORDER_LUT((job->border == SSD16XX_BORDER_WHITE) != invert ?
					    SSD16XX_LUT_BOTH_SET : SSD16XX_LUT_BOTH_CLEAR);
	} else if (!panel->red) {
		/* Field drivers send the same to both planes. */
		aux = job->bw;
		if (chip->bypass_red && !(file && file->mode2))
			options[0] = SSD16XX_RAM_AUX_AS_ZERO;
	}

	ssd16xx_bus_send(&ctrl->bus, SSD16XX_RAM_OPTIONS, options, chip->ram_options_len);
	ssd16xx_bus_set(&ctrl->bus, SSD16XX_BORDER, border);
	ssd16xx_ctrl_load_planes(ctrl, job, aux, area, invert);
}

/* The temperature register picks the waveform. Return: the sequence that loads it. */
static u8 ssd16xx_ctrl_select_slot(struct ssd16xx_ctrl *ctrl, const struct ssd16xx_job *job,
				   const struct ssd16xx_waveform *file)
{
	const struct ssd16xx_config *config = ctrl->config;
	u8 data[2] = { };

	if (job->kind == SSD16XX_REFRESH_FAST && !file)
		data[0] = config->panel.fast_slot;
	else if (job->kind == SSD16XX_REFRESH_GRAY && !file)
		data[0] = config->panel.gray_slot;
	else if (job->temperature != SSD16XX_TEMPERATURE_UNKNOWN)
		/* Beyond the range lie no waveforms, or the fast and grey ones. */
		data[0] = clamp(job->temperature, config->rated_min + MILLIDEGREE_PER_DEGREE,
				config->rated_max) / MILLIDEGREE_PER_DEGREE;
	else
		return SSD16XX_SEQ_SENSE | SSD16XX_SEQ_LOAD_LUT;

	ssd16xx_bus_send(&ctrl->bus, SSD16XX_WRITE_TEMPERATURE, data,
			 config->panel.chip->temperature_len);

	return SSD16XX_SEQ_LOAD_LUT;
}

/* Return: the bits that the display sequence needs for this waveform. */
static u8 ssd16xx_ctrl_select_waveform(struct ssd16xx_ctrl *ctrl, const struct ssd16xx_job *job,
				       const struct ssd16xx_waveform *file)
{
	const struct ssd16xx_config *config = ctrl->config;
	u8 sequence = ssd16xx_ctrl_select_slot(ctrl, job, file);
	u8 vcom = config->vcom ?: (file ? file->vcom : 0);
	struct ssd16xx_bus *bus = &ctrl->bus;
	bool gray = job->kind == SSD16XX_REFRESH_GRAY;
	bool mode2 = job->kind == SSD16XX_REFRESH_PARTIAL;

	if (mode2 && !file)
		sequence |= SSD16XX_SEQ_MODE2;
	if (!file && !vcom && !gray)
		return sequence;
	/* Within a run, the waveform and its voltages are still loaded. */
	if (ctrl->boosting)
		return !file || file->mode2 ? SSD16XX_SEQ_MODE2 : 0;

	/*
	 * A load from OTP overwrites the voltages, so it has to come first. It
	 * also gives a file the factory's VCOM.
	 */
	ssd16xx_ctrl_run(ctrl, sequence | SSD16XX_SEQ_CLOCK_OFF);

	if (file) {
		ssd16xx_bus_send(bus, SSD16XX_WRITE_LUT, file->lut, file->lut_len);
		if (file->has_end_option)
			ssd16xx_bus_set(bus, SSD16XX_END_OPTION, file->end_option);
		ssd16xx_bus_set(bus, SSD16XX_GATE_VOLTAGE, file->gate);
		ssd16xx_bus_send(bus, SSD16XX_SOURCE_VOLTAGE, file->source, sizeof(file->source));
		mode2 = file->mode2;
	} else if (gray) {
		mode2 = config->panel.chip->gray_mode2;
	}
	if (vcom)
		ssd16xx_bus_set(bus, SSD16XX_VCOM, vcom);

	return mode2 ? SSD16XX_SEQ_MODE2 : 0;
}

/* If all is well this leaves the high voltage on, for the refresh that follows. */
static void ssd16xx_ctrl_check_supplies(struct ssd16xx_ctrl *ctrl)
{
	struct ssd16xx_bus *bus = &ctrl->bus;
	enum ssd16xx_fault fault;
	const u8 *status;

	ssd16xx_ctrl_run(ctrl, SSD16XX_SEQ_ANALOG_ON);
	ssd16xx_bus_set(bus, SSD16XX_DETECT_HV, FIELD_PREP(SSD16XX_DETECT_HV_PAUSE, 1) |
						FIELD_PREP(SSD16XX_DETECT_HV_TRIES, 7));
	ssd16xx_ctrl_settle(ctrl);
	ssd16xx_bus_set(bus, SSD16XX_DETECT_VCI, SSD16XX_DETECT_VCI_2V2);
	ssd16xx_ctrl_settle(ctrl);

	status = ssd16xx_bus_read(bus, SSD16XX_READ_STATUS, 1);
	if (!status)
		return;

	if (*status & SSD16XX_STATUS_VCI_LOW)
		fault = SSD16XX_FAULT_LOW_SUPPLY;
	else if (*status & SSD16XX_STATUS_HV_NOT_READY)
		fault = SSD16XX_FAULT_HIGH_VOLTAGE;
	else
		return;

	ssd16xx_ctrl_run(ctrl, SSD16XX_SEQ_ANALOG_OFF | SSD16XX_SEQ_CLOCK_OFF);
	ssd16xx_bus_fail(bus, fault);
}

static unsigned int ssd16xx_ctrl_timeout_ms(const struct ssd16xx_ctrl *ctrl)
{
	return ctrl->boosting ? SSD16XX_HELD_TIMEOUT_MS : SSD16XX_REFRESH_TIMEOUT_MS;
}

static unsigned int ssd16xx_ctrl_display(struct ssd16xx_ctrl *ctrl, u8 sequence,
					 unsigned int shortest_ms, bool hold)
{
	struct ssd16xx_bus *bus = &ctrl->bus;
	ktime_t start = ktime_get();
	unsigned int ms;

	if (!hold)
		sequence |= SSD16XX_SEQ_ANALOG_OFF | SSD16XX_SEQ_CLOCK_OFF;
	ctrl->boosting |= hold;
	ssd16xx_ctrl_start(ctrl, sequence | SSD16XX_SEQ_ANALOG_ON | SSD16XX_SEQ_DISPLAY);
	if (bus->fault)
		return 0;

	if (!ssd16xx_bus_wait(bus, true, SSD16XX_RISE_TIMEOUT_MS))
		ssd16xx_bus_fail(bus, SSD16XX_FAULT_NO_RESPONSE);
	else if (!ssd16xx_bus_wait(bus, false, ssd16xx_ctrl_timeout_ms(ctrl)))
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
 * ssd16xx_ctrl_refresh() - put a picture on the glass
 * @ctrl: a controller that has just been woken; for a partial refresh, it may
 *        instead have &ssd16xx_ctrl.boosting set
 * @job: the picture and the waveform
 *
 * This turns the high voltage off, unless it sets &ssd16xx_ctrl.boosting. The
 * caller must then soon refresh again or call ssd16xx_ctrl_end_run().
 *
 * Return: how long the waveform took, in milliseconds.
 */
unsigned int ssd16xx_ctrl_refresh(struct ssd16xx_ctrl *ctrl, const struct ssd16xx_job *job)
{
	const struct ssd16xx_waveform *file = NULL;
	bool partial = job->kind == SSD16XX_REFRESH_PARTIAL;
	bool hold = partial && job->more && ctrl->partial_ms && ctrl->partial_ms < SSD16XX_QUICK_MS;
	bool red = ctrl->config->panel.red;
	unsigned int ms = SSD16XX_SHORTEST_MS;
	u8 sequence;

	if (ctrl->config->file_kinds & BIT(job->kind))
		file = &ctrl->config->waveforms[job->kind];
	else if (!partial)
		ms = red ? SSD16XX_SHORTEST_RED_MS : SSD16XX_SHORTEST_FLASH_MS;

	ssd16xx_ctrl_send_picture(ctrl, job, file);
	sequence = ssd16xx_ctrl_select_waveform(ctrl, job, file);
	if (ctrl->answers && !partial)
		ssd16xx_ctrl_check_supplies(ctrl);
	ms = ssd16xx_ctrl_display(ctrl, sequence, ms, hold);
	if (partial)
		ctrl->partial_ms = ms;

	/*
	 * After display mode 2 a panel swaps, copies or keeps its planes. They
	 * differed only in the changed area, so writing that to both suits all.
	 */
	if (hold)
		ssd16xx_ctrl_load_planes(ctrl, job, job->bw, &job->changed, false);

	return ms;
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_ctrl_refresh);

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

	if (ctrl->running && bus->fault != SSD16XX_FAULT_BUSY_STUCK) {
		if (bus->fault == SSD16XX_FAULT_SPI)
			msleep(SSD16XX_RISE_TIMEOUT_MS);
		else if (ctrl->boosting)
			msleep(SSD16XX_HELD_TIMEOUT_MS);
		else
			msleep(ctrl->config->panel.red ? SSD16XX_BLIND_RED_MS : SSD16XX_BLIND_MS);
		ssd16xx_bus_wait(bus, false, ssd16xx_ctrl_timeout_ms(ctrl));
	}

	ctrl->running = false;
	ctrl->boosting = false;
	bus->fault = SSD16XX_FAULT_NONE;

	if (ctrl->awake) {
		ssd16xx_bus_reset(bus);
		ssd16xx_ctrl_settle(ctrl);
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
