// SPDX-License-Identifier: GPL-2.0-only
/* What picture_driver.py calls: XRGB8888 frames, one after another, through a fresh canvas. */

#include "kernel.h"
#include "render/ssd16xx_render.h"
#include "stages.h"

bool render(const void *frames, int count, int width, int height, enum ssd16xx_inks inks,
	    enum ssd16xx_dither dither, bool gray, bool invert, int tone, int saturation, u8 *bw,
	    u8 *aux, u8 *high, plot_t plot)
{
	struct ssd16xx_image image = { frames, DRM_FORMAT_XRGB8888, width * 4 };
	const struct ssd16xx_planes planes = { bw, aux, DIV_ROUND_UP(width, 8), high };
	const struct ssd16xx_look look = { dither, gray, invert, tone, saturation };
	const struct drm_rect all = DRM_RECT_INIT(0, 0, width, height);
	void *memory = calloc(1, ssd16xx_canvas_size(width, height, inks));
	struct drm_rect changed, touched;
	struct ssd16xx_canvas canvas;
	int i;

	if (!memory)
		return false;

	ssd16xx_canvas_init(&canvas, memory, width, height, 0, inks);
	for (i = 0; i < count; i++, image.pixels += height * image.pitch) {
		ssd16xx_canvas_import(&canvas, &image, &all, &changed);
		ssd16xx_render(&canvas, &look, i ? &changed : &all, &planes, &touched);
	}
	if (plot)
		plot_stages(&canvas, &look, plot);
	free(memory);

	return true;
}
