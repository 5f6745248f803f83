// SPDX-License-Identifier: GPL-2.0-only
/* Which inks a colour gets, and in what amounts. */

#include "ssd16xx_picture.h"

/* One tile of the noise. */
#define SIDE	64
#define PIXELS	(SIDE * SIDE)

struct dither_case {
	const char *name;
	enum ssd16xx_dither dither;
};

static const struct dither_case mixing_cases[] = {
	{ "auto", AUTO }, { "ordered", ORDERED }, { "diffusion", DIFFUSION },
};

static const struct dither_case all_cases[] = {
	{ "auto", AUTO }, { "ordered", ORDERED }, { "diffusion", DIFFUSION }, { "none", NONE },
};

KUNIT_ARRAY_PARAM_DESC(mixing, mixing_cases, name);
KUNIT_ARRAY_PARAM_DESC(all, all_cases, name);

static struct picture *tile(struct kunit *test, enum inks inks)
{
	const struct dither_case *param = test->param_value;

	return picture_new(test, SIDE, SIDE, 0, inks, param ? param->dither : AUTO);
}

static void show_flat(struct picture *p, u32 colour)
{
	picture_fill(p, &p->all, colour);
	picture_show(p);
}

/* In thousandths of white's. By sRGB's formula, the greys give 91 and 402. */
static int light_shown(const struct picture *p)
{
	return (1000 * picture_count(p, WHITE) + 402 * picture_count(p, GREY(0xaa)) +
		91 * picture_count(p, GREY(0x55))) / PIXELS;
}

/* Auto has its own rule for the palest and darkest, further down. */
static void flat_colours_give_their_linear_light(struct kunit *test)
{
	static const struct { u32 colour; int light; } flats[] = {
		{ GREY(0x20), 14 }, { GREY(0x55), 91 }, { GREY(0x80), 216 }, { GREY(0xaa), 402 },
		{ GREY(0xbc), 503 }, { GREY(0xf0), 871 },
		{ RED, 213 }, { 0x00ff00, 715 }, { 0x0000ff, 72 },
	};
	struct picture *two = tile(test, TWO_INKS), *four = tile(test, FOUR_GREYS);
	int i;

	for (i = 0; i < ARRAY_SIZE(flats); i++) {
		if (two->look.dither == AUTO && (flats[i].light < 40 || flats[i].light > 630))
			continue;
		show_flat(two, flats[i].colour);
		show_flat(four, flats[i].colour);
		KUNIT_EXPECT_LE_MSG(test, abs(light_shown(two) - flats[i].light), 8, "%06x",
				    flats[i].colour);
		KUNIT_EXPECT_LE_MSG(test, abs(light_shown(four) - flats[i].light), 8, "%06x",
				    flats[i].colour);
	}
}

static u32 inverse(u32 ink)
{
	return ink == RED ? RED : ink ^ WHITE;
}

/* The inks lie among random colours, so that diffusion brings them errors. */
static int pure_pixels_changed(struct picture *p, struct rnd_state *rng, const u32 *inks, int count)
{
	int x, y, i, changed = 0;

	picture_scribble(p, rng);
	for (i = 0; i < PIXELS / 4; i++)
		picture_put(p, random_below(rng, SIDE), random_below(rng, SIDE), inks[i % count]);
	picture_show(p);

	for (x = START; next_pixel(&x, &y, &p->all);)
		for (i = 0; i < count; i++)
			changed += picture_get(p, x, y) == inks[i] &&
				   picture_ink(p, x, y) !=
				   (p->look.invert ? inverse(inks[i]) : inks[i]);

	return changed;
}

static void pure_inks_are_exact_whatever_the_settings(struct kunit *test)
{
	static const u32 colours[] = { BLACK, WHITE, RED };
	static const u32 greys[] = { BLACK, GREY(0x55), GREY(0xaa), WHITE };
	struct picture *p[] = { tile(test, TWO_INKS), tile(test, THREE_INKS),
				tile(test, FOUR_GREYS) };
	struct rnd_state rng;
	int i;

	prandom_seed_state(&rng, 1);
	for (i = 0; i < 18; i++) {
		enum inks inks = i / 6;

		p[inks]->look.invert = i % 2;
		p[inks]->look.tone = (i % 3 - 1) * 100;
		KUNIT_EXPECT_EQ_MSG(test,
				    pure_pixels_changed(p[inks], &rng,
							inks == FOUR_GREYS ? greys : colours,
							2 + inks), 0, "round %d", i);
	}
}

static void greys_greens_and_blues_get_no_red_even_beside_it(struct kunit *test)
{
	struct picture *p = tile(test, THREE_INKS);
	struct rnd_state rng;
	int i, x, y, stray = 0;

	prandom_seed_state(&rng, 2);
	for (i = 0; i < 12; i++) {
		for (x = START; next_pixel(&x, &y, &p->all);) {
			u32 most = random_below(&rng, 256);
			u32 r = random_below(&rng, most + 1), other = random_below(&rng, most + 1);
			u32 green = r << 16 | most << 8 | other, blue = r << 16 | other << 8 | most;
			u32 colours[] = { GREY(most), green, blue };

			picture_put(p, x, y, x % 8 ? colours[i % 3] : 0xa02010);
		}
		picture_show(p);
		for (x = START; next_pixel(&x, &y, &p->all);)
			stray += x % 8 && picture_ink(p, x, y) == RED;
		KUNIT_EXPECT_GT(test, picture_count(p, RED), 0);
	}
	KUNIT_EXPECT_EQ(test, stray, 0);
}

static void pink_is_red_with_white(struct kunit *test)
{
	static const u32 pinks[] = { 0xff6060, 0xff8080, 0xffc0cb, 0xffc0c0, 0xffe8e8 };
	struct picture *p = tile(test, THREE_INKS);
	int i;

	for (i = 0; i < ARRAY_SIZE(pinks); i++) {
		show_flat(p, pinks[i]);
		KUNIT_EXPECT_EQ_MSG(test, picture_count(p, BLACK), 0, "%06x", pinks[i]);
		KUNIT_EXPECT_GT(test, picture_count(p, RED), PIXELS / 10);
		KUNIT_EXPECT_GT(test, picture_count(p, WHITE), PIXELS / 10);
	}
}

static void dark_red_is_red_with_black(struct kunit *test)
{
	struct picture *p = tile(test, THREE_INKS);
	int level, red = 0;

	for (level = 0x40; level <= 0xc0; level += 8) {
		show_flat(p, level << 16);
		KUNIT_EXPECT_EQ_MSG(test, picture_count(p, WHITE), 0, "%02x0000", level);
		KUNIT_EXPECT_GT(test, picture_count(p, BLACK), 0);
		KUNIT_EXPECT_GT(test, picture_count(p, RED), red);
		red = picture_count(p, RED);
	}
}

/* The planes are those of a red panel, so the third ink reads as red. */
static void yellow_glass_shows_yellow_orange_and_red_in_its_ink(struct kunit *test)
{
	static const u32 colours[] = { 0xffff00, 0xffd700, 0xff8000, RED };
	struct picture *p = tile(test, WITH_YELLOW);
	int i;

	for (i = 0; i < 2 * ARRAY_SIZE(colours); i++) {
		p->look.invert = i % 2;
		show_flat(p, colours[i / 2]);
		KUNIT_EXPECT_EQ_MSG(test, picture_count(p, RED), PIXELS, "%06x", colours[i / 2]);
	}
}

static void yellow_is_mixed_in_linear_light_and_left_out_of_other_hues(struct kunit *test)
{
	static const u32 others[] = { 0x00ff00, 0x80ff00, 0x00ffff, 0x0000ff, GREY(0x80), WHITE };
	struct picture *p = tile(test, WITH_YELLOW);
	int i;

	/* 0xbc is half of white's light. */
	show_flat(p, 0xffffbc);
	KUNIT_EXPECT_LE(test, abs(picture_count(p, RED) - PIXELS / 2), PIXELS / 50);
	KUNIT_EXPECT_LE(test, picture_count(p, BLACK), PIXELS / 50);
	show_flat(p, 0xbcbc00);
	KUNIT_EXPECT_LE(test, abs(picture_count(p, RED) - PIXELS / 2), PIXELS / 50);
	KUNIT_EXPECT_EQ(test, picture_count(p, WHITE), 0);

	for (i = 0; i < ARRAY_SIZE(others); i++) {
		show_flat(p, others[i]);
		KUNIT_EXPECT_EQ_MSG(test, picture_count(p, RED), 0, "%06x", others[i]);
	}
}

/* The ink's a* of 40 is 0.130 in X - Y, and 800000 has 0.0478. */
static void red_is_mixed_by_the_measured_ink(struct kunit *test)
{
	struct picture *p = tile(test, THREE_INKS);

	show_flat(p, 0x800000);
	KUNIT_EXPECT_LE(test, abs(picture_count(p, RED) * 1000 / PIXELS - 367), 15);
}

static void tone_lightens_and_darkens_in_order(struct kunit *test)
{
	int inks, tone;

	for (inks = TWO_INKS; inks <= FOUR_GREYS; inks++) {
		struct picture *p = tile(test, inks);
		int light = 0;

		for (tone = -100; tone <= 100; tone += 50) {
			p->look.tone = tone;
			show_flat(p, GREY(0x90));
			KUNIT_EXPECT_GT(test, light_shown(p), light + 20);
			light = light_shown(p);
		}
	}
}

static void invert_shows_what_the_inverted_frame_would(struct kunit *test)
{
	int inks, x, y;

	for (inks = TWO_INKS; inks <= FOUR_GREYS; inks++) {
		struct picture *p = tile(test, inks), *by_client = tile(test, inks);

		p->look.invert = true;
		p->look.tone = 30;
		by_client->look.tone = 30;
		for (x = START; next_pixel(&x, &y, &p->all);) {
			picture_put(p, x, y, GREY(0x30 + 2 * x + y));
			picture_put(by_client, x, y, GREY(0xcf - 2 * x - y));
		}
		picture_show(p);
		picture_show(by_client);
		KUNIT_EXPECT_TRUE(test, picture_same_planes(p, by_client));
	}
}

static void invert_keeps_the_amount_of_red(struct kunit *test)
{
	static const u32 reds[] = { 0x600000, 0xa00000, 0xff8080, 0xffc0c0, 0xc08070 };
	struct picture *p = tile(test, THREE_INKS), *inverted = tile(test, THREE_INKS);
	int i;

	inverted->look.invert = true;
	for (i = 0; i < ARRAY_SIZE(reds); i++) {
		show_flat(p, reds[i]);
		show_flat(inverted, reds[i]);
		KUNIT_EXPECT_LE_MSG(test, abs(picture_count(inverted, RED) - picture_count(p, RED)),
				    PIXELS / 50, "%06x", reds[i]);
	}
}

/* Pink asks for more red than fits. Under invert, so does red for white. */
static void ink_that_did_not_fit_does_not_run_into_the_next_field(struct kunit *test)
{
	struct drm_rect top = DRM_RECT_INIT(0, 0, SIDE, SIDE / 2 - 2);
	struct drm_rect bottom = DRM_RECT_INIT(0, SIDE / 2, SIDE, SIDE / 2);
	struct picture *p = tile(test, THREE_INKS);
	int i, x, y;

	for (i = 0; i < 2; i++) {
		u32 ink = i ? WHITE : RED;
		int excess = 0;

		p->look.invert = i;
		show_flat(p, 0xa09090);
		for (x = START; next_pixel(&x, &y, &bottom);)
			excess -= picture_ink(p, x, y) == ink;

		picture_fill(p, &top, i ? RED : 0xffa0a0);
		picture_show(p);
		for (x = START; next_pixel(&x, &y, &bottom);)
			excess += picture_ink(p, x, y) == ink;
		KUNIT_EXPECT_LE(test, abs(excess), SIDE / 2);
	}
}

static void none_takes_the_nearest_ink(struct kunit *test)
{
	struct picture *two = picture_new(test, 256, 1, 0, TWO_INKS, NONE);
	struct picture *four = picture_new(test, 256, 1, 0, FOUR_GREYS, NONE);
	int grey;

	for (grey = 0; grey < 256; grey++)
		picture_put(two, grey, 0, GREY(grey));
	picture_copy(four, two);
	picture_show(two);
	picture_show(four);

	for (grey = 0; grey < 256; grey++) {
		KUNIT_EXPECT_EQ(test, picture_ink(two, grey, 0), grey < 0x80 ? BLACK : WHITE);
		KUNIT_EXPECT_EQ(test, picture_ink(four, grey, 0),
				GREY(0x55) * DIV_ROUND_CLOSEST(grey, 0x55));
	}
}

/* Strokes of 1 to 3 pixels that cross. */
static bool on_stroke(int x, int y)
{
	return x % 14 >= 13 - x / 14 % 3 || y % 14 >= 13 - y / 14 % 2;
}

static int stroke_errors(struct picture *p, u32 colour, u32 paper, u32 ink)
{
	int x, y, errors = 0;

	for (x = START; next_pixel(&x, &y, &p->all);)
		picture_put(p, x, y, on_stroke(x, y) ? colour : paper);
	picture_show(p);

	if (p->look.invert) {
		ink = inverse(ink);
		paper = inverse(paper);
	}
	for (x = START; next_pixel(&x, &y, &p->all);)
		errors += picture_ink(p, x, y) != (on_stroke(x, y) ? ink : paper);

	return errors;
}

static void auto_draws_strokes_of_any_colour_solid(struct kunit *test)
{
	static const u32 colours[] = {
		0x0000aa, 0x00aa00, 0xaa0000, GREY(0x55), GREY(0xaa), GREY(0xb8), 0x5555ff,
	};
	struct picture *two = tile(test, TWO_INKS), *three = tile(test, THREE_INKS);
	int i;

	for (i = 0; i < 2 * ARRAY_SIZE(colours); i++) {
		u32 colour = colours[i / 2];
		bool red = colour == 0xaa0000;

		two->look.invert = i % 2;
		three->look.invert = i % 2;
		KUNIT_EXPECT_EQ(test, stroke_errors(two, colour, BLACK, WHITE), 0);
		KUNIT_EXPECT_EQ(test, stroke_errors(two, colour, WHITE, BLACK), 0);
		KUNIT_EXPECT_EQ(test, stroke_errors(three, colour, BLACK, red ? RED : WHITE), 0);
		KUNIT_EXPECT_EQ(test, stroke_errors(three, colour, WHITE, red ? RED : BLACK), 0);
	}
}

static void auto_makes_ink_of_fields_that_nearly_are(struct kunit *test)
{
	static const u32 papers[] = { 0xefefef, 0xf5f5f5, 0xfdf6e3, 0xe6e6e6 };
	static const u32 blacks[] = { 0x282a36, 0x002b36, 0x353535, 0x300a24 };
	int i, inks;

	for (inks = TWO_INKS; inks <= FOUR_GREYS; inks++) {
		struct picture *p = tile(test, inks);

		for (i = 0; i < 2 * ARRAY_SIZE(papers); i++) {
			p->look.invert = i % 2;
			show_flat(p, papers[i / 2]);
			KUNIT_EXPECT_EQ(test, picture_count(p, i % 2 ? BLACK : WHITE), PIXELS);
			show_flat(p, blacks[i / 2]);
			KUNIT_EXPECT_EQ(test, picture_count(p, i % 2 ? WHITE : BLACK), PIXELS);
		}
	}
}

static void auto_gives_fields_tones_in_order_and_without_a_jump(struct kunit *test)
{
	struct picture *p = tile(test, TWO_INKS);
	int grey, light = 0;

	for (grey = 0; grey < 256; grey++) {
		int last = light;

		show_flat(p, GREY(grey));
		light = light_shown(p);
		KUNIT_ASSERT_GE(test, light, last);
		KUNIT_ASSERT_LE(test, light, last + 32);
	}
}

static void auto_dots_a_line_where_two_fields_get_one_ink(struct kunit *test)
{
	static const u32 pairs[][2] = {
		{ WHITE, 0xfafafa }, { 0xf0f0f0, WHITE }, { 0xfdf6e3, 0xeee8d5 },
		{ 0x1e1e1e, 0x252526 }, { 0x303030, BLACK },
	};
	struct drm_rect card = DRM_RECT_INIT(16, 13, 35, 30);
	int i, inks;

	for (inks = TWO_INKS; inks <= FOUR_GREYS; inks++) {
		struct picture *p = tile(test, inks);

		for (i = 0; i < ARRAY_SIZE(pairs); i++) {
			u32 ink = pairs[i][0] > GREY(0x80) ? BLACK : WHITE;
			int length = 2 * (35 + 30) / 3;

			/* Four greys have an ink for it. */
			if (inks == FOUR_GREYS) {
				ink ^= GREY(0xaa);
				length *= 3;
			}

			picture_fill(p, &p->all, pairs[i][0]);
			picture_fill(p, &card, pairs[i][1]);
			picture_show(p);
			KUNIT_EXPECT_LE_MSG(test, abs(picture_count(p, ink) - length), 8,
					    "%06x on %06x", pairs[i][1], pairs[i][0]);
		}
	}
}

static void auto_draws_no_lines_between_the_bands_of_rgb565(struct kunit *test)
{
	__le16 *pixels = picture_alloc(test, PIXELS * sizeof(*pixels));
	const struct ssd16xx_image image = { pixels, DRM_FORMAT_RGB565, SIDE * sizeof(*pixels) };
	struct picture *p = tile(test, TWO_INKS);
	struct drm_rect changed;
	int i;

	for (i = 0; i < PIXELS; i++) {
		/* All three channels step at once here. */
		int grey = i < PIXELS / 2 ? 0xf8 : 0xf7;

		pixels[i] = cpu_to_le16(grey >> 3 << 11 | grey >> 2 << 5 | grey >> 3);
	}
	ssd16xx_canvas_import(&p->canvas, &image, &p->all, &changed);
	picture_render(p);
	KUNIT_EXPECT_EQ(test, picture_count(p, WHITE), PIXELS);
}

static void auto_does_not_take_noise_in_the_shadows_for_text(struct kunit *test)
{
	struct picture *p = tile(test, TWO_INKS);
	struct rnd_state rng;
	int x, y;

	prandom_seed_state(&rng, 3);
	for (x = START; next_pixel(&x, &y, &p->all);)
		picture_put(p, x, y, GREY(max(random_below(&rng, 0x60) - 0x30, 0)));
	picture_show(p);
	KUNIT_EXPECT_LE(test, light_shown(p), 10);
}

static struct kunit_case ssd16xx_dither_cases[] = {
	KUNIT_CASE_PARAM(flat_colours_give_their_linear_light, mixing_gen_params),
	KUNIT_CASE_PARAM(pure_inks_are_exact_whatever_the_settings, all_gen_params),
	KUNIT_CASE_PARAM(greys_greens_and_blues_get_no_red_even_beside_it, all_gen_params),
	KUNIT_CASE_PARAM(pink_is_red_with_white, mixing_gen_params),
	KUNIT_CASE_PARAM(dark_red_is_red_with_black, mixing_gen_params),
	KUNIT_CASE_PARAM(yellow_glass_shows_yellow_orange_and_red_in_its_ink, all_gen_params),
	KUNIT_CASE_PARAM(yellow_is_mixed_in_linear_light_and_left_out_of_other_hues,
			 mixing_gen_params),
	KUNIT_CASE_PARAM(red_is_mixed_by_the_measured_ink, mixing_gen_params),
	KUNIT_CASE_PARAM(tone_lightens_and_darkens_in_order, mixing_gen_params),
	KUNIT_CASE_PARAM(invert_shows_what_the_inverted_frame_would, all_gen_params),
	KUNIT_CASE_PARAM(invert_keeps_the_amount_of_red, all_gen_params),
	KUNIT_CASE_PARAM(ink_that_did_not_fit_does_not_run_into_the_next_field, mixing_gen_params),
	KUNIT_CASE(none_takes_the_nearest_ink),
	KUNIT_CASE(auto_draws_strokes_of_any_colour_solid),
	KUNIT_CASE(auto_makes_ink_of_fields_that_nearly_are),
	KUNIT_CASE(auto_gives_fields_tones_in_order_and_without_a_jump),
	KUNIT_CASE(auto_dots_a_line_where_two_fields_get_one_ink),
	KUNIT_CASE(auto_draws_no_lines_between_the_bands_of_rgb565),
	KUNIT_CASE(auto_does_not_take_noise_in_the_shadows_for_text),
	{ }
};

static struct kunit_suite ssd16xx_dither_suite = {
	.name = "ssd16xx_dither",
	.test_cases = ssd16xx_dither_cases,
};

kunit_test_suite(ssd16xx_dither_suite);

SSD16XX_IMPORT_TESTED_SYMBOLS;
MODULE_DESCRIPTION("Tests of the SSD16xx driver's dithering");
MODULE_LICENSE("GPL");
