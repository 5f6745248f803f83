// SPDX-License-Identifier: GPL-2.0-only
/*
 * The layer of photographs: sharpened error diffusion, over the tiles that show
 * and have no dots yet. A new picture is one unbroken pass. An edit is a small
 * one, which leaves the dots around it alone.
 */

#include <linux/align.h>
#include <linux/hash.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include <drm/drm_rect.h>

#include "ssd16xx_dither.h"

#define TILE		SSD16XX_TILE

/* Pixels are sharpened against the four that lie this far away on the diagonals... */
#define RADIUS		2
/* ...by half the difference, up to this. More would draw halos around strong edges. */
#define MOST_BOOST	10

static int rows_of(const struct ssd16xx_canvas *c, int row)
{
	return min_t(int, c->height - row * TILE, TILE);
}

/* jhash() of eight short rows would take as long as diffusing them. */
static __always_inline u64 hash_plane(u64 hash, const u8 *pixels, size_t pitch, int rows)
{
	for (; rows; rows--, pixels += pitch) {
		hash = (hash ^ lanes_load(pixels)) * GOLDEN_RATIO_64;
		hash ^= hash >> 32;
	}

	return hash;
}

static u32 hash_tile(const struct ssd16xx_canvas *c, int column, int row)
{
	size_t start = (row * c->pitch + column) * TILE;
	u64 hash = hash_plane(1, c->white + start, c->pitch, rows_of(c, row));

	return c->red ? hash_plane(hash, c->red + start, c->pitch, rows_of(c, row)) : hash;
}

static bool is_for(const struct ssd16xx_dots *dots, u8 state, u32 hash)
{
	return (state & SSD16XX_TILE_HASHED) && dots->hash == hash;
}

/**
 * ssd16xx_photo_notice - Find the tiles whose pixels have changed
 * @c: the canvas
 * @tiles: where to look
 *
 * A tile that has gone back to its earlier pixels gets its earlier dots.
 *
 * Return: how many others there are, which are marked as new.
 */
int ssd16xx_photo_notice(const struct ssd16xx_canvas *c, const struct drm_rect *tiles)
{
	int column, row, changed = 0;

	for (row = tiles->y1; row < tiles->y2; row++) {
		for (column = tiles->x1; column < tiles->x2; column++) {
			struct ssd16xx_tile *tile = ssd16xx_tile(c, column, row);
			u32 hash = hash_tile(c, column, row);

			ssd16xx_texture_update(c, column, row);
			if (is_for(&tile->now, tile->state, hash))
				continue;

			swap(tile->now, tile->before);
			swap(tile->state, tile->state_before);
			if (is_for(&tile->now, tile->state, hash))
				continue;

			tile->now.hash = hash;
			tile->state = SSD16XX_TILE_HASHED | SSD16XX_TILE_NEW |
				      (tile->state_before & SSD16XX_TILE_VERDICT);
			changed++;
		}
	}

	return changed;
}

/* Half of each lane's sum, rounded down. */
static __always_inline u64 mean(u64 a, u64 b)
{
	return (a & b) + ((a ^ b) >> 1 & EACH_LANE(0x7f));
}

/* The same, rounded up. */
static __always_inline u64 mean_up(u64 a, u64 b)
{
	return (a | b) - ((a ^ b) >> 1 & EACH_LANE(0x7f));
}

/* Moves @grey away from @around. The inks stay, as does what would pass black or white. */
static __always_inline u64 boosted(u64 grey, u64 around, bool gray)
{
	u64 half = mean_up(grey, ~around);
	u64 darker = (~half >> 7 & EACH_LANE(1)) * 0xff;
	u64 boost = ((half ^ darker) & EACH_LANE(0x7f)) + (darker & EACH_LANE(1));
	u64 from = grey ^ darker, sum, keep;

	boost = lanes_min(boost - (boost >> 7 & EACH_LANE(1)), EACH_LANE(MOST_BOOST));
	if (gray)
		boost = boost >> 2 & EACH_LANE(0x3f);

	/* Turned so that the boost is upwards, a lane overflows if both top bits are set. */
	sum = (from & EACH_LANE(0x7f)) + boost;
	keep = (sum & from) >> 7 | ~lanes_above_small(from, EACH_LANE(SSD16XX_NO_WHITE));
	if (gray)
		keep |= lanes_equal(grey, EACH_LANE(0x55)) | lanes_equal(grey, EACH_LANE(0xaa));

	return lanes_select(keep, from, sum ^ (from & EACH_LANE(0x80))) ^ darker;
}

static __always_inline u64 fetch(const u8 *row, long x, int width)
{
	return width ? ssd16xx_clamped_lanes(row, x, width) : lanes_load(row + x);
}

/* Only the words at the ends of a row need their pixels clamped. */
static __always_inline void sharpen(const struct ssd16xx_canvas *c, int y, int x1, int x2, u64 flip,
				    bool gray, bool inner)
{
	const u8 *above = c->white + max(y - RADIUS, 0) * c->pitch;
	const u8 *below = c->white + min_t(int, y + RADIUS, c->height - 1) * c->pitch;
	const u8 *white = c->white + y * c->pitch;
	u8 *sharpened = c->scratch->flows->sharpened;
	int width = inner ? 0 : c->width;
	long x;

	for (x = x1; x < x2; x += LANES) {
		u64 left = mean(fetch(above, x - RADIUS, width) ^ flip,
				fetch(below, x - RADIUS, width) ^ flip);
		u64 right = mean(fetch(above, x + RADIUS, width) ^ flip,
				 fetch(below, x + RADIUS, width) ^ flip);
		u64 grey = boosted(lanes_load(white + x) ^ flip, mean_up(left, right), gray);

		lanes_store(sharpened + x, grey ^ flip);
	}
}

static void sharpen_row(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look, int y,
			int x1, int x2)
{
	int from = clamp(LANES, x1, x2);
	int to = clamp(ALIGN_DOWN((int)c->width - RADIUS, LANES), from, x2);
	u64 flip = look->invert ? EACH_LANE(0xff) : 0;

	if (x1 < from)
		sharpen(c, y, x1, from, flip, look->gray, false);
	if (look->gray)
		sharpen(c, y, from, to, flip, true, true);
	else if (flip)
		sharpen(c, y, from, to, EACH_LANE(0xff), false, true);
	else
		sharpen(c, y, from, to, 0, false, true);
	if (to < x2)
		sharpen(c, y, to, x2, flip, look->gray, false);
}

static bool needs_dots(const struct ssd16xx_canvas *c, const struct ssd16xx_tile *tile, int column,
		       int row)
{
	u8 columns = 0xff00 >> min_t(int, c->width - column * TILE, TILE);

	return !(tile->state & SSD16XX_TILE_DIFFUSED) &&
	       (~lanes_load(tile->drawn) & EACH_LANE(columns)) << (TILE - rows_of(c, row)) * 8;
}

static __always_inline void pack_dots(struct ssd16xx_tile *tile, const struct ssd16xx_tile *end,
				      const u8 *inks, int i, bool aux)
{
	for (; tile < end; tile++, inks += TILE)
		(aux ? tile->now.aux : tile->now.bw)[i] = lanes_pack(lanes_load(inks) >> aux);
}

/* Diffuses the tiles of a row from column @first up to @end. */
static void diffuse_run(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look, int row,
			int first, int end)
{
	struct ssd16xx_tile *tiles = ssd16xx_tile(c, 0, row);
	int x1 = first * TILE, x2 = min_t(int, end * TILE, c->width);
	struct ssd16xx_flows *flows = c->scratch->flows;
	int i, column;

	for (column = first; column < end; column++) {
		if (flows->next_row[column] != row)
			ssd16xx_diffusion_seed(c, row * TILE, column * TILE,
					       min(column * TILE + TILE, x2));
		flows->next_row[column] = row + 1;
		tiles[column].state |= SSD16XX_TILE_DIFFUSED;
	}

	for (i = 0; i < rows_of(c, row); i++) {
		sharpen_row(c, look, row * TILE + i, x1, x2);
		ssd16xx_diffusion_run(c, look, row * TILE + i, x1, x2);

		pack_dots(tiles + first, tiles + end, flows->inks + x1, i, false);
		if (c->red || look->gray)
			pack_dots(tiles + first, tiles + end, flows->inks + x1, i, true);
	}
}

static __always_inline void show_through(u8 *plane, size_t pitch, int rows, const u8 *dots,
					 const u8 *drawn)
{
	int i;

	for (i = 0; i < rows; i++, plane += pitch)
		*plane = (*plane & drawn[i]) | (dots[i] & ~drawn[i]);
}

/**
 * ssd16xx_photo_dither - Fill in the pixels of the upright planes that are not drawn
 * @c: the canvas, prepared for @look
 * @look: the settings
 * @tiles: the part, already painted
 */
void ssd16xx_photo_dither(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
			  const struct drm_rect *tiles)
{
	const struct ssd16xx_planes *upright = &c->scratch->upright;
	int column, first, row;

	memset(c->scratch->flows->next_row, 0xff, sizeof(c->scratch->flows->next_row));

	for (row = tiles->y1; row < tiles->y2; row++) {
		const struct ssd16xx_tile *line = ssd16xx_tile(c, 0, row);

		for (column = tiles->x1; column < tiles->x2; column++) {
			first = column;
			while (column < tiles->x2 && needs_dots(c, &line[column], column, row))
				column++;
			if (column > first)
				diffuse_run(c, look, row, first, column);
		}

		for (column = tiles->x1; column < tiles->x2; column++) {
			const struct ssd16xx_tile *tile = &line[column];
			size_t start = row * TILE * upright->pitch + column;

			if (!~lanes_load(tile->drawn))
				continue;
			show_through(upright->bw + start, upright->pitch, rows_of(c, row),
				     tile->now.bw, tile->drawn);
			if (c->red || look->gray)
				show_through(upright->aux + start, upright->pitch, rows_of(c, row),
					     tile->now.aux, tile->drawn);
		}
	}
}
