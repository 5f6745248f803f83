/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_PANEL_H
#define SSD16XX_PANEL_H

#include <linux/mod_devicetable.h>
#include <linux/types.h>

enum ssd16xx_refresh {
	SSD16XX_REFRESH_FULL,
	SSD16XX_REFRESH_FAST,
	SSD16XX_REFRESH_PARTIAL,
	SSD16XX_REFRESH_GRAY,
	SSD16XX_REFRESH_KINDS
};

enum ssd16xx_border {
	SSD16XX_BORDER_WHITE,
	SSD16XX_BORDER_BLACK,
	SSD16XX_BORDER_RED,
	SSD16XX_BORDERS
};

/**
 * struct ssd16xx_chip - what sets one controller apart
 * @number: the part number without its "SSD"
 * @sources: columns that it can drive
 * @gates: rows that it can drive
 * @min_gates: the fewest rows that it can scan
 * @narrow_width: the widest glass that is bonded to its narrow source range
 * @x_in_pixels: X addresses are 16 bits and count pixels, not 8 bits and bytes
 * @mirrored_splits: its mirrored glass also has the other scanning order
 * @ram_options_len: data bytes of Display Update Control 1
 * @temperature_len: bytes in the temperature register
 * @sleep_mode: the argument of Deep Sleep
 * @soft_start: booster settings, if the reset values will not do
 * @soft_start_len: bytes in @soft_start
 * @border: the argument of Border Waveform for each colour
 * @bypass_red: display mode 1 always has three inks, so black/white glass needs
 *              the second plane read as zero
 * @gray_mode2: the grey waveform in OTP runs in display mode 2
 * @gray_inverted: that waveform shows 00 as white, not 11
 */
struct ssd16xx_chip {
	u16 number;
	u16 sources;
	u16 gates;
	u16 min_gates;
	u16 narrow_width;
	bool x_in_pixels;
	bool mirrored_splits;
	u8 ram_options_len;
	u8 temperature_len;
	u8 sleep_mode;
	u8 soft_start[5];
	u8 soft_start_len;
	u8 border[SSD16XX_BORDERS];
	bool bypass_red;
	bool gray_mode2;
	bool gray_inverted;
};

/**
 * struct ssd16xx_panel - a piece of glass and the waveforms in its OTP
 * @name: the name of its overlay
 * @chip: its controller
 * @width: visible columns; 0 if the device tree describes the glass
 * @height: visible rows
 * @width_mm: width of the active area
 * @height_mm: height of the active area
 * @red: it has a third ink
 * @partial: it has a partial waveform
 * @fast_slot: the false temperature that selects its fast waveform, or 0
 * @gray_slot: the false temperature that selects its grey waveform, or 0
 * @mirror_y: row 0 is bonded to the last gate
 * @split_scan: it scans the even gates before the odd ones
 */
struct ssd16xx_panel {
	const char *name;
	const struct ssd16xx_chip *chip;
	u16 width;
	u16 height;
	u16 width_mm;
	u16 height_mm;
	bool red;
	bool partial;
	u8 fast_slot;
	u8 gray_slot;
	bool mirror_y;
	bool split_scan;
};

extern const struct of_device_id ssd16xx_of_match[];
extern const struct spi_device_id ssd16xx_spi_ids[];

#endif
