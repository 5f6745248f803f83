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

/* The side of the regular pattern that auto fills fields with. */
#define SSD16XX_SCREEN_SIDE	16

/* The bytes of thresholds for that pattern, and for noise: a square for each comparison. */
#define SSD16XX_SCREEN_BYTES \
	((SSD16XX_GRAY_INKS - 1) * SSD16XX_SCREEN_SIDE * SSD16XX_SCREEN_SIDE)
#define SSD16XX_NOISE_BYTES \
	((SSD16XX_GRAY_INKS - 1) * SSD16XX_NOISE_SIDE * SSD16XX_NOISE_SIDE)

struct ssd16xx_auto;
struct ssd16xx_palette_dither;

/**
 * struct ssd16xx_span - Part of a row of pixels, or of larger squares
 * @y: the row
 * @x1: the first column
 * @x2: the column after the last
 */
struct ssd16xx_span {
	int y, x1, x2;
};

/**
 * struct ssd16xx_run - Pixels to be dithered
 * @white: their row of the canvas's white plane, or a stand-in for it, from column 0
 * @red: the same for its red plane, or NULL
 * @at: where they are, from a multiple of LANES on
 */
struct ssd16xx_run {
	const u8 *white;
	const u8 *red;
	struct ssd16xx_span at;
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
 * struct ssd16xx_diffusion - What error diffusion makes of a look
 * @choices: for each value of the canvas's white plane
 * @red_choices: for each demand for red ink
 * @red_room: under invert, the demand that fits beside each value of the white plane
 */
struct ssd16xx_diffusion {
	struct ssd16xx_choices choices;
	struct ssd16xx_choices red_choices;
	u8 red_room[256];
};

/**
 * struct ssd16xx_flows - Error diffusion under way
 * @errors: what the row above left for each column, from index 1 on
 * @red_errors: the same for red ink
 * @inks: the row being made, with the planes' bits as (high << 2) | (aux << 1) | bw
 */
struct ssd16xx_flows {
	s32 *errors;
	s32 *red_errors;
	u8 *inks;
};

/**
 * struct ssd16xx_scratch - A canvas's working memory
 * @diffusion: in use if @look asks for diffusion or auto
 * @flows: likewise
 * @colour: on colour glass, which of those two has only the inks of @flows
 * @automatic: in use if it asks for auto
 * @thresholds: the same memory, if it asks for none or ordered
 * @shared: the same again, which holds the rows of @flows if it asks for diffusion
 * @upright: the ink planes before rotation
 * @look: what the dither was prepared for
 * @prepared: whether @look is valid
 */
struct ssd16xx_scratch {
	struct ssd16xx_diffusion diffusion;
	struct ssd16xx_flows flows;
	struct ssd16xx_palette_dither *colour;
	union {
		struct ssd16xx_auto *automatic;
		u8 *thresholds;
		void *shared;
	};
	struct ssd16xx_planes upright;
	struct ssd16xx_look look;
	bool prepared;
} __aligned(LANES);

/* Lays the planes out from @memory on, @size bytes apart. */
static inline void ssd16xx_place_planes(struct ssd16xx_canvas *c, u8 *memory, size_t size)
{
	int i;

	for (i = 0; i < SSD16XX_MAX_DEPTH; i++)
		c->planes[i] = i < c->depth ? memory + i * size : NULL;
	c->white = ssd16xx_is_colour(c->inks) ? NULL : c->planes[0];
	c->red = ssd16xx_is_colour(c->inks) ? NULL : c->planes[1];
}

static inline struct ssd16xx_run ssd16xx_canvas_run(const struct ssd16xx_canvas *c, int y, int x1,
						    int x2)
{
	return (struct ssd16xx_run){
		c->white + y * c->pitch, c->red ? c->red + y * c->pitch : NULL, { y, x1, x2 }
	};
}

static inline bool ssd16xx_uses_aux(const struct ssd16xx_canvas *c,
				    const struct ssd16xx_look *look)
{
	return c->inks != SSD16XX_INKS_BW || look->gray;
}

/* The light at which a pixel turns to the lighter ink, in blue noise... */
static inline int ssd16xx_noise_level(unsigned int x, unsigned int y)
{
	return ssd16xx_noise[y % SSD16XX_NOISE_SIDE * SSD16XX_NOISE_SIDE + x % SSD16XX_NOISE_SIDE];
}

/* ...and in Bayer's regular pattern. */
static inline int ssd16xx_screen_level(unsigned int x, unsigned int y)
{
	const int side = SSD16XX_SCREEN_SIDE;
	unsigned int bit, rank = 0;

	for (bit = 1; bit < side; bit <<= 1)
		rank = 4 * rank + ((x ^ y) & bit ? 2 : 0) + (y & bit ? 1 : 0);

	return (2 * rank + 1) * SSD16XX_LIGHT_MAX / (2 * side * side);
}

void ssd16xx_ordered_prepare(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
			     u8 *thresholds);
void ssd16xx_ordered_run(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
			 const u8 *thresholds, const struct ssd16xx_run *run);

void ssd16xx_pack_inks(const struct ssd16xx_canvas *c, struct ssd16xx_span at, bool aux);
size_t ssd16xx_flows_size(size_t pitch);
void ssd16xx_diffusion_prepare(struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
			       void *rows);
void ssd16xx_diffusion_dither(struct ssd16xx_canvas *c, const struct ssd16xx_look *look);
void ssd16xx_diffusion_seed(const struct ssd16xx_canvas *c, const struct ssd16xx_run *run);
void ssd16xx_diffusion_run(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
			   const struct ssd16xx_run *run);

/* @area is in framebuffer coordinates, with x1 a multiple of LANES. */
void ssd16xx_rotate(const struct ssd16xx_canvas *c, const struct drm_rect *area,
		    const struct ssd16xx_planes *out, bool aux, struct drm_rect *touched);

#endif
