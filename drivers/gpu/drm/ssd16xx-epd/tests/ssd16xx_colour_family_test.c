// SPDX-License-Identifier: GPL-2.0-only
/* The colour panels' command sequences. The values are those of the makers' own programs. */

#include <kunit/test.h>

#include "../hw/colour/ssd16xx_colour.h"
#include "../hw/ssd16xx_family.h"
#include "../ssd16xx_compat.h"
#include "ssd16xx_rig.h"

#define KEY	"aa=495520080918 "
#define SPECTRA \
	KEY "01=3f 00=5f69 05=401f1f2c 08=6f1f1f22 06=6f1f1717 03=00540044 60=0200 30=08 50=3f "
#define ACEP(_06, _30) \
	KEY "01=3f00322a0e2a 00=5f69 03=00540044 05=401f1f2c 06=" _06 " 08=6f1f1f22 13=0004 30=" \
	_30 " 41=00 50=3f 60=0200 61=032001e0 82=1e 84=00 86=00 e3=2f e0=00 e6=00 "
#define INKY_ACEP	"01=37002323 30=3c 41=00 50=37 60=22 65=00 e3=aa 03=00 "
#define BWRY_4IN2 \
	"4d=78 00=0f29 06=0d122425122910 30=08 50=37 61=0190012c ae=cf b0=13 bd=07 be=fe e9=01 "
#define BWRY_2IN13(_06, _b4) \
	"4d=78 00=0f29 01=0700 03=105444 06=" _06 " 50=37 60=0202 61=008000fa e7=1c e3=22 " \
	_b4 " e9=01 30=08 "
#define PHAT	BWRY_2IN13("0f0a2f25222e21", "b6=6f b4=d0")
#define WAVESHARE_7IN3E \
	KEY "01=3f 00=5f69 03=00540044 05=401f1f2c 06=6f1f1749 08=6f1f1f22 30=03 50=3f " \
	"60=0200 61=032001e0 84=01 e3=2f "
#define WAVESHARE_5IN65F \
	"00=ef08 01=37002323 03=00 06=c7c71d 30=3c 41=00 50=37 60=22 61=025801c0 e3=aa "
#define WAVESHARE_4IN01F "00=2f00 01=37000505 03=00 06=c7c71d 41=00 50=37 60=22 61=02800190 e3=aa "
#define ON	"04 ^ v "
#define SHOW	"12=00 ^ v v 02=00 ^ v"
#define SHOW_BARE	"12 ^ v v 02 ^ v"

static const struct maker_case {
	const char *panel;
	const char *sent;
} maker_cases[] = {
	{ "waveshare-7in3e", WAVESHARE_7IN3E "10#192000 " ON SHOW },
	{ "waveshare-4in0e", SPECTRA "61=01900258 e3=2f 84=01 10#120000 " ON "06=6f1f1727 " SHOW },
	{ "inky-impression-7in3",
	  SPECTRA "61=032001e0 e3=2f 82=01 10#192000 " ON "06=6f1f1749 " SHOW " 00=4f6e" },
	{ "inky-impression-4in0",
	  SPECTRA "61=01900258 e3=2f 82=01 10#120000 " ON "06=6f1f1747 " SHOW },
	{ "waveshare-7in3f", ACEP("6f1f1f22", "3c") "10#192000 " ON SHOW },
	{ "inky-impression-7in3-acep", "reset v " ACEP("6f1f1625", "02") "10#192000 " ON SHOW },
	{ "waveshare-5in65f", WAVESHARE_5IN65F "50=37 61=025801c0 10#134400 " ON SHOW_BARE },
	{ "waveshare-4in01f", WAVESHARE_4IN01F "61=02800190 10#128000 " ON SHOW_BARE },
	{ "inky-impression-5in7-acep", "61=025801c0 00=ef08 " INKY_ACEP "10#134400 " ON SHOW_BARE },
	{ "inky-impression-4in0-acep", "61=02800190 00=af08 " INKY_ACEP "10#128000 " ON SHOW_BARE },
	{ "waveshare-2in13g", BWRY_2IN13("05003f0a25121a", "b4=d0 b5=03") ON
	  "10#8000 12=00 ^ v v 02 ^ v" },
	{ "inky-phat-bwry", PHAT "10#8000 " ON SHOW },
	{ "waveshare-4in2g", BWRY_4IN2 ON "10#30000 " SHOW },
	{ "inky-what-bwry", BWRY_4IN2 "10#30000 " ON SHOW },
};

KUNIT_ARRAY_PARAM_DESC(maker, maker_cases, panel);

static void a_panel_gets_its_makers_sequence(struct kunit *test)
{
	const struct maker_case *param = test->param_value;
	struct rig *rig = make_rig(test, param->panel);
	char expected[320];

	rig->ctrl.proven = true;
	ssd16xx_ctrl_wake(&rig->ctrl);
	ssd16xx_ctrl_refresh(&rig->ctrl, &rig->job);
	ssd16xx_ctrl_sleep(&rig->ctrl);
	snprintf(expected, sizeof(expected), "reset v %s 07=a5", param->sent);
	expect_sent(test, rig, expected);
	KUNIT_EXPECT_EQ(test, rig->ctrl.bus.fault, SSD16XX_FAULT_NONE);
	KUNIT_EXPECT_LE(test, rig->config.panel.chip->sources / 2, SSD16XX_COLOUR_MAX_ROW);
}

static const struct wiring_case {
	const char *name;
	unsigned int silences;
	const char *sent;
} wiring_cases[] = {
	{ "sound", BIT(1) | BIT(2),
	  "^ v 4d=78 07=a5 _ 04 _ reset v " PHAT ON "v 02=00 ^ v reset v " PHAT },
	{ "BUSY or RES# loose", ~0U, "_ reset v 07=a5 " },
	{ "D/C stuck low", BIT(1), "^ v 4d=78 07=a5 _ " ON "v 02=00 ^ v reset v 07=a5 " },
};

KUNIT_ARRAY_PARAM_DESC(wiring, wiring_cases, name);

static void the_set_up_waits_for_proof_of_busy_and_dc(struct kunit *test)
{
	const struct wiring_case *param = test->param_value;
	struct rig *rig = make_rig(test, "inky-phat-bwry");
	char expected[400];

	rig->silences = param->silences;
	ssd16xx_ctrl_wake(&rig->ctrl);
	if (rig->ctrl.bus.fault)
		ssd16xx_ctrl_recover(&rig->ctrl);
	snprintf(expected, sizeof(expected), "reset v v reset %s", param->sent);
	expect_sent(test, rig, strim(expected));
}

static const struct ending_case {
	const char *name;
	bool answered_before;
	unsigned int silences;
	unsigned int hangs;
	enum ssd16xx_fault fault;
	const char *sent;
} ending_cases[] = {
	{ "BUSY stays low after it", true, 0, BIT(3), .sent = "v 02=00 ^ _ reset v" },
	{ "this glass never answers it", false, BIT(2), .sent = "v 02=00 _ reset v" },
	{ "it goes unanswered for once", true, BIT(2), 0, SSD16XX_FAULT_CUT_SHORT,
	  "v 02=00 _ v v 02=00 ^ v reset v 07=a5" },
	{ "BUSY had only glitched", true, 0, BIT(2), SSD16XX_FAULT_CUT_SHORT,
	  "_ v v 02=00 ^ v reset v 07=a5" },
};

KUNIT_ARRAY_PARAM_DESC(ending, ending_cases, name);

static void a_power_off_in_doubt_ends_in_a_reset(struct kunit *test)
{
	const struct ending_case *param = test->param_value;
	struct rig *rig = make_rig(test, "inky-phat-bwry");
	char expected[96];

	rig->ctrl.awake = true;
	rig->ctrl.proven = true;
	rig->ctrl.answers_power_off = param->answered_before;
	rig->silences = param->silences;
	rig->hangs = param->hangs;
	ssd16xx_ctrl_refresh(&rig->ctrl, &rig->job);
	KUNIT_EXPECT_EQ(test, rig->ctrl.bus.fault, param->fault);
	if (param->fault)
		ssd16xx_ctrl_recover(&rig->ctrl);
	snprintf(expected, sizeof(expected), "10#8000 " ON "12=00 ^ v %s", param->sent);
	expect_sent(test, rig, expected);
}

static struct kunit_case ssd16xx_colour_family_cases[] = {
	KUNIT_CASE_PARAM_ATTR(a_panel_gets_its_makers_sequence, maker_gen_params,
			      { .speed = KUNIT_SPEED_SLOW }),
	KUNIT_CASE_PARAM_ATTR(the_set_up_waits_for_proof_of_busy_and_dc, wiring_gen_params,
			      { .speed = KUNIT_SPEED_SLOW }),
	KUNIT_CASE_PARAM_ATTR(a_power_off_in_doubt_ends_in_a_reset, ending_gen_params,
			      { .speed = KUNIT_SPEED_SLOW }),
	{ }
};

static struct kunit_suite ssd16xx_colour_family_suite = {
	.name = "ssd16xx_colour_family",
	.test_cases = ssd16xx_colour_family_cases,
};

kunit_test_suite(ssd16xx_colour_family_suite);

SSD16XX_IMPORT_TESTED_SYMBOLS;
MODULE_DESCRIPTION("KUnit tests of the colour panels' command sequences");
MODULE_LICENSE("GPL");
