# SPDX-License-Identifier: GPL-2.0-only

ssd16xx-epd-y := \
	ssd16xx_bus.o \
	ssd16xx_canvas.o \
	ssd16xx_config.o \
	ssd16xx_ctrl.o \
	ssd16xx_cursor.o \
	ssd16xx_damage.o \
	ssd16xx_dither.o \
	ssd16xx_dither_diffusion.o \
	ssd16xx_dither_text.o \
	ssd16xx_drv.o \
	ssd16xx_frame.o \
	ssd16xx_hwmon.o \
	ssd16xx_kms.o \
	ssd16xx_panel.o \
	ssd16xx_policy.o \
	ssd16xx_ram.o \
	ssd16xx_render.o \
	ssd16xx_render_rotate.o \
	ssd16xx_request.o \
	ssd16xx_settings.o \
	ssd16xx_sysfs.o \
	ssd16xx_tables.o \
	ssd16xx_thermal.o \
	ssd16xx_tone.o \
	ssd16xx_trace.o \
	ssd16xx_waveform.o \
	ssd16xx_worker.o

ssd16xx-epd-$(CONFIG_DRM_FBDEV_EMULATION) += ssd16xx_fbdev.o

CFLAGS_ssd16xx_trace.o := -I$(src)

obj-$(CONFIG_DRM_SSD16XX_EPD) += ssd16xx-epd.o
obj-$(CONFIG_DRM_SSD16XX_EPD_KUNIT_TEST) += tests/
