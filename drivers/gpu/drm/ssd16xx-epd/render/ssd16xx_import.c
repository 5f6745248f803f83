// SPDX-License-Identifier: GPL-2.0-only
/* How clients' pixels get into the canvas. Nothing here touches its scratch. */

#include <linux/align.h>
#include <linux/bitfield.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "../ssd16xx_compat.h"
#include "ssd16xx_render.h"
#include "ssd16xx_render_lanes.h"
#include "ssd16xx_tables.h"

/* Rows are converted on the stack, this many pixels at a time. */
#define PIECE	160

/* In RGB565, what a step of red or blue comes to, and what a green of 0x80 does. */
#define COARSE_STEP	8
#define COARSE_HALF	0x82

/* Part of a row of each of the canvas's planes. */
struct piece {
	u8 planes[SSD16XX_MAX_DEPTH][PIECE];
};

enum { WHITE_PLANE, RED_PLANE };

enum third_ink { NO_INK, RED_INK, YELLOW_INK };

/* Each channel from 0 to 255. */
struct rgb {
	size_t r, g, b;
};

/* Of three bytes of colour, green is always the second. */
static __always_inline struct rgb read_pixel(const u8 *pixel, size_t cpp, bool red_first)
{
	u32 word, r, g, b;

	if (cpp != 2)
		return (struct rgb){ pixel[red_first ? 0 : 2], pixel[1], pixel[red_first ? 2 : 0] };

	word = get_unaligned_le16(pixel);
	r = word >> 11;
	g = (word >> 5) & 0x3f;
	b = word & 0x1f;

	return (struct rgb){ r << 3 | r >> 2, g << 2 | g >> 4, b << 3 | b >> 2 };
}

/*
 * Yellow is the light that red and green have in common beyond blue's, fading
 * out as green leads. Takes it out of @rgb, and returns it as a demand for ink.
 */
static __always_inline size_t take_yellow(struct rgb *rgb)
{
	int r = ssd16xx_light_of_grey[rgb->r], g = ssd16xx_light_of_grey[rgb->g];
	int yellow = min(r, g) - max(g - r, 0) - ssd16xx_light_of_grey[rgb->b];

	if (yellow <= 0)
		return 0;

	rgb->r = ssd16xx_grey_of_light[SSD16XX_LIGHT_BIAS + r - yellow];
	rgb->g = ssd16xx_grey_of_light[SSD16XX_LIGHT_BIAS + g - yellow];

	return DIV_ROUND_CLOSEST(yellow * SSD16XX_RED_FULL, SSD16XX_LIGHT_MAX + 1);
}

static __always_inline void split_pixel(struct piece *out, size_t x, const u8 *row, size_t cpp,
					bool red_first, enum third_ink ink)
{
	struct rgb rgb = read_pixel(row + x * cpp, cpp, red_first);
	size_t yellow = ink == YELLOW_INK ? take_yellow(&rgb) : 0;
	u32 mix = ssd16xx_mix[0][rgb.r] + ssd16xx_mix[1][rgb.g] + ssd16xx_mix[2][rgb.b];
	size_t light = SSD16XX_LIGHT_BIAS + FIELD_GET(SSD16XX_MIX_LIGHT, mix);

	if (ink != NO_INK) {
		size_t red = ssd16xx_red_of_hue[FIELD_GET(SSD16XX_MIX_HUE, mix)];

		light -= red * SSD16XX_LIGHT_PER_RED;
		out->planes[RED_PLANE][x] =
			ink == RED_INK ? red : min_t(size_t, red + yellow, SSD16XX_RED_FULL);
	}
	out->planes[WHITE_PLANE][x] = ssd16xx_grey_of_light[light];
}

/* Inlined so that each format and set of inks gets a loop without decisions. */
static __always_inline void split_row(struct piece *out, const u8 *row, size_t count, size_t cpp,
				      bool red_first, enum third_ink ink)
{
	size_t x;

	for (x = 0; ink != YELLOW_INK && x < ALIGN_DOWN(count, 4); x += 4) {
		split_pixel(out, x, row, cpp, red_first, ink);
		split_pixel(out, x + 1, row, cpp, red_first, ink);
		split_pixel(out, x + 2, row, cpp, red_first, ink);
		split_pixel(out, x + 3, row, cpp, red_first, ink);
	}
	for (; x < count; x++)
		split_pixel(out, x, row, cpp, red_first, ink);
}

/* RGB565 has few true greys and no orange. What comes nearest to one is taken for it. */
static __always_inline struct rgb as_meant(struct rgb rgb)
{
	if (rgb.r == rgb.b && abs((int)rgb.g - (int)rgb.r) < COARSE_STEP)
		return (struct rgb){ rgb.g, rgb.g, rgb.g };
	if (rgb.r == 0xff && rgb.g == COARSE_HALF && !rgb.b)
		rgb.g = 0x80;

	return rgb;
}

static __always_inline void split_channels(struct piece *out, const u8 *row, size_t count,
					   size_t cpp, bool red_first)
{
	size_t x;

	for (x = 0; x < count; x++) {
		struct rgb rgb = read_pixel(row + x * cpp, cpp, red_first);

		if (cpp == 2)
			rgb = as_meant(rgb);
		out->planes[SSD16XX_PLANE_R][x] = rgb.r;
		out->planes[SSD16XX_PLANE_G][x] = rgb.g;
		out->planes[SSD16XX_PLANE_B][x] = rgb.b;
	}
}

static __always_inline void split_inks(const struct ssd16xx_canvas *c, struct piece *out,
				       const u8 *row, size_t count, size_t cpp, bool red_first)
{
	if (c->inks == SSD16XX_INKS_BW)
		split_row(out, row, count, cpp, red_first, NO_INK);
	else if (c->inks == SSD16XX_INKS_BWY)
		split_row(out, row, count, cpp, red_first, YELLOW_INK);
	else if (c->inks == SSD16XX_INKS_BWR)
		split_row(out, row, count, cpp, red_first, RED_INK);
	else
		split_channels(out, row, count, cpp, red_first);
}

/* Converts @count pixels, from column @x1 on. */
static void convert_row(const struct ssd16xx_canvas *c, struct piece *out, u32 format,
			const u8 *row, unsigned int x1, unsigned int count)
{
	u8 *grey = out->planes[0];
	unsigned int x;
	int i;

	switch (format) {
	case DRM_FORMAT_RGBX8888:
	case DRM_FORMAT_RGBA8888:
		row++;
		fallthrough;
	case DRM_FORMAT_XRGB8888:
	case DRM_FORMAT_ARGB8888:
		split_inks(c, out, row + x1 * 4, count, 4, false);
		return;
	case DRM_FORMAT_BGRX8888:
	case DRM_FORMAT_BGRA8888:
		row++;
		fallthrough;
	case DRM_FORMAT_XBGR8888:
	case DRM_FORMAT_ABGR8888:
		split_inks(c, out, row + x1 * 4, count, 4, true);
		return;
	case DRM_FORMAT_RGB888:
		split_inks(c, out, row + x1 * 3, count, 3, false);
		return;
	case DRM_FORMAT_BGR888:
		split_inks(c, out, row + x1 * 3, count, 3, true);
		return;
	case DRM_FORMAT_RGB565:
		split_inks(c, out, row + x1 * 2, count, 2, false);
		return;
	case DRM_FORMAT_R8:
		memcpy(grey, row + x1, count);
		break;
	case DRM_FORMAT_R1:
		for (x = x1; x < x1 + count; x++)
			grey[x - x1] = row[x / 8] & (0x80 >> (x % 8)) ? 0xff : 0;
		break;
	}

	for (i = 1; i < c->depth; i++) {
		if (ssd16xx_is_colour(c->inks))
			memcpy(out->planes[i], grey, count);
		else
			memset(out->planes[i], 0, count);
	}
}

/* Copies a line into row @y of a plane, and grows @changed around what differed. */
static void store_row(u8 *row, const u8 *line, int x1, int count, int y, struct drm_rect *changed)
{
	int first = 0, end = count;

	row += x1;
	while (first + LANES <= end && lanes_load(row + first) == lanes_load(line + first))
		first += LANES;
	while (first < end && row[first] == line[first])
		first++;
	if (first == end)
		return;

	while (end - LANES > first &&
	       lanes_load(row + end - LANES) == lanes_load(line + end - LANES))
		end -= LANES;
	while (row[end - 1] == line[end - 1])
		end--;

	memcpy(row + first, line + first, end - first);
	changed->x1 = min(changed->x1, x1 + first);
	changed->x2 = max(changed->x2, x1 + end);
	changed->y1 = min(changed->y1, y);
	changed->y2 = y + 1;
}

/**
 * ssd16xx_canvas_import - Take part of a client's frame
 * @c: the canvas
 * @image: the frame, at least as large as the canvas
 * @clip: the part to take; what lies outside the canvas is ignored
 * @changed: set to the tight bounding box of the pixels that changed
 *
 * Return: whether any pixel changed.
 */
bool ssd16xx_canvas_import(struct ssd16xx_canvas *c, const struct ssd16xx_image *image,
			   const struct drm_rect *clip, struct drm_rect *changed)
{
	struct drm_rect box = { .x1 = INT_MAX, .y1 = INT_MAX };
	struct drm_rect area = DRM_RECT_INIT(0, 0, c->width, c->height);
	struct piece piece;
	int i, x, y;

	*changed = DRM_RECT_INIT(0, 0, 0, 0);
	if (!drm_rect_intersect(&area, clip))
		return false;

	for (y = area.y1; y < area.y2; y++) {
		const u8 *row = image->pixels + (size_t)y * image->pitch;

		for (x = area.x1; x < area.x2; x += PIECE) {
			int count = min(area.x2 - x, PIECE);

			convert_row(c, &piece, image->format, row, x, count);
			for (i = 0; i < c->depth; i++)
				store_row(c->planes[i] + y * c->pitch, piece.planes[i], x, count, y,
					  &box);
		}
	}
	if (!box.y2)
		return false;

	c->coarse = image->format == DRM_FORMAT_RGB565;
	*changed = box;
	return true;
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_canvas_import);
