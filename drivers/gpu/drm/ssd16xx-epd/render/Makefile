# SPDX-License-Identifier: GPL-2.0-only

ssd16xx-epd-y += \
	render/ssd16xx_canvas.o \
	render/ssd16xx_content.o \
	render/ssd16xx_dither.o \
	render/ssd16xx_dither_diffusion.o \
	render/ssd16xx_dither_text.o \
	render/ssd16xx_render.o \
	render/ssd16xx_render_rotate.o \
	render/ssd16xx_tables.o \
	render/ssd16xx_tone.o
