// SPDX-License-Identifier: GPL-2.0-only
/* From the canvas to the ink planes: what a look means, and which stages run. */

#include <linux/align.h>
#include <linux/minmax.h>

#include <drm/drm_rect.h>

#include "../ssd16xx_compat.h"
#include "ssd16xx_dither.h"

static void prepare(struct ssd16xx_canvas *c, const struct ssd16xx_look *look)
{
	struct ssd16xx_scratch *s = c->scratch;

	if (s->prepared && s->look.dither == look->dither && s->look.gray == look->gray &&
	    s->look.invert == look->invert && s->look.tone == look->tone)
		return;

	if (look->dither == SSD16XX_DITHER_DIFFUSION)
		ssd16xx_diffusion_prepare(c, look);
	else if (look->dither == SSD16XX_DITHER_AUTO)
		ssd16xx_auto_prepare(c, look);
	else
		ssd16xx_ordered_prepare(c, look);

	s->look = *look;
	s->prepared = true;
}

/**
 * ssd16xx_render - Bring the ink planes up to date with the canvas
 * @c: the canvas
 * @look: the settings; after any change to them, pass the whole frame as @damage
 * @damage: what was imported since the last call, in framebuffer coordinates
 * @out: the planes, updated in place
 * @touched: set to bounds of what was written, in panel pixels
 *
 * The planes end up as a rendering of the whole canvas would leave them, except
 * that auto's dots in a photograph depend on the order of edits. The cost follows
 * the area of @damage, except in diffusion, where any pixel can affect all the
 * later ones.
 */
void ssd16xx_render(struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
		    const struct drm_rect *damage, const struct ssd16xx_planes *out,
		    struct drm_rect *touched)
{
	const struct drm_rect frame = DRM_RECT_INIT(0, 0, c->width, c->height);
	int reach = look->dither == SSD16XX_DITHER_AUTO ? SSD16XX_AUTO_REACH : 0;
	struct drm_rect area = *damage;

	if (!drm_rect_intersect(&area, &frame)) {
		*touched = DRM_RECT_INIT(0, 0, 0, 0);
		return;
	}

	prepare(c, look);
	if (look->dither == SSD16XX_DITHER_DIFFUSION) {
		area = frame;
		ssd16xx_diffusion_dither(c, look);
	} else {
		area.x1 = ALIGN_DOWN(max(area.x1 - reach, 0), LANES);
		area.x2 = ALIGN(min(area.x2 + reach, frame.x2), LANES);
		if (look->dither == SSD16XX_DITHER_AUTO) {
			area.y1 = ALIGN_DOWN(max(area.y1 - reach, 0), SSD16XX_TILE);
			area.y2 = min(ALIGN(area.y2 + reach, SSD16XX_TILE), frame.y2);
			ssd16xx_auto_dither(c, look, &area);
		} else {
			ssd16xx_ordered_dither(c, look, &area);
		}
		area.x2 = min(area.x2, frame.x2);
	}

	ssd16xx_rotate(c, &area, out, c->red || look->gray, touched);
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_render);
