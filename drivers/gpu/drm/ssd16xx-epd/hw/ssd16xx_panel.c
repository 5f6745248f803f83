// SPDX-License-Identifier: GPL-2.0-only
/* The controllers and the panels. panels.rst gives the evidence for each row. */

#include <linux/module.h>

#include "../ssd16xx_compat.h"
#include "ssd16xx_panel.h"
#include "ssd16xx_regs.h"

#define BORDER(lut)	(SSD16XX_BORDER_DRIVE_RED | SSD16XX_BORDER_LUT(lut))

static const struct ssd16xx_chip ssd1677 = {
	.number = 1677,
	.sources = 960,
	.gates = 680,
	.min_gates = 300,
	.x_in_pixels = true,
	.mirrored_splits = true,
	.ram_options_len = 1,
	.temperature_len = 2,
	/* Its datasheet defines no other mode. */
	.sleep_mode = SSD16XX_SLEEP_LOSE_RAM,
	.soft_start = { 0xae, 0xc7, 0xc3, 0xc0, 0x80 },
	.soft_start_len = 5,
	.border = { SSD16XX_BORDER_LUT(1), SSD16XX_BORDER_LUT(0), SSD16XX_BORDER_LUT(2) },
	.gray_inverted = true,
};

static const struct ssd16xx_chip ssd1680 = {
	.number = 1680,
	.sources = 176,
	.gates = 296,
	.min_gates = 16,
	.narrow_width = 152,
	.ram_options_len = 2,
	.temperature_len = 2,
	.sleep_mode = SSD16XX_SLEEP_KEEP_RAM,
	.border = { BORDER(1), BORDER(0), BORDER(2) },
	.gray_inverted = true,
};

static const struct ssd16xx_chip ssd1681 = {
	.number = 1681,
	.sources = 200,
	.gates = 200,
	.min_gates = 16,
	.ram_options_len = 1,
	.temperature_len = 2,
	.sleep_mode = SSD16XX_SLEEP_KEEP_RAM,
	.border = { BORDER(1), BORDER(0), BORDER(2) },
	.gray_inverted = true,
};

static const struct ssd16xx_chip ssd1683 = {
	.number = 1683,
	.sources = 400,
	.gates = 300,
	.min_gates = 16,
	.ram_options_len = 2,
	.temperature_len = 1,
	.sleep_mode = SSD16XX_SLEEP_KEEP_RAM,
	.border = { SSD16XX_BORDER_LUT(1), SSD16XX_BORDER_LUT(0), BORDER(2) },
	.bypass_red = true,
	.gray_mode2 = true,
};

#define PANEL(_name, _chip, _width, _height, _width_mm, _height_mm, ...)	\
	.data = &(const struct ssd16xx_panel) {					\
		.name = (_name), .chip = &(_chip),				\
		.width = (_width), .height = (_height),				\
		.width_mm = (_width_mm), .height_mm = (_height_mm),		\
		__VA_ARGS__							\
	}

const struct of_device_id ssd16xx_of_match[] = {
	{ .compatible = "winstar,waa0154",
	  PANEL("waa0154", ssd1681, 200, 200, 27, 27,
		.partial = true, .fast_slot = 0x64) },
	{ .compatible = "winstar,waa0213",
	  PANEL("waa0213", ssd1680, 122, 250, 24, 49,
		.red = true) },
	{ .compatible = "winstar,waa0420",
	  PANEL("waa0420", ssd1683, 400, 300, 85, 64,
		.partial = true, .fast_slot = 0x6e, .gray_slot = 0x5a) },
	{ .compatible = "winstar,waa1330",
	  PANEL("waa1330", ssd1677, 960, 680, 276, 195,
		.red = true) },
	{ .compatible = "seengreat,epd-1in54",
	  PANEL("seengreat-1in54", ssd1681, 200, 200, 27, 27,
		.partial = true, .fast_slot = 0x64) },
	{ .compatible = "waveshare,epd-2in13-v4",
	  PANEL("waveshare-2in13-v4", ssd1680, 122, 250, 24, 49,
		.partial = true, .fast_slot = 0x64) },
	{ .compatible = "waveshare,epd-2in13b-v4",
	  PANEL("waveshare-2in13b-v4", ssd1680, 122, 250, 24, 49,
		.red = true) },
	{ .compatible = "waveshare,epd-2in7-v2",
	  PANEL("waveshare-2in7-v2", ssd1680, 176, 264, 38, 57,
		.partial = true, .fast_slot = 0x64) },
	{ .compatible = "waveshare,epd-2in9b-v4",
	  PANEL("waveshare-2in9b-v4", ssd1680, 128, 296, 29, 67,
		.red = true) },
	{ .compatible = "waveshare,epd-4in2-v2",
	  PANEL("waveshare-4in2-v2", ssd1683, 400, 300, 85, 64,
		.partial = true, .fast_slot = 0x6e) },
	{ .compatible = "waveshare,epd-4in26",
	  PANEL("waveshare-4in26", ssd1677, 800, 480, 93, 56,
		.partial = true, .fast_slot = 0x5a, .mirror_y = true, .split_scan = true) },
	{ .compatible = "waveshare,epd-13in3k",
	  PANEL("waveshare-13in3k", ssd1677, 960, 680, 276, 195) },
	{ .compatible = "gooddisplay,gdey0154d67",
	  PANEL("gdey0154d67", ssd1681, 200, 200, 27, 27,
		.partial = true, .fast_slot = 0x64, .gray_slot = 0x5a) },
	{ .compatible = "gooddisplay,gdey0213b74",
	  PANEL("gdey0213b74", ssd1680, 122, 250, 24, 49,
		.partial = true, .fast_slot = 0x64, .gray_slot = 0x5a) },
	{ .compatible = "gooddisplay,gdey029t94",
	  PANEL("gdey029t94", ssd1680, 128, 296, 29, 67,
		.partial = true, .fast_slot = 0x64, .gray_slot = 0x5a) },
	{ .compatible = "gooddisplay,gdey042t81",
	  PANEL("gdey042t81", ssd1683, 400, 300, 85, 64,
		.partial = true, .fast_slot = 0x6e, .gray_slot = 0x5a) },
	{ .compatible = "gooddisplay,gdey042z98",
	  PANEL("gdey042z98", ssd1683, 400, 300, 85, 64,
		.red = true) },
	{ .compatible = "gooddisplay,gdeq0426t82",
	  PANEL("gdeq0426t82", ssd1677, 800, 480, 93, 56,
		.partial = true, .fast_slot = 0x5a, .mirror_y = true, .split_scan = true) },
	{ .compatible = "gooddisplay,gdem133t91",
	  PANEL("gdem133t91", ssd1677, 960, 680, 276, 195,
		.partial = true) },
	{ .compatible = "weact,epd-1in54",
	  PANEL("weact-1in54", ssd1681, 200, 200, 27, 27,
		.partial = true) },
	{ .compatible = "weact,epd-2in9",
	  PANEL("weact-2in9", ssd1680, 128, 296, 29, 67) },
	{ .compatible = "weact,epd-4in2",
	  PANEL("weact-4in2", ssd1683, 400, 300, 85, 64,
		.partial = true, .fast_slot = 0x64) },
	{ .compatible = "adafruit,epd-4196",
	  PANEL("adafruit-4196", ssd1681, 200, 200, 27, 27,
		.partial = true, .fast_slot = 0x64) },
	{ .compatible = "adafruit,epd-6381",
	  PANEL("adafruit-6381", ssd1683, 400, 300, 85, 64,
		.partial = true, .fast_slot = 0x6e) },
	{ .compatible = "solomon,ssd1677", PANEL("generic", ssd1677, 0, 0, 0, 0) },
	{ .compatible = "solomon,ssd1680", PANEL("generic", ssd1680, 0, 0, 0, 0) },
	{ .compatible = "solomon,ssd1681", PANEL("generic", ssd1681, 0, 0, 0, 0) },
	{ .compatible = "solomon,ssd1683", PANEL("generic", ssd1683, 0, 0, 0, 0) },
	{ }
};
MODULE_DEVICE_TABLE(of, ssd16xx_of_match);
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_of_match);

/* SPI devices autoload by their first compatible, without its vendor. */
const struct spi_device_id ssd16xx_spi_ids[] = {
	{ .name = "epd-13in3k" },
	{ .name = "epd-1in54" },
	{ .name = "epd-2in13-v4" },
	{ .name = "epd-2in13b-v4" },
	{ .name = "epd-2in7-v2" },
	{ .name = "epd-2in9" },
	{ .name = "epd-2in9b-v4" },
	{ .name = "epd-4196" },
	{ .name = "epd-4in2" },
	{ .name = "epd-4in2-v2" },
	{ .name = "epd-4in26" },
	{ .name = "epd-6381" },
	{ .name = "gdem133t91" },
	{ .name = "gdeq0426t82" },
	{ .name = "gdey0154d67" },
	{ .name = "gdey0213b74" },
	{ .name = "gdey029t94" },
	{ .name = "gdey042t81" },
	{ .name = "gdey042z98" },
	{ .name = "ssd1677" },
	{ .name = "ssd1680" },
	{ .name = "ssd1681" },
	{ .name = "ssd1683" },
	{ .name = "waa0154" },
	{ .name = "waa0213" },
	{ .name = "waa0420" },
	{ .name = "waa1330" },
	{ }
};
MODULE_DEVICE_TABLE(spi, ssd16xx_spi_ids);
