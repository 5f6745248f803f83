/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The stages behind ssd16xx_render(). They dither the canvas into planes that
 * lie as the framebuffer does, and only then turn those onto the panel, so
 * that rotation costs an eighth as much and never changes the picture.
 */

#ifndef SSD16XX_DITHER_H
#define SSD16XX_DITHER_H

#include <linux/types.h>

#include "ssd16xx_render.h"
#include "ssd16xx_render_lanes.h"
#include "ssd16xx_tables.h"
#include "ssd16xx_tone.h"

/* A line of working memory, with a margin of one word on each side. */
#define SSD16XX_LINE		(LANES + SSD16XX_MAX_SIDE + LANES)

/* Text is told from tone by squares of this side... */
#define SSD16XX_TEXT_SQUARE	5
/* ...so a pixel's ink depends on others this far away. */
#define SSD16XX_TEXT_REACH	(SSD16XX_TEXT_SQUARE - 1)

/**
 * struct ssd16xx_ordered - State of every dither but diffusion
 * @thresholds: a tile for each comparison, with the tone setting applied
 * @traits: what each pixel of the newest row is
 * @across: ring of rows: the traits found within half a square to either side
 * @near: ring of rows: the traits found in the square around each pixel
 * @in_all: the traits common to a column of @near
 * @in_any: the traits found in a column of @near
 * @cuts: for a pixel of text, the grey above which it is light, which is odd; else 0
 * @traits_of_grey: the traits of each value of the canvas
 */
struct ssd16xx_ordered {
	u8 thresholds[SSD16XX_GRAY_INKS - 1][SSD16XX_NOISE_SIDE * SSD16XX_NOISE_SIDE];
	u8 traits[SSD16XX_LINE];
	u8 across[SSD16XX_TEXT_SQUARE][SSD16XX_LINE];
	u8 near[SSD16XX_TEXT_SQUARE][SSD16XX_LINE];
	u8 in_all[SSD16XX_LINE];
	u8 in_any[SSD16XX_LINE];
	u8 cuts[SSD16XX_LINE];
	u8 traits_of_grey[256];
};

/**
 * struct ssd16xx_choices - For each value, the two inks that diffusion has
 * @bias: added to the error that reaches a pixel; a negative sum picks the darker
 * @rest: added to that sum, it gives the error that the lighter leaves
 * @span: how much more the darker leaves
 * @lighter: the lighter ink
 */
struct ssd16xx_choices {
	s32 bias[256];
	s32 rest[256];
	s32 span[256];
	u8 lighter[256];
};

/**
 * struct ssd16xx_diffusion - State of error diffusion
 * @choices: for each value of the canvas's white plane
 * @red_choices: for each demand for red ink
 * @red_room: under invert, the demand that fits beside each value of the white plane
 * @errors: what the row above left for each column, from index 1 on
 * @red_errors: the same for red ink
 * @inks: the row being made, with the planes' bits as (aux << 1) | bw
 */
struct ssd16xx_diffusion {
	struct ssd16xx_choices choices;
	struct ssd16xx_choices red_choices;
	u8 red_room[256];
	s32 errors[SSD16XX_LINE];
	s32 red_errors[SSD16XX_LINE];
	u8 inks[SSD16XX_LINE];
};

/**
 * struct ssd16xx_scratch - A canvas's working memory
 * @ordered: in use unless @look asks for diffusion
 * @diffusion: in use if it does
 * @white: the row being imported
 * @red: likewise
 * @upright: the ink planes before rotation
 * @look: what @ordered or @diffusion was prepared for
 * @prepared: whether @look is valid
 */
struct ssd16xx_scratch {
	union {
		struct ssd16xx_ordered ordered;
		struct ssd16xx_diffusion diffusion;
	} __aligned(LANES);
	u8 white[SSD16XX_LINE];
	u8 red[SSD16XX_LINE];
	struct ssd16xx_planes upright;
	struct ssd16xx_look look;
	bool prepared;
};

/* An area here is in framebuffer coordinates, with x1 and x2 multiples of LANES. */

void ssd16xx_ordered_prepare(struct ssd16xx_canvas *c, const struct ssd16xx_look *look);
void ssd16xx_ordered_dither(struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
			    const struct drm_rect *area);

void ssd16xx_text_prepare(struct ssd16xx_canvas *c);
void ssd16xx_text_find(struct ssd16xx_canvas *c, const struct drm_rect *area, int y);

void ssd16xx_diffusion_prepare(struct ssd16xx_canvas *c, const struct ssd16xx_look *look);
void ssd16xx_diffusion_dither(struct ssd16xx_canvas *c, const struct ssd16xx_look *look);

void ssd16xx_rotate(const struct ssd16xx_canvas *c, const struct drm_rect *area,
		    const struct ssd16xx_planes *out, bool aux, struct drm_rect *touched);

#endif
