// SPDX-License-Identifier: GPL-2.0-only
/* Solomon's addressing and command sequences, and what holds for every panel. */

#include <kunit/test.h>

#include <linux/spi/spi.h>

#include "../hw/solomon/ssd16xx_ram.h"
#include "../hw/ssd16xx_ctrl.h"
#include "../hw/ssd16xx_family.h"
#include "../ssd16xx_compat.h"
#include "ssd16xx_rig.h"

static const struct wake_case {
	const char *panel;
	const char *sent;
} wake_cases[] = {
	{ "waa0154", "reset v 12 v 01=c70000 11=03 18=80 10=01" },
	{ "waa0213", "reset v 12 v 01=f90000 11=03 18=80 10=01" },
	{ "waa0420", "reset v 12 v 01=2b0100 11=03 18=80 10=01" },
	{ "waa1330", "reset v 12 v 0c=aec7c3c080 01=a70200 11=03 18=80 10=03" },
	{ "waveshare-4in26", "reset v 12 v 0c=aec7c3c080 01=df0102 11=03 18=80 10=03" },
	{ "waveshare-3in7", "reset v 12 v 0c=aec7c3c0c0 01=df0100 11=03 18=80 2c=44 10=03" },
	{ "waveshare-7in5b-hd", "reset v 12 v 0c=aec7c3c040 01=0f0200 11=03 18=80 10=03" },
	{ "inky-what-red", "reset v 12 v 01=2b0100 11=03 18=80 2c=70 10=01" },
};

KUNIT_ARRAY_PARAM_DESC(wake, wake_cases, panel);

static void waking_programs_the_panel_and_sleep_waits_for_nothing(struct kunit *test)
{
	const struct wake_case *param = test->param_value;
	struct rig *rig = make_rig(test, param->panel);

	rig->ctrl.proven = true;
	ssd16xx_ctrl_wake(&rig->ctrl);
	ssd16xx_ctrl_sleep(&rig->ctrl);
	ssd16xx_ctrl_sleep(&rig->ctrl);
	expect_sent(test, rig, param->sent);
}

static void the_wiring_is_proven_once(struct kunit *test)
{
	struct rig *rig = make_rig(test, "waa0154");

	ssd16xx_ctrl_wake(&rig->ctrl);
	expect_sent(test, rig, "reset v v 10=01 ^ reset v 12 v 01=c70000 11=03 18=80");
	ssd16xx_ctrl_wake(&rig->ctrl);
	expect_sent(test, rig, "reset v 12 v 01=c70000 11=03 18=80");
}

/* Its own reset can keep it busy for longer than this driver waits after one. */
static void a_panel_of_the_other_family_that_seems_idle_at_first_gets_nothing(struct kunit *test)
{
	struct rig *rig = make_rig(test, "waa0420");

	rig->hangs = BIT(1);
	ssd16xx_ctrl_wake(&rig->ctrl);
	KUNIT_EXPECT_EQ(test, rig->ctrl.bus.fault, SSD16XX_FAULT_IDLES_HIGH);
	ssd16xx_ctrl_recover(&rig->ctrl);
	expect_sent(test, rig, "reset v _ reset v");
}

static const struct wiring_case {
	const char *name;
	unsigned int silences;
	bool works;
	const char *sent;
} wiring_cases[] = {
	{ "BUSY hidden in sleep", BIT(0) | BIT(1), true,
	  "reset v v 10=01 _ 12 _ reset v 12 ^ v 22=c3 20 ^ v reset v 12 v 01=c70000 11=03 18=80" },
	{ "D/C stuck low", BIT(0), false, "reset v v 10=01 _ 12 ^ v" },
	{ "BUSY loose", ~0U, false, "reset v v 10=01 _ 12 _ reset v 12 _" },
};

KUNIT_ARRAY_PARAM_DESC(wiring, wiring_cases, name);

static void only_a_chip_that_did_sleep_gets_the_booster_pulse(struct kunit *test)
{
	const struct wiring_case *param = test->param_value;
	struct rig *rig = make_rig(test, "waa0154");

	rig->silences = param->silences;
	ssd16xx_ctrl_wake(&rig->ctrl);
	expect_sent(test, rig, param->sent);
	KUNIT_EXPECT_EQ(test, rig->ctrl.proven, param->works);
}

static const struct window_case {
	const char *name;
	const char *panel;
	unsigned int offset;
	struct drm_rect area;
	const char *sent;
} window_cases[] = {
	{ "widened to bytes", "waa0154", 0, { 7, 1, 9, 3 },
	  "44=0001 4e=00 45=01000200 4f=0100 24=191a3233" },
	{ "last column of 122", "waa0213", 0, { 121, 0, 122, 1 },
	  "44=0f0f 4e=0f 45=00000000 4f=0000 24=0f" },
	{ "source offset", "waa0213", 8, { 0, 0, 8, 1 },
	  "44=0101 4e=01 45=00000000 4f=0000 24=00" },
	{ "rows past 255", "waa0420", 0, { 0, 299, 8, 300 },
	  "44=0000 4e=00 45=2b012b01 4f=2b01 24=66" },
	{ "pixel addresses past 511", "waa1330", 0, { 952, 679, 960, 680 },
	  "44=b803bf03 4e=b803 45=a702a702 4f=a702 24=bf" },
	{ "mirrored glass", "waveshare-4in26", 0, { 0, 0, 8, 2 },
	  "44=00000700 4e=0000 45=de01df01 4f=de01 24=6400" },
};

KUNIT_ARRAY_PARAM_DESC(window, window_cases, name);

static void an_area_goes_to_its_place_in_ram(struct kunit *test)
{
	const struct window_case *param = test->param_value;
	struct rig *rig = make_rig(test, param->panel);
	const struct ssd16xx_ram_load load = { 0x24, rig->job.bw, &param->area };

	rig->config.source_offset = param->offset;
	ssd16xx_ram_write(&rig->ctrl.bus, &rig->config, &load);
	expect_sent(test, rig, param->sent);
}

#define ALL_0154	"44=0018 4e=00 45=0000c700 4f=0000"
#define ALL_0420	"44=0031 4e=00 45=00002b01 4f=0000"
#define BOTH_0154	ALL_0154 " 24#5000 " ALL_0154 " 26#5000"
#define BOTH_0420	ALL_0420 " 24#15000 " ALL_0420 " 26#15000"
#define PATCH		"44=0202 4e=02 45=02000300 4f=0200"

static const struct refresh_case {
	const char *name;
	const char *panel;
	enum ssd16xx_refresh kind;
	bool boosting;
	bool more;
	u8 vcom;
	int temperature;
	const char *sent;
} refresh_cases[] = {
	{ "full", "waa0154", SSD16XX_REFRESH_FULL,
	  .sent = "21=00 3c=05 " BOTH_0154 " 22=f7 20 ^ v" },
	{ "full bypasses red on an SSD1683", "waa0420", SSD16XX_REFRESH_FULL,
	  .sent = "21=4000 3c=01 " BOTH_0420 " 22=f7 20 ^ v" },
	{ "full keeps red on red glass", "gdey042z98", SSD16XX_REFRESH_FULL,
	  .sent = "21=0000 3c=01 " BOTH_0420 " 22=f7 20 ^ v" },
	{ "fast", "waa0154", SSD16XX_REFRESH_FAST,
	  .sent = "21=00 3c=05 " BOTH_0154 " 1a=6400 22=d7 20 ^ v" },
	{ "gray", "waa0420", SSD16XX_REFRESH_GRAY,
	  .sent = "1a=5a 22=91 20 v 21=0000 3c=03 " BOTH_0420 " 22=cf 20 ^ v" },
	{ "gray of the other polarity", "gdey0154d67", SSD16XX_REFRESH_GRAY,
	  .sent = "1a=5a00 22=91 20 v 21=00 3c=00 " ALL_0154 " 24~#5000 "
		  ALL_0154 " 26~#5000 22=c7 20 ^ v" },
	{ "partial on its own", "waa0420", SSD16XX_REFRESH_PARTIAL,
	  .sent = "21=0000 3c=80 " BOTH_0420 " 22=ff 20 ^ v" },
	{ "partial on red glass", "gdey042z98", SSD16XX_REFRESH_PARTIAL,
	  .sent = "21=0000 3c=80 " BOTH_0420 " 22=ff 20 ^ v" },
	{ "partial that starts a run", "waa0420", SSD16XX_REFRESH_PARTIAL, .more = true,
	  .sent = "21=0000 3c=80 " BOTH_0420 " 22=fc 20 ^ v " PATCH " 24=6698 " PATCH " 26=6698" },
	{ "partial within a run", "waa0420", SSD16XX_REFRESH_PARTIAL, true, .more = true,
	  .sent = "21=0000 3c=80 " PATCH " 24=6698 22=fc 20 ^ v "
		  PATCH " 24=6698 " PATCH " 26=6698" },
	{ "partial that ends a run", "waa0420", SSD16XX_REFRESH_PARTIAL, true, .vcom = 0x3c,
	  .sent = "21=0000 3c=80 " PATCH " 24=6698 22=cf 20 ^ v" },
	{ "VCOM follows the load", "waa0154", SSD16XX_REFRESH_FULL, .vcom = 0x3c,
	  .sent = "22=b1 20 v 2c=3c 21=00 3c=05 " BOTH_0154 " 22=c7 20 ^ v" },
	{ "a hot host cannot pick the grey slot", "waa0420", SSD16XX_REFRESH_FULL,
	  .temperature = 90000, .sent = "21=4000 3c=01 " BOTH_0420 " 1a=32 22=d7 20 ^ v" },
};

KUNIT_ARRAY_PARAM_DESC(refresh, refresh_cases, name);

static void a_refresh_sends_its_sequence(struct kunit *test)
{
	const struct refresh_case *param = test->param_value;
	struct rig *rig = make_rig(test, param->panel);

	rig->job.kind = param->kind;
	rig->job.more = param->more;
	rig->ctrl.boosting = param->boosting;
	rig->ctrl.partial_ms = rig->waveform_ms;
	rig->config.vcom = param->vcom;
	if (param->temperature)
		rig->job.temperature = param->temperature;

	ssd16xx_ctrl_refresh(&rig->ctrl, &rig->job);
	expect_sent(test, rig, param->sent);
	KUNIT_EXPECT_EQ(test, rig->ctrl.bus.fault, SSD16XX_FAULT_NONE);
}

static void give_table(struct rig *rig, enum ssd16xx_refresh kind, unsigned int len, bool mode2)
{
	rig->config.file_kinds |= BIT(kind);
	rig->config.waveforms[kind] = (struct ssd16xx_waveform) {
		.lut_len = len, .gate = 0x17, .source = { 0x41, 0xa8, 0x32 }, .mode2 = mode2,
	};
}

static void a_table_is_evicted_before_the_next_picture_for_the_otp(struct kunit *test)
{
	struct rig *rig = make_rig(test, "waa0420");

	give_table(rig, SSD16XX_REFRESH_FULL, 227, false);
	ssd16xx_ctrl_refresh(&rig->ctrl, &rig->job);
	expect_sent(test, rig, "22=b1 20 v 32#227 03=17 04=41a832 21=4000 3c=01 " BOTH_0420
			       " 22=c7 20 ^ v");

	rig->job.kind = SSD16XX_REFRESH_PARTIAL;
	ssd16xx_ctrl_refresh(&rig->ctrl, &rig->job);
	expect_sent(test, rig, "22=b1 20 v 21=0000 3c=80 " BOTH_0420 " 22=ff 20 ^ v");
	ssd16xx_ctrl_refresh(&rig->ctrl, &rig->job);
	expect_sent(test, rig, "21=0000 3c=80 " BOTH_0420 " 22=ff 20 ^ v");
}

#define ALL_3IN7	"44=00001701 4e=0000 45=0000df01 4f=0000"

static void blank_glass_gets_its_options_and_no_load_from_otp(struct kunit *test)
{
	struct rig *rig = make_rig(test, "waveshare-3in7");

	give_table(rig, SSD16XX_REFRESH_FULL, 105, true);
	ssd16xx_ctrl_refresh(&rig->ctrl, &rig->job);
	expect_sent(test, rig, "37#10 32#105 03=17 04=41a832 21=00 3c=01 " ALL_3IN7 " 24#16800 "
			       ALL_3IN7 " 26#16800 22=cf 20 ^ v");
}

static void a_waveform_that_ends_too_soon_is_a_fault(struct kunit *test)
{
	struct rig *rig = make_rig(test, "waa0154");

	rig->waveform_ms = 50;
	ssd16xx_ctrl_refresh(&rig->ctrl, &rig->job);
	KUNIT_EXPECT_EQ(test, rig->ctrl.bus.fault, SSD16XX_FAULT_CUT_SHORT);
}

static void the_booster_goes_off_before_sleep(struct kunit *test)
{
	struct rig *rig = make_rig(test, "waa0154");

	rig->ctrl.awake = true;
	rig->ctrl.boosting = true;
	ssd16xx_ctrl_sleep(&rig->ctrl);
	expect_sent(test, rig, "22=83 20 v 10=01");
}

static void recovery_lets_a_possible_waveform_finish_before_the_reset(struct kunit *test)
{
	struct rig *rig = make_rig(test, "waa0154");

	rig->ctrl.awake = true;
	rig->ctrl.running = true;
	rig->ctrl.seen_idle = true;
	rig->ctrl.bus.fault = SSD16XX_FAULT_SPI;
	ssd16xx_ctrl_recover(&rig->ctrl);
	expect_sent(test, rig, "v reset v 10=01");
}

/* The device has no SPI host, so a command that got through would crash. */
static void no_familys_bus_lets_its_otp_be_programmed(struct kunit *test)
{
	static const u8 solomon[] = { 0x08, 0x09, 0x16, 0x17, 0x2a, 0x30, 0x36, 0x38, 0x39, 0 };
	static const u8 others[] = { 0x68, 0x90, 0x91, 0xa0, 0xa1, 0 };
	struct spi_device *spi = kunit_kzalloc(test, sizeof(*spi), GFP_KERNEL);
	const struct of_device_id *id;
	const u8 *command;

	KUNIT_ASSERT_NOT_NULL(test, spi);
	spi->dev.init_name = "kunit";

	for (id = ssd16xx_of_match; id->data; id++) {
		const struct ssd16xx_panel *panel = id->data;
		const struct ssd16xx_protocol *protocol = &panel->chip->family->protocol;

		if (panel->width && !ssd16xx_is_colour(panel->inks))
			continue;

		for (command = strstarts(panel->chip->name, "ssd") ? solomon : others; *command;
		     command++) {
			struct ssd16xx_bus bus = { .spi = spi, .protocol = protocol };

			ssd16xx_bus_set(&bus, *command, 3);
			KUNIT_EXPECT_EQ(test, bus.fault, SSD16XX_FAULT_SPI);
		}
	}
}

static void every_panel_fits_its_chip_and_red_ones_have_no_slots(struct kunit *test)
{
	const struct of_device_id *id;

	for (id = ssd16xx_of_match; id->data; id++) {
		const struct ssd16xx_panel *panel = id->data;

		KUNIT_EXPECT_LE(test, panel->width, panel->chip->sources);
		KUNIT_EXPECT_LE(test, panel->height, panel->chip->gates);
		if (ssd16xx_has_third_ink(panel))
			KUNIT_EXPECT_FALSE(test, panel->fast_slot || panel->gray_slot);
	}
}

static struct kunit_case ssd16xx_ctrl_cases[] = {
	KUNIT_CASE_PARAM(waking_programs_the_panel_and_sleep_waits_for_nothing, wake_gen_params),
	KUNIT_CASE(the_wiring_is_proven_once),
	KUNIT_CASE(a_panel_of_the_other_family_that_seems_idle_at_first_gets_nothing),
	KUNIT_CASE_PARAM(only_a_chip_that_did_sleep_gets_the_booster_pulse, wiring_gen_params),
	KUNIT_CASE_PARAM(an_area_goes_to_its_place_in_ram, window_gen_params),
	KUNIT_CASE_PARAM_ATTR(a_refresh_sends_its_sequence, refresh_gen_params,
			      { .speed = KUNIT_SPEED_SLOW }),
	KUNIT_CASE(a_table_is_evicted_before_the_next_picture_for_the_otp),
	KUNIT_CASE(blank_glass_gets_its_options_and_no_load_from_otp),
	KUNIT_CASE(a_waveform_that_ends_too_soon_is_a_fault),
	KUNIT_CASE(the_booster_goes_off_before_sleep),
	KUNIT_CASE(recovery_lets_a_possible_waveform_finish_before_the_reset),
	KUNIT_CASE(no_familys_bus_lets_its_otp_be_programmed),
	KUNIT_CASE(every_panel_fits_its_chip_and_red_ones_have_no_slots),
	{ }
};

static struct kunit_suite ssd16xx_ctrl_suite = {
	.name = "ssd16xx_ctrl",
	.test_cases = ssd16xx_ctrl_cases,
};

kunit_test_suite(ssd16xx_ctrl_suite);

SSD16XX_IMPORT_TESTED_SYMBOLS;
MODULE_DESCRIPTION("KUnit tests of the SSD16xx command sequences");
MODULE_LICENSE("GPL");
