// SPDX-License-Identifier: GPL-2.0-only
/* What kind of picture the canvas holds, as far as that decides the refresh. */

#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include <drm/drm_rect.h>

#include "../ssd16xx_compat.h"
#include "ssd16xx_content.h"
#include "ssd16xx_render.h"

/* Text stands out from its field by more than this. */
#define SSD16XX_LEAST_CONTRAST	48

static bool ssd16xx_line_is_flat(const u8 *pixel, int count, int step)
{
	while (--count && pixel[step] == *pixel)
		pixel += step;

	return !count;
}

/**
 * ssd16xx_content_is_black() - say whether nothing at all has been drawn
 * @c: the canvas
 *
 * Return: whether every pixel is black.
 */
bool ssd16xx_content_is_black(const struct ssd16xx_canvas *c)
{
	unsigned int y;

	for (y = 0; y < c->height; y++) {
		const u8 *white = c->white + y * c->pitch;
		const u8 *red = c->red ? c->red + y * c->pitch : white;

		if (*white || *red || !ssd16xx_line_is_flat(white, c->width, 1) ||
		    !ssd16xx_line_is_flat(red, c->width, 1))
			return false;
	}

	return true;
}

/* Between lines of text, between letters and beside a box's edge, the field shows. */
static bool ssd16xx_has_flat_line(const u8 *first, int width, int height, int pitch)
{
	int i;

	for (i = 0; i < height; i++)
		if (ssd16xx_line_is_flat(first + i * pitch, width, 1))
			return true;
	for (i = 0; i < width; i++)
		if (ssd16xx_line_is_flat(first + i, height, pitch))
			return true;

	return false;
}

/**
 * ssd16xx_content_is_tonal() - tell part of a photograph from text and graphics
 * @c: the canvas
 * @rect: a square of about one line of text, which overlaps the canvas
 *
 * Return: true for continuous tone, and for tone that a program has dithered itself.
 */
bool ssd16xx_content_is_tonal(const struct ssd16xx_canvas *c, const struct drm_rect *rect)
{
	int width = min_t(int, rect->x2, c->width) - rect->x1;
	int height = min_t(int, rect->y2, c->height) - rect->y1;
	const u8 *first = c->white + rect->y1 * c->pitch + rect->x1;
	int darkest = U8_MAX, lightest = 0, dark = 0, light = 0;
	int x, y;

	for (y = 0; y < height; y++) {
		for (x = 0; x < width; x++) {
			int grey = first[y * c->pitch + x];

			dark = grey < darkest ? 1 : dark + (grey == darkest);
			light = grey > lightest ? 1 : light + (grey == lightest);
			darkest = min(darkest, grey);
			lightest = max(lightest, grey);
		}
	}

	if (lightest - darkest < SSD16XX_LEAST_CONTRAST)
		return lightest != darkest;
	if (ssd16xx_has_flat_line(first, width, height, c->pitch))
		return false;

	/* Small, smooth text may leave no line free, but a third of it is still its field. */
	return dark + light == width * height || 3 * max(dark, light) < width * height;
}
