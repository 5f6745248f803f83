// SPDX-License-Identifier: GPL-2.0-only
/* Lightness: all that the stages know of a pixel, until its ink is chosen. */

#include <linux/string.h>

#include "ssd16xx_stages.h"

/* Yellow counts as half as light as white, so that it stands out from both other inks. */
#define LIGHT_PER_YELLOW	((SSD16XX_LIGHT_MAX + 1) / 2 / SSD16XX_RED_FULL)

static __always_inline void add_ink(const u8 *demand, int count, u8 *grey, int step)
{
	int i;

	for (i = 0; i < count; i++) {
		int light = ssd16xx_light_of_grey[grey[i]] + demand[i] * step;

		grey[i] = ssd16xx_grey_of_light[SSD16XX_LIGHT_BIAS + min(light, SSD16XX_LIGHT_MAX)];
	}
}

static void read_colours(const struct ssd16xx_canvas *c, size_t start, int count, u8 *grey)
{
	u8 *const planes[] = { c->planes[0] + start, c->planes[1] + start, c->planes[2] + start };
	int i;

	for (i = 0; i < count; i++)
		grey[i] = ssd16xx_rgb_lightness(ssd16xx_rgb_at(planes, i));
}

/**
 * ssd16xx_lightness - Read part of a row of the canvas as sRGB greys
 * @c: the canvas, whose edges repeat beyond it
 * @span: the pixels
 * @out: for the first of them, and those that follow
 */
void ssd16xx_lightness(const struct ssd16xx_canvas *c, struct ssd16xx_span span, u8 *out)
{
	int first = min_t(int, max(span.x1, 0), c->width - 1);
	int before = max(-span.x1, 0), total = span.x2 - span.x1;
	int count = min_t(int, total - before, c->width - first);
	size_t start = clamp_t(int, span.y, 0, c->height - 1) * c->pitch + first;

	if (c->white)
		memcpy(out + before, c->white + start, count);
	else
		read_colours(c, start, count, out + before);

	if (c->inks == SSD16XX_INKS_BWY)
		add_ink(c->red + start, count, out + before, LIGHT_PER_YELLOW);
	else if (c->inks == SSD16XX_INKS_BWR)
		add_ink(c->red + start, count, out + before, SSD16XX_LIGHT_PER_RED);

	memset(out, out[before], before);
	memset(out + before + count, out[before + count - 1], total - before - count);
}

/**
 * ssd16xx_line_lightness - Read the pixels of some cells, and one more at either end
 * @c: the canvas
 * @line: for the result
 * @cells: the part
 */
void ssd16xx_line_lightness(const struct ssd16xx_canvas *c, struct ssd16xx_line *line,
			    struct ssd16xx_span cells)
{
	struct ssd16xx_span row = {
		cells.y * SSD16XX_CELL, cells.x1 * SSD16XX_CELL - 1, cells.x2 * SSD16XX_CELL + 1
	};
	int i;

	for (i = 0; i < SSD16XX_CELL; i++, row.y++)
		ssd16xx_lightness(c, row, line->lightness + i * line->pitch + 1 + row.x1);
}
