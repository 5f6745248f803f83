// SPDX-License-Identifier: GPL-2.0-only
/* Compares each pixel of a strip with its neighbours, and keeps a few bits of that. */

#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "ssd16xx_auto_masks.h"
#include "ssd16xx_dither.h"

#define REACH	SSD16XX_AUTO_REACH
#define STRIP	SSD16XX_STRIP

/* Where the right half of a row's masks begins in its greys. */
#define NEW_HALF	(LANES + STRIP - REACH)

/* Adds the light that went to red ink, which edges need like any other. */
static void restore_luminance(u8 *grey, const u8 *red)
{
	int i;

	for (i = 0; i < LANES; i++) {
		int light = ssd16xx_light_of_grey[grey[i]] + red[i] * SSD16XX_LIGHT_PER_RED;

		grey[i] = ssd16xx_grey_of_light[SSD16XX_LIGHT_BIAS + min(light, SSD16XX_LIGHT_MAX)];
	}
}

/* Fills the right half of a row's greys from column @x on. The frame's edge is repeated. */
static __always_inline void fetch(const struct ssd16xx_canvas *c, u8 *grey, int x, int y)
{
	size_t start = clamp_t(int, y, 0, c->height - 1) * c->pitch;
	int i, width = c->width;

	if (x >= 0 && x + STRIP <= width) {
		memcpy(grey, c->white + start + x, STRIP);
		for (i = 0; c->red && i < STRIP; i += LANES)
			if (lanes_load(c->red + start + x + i))
				restore_luminance(grey + i, c->red + start + x + i);
		return;
	}

	for (i = 0; i < STRIP; i += LANES) {
		u8 red[LANES];

		lanes_store(grey + i, ssd16xx_clamped_lanes(c->white + start, x + i, width));
		if (c->red) {
			lanes_store(red, ssd16xx_clamped_lanes(c->red + start, x + i, width));
			if (lanes_load(red))
				restore_luminance(grey + i, red);
		}
	}
}

static void slide_greys(const struct ssd16xx_canvas *c, const struct ssd16xx_strip *strip, int x)
{
	int i;

	for (i = -REACH; i < strip->height + REACH; i++) {
		u8 *grey = strip->rows[i].grey;

		memcpy(grey, grey + STRIP, STRIP);
		fetch(c, grey + STRIP, x - LANES + STRIP, strip->y + i);
	}
}

/* Here the leftmost pixel is in the top lane, which saves a step in gathering. */
static __always_inline u64 append(u64 mask, u64 tops)
{
	return mask << LANES | ((tops & EACH_LANE(0x80)) * 0x0002040810204081ULL) >> 56;
}

/*
 * The top six bits of two pixels show an edge. The low seven show whether they
 * are the same or close, unless there is an edge.
 */
static __always_inline void compare(struct ssd16xx_links *links, const u8 *pixels, const u8 *nexts)
{
	u64 grey = get_unaligned_be64(pixels), next = get_unaligned_be64(nexts);
	u64 rise = (next >> 2 & EACH_LANE(0x3f)) + EACH_LANE(0x80 - SSD16XX_SHARP / 4) -
		   (grey >> 2 & EACH_LANE(0x3f));
	u64 step = ((next | EACH_LANE(0x80)) - (grey & EACH_LANE(0x7f))) & EACH_LANE(0x7f);

	links->rise = append(links->rise, rise);
	links->fall = append(links->fall, EACH_LANE(0x100 - SSD16XX_SHARP / 2) - rise);
	links->same = append(links->same, EACH_LANE(0x80) - step);
	links->close = append(links->close,
			      EACH_LANE(0x82) - ((step + EACH_LANE(1)) & EACH_LANE(0x7f)));
}

static __always_inline void link(struct ssd16xx_links *links, const u8 *grey, const u8 *next,
				 u32 inside)
{
	struct ssd16xx_links new = { .same = U32_MAX, .close = U32_MAX };
	u32 smooth;

	if ((lanes_load(grey) ^ lanes_load(next)) |
	    (lanes_load(grey + LANES) ^ lanes_load(next + LANES)) |
	    (lanes_load(grey + 2 * LANES) ^ lanes_load(next + 2 * LANES)) |
	    (lanes_load(grey + 3 * LANES) ^ lanes_load(next + 3 * LANES))) {
		compare(&new, grey, next);
		compare(&new, grey + LANES, next + LANES);
		compare(&new, grey + 2 * LANES, next + 2 * LANES);
		compare(&new, grey + 3 * LANES, next + 3 * LANES);
	}

	smooth = inside & ~sharp(&new);
	links->same = links->same << STRIP | (new.same & smooth);
	links->close = links->close << STRIP | (new.close & smooth);
	links->rise = links->rise << STRIP | (new.rise & inside);
	links->fall = links->fall << STRIP | (new.fall & inside);
}

static __always_inline u64 is_not_black(u64 grey)
{
	return ((grey & EACH_LANE(0x7f)) + EACH_LANE(0x7f)) | grey;
}

/* Of the STRIP columns from @x on, those before @end that are not negative. */
static u32 columns(int x, int end)
{
	return ((u64)U32_MAX >> clamp(-x, 0, STRIP)) & ~((u64)U32_MAX >> clamp(end - x, 0, STRIP));
}

/**
 * ssd16xx_links_slide - Bring a strip's greys and links up to date
 * @c: the canvas
 * @strip: just to the right of where it last was
 */
void ssd16xx_links_slide(const struct ssd16xx_canvas *c, const struct ssd16xx_strip *strip)
{
	u32 within = columns(strip->x + STRIP - REACH, c->width);
	u32 before_last = columns(strip->x + STRIP - REACH, c->width - 1);
	int i;

	slide_greys(c, strip, strip->x);

	for (i = -REACH; i < strip->height + REACH; i++) {
		struct ssd16xx_row *row = &strip->rows[i];
		const u8 *grey = row->grey + NEW_HALF;
		unsigned int y = strip->y + i;
		u32 inside = y < c->height ? within : 0;
		bool last = y + 1 == c->height || i + 1 == strip->height + REACH;

		link(&row->across, grey, grey + 1, inside & before_last);
		link(&row->down, grey, last ? grey : row[1].grey + NEW_HALF, last ? 0 : inside);
		row->black = row->black << STRIP | (~gather_words(grey, is_not_black) & inside);
		row->outside = row->outside << STRIP | (u32)~inside;
	}
}

/**
 * ssd16xx_links_start - Stand in for the strip to the left of this one
 * @c: the canvas
 * @strip: about to be passed to ssd16xx_links_slide()
 */
void ssd16xx_links_start(const struct ssd16xx_canvas *c, const struct ssd16xx_strip *strip)
{
	struct ssd16xx_strip left = *strip;

	left.x -= STRIP;
	slide_greys(c, &left, left.x - STRIP);
	ssd16xx_links_slide(c, &left);
}
