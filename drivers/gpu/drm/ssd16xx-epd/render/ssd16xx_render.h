/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From framebuffer pixels to ink planes. Nothing here allocates or locks: the
 * caller serialises all calls on one canvas. Only ssd16xx_render() may sleep.
 */

#ifndef SSD16XX_RENDER_H
#define SSD16XX_RENDER_H

#include <linux/types.h>

#include "../hw/ssd16xx_inks.h"

/* The most sources or gates that any of the controllers drives. */
#define SSD16XX_MAX_SIDE	960

struct drm_rect;
struct ssd16xx_scratch;

enum ssd16xx_dither {
	SSD16XX_DITHER_AUTO,
	SSD16XX_DITHER_NONE,
	SSD16XX_DITHER_ORDERED,
	SSD16XX_DITHER_DIFFUSION,
};

/**
 * struct ssd16xx_look - The settings that decide how a frame becomes ink
 * @dither: how tones between the inks are shown
 * @gray: use four greys; set only for a panel with two inks
 * @invert: swap light and dark; coloured inks stay
 * @tone: -100 (darker) to 100 (lighter); pure inks do not change
 * @saturation: on colour glass, -100 (duller) to 100 (stronger); pure inks do not change
 */
struct ssd16xx_look {
	enum ssd16xx_dither dither;
	bool gray;
	bool invert;
	int tone;
	int saturation;
};

/**
 * struct ssd16xx_image - A client's frame
 * @pixels: pixel (0, 0), at any alignment
 * @format: DRM_FORMAT_RGB888, _BGR888, either with X or A before or after it (alpha
 *	    is ignored), _RGB565, _R8 or _R1 (bit 7 leftmost, 1 is white)
 * @pitch: bytes from one row to the next; may be odd, and 0 repeats one row
 */
struct ssd16xx_image {
	const void *pixels;
	u32 format;
	unsigned int pitch;
};

/**
 * struct ssd16xx_planes - Ink planes in unrotated panel order, bit 7 leftmost
 * @bw: 1 is white, and 1 under red
 * @aux: 1 is red on a red panel. With four greys, (aux, bw) counts from 00 for
 *	 black to 11 for white. Otherwise it is left alone.
 * @pitch: bytes a row; the bits beyond the panel's width are never written
 * @high: on glass with more than four inks, or else NULL
 *
 * On colour glass, (high, aux, bw) is an &enum ssd16xx_ink.
 */
struct ssd16xx_planes {
	u8 *bw;
	u8 *aux;
	unsigned int pitch;
	u8 *high;
};

/* The planes of a canvas for colour glass. Green is first, as it is nearest to lightness. */
enum { SSD16XX_PLANE_G, SSD16XX_PLANE_R, SSD16XX_PLANE_B, SSD16XX_MAX_DEPTH };

/**
 * struct ssd16xx_canvas - The driver's own copy of the frame
 * @width: of the framebuffer
 * @height: of the framebuffer
 * @rotation: degrees by which the frame is turned clockwise onto the panel
 * @inks: those of the glass
 * @pitch: bytes a row in each plane
 * @depth: how many planes there are, with a byte for each pixel
 * @planes: @white and @red, or on colour glass the three channels of sRGB
 * @white: each pixel's share of white ink, coded as an sRGB grey; NULL on colour glass
 * @red: each pixel's demand for a third ink, linear, or NULL. Yellow ink shows red too.
 * @coarse: the last change came in RGB565, whose gradients have steps
 * @scratch: working memory
 *
 * It lets a changed look be rendered after the client has gone.
 */
struct ssd16xx_canvas {
	unsigned int width;
	unsigned int height;
	unsigned int rotation;
	enum ssd16xx_inks inks;
	unsigned int pitch;
	int depth;
	u8 *planes[SSD16XX_MAX_DEPTH];
	u8 *white;
	u8 *red;
	bool coarse;
	struct ssd16xx_scratch *scratch;
};

size_t ssd16xx_canvas_size(unsigned int width, unsigned int height, enum ssd16xx_inks inks);
void ssd16xx_canvas_init(struct ssd16xx_canvas *c, void *zeroed_mem, unsigned int width,
			 unsigned int height, unsigned int rotation, enum ssd16xx_inks inks);
bool ssd16xx_canvas_import(struct ssd16xx_canvas *c, const struct ssd16xx_image *image,
			   const struct drm_rect *clip, struct drm_rect *changed);
u32 ssd16xx_canvas_hash(const struct ssd16xx_canvas *c, const struct drm_rect *rect);
size_t ssd16xx_canvas_twin_size(const struct ssd16xx_canvas *c);
void ssd16xx_canvas_twin_init(struct ssd16xx_canvas *twin, void *zeroed_mem,
			      const struct ssd16xx_canvas *c);
void ssd16xx_canvas_copy(struct ssd16xx_canvas *c, const struct ssd16xx_canvas *twin,
			 const struct drm_rect *rect);
bool ssd16xx_look_equal(const struct ssd16xx_look *a, const struct ssd16xx_look *b);
bool ssd16xx_renders_whole(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look);
void ssd16xx_render(struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
		    const struct drm_rect *damage, const struct ssd16xx_planes *out,
		    struct drm_rect *touched);

#endif
