/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The pins of Adafruit's bonnet and Pimoroni's Inky boards. Include it before epd-panel.dtsi. */

#define EPD_RESET_GPIO	27
#define EPD_DC_GPIO	22
#define EPD_BUSY_GPIO	17
