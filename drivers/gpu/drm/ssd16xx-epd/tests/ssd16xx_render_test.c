// SPDX-License-Identifier: GPL-2.0-only
/* Seeded properties of rendering: rotation, damage and how far an edit reaches. */

#include "ssd16xx_picture.h"

#define AUTO_REACH	32

struct look_case {
	const char *name;
	enum ssd16xx_dither dither;
	enum inks inks;
};

static const struct look_case local_cases[] = {
	{ "auto, two inks", AUTO, TWO_INKS },
	{ "auto, three inks", AUTO, THREE_INKS },
	{ "auto, four greys", AUTO, FOUR_GREYS },
	{ "none, two inks", NONE, TWO_INKS },
	{ "none, three inks", NONE, THREE_INKS },
	{ "none, four greys", NONE, FOUR_GREYS },
	{ "ordered, two inks", ORDERED, TWO_INKS },
	{ "ordered, three inks", ORDERED, THREE_INKS },
	{ "ordered, four greys", ORDERED, FOUR_GREYS },
};

/* Any damage renders the whole frame. */
static const struct look_case whole_cases[] = {
	{ "diffusion, two inks", DIFFUSION, TWO_INKS },
	{ "diffusion, three inks", DIFFUSION, THREE_INKS },
	{ "diffusion, four greys", DIFFUSION, FOUR_GREYS },
	{ "diffusion, seven colours", DIFFUSION, SEVEN_COLOURS },
	{ "auto, four colours", AUTO, FOUR_COLOURS },
	{ "auto, six colours", AUTO, SIX_COLOURS },
	{ "auto, seven colours", AUTO, SEVEN_COLOURS },
	{ "none, six colours", NONE, SIX_COLOURS },
	{ "ordered, six colours", ORDERED, SIX_COLOURS },
};

/* In auto, the dots of a photograph may depend on the order of edits. */
static const struct look_case ordered_cases[] = {
	{ "none, three inks", NONE, THREE_INKS },
	{ "ordered, two inks", ORDERED, TWO_INKS },
	{ "ordered, three inks", ORDERED, THREE_INKS },
	{ "ordered, four greys", ORDERED, FOUR_GREYS },
};

KUNIT_ARRAY_PARAM_DESC(local, local_cases, name);
KUNIT_ARRAY_PARAM_DESC(ordered, ordered_cases, name);
KUNIT_ARRAY_PARAM_DESC(whole, whole_cases, name);

/* A scribble of a random size and tone, perhaps inverted or in part a photograph. */
static struct picture *random_picture(struct kunit *test, struct rnd_state *rng, int rotation)
{
	const struct look_case *look = test->param_value;
	int width = 1 + random_below(rng, 112), height = 1 + random_below(rng, 80);
	struct picture *p = picture_new(test, width, height, rotation, look->inks, look->dither);

	p->look.invert = random_below(rng, 2);
	p->look.tone = random_below(rng, 201) - 100;
	if (ssd16xx_is_colour(p->canvas.inks))
		p->look.saturation = random_below(rng, 201) - 100;
	picture_scribble(p, rng);
	if (random_below(rng, 2)) {
		struct drm_rect part = random_rect(rng, &p->all, 80);

		picture_photograph(p, &part, rng);
	}

	return p;
}

static struct picture *twin_of(struct kunit *test, const struct picture *p, int rotation)
{
	const struct look_case *look = test->param_value;
	struct picture *twin = picture_new(test, p->all.x2, p->all.y2, rotation, look->inks,
					   look->dither);

	twin->look = p->look;
	picture_copy(twin, p);

	return twin;
}

static u32 ink_of_frame_pixel(const struct picture *p, int x, int y)
{
	int right = p->all.x2 - 1 - x, bottom = p->all.y2 - 1 - y;

	switch (p->canvas.rotation) {
	case 90:
		return picture_ink(p, bottom, x);
	case 180:
		return picture_ink(p, right, bottom);
	case 270:
		return picture_ink(p, y, right);
	default:
		return picture_ink(p, x, y);
	}
}

static bool inside(const struct drm_rect *rect, int x, int y, int margin)
{
	return x >= rect->x1 - margin && x < rect->x2 + margin &&
	       y >= rect->y1 - margin && y < rect->y2 + margin;
}

static int pixels_misplaced(const struct picture *turned, const struct picture *upright)
{
	int x, y, count = 0;

	for (x = START; next_pixel(&x, &y, &upright->all);)
		count += ink_of_frame_pixel(turned, x, y) != picture_ink(upright, x, y);

	return count;
}

static void rotation_turns_the_same_picture_clockwise(struct kunit *test)
{
	struct rnd_state rng;
	int i;

	prandom_seed_state(&rng, 1);
	for (i = 0; i < 24; i++) {
		struct picture *p = random_picture(test, &rng, 90 + i % 3 * 90);
		struct picture *upright = twin_of(test, p, 0);

		picture_show(p);
		picture_show(upright);
		KUNIT_ASSERT_EQ_MSG(test, pixels_misplaced(p, upright), 0, "round %d", i);
	}
}

static void the_widest_frame_stays_within_its_memory(struct kunit *test)
{
	const struct look_case *look = test->param_value;
	struct picture *p = picture_new(test, SSD16XX_MAX_SIDE, 9, 90, look->inks, look->dither);

	picture_fill(p, &p->all, WHITE);
	picture_put(p, SSD16XX_MAX_SIDE - 1, 0, BLACK);
	picture_show(p);
	KUNIT_EXPECT_EQ(test, picture_count(p, BLACK), 1);
	KUNIT_EXPECT_EQ(test, picture_ink(p, 8, SSD16XX_MAX_SIDE - 1), BLACK);
}

static void padding_and_an_unused_plane_are_left_alone(struct kunit *test)
{
	const struct look_case *look = test->param_value;
	struct rnd_state rng;
	int i, y;

	prandom_seed_state(&rng, 2);
	for (i = 0; i < 16; i++) {
		struct picture *p = random_picture(test, &rng, i % 4 * 90);
		u8 padding = BIT(-p->panel.x2 & 7) - 1, before = i & 4 ? 0x55 : 0xaa;

		memset(p->planes.bw, before, p->plane_size);
		memset(p->planes.aux, before, p->plane_size);
		picture_show(p);

		for (y = 1; y <= p->panel.y2; y++) {
			size_t last = y * p->planes.pitch - 1;

			KUNIT_ASSERT_EQ(test, p->planes.bw[last] & padding, before & padding);
			KUNIT_ASSERT_EQ(test, p->planes.aux[last] & padding, before & padding);
		}
		if (look->inks == TWO_INKS)
			KUNIT_ASSERT_NULL(test, memchr_inv(p->planes.aux, before, p->plane_size));
	}
}

/* As the driver does it, from a commit that gives no damage. */
static void show_changes(struct picture *p)
{
	struct drm_rect changed, touched;

	if (picture_import(p, &p->all, &changed))
		ssd16xx_render(&p->canvas, &p->look, &changed, &p->planes, &touched);
}

static void copy_planes(struct picture *to, const struct picture *from)
{
	memcpy(to->planes.bw, from->planes.bw, from->plane_size);
	memcpy(to->planes.aux, from->planes.aux, from->plane_size);
}

/* Two edits at once, since their bounding box holds much that has not changed. */
static void edits_change_nothing_beyond_their_reach(struct kunit *test)
{
	struct rnd_state rng;
	int i, edits, x, y, near = 0;

	prandom_seed_state(&rng, 3);
	for (i = 0; i < 12; i++) {
		struct picture *p = random_picture(test, &rng, 0);
		struct picture *before = twin_of(test, p, 0);
		int reach = p->look.dither == AUTO ? AUTO_REACH : 0;

		picture_show(p);
		for (edits = 0; edits < 8; edits++) {
			struct drm_rect one = random_rect(&rng, &p->all, 8);
			struct drm_rect other = random_rect(&rng, &p->all, 2);
			int far = 0;

			copy_planes(before, p);
			picture_fill(p, &one, random_colour(&rng));
			picture_fill(p, &other, random_colour(&rng));
			show_changes(p);

			for (x = START; next_pixel(&x, &y, &p->all);) {
				bool differs = picture_ink(p, x, y) != picture_ink(before, x, y);

				near += differs;
				far += differs && !inside(&one, x, y, reach) &&
				       !inside(&other, x, y, reach);
			}
			KUNIT_ASSERT_EQ_MSG(test, far, 0, "round %d, edit %d", i, edits);

			copy_planes(before, p);
			picture_render(p);
			KUNIT_ASSERT_TRUE_MSG(test, picture_same_planes(p, before),
					      "redrawing, round %d, edit %d", i, edits);
		}
	}
	KUNIT_EXPECT_GT(test, near, 0);
}

static void undoing_an_edit_restores_the_dots(struct kunit *test)
{
	struct rnd_state rng;
	int i, edits;

	prandom_seed_state(&rng, 7);
	for (i = 0; i < 8; i++) {
		struct picture *p = random_picture(test, &rng, 0);
		struct picture *before = twin_of(test, p, 0);

		picture_show(p);
		copy_planes(before, p);
		for (edits = 0; edits < 8; edits++) {
			struct drm_rect edit = random_rect(&rng, &p->all, 20);

			picture_fill(p, &edit, random_colour(&rng));
			show_changes(p);
			picture_copy(p, before);
			show_changes(p);
			KUNIT_ASSERT_TRUE_MSG(test, picture_same_planes(p, before),
					      "round %d, edit %d", i, edits);
		}
	}
}

/* Shows @rect in random pieces, in a random order. */
static void show_in_pieces(struct picture *p, struct rnd_state *rng, struct drm_rect rect)
{
	while (drm_rect_visible(&rect)) {
		struct drm_rect piece = rect, changed, touched;
		int width = 1 + random_below(rng, drm_rect_width(&rect));
		int height = 1 + random_below(rng, drm_rect_height(&rect));

		switch (random_below(rng, 4)) {
		case 0:
			rect.x1 += width;
			piece.x2 = rect.x1;
			break;
		case 1:
			rect.x2 -= width;
			piece.x1 = rect.x2;
			break;
		case 2:
			rect.y1 += height;
			piece.y2 = rect.y1;
			break;
		default:
			rect.y2 -= height;
			piece.y1 = rect.y2;
		}
		if (picture_import(p, &piece, &changed))
			ssd16xx_render(&p->canvas, &p->look, &changed, &p->planes, &touched);
	}
}

static void the_result_does_not_depend_on_how_damage_is_cut(struct kunit *test)
{
	struct rnd_state rng;
	int i, edits;

	prandom_seed_state(&rng, 4);
	for (i = 0; i < 12; i++) {
		struct picture *p = random_picture(test, &rng, i % 4 * 90);
		struct picture *whole = twin_of(test, p, i % 4 * 90);

		picture_show(p);
		for (edits = 0; edits < 12; edits++) {
			struct drm_rect edit = edits ? random_rect(&rng, &p->all, 12) : p->all;

			if (edits)
				picture_fill(p, &edit, random_colour(&rng));
			else
				picture_scribble(p, &rng);
			show_in_pieces(p, &rng, edit);

			picture_copy(whole, p);
			picture_show(whole);
			KUNIT_ASSERT_TRUE_MSG(test, picture_same_planes(p, whole),
					      "round %d, edit %d", i, edits);
		}
	}
}

static void little_is_written_and_touched_bounds_it(struct kunit *test)
{
	struct rnd_state rng;
	int i, x, y;

	prandom_seed_state(&rng, 5);
	for (i = 0; i < 24; i++) {
		struct picture *p = random_picture(test, &rng, i % 4 * 90);
		struct drm_rect touched, changed, damage = random_rect(&rng, &p->all, 4);
		int outside = 0;

		/* The planes start black, so whatever is written shows. */
		p->look.invert = false;
		picture_fill(p, &p->all, WHITE);
		picture_import(p, &p->all, &changed);
		picture_render(p);
		memset(p->planes.bw, 0, p->plane_size);
		memset(p->planes.aux, 0, p->plane_size);
		ssd16xx_render(&p->canvas, &p->look, &damage, &p->planes, &touched);

		for (x = START; next_pixel(&x, &y, &p->panel);)
			outside += picture_ink(p, x, y) != BLACK && !inside(&touched, x, y, 0);
		KUNIT_ASSERT_EQ(test, outside, 0);
		KUNIT_ASSERT_EQ(test, picture_count(p, WHITE),
				drm_rect_width(&touched) * drm_rect_height(&touched));
		KUNIT_ASSERT_LE(test, picture_count(p, WHITE), 72 * 72);
	}
}

static void an_earlier_look_leaves_no_trace(struct kunit *test)
{
	struct rnd_state rng;
	int i;

	prandom_seed_state(&rng, 6);
	for (i = 0; i < 8; i++) {
		struct picture *p = random_picture(test, &rng, 0);
		struct picture *fresh = twin_of(test, p, 0);

		if (i % 4 == 0)
			p->look.dither = p->look.dither == DIFFUSION ? AUTO : DIFFUSION;
		else if (i % 4 == 1)
			p->look.invert = !p->look.invert;
		else if (i % 4 == 2)
			p->look.tone = p->look.tone > 0 ? -100 : 100;
		else
			p->look.gray = !p->look.gray && !p->canvas.red;
		picture_show(p);

		p->look = fresh->look;
		memset(p->planes.aux, 0, p->plane_size);
		picture_render(p);
		picture_show(fresh);
		KUNIT_ASSERT_TRUE_MSG(test, picture_same_planes(p, fresh), "round %d", i);
	}
}

static struct kunit_case ssd16xx_render_cases[] = {
	KUNIT_CASE_PARAM(rotation_turns_the_same_picture_clockwise, local_gen_params),
	KUNIT_CASE_PARAM(rotation_turns_the_same_picture_clockwise, whole_gen_params),
	KUNIT_CASE_PARAM(the_widest_frame_stays_within_its_memory, local_gen_params),
	KUNIT_CASE_PARAM(the_widest_frame_stays_within_its_memory, whole_gen_params),
	KUNIT_CASE_PARAM(padding_and_an_unused_plane_are_left_alone, local_gen_params),
	KUNIT_CASE_PARAM(padding_and_an_unused_plane_are_left_alone, whole_gen_params),
	KUNIT_CASE_PARAM(edits_change_nothing_beyond_their_reach, local_gen_params),
	KUNIT_CASE_PARAM(undoing_an_edit_restores_the_dots, local_gen_params),
	KUNIT_CASE_PARAM(the_result_does_not_depend_on_how_damage_is_cut, ordered_gen_params),
	KUNIT_CASE_PARAM(the_result_does_not_depend_on_how_damage_is_cut, whole_gen_params),
	KUNIT_CASE_PARAM(little_is_written_and_touched_bounds_it, local_gen_params),
	KUNIT_CASE_PARAM(an_earlier_look_leaves_no_trace, local_gen_params),
	KUNIT_CASE_PARAM(an_earlier_look_leaves_no_trace, whole_gen_params),
	{ }
};

static struct kunit_suite ssd16xx_render_suite = {
	.name = "ssd16xx_render",
	.test_cases = ssd16xx_render_cases,
};

kunit_test_suite(ssd16xx_render_suite);

SSD16XX_IMPORT_TESTED_SYMBOLS;
MODULE_DESCRIPTION("Tests of the SSD16xx driver's rotation and damage handling");
MODULE_LICENSE("GPL");
