/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_PANEL_H
#define SSD16XX_PANEL_H

#include <linux/mod_devicetable.h>
#include <linux/types.h>

#include "ssd16xx_chip.h"
#include "ssd16xx_inks.h"

enum ssd16xx_refresh {
	SSD16XX_REFRESH_FULL,
	SSD16XX_REFRESH_FAST,
	SSD16XX_REFRESH_PARTIAL,
	SSD16XX_REFRESH_GRAY,
	SSD16XX_REFRESH_KINDS
};

/**
 * struct ssd16xx_panel - a piece of glass and the waveforms in its OTP
 * @name: the name of its overlay
 * @chip: its controller
 * @width: visible columns; 0 if the device tree describes the glass
 * @height: visible rows
 * @width_mm: width of the active area
 * @height_mm: height of the active area
 * @inks: the colours that it shows
 * @slow: a full refresh takes ten seconds or more
 * @partial: it has a partial waveform, which knows only black and white
 * @fast_slot: the false temperature that selects its fast waveform, or 0
 * @gray_slot: the false temperature that selects its grey waveform, or 0
 * @modes_vary: some glass of this name lacks the fast or the partial waveform
 * @mirror_y: row 0 is bonded to the last gate
 * @no_otp: it has no waveforms or display options of its own
 * @presets_sources: its maker leaves the range of sources to the OTP
 * @soft_start_strength: the last byte of Solomon's Booster Soft Start, or 0 for the chip's
 * @reset_vcom: VCOM until a waveform brings its own, or 0 for the reset value
 * @reset_pulse_ms: how long RES# must be low, or 0 for the usual short pulse
 * @reset_ms: how much longer than others it needs after RES#
 * @soft_reset_ms: the same, after SW Reset
 * @soft_start: UltraChip's Booster Soft Start, first byte highest, or 0 for the chip's
 * @second_setting: the second byte of UltraChip's Panel Setting, or 0 to send none
 */
struct ssd16xx_panel {
	const char *name;
	const struct ssd16xx_chip *chip;
	u16 width;
	u16 height;
	u16 width_mm;
	u16 height_mm;
	enum ssd16xx_inks inks;
	bool slow;
	bool partial;
	u8 fast_slot;
	u8 gray_slot;
	bool modes_vary;
	bool mirror_y;
	bool no_otp;
	bool presets_sources;
	u8 soft_start_strength;
	u8 reset_vcom;
	u16 reset_pulse_ms;
	u16 reset_ms;
	u16 soft_reset_ms;
	u32 soft_start;
	u8 second_setting;
};

static inline bool ssd16xx_has_third_ink(const struct ssd16xx_panel *panel)
{
	return panel->inks == SSD16XX_INKS_BWR || panel->inks == SSD16XX_INKS_BWY;
}

extern const struct of_device_id ssd16xx_of_match[];
extern const struct spi_device_id ssd16xx_spi_ids[];

#endif
