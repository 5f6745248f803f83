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

/**
 * ssd16xx_content_is_erased() - say whether a thin bar has the colour of its field
 * @c: the canvas
 * @bar: upright or lying, within the canvas
 *
 * Return: whether most of it equals the pixels along one of its long sides.
 */
bool ssd16xx_content_is_erased(const struct ssd16xx_canvas *c, const struct drm_rect *bar)
{
	bool upright = drm_rect_width(bar) < drm_rect_height(bar);
	int length = upright ? drm_rect_height(bar) : drm_rect_width(bar);
	int thickness = upright ? drm_rect_width(bar) : drm_rect_height(bar);
	int along = upright ? c->pitch : 1, across = upright ? 1 : c->pitch;
	bool has_before = upright ? bar->x1 : bar->y1;
	bool has_after = upright ? bar->x2 < c->width : bar->y2 < c->height;
	const u8 *first = c->white + bar->y1 * c->pitch + bar->x1;
	const u8 *last = first + (thickness - 1) * across;
	int before = 0, after = 0, i;

	for (i = 0; i < length * along; i += along) {
		before += has_before && first[i] == first[i - across];
		after += has_after && last[i] == last[i + across];
	}

	return 2 * max(before, after) > length;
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
