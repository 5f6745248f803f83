// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sharpening: the canvas, copied to the band with the fine detail of its
 * photographs strengthened. Dots of black and white would hide it otherwise.
 */

#include <linux/string.h>

#include "ssd16xx_stages.h"

#define CELL		SSD16XX_CELL
#define TILE		SSD16XX_TILE

/* Pixels are sharpened against the four that lie this far away on the diagonals... */
#define RADIUS		2
/* ...by half the difference, up to this. More would draw halos around strong edges. */
#define MOST_BOOST	8

static __always_inline u64 quarters(const u8 *pixels, u64 flip)
{
	return lanes_shifted(lanes_load(pixels) ^ flip, 2);
}

/* Rounding would favour dark or light, so the picture is sharpened as it will be shown. */
static __always_inline u64 sharpened(const u8 *pixels, const u8 *above, const u8 *below, int aside,
				     u64 flip)
{
	u64 around = quarters(above - aside, flip) + quarters(above + aside, flip) +
		     quarters(below - aside, flip) + quarters(below + aside, flip);
	u64 own = 2 * quarters(pixels, flip), mean = lanes_shifted(around, 1);
	/* The boost fades out towards black and white, so that the inks stay as they are. */
	u64 room = lanes_min(quarters(pixels, 0), quarters(pixels, ~0ULL));
	u64 most = lanes_min(room, EACH_LANE(MOST_BOOST));

	return ((lanes_load(pixels) ^ flip) + lanes_min(lanes_excess(own, mean), most) -
		lanes_min(lanes_excess(mean, own), most)) ^ flip;
}

static void sharpen_row(const struct ssd16xx_canvas *c, const bool *diffused,
			struct ssd16xx_span row, u64 flip, u8 *out)
{
	const u8 *above = c->white + max(row.y - RADIUS, 0) * c->pitch;
	const u8 *below = c->white + min_t(int, row.y + RADIUS, c->height - 1) * c->pitch;
	const u8 *white = c->white + row.y * c->pitch;
	int x, last = c->width - TILE - RADIUS;

	/* At the sides of the frame, only the pixels straight above and below are compared. */
	for (x = row.x1; x < row.x2; x += TILE)
		if (diffused[x / TILE])
			lanes_store(out + x, sharpened(white + x, above + x, below + x,
						       x && x <= last ? RADIUS : 0, flip));
}

/**
 * ssd16xx_sharpen - Start a line of the band, from the canvas and the zones
 * @c: the canvas
 * @look: the settings; four greys show enough detail as it is
 * @a: holds the rest
 * @cells: the part, in whole tiles
 */
void ssd16xx_sharpen(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
		     struct ssd16xx_auto *a, struct ssd16xx_span cells)
{
	struct ssd16xx_span row = { cells.y * CELL, cells.x1 * CELL, cells.x2 * CELL };
	int x, end = min_t(int, row.y + CELL, c->height), count = row.x2 - row.x1;
	struct ssd16xx_band *band = &a->band;

	if (row.y % TILE == 0)
		memset(band->diffused, 0, c->pitch / TILE * sizeof(*band->diffused));
	for (x = cells.x1; x < cells.x2; x++)
		band->diffused[x * CELL / TILE] |= a->line.zones[x].drawn < SSD16XX_LEAST_DRAWN;

	for (; row.y < end; row.y++) {
		size_t from = row.y * c->pitch + row.x1, to = row.y % TILE * c->pitch;

		memcpy(band->white + to + row.x1, c->white + from, count);
		if (c->red)
			memcpy(band->red + to + row.x1, c->red + from, count);
		if (!look->gray)
			sharpen_row(c, band->diffused, row, look->invert ? ~0ULL : 0,
				    band->white + to);
	}
}
