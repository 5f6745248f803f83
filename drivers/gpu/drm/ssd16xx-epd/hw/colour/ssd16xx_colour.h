/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_COLOUR_H
#define SSD16XX_COLOUR_H

#include "../ssd16xx_chip.h"

/* The longest row of any colour controller's RAM. */
#define SSD16XX_COLOUR_MAX_ROW	400

/**
 * struct ssd16xx_colour_write - a command in a maker's program
 * @command: the command
 * @len: the number of its data bytes; 0 ends a list, and sends nothing
 * @data: those bytes
 * @pause_ms: how long the program waits before it
 */
struct ssd16xx_colour_write {
	u8 command;
	u8 len;
	u8 data[7];
	u16 pause_ms;
};

/**
 * struct ssd16xx_colour_chip - a controller, as the maker of one panel drives it
 * @base: what every controller has. A row of RAM has &ssd16xx_chip.sources pixels.
 * @key: the write that unlocks the others, if it has a length
 * @set_up: the writes that follow it
 * @powered: those between Power On and the refresh, or NULL
 * @closing: those after Power Off, or NULL
 * @refresh_pause_ms: how long the program waits before Refresh
 * @refresh_len: data bytes of Refresh, which are 0
 * @power_off_len: the same, of Power Off
 * @power_off_ms: how long BUSY gets to show that the power is off
 * @resets_twice: the set-up follows a second pulse of RES#
 * @powers_first: Power On comes before the picture
 */
struct ssd16xx_colour_chip {
	struct ssd16xx_chip base;
	struct ssd16xx_colour_write key;
	const struct ssd16xx_colour_write *set_up;
	const struct ssd16xx_colour_write *powered;
	const struct ssd16xx_colour_write *closing;
	u16 refresh_pause_ms;
	u8 refresh_len;
	u8 power_off_len;
	u16 power_off_ms;
	bool resets_twice;
	bool powers_first;
};

extern const struct ssd16xx_family ssd16xx_colour;

#endif
