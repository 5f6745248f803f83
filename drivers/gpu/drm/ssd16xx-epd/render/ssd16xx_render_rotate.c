// SPDX-License-Identifier: GPL-2.0-only
/* Turns the upright ink planes clockwise onto the panel, a byte at a time. */

#include <linux/align.h>
#include <linux/bitrev.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include <drm/drm_mode.h>
#include <drm/drm_rect.h>

#include "ssd16xx_dither.h"

/**
 * struct turn - One plane's way onto the panel
 * @from: the upright plane
 * @to: the panel's plane
 * @from_pitch: bytes a row of @from
 * @to_pitch: bytes a row of @to
 * @width: of the panel
 * @height: of the panel
 * @first: the first byte to write in each row
 * @end: the byte after the last
 * @y1: the first row to write
 * @y2: the row after the last
 */
struct turn {
	const u8 *from;
	u8 *to;
	long from_pitch, to_pitch;
	int width, height;
	int first, end, y1, y2;
};

/* The bits of a row's byte that lie beyond the panel's edge. */
static u8 padding(const struct turn *t, int byte)
{
	return 0xff >> min(t->width - byte * 8, 8);
}

static __always_inline void put_byte(u8 *to, u8 bits, u8 keep)
{
	*to = keep ? (*to & keep) | (bits & ~keep) : bits;
}

static void copy_plane(const struct turn *t)
{
	int y, last = t->end - 1;

	for (y = t->y1; y < t->y2; y++) {
		const u8 *from = t->from + y * t->from_pitch;
		u8 *to = t->to + y * t->to_pitch;

		memcpy(to + t->first, from + t->first, last - t->first);
		put_byte(to + last, from[last], padding(t, last));
	}
}

static void half_turn(const struct turn *t)
{
	int i, y, first = t->first, last = t->end - 1;
	int shift = -t->width & 7;

	for (y = t->y1; y < t->y2; y++) {
		const u8 *from = t->from + (t->height - y) * t->from_pitch - 1 - first;
		u8 *to = t->to + y * t->to_pitch;
		u32 bits = *from;

		/* The upright row's padding comes first, so each byte straddles two. */
		for (i = first; i < last; i++) {
			bits |= *--from << 8;
			to[i] = bitrev8(bits >> shift);
			bits >>= 8;
		}
		if (t->end < t->from_pitch)
			bits |= from[-1] << 8;
		put_byte(to + last, bitrev8(bits >> shift), padding(t, last));
	}
}

static __always_inline u64 swap_bits(u64 bits, u64 mask, int distance)
{
	u64 differ = (bits ^ (bits >> distance)) & mask;

	return bits ^ differ ^ (differ << distance);
}

/* Mirrors 8x8 bits about a diagonal: bit j of byte i becomes bit i of byte j. */
static __always_inline u64 transpose(u64 bits)
{
	bits = swap_bits(bits, 0x00aa00aa00aa00aaULL, 7);
	bits = swap_bits(bits, 0x0000cccc0000ccccULL, 14);
	return swap_bits(bits, 0x00000000f0f0f0f0ULL, 28);
}

static __always_inline u32 gather_four(const u8 *from, long step)
{
	return (u32)from[0] << 24 | from[step] << 16 | from[2 * step] << 8 | from[3 * step];
}

static __always_inline void scatter_four(u8 *to, long step, u32 bits)
{
	to[0] = bits >> 24;
	to[step] = bits >> 16;
	to[2 * step] = bits >> 8;
	to[3 * step] = bits;
}

static __always_inline void turn_block(const u8 *from, long from_step, u8 *to, long to_step)
{
	u64 bits = transpose((u64)gather_four(from, from_step) << 32 |
			     gather_four(from + 4 * from_step, from_step));

	scatter_four(to, to_step, bits >> 32);
	scatter_four(to + 4 * to_step, to_step, bits);
}

/* The same for a block that the panel's edges cut down to @columns by @rows. */
static void turn_edge_block(const u8 *from, long from_step, u8 *to, long to_step, int columns,
			    int rows)
{
	u64 bits = 0;
	int i;

	for (i = 0; i < 8; i++)
		bits = bits << 8 | (i < columns ? from[i * from_step] : 0);
	bits = transpose(bits);
	for (i = 0; i < rows; i++, bits <<= 8)
		put_byte(to + i * to_step, bits >> 56, 0xff >> columns);
}

/* Upright rows become the panel's columns. @x1 and @x2 bound the upright columns. */
static void quarter_turn(const struct turn *t, bool clockwise, int x1, int x2)
{
	const u8 *from_origin = t->from + (clockwise ? t->width - 1 : 0) * t->from_pitch;
	u8 *to_origin = t->to + (clockwise ? 0 : t->height - 1) * t->to_pitch;
	long from_step = clockwise ? -t->from_pitch : t->from_pitch;
	long to_step = clockwise ? t->to_pitch : -t->to_pitch;
	int byte, x;

	for (byte = t->first; byte < t->end; byte++) {
		const u8 *from = from_origin + byte * 8 * from_step + x1 / 8;
		int columns = min(t->width - byte * 8, 8);
		u8 *to = to_origin + byte;

		for (x = x1; columns == 8 && x + 8 <= x2; x += 8)
			turn_block(from++, from_step, to + x * to_step, to_step);
		for (; x < x2; x += 8)
			turn_edge_block(from++, from_step, to + x * to_step, to_step, columns,
					min(x2 - x, 8));
	}
}

static void turn_plane(const struct turn *t, unsigned int rotation, const struct drm_rect *area)
{
	if (rotation == 0)
		copy_plane(t);
	else if (rotation == 180)
		half_turn(t);
	else
		quarter_turn(t, rotation == 90, area->x1, area->x2);
}

/**
 * ssd16xx_rotate - Copy part of the upright planes to the panel's
 * @c: the canvas
 * @area: the part; x2 may also be the canvas's width, and is not beyond it
 * @out: the panel's planes
 * @aux: whether the second plane is in use
 * @touched: set to what was written, in panel pixels: @area, out to whole bytes
 */
void ssd16xx_rotate(const struct ssd16xx_canvas *c, const struct drm_rect *area,
		    const struct ssd16xx_planes *out, bool aux, struct drm_rect *touched)
{
	const struct ssd16xx_planes *upright = &c->scratch->upright;
	bool sideways = c->rotation == 90 || c->rotation == 270;
	struct turn t = {
		.from = upright->bw,
		.to = out->bw,
		.from_pitch = upright->pitch,
		.to_pitch = out->pitch,
		.width = sideways ? c->height : c->width,
		.height = sideways ? c->width : c->height,
	};

	/* DRM counts its angles the other way round. */
	*touched = *area;
	drm_rect_rotate(touched, c->width, c->height,
			DRM_MODE_ROTATE_0 << (360 - c->rotation) % 360 / 90);

	t.first = touched->x1 / 8;
	t.end = DIV_ROUND_UP(touched->x2, 8);
	t.y1 = touched->y1;
	t.y2 = touched->y2;
	touched->x1 = t.first * 8;
	touched->x2 = min(t.end * 8, t.width);

	turn_plane(&t, c->rotation, area);
	if (aux) {
		t.from = upright->aux;
		t.to = out->aux;
		turn_plane(&t, c->rotation, area);
	}
	if (upright->high) {
		t.from = upright->high;
		t.to = out->high;
		turn_plane(&t, c->rotation, area);
	}
}
