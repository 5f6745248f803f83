// SPDX-License-Identifier: GPL-2.0-only
/*
 * What each colour panel's maker sends it, in that maker's order. Two makers often
 * differ over the same glass, and without a datasheet nobody can say which
 * differences matter. So no value here is shared, tidied or improved.
 */

#include "ssd16xx_colour_makers.h"
#include "ssd16xx_colour_regs.h"

#define SENDS(_command, ...)								\
	.command = (_command), .len = sizeof((u8[]) { __VA_ARGS__ }), .data = { __VA_ARGS__ }

#define CHIP(_name, _sources, _gates)							\
	.base = { .name = (_name), .family = &ssd16xx_colour,				\
		  .sources = (_sources), .gates = (_gates) }

/* These ignore a Power Off that lacks its data byte. */
#define EINK(_name, _sources, _gates)							\
	CHIP(_name, _sources, _gates),							\
	.key = { SENDS(SSD16XX_COLOUR_EINK_KEY, 0x49, 0x55, 0x20, 0x08, 0x09, 0x18) },	\
	.refresh_len = 1, .power_off_len = 1, .power_off_ms = 2000

#define UC8159(_sources, _gates)							\
	CHIP("uc8159", _sources, _gates), .power_off_ms = 2000

/* Their power may go off in stages of seconds. */
#define JADARD(_name, _sources, _gates)							\
	CHIP(_name, _sources, _gates),							\
	.key = { SENDS(SSD16XX_COLOUR_JADARD_KEY, 0x78) },				\
	.refresh_len = 1, .power_off_ms = 10000

/* epd7in3e.py, which also has a Power On before the picture. */
const struct ssd16xx_colour_chip ssd16xx_waveshare_7in3e = {
	EINK("ed2208", 800, 480),
	.set_up = (const struct ssd16xx_colour_write[]) {
		{ SENDS(SSD16XX_UC_POWER_SETTING, 0x3f) },
		{ SENDS(SSD16XX_UC_PANEL_SETTING, 0x5f, 0x69) },
		{ SENDS(SSD16XX_COLOUR_OFF_SEQUENCE, 0x00, 0x54, 0x00, 0x44) },
		{ SENDS(SSD16XX_COLOUR_SOFT_START_1, 0x40, 0x1f, 0x1f, 0x2c) },
		{ SENDS(SSD16XX_UC_SOFT_START, 0x6f, 0x1f, 0x17, 0x49) },
		{ SENDS(SSD16XX_COLOUR_SOFT_START_3, 0x6f, 0x1f, 0x1f, 0x22) },
		{ SENDS(SSD16XX_COLOUR_FRAME_RATE, 0x03) },
		{ SENDS(SSD16XX_UC_BORDER, 0x3f) },
		{ SENDS(SSD16XX_UC_GATE_TIMING, 0x02, 0x00) },
		{ SENDS(SSD16XX_UC_RESOLUTION, 0x03, 0x20, 0x01, 0xe0) },
		{ SENDS(SSD16XX_COLOUR_T_VCOM, 0x01) },
		{ SENDS(SSD16XX_UC_POWER_SAVING, 0x2f) },
		{ }
	},
};

/* epd4in0e.py */
const struct ssd16xx_colour_chip ssd16xx_waveshare_4in0e = {
	EINK("ed2208", 400, 600),
	.refresh_pause_ms = 200,
	.set_up = (const struct ssd16xx_colour_write[]) {
		{ SENDS(SSD16XX_UC_POWER_SETTING, 0x3f) },
		{ SENDS(SSD16XX_UC_PANEL_SETTING, 0x5f, 0x69) },
		{ SENDS(SSD16XX_COLOUR_SOFT_START_1, 0x40, 0x1f, 0x1f, 0x2c) },
		{ SENDS(SSD16XX_COLOUR_SOFT_START_3, 0x6f, 0x1f, 0x1f, 0x22) },
		{ SENDS(SSD16XX_UC_SOFT_START, 0x6f, 0x1f, 0x17, 0x17) },
		{ SENDS(SSD16XX_COLOUR_OFF_SEQUENCE, 0x00, 0x54, 0x00, 0x44) },
		{ SENDS(SSD16XX_UC_GATE_TIMING, 0x02, 0x00) },
		{ SENDS(SSD16XX_COLOUR_FRAME_RATE, 0x08) },
		{ SENDS(SSD16XX_UC_BORDER, 0x3f) },
		{ SENDS(SSD16XX_UC_RESOLUTION, 0x01, 0x90, 0x02, 0x58) },
		{ SENDS(SSD16XX_UC_POWER_SAVING, 0x2f) },
		{ SENDS(SSD16XX_COLOUR_T_VCOM, 0x01) },
		{ }
	},
	.powered = (const struct ssd16xx_colour_write[]) {
		{ SENDS(SSD16XX_UC_SOFT_START, 0x6f, 0x1f, 0x17, 0x27), .pause_ms = 200 },
		{ }
	},
};

/* inky_e673.py */
const struct ssd16xx_colour_chip ssd16xx_inky_impression_7in3 = {
	EINK("ed2208", 800, 480),
	.refresh_pause_ms = 300,
	.set_up = (const struct ssd16xx_colour_write[]) {
		{ SENDS(SSD16XX_UC_POWER_SETTING, 0x3f) },
		{ SENDS(SSD16XX_UC_PANEL_SETTING, 0x5f, 0x69) },
		{ SENDS(SSD16XX_COLOUR_SOFT_START_1, 0x40, 0x1f, 0x1f, 0x2c) },
		{ SENDS(SSD16XX_COLOUR_SOFT_START_3, 0x6f, 0x1f, 0x1f, 0x22) },
		{ SENDS(SSD16XX_UC_SOFT_START, 0x6f, 0x1f, 0x17, 0x17) },
		{ SENDS(SSD16XX_COLOUR_OFF_SEQUENCE, 0x00, 0x54, 0x00, 0x44) },
		{ SENDS(SSD16XX_UC_GATE_TIMING, 0x02, 0x00) },
		{ SENDS(SSD16XX_COLOUR_FRAME_RATE, 0x08) },
		{ SENDS(SSD16XX_UC_BORDER, 0x3f) },
		{ SENDS(SSD16XX_UC_RESOLUTION, 0x03, 0x20, 0x01, 0xe0) },
		{ SENDS(SSD16XX_UC_POWER_SAVING, 0x2f) },
		{ SENDS(SSD16XX_COLOUR_VCOM, 0x01) },
		{ }
	},
	.powered = (const struct ssd16xx_colour_write[]) {
		{ SENDS(SSD16XX_UC_SOFT_START, 0x6f, 0x1f, 0x17, 0x49) },
		{ }
	},
	.closing = (const struct ssd16xx_colour_write[]) {
		{ SENDS(SSD16XX_UC_PANEL_SETTING, 0x4f, 0x6e) },
		{ .pause_ms = 300 }
	},
};

/* inky_e640.py */
const struct ssd16xx_colour_chip ssd16xx_inky_impression_4in0 = {
	EINK("ed2208", 400, 600),
	.refresh_pause_ms = 300,
	.set_up = (const struct ssd16xx_colour_write[]) {
		{ SENDS(SSD16XX_UC_POWER_SETTING, 0x3f) },
		{ SENDS(SSD16XX_UC_PANEL_SETTING, 0x5f, 0x69) },
		{ SENDS(SSD16XX_COLOUR_SOFT_START_1, 0x40, 0x1f, 0x1f, 0x2c) },
		{ SENDS(SSD16XX_COLOUR_SOFT_START_3, 0x6f, 0x1f, 0x1f, 0x22) },
		{ SENDS(SSD16XX_UC_SOFT_START, 0x6f, 0x1f, 0x17, 0x17) },
		{ SENDS(SSD16XX_COLOUR_OFF_SEQUENCE, 0x00, 0x54, 0x00, 0x44) },
		{ SENDS(SSD16XX_UC_GATE_TIMING, 0x02, 0x00) },
		{ SENDS(SSD16XX_COLOUR_FRAME_RATE, 0x08) },
		{ SENDS(SSD16XX_UC_BORDER, 0x3f) },
		{ SENDS(SSD16XX_UC_RESOLUTION, 0x01, 0x90, 0x02, 0x58) },
		{ SENDS(SSD16XX_UC_POWER_SAVING, 0x2f) },
		{ SENDS(SSD16XX_COLOUR_VCOM, 0x01) },
		{ }
	},
	.powered = (const struct ssd16xx_colour_write[]) {
		{ SENDS(SSD16XX_UC_SOFT_START, 0x6f, 0x1f, 0x17, 0x47) },
		{ }
	},
};

/* epd7in3f.py */
const struct ssd16xx_colour_chip ssd16xx_waveshare_7in3f = {
	EINK("ac073tc1", 800, 480),
	.set_up = (const struct ssd16xx_colour_write[]) {
		{ SENDS(SSD16XX_UC_POWER_SETTING, 0x3f, 0x00, 0x32, 0x2a, 0x0e, 0x2a) },
		{ SENDS(SSD16XX_UC_PANEL_SETTING, 0x5f, 0x69) },
		{ SENDS(SSD16XX_COLOUR_OFF_SEQUENCE, 0x00, 0x54, 0x00, 0x44) },
		{ SENDS(SSD16XX_COLOUR_SOFT_START_1, 0x40, 0x1f, 0x1f, 0x2c) },
		{ SENDS(SSD16XX_UC_SOFT_START, 0x6f, 0x1f, 0x1f, 0x22) },
		{ SENDS(SSD16XX_COLOUR_SOFT_START_3, 0x6f, 0x1f, 0x1f, 0x22) },
		{ SENDS(SSD16XX_COLOUR_IPC, 0x00, 0x04) },
		{ SENDS(SSD16XX_COLOUR_FRAME_RATE, 0x3c) },
		{ SENDS(SSD16XX_UC_SENSOR, 0x00) },
		{ SENDS(SSD16XX_UC_BORDER, 0x3f) },
		{ SENDS(SSD16XX_UC_GATE_TIMING, 0x02, 0x00) },
		{ SENDS(SSD16XX_UC_RESOLUTION, 0x03, 0x20, 0x01, 0xe0) },
		{ SENDS(SSD16XX_COLOUR_VCOM, 0x1e) },
		{ SENDS(SSD16XX_COLOUR_T_VCOM, 0x00) },
		{ SENDS(SSD16XX_COLOUR_AGID, 0x00) },
		{ SENDS(SSD16XX_UC_POWER_SAVING, 0x2f) },
		{ SENDS(SSD16XX_UC_CASCADE, 0x00) },
		{ SENDS(SSD16XX_COLOUR_TEMPERATURE, 0x00) },
		{ }
	},
};

/* inky_ac073tc1a.py */
const struct ssd16xx_colour_chip ssd16xx_inky_impression_7in3_acep = {
	EINK("ac073tc1", 800, 480),
	.resets_twice = true,
	.set_up = (const struct ssd16xx_colour_write[]) {
		{ SENDS(SSD16XX_UC_POWER_SETTING, 0x3f, 0x00, 0x32, 0x2a, 0x0e, 0x2a) },
		{ SENDS(SSD16XX_UC_PANEL_SETTING, 0x5f, 0x69) },
		{ SENDS(SSD16XX_COLOUR_OFF_SEQUENCE, 0x00, 0x54, 0x00, 0x44) },
		{ SENDS(SSD16XX_COLOUR_SOFT_START_1, 0x40, 0x1f, 0x1f, 0x2c) },
		{ SENDS(SSD16XX_UC_SOFT_START, 0x6f, 0x1f, 0x16, 0x25) },
		{ SENDS(SSD16XX_COLOUR_SOFT_START_3, 0x6f, 0x1f, 0x1f, 0x22) },
		{ SENDS(SSD16XX_COLOUR_IPC, 0x00, 0x04) },
		{ SENDS(SSD16XX_COLOUR_FRAME_RATE, 0x02) },
		{ SENDS(SSD16XX_UC_SENSOR, 0x00) },
		{ SENDS(SSD16XX_UC_BORDER, 0x3f) },
		{ SENDS(SSD16XX_UC_GATE_TIMING, 0x02, 0x00) },
		{ SENDS(SSD16XX_UC_RESOLUTION, 0x03, 0x20, 0x01, 0xe0) },
		{ SENDS(SSD16XX_COLOUR_VCOM, 0x1e) },
		{ SENDS(SSD16XX_COLOUR_T_VCOM, 0x00) },
		{ SENDS(SSD16XX_COLOUR_AGID, 0x00) },
		{ SENDS(SSD16XX_UC_POWER_SAVING, 0x2f) },
		{ SENDS(SSD16XX_UC_CASCADE, 0x00) },
		{ SENDS(SSD16XX_COLOUR_TEMPERATURE, 0x00) },
		{ }
	},
};

/* epd5in65f.py */
const struct ssd16xx_colour_chip ssd16xx_waveshare_5in65f = {
	UC8159(600, 448),
	.set_up = (const struct ssd16xx_colour_write[]) {
		{ SENDS(SSD16XX_UC_PANEL_SETTING, 0xef, 0x08) },
		{ SENDS(SSD16XX_UC_POWER_SETTING, 0x37, 0x00, 0x23, 0x23) },
		{ SENDS(SSD16XX_COLOUR_OFF_SEQUENCE, 0x00) },
		{ SENDS(SSD16XX_UC_SOFT_START, 0xc7, 0xc7, 0x1d) },
		{ SENDS(SSD16XX_COLOUR_FRAME_RATE, 0x3c) },
		{ SENDS(SSD16XX_UC_SENSOR, 0x00) },
		{ SENDS(SSD16XX_UC_BORDER, 0x37) },
		{ SENDS(SSD16XX_UC_GATE_TIMING, 0x22) },
		{ SENDS(SSD16XX_UC_RESOLUTION, 0x02, 0x58, 0x01, 0xc0) },
		{ SENDS(SSD16XX_UC_POWER_SAVING, 0xaa) },
		{ SENDS(SSD16XX_UC_BORDER, 0x37), .pause_ms = 100 },
		{ SENDS(SSD16XX_UC_RESOLUTION, 0x02, 0x58, 0x01, 0xc0) },
		{ }
	},
};

/* epd4in01f.py */
const struct ssd16xx_colour_chip ssd16xx_waveshare_4in01f = {
	UC8159(640, 400),
	.set_up = (const struct ssd16xx_colour_write[]) {
		{ SENDS(SSD16XX_UC_PANEL_SETTING, 0x2f, 0x00) },
		{ SENDS(SSD16XX_UC_POWER_SETTING, 0x37, 0x00, 0x05, 0x05) },
		{ SENDS(SSD16XX_COLOUR_OFF_SEQUENCE, 0x00) },
		{ SENDS(SSD16XX_UC_SOFT_START, 0xc7, 0xc7, 0x1d) },
		{ SENDS(SSD16XX_UC_SENSOR, 0x00) },
		{ SENDS(SSD16XX_UC_BORDER, 0x37) },
		{ SENDS(SSD16XX_UC_GATE_TIMING, 0x22) },
		{ SENDS(SSD16XX_UC_RESOLUTION, 0x02, 0x80, 0x01, 0x90) },
		{ SENDS(SSD16XX_UC_POWER_SAVING, 0xaa) },
		{ SENDS(SSD16XX_UC_RESOLUTION, 0x02, 0x80, 0x01, 0x90) },
		{ }
	},
};

/* inky_uc8159.py */
const struct ssd16xx_colour_chip ssd16xx_inky_impression_5in7_acep = {
	UC8159(600, 448),
	.set_up = (const struct ssd16xx_colour_write[]) {
		{ SENDS(SSD16XX_UC_RESOLUTION, 0x02, 0x58, 0x01, 0xc0) },
		{ SENDS(SSD16XX_UC_PANEL_SETTING, 0xef, 0x08) },
		{ SENDS(SSD16XX_UC_POWER_SETTING, 0x37, 0x00, 0x23, 0x23) },
		{ SENDS(SSD16XX_COLOUR_FRAME_RATE, 0x3c) },
		{ SENDS(SSD16XX_UC_SENSOR, 0x00) },
		{ SENDS(SSD16XX_UC_BORDER, 0x37) },
		{ SENDS(SSD16XX_UC_GATE_TIMING, 0x22) },
		{ SENDS(SSD16XX_COLOUR_FLASH_ACCESS, 0x00) },
		{ SENDS(SSD16XX_UC_POWER_SAVING, 0xaa) },
		{ SENDS(SSD16XX_COLOUR_OFF_SEQUENCE, 0x00) },
		{ }
	},
};

/* inky_uc8159.py */
const struct ssd16xx_colour_chip ssd16xx_inky_impression_4in0_acep = {
	UC8159(640, 400),
	.set_up = (const struct ssd16xx_colour_write[]) {
		{ SENDS(SSD16XX_UC_RESOLUTION, 0x02, 0x80, 0x01, 0x90) },
		{ SENDS(SSD16XX_UC_PANEL_SETTING, 0xaf, 0x08) },
		{ SENDS(SSD16XX_UC_POWER_SETTING, 0x37, 0x00, 0x23, 0x23) },
		{ SENDS(SSD16XX_COLOUR_FRAME_RATE, 0x3c) },
		{ SENDS(SSD16XX_UC_SENSOR, 0x00) },
		{ SENDS(SSD16XX_UC_BORDER, 0x37) },
		{ SENDS(SSD16XX_UC_GATE_TIMING, 0x22) },
		{ SENDS(SSD16XX_COLOUR_FLASH_ACCESS, 0x00) },
		{ SENDS(SSD16XX_UC_POWER_SAVING, 0xaa) },
		{ SENDS(SSD16XX_COLOUR_OFF_SEQUENCE, 0x00) },
		{ }
	},
};

/* epd2in13g.py */
const struct ssd16xx_colour_chip ssd16xx_waveshare_2in13g = {
	JADARD("jd79661", 128, 250),
	.powers_first = true,
	.set_up = (const struct ssd16xx_colour_write[]) {
		{ SENDS(SSD16XX_UC_PANEL_SETTING, 0x0f, 0x29) },
		{ SENDS(SSD16XX_UC_POWER_SETTING, 0x07, 0x00) },
		{ SENDS(SSD16XX_COLOUR_OFF_SEQUENCE, 0x10, 0x54, 0x44) },
		{ SENDS(SSD16XX_UC_SOFT_START, 0x05, 0x00, 0x3f, 0x0a, 0x25, 0x12, 0x1a) },
		{ SENDS(SSD16XX_UC_BORDER, 0x37) },
		{ SENDS(SSD16XX_UC_GATE_TIMING, 0x02, 0x02) },
		{ SENDS(SSD16XX_UC_RESOLUTION, 0x00, 0x80, 0x00, 0xfa) },
		{ SENDS(0xe7, 0x1c) },
		{ SENDS(SSD16XX_UC_POWER_SAVING, 0x22) },
		{ SENDS(0xb4, 0xd0) },
		{ SENDS(0xb5, 0x03) },
		{ SENDS(0xe9, 0x01) },
		{ SENDS(SSD16XX_COLOUR_FRAME_RATE, 0x08) },
		{ }
	},
};

/* inky_jd79661.py */
const struct ssd16xx_colour_chip ssd16xx_inky_phat_bwry = {
	JADARD("jd79661", 128, 250),
	.refresh_pause_ms = 300,
	.power_off_len = 1,
	.set_up = (const struct ssd16xx_colour_write[]) {
		{ SENDS(SSD16XX_UC_PANEL_SETTING, 0x0f, 0x29) },
		{ SENDS(SSD16XX_UC_POWER_SETTING, 0x07, 0x00) },
		{ SENDS(SSD16XX_COLOUR_OFF_SEQUENCE, 0x10, 0x54, 0x44) },
		{ SENDS(SSD16XX_UC_SOFT_START, 0x0f, 0x0a, 0x2f, 0x25, 0x22, 0x2e, 0x21) },
		{ SENDS(SSD16XX_UC_BORDER, 0x37) },
		{ SENDS(SSD16XX_UC_GATE_TIMING, 0x02, 0x02) },
		{ SENDS(SSD16XX_UC_RESOLUTION, 0x00, 0x80, 0x00, 0xfa) },
		{ SENDS(0xe7, 0x1c) },
		{ SENDS(SSD16XX_UC_POWER_SAVING, 0x22) },
		{ SENDS(0xb6, 0x6f) },
		{ SENDS(0xb4, 0xd0) },
		{ SENDS(0xe9, 0x01) },
		{ SENDS(SSD16XX_COLOUR_FRAME_RATE, 0x08) },
		{ }
	},
};

/* epd4in2g.py */
const struct ssd16xx_colour_chip ssd16xx_waveshare_4in2g = {
	JADARD("jd79668", 400, 300),
	.power_off_len = 1,
	.powers_first = true,
	.set_up = (const struct ssd16xx_colour_write[]) {
		{ SENDS(SSD16XX_UC_PANEL_SETTING, 0x0f, 0x29) },
		{ SENDS(SSD16XX_UC_SOFT_START, 0x0d, 0x12, 0x24, 0x25, 0x12, 0x29, 0x10) },
		{ SENDS(SSD16XX_COLOUR_FRAME_RATE, 0x08) },
		{ SENDS(SSD16XX_UC_BORDER, 0x37) },
		{ SENDS(SSD16XX_UC_RESOLUTION, 0x01, 0x90, 0x01, 0x2c) },
		{ SENDS(0xae, 0xcf) },
		{ SENDS(0xb0, 0x13) },
		{ SENDS(0xbd, 0x07) },
		{ SENDS(0xbe, 0xfe) },
		{ SENDS(0xe9, 0x01) },
		{ }
	},
};

/* inky_jd79668.py */
const struct ssd16xx_colour_chip ssd16xx_inky_what_bwry = {
	JADARD("jd79668", 400, 300),
	.refresh_pause_ms = 300,
	.power_off_len = 1,
	.set_up = (const struct ssd16xx_colour_write[]) {
		{ SENDS(SSD16XX_UC_PANEL_SETTING, 0x0f, 0x29) },
		{ SENDS(SSD16XX_UC_SOFT_START, 0x0d, 0x12, 0x24, 0x25, 0x12, 0x29, 0x10) },
		{ SENDS(SSD16XX_COLOUR_FRAME_RATE, 0x08) },
		{ SENDS(SSD16XX_UC_BORDER, 0x37) },
		{ SENDS(SSD16XX_UC_RESOLUTION, 0x01, 0x90, 0x01, 0x2c) },
		{ SENDS(0xae, 0xcf) },
		{ SENDS(0xb0, 0x13) },
		{ SENDS(0xbd, 0x07) },
		{ SENDS(0xbe, 0xfe) },
		{ SENDS(0xe9, 0x01) },
		{ }
	},
};
