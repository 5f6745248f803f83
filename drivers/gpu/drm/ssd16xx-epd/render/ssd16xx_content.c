// SPDX-License-Identifier: GPL-2.0-only
/* What kind of picture the canvas holds, as far as that decides the refresh. */

#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include <drm/drm_rect.h>

#include "../ssd16xx_compat.h"
#include "ssd16xx_content.h"
#include "ssd16xx_render.h"

/* Text stands out from its field by more than this. */
#define SSD16XX_LEAST_CONTRAST	48
/* Levels that are no further apart than this are one colour. */
#define SSD16XX_SAME_COLOUR	12
/* An area's background is the band of this width around it. */
#define SSD16XX_BAND		4

/* The plane that tells light from dark: white, or on colour glass green. */
#define TONE			0

/**
 * struct ssd16xx_ground - the background in one plane
 * @median: its level
 * @mean: its tone from a distance
 * @plain: it is mostly that level, as around text, and no photograph or pattern
 */
struct ssd16xx_ground {
	int median;
	int mean;
	bool plain;
};

static bool ssd16xx_line_is_flat(const u8 *pixel, int count, int step)
{
	while (--count && pixel[step] == *pixel)
		pixel += step;

	return !count;
}

static bool ssd16xx_plane_is_flat(const struct ssd16xx_canvas *c, const u8 *plane)
{
	unsigned int y;

	for (y = 0; y < c->height; y++)
		if (memchr_inv(plane + y * c->pitch, *plane, c->width))
			return false;

	return true;
}

/**
 * ssd16xx_content_is_blank() - say whether nothing at all has been drawn
 * @c: the canvas
 *
 * Return: whether every pixel has the same colour.
 */
bool ssd16xx_content_is_blank(const struct ssd16xx_canvas *c)
{
	int plane;

	for (plane = 0; plane < c->depth; plane++)
		if (!ssd16xx_plane_is_flat(c, c->planes[plane]))
			return false;

	return true;
}

static bool ssd16xx_content_is_paper(const struct ssd16xx_canvas *c)
{
	int plane;

	for (plane = 0; plane < (ssd16xx_is_colour(c->inks) ? c->depth : 1); plane++)
		if (c->planes[plane][0] != U8_MAX)
			return false;

	return ssd16xx_content_is_blank(c);
}

static bool ssd16xx_content_differs(const struct ssd16xx_canvas *old,
				    const struct ssd16xx_canvas *new, int i)
{
	int plane;

	for (plane = 0; plane < old->depth; plane++)
		if (old->planes[plane][i] != new->planes[plane][i])
			return true;

	return false;
}

/* Return: the bounds of the pixels in @area that differ. */
static struct drm_rect ssd16xx_content_difference(const struct ssd16xx_canvas *old,
						  const struct ssd16xx_canvas *new,
						  const struct drm_rect *area)
{
	struct drm_rect box = { area->x2, area->y2, area->x1, area->y1 };
	int x, y, i;

	for (y = area->y1; y < area->y2; y++) {
		for (x = area->x1, i = y * old->pitch + x; x < area->x2; x++, i++) {
			if (ssd16xx_content_differs(old, new, i))
				box = (struct drm_rect) {
					min(box.x1, x), min(box.y1, y), max(box.x2, x + 1), y + 1
				};
		}
	}

	return box;
}

/* Return: how many edges of @all are reached by @rect. */
static int ssd16xx_content_edges(const struct drm_rect *rect, const struct drm_rect *all)
{
	bool left = rect->x1 == all->x1, right = rect->x2 == all->x2;
	bool top = rect->y1 == all->y1, bottom = rect->y2 == all->y2;

	return left + right + top + bottom;
}

/* The pixels of @outer that are not in @hole, of which there must be some. */
static struct ssd16xx_ground ssd16xx_ground_of(const u8 *plane, int pitch,
					       const struct drm_rect *outer,
					       const struct drm_rect *hole)
{
	/* This step counts a whole picture within 16 bits. */
	int step = drm_rect_visible(hole) ? 1 : 5;
	int total = 0, sum = 0, below = 0, near = 0;
	u16 counts[U8_MAX + 1] = { };
	int x, y, median, level;

	for (y = outer->y1; y < outer->y2; y += step) {
		for (x = outer->x1; x < outer->x2; x += step) {
			if (x >= hole->x1 && x < hole->x2 && y >= hole->y1 && y < hole->y2)
				continue;
			counts[plane[y * pitch + x]]++;
			sum += plane[y * pitch + x];
			total++;
		}
	}

	for (median = 0; 2 * (below + counts[median]) <= total; median++)
		below += counts[median];
	for (level = 0; level <= U8_MAX; level++)
		near += abs(level - median) <= SSD16XX_SAME_COLOUR ? counts[level] : 0;

	return (struct ssd16xx_ground) { median, sum / total, 5 * near >= 3 * total };
}

/* Return: how far pixel @i is from the background. */
static int ssd16xx_content_contrast(const struct ssd16xx_canvas *c, int i,
				    const struct ssd16xx_ground *grounds)
{
	int plane, contrast = 0;

	for (plane = 0; plane < c->depth; plane++)
		contrast += abs(c->planes[plane][i] - grounds[plane].median);

	return contrast;
}

static int ssd16xx_content_sum(const struct ssd16xx_canvas *c, int plane,
			       const struct drm_rect *box)
{
	int x, y, sum = 0;

	for (y = box->y1; y < box->y2; y++)
		for (x = box->x1; x < box->x2; x++)
			sum += c->planes[plane][y * c->pitch + x];

	return sum;
}

/* The first plane that differs decides. */
static bool ssd16xx_content_is_lighter(const struct ssd16xx_canvas *new,
				       const struct ssd16xx_canvas *old, const struct drm_rect *box)
{
	int plane, rise = 0;

	for (plane = TONE; plane < new->depth && !rise; plane++)
		rise = ssd16xx_content_sum(new, plane, box) - ssd16xx_content_sum(old, plane, box);

	return rise > 0;
}

/**
 * ssd16xx_content_compare() - say which of two phases shows more against its background
 * @old: the canvas with one phase
 * @new: its twin with the other
 * @area: within them
 *
 * Return: what @new shows; in doubt, SSD16XX_SHOWS_MORE.
 */
enum ssd16xx_shows ssd16xx_content_compare(const struct ssd16xx_canvas *old,
					   const struct ssd16xx_canvas *new,
					   const struct drm_rect *area)
{
	const struct drm_rect all = DRM_RECT_INIT(0, 0, old->width, old->height);
	const struct drm_rect box = ssd16xx_content_difference(old, new, area);
	struct drm_rect hole = box, band = {
		box.x1 - SSD16XX_BAND, box.y1 - SSD16XX_BAND,
		box.x2 + SSD16XX_BAND, box.y2 + SSD16XX_BAND,
	};
	int pixels = drm_rect_width(&box) * drm_rect_height(&box);
	int net = 0, gained = 0, old_tone, new_tone;
	struct ssd16xx_ground grounds[SSD16XX_MAX_DEPTH] = { };
	bool plain = true;
	int x, y, i;

	if (!drm_rect_visible(&box))
		return SSD16XX_SHOWS_MORE;

	/* With nothing around it, or on one side alone, the background is the picture's own. */
	drm_rect_intersect(&band, &all);
	if (ssd16xx_content_edges(&band, &all) > 2) {
		band = all;
		hole = (struct drm_rect) { };
	}
	for (i = 0; i < old->depth; i++) {
		grounds[i] = ssd16xx_ground_of(old->planes[i], old->pitch, &band, &hole);
		plain &= grounds[i].plain;
	}
	/* A photograph has none but the paper. */
	if (!plain && ssd16xx_content_is_paper(new))
		return SSD16XX_SHOWS_PART;

	for (y = box.y1; y < box.y2; y++) {
		for (x = box.x1, i = y * old->pitch + x; x < box.x2; x++, i++) {
			int gain = ssd16xx_content_contrast(new, i, grounds) -
				   ssd16xx_content_contrast(old, i, grounds);

			net += gain;
			gained += gain > SSD16XX_SAME_COLOUR ? gain : 0;
		}
	}

	/* Of two phases that show as much, the darker stays. */
	if (net > 0 || (!net && !ssd16xx_content_is_lighter(new, old, &box)))
		return SSD16XX_SHOWS_MORE;
	if (plain)
		return gained ? SSD16XX_SHOWS_LESS : SSD16XX_SHOWS_PART;

	/* Solid ink wipes out a dither's dots, yet stands out from its tone. */
	old_tone = ssd16xx_content_sum(old, TONE, &box) / pixels;
	new_tone = ssd16xx_content_sum(new, TONE, &box) / pixels;
	if (abs(new_tone - grounds[TONE].mean) >
	    2 * abs(old_tone - grounds[TONE].mean) + SSD16XX_LEAST_CONTRAST)
		return SSD16XX_SHOWS_MORE;

	return gained > -net / 8 ? SSD16XX_SHOWS_LESS : SSD16XX_SHOWS_PART;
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
	const u8 *first = c->planes[TONE] + rect->y1 * c->pitch + rect->x1;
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
