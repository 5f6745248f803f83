// SPDX-License-Identifier: GPL-2.0-only
/* From the canvas to the ink planes: what a look means, and which stages run. */

#include <linux/align.h>
#include <linux/sched.h>

#include <drm/drm_rect.h>

#include "../ssd16xx_compat.h"
#include "auto/ssd16xx_auto.h"
#include "colour/ssd16xx_palette_dither.h"
#include "ssd16xx_dither.h"

/**
 * ssd16xx_look_equal - Compare two looks
 * @a: one
 * @b: the other
 *
 * Return: whether they have the same settings.
 */
bool ssd16xx_look_equal(const struct ssd16xx_look *a, const struct ssd16xx_look *b)
{
	return a->dither == b->dither && a->gray == b->gray && a->invert == b->invert &&
	       a->tone == b->tone && a->saturation == b->saturation;
}

/**
 * ssd16xx_renders_whole - Say whether any damage is rendered as the whole frame
 * @c: the canvas
 * @look: the settings
 *
 * In diffusion, any pixel can affect all the later ones. Colour glass has no
 * partial refresh, and so no use for dots that stay where they were.
 *
 * Return: whether it is.
 */
bool ssd16xx_renders_whole(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look)
{
	return look->dither == SSD16XX_DITHER_DIFFUSION || ssd16xx_is_colour(c->inks);
}

static void prepare(struct ssd16xx_canvas *c, const struct ssd16xx_look *look)
{
	struct ssd16xx_scratch *s = c->scratch;

	if (s->prepared && ssd16xx_look_equal(&s->look, look))
		return;

	if (look->dither == SSD16XX_DITHER_DIFFUSION)
		ssd16xx_diffusion_prepare(c, look, s->shared);
	else if (look->dither == SSD16XX_DITHER_AUTO)
		ssd16xx_auto_prepare(c, look);
	else
		ssd16xx_ordered_prepare(c, look, s->thresholds);

	s->look = *look;
	s->prepared = true;
}

static void dither_ordered(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
			   struct drm_rect *area)
{
	int y;

	area->x1 = ALIGN_DOWN(area->x1, LANES);
	area->x2 = ALIGN(area->x2, LANES);
	for (y = area->y1; y < area->y2; y++) {
		struct ssd16xx_run run = ssd16xx_canvas_run(c, y, area->x1, area->x2);

		ssd16xx_ordered_run(c, look, c->scratch->thresholds, &run);
		cond_resched();
	}
}

static void dither(struct ssd16xx_canvas *c, const struct ssd16xx_look *look, struct drm_rect *area)
{
	prepare(c, look);
	if (look->dither == SSD16XX_DITHER_DIFFUSION)
		ssd16xx_diffusion_dither(c, look);
	else if (look->dither == SSD16XX_DITHER_AUTO)
		ssd16xx_auto_dither(c, look, area);
	else
		dither_ordered(c, look, area);
}

static void dither_colours(struct ssd16xx_canvas *c, const struct ssd16xx_look *look)
{
	if (look->dither == SSD16XX_DITHER_AUTO)
		ssd16xx_auto_dither_colours(c, look);
	else
		ssd16xx_palette_dither(c, look);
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
 * the area of @damage, unless ssd16xx_renders_whole().
 *
 * Context: may sleep, as it lets other tasks run between rows.
 */
void ssd16xx_render(struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
		    const struct drm_rect *damage, const struct ssd16xx_planes *out,
		    struct drm_rect *touched)
{
	const struct drm_rect frame = DRM_RECT_INIT(0, 0, c->width, c->height);
	struct drm_rect area = *damage;

	if (!drm_rect_intersect(&area, &frame)) {
		*touched = DRM_RECT_INIT(0, 0, 0, 0);
		return;
	}

	if (ssd16xx_renders_whole(c, look))
		area = frame;
	if (ssd16xx_is_colour(c->inks))
		dither_colours(c, look);
	else
		dither(c, look, &area);

	drm_rect_intersect(&area, &frame);
	ssd16xx_rotate(c, &area, out, ssd16xx_uses_aux(c, look), touched);
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_render);
