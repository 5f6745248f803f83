// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tells the smooth parts of a photograph from the fields of a theme.
 *
 * Close up they are the same, so the tiles around have a vote, and for the flat
 * blocks of a JPEG the whole frame has. A verdict applies only to tiles whose
 * pixels have just changed, which keeps edits local.
 */

#include <linux/align.h>
#include <linux/bitops.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include <drm/drm_rect.h>

#include "ssd16xx_dither.h"

#define TILE		SSD16XX_TILE

/* A tally has a lane for each texture. */
#define COUNT(tally, texture)	((u8)((tally) >> 8 * SSD16XX_TEXTURE_##texture))

/* A tile's neighbours are those this far away or less. */
#define NEAR		2
/* Blocks are judged in squares of this side, with as many more tiles on each side. */
#define DISTRICT	4

/* A few cards have as many corners, but no grain. */
#define LEAST_IN_FRAME	12
#define LEAST_NEARBY	3

/* Tonal neighbours. The corner of a shadow has fewer. */
#define LEAST_AT_RIM	8

/* An edit of fewer tiles is a caret, a letter or a pointer, and no new photograph. */
#define LEAST_PICTURE	32

/**
 * struct poll - What is known beyond a tile's neighbours
 * @all_photo: the frame is a photograph with little else
 * @all_blocks: it has more blocks than text
 * @small: few tiles have changed
 * @blocky: a bit for each district of the row that has blocks
 */
struct poll {
	bool all_photo, all_blocks, small;
	u32 blocky;
};

/* Counts the textures in a column of tiles, from row @top up to @bottom, within the frame. */
static __always_inline u64 tally(const struct ssd16xx_canvas *c, int column, int top, int bottom)
{
	int row, columns = c->pitch / TILE;
	const struct ssd16xx_tile *tile;
	u64 sum = 0;

	if (column < 0 || column >= columns)
		return 0;

	top = max(top, 0);
	bottom = min_t(int, bottom, DIV_ROUND_UP(c->height, TILE));
	for (row = top, tile = ssd16xx_tile(c, column, top); row < bottom; row++, tile += columns)
		sum += 1ULL << 8 * tile->texture;

	return sum;
}

/* With few corners of blocks, or little grain, or plenty of text, it is an interface. */
static bool is_blocky(const struct ssd16xx_canvas *c, int left, int top, bool whole_frame)
{
	u64 sum = 0;
	int column;

	for (column = left - DISTRICT; column < left + 2 * DISTRICT; column++)
		sum += tally(c, column, top - DISTRICT, top + 2 * DISTRICT);

	if (COUNT(sum, TEXT) > COUNT(sum, BLOCKS) + COUNT(sum, GRAIN) / 2 + 1)
		return false;

	return whole_frame || min(COUNT(sum, BLOCKS), COUNT(sum, GRAIN)) >= LEAST_NEARBY;
}

/* A caption on a photograph is still text, and the page around one is still a field. */
static u8 verdict(u8 texture, u64 near, const struct poll *poll, bool blocky)
{
	int soft = COUNT(near, SOFT) + COUNT(near, BLOCKS), grain = COUNT(near, GRAIN);
	bool text = COUNT(near, TEXT) + COUNT(near, SHAPE) > grain / 4;
	bool tonal = !text && soft + grain > 4;

	if (blocky && poll->all_blocks && COUNT(near, TEXT) < 2 + grain / 4)
		return SSD16XX_TILE_PHOTO;
	if (tonal && COUNT(near, PLAIN) + COUNT(near, PURE) <= 2)
		return SSD16XX_TILE_PHOTO;
	/* There, pure tiles are where it is clipped, and plain ones among soft are bands. */
	if (tonal && poll->all_photo && COUNT(near, PLAIN) <= max(soft, 2))
		return SSD16XX_TILE_PHOTO;
	if (tonal && soft + grain >= LEAST_AT_RIM && texture != SSD16XX_TEXTURE_PLAIN)
		return SSD16XX_TILE_RIM;
	if (blocky && COUNT(near, TEXT) + COUNT(near, SHAPE) / 2 < 2 + grain / 4)
		return SSD16XX_TILE_RIM;

	return 0;
}

static void judge_row(const struct ssd16xx_canvas *c, const struct drm_rect *tiles, int row,
		      const struct poll *poll)
{
	struct ssd16xx_tile *line = ssd16xx_tile(c, 0, row);
	u64 near = 0, window[LANES] = {};
	int column;

	for (column = tiles->x1 - 2 * NEAR; column < tiles->x2; column++) {
		u64 entering = tally(c, column + NEAR, row - NEAR, row + NEAR + 1);
		bool blocky;
		u8 state;

		window[(column + NEAR) & (LANES - 1)] = entering;
		near += entering - window[(column - NEAR - 1) & (LANES - 1)];
		if (column < tiles->x1 || !(line[column].state & SSD16XX_TILE_NEW))
			continue;

		state = line[column].state;
		blocky = (poll->blocky & BIT(column / DISTRICT)) &&
			 (!poll->small || (state & SSD16XX_TILE_VERDICT));
		line[column].state = (state & ~(SSD16XX_TILE_NEW | SSD16XX_TILE_VERDICT)) |
				     verdict(line[column].texture, near, poll, blocky);
	}
}

/**
 * ssd16xx_vote_count - Decide which of the new tiles belong to a photograph
 * @c: the canvas
 * @tiles: where they are, with their textures up to date
 * @changed: how many they are
 */
void ssd16xx_vote_count(const struct ssd16xx_canvas *c, const struct drm_rect *tiles, int changed)
{
	const int *frame = c->scratch->automatic.textures;
	int blocks = frame[SSD16XX_TEXTURE_BLOCKS], grain = frame[SSD16XX_TEXTURE_GRAIN];
	int text = frame[SSD16XX_TEXTURE_TEXT], shapes = frame[SSD16XX_TEXTURE_SHAPE];
	struct poll poll = {
		.all_photo = grain + frame[SSD16XX_TEXTURE_SOFT] > 8 * (text + shapes),
		.all_blocks = blocks > text + shapes / 2,
		.small = changed < LEAST_PICTURE,
	};
	int left, row;

	static_assert(SSD16XX_MAX_SIDE / TILE / DISTRICT <= BITS_PER_TYPE(poll.blocky));

	for (row = tiles->y1; changed && row < tiles->y2; row++) {
		if (min(blocks, grain) >= LEAST_IN_FRAME &&
		    (row == tiles->y1 || row % DISTRICT == 0)) {
			poll.blocky = 0;
			for (left = ALIGN_DOWN(tiles->x1, DISTRICT); left < tiles->x2;
			     left += DISTRICT)
				if (is_blocky(c, left, ALIGN_DOWN(row, DISTRICT), poll.all_blocks))
					poll.blocky |= BIT(left / DISTRICT);
		}
		judge_row(c, tiles, row, &poll);
	}
}
