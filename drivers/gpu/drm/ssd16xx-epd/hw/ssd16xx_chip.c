// SPDX-License-Identifier: GPL-2.0-only
/* What sets the four controllers apart. */

#include "ssd16xx_chip.h"
#include "ssd16xx_regs.h"

#define BORDER(lut)	(SSD16XX_BORDER_DRIVE_RED | SSD16XX_BORDER_LUT(lut))

const struct ssd16xx_chip ssd16xx_ssd1677 = {
	.number = 1677,
	.sources = 960,
	.gates = 680,
	.min_gates = 300,
	.x_in_pixels = true,
	.mirrored_splits = true,
	.ram_options_len = 1,
	.read_plane_len = 1,
	.temperature_len = 2,
	/* Its datasheet defines no other mode. */
	.sleep_mode = SSD16XX_SLEEP_LOSE_RAM,
	.soft_start = { 0xae, 0xc7, 0xc3, 0xc0, 0x80 },
	.soft_start_len = 5,
	.border = { SSD16XX_BORDER_LUT(1), SSD16XX_BORDER_LUT(0), SSD16XX_BORDER_LUT(2) },
	.gray_inverted = true,
};

const struct ssd16xx_chip ssd16xx_ssd1680 = {
	.number = 1680,
	.sources = 176,
	.gates = 296,
	.min_gates = 16,
	.narrow_width = 152,
	.ram_options_len = 2,
	.read_plane_len = 1,
	.temperature_len = 2,
	.sleep_mode = SSD16XX_SLEEP_KEEP_RAM,
	.border = { BORDER(1), BORDER(0), BORDER(2) },
	.gray_inverted = true,
};

const struct ssd16xx_chip ssd16xx_ssd1681 = {
	.number = 1681,
	.sources = 200,
	.gates = 200,
	.min_gates = 16,
	.ram_options_len = 1,
	.read_plane_len = 1,
	.temperature_len = 2,
	.sleep_mode = SSD16XX_SLEEP_KEEP_RAM,
	.border = { BORDER(1), BORDER(0), BORDER(2) },
	.gray_inverted = true,
};

const struct ssd16xx_chip ssd16xx_ssd1683 = {
	.number = 1683,
	.sources = 400,
	.gates = 300,
	.min_gates = 16,
	.ram_options_len = 2,
	.read_plane_len = 3,
	.temperature_len = 1,
	.sleep_mode = SSD16XX_SLEEP_KEEP_RAM,
	.border = { SSD16XX_BORDER_LUT(1), SSD16XX_BORDER_LUT(0), BORDER(2) },
	.bypass_red = true,
	.gray_mode2 = true,
};
