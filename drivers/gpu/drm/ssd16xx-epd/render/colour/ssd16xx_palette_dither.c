// SPDX-License-Identifier: GPL-2.0-only
/*
 * The dithers of colour glass. Each picks one of the inks in a pixel's mix, and
 * never another. So an ink's own colour is solid, a grey gets no coloured dots,
 * and a colour that the glass lacks cannot bleed into its neighbours.
 */

#include <linux/hash.h>
#include <linux/limits.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "../ssd16xx_dither.h"
#include "ssd16xx_palette_dither.h"
#include "ssd16xx_mix.h"

#define INKS		SSD16XX_MAX_INKS
#define WHOLE		SSD16XX_WHOLE

/* Text and fields come back to a few colours, so 2 to this many mixes are remembered. */
#define MEMO_BITS	5

/**
 * struct memo - A mix that is remembered
 * @key: its colour, and one more bit
 * @solid: its one ink, or -1 if there is a choice
 * @shares: of the inks
 */
struct memo {
	u32 key;
	int solid;
	int shares[INKS];
};

/**
 * struct ssd16xx_palette_dither - The working memory of these dithers
 * @memos: by a hash of their colours
 * @errors: what the row above left for each ink in each column, from column -1 on
 */
struct ssd16xx_palette_dither {
	struct memo memos[1 << MEMO_BITS];
	s32 errors[];
};

/**
 * struct run - Part of a row that has one dither
 * @planes: its pixels, from column 0
 * @inks: for the result, from column 0
 * @x: the first column
 * @end: the one after the last
 * @step: 1 or -1
 * @y: the row
 */
struct run {
	u8 *planes[SSD16XX_MAX_DEPTH];
	u8 *inks;
	int x, end, step, y;
};

/* One ink's error on its way along a row, with the same kernel as for black and white. */
struct flow {
	int ahead;
	int below;
};

/**
 * ssd16xx_palette_dither_size - The working memory of these dithers
 * @pitch: of the canvas
 * @inks: those of the glass
 *
 * Return: bytes.
 */
size_t ssd16xx_palette_dither_size(size_t pitch, enum ssd16xx_inks inks)
{
	return pitch + sizeof(struct ssd16xx_palette_dither) +
	       (pitch + 2) * ssd16xx_palette_of(inks)->count * sizeof(s32);
}

/**
 * ssd16xx_palette_dither_begin - Get ready for the top row of a frame
 * @c: the canvas
 * @rows: ssd16xx_palette_dither_size() bytes, which need not be kept between frames
 */
void ssd16xx_palette_dither_begin(const struct ssd16xx_canvas *c, void *rows)
{
	memset(rows, 0, ssd16xx_palette_dither_size(c->pitch, c->inks));
	c->scratch->flows.inks = rows;
	c->scratch->colour = rows + c->pitch;
}

/* The commonest coloured ink, if colour prevails. Greys turn at the same code as in two inks. */
static int nearest_ink(const int *shares, int count)
{
	int neutral = shares[SSD16XX_INK_BLACK] + shares[SSD16XX_INK_WHITE];
	int turn = (ssd16xx_light_of_grey[0x7f] + ssd16xx_light_of_grey[0x80]) / 2;
	int ink, most = SSD16XX_INK_YELLOW;

	if (2 * neutral > WHOLE)
		return shares[SSD16XX_INK_WHITE] * SSD16XX_LIGHT_MAX > neutral * turn ?
		       SSD16XX_INK_WHITE : SSD16XX_INK_BLACK;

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

static void remember(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
		     struct ssd16xx_rgb colour, struct memo *memo)
{
	const struct ssd16xx_palette *palette = ssd16xx_palette_of(c->inks);

	ssd16xx_mix_inks(palette, look, colour, memo->shares);
	if (look->dither == SSD16XX_DITHER_NONE) {
		memo->solid = nearest_ink(memo->shares, palette->count);
		return;
	}

	memo->solid = palette->count - 1;
	while (memo->solid >= 0 && memo->shares[memo->solid] != WHOLE)
		memo->solid--;
}

static void pattern(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look, struct run run)
{
	struct memo *memos = c->scratch->colour->memos;
	bool regular = look->dither == SSD16XX_DITHER_AUTO;
	int x;

	for (x = run.x; x != run.end; x += run.step) {
		struct ssd16xx_rgb colour = ssd16xx_rgb_at(run.planes, x);
		u32 key = 1 << 24 | colour.r << 16 | colour.g << 8 | colour.b;
		struct memo *memo = &memos[hash_32(key, MEMO_BITS)];

		if (memo->key != key) {
			memo->key = key;
			remember(c, look, colour, memo);
		}

		if (memo->solid >= 0)
			run.inks[x] = memo->solid;
		else if (regular)
			run.inks[x] = patterned_ink(memo->shares, ssd16xx_screen_level(x, run.y));
		else
			run.inks[x] = patterned_ink(memo->shares, ssd16xx_noise_level(x, run.y));
	}
}

/* The ink that is owed most. Errors are kept as shares, so none can pile up. */
static __always_inline int diffused_ink(const int *shares, int count, struct flow *flows,
					const s32 *errors, s32 *below_last)
{
	int ink, chosen = 0, most = INT_MIN;

	for (ink = 0; ink < count; ink++) {
		int owed = shares[ink] + errors[ink] + flows[ink].ahead, quarter = owed >> 2;
		/* Half a say for the pixel's own colour cancels diffusion's sharpening. */
		int claim = owed - (shares[ink] >> 1);

		if (shares[ink] && claim > most) {
			most = claim;
			chosen = ink;
		}
		below_last[ink] = flows[ink].below + quarter;
		flows[ink] = (struct flow){ owed - 2 * quarter, quarter };
	}

	below_last[chosen] -= WHOLE / 4;
	flows[chosen].below -= WHOLE / 4;
	flows[chosen].ahead -= WHOLE / 2;

	return chosen;
}

static void diffuse(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look, struct run run)
{
	const struct ssd16xx_palette *palette = ssd16xx_palette_of(c->inks);
	int x, ink, count = palette->count, stride = run.step * count;
	s32 *errors = c->scratch->colour->errors + (run.x + 1) * count;
	struct flow flows[INKS] = {};
	int shares[INKS];

	for (x = run.x; x != run.end; x += run.step, errors += stride) {
		ssd16xx_mix_inks(palette, look, ssd16xx_rgb_at(run.planes, x), shares);
		run.inks[x] = diffused_ink(shares, count, flows, errors, errors - stride);
	}
	for (ink = 0; ink < count; ink++)
		errors[ink - stride] = flows[ink].below;
}

/**
 * ssd16xx_palette_dither_row - Dither a row into the upright planes
 * @c: the canvas
 * @look: the settings
 * @row: the pixels
 */
void ssd16xx_palette_dither_row(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
				const struct ssd16xx_palette_row *row)
{
	struct run run = {
		.inks = c->scratch->flows.inks, .step = row->y % 2 ? -1 : 1, .y = row->y
	};
	int i, left, right;

	for (i = 0; i < SSD16XX_MAX_DEPTH; i++)
		run.planes[i] = row->planes[i] + row->start;

	for (i = 0, left = 0; left < c->width; left = right) {
		bool diffused = row->diffused[i];

		for (right = left; right < c->width && row->diffused[i] == diffused; i++)
			right = min_t(int, right + row->stretch, c->width);

		run.x = run.step > 0 ? left : right - 1;
		run.end = run.step > 0 ? right : left - 1;
		if (diffused)
			diffuse(c, look, run);
		else
			pattern(c, look, run);
	}

	ssd16xx_pack_inks(c, (struct ssd16xx_span){ row->y, 0, c->width }, true);
}

/**
 * ssd16xx_palette_dither - Dither the whole canvas into the upright planes
 * @c: the canvas
 * @look: with any dither but auto
 */
void ssd16xx_palette_dither(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look)
{
	const bool diffused = look->dither == SSD16XX_DITHER_DIFFUSION;
	struct ssd16xx_palette_row row = { c->planes, .diffused = &diffused, .stretch = c->width };

	ssd16xx_palette_dither_begin(c, c->scratch->shared);
	for (; row.y < c->height; row.y++, row.start += c->pitch) {
		ssd16xx_palette_dither_row(c, look, &row);
		cond_resched();
	}
}
