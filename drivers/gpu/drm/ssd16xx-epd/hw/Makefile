# SPDX-License-Identifier: GPL-2.0-only

ssd16xx-epd-y += \
	hw/ssd16xx_bus.o \
	hw/ssd16xx_config.o \
	hw/ssd16xx_ctrl.o \
	hw/ssd16xx_panel.o \
	hw/ssd16xx_property.o \
	hw/ssd16xx_step.o

ssd16xx-epd-y += \
	hw/solomon/ssd16xx_options.o \
	hw/solomon/ssd16xx_ram.o \
	hw/solomon/ssd16xx_sense.o \
	hw/solomon/ssd16xx_seq.o \
	hw/solomon/ssd16xx_solomon.o \
	hw/solomon/ssd16xx_update.o \
	hw/solomon/ssd16xx_waveform.o \
	hw/solomon/ssd16xx_wiring.o

ssd16xx-epd-y += \
	hw/ultrachip/ssd16xx_uc81xx.o \
	hw/ultrachip/ssd16xx_uc_power.o

ssd16xx-epd-y += \
	hw/colour/ssd16xx_colour.o \
	hw/colour/ssd16xx_colour_makers.o \
	hw/colour/ssd16xx_colour_pixels.o
