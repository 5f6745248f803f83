# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_DRM_SSD16XX_EPD_KUNIT_TEST) += ssd16xx_ctrl_test.o
obj-$(CONFIG_DRM_SSD16XX_EPD_KUNIT_TEST) += ssd16xx_uc81xx_test.o
obj-$(CONFIG_DRM_SSD16XX_EPD_KUNIT_TEST) += ssd16xx_damage_test.o
obj-$(CONFIG_DRM_SSD16XX_EPD_KUNIT_TEST) += ssd16xx_intake_test.o
obj-$(CONFIG_DRM_SSD16XX_EPD_KUNIT_TEST) += ssd16xx_policy_test.o
obj-$(CONFIG_DRM_SSD16XX_EPD_KUNIT_TEST) += ssd16xx_waveform_test.o
obj-$(CONFIG_DRM_SSD16XX_EPD_KUNIT_TEST) += ssd16xx_canvas_test.o
obj-$(CONFIG_DRM_SSD16XX_EPD_KUNIT_TEST) += ssd16xx_dither_test.o
obj-$(CONFIG_DRM_SSD16XX_EPD_KUNIT_TEST) += ssd16xx_render_test.o
obj-$(CONFIG_DRM_SSD16XX_EPD_KUNIT_TEST) += ssd16xx_colour_family_test.o
