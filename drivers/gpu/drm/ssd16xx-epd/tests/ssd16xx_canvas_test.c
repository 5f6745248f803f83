// SPDX-License-Identifier: GPL-2.0-only
/* How clients' pixels get into the canvas. */

#include <linux/align.h>
#include <linux/sizes.h>

#include "ssd16xx_picture.h"

#define WIDTH	43
#define HEIGHT	19

struct format_case {
	const char *name;
	u32 format;
	int bits;
	/* Where red, green and blue lie in the little-endian word of drm_fourcc.h */
	int shifts[3];
};

static const struct format_case format_cases[] = {
	{ "XRGB8888", DRM_FORMAT_XRGB8888, 32, { 16, 8, 0 } },
	{ "ARGB8888", DRM_FORMAT_ARGB8888, 32, { 16, 8, 0 } },
	{ "XBGR8888", DRM_FORMAT_XBGR8888, 32, { 0, 8, 16 } },
	{ "ABGR8888", DRM_FORMAT_ABGR8888, 32, { 0, 8, 16 } },
	{ "RGBX8888", DRM_FORMAT_RGBX8888, 32, { 24, 16, 8 } },
	{ "RGBA8888", DRM_FORMAT_RGBA8888, 32, { 24, 16, 8 } },
	{ "BGRX8888", DRM_FORMAT_BGRX8888, 32, { 8, 16, 24 } },
	{ "BGRA8888", DRM_FORMAT_BGRA8888, 32, { 8, 16, 24 } },
	{ "RGB888", DRM_FORMAT_RGB888, 24, { 16, 8, 0 } },
	{ "BGR888", DRM_FORMAT_BGR888, 24, { 0, 8, 16 } },
	{ "RGB565", DRM_FORMAT_RGB565, 16 },
	{ "R8", DRM_FORMAT_R8, 8 },
	{ "R1", DRM_FORMAT_R1, 1 },
};

KUNIT_ARRAY_PARAM_DESC(format, format_cases, name);

static u32 widen(u32 value, int bits)
{
	return value << (8 - bits) | value >> (2 * bits - 8);
}

static u32 decode(const u8 *row, int x, const struct format_case *format)
{
	int i, bytes = format->bits / 8;
	u32 rgb = 0, word = 0;

	switch (format->bits) {
	case 1:
		return (row[x / 8] << x % 8) & 0x80 ? WHITE : BLACK;
	case 8:
		return GREY(row[x]);
	case 16:
		rgb = row[2 * x] | row[2 * x + 1] << 8;
		return widen(rgb >> 11, 5) << 16 | widen(rgb >> 5 & 63, 6) << 8 |
		       widen(rgb & 31, 5);
	default:
		for (i = 0; i < bytes; i++)
			word |= (u32)row[bytes * x + i] << 8 * i;
		for (i = 0; i < 3; i++)
			rgb = rgb << 8 | (word >> format->shifts[i] & 0xff);
		return rgb;
	}
}

static void any_pitch_offset_and_clip_give_the_same_picture(struct kunit *test)
{
	const struct format_case *format = test->param_value;
	int length = DIV_ROUND_UP(WIDTH * format->bits, 8);
	struct rnd_state rng;
	int i, x, y;

	prandom_seed_state(&rng, format->bits);
	for (i = 0; i < 24; i++) {
		/* Colour glass takes a few colours of RGB565 for their neighbours. */
		enum inks inks = i % (format->bits == 16 ? FOUR_COLOURS : ARRAY_SIZE(glass_with));
		struct picture *p = picture_new(test, WIDTH, HEIGHT, 0, inks, ORDERED);
		struct picture *plain = picture_new(test, WIDTH, HEIGHT, 0, inks, ORDERED);
		int offset = i % 8, pitch = i < 3 ? 0 : length + random_below(&rng, 8);
		size_t size = offset + pitch * (HEIGHT - 1) + length;
		u8 *memory = picture_alloc(test, size);
		struct ssd16xx_image image = { memory + offset, format->format, pitch };
		struct drm_rect changed, clip = i % 2 ? random_rect(&rng, &p->all, WIDTH) : p->all;

		picture_scribble(p, &rng);
		picture_show(p);
		picture_copy(plain, p);

		prandom_bytes_state(&rng, memory, size);
		for (x = START; next_pixel(&x, &y, &clip);)
			picture_put(plain, x, y, decode(image.pixels + y * pitch, x, format));
		picture_show(plain);

		ssd16xx_canvas_import(&p->canvas, &image, &clip, &changed);
		picture_render(p);
		KUNIT_ASSERT_TRUE_MSG(test, picture_same_planes(p, plain), "round %d", i);
	}
}

static void rgb565_keeps_its_greys_and_its_inks_on_colour_glass(struct kunit *test)
{
	static const u32 inks[] = { BLACK, WHITE, 0xffff00, RED, 0x0000ff, 0x00ff00, 0xff8000 };
	struct picture *p = picture_new(test, 64, 64, 0, SEVEN_COLOURS, ORDERED);
	struct drm_rect changed;
	__le16 row[64];
	int i, x, right;

	for (i = 0; i < ARRAY_SIZE(inks) + 256; i++) {
		u32 rgb = i < 256 ? GREY(i) : inks[i - 256];
		u16 word = (rgb >> 19) << 11 | (rgb >> 10 & 63) << 5 | (rgb >> 3 & 31);

		for (x = 0; x < ARRAY_SIZE(row); x++)
			row[x] = cpu_to_le16(word);
		ssd16xx_canvas_import(&p->canvas, &(struct ssd16xx_image){ row, DRM_FORMAT_RGB565 },
				      &p->all, &changed);
		picture_render(p);
		right = i < 256 ? picture_count(p, BLACK) + picture_count(p, WHITE) :
				  picture_count(p, rgb);
		KUNIT_ASSERT_EQ_MSG(test, right, 64 * 64, "%06x", rgb);
	}
}

static void every_grey_is_kept_exactly(struct kunit *test)
{
	struct picture *p = picture_new(test, 256, 1, 0, THREE_INKS, AUTO);
	int grey;

	for (grey = 0; grey < 256; grey++)
		picture_put(p, grey, 0, GREY(grey));
	picture_show(p);

	for (grey = 0; grey < 256; grey++) {
		KUNIT_EXPECT_EQ(test, p->canvas.white[grey], grey);
		KUNIT_EXPECT_EQ(test, p->canvas.red[grey], 0);
	}
}

static void the_changed_box_is_tight(struct kunit *test)
{
	struct rnd_state rng;
	int i;

	prandom_seed_state(&rng, 1);
	for (i = 0; i < 60; i++) {
		struct picture *p = picture_new(test, WIDTH, HEIGHT, 0, THREE_INKS, AUTO);
		struct drm_rect changed, box = random_rect(&rng, &p->all, WIDTH);

		/* Red on black changes one plane, and white the other. */
		picture_put(p, box.x1, box.y2 - 1, i & 1 ? RED : WHITE);
		picture_put(p, box.x2 - 1, box.y1, i & 2 ? RED : WHITE);
		KUNIT_ASSERT_TRUE(test, picture_import(p, &p->all, &changed));
		KUNIT_ASSERT_TRUE_MSG(test, drm_rect_equals(&changed, &box), DRM_RECT_FMT,
				      DRM_RECT_ARG(&changed));

		KUNIT_ASSERT_FALSE(test, picture_import(p, &p->all, &changed));
		KUNIT_ASSERT_FALSE(test, drm_rect_visible(&changed));
	}
}

static void the_unused_byte_is_no_change(struct kunit *test)
{
	struct picture *p = picture_new(test, WIDTH, HEIGHT, 0, THREE_INKS, AUTO);
	struct drm_rect changed;

	picture_fill(p, &p->all, 0xff000000);
	KUNIT_EXPECT_FALSE(test, picture_import(p, &p->all, &changed));
}

static void rectangles_are_cut_to_the_canvas(struct kunit *test)
{
	struct picture *p = picture_new(test, WIDTH, HEIGHT, 0, TWO_INKS, AUTO);
	struct drm_rect huge = { INT_MIN, INT_MIN, INT_MAX, INT_MAX };
	struct drm_rect beside = DRM_RECT_INIT(WIDTH, 0, 8, 8);
	struct drm_rect result;

	picture_fill(p, &p->all, WHITE);
	KUNIT_EXPECT_FALSE(test, picture_import(p, &beside, &result));
	KUNIT_EXPECT_TRUE(test, picture_import(p, &huge, &result));
	KUNIT_EXPECT_TRUE(test, drm_rect_equals(&result, &p->all));
	KUNIT_EXPECT_EQ(test, ssd16xx_canvas_hash(&p->canvas, &huge),
			ssd16xx_canvas_hash(&p->canvas, &p->all));

	ssd16xx_render(&p->canvas, &p->look, &beside, &p->planes, &result);
	KUNIT_EXPECT_FALSE(test, drm_rect_visible(&result));
	KUNIT_EXPECT_EQ(test, picture_count(p, WHITE), 0);
	ssd16xx_render(&p->canvas, &p->look, &huge, &p->planes, &result);
	KUNIT_EXPECT_EQ(test, picture_count(p, WHITE), WIDTH * HEIGHT);
}

static void the_hash_follows_its_rectangle_alone(struct kunit *test)
{
	struct picture *p = picture_new(test, WIDTH, HEIGHT, 0, THREE_INKS, AUTO);
	struct drm_rect changed, cell = DRM_RECT_INIT(9, 5, 8, 3);
	u32 blank = ssd16xx_canvas_hash(&p->canvas, &cell);
	int x, y;

	for (x = START; next_pixel(&x, &y, &p->all);) {
		struct drm_rect dot = DRM_RECT_INIT(x, y, 1, 1), overlap = dot;

		picture_put(p, x, y, (x + y) % 2 ? RED : WHITE);
		picture_import(p, &dot, &changed);
		KUNIT_ASSERT_EQ(test, ssd16xx_canvas_hash(&p->canvas, &cell) != blank,
				drm_rect_intersect(&overlap, &cell));
		picture_put(p, x, y, BLACK);
		picture_import(p, &dot, &changed);
	}
}

static void a_canvas_takes_at_most_its_share_of_memory(struct kunit *test)
{
	static const unsigned int sides[] = { 8, 122, 200, 250, 400, 680, SSD16XX_MAX_SIDE };
	int w, h;

	for (w = 0; w < ARRAY_SIZE(sides); w++)
		for (h = 0; h < ARRAY_SIZE(sides); h++)
			KUNIT_EXPECT_LE(test,
					ssd16xx_canvas_size(sides[w], sides[h], SSD16XX_INKS_BWR),
					9 * ALIGN(sides[w], 8) * ALIGN(sides[h], 8) / 2 +
					3 * SZ_16K);
}

static void an_impossible_size_cannot_be_allocated(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, ssd16xx_canvas_size(SSD16XX_MAX_SIDE + 1, 8, SSD16XX_INKS_BW),
			SIZE_MAX);
	KUNIT_EXPECT_EQ(test, ssd16xx_canvas_size(8, SSD16XX_MAX_SIDE + 1, SSD16XX_INKS_BW),
			SIZE_MAX);
}

static struct kunit_case ssd16xx_canvas_cases[] = {
	KUNIT_CASE_PARAM(any_pitch_offset_and_clip_give_the_same_picture, format_gen_params),
	KUNIT_CASE(every_grey_is_kept_exactly),
	KUNIT_CASE(rgb565_keeps_its_greys_and_its_inks_on_colour_glass),
	KUNIT_CASE(the_changed_box_is_tight),
	KUNIT_CASE(the_unused_byte_is_no_change),
	KUNIT_CASE(rectangles_are_cut_to_the_canvas),
	KUNIT_CASE(the_hash_follows_its_rectangle_alone),
	KUNIT_CASE(a_canvas_takes_at_most_its_share_of_memory),
	KUNIT_CASE(an_impossible_size_cannot_be_allocated),
	{ }
};

static struct kunit_suite ssd16xx_canvas_suite = {
	.name = "ssd16xx_canvas",
	.test_cases = ssd16xx_canvas_cases,
};

kunit_test_suite(ssd16xx_canvas_suite);

SSD16XX_IMPORT_TESTED_SYMBOLS;
MODULE_DESCRIPTION("Tests of the SSD16xx driver's pixel formats");
MODULE_LICENSE("GPL");
