// SPDX-License-Identifier: GPL-2.0-only
/*
 * The dithers of colour glass. Each picks one of the inks in a pixel's mix, and
 * never another. So an ink's own colour is solid, a grey gets no coloured dots,
 * and a colour that the glass lacks cannot bleed into its neighbours.
 */

#include <linux/limits.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "../ssd16xx_dither.h"
#include "ssd16xx_colour.h"
#include "ssd16xx_mix.h"

#define INKS		SSD16XX_MAX_INKS
#define WHOLE		SSD16XX_WHOLE

/* One ink's error on its way along a row, with the same kernel as for black and white. */
struct flow {
	int ahead;
	int below;
};

/* With a column beyond either end. */
static size_t errors_size(size_t pitch, enum ssd16xx_inks inks)
{
	return (pitch + 2) * ssd16xx_palette_of(inks)->count * sizeof(s32);
}

/**
 * ssd16xx_colour_size - The working memory of these dithers
 * @pitch: of the canvas
 * @inks: those of the glass
 *
 * Return: bytes.
 */
size_t ssd16xx_colour_size(size_t pitch, enum ssd16xx_inks inks)
{
	return errors_size(pitch, inks) + pitch;
}

/**
 * ssd16xx_colour_begin - Get ready for the top row of a frame
 * @c: the canvas
 * @rows: ssd16xx_colour_size() bytes, which need not be kept between frames
 */
void ssd16xx_colour_begin(const struct ssd16xx_canvas *c, void *rows)
{
	memset(rows, 0, ssd16xx_colour_size(c->pitch, c->inks));
	c->scratch->flows.errors = rows;
	c->scratch->flows.inks = rows + errors_size(c->pitch, c->inks);
}

/* The commonest coloured ink, if colour prevails. Greys turn at the same code as in two inks. */
static int nearest_ink(const int *shares, int count)
{
	int neutral = shares[SSD16XX_INK_BLACK] + shares[SSD16XX_INK_WHITE];
	int ink, most = SSD16XX_INK_YELLOW;

	if (2 * neutral > WHOLE)
		return shares[SSD16XX_INK_WHITE] * SSD16XX_LIGHT_MAX >
		       neutral * ssd16xx_light_of_grey[0x7f] ? SSD16XX_INK_WHITE : SSD16XX_INK_BLACK;

	for (ink = most + 1; ink < count; ink++)
		if (shares[ink] > shares[most])
			most = ink;

	return most;
}

/* A pattern spreads its two ends most evenly, so the two light inks go there. */
static int patterned_ink(const int *shares, int level)
{
	static const u8 turns[INKS] = {
		SSD16XX_INK_WHITE, SSD16XX_INK_GREEN, SSD16XX_INK_BLUE, SSD16XX_INK_BLACK,
		SSD16XX_INK_RED, SSD16XX_INK_ORANGE, SSD16XX_INK_YELLOW,
	};
	int i, left = level * WHOLE / (SSD16XX_LIGHT_MAX + 1);

	for (i = 0; left >= shares[turns[i]]; i++)
		left -= shares[turns[i]];

	return turns[i];
}

/* The ink that is owed most. Errors are kept as shares, so none can pile up. */
static __always_inline int diffused_ink(const int *shares, int count, struct flow *flows,
					s32 *errors, s32 *below_last)
{
	int owed[INKS], ink, chosen = 0, most = INT_MIN;

	for (ink = 0; ink < count; ink++) {
		int claim;

		owed[ink] = shares[ink] + errors[ink] + flows[ink].ahead;
		/* Half a say for the pixel's own colour cancels diffusion's sharpening. */
		claim = owed[ink] - shares[ink] / 2;
		if (shares[ink] && claim > most) {
			most = claim;
			chosen = ink;
		}
	}
	owed[chosen] -= WHOLE;

	for (ink = 0; ink < count; ink++) {
		int quarter = owed[ink] >> 2;

		below_last[ink] = flows[ink].below + quarter;
		flows[ink] = (struct flow){ owed[ink] - 2 * quarter, quarter };
	}

	return chosen;
}

/* A pixel that is not diffused swallows the errors that reach it. */
static __always_inline void end_flows(int count, struct flow *flows, s32 *below_last)
{
	int ink;

	for (ink = 0; ink < count; ink++) {
		below_last[ink] = flows[ink].below;
		flows[ink] = (struct flow){};
	}
}

static int undiffused_ink(const struct ssd16xx_look *look, const int *shares, int count, int x,
			  int y)
{
	if (look->dither == SSD16XX_DITHER_NONE)
		return nearest_ink(shares, count);
	if (look->dither == SSD16XX_DITHER_AUTO)
		return patterned_ink(shares, ssd16xx_screen_level(x, y));

	return patterned_ink(shares, ssd16xx_noise_level(x, y));
}

/**
 * ssd16xx_colour_row - Dither a row into the upright planes
 * @c: the canvas
 * @look: the settings
 * @pixels: its three planes, or stand-ins for them
 * @start: where the row begins in those
 * @y: the row, which follows the last one
 * @diffused: with auto, for each column, whether it is diffused and not patterned
 */
void ssd16xx_colour_row(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
			u8 *const *pixels, size_t start, int y, const bool *diffused)
{
	const struct ssd16xx_palette *palette = ssd16xx_palette_of(c->inks);
	const struct ssd16xx_flows *rows = &c->scratch->flows;
	int count = palette->count, step = y % 2 ? -1 : 1;
	int x = y % 2 ? c->width - 1 : 0, left;
	s32 *errors = rows->errors + (x + 1) * count;
	struct ssd16xx_rgb mixed = { -1 };
	struct flow flows[INKS] = {};
	int shares[INKS] = {};

	for (left = c->width; left; left--, x += step, errors += step * count) {
		struct ssd16xx_rgb colour = ssd16xx_rgb_at(pixels, start + x);
		s32 *below_last = errors - step * count;

		if (!ssd16xx_rgb_equal(colour, mixed))
			ssd16xx_mix_inks(palette, look, colour, shares);
		mixed = colour;

		if (diffused ? diffused[x] : look->dither == SSD16XX_DITHER_DIFFUSION) {
			rows->inks[x] = diffused_ink(shares, count, flows, errors, below_last);
		} else {
			rows->inks[x] = undiffused_ink(look, shares, count, x, y);
			end_flows(count, flows, below_last);
		}
	}
	end_flows(count, flows, errors - step * count);

	ssd16xx_pack_inks(c, (struct ssd16xx_span){ y, 0, c->width }, true);
}

/**
 * ssd16xx_colour_dither - Dither the whole canvas into the upright planes
 * @c: the canvas
 * @look: with any dither but auto
 */
void ssd16xx_colour_dither(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look)
{
	unsigned int y;

	ssd16xx_colour_begin(c, c->scratch->shared);
	for (y = 0; y < c->height; y++) {
		ssd16xx_colour_row(c, look, c->planes, y * c->pitch, y, NULL);
		cond_resched();
	}
}
