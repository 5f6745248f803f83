// SPDX-License-Identifier: GPL-2.0-only
/* Chooses the inks for the shapes that were found in a strip. */

#include <linux/bitops.h>
#include <linux/limits.h>
#include <linux/minmax.h>

#include "ssd16xx_auto_masks.h"
#include "ssd16xx_dither.h"

#define SCREEN		SSD16XX_SCREEN
#define LEVELS		(SCREEN * SCREEN)
#define WORDS		(SSD16XX_STRIP / LANES)
#define LOW_BYTES	0x00ff00ff00ff00ffULL

/* Short ramps lead from the fields that become ink to those that keep their tone. */
#define TRUE_FROM	0x48
#define TRUE_UP_TO	0xd0

/* Between these, two fields show their difference in their patterns. */
#define SEAM_DARK	0x58
#define SEAM_PALE	0xc0
/* A screen would hardly show a smaller step either. */
#define LEAST_SEAM	5

/* Text is red if it asks for more than this of that ink, which a thin stroke just does... */
#define TEXT_RED	18
/* ...and for more than its white, less this. Orange and pink do not. */
#define RED_OVER_WHITE	36
/* What is lighter than this is too far from the ink to be the light side of an edge. */
#define LIGHTEST_RED	0xa0
/* A field that asks for less has only a tint. */
#define LEAST_RED	10

/* The screens of a red panel. Pink keeps its true tone, or no room would be left for red. */
enum { SCREEN_WHITE, SCREEN_PINK, SCREEN_RED };

/* The bits of both planes, for a row of a strip. */
struct inks {
	u32 bw, aux;
};

/* A row's pixels, as the canvas has them, and which of them are red. */
struct colours {
	u64 white[WORDS], demand[WORDS];
	u32 tinted, red;
};

/* What a pair of rows is cut at, and whether their light and dark sides are red. */
struct limits {
	u64 low[WORDS], middle[WORDS], high[WORDS];
	u32 light_red, dark_red;
};

static u8 snapped(int grey)
{
	if (grey < TRUE_FROM)
		return max(grey - SSD16XX_BLACK_UP_TO, 0) * TRUE_FROM /
		       (TRUE_FROM - SSD16XX_BLACK_UP_TO);
	if (grey <= TRUE_UP_TO)
		return grey;

	return min(TRUE_UP_TO + (grey - TRUE_UP_TO) * (0xff - TRUE_UP_TO) /
		   (SSD16XX_PAPER_FROM - TRUE_UP_TO), 0xff);
}

/* Bayer's order. A regular pattern is easier to tell from text than noise is. */
static int screen_level(int place)
{
	int x = place % SCREEN, y = place / SCREEN;
	int bit, rank = 0;

	for (bit = 1; bit < SCREEN; bit <<= 1)
		rank = rank << 2 | !!((x ^ y) & bit) << 1 | !!(y & bit);

	return (2 * rank + 1) * SSD16XX_LIGHT_MAX / (2 * LEVELS);
}

static void prepare_screen(u8 *screen, const struct ssd16xx_look *look, int ink, bool pink)
{
	int step = look->gray ? 0xff / (SSD16XX_GRAY_INKS - 1) : 0xff;
	u8 flip = look->invert && !pink ? 0xff : 0;
	int tone = look->invert && pink ? -look->tone : look->tone;
	u16 shares[256];
	int i;

	for (i = 0; i < 256; i++) {
		u8 grey = pink && i > TRUE_UP_TO ? i : snapped(i ^ flip) ^ flip;

		shares[i] = ssd16xx_tone_of(grey, look->gray, tone).share;
	}

	for (i = 0; i < LEVELS; i++)
		screen[i] = ssd16xx_threshold(shares, ink * step, (ink + 1) * step,
					      screen_level(i));
}

/**
 * ssd16xx_paint_prepare - Work out the screens for a look
 * @c: the canvas
 * @look: with auto as its dither
 */
void ssd16xx_paint_prepare(struct ssd16xx_canvas *c, const struct ssd16xx_look *look)
{
	struct ssd16xx_auto *a = &c->scratch->automatic;
	int i;

	for (i = 0; i < (look->gray ? SSD16XX_GRAY_INKS - 1 : 1); i++)
		prepare_screen(a->screens[i], look, i, false);

	if (!c->red)
		return;

	/* Red fills the screen from the end opposite to white. */
	prepare_screen(a->screens[SCREEN_PINK], look, 0, true);
	for (i = 0; i < LEVELS; i++)
		a->screens[SCREEN_RED][i] = max((SSD16XX_LIGHT_MAX - screen_level(i)) *
						SSD16XX_RED_FULL / SSD16XX_LIGHT_MAX, LEAST_RED);
}

static __always_inline u32 merge(u32 mask, u32 if_set, u32 if_clear)
{
	return (if_set & mask) | (if_clear & ~mask);
}

static __always_inline u64 reddish(u64 white, u64 demand)
{
	u64 least = lanes_max(white >> 3 & EACH_LANE(0x1f), EACH_LANE(TEXT_RED / 2));

	least = lanes_max(least, lanes_excess(white >> 1 & EACH_LANE(0x7f),
					      EACH_LANE(RED_OVER_WHITE / 2)));

	return lanes_above_small(demand >> 1 & EACH_LANE(0x7f), least);
}

/* A key is a grey in 7 bits. */
static __always_inline u64 keys_at(const u8 *grey, bool has_red)
{
	return lanes_load(grey) >> 1 & EACH_LANE(has_red ? 0x7e : 0x7f);
}

/*
 * On a red panel the lowest bit says whether the pixel is red, so the extremes
 * bring their colours along. A stroke thus has the colour of its core, and not
 * of the fringe that a font for LCDs gives it.
 */
static __always_inline u64 coloured_keys(const struct ssd16xx_canvas *c,
					 const struct ssd16xx_strip *strip, int i, int at,
					 bool has_red)
{
	size_t start = clamp_t(int, strip->y + i, 0, c->height - 1) * c->pitch;
	u64 keys = keys_at(strip->rows[i].grey + LANES + at, has_red);
	int x = strip->x + at;
	u64 demand = has_red ? ssd16xx_clamped_lanes(c->red + start, x, c->width) : 0;

	if (demand)
		keys |= reddish(ssd16xx_clamped_lanes(c->white + start, x, c->width), demand) &
			EACH_LANE(1);

	return keys;
}

/*
 * A cell's first lane has the least key of 2x2 pixels, and its second the
 * complement of the greatest. One minimum then finds both for a larger square.
 */
static __always_inline void make_cells(const struct ssd16xx_canvas *c,
				       const struct ssd16xx_strip *strip, int i, bool has_red)
{
	int word;

	for (word = 0; word <= WORDS; word++) {
		u64 upper = coloured_keys(c, strip, i, word * LANES - 2, has_red);
		u64 lower = coloured_keys(c, strip, i + 1, word * LANES - 2, has_red);
		u64 excess = lanes_excess(upper, lower);
		u64 least = upper - excess, most = (lower + excess) ^ EACH_LANE(0x7f);
		u64 crossed = (least >> 8 ^ most) & LOW_BYTES;

		strip->rows[i].cells[word] = lanes_min(least ^ crossed << 8, most ^ crossed);
	}
}

static __always_inline u64 keys_mean(u64 a, u64 b)
{
	return (a + b) >> 1 & EACH_LANE(0x7f);
}

static __always_inline u8 keys_above(u64 keys, u64 limits)
{
	return lanes_pack_top(keys + (limits ^ EACH_LANE(0x7f)));
}

static __always_inline u64 least_of_three(u64 a, u64 b, u64 c)
{
	return lanes_min(lanes_min(a, b), c);
}

/*
 * Text keeps its anti-aliasing, stretched from black to white. An extreme that
 * is a grey ink stays as it is, so what lies next to it must not go beyond it.
 */
static __always_inline void gray_limits(struct limits *limits, int word, u64 low, u64 high)
{
	const u64 dark = EACH_LANE(0x55 / 2), light = EACH_LANE(0xaa / 2), never = EACH_LANE(0x7f);
	u64 from_light = lanes_equal(low, light), to_dark = lanes_equal(high, dark);
	u64 from_grey = from_light | lanes_equal(low, dark);
	u64 to_grey = to_dark | lanes_equal(high, light);
	u64 middle = limits->middle[word];

	low = keys_mean(low, middle);
	high = keys_mean(middle, high);
	if ((from_grey | to_grey) & EACH_LANE(1)) {
		low = lanes_select(from_grey, 0, lanes_select(to_dark, middle, low));
		high = lanes_select(to_grey, never, lanes_select(from_light, middle, high));
		middle = lanes_select(from_light, 0, lanes_select(to_dark, never, middle));
	}

	limits->low[word] = low;
	limits->middle[word] = middle;
	limits->high[word] = high;
}

/* Bernsen's threshold: half way between the extremes, here of 3x3 cells. */
static __always_inline void find_limits(struct limits *limits, const struct ssd16xx_row *r,
					bool gray, bool has_red)
{
	u64 next = least_of_three(r[-2].cells[0], r->cells[0], r[2].cells[0]);
	int word;

	for (word = 0; word < WORDS; word++) {
		u64 left = next, cells, low, high;

		next = least_of_three(r[-2].cells[word + 1], r->cells[word + 1],
				      r[2].cells[word + 1]);
		cells = least_of_three(left, left >> 16 | next << 48, left >> 32 | next << 32);
		low = (cells & LOW_BYTES) * 0x101;
		high = (cells >> 8 & LOW_BYTES) * 0x101 ^ EACH_LANE(0x7f);

		limits->middle[word] = keys_mean(low, high);
		if (gray) {
			gray_limits(limits, word, low, high);
		} else if (has_red) {
			u8 red = lanes_pack(high) & ~keys_above(high, EACH_LANE(LIGHTEST_RED / 2));

			limits->light_red = limits->light_red << LANES | red;
			red = ~red & keys_above(low, EACH_LANE(SSD16XX_BLACK_UP_TO / 2));
			limits->dark_red = limits->dark_red << LANES | (lanes_pack(low) & red);
		}
	}
}

static __always_inline u32 row_above(const struct ssd16xx_row *r, const u64 *limits)
{
	const u8 *grey = r->grey + LANES;

	return (u32)keys_above(keys_at(grey, false), limits[0]) << 24 |
	       keys_above(keys_at(grey + LANES, false), limits[1]) << 16 |
	       keys_above(keys_at(grey + 2 * LANES, false), limits[2]) << 8 |
	       keys_above(keys_at(grey + 3 * LANES, false), limits[3]);
}

static __always_inline struct inks cut_row(const struct ssd16xx_row *r,
					   const struct limits *limits, u32 tinted, bool gray)
{
	u32 light = row_above(r, limits->middle);

	if (gray)
		return (struct inks){
			light ^ row_above(r, limits->low) ^ row_above(r, limits->high), light
		};

	return (struct inks){ light, tinted & merge(light, limits->light_red, limits->dark_red) };
}

/* Where two fields would get the same ink, one of them gets a line of the other ink. */
static u32 lines_of_seam(const struct ssd16xx_row *r, u32 seam, u32 *light)
{
	u32 lines = 0;

	for (*light = 0; seam; seam &= seam - 1) {
		int bit = __ffs(seam), x = LANES + SSD16XX_STRIP - 1 - bit;
		int above = r[-1].grey[x], below = r[1].grey[x];
		int left = r->grey[x - 1], grey = r->grey[x], right = r->grey[x + 1];

		if (grey >= SEAM_PALE && max(max3(above, below, left), right) >= grey + LEAST_SEAM)
			lines |= BIT(bit);
		if (grey < SEAM_DARK && min(min3(above, below, left), right) <= grey - LEAST_SEAM)
			*light |= BIT(bit);
	}

	return lines | *light;
}

static __always_inline void load_colours(struct colours *colours, const struct ssd16xx_canvas *c,
					 int x, int y)
{
	int word;

	for (word = 0; word < WORDS; word++, x += LANES) {
		u64 white = ssd16xx_clamped_lanes(c->white + y * c->pitch, x, c->width);
		u64 demand = ssd16xx_clamped_lanes(c->red + y * c->pitch, x, c->width);

		colours->white[word] = white;
		colours->demand[word] = demand;
		colours->tinted <<= LANES;
		colours->red <<= LANES;
		if (demand) {
			colours->tinted |= lanes_pack(lanes_above_small(demand, 0));
			colours->red |= lanes_pack(reddish(white, demand));
		}
	}
}

static __always_inline u8 screened(u64 lanes, const u8 *screens, int which)
{
	return lanes_pack(lanes_above(lanes, lanes_load(screens + which * LEVELS)));
}

static __always_inline struct inks screen_row(const struct ssd16xx_canvas *c,
					      const struct ssd16xx_row *r,
					      const struct colours *colours, size_t x, size_t y,
					      u64 flip, bool gray, bool has_red)
{
	const u8 *screen_row = c->scratch->automatic.screens[0] + y % SCREEN * SCREEN;
	struct inks inks = {};
	int word;

	for (word = 0; word < WORDS; word++) {
		const u8 *screens = screen_row + (x + word * LANES) % SCREEN;
		u64 white = has_red ? colours->white[word] :
				      lanes_load(r->grey + LANES + word * LANES);
		u8 bw = screened(white ^ flip, screens, SCREEN_WHITE), aux = 0;

		if (gray) {
			aux = screened(white ^ flip, screens, 1);
			bw ^= aux ^ screened(white ^ flip, screens, 2);
		} else if (has_red) {
			aux = screened(colours->demand[word], screens, SCREEN_RED) &
			      ~screened(white, screens, SCREEN_PINK);
		}
		inks.bw = inks.bw << LANES | bw;
		inks.aux = inks.aux << LANES | aux;
	}

	return inks;
}

static __always_inline u64 is_grey_ink(u64 grey)
{
	return (lanes_equal(grey, EACH_LANE(0x55)) | lanes_equal(grey, EACH_LANE(0xaa))) << 7;
}

static __always_inline u64 is_too_light_for_red(u64 grey)
{
	return lanes_above(grey, EACH_LANE(LIGHTEST_RED)) << 7;
}

static __always_inline u32 pure_red(const struct colours *colours)
{
	u32 mask = 0;
	int word;

	for (word = 0; word < WORDS; word++)
		mask = mask << LANES |
		       lanes_pack(~lanes_above(colours->white[word], EACH_LANE(SSD16XX_NO_WHITE)) &
				  lanes_above(colours->demand[word], EACH_LANE(SSD16XX_RED_FULL)));

	return mask;
}

static __always_inline void lay(struct inks *inks, u32 *solid, u32 mask, u32 bw, u32 aux)
{
	*solid |= mask;
	inks->bw = merge(mask, bw, inks->bw);
	inks->aux = merge(mask, aux, inks->aux);
}

/* Lays the solid inks over each other, as before invert, and returns where they are. */
static __always_inline u32 solid_row(struct inks *inks, const struct ssd16xx_row *r,
				     const struct limits *limits, const struct colours *colours,
				     bool gray)
{
	u32 solid = 0, plate = (r->light | r->dark) & r->drawn, red = colours->red;
	u32 seam = in_strip(r->seam) & r->drawn, cut = r->cut & r->drawn;

	lay(inks, &solid, ~(r->mid | colours->tinted), r->pale, gray ? r->pale : 0);
	if (red & r->light)
		red &= ~(r->light & gather_words(r->grey + LANES, is_too_light_for_red));
	lay(inks, &solid, plate, r->light, gray ? r->light : red);

	if (seam) {
		u32 light;

		seam = lines_of_seam(r, seam, &light);
		lay(inks, &solid, seam, light, gray ? light : 0);
	}
	if (cut) {
		struct inks sides = cut_row(r, limits, colours->tinted, gray);

		lay(inks, &solid, cut, sides.bw, sides.aux);
	}
	lay(inks, &solid, r->console, U32_MAX, gray ? U32_MAX : colours->red);

	/* Whatever has the colour of an ink gets that ink, which the screens see to. */
	if (gray && (solid & r->mid))
		solid &= ~gather_words(r->grey + LANES, is_grey_ink);
	else if (colours->red & solid & ~inks->aux)
		solid &= ~pure_red(colours);

	return solid;
}

static __always_inline void store_row(u8 *plane, u32 bits, int words)
{
	int word;

	if (words == WORDS)
		put_unaligned_be32(bits, plane);
	else
		for (word = 0; word < words; word++, bits <<= LANES)
			plane[word] = bits >> 24;
}

static void keep_to_fields(struct ssd16xx_row *r, int rows, u32 part)
{
	for (; rows; rows--, r++) {
		r->drawn &= in_strip(r->flat) | ~part;
		r->cut &= ~part;
		r->light &= ~part;
		r->dark &= ~part;
		r->seam &= ~((u64)part << SSD16XX_AUTO_REACH);
	}
}

static void spare_rims(const struct ssd16xx_canvas *c, const struct ssd16xx_strip *strip, int word)
{
	int i, column = strip->x / SSD16XX_TILE + word, row = strip->y / SSD16XX_TILE;

	for (i = 0; i < strip->height; i += SSD16XX_TILE, row++)
		if (ssd16xx_tile(c, column, row)->state & SSD16XX_TILE_RIM)
			keep_to_fields(strip->rows + i, SSD16XX_TILE, 0xff000000 >> word * LANES);
}

/* In the tiles of a photograph, the dots will cover whatever was painted. */
static void mark_tiles(const struct ssd16xx_canvas *c, const struct ssd16xx_strip *strip, int word)
{
	int i, shift = SSD16XX_STRIP - LANES - word * LANES;

	for (i = 0; i < strip->height; i += SSD16XX_TILE) {
		struct ssd16xx_tile *tile = ssd16xx_tile(c, strip->x / SSD16XX_TILE + word,
							 (strip->y + i) / SSD16XX_TILE);
		const struct ssd16xx_row *r = strip->rows + i;
		int j;

		if (tile->state & SSD16XX_TILE_PHOTO)
			continue;
		for (j = 0; j < SSD16XX_TILE; j++)
			tile->drawn[j] = r[j].drawn >> shift;
	}
}

/* Inlined so that each set of inks gets its own loop. */
static __always_inline void paint_rows(const struct ssd16xx_canvas *c,
				       const struct ssd16xx_strip *strip, int words, u64 flip,
				       bool gray, bool has_red)
{
	const struct ssd16xx_planes *upright = &c->scratch->upright;
	struct limits limits = {};
	int i, cells = -2;

	for (i = 0; i < strip->height; i++) {
		size_t at = (strip->y + i) * upright->pitch + strip->x / LANES;
		struct ssd16xx_row *r = strip->rows + i;
		struct inks inks = {};
		struct colours colours;
		u32 solid;

		if (i % 2 == 0 && ((r->cut & r->drawn) | (r[1].cut & r[1].drawn))) {
			for (cells = max(cells, i - 2); cells <= i + 2; cells += 2)
				make_cells(c, strip, cells, has_red);
			find_limits(&limits, r, gray, has_red);
		}

		colours.tinted = 0;
		colours.red = 0;
		if (has_red)
			load_colours(&colours, c, strip->x, strip->y + i);

		/* Solid pixels keep their shape under invert: they are decided first. */
		solid = solid_row(&inks, r, &limits, &colours, gray);
		inks.bw ^= flip;
		inks.aux ^= gray ? flip : 0;

		/* Black needs no diffusing either. */
		r->drawn |= r->console | in_strip(r->black);
		if (r->drawn & ~solid) {
			struct inks tones = screen_row(c, r, &colours, strip->x, strip->y + i, flip,
						       gray, has_red);

			lay(&inks, &solid, ~solid, tones.bw, tones.aux);
		}

		store_row(upright->bw + at, inks.bw | (has_red ? inks.aux : 0), words);
		if (gray || has_red)
			store_row(upright->aux + at, inks.aux, words);
	}
}

/**
 * ssd16xx_paint - Ink the drawn pixels of a strip, and mark them in their tiles
 * @c: the canvas, prepared for @look
 * @look: the settings
 * @strip: with its shapes
 * @width: how much of it to ink, in whole words
 */
void ssd16xx_paint(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
		   const struct ssd16xx_strip *strip, int width)
{
	u64 flip = look->invert ? EACH_LANE(0xff) : 0;
	int word, words = width / LANES;

	for (word = 0; word < words; word++)
		spare_rims(c, strip, word);

	if (c->red)
		paint_rows(c, strip, words, flip, false, true);
	else if (look->gray)
		paint_rows(c, strip, words, flip, true, false);
	else
		paint_rows(c, strip, words, flip, false, false);

	for (word = 0; word < words; word++)
		mark_tiles(c, strip, word);
}
