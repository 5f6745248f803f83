# SPDX-License-Identifier: GPL-2.0-only

ssd16xx-epd-y += \
	render/auto/ssd16xx_auto.o \
	render/auto/ssd16xx_console.o \
	render/auto/ssd16xx_curves.o \
	render/auto/ssd16xx_dots.o \
	render/auto/ssd16xx_lightness.o \
	render/auto/ssd16xx_marks.o \
	render/auto/ssd16xx_pull.o \
	render/auto/ssd16xx_recolour.o \
	render/auto/ssd16xx_retouch.o \
	render/auto/ssd16xx_sharpen.o \
	render/auto/ssd16xx_weights.o \
	render/colour/ssd16xx_lettering.o \
	render/colour/ssd16xx_mix.o \
	render/colour/ssd16xx_palette_dither.o \
	render/colour/ssd16xx_palettes.o \
	render/ssd16xx_canvas.o \
	render/ssd16xx_content.o \
	render/ssd16xx_dither.o \
	render/ssd16xx_dither_diffusion.o \
	render/ssd16xx_import.o \
	render/ssd16xx_render.o \
	render/ssd16xx_render_rotate.o \
	render/ssd16xx_tables.o \
	render/ssd16xx_tone.o
