/* SPDX-License-Identifier: GPL-2.0-only */
/* A frame, its canvas and its planes, for the tests of the pixel code. */

#ifndef SSD16XX_PICTURE_H
#define SSD16XX_PICTURE_H

#include <kunit/test.h>
#include <linux/prandom.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "../render/ssd16xx_render.h"
#include "../ssd16xx_compat.h"

#define BLACK		0x000000
#define WHITE		0xffffff
#define RED		0xff0000
#define GREY(level)	((level) * 0x010101)

#define AUTO		SSD16XX_DITHER_AUTO
#define NONE		SSD16XX_DITHER_NONE
#define ORDERED		SSD16XX_DITHER_ORDERED
#define DIFFUSION	SSD16XX_DITHER_DIFFUSION

#define START		(-1)

enum inks {
	TWO_INKS, THREE_INKS, FOUR_GREYS, WITH_YELLOW, FOUR_COLOURS, SIX_COLOURS, SEVEN_COLOURS
};

static const enum ssd16xx_inks glass_with[] = {
	[TWO_INKS] = SSD16XX_INKS_BW,
	[THREE_INKS] = SSD16XX_INKS_BWR,
	[FOUR_GREYS] = SSD16XX_INKS_BW,
	[WITH_YELLOW] = SSD16XX_INKS_BWY,
	[FOUR_COLOURS] = SSD16XX_INKS_BWRY,
	[SIX_COLOURS] = SSD16XX_INKS_SPECTRA6,
	[SEVEN_COLOURS] = SSD16XX_INKS_ACEP,
};

struct picture {
	struct ssd16xx_canvas canvas;
	struct ssd16xx_look look;
	struct ssd16xx_planes planes;
	struct drm_rect all;
	struct drm_rect panel;
	size_t plane_size;
	__le32 *frame;
};

static inline void *picture_alloc(struct kunit *test, size_t size)
{
	void *memory = kunit_kzalloc(test, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, memory);
	return memory;
}

/* @width and @height are the frame's. Each part is allocated apart, for KASAN to watch. */
static inline struct picture *picture_new(struct kunit *test, int width, int height,
					  int rotation, enum inks inks, enum ssd16xx_dither dither)
{
	struct picture *p = picture_alloc(test, sizeof(*p));
	enum ssd16xx_inks glass = glass_with[inks];

	p->all = DRM_RECT_INIT(0, 0, width, height);
	p->frame = picture_alloc(test, width * height * sizeof(*p->frame));
	if (rotation % 180)
		swap(width, height);

	p->panel = DRM_RECT_INIT(0, 0, width, height);
	p->look = (struct ssd16xx_look){ .dither = dither, .gray = inks == FOUR_GREYS };
	p->planes.pitch = DIV_ROUND_UP(width, 8);
	p->plane_size = p->planes.pitch * height;
	p->planes.bw = picture_alloc(test, p->plane_size);
	p->planes.aux = picture_alloc(test, p->plane_size);
	if (ssd16xx_has_high_plane(glass))
		p->planes.high = picture_alloc(test, p->plane_size);
	ssd16xx_canvas_init(&p->canvas,
			    picture_alloc(test, ssd16xx_canvas_size(width, height, glass)),
			    width, height, rotation, glass);

	return p;
}

/* Steps through a rectangle that is not empty, from *@x == START. */
static inline bool next_pixel(int *x, int *y, const struct drm_rect *rect)
{
	if (*x == START) {
		*x = rect->x1;
		*y = rect->y1;
	} else if (++*x == rect->x2) {
		*x = rect->x1;
		++*y;
	}

	return *y < rect->y2;
}

static inline void picture_put(struct picture *p, int x, int y, u32 colour)
{
	p->frame[y * p->all.x2 + x] = cpu_to_le32(colour);
}

static inline u32 picture_get(const struct picture *p, int x, int y)
{
	return le32_to_cpu(p->frame[y * p->all.x2 + x]);
}

static inline void picture_fill(struct picture *p, const struct drm_rect *rect, u32 colour)
{
	int x, y;

	for (x = START; next_pixel(&x, &y, rect);)
		picture_put(p, x, y, colour);
}

static inline void picture_copy(struct picture *to, const struct picture *from)
{
	memcpy(to->frame, from->frame, from->all.x2 * from->all.y2 * sizeof(*to->frame));
}

static inline bool picture_import(struct picture *p, const struct drm_rect *clip,
				  struct drm_rect *changed)
{
	const struct ssd16xx_image image = { p->frame, DRM_FORMAT_XRGB8888, p->all.x2 * 4 };

	return ssd16xx_canvas_import(&p->canvas, &image, clip, changed);
}

static inline void picture_render(struct picture *p)
{
	struct drm_rect touched;

	ssd16xx_render(&p->canvas, &p->look, &p->all, &p->planes, &touched);
}

static inline void picture_show(struct picture *p)
{
	struct drm_rect changed;

	picture_import(p, &p->all, &changed);
	picture_render(p);
}

/* The colour at a panel pixel. Red over black, which no panel wants, is green. */
static inline u32 picture_ink(const struct picture *p, int x, int y)
{
	static const u32 colours[] = { BLACK, WHITE, 0xffff00, RED, 0x0000ff, 0x00ff00, 0xff8000 };
	size_t i = y * p->planes.pitch + x / 8;
	int bw = (p->planes.bw[i] >> (7 - x % 8)) & 1;
	int aux = (p->planes.aux[i] >> (7 - x % 8)) & 1;
	int high = p->planes.high && (p->planes.high[i] >> (7 - x % 8)) & 1;

	if (ssd16xx_is_colour(p->canvas.inks))
		return colours[4 * high + 2 * aux + bw];
	if (p->look.gray)
		return GREY(0x55) * (2 * aux + bw);
	if (aux)
		return bw ? RED : 0x00ff00;

	return bw ? WHITE : BLACK;
}

static inline int picture_count(const struct picture *p, u32 ink)
{
	int x, y, count = 0;

	for (x = START; next_pixel(&x, &y, &p->panel);)
		count += picture_ink(p, x, y) == ink;

	return count;
}

static inline bool picture_same_planes(const struct picture *a, const struct picture *b)
{
	return !memcmp(a->planes.bw, b->planes.bw, a->plane_size) &&
	       !memcmp(a->planes.aux, b->planes.aux, a->plane_size) &&
	       !(a->planes.high && memcmp(a->planes.high, b->planes.high, a->plane_size));
}

static inline int random_below(struct rnd_state *rng, int limit)
{
	return prandom_u32_state(rng) % limit;
}

static inline struct drm_rect random_rect(struct rnd_state *rng, const struct drm_rect *within,
					  int largest)
{
	int x = random_below(rng, within->x2), y = random_below(rng, within->y2);
	int width = 1 + random_below(rng, largest), height = 1 + random_below(rng, largest);
	struct drm_rect rect = DRM_RECT_INIT(x, y, width, height);

	drm_rect_intersect(&rect, within);
	return rect;
}

/* Mostly the colours that auto treats specially. */
static inline u32 random_colour(struct rnd_state *rng)
{
	static const u32 special[] = {
		BLACK, BLACK, BLACK, WHITE, WHITE, WHITE, RED, GREY(0xaa), GREY(0x10), 0x0000aa,
	};
	int pick = random_below(rng, ARRAY_SIZE(special) + 5);

	return pick < ARRAY_SIZE(special) ? special[pick] : random_below(rng, WHITE + 1);
}

/* Fields, strokes and specks. */
static inline void picture_scribble(struct picture *p, struct rnd_state *rng)
{
	int i;

	picture_fill(p, &p->all, random_colour(rng));
	for (i = 0; i < 90; i++) {
		struct drm_rect rect = random_rect(rng, &p->all, i < 20 ? 30 : i < 60 ? 6 : 2);

		picture_fill(p, &rect, random_colour(rng));
	}
}

/* Noise over a slope, with no flat place in it. */
static inline void picture_photograph(struct picture *p, const struct drm_rect *rect,
				      struct rnd_state *rng)
{
	int x, y;

	for (x = START; next_pixel(&x, &y, rect);)
		picture_put(p, x, y, GREY(0x30 + (x + y) % 0x80 + random_below(rng, 0x18)) +
			    0x200000);
}

#endif
