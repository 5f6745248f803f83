// SPDX-License-Identifier: GPL-2.0-only
/*
 * Error diffusion in linear light. Rows alternate in direction, and a pixel
 * hands half its error to the next, a quarter to the one below and a quarter
 * to the one below the last (Sierra's light kernel).
 */

#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/sched.h>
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

/* Part of a row. With @closed, no error is lost at its ends. */
struct run {
	const u8 *white;
	const u8 *red;
	long x1, x2;
	bool closed;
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

/* With a column beyond either end. */
static size_t errors_in_row(size_t pitch)
{
	return pitch + 2;
}

/**
 * ssd16xx_flows_size - The memory for the rows of a &struct ssd16xx_flows
 * @pitch: of the canvas
 *
 * Return: bytes.
 */
size_t ssd16xx_flows_size(size_t pitch)
{
	return 2 * errors_in_row(pitch) * sizeof(s32) + pitch;
}

/**
 * ssd16xx_diffusion_prepare - Work out the choices of ink for a look
 * @c: the canvas
 * @look: with diffusion or auto as its dither
 * @rows: ssd16xx_flows_size() bytes, which need not be kept between frames
 */
void ssd16xx_diffusion_prepare(struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
			       void *rows)
{
	struct ssd16xx_diffusion *d = &c->scratch->diffusion;
	struct ssd16xx_flows *f = &c->scratch->flows;
	int i;

	f->errors = rows;
	f->red_errors = f->errors + errors_in_row(c->pitch);
	f->inks = (u8 *)(f->red_errors + errors_in_row(c->pitch));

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

/* Here, @errors begins at column 0. */
static __always_inline void end_run(const struct run *run, const struct flow *flow, s32 *errors,
				    long step)
{
	long first = step > 0 ? run->x1 : run->x2 - 1, last = step > 0 ? run->x2 - 1 : run->x1;

	errors[last] = flow->below;
	if (run->closed) {
		errors[last] += flow->ahead;
		errors[first] += errors[first - step];
	}
}

/* Inlined so that @step, which is 1 or -1, is a constant in the loop. */
static __always_inline void diffuse_row(struct ssd16xx_scratch *s, const struct run *run, long step)
{
	const struct ssd16xx_choices *choices = &s->diffusion.choices;
	long x = step > 0 ? run->x1 : run->x2 - 1;
	long end = step > 0 ? run->x2 : run->x1 - 1;
	struct ssd16xx_flows rows = s->flows, *f = &rows;
	const u8 *white = run->white;
	struct flow flow = {};

	for (; x != end; x += step) {
		size_t grey = white[x];
		int sum = f->errors[x + 1] + choices->bias[grey] + flow.ahead;
		int darker = sign_mask(sum);

		spread(&flow, sum + choices->rest[grey] + (darker & choices->span[grey]),
		       &f->errors[x + 1 - step]);
		f->inks[x] = choices->lighter[grey] + darker;
	}
	end_run(run, &flow, f->errors + 1, step);
}

/*
 * Of two inks that want the same pixels, the second to choose may find too few
 * left. With @cap, it forgets any debt beyond one pixel's worth.
 */
static __always_inline int choose_white(const struct ssd16xx_diffusion *d, struct ssd16xx_flows *f,
					struct flow *flow, long x, long step, size_t grey,
					int is_red, bool cap)
{
	int above = cap ? min(f->errors[x + 1], FULL) : f->errors[x + 1];
	int sum = above + d->choices.bias[grey] + flow->ahead;
	int not_white = sign_mask(sum) | is_red;

	spread(flow, sum + d->choices.rest[grey] + (not_white & FULL), &f->errors[x + 1 - step]);

	return not_white;
}

static __always_inline int choose_red(const struct ssd16xx_diffusion *d, struct ssd16xx_flows *f,
				      struct flow *flow, long x, long step, size_t demand,
				      int not_white, bool cap)
{
	int above = cap ? max(f->red_errors[x + 1], -FULL) : f->red_errors[x + 1];
	int sum = above + d->red_choices.bias[demand] + flow->ahead;
	int is_red = sign_mask(sum) & not_white;

	spread(flow, sum + d->red_choices.rest[demand] + (is_red & FULL),
	       &f->red_errors[x + 1 - step]);

	return is_red;
}

/*
 * Red takes only what white leaves. Under invert, white would leave nothing, so
 * red goes first and is held to what it would have been left.
 */
static __always_inline void diffuse_red_row(struct ssd16xx_scratch *s, const struct run *run,
					    long step, bool invert, bool cap)
{
	const struct ssd16xx_diffusion *d = &s->diffusion;
	const u8 *white = run->white, *red = run->red;
	long x = step > 0 ? run->x1 : run->x2 - 1;
	long end = step > 0 ? run->x2 : run->x1 - 1;
	struct ssd16xx_flows rows = s->flows, *f = &rows;
	struct flow flow = {}, red_flow = {};

	for (; x != end; x += step) {
		size_t grey = white[x], demand = red[x];
		int not_white, is_red;

		if (invert) {
			demand = min_t(size_t, demand, d->red_room[grey]);
			is_red = choose_red(d, f, &red_flow, x, step, demand, ~0, false);
			not_white = choose_white(d, f, &flow, x, step, grey, is_red, cap);
		} else {
			not_white = choose_white(d, f, &flow, x, step, grey, 0, false);
			is_red = choose_red(d, f, &red_flow, x, step, demand, not_white, cap);
		}

		/* 1 for white, 0 for black and all ones for red. */
		f->inks[x] = 1 + not_white + is_red;
	}
	end_run(run, &flow, f->errors + 1, step);
	end_run(run, &red_flow, f->red_errors + 1, step);
}

static __always_inline void diffuse_inks(struct ssd16xx_scratch *s, const struct ssd16xx_look *look,
					 const struct run *run, int y, long step)
{
	if (!run->red)
		diffuse_row(s, run, step);
	else if (look->invert)
		diffuse_red_row(s, run, step, true, true);
	else if (step > 0 && y % CAP_ROWS == 0)
		diffuse_red_row(s, run, step, false, true);
	else
		diffuse_red_row(s, run, step, false, false);
}

static void pack_row(u8 *plane, const u8 *inks, struct ssd16xx_span at, int bit)
{
	int x;

	for (x = at.x1; x < at.x2; x += LANES)
		plane[x / LANES] = lanes_pack(lanes_load(inks + x) >> bit);
}

/**
 * ssd16xx_pack_inks - Copy the row that has been made to the upright planes
 * @c: the canvas
 * @at: the part
 * @aux: whether the second plane is in use
 */
void ssd16xx_pack_inks(const struct ssd16xx_canvas *c, struct ssd16xx_span at, bool aux)
{
	const struct ssd16xx_planes *upright = &c->scratch->upright;
	const u8 *inks = c->scratch->flows.inks;
	size_t row = at.y * upright->pitch;

	pack_row(upright->bw + row, inks, at, 0);
	if (aux)
		pack_row(upright->aux + row, inks, at, 1);
	if (upright->high)
		pack_row(upright->high + row, inks, at, 2);
}

static void diffuse(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
		    const struct ssd16xx_run *pixels, bool closed)
{
	const struct run run = { pixels->white, pixels->red, pixels->at.x1, pixels->at.x2, closed };
	struct ssd16xx_scratch *s = c->scratch;
	int y = pixels->at.y;

	if (y % 2)
		diffuse_inks(s, look, &run, y, -1);
	else
		diffuse_inks(s, look, &run, y, 1);

	ssd16xx_pack_inks(c, pixels->at, ssd16xx_uses_aux(c, look));
}

/* The error that a wide field of @value hands down on average, and some noise. */
static s32 typical_error(const struct ssd16xx_choices *choices, u8 value, int noise)
{
	if (abs(choices->bias[value]) == CERTAIN)
		return 0;

	return choices->bias[value] / 2 +
	       choices->span[value] / SSD16XX_LIGHT_MAX * (noise - SSD16XX_LIGHT_MAX / 2) / 2;
}

/**
 * ssd16xx_diffusion_seed - Make up the errors that reach part of a row from above
 * @c: the canvas
 * @run: the pixels
 *
 * Starting from none would leave a band that is too light or too dark.
 */
void ssd16xx_diffusion_seed(const struct ssd16xx_canvas *c, const struct ssd16xx_run *run)
{
	const struct ssd16xx_diffusion *d = &c->scratch->diffusion;
	struct ssd16xx_flows *f = &c->scratch->flows;
	int x;

	for (x = run->at.x1; x < run->at.x2; x++) {
		int level = ssd16xx_noise_level(x, run->at.y);

		f->errors[x + 1] = typical_error(&d->choices, run->white[x], level);
		if (run->red)
			f->red_errors[x + 1] = typical_error(&d->red_choices, run->red[x], level);
	}
}

/**
 * ssd16xx_diffusion_run - Dither part of a row into the upright planes
 * @c: the canvas, prepared for @look
 * @look: the settings
 * @run: the pixels, whose errors stay between its ends
 */
void ssd16xx_diffusion_run(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
			   const struct ssd16xx_run *run)
{
	diffuse(c, look, run, true);
}

/**
 * ssd16xx_diffusion_dither - Dither the whole canvas into the upright planes
 * @c: the canvas, prepared for @look
 * @look: the settings
 */
void ssd16xx_diffusion_dither(struct ssd16xx_canvas *c, const struct ssd16xx_look *look)
{
	struct ssd16xx_flows *f = &c->scratch->flows;
	unsigned int y;

	memset(f->errors, 0, ssd16xx_flows_size(c->pitch));

	for (y = 0; y < c->height; y++) {
		struct ssd16xx_run run = ssd16xx_canvas_run(c, y, 0, c->width);

		diffuse(c, look, &run, false);
		cond_resched();
	}
}
