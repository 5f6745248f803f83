# SPDX-License-Identifier: GPL-2.0-only

ssd16xx-epd-y += \
	render/ssd16xx_auto.o \
	render/ssd16xx_auto_console.o \
	render/ssd16xx_auto_cut.o \
	render/ssd16xx_auto_links.o \
	render/ssd16xx_auto_paint.o \
	render/ssd16xx_auto_photo.o \
	render/ssd16xx_auto_screen.o \
	render/ssd16xx_auto_shapes.o \
	render/ssd16xx_auto_text.o \
	render/ssd16xx_auto_texture.o \
	render/ssd16xx_auto_vote.o \
	render/ssd16xx_canvas.o \
	render/ssd16xx_content.o \
	render/ssd16xx_dither.o \
	render/ssd16xx_dither_diffusion.o \
	render/ssd16xx_render.o \
	render/ssd16xx_render_rotate.o \
	render/ssd16xx_tables.o \
	render/ssd16xx_tone.o
