# SPDX-License-Identifier: GPL-2.0-only

ssd16xx-epd-y := \
	ssd16xx_drv.o \
	ssd16xx_hwmon.o \
	ssd16xx_kms.o \
	ssd16xx_sysfs.o

ssd16xx-epd-y += \
	refresh/ssd16xx_cursor.o \
	refresh/ssd16xx_damage.o \
	refresh/ssd16xx_frame.o \
	refresh/ssd16xx_policy.o \
	refresh/ssd16xx_request.o \
	refresh/ssd16xx_settings.o \
	refresh/ssd16xx_thermal.o \
	refresh/ssd16xx_trace.o \
	refresh/ssd16xx_worker.o

ssd16xx-epd-y += \
	render/ssd16xx_canvas.o \
	render/ssd16xx_dither.o \
	render/ssd16xx_dither_diffusion.o \
	render/ssd16xx_dither_text.o \
	render/ssd16xx_render.o \
	render/ssd16xx_render_rotate.o \
	render/ssd16xx_tables.o \
	render/ssd16xx_tone.o

ssd16xx-epd-y += \
	hw/ssd16xx_bus.o \
	hw/ssd16xx_config.o \
	hw/ssd16xx_ctrl.o \
	hw/ssd16xx_panel.o \
	hw/ssd16xx_ram.o \
	hw/ssd16xx_waveform.o

ssd16xx-epd-$(CONFIG_DRM_FBDEV_EMULATION) += ssd16xx_fbdev.o

CFLAGS_refresh/ssd16xx_trace.o := -I$(src)/refresh

obj-$(CONFIG_DRM_SSD16XX_EPD) += ssd16xx-epd.o
obj-$(CONFIG_DRM_SSD16XX_EPD_KUNIT_TEST) += tests/
