// SPDX-License-Identifier: GPL-2.0-only
/* The auto dither: the order of its stages, which ssd16xx_auto.h describes. */

#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include <drm/drm_rect.h>

#include "ssd16xx_dither.h"

/**
 * ssd16xx_auto_prepare - Start afresh, with a new look
 * @c: the canvas
 * @look: with auto as its dither
 */
void ssd16xx_auto_prepare(struct ssd16xx_canvas *c, const struct ssd16xx_look *look)
{
	struct ssd16xx_auto *a = &c->scratch->automatic;
	size_t tiles = c->pitch / SSD16XX_TILE * DIV_ROUND_UP(c->height, SSD16XX_TILE);

	memset(a->tiles, 0, tiles * sizeof(*a->tiles));
	memset(a->textures, 0, sizeof(a->textures));
	ssd16xx_screen_prepare(c, look);
	ssd16xx_diffusion_prepare(c, look);
}

/* Narrows @part to the rows that are not all photograph, and marks the others as that. */
static void trim(const struct ssd16xx_canvas *c, struct drm_rect *part)
{
	int x, y, top = part->y2, bottom = part->y1;

	for (y = part->y1; y < part->y2; y += SSD16XX_TILE) {
		struct ssd16xx_tile *tile = ssd16xx_tile(c, part->x1 / SSD16XX_TILE,
							 y / SSD16XX_TILE);

		for (x = part->x1; x < part->x2; x += SSD16XX_TILE, tile++) {
			lanes_store(tile->drawn, 0);
			if (!(tile->state & SSD16XX_TILE_PHOTO)) {
				top = min(top, y);
				bottom = y + SSD16XX_TILE;
			}
		}
	}

	part->y1 = top;
	part->y2 = min(bottom, part->y2);
}

static void draw_band(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
		      const struct drm_rect *band)
{
	struct ssd16xx_row *rows = c->scratch->automatic.rows + SSD16XX_AUTO_REACH;
	struct drm_rect last = {};
	int x;

	for (x = band->x1; x < band->x2; x += SSD16XX_STRIP) {
		struct drm_rect part = { x, band->y1, min(x + SSD16XX_STRIP, band->x2), band->y2 };
		struct ssd16xx_strip strip;

		trim(c, &part);
		if (part.y1 >= part.y2)
			continue;

		strip = (struct ssd16xx_strip){
			rows + part.y1 - band->y1, x, part.y1, drm_rect_height(&part)
		};
		/* A strip inherits its left half from the one before, if that had all its rows. */
		if (last.x2 != x || last.y1 > part.y1 || last.y2 < part.y2)
			ssd16xx_links_start(c, &strip);
		last = part;

		ssd16xx_links_slide(c, &strip);
		ssd16xx_shapes_find(&strip);
		ssd16xx_paint(c, look, &strip, drm_rect_width(&part));
	}
}

/**
 * ssd16xx_auto_dither - Dither part of the canvas into the upright planes
 * @c: the canvas, prepared for @look
 * @look: the settings
 * @area: the part, in whole tiles as far as the canvas's height allows
 */
void ssd16xx_auto_dither(struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
			 const struct drm_rect *area)
{
	const struct drm_rect tiles = {
		area->x1 / SSD16XX_TILE, area->y1 / SSD16XX_TILE,
		area->x2 / SSD16XX_TILE, DIV_ROUND_UP(area->y2, SSD16XX_TILE),
	};
	struct drm_rect band = *area;

	ssd16xx_vote_count(c, &tiles, ssd16xx_photo_notice(c, &tiles));

	for (; band.y1 < area->y2; band.y1 = band.y2) {
		band.y2 = min(band.y1 + c->scratch->automatic.strip_height, area->y2);
		draw_band(c, look, &band);
	}

	ssd16xx_photo_dither(c, look, &tiles);
}
