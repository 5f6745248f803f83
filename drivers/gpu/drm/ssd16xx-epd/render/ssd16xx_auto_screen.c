// SPDX-License-Identifier: GPL-2.0-only
/* Fills drawn fields with a pattern of their tone. */

#include <linux/minmax.h>

#include "ssd16xx_auto_paint.h"

#define SCREEN		SSD16XX_SCREEN
#define LEVELS		(SCREEN * SCREEN)

/* Short ramps lead from the fields that become ink to those that keep their tone. */
#define TRUE_FROM	0x48
#define TRUE_UP_TO	0xd0

/* A field that asks for less has only a tint. */
#define LEAST_RED	10

/* The screens of a red panel. Pink keeps its true tone, or no room would be left for red. */
enum { SCREEN_WHITE, SCREEN_PINK, SCREEN_RED };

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
		rank = 4 * rank + ((x ^ y) & bit ? 2 : 0) + (y & bit ? 1 : 0);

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
 * ssd16xx_screen_prepare - Work out the screens for a look
 * @c: the canvas
 * @look: with auto as its dither
 */
void ssd16xx_screen_prepare(struct ssd16xx_canvas *c, const struct ssd16xx_look *look)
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

static __always_inline u8 screened(u64 lanes, const u8 *screens, int which)
{
	return lanes_pack(lanes_above(lanes, lanes_load(screens + which * LEVELS)));
}

static __always_inline struct ssd16xx_inks screen_row(const u8 *screen_row, size_t x,
						      const u8 *grey,
						      const struct ssd16xx_colours *colours,
						      u64 flip, bool gray, bool has_red)
{
	struct ssd16xx_inks inks = {};
	int word;

	for (word = 0; word < WORDS; word++) {
		const u8 *screens = screen_row + (x + word * LANES) % SCREEN;
		u64 white = has_red ? colours->white[word] : lanes_load(grey + word * LANES);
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

/**
 * ssd16xx_screen - Give each pixel of a row the ink of its tone's pattern
 * @c: the canvas, prepared for a look
 * @strip: with its greys
 * @i: the row
 * @colours: on a red panel, those of the row
 *
 * Return: the inks, as after invert.
 */
struct ssd16xx_inks ssd16xx_screen(const struct ssd16xx_canvas *c,
				   const struct ssd16xx_strip *strip, int i,
				   const struct ssd16xx_colours *colours)
{
	const u8 *row = c->scratch->automatic.screens[0] + (strip->y + i) % SCREEN * SCREEN;
	u64 flip = c->scratch->look.invert ? EACH_LANE(0xff) : 0;
	const u8 *grey = strip->rows[i].grey + LANES;

	if (c->red)
		return screen_row(row, strip->x, grey, colours, flip, false, true);
	if (c->scratch->look.gray)
		return screen_row(row, strip->x, grey, colours, flip, true, false);

	return screen_row(row, strip->x, grey, colours, flip, false, false);
}
