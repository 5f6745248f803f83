// SPDX-License-Identifier: GPL-2.0-only
/*
 * Error diffusion in linear light. Rows alternate in direction, and a pixel
 * hands half its error to the next, a quarter to the one below and a quarter
 * to the one below the last (Sierra's light kernel).
 */

#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "ssd16xx_dither.h"

/* One ink's error on its way along a row. */
struct flow {
	int ahead;
	int below;
};

static struct ssd16xx_choice choice_for(struct ssd16xx_tone tone)
{
	int under = tone.share * tone.span / SSD16XX_LIGHT_MAX;
	/*
	 * Diffusion sharpens edges, which is an error too. Moving the cut half
	 * way towards the pixel's own value cancels that.
	 */
	int cut = tone.span / 4 - under / 2;

	/* Pure inks pass the error on untouched. */
	if (!tone.share)
		cut = S16_MAX;
	else if (tone.share == SSD16XX_LIGHT_MAX)
		cut = S16_MIN;

	return (struct ssd16xx_choice){
		.cut = cut, .under = under, .over = under - tone.span, .ink = tone.ink,
	};
}

/**
 * ssd16xx_diffusion_prepare - Work out the choices of ink for a look
 * @c: the canvas
 * @look: with diffusion as its dither
 */
void ssd16xx_diffusion_prepare(struct ssd16xx_canvas *c, const struct ssd16xx_look *look)
{
	struct ssd16xx_diffusion *d = &c->scratch->diffusion;
	int i;

	for (i = 0; i < 256; i++) {
		int dark = SSD16XX_LIGHT_MAX - ssd16xx_tone_of(i, false, 0).share;

		d->choices[i] = choice_for(ssd16xx_tone_of(look->invert ? 0xff - i : i, look->gray,
							   look->tone));
		d->red_room[i] = DIV_ROUND_UP(dark * SSD16XX_RED_FULL, SSD16XX_LIGHT_MAX);
	}

	for (i = 0; i <= SSD16XX_RED_FULL; i++)
		d->red_choices[i] = choice_for((struct ssd16xx_tone){
			.share = i * SSD16XX_LIGHT_MAX / SSD16XX_RED_FULL,
			.span = SSD16XX_LIGHT_MAX,
		});
}

static __always_inline void spread(struct flow *flow, int error, s32 *below_last)
{
	int quarter = error >> 2;

	flow->ahead = error >> 1;
	*below_last = flow->below + quarter;
	flow->below = error - flow->ahead - quarter;
}

/* Inlined so that @step, which is 1 or -1, is a constant in the loop. */
static __always_inline void diffuse_row(const struct ssd16xx_canvas *c, int y, long step)
{
	struct ssd16xx_diffusion *d = &c->scratch->diffusion;
	const u8 *white = c->white + y * c->pitch;
	long x = step > 0 ? 0 : (long)c->width - 1;
	long end = step > 0 ? (long)c->width : -1;
	struct flow flow = {};

	for (; x != end; x += step) {
		const struct ssd16xx_choice *choice = &d->choices[white[x]];
		int error = d->errors[x + 1] + flow.ahead;
		int under = error + choice->under, over = error + choice->over;
		bool lighter = error > choice->cut;

		d->inks[x] = choice->ink + lighter;
		spread(&flow, lighter ? over : under, &d->errors[x + 1 - step]);
	}
	d->errors[end + 1 - step] = flow.below;
}

/* Red chooses first, and white makes do with the pixels that are left. */
static __always_inline void diffuse_red_row(const struct ssd16xx_canvas *c, int y, long step)
{
	struct ssd16xx_diffusion *d = &c->scratch->diffusion;
	const u8 *white = c->white + y * c->pitch;
	const u8 *red = c->red + y * c->pitch;
	long x = step > 0 ? 0 : (long)c->width - 1;
	long end = step > 0 ? (long)c->width : -1;
	struct flow flow = {}, red_flow = {};

	for (; x != end; x += step) {
		size_t grey = white[x];
		size_t demand = min_t(size_t, red[x], d->red_room[grey]);
		const struct ssd16xx_choice *choice = &d->red_choices[demand];
		int error = d->red_errors[x + 1] + red_flow.ahead;
		int is_red = (choice->cut - error) >> 31;
		int is_white;

		spread(&red_flow, error + choice->under - (is_red & SSD16XX_LIGHT_MAX),
		       &d->red_errors[x + 1 - step]);

		/* Too few may be left, and the debt must not grow without end. */
		choice = &d->choices[grey];
		error = min(d->errors[x + 1], SSD16XX_LIGHT_MAX) + flow.ahead;
		is_white = ((choice->cut - error) >> 31) & ~is_red;
		spread(&flow, error + choice->under - (is_white & SSD16XX_LIGHT_MAX),
		       &d->errors[x + 1 - step]);

		d->inks[x] = is_red - is_white;
	}
	d->errors[end + 1 - step] = flow.below;
	d->red_errors[end + 1 - step] = red_flow.below;
}

/**
 * ssd16xx_diffusion_dither - Dither the whole canvas into the upright planes
 * @c: the canvas, prepared for @look
 * @look: the settings
 */
void ssd16xx_diffusion_dither(struct ssd16xx_canvas *c, const struct ssd16xx_look *look)
{
	const struct ssd16xx_planes upright = c->scratch->upright;
	struct ssd16xx_diffusion *d = &c->scratch->diffusion;
	unsigned int i, y;

	memset(d->errors, 0, sizeof(d->errors));
	memset(d->red_errors, 0, sizeof(d->red_errors));

	for (y = 0; y < c->height; y++) {
		if (c->red && y % 2)
			diffuse_red_row(c, y, -1);
		else if (c->red)
			diffuse_red_row(c, y, 1);
		else if (y % 2)
			diffuse_row(c, y, -1);
		else
			diffuse_row(c, y, 1);

		for (i = 0; i < upright.pitch; i++)
			upright.bw[y * upright.pitch + i] = lanes_pack(lanes_load(d->inks + i * LANES));
		if (!c->red && !look->gray)
			continue;
		for (i = 0; i < upright.pitch; i++)
			upright.aux[y * upright.pitch + i] =
				lanes_pack(lanes_load(d->inks + i * LANES) >> 1);
	}
}
