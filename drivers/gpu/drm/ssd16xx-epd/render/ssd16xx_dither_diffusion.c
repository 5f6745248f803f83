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

/* Errors count in fractions of a step of light, so that halving them loses nothing that shows. */
#define FINE		256
#define FULL		(SSD16XX_LIGHT_MAX * FINE)
#define CERTAIN		(INT_MAX / 4)

/* Red's debt grows slowly, and capping it costs a tenth of a row's time. */
#define CAP_ROWS	4

/* One ink's error on its way along a row. */
struct flow {
	int ahead;
	int below;
};

static void set_choice(struct ssd16xx_choices *choices, int value, struct ssd16xx_tone tone)
{
	int light = tone.share * tone.span / SSD16XX_LIGHT_MAX * FINE;
	int span = tone.span * FINE;
	/*
	 * Diffusion sharpens edges, which is an error too. Giving the pixel's own
	 * light only half a say in the choice cancels that.
	 */
	int bias = light / 2 - span / 4;

	/* Pure inks outweigh any error, and pass it on untouched. */
	if (!tone.share)
		bias = -CERTAIN;
	else if (tone.share == SSD16XX_LIGHT_MAX)
		bias = CERTAIN;

	choices->bias[value] = bias;
	choices->rest[value] = light - span - bias;
	choices->span[value] = span;
	choices->lighter[value] = tone.ink + 1;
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
		int dark = SSD16XX_LIGHT_MAX - ssd16xx_tone_of(i, false, -look->tone).share;

		set_choice(&d->choices, i,
			   ssd16xx_tone_of(look->invert ? 0xff - i : i, look->gray, look->tone));
		d->red_room[i] = DIV_ROUND_UP(dark * SSD16XX_RED_FULL, SSD16XX_LIGHT_MAX);
	}

	/* Red is the darker of two inks, and whatever white makes of the pixel the lighter. */
	for (i = 0; i < 256; i++)
		set_choice(&d->red_choices, i, (struct ssd16xx_tone){
			.share = max(SSD16XX_RED_FULL - i, 0) * SSD16XX_LIGHT_MAX /
				 SSD16XX_RED_FULL,
			.span = SSD16XX_LIGHT_MAX,
		});
}

/* All ones if negative. A branch here would be mispredicted half the time. */
static __always_inline int sign_mask(int value)
{
	return value >> 31;
}

static __always_inline void spread(struct flow *flow, int error, s32 *below_last)
{
	int quarter = error >> 2;

	*below_last = flow->below + quarter;
	flow->below = quarter;
	flow->ahead = error >> 1;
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
		size_t grey = white[x];
		int sum = d->errors[x + 1] + d->choices.bias[grey] + flow.ahead;
		int darker = sign_mask(sum);

		spread(&flow, sum + d->choices.rest[grey] + (darker & d->choices.span[grey]),
		       &d->errors[x + 1 - step]);
		d->inks[x] = d->choices.lighter[grey] + darker;
	}
	d->errors[end + 1 - step] = flow.below;
}

/*
 * Of two inks that want the same pixels, the second to choose may find too few
 * left. With @cap, it forgets any debt beyond one pixel's worth.
 */
static __always_inline int choose_white(struct ssd16xx_diffusion *d, struct flow *flow, long x,
					long step, size_t grey, int is_red, bool cap)
{
	int above = cap ? min(d->errors[x + 1], FULL) : d->errors[x + 1];
	int sum = above + d->choices.bias[grey] + flow->ahead;
	int not_white = sign_mask(sum) | is_red;

	spread(flow, sum + d->choices.rest[grey] + (not_white & FULL), &d->errors[x + 1 - step]);

	return not_white;
}

static __always_inline int choose_red(struct ssd16xx_diffusion *d, struct flow *flow, long x,
				      long step, size_t demand, int not_white, bool cap)
{
	int above = cap ? max(d->red_errors[x + 1], -FULL) : d->red_errors[x + 1];
	int sum = above + d->red_choices.bias[demand] + flow->ahead;
	int is_red = sign_mask(sum) & not_white;

	spread(flow, sum + d->red_choices.rest[demand] + (is_red & FULL),
	       &d->red_errors[x + 1 - step]);

	return is_red;
}

/*
 * Red takes only what white leaves. Under invert, white would leave nothing, so
 * red goes first and is held to what it would have been left.
 */
static __always_inline void diffuse_red_row(const struct ssd16xx_canvas *c, int y, long step,
					    bool invert, bool cap)
{
	struct ssd16xx_diffusion *d = &c->scratch->diffusion;
	const u8 *white = c->white + y * c->pitch;
	const u8 *red = c->red + y * c->pitch;
	long x = step > 0 ? 0 : (long)c->width - 1;
	long end = step > 0 ? (long)c->width : -1;
	struct flow flow = {}, red_flow = {};

	for (; x != end; x += step) {
		size_t grey = white[x], demand = red[x];
		int not_white, is_red;

		if (invert) {
			demand = min_t(size_t, demand, d->red_room[grey]);
			is_red = choose_red(d, &red_flow, x, step, demand, ~0, false);
			not_white = choose_white(d, &flow, x, step, grey, is_red, cap);
		} else {
			not_white = choose_white(d, &flow, x, step, grey, 0, false);
			is_red = choose_red(d, &red_flow, x, step, demand, not_white, cap);
		}

		/* 1 for white, 0 for black and all ones for red. */
		d->inks[x] = 1 + not_white + is_red;
	}
	d->errors[end + 1 - step] = flow.below;
	d->red_errors[end + 1 - step] = red_flow.below;
}

static __always_inline void diffuse_inks(const struct ssd16xx_canvas *c,
					 const struct ssd16xx_look *look, int y, long step)
{
	if (!c->red)
		diffuse_row(c, y, step);
	else if (look->invert)
		diffuse_red_row(c, y, step, true, true);
	else if (step > 0 && y % CAP_ROWS == 0)
		diffuse_red_row(c, y, step, false, true);
	else
		diffuse_red_row(c, y, step, false, false);
}

static void pack_row(u8 *plane, const u8 *inks, size_t bytes, int bit)
{
	size_t i;

	for (i = 0; i < bytes; i++)
		plane[i] = lanes_pack(lanes_load(inks + i * LANES) >> bit);
}

/**
 * ssd16xx_diffusion_dither - Dither the whole canvas into the upright planes
 * @c: the canvas, prepared for @look
 * @look: the settings
 */
void ssd16xx_diffusion_dither(struct ssd16xx_canvas *c, const struct ssd16xx_look *look)
{
	const struct ssd16xx_planes *upright = &c->scratch->upright;
	struct ssd16xx_diffusion *d = &c->scratch->diffusion;
	unsigned int y;

	memset(d->errors, 0, sizeof(d->errors));
	memset(d->red_errors, 0, sizeof(d->red_errors));

	for (y = 0; y < c->height; y++) {
		if (y % 2)
			diffuse_inks(c, look, y, -1);
		else
			diffuse_inks(c, look, y, 1);

		pack_row(upright->bw + y * upright->pitch, d->inks, upright->pitch, 0);
		if (c->red || look->gray)
			pack_row(upright->aux + y * upright->pitch, d->inks, upright->pitch, 1);
	}
}
