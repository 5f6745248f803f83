/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Arithmetic on eight pixels at once, in ordinary registers. Each byte of a
 * u64 is a lane, and the lowest is the leftmost pixel. A truth value is the
 * lowest bit of its lane; the other bits are junk until a function here
 * consumes it.
 */

#ifndef SSD16XX_RENDER_LANES_H
#define SSD16XX_RENDER_LANES_H

#include <linux/types.h>

#include "../ssd16xx_compat.h"

#define LANES		8
#define EACH_LANE(byte)	((byte) * 0x0101010101010101ULL)

static __always_inline u64 lanes_load(const u8 *bytes)
{
	return get_unaligned_le64(bytes);
}

static __always_inline void lanes_store(u8 *bytes, u64 lanes)
{
	put_unaligned_le64(lanes, bytes);
}

/* a > b is the carry out of a + ~b. Halving the sum keeps that in its lane. */
static __always_inline u64 lanes_above(u64 a, u64 b)
{
	return ((a & ~b) + (((a ^ ~b) >> 1) & EACH_LANE(0x7f))) >> 7;
}

/* The same in fewer steps, for b below 0x80. */
static __always_inline u64 lanes_above_small(u64 a, u64 b)
{
	return (a | ((a | EACH_LANE(0x80)) - b - EACH_LANE(1))) >> 7;
}

static __always_inline u64 lanes_equal(u64 a, u64 b)
{
	return ~lanes_above_small(a ^ b, 0);
}

static __always_inline u64 lanes_select(u64 truth, u64 if_true, u64 if_false)
{
	u64 mask = (truth & EACH_LANE(1)) * 0xff;

	return if_false ^ ((if_true ^ if_false) & mask);
}

/* Gathers eight truth values into a byte, with the leftmost in bit 7. */
static __always_inline u8 lanes_pack(u64 truth)
{
	return ((truth & EACH_LANE(1)) * 0x8040201008040201ULL) >> 56;
}

/* The same for the top bit of each lane. */
static __always_inline u8 lanes_pack_top(u64 tops)
{
	return lanes_pack(tops >> 7);
}

/* For a sum below 256. */
static __always_inline u8 lanes_sum(u64 lanes)
{
	return lanes * EACH_LANE(1) >> 56;
}

/* By how much a is more than b, or else 0. This and the next two are for lanes below 0x80. */
static __always_inline u64 lanes_excess(u64 a, u64 b)
{
	u64 difference = (a | EACH_LANE(0x80)) - b;
	u64 tops = difference & EACH_LANE(0x80);

	return difference & (tops - (tops >> 7));
}

static __always_inline u64 lanes_min(u64 a, u64 b)
{
	return a - lanes_excess(a, b);
}

static __always_inline u64 lanes_max(u64 a, u64 b)
{
	return b + lanes_excess(a, b);
}

#endif
