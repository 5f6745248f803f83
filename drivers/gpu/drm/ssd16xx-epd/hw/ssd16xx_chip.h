/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_CHIP_H
#define SSD16XX_CHIP_H

#include <linux/types.h>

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
 * @read_plane_len: data bytes of Read RAM Option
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
	u8 read_plane_len;
	u8 temperature_len;
	u8 sleep_mode;
	u8 soft_start[5];
	u8 soft_start_len;
	u8 border[SSD16XX_BORDERS];
	bool bypass_red;
	bool gray_mode2;
	bool gray_inverted;
};

extern const struct ssd16xx_chip ssd16xx_ssd1677;
extern const struct ssd16xx_chip ssd16xx_ssd1680;
extern const struct ssd16xx_chip ssd16xx_ssd1681;
extern const struct ssd16xx_chip ssd16xx_ssd1683;

#endif
