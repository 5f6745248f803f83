// SPDX-License-Identifier: GPL-2.0-only
/* The driver's copy of the frame. */

#include <linux/align.h>
#include <linux/jhash.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include <drm/drm_rect.h>

#include "../ssd16xx_compat.h"
#include "auto/ssd16xx_auto.h"
#include "ssd16xx_dither.h"

/* Enough for either rotation, with rows of whole words. */
static size_t padded_pixels(unsigned int width, unsigned int height)
{
	return max(ALIGN(width, LANES) * height, ALIGN(height, LANES) * width);
}

static int depth_of(enum ssd16xx_inks inks)
{
	if (ssd16xx_is_colour(inks))
		return SSD16XX_MAX_DEPTH;

	return inks == SSD16XX_INKS_BW ? 1 : 2;
}

/* Of the memory that the dithers use in turn. auto's includes the rows of diffusion. */
static size_t shared_size(unsigned int width, unsigned int height, enum ssd16xx_inks inks)
{
	return ALIGN(max_t(size_t, SSD16XX_NOISE_BYTES, ssd16xx_auto_size(width, height, inks)),
		     LANES);
}

/**
 * ssd16xx_canvas_size - The memory that a canvas needs, scratch included
 * @width: of the unrotated panel
 * @height: of the unrotated panel
 * @inks: its inks
 *
 * Return: bytes; SIZE_MAX, which no allocator grants, beyond SSD16XX_MAX_SIDE.
 */
size_t ssd16xx_canvas_size(unsigned int width, unsigned int height, enum ssd16xx_inks inks)
{
	size_t pixels = padded_pixels(width, height);

	if (width > SSD16XX_MAX_SIDE || height > SSD16XX_MAX_SIDE)
		return SIZE_MAX;

	return sizeof(struct ssd16xx_scratch) + shared_size(width, height, inks) +
	       pixels * depth_of(inks) + pixels / LANES * (ssd16xx_has_high_plane(inks) ? 3 : 2);
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_canvas_size);

/**
 * ssd16xx_canvas_init - Set up a canvas, all black
 * @c: the canvas
 * @zeroed_mem: ssd16xx_canvas_size() bytes, which stay the caller's to free
 * @width: of the unrotated panel
 * @height: of the unrotated panel
 * @rotation: 0, 90, 180 or 270
 * @inks: its inks
 */
void ssd16xx_canvas_init(struct ssd16xx_canvas *c, void *zeroed_mem, unsigned int width,
			 unsigned int height, unsigned int rotation, enum ssd16xx_inks inks)
{
	size_t pixels = padded_pixels(width, height);
	struct ssd16xx_scratch *scratch = zeroed_mem;
	struct ssd16xx_planes *upright = &scratch->upright;
	void *shared = scratch + 1;

	if (rotation == 90 || rotation == 270)
		swap(width, height);

	*c = (struct ssd16xx_canvas){
		.width = width, .height = height, .rotation = rotation, .inks = inks,
		.pitch = ALIGN(width, LANES), .depth = depth_of(inks), .scratch = scratch,
	};
	ssd16xx_place_planes(c, shared + shared_size(width, height, inks), pixels);

	scratch->shared = shared;
	upright->bw = c->planes[c->depth - 1] + pixels;
	upright->aux = upright->bw + pixels / LANES;
	upright->high = ssd16xx_has_high_plane(inks) ? upright->aux + pixels / LANES : NULL;
	upright->pitch = c->pitch / LANES;
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_canvas_init);

/**
 * ssd16xx_canvas_hash - Fingerprint the content of a rectangle
 * @c: the canvas
 * @rect: in framebuffer coordinates
 *
 * Return: a value that is the same whenever the rectangle holds the same pixels.
 */
u32 ssd16xx_canvas_hash(const struct ssd16xx_canvas *c, const struct drm_rect *rect)
{
	struct drm_rect area = DRM_RECT_INIT(0, 0, c->width, c->height);
	u32 hash = 0;
	int i, y;

	if (!drm_rect_intersect(&area, rect))
		return hash;

	for (y = area.y1; y < area.y2; y++) {
		unsigned int start = y * c->pitch + area.x1;

		for (i = 0; i < c->depth; i++)
			hash = jhash(c->planes[i] + start, drm_rect_width(&area), hash);
	}

	return hash;
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_canvas_hash);

/**
 * ssd16xx_canvas_twin_size - The memory that a twin needs
 * @c: the canvas
 *
 * Return: bytes.
 */
size_t ssd16xx_canvas_twin_size(const struct ssd16xx_canvas *c)
{
	return c->pitch * c->height * c->depth;
}

/**
 * ssd16xx_canvas_twin_init - Set up a canvas that may import while another is rendered
 * @twin: the new canvas, all black, which is never rendered itself
 * @zeroed_mem: ssd16xx_canvas_twin_size() bytes, which stay the caller's to free
 * @c: the other, which no longer imports
 */
void ssd16xx_canvas_twin_init(struct ssd16xx_canvas *twin, void *zeroed_mem,
			      const struct ssd16xx_canvas *c)
{
	*twin = *c;
	ssd16xx_place_planes(twin, zeroed_mem, c->pitch * c->height);
}

/**
 * ssd16xx_canvas_copy - Take part of a twin's pixels
 * @c: the canvas
 * @twin: its twin
 * @rect: the part, which lies within them
 */
void ssd16xx_canvas_copy(struct ssd16xx_canvas *c, const struct ssd16xx_canvas *twin,
			 const struct drm_rect *rect)
{
	int i, y;

	for (y = rect->y1; y < rect->y2; y++) {
		unsigned int start = y * c->pitch + rect->x1;

		for (i = 0; i < c->depth; i++)
			memcpy(c->planes[i] + start, twin->planes[i] + start, drm_rect_width(rect));
	}
	c->coarse = twin->coarse;
}
