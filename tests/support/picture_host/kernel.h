/* SPDX-License-Identifier: GPL-2.0-only */
/* As much of the kernel as the renderer needs to run unchanged in a little-endian process. */

#ifndef PICTURE_HOST_KERNEL_H
#define PICTURE_HOST_KERNEL_H

#include <assert.h>
#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Takes the place of the driver's header of that name. */
#define SSD16XX_COMPAT_H

typedef __UINT8_TYPE__ u8;
typedef __UINT16_TYPE__ u16;
typedef __UINT32_TYPE__ u32;
typedef __UINT64_TYPE__ u64;
typedef __INT8_TYPE__ s8;
typedef __INT32_TYPE__ s32;
typedef u16 __le16;
typedef u32 __le32;

#define __aligned(bytes)	__attribute((aligned(bytes)))
#define fallthrough
#define cond_resched()
#define cpu_to_le16(value)	(value)
#define cpu_to_le32(value)	(value)
#define U8_MAX			UINT8_MAX
#define GOLDEN_RATIO_64		0x61c8864680b583ebULL
#define hash_32(value, bits)	((u32)(value) * 0x61c88647 >> (32 - (bits)))

#define BIT(n)			(1UL << (n))
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define GENMASK(high, low)	((2UL << (high)) - BIT(low))
#define FIELD_GET(mask, value)	(((value) & (mask)) >> __builtin_ctzl(mask))
#define DIV_ROUND_UP(n, d)	({ typeof(d) by = (d); ((n) + by - 1) / by; })
#define DIV_ROUND_CLOSEST(n, d)	({ typeof(d) by = (d); ((n) + by / 2) / by; })
#define rounddown(n, step)	({ typeof(step) by = (step); (n) / by * by; })
#define roundup(n, step)	({ typeof(step) unit = (step); DIV_ROUND_UP(n, unit) * unit; })
#define ALIGN_DOWN(n, step)	((n) & -(step))
#define ALIGN(n, step)		(-ALIGN_DOWN(-(n), step))
#define min(a, b)		({ typeof(a) l_ = (a); typeof(b) r_ = (b); l_ < r_ ? l_ : r_; })
#define max(a, b)		({ typeof(a) l_ = (a); typeof(b) r_ = (b); l_ > r_ ? l_ : r_; })
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define min3(a, b, c)		min(min(a, b), c)
#define max3(a, b, c)		max(max(a, b), c)
#define clamp(n, low, high)	({ typeof(n) raised = max(n, low); min(raised, high); })
#define clamp_t(type, n, l, h)	clamp((type)(n), (type)(l), (type)(h))
#define swap(a, b)		({ typeof(a) *l = &(a), *r = &(b), was = *l; *l = *r; *r = was; })

#define get_unaligned_le16(from)	({ u16 value; memcpy(&value, from, 2); value; })
#define get_unaligned_le64(from)	({ u64 value; memcpy(&value, from, 8); value; })
#define get_unaligned_be64(from)	__builtin_bswap64(get_unaligned_le64(from))
#define put_unaligned_le64(value, to)	memcpy(to, &(u64){ value }, 8)

/* Only ssd16xx_canvas_hash() calls it, and the linker drops that. */
u32 jhash(const void *key, u32 length, u32 seed);

enum {
	DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888, DRM_FORMAT_XBGR8888, DRM_FORMAT_ABGR8888,
	DRM_FORMAT_RGBX8888, DRM_FORMAT_RGBA8888, DRM_FORMAT_BGRX8888, DRM_FORMAT_BGRA8888,
	DRM_FORMAT_RGB888, DRM_FORMAT_BGR888, DRM_FORMAT_RGB565, DRM_FORMAT_R8, DRM_FORMAT_R1,
};

struct drm_rect {
	int x1, y1, x2, y2;
};

static inline struct drm_rect DRM_RECT_INIT(int x, int y, int width, int height)
{
	return (struct drm_rect){ x, y, x + width, y + height };
}

static inline int drm_rect_width(const struct drm_rect *rect)
{
	return rect->x2 - rect->x1;
}

static inline int drm_rect_height(const struct drm_rect *rect)
{
	return rect->y2 - rect->y1;
}

static inline bool drm_rect_intersect(struct drm_rect *a, const struct drm_rect *b)
{
	*a = (struct drm_rect){ max(a->x1, b->x1), max(a->y1, b->y1),
				min(a->x2, b->x2), min(a->y2, b->y2) };

	return a->x1 < a->x2 && a->y1 < a->y2;
}

/* Pictures stay upright here. KUnit tests rotation, with the kernel's own helpers. */
#define DRM_MODE_ROTATE_0	1
#define bitrev8(byte)		(abort(), byte)

static inline void drm_rect_rotate(struct drm_rect *rect, int width, int height, int rotation)
{
	assert(rotation == DRM_MODE_ROTATE_0);
}

#endif
