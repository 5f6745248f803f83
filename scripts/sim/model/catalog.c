// SPDX-License-Identifier: GPL-2.0-only
/*
 * The controllers and the panels. A panel has a waveform only where its datasheet or a field driver
 * shows one, and the harsher kind of glass where sources disagree.
 */

#include <linux/string.h>

#include "panel.h"

/* The boosters' times are those that GxEPD2 measured. */
const struct epm_chip epm_chips[EPM_CHIPS] = {
	[SSD1677] = { "ssd1677", 960, 680, 105, 112, { { 84, 139 }, { 82, 222 } } },
	[SSD1680] = { "ssd1680", 176, 296, 153, 159, { { 95, 140 }, { 95, 140 } } },
	[SSD1681] = { "ssd1681", 200, 200, 153, 159, { { 95, 140 }, { 90, 230 } } },
	[SSD1683] = { "ssd1683", 400, 300, 227, 233, { { 96, 268 }, { 82, 222 } } },
};

static const struct epm_part parts[] = {
	{ "waa0154", SSD1681, 200, 200, .fast_at = { 100 }, .mode2 = true,
	  .ms = { 2000, 1500, 260 } },
	{ "seengreat-1in54", SSD1681, 200, 200, .fast_at = { 100 }, .mode2 = true },
	{ "gdey0154d67", SSD1681, 200, 200, .fast_at = { 100 }, .gray_at = 90, .mode2 = true,
	  .ms = { 2510, 1910, 460 } },
	{ "adafruit-4196", SSD1681, 200, 200, .fast_at = { 100 }, .gray_at = 90, .mode2 = true,
	  .ms = { 2510, 1910, 460 } },
	{ "weact-1in54", SSD1681, 200, 200, .mode2 = true },

	{ "waa0213", SSD1680, 122, 250, .red = true, .first_source = 8, .ms = { 22000 } },
	{ "gdey0213b74", SSD1680, 122, 250, .fast_at = { 100 }, .gray_at = 90, .mode2 = true,
	  .ms = { 0, 1620, 460 } },
	{ "waveshare-2in13-v4", SSD1680, 122, 250, .fast_at = { 100 }, .gray_at = 90,
	  .mode2 = true, .ms = { 0, 1620, 460 } },
	{ "waveshare-2in13b-v4", SSD1680, 122, 250, .red = true, .first_source = 8 },
	{ "waveshare-2in7-v2", SSD1680, 176, 264, .fast_at = { 100 }, .gray_at = 90,
	  .mode2 = true, .ms = { 0, 1630, 460 } },
	{ "gdey029t94", SSD1680, 128, 296, .first_source = 8, .fast_at = { 100 }, .gray_at = 90,
	  .mode2 = true, .ms = { 0, 1720, 360 } },
	{ "weact-2in9", SSD1680, 128, 296, .first_source = 8 },
	{ "waveshare-2in9b-v4", SSD1680, 128, 296, .red = true, .first_source = 8,
	  .fast_at = { 90 }, .mode2 = true },

	{ "waa0420", SSD1683, 400, 300, .presets_sensor = true, .fast_at = { 110 }, .gray_at = 90,
	  .mode2 = true, .ms = { 2000, 1500, 300, 2000 } },
	{ "gdey042t81", SSD1683, 400, 300, .fast_at = { 110 }, .gray_at = 90, .mode2 = true,
	  .ms = { 0, 1140, 360 } },
	{ "waveshare-4in2-v2", SSD1683, 400, 300, .presets_sensor = true, .fast_at = { 110, 90 },
	  .mode2 = true },
	{ "adafruit-6381", SSD1683, 400, 300, .fast_at = { 110, 90 }, .mode2 = true },
	{ "weact-4in2", SSD1683, 400, 300, .fast_at = { 100 }, .mode2 = true,
	  .ms = { 3500, 0, 1050 } },
	{ "gdey042z98", SSD1683, 400, 300, .red = true, .fast_at = { 90 }, .mode2 = true,
	  .ms = { 15100, 10800, 1460 } },

	{ "waa1330", SSD1677, 960, 680, .red = true, .ms = { 22000 } },
	{ "gdem133t91", SSD1677, 960, 680, .mode2 = true, .ms = { 4070, 0, 530 } },
	{ "waveshare-13in3k", SSD1677, 960, 680 },
	{ "gdeq0426t82", SSD1677, 800, 480, .mirrored = true, .scan = SCAN_SM, .fast_at = { 90 },
	  .mode2 = true, .ms = { 0, 1570, 500, 3940 } },
	{ "waveshare-4in26", SSD1677, 800, 480, .mirrored = true, .scan = SCAN_SM,
	  .fast_at = { 90 }, .mode2 = true, .ms = { 0, 1570, 500, 3940 } },

	{ "generic", EPM_CHIPS },
};

const struct epm_part *epm_find_part(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(parts); i++)
		if (!strcmp(parts[i].name, name))
			return &parts[i];
	return NULL;
}

/* Checks the controller and size that the user gave, and assumes the rest. */
int epm_complete_generic(struct epm_part *part)
{
	if (part->chip == EPM_CHIPS || !part->width || !part->height ||
	    part->width > epm_chips[part->chip].sources ||
	    part->height > epm_chips[part->chip].gates)
		return -EINVAL;

	part->mode2 = !part->red;
	part->any_scan = part->mirrored;
	if (part->chip == SSD1680 && part->width <= 152)
		part->first_source = 8;
	return 0;
}
