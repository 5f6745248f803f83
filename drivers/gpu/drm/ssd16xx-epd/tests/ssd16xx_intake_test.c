// SPDX-License-Identifier: GPL-2.0-only
/* Where a frame ends, and what counts as a blink or a photograph. */

#include <kunit/test.h>

#include <linux/prandom.h>

#include "../refresh/ssd16xx_frame.h"
#include "../refresh/ssd16xx_intake.h"
#include "../refresh/ssd16xx_settings.h"
#include "../ssd16xx_compat.h"

#define MS(n)		((ktime_t)(n) * NSEC_PER_MSEC)
#define SIDE		160

static const struct drm_rect all = { 0, 0, SIDE, SIDE };
static const struct drm_rect caret = { 12, 12, 20, 28 };
static const struct drm_rect far = { 130, 130, 140, 140 };
/* With this, the frame is not blank. */
static const struct drm_rect mark = { 150, 0, 151, 1 };

/* A panel that shows, at once, whatever is due. */
struct rig {
	struct ssd16xx_frame frame;
	struct ssd16xx_intake intake;
	int settings[SSD16XX_SETTINGS];
	struct ssd16xx_survey survey;
	ktime_t now;
	ktime_t taken;
	int refreshes;
	u8 pixels[SIDE * SIDE];
	u8 glass[SIDE * SIDE];
	u8 canvas[SIDE * SIDE];
};

static ktime_t due(struct rig *rig)
{
	return rig->intake.activity.backlog.waiting ? ssd16xx_intake_complete_at(&rig->intake) :
						      KTIME_MAX;
}

static void pass(struct rig *rig, int ms)
{
	ktime_t next, end = rig->now + MS(ms);

	while ((next = min(due(rig), ssd16xx_intake_next(&rig->intake))) <= end) {
		rig->now = max(rig->now, next);
		ssd16xx_intake_advance(&rig->intake, rig->now);
		if (due(rig) <= rig->now) {
			rig->survey = ssd16xx_intake_take(&rig->intake, false);
			memcpy(rig->glass, rig->canvas, sizeof(rig->glass));
			rig->taken = rig->now;
			rig->refreshes++;
		}
	}
	rig->now = end;
}

/* Return: the glass in the middle of @area. */
static int shown(struct rig *rig, const struct drm_rect *area)
{
	return rig->glass[(area->y1 + area->y2) / 2 * SIDE + (area->x1 + area->x2) / 2];
}

static void fill(struct rig *rig, const struct drm_rect *area, u8 grey)
{
	int y;

	ssd16xx_intake_advance(&rig->intake, rig->now);
	for (y = area->y1; y < area->y2; y++)
		memset(rig->pixels + y * SIDE + area->x1, grey, drm_rect_width(area));
}

static void commit(struct rig *rig, const struct drm_rect *changed, bool last)
{
	const struct ssd16xx_piece piece = { *changed, *changed, .last = last };

	ssd16xx_intake_add(&rig->intake, &piece, rig->now);
}

static void draw(struct rig *rig, const struct drm_rect *area, u8 grey, int then_ms)
{
	fill(rig, area, grey);
	commit(rig, area, true);
	pass(rig, then_ms);
}

/* Return: how many refreshes there were since the last call. */
static int refreshes(struct rig *rig)
{
	int count = rig->refreshes;

	rig->refreshes = 0;

	return count;
}

static int rig_init(struct kunit *test)
{
	struct rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);
	void *cells = kunit_kzalloc(test, ssd16xx_activity_size(SIDE, SIDE), GFP_KERNEL);

	if (!rig || !cells)
		return -ENOMEM;

	rig->frame.latest = (struct ssd16xx_canvas) {
		.width = SIDE, .height = SIDE, .pitch = SIDE, .depth = 1,
		.planes = { rig->pixels },
	};
	rig->frame.canvas = rig->frame.latest;
	rig->frame.canvas.planes[0] = rig->canvas;
	rig->frame.cells = cells;
	rig->now = MS(1000000);
	ssd16xx_activity_init(&rig->intake.activity, &rig->frame);
	ssd16xx_intake_configure(&rig->intake, rig->settings, true, false);
	fill(rig, &all, 0xff);
	fill(rig, &mark, 0);
	commit(rig, &all, true);
	pass(rig, 60000);
	refreshes(rig);
	test->priv = rig;

	return 0;
}

/* Return: the refreshes that 20 blinks and a rest cost. */
static int blink(struct rig *rig, const struct drm_rect *area, int on_ms, int off_ms)
{
	int i;

	for (i = 0; i < 20; i++) {
		draw(rig, area, 0, on_ms);
		draw(rig, area, 0xff, off_ms);
	}
	pass(rig, 60000);

	return refreshes(rig);
}

/* On, off, on, and off when it stops. */
#define HELD	4

static void an_area_of_any_size_is_held_from_its_second_absence(struct kunit *test)
{
	const struct drm_rect most = { 0, 20, SIDE, 150 };

	KUNIT_EXPECT_EQ(test, blink(test->priv, &caret, 200, 200), HELD);
	KUNIT_EXPECT_EQ(test, blink(test->priv, &caret, 9000, 2400), HELD);
	KUNIT_EXPECT_EQ(test, blink(test->priv, &most, 810, 410), HELD);
}

static void a_long_absence_is_held_only_where_it_would_flash(struct kunit *test)
{
	struct rig *rig = test->priv;

	KUNIT_EXPECT_EQ(test, blink(rig, &caret, 1000, 3000), 40);
	ssd16xx_intake_configure(&rig->intake, rig->settings, false, false);
	KUNIT_EXPECT_EQ(test, blink(rig, &caret, 1000, 3000), HELD);
	KUNIT_EXPECT_EQ(test, blink(rig, &caret, 20000, 20000), 40);
}

static void the_phase_that_is_further_from_any_ground_stays(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct rnd_state random;
	int trial, i;

	prandom_seed_state(&random, 1);
	for (trial = 0; trial < 40; trial++) {
		u32 bits = prandom_u32_state(&random);
		const u8 ground = bits, greys[] = { bits >> 8, bits >> 16 };
		struct drm_rect area = DRM_RECT_INIT(30 + trial, 50, 1 + trial, 2 + trial % 20);
		int margin = abs(greys[0] - ground) - abs(greys[1] - ground);

		draw(rig, &all, ground, 60000);
		for (i = 0; i < 8; i++)
			draw(rig, &area, greys[i % 2], 400);
		for (; i < 12; i++) {
			draw(rig, &area, greys[i % 2], 400);
			KUNIT_EXPECT_EQ(test, shown(rig, &area),
					margin ? greys[margin < 0] : min(greys[0], greys[1]));
		}
	}
}

static void solid_ink_on_a_dither_of_its_own_colour_is_never_held_off(struct kunit *test)
{
	const struct drm_rect icon = { 48, 48, 80, 80 };
	struct rig *rig = test->priv;
	int i, pixel;

	for (i = 0; i < 12; i++) {
		for (pixel = 0; pixel < SIDE * SIDE; pixel++)
			rig->pixels[pixel] = pixel % 11 < 5 ? 0xff : 0;
		if (i % 2)
			fill(rig, &icon, 0);
		commit(rig, &all, true);
		pass(rig, 500);
		KUNIT_EXPECT_EQ(test, !memchr_inv(rig->glass + 60 * SIDE + 48, 0, 32), i % 2);
	}
}

static void a_caret_beside_a_new_letter_ends_no_pause(struct kunit *test)
{
	const struct drm_rect bar = { 40, 10, 41, 26 }, letter = { 33, 10, 39, 26 };
	struct rig *rig = test->priv;
	ktime_t typed;
	int i;

	draw(rig, &bar, 0, 200);
	typed = rig->now;
	draw(rig, &letter, 0, 800);
	refreshes(rig);
	for (i = 0; i < 20; i++) {
		draw(rig, &bar, 0xff, 400);
		draw(rig, &bar, 0, 800);
	}
	KUNIT_EXPECT_EQ(test, refreshes(rig), 2);
	KUNIT_EXPECT_EQ(test, rig->taken, typed + MS(1200));
	KUNIT_EXPECT_EQ(test, rig->intake.rhythm.paused, typed);
}

static void holding_can_be_turned_off(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig->settings[SSD16XX_SET_BLINK_HOLD] = SSD16XX_FEATURE_OFF;
	ssd16xx_intake_configure(&rig->intake, rig->settings, true, false);
	KUNIT_EXPECT_EQ(test, blink(rig, &caret, 200, 200), 40);
}

static void two_carets_that_take_turns_are_both_held(struct kunit *test)
{
	struct rig *rig = test->priv;
	int i;

	for (i = 0; i < 40; i++) {
		fill(rig, &caret, i % 2 ? 0xff : 0);
		fill(rig, &far, i % 2 ? 0 : 0xff);
		commit(rig, &all, true);
		pass(rig, 500);
	}
	KUNIT_EXPECT_LE(test, refreshes(rig), 4);
	KUNIT_EXPECT_EQ(test, shown(rig, &caret) + shown(rig, &far), 0);
}

static void a_colon_is_held_beside_digits_that_change_with_it(struct kunit *test)
{
	const struct drm_rect digits = { 32, 12, 60, 28 };
	struct rig *rig = test->priv;
	int i;

	for (i = 0; i < 20; i++) {
		fill(rig, &caret, i % 2 ? 0xff : 0);
		fill(rig, &digits, i);
		commit(rig, &all, true);
		pass(rig, 1000);
		KUNIT_EXPECT_EQ(test, shown(rig, &digits), i);
		KUNIT_EXPECT_TRUE(test, i < 6 || !shown(rig, &caret));
	}
}

static void a_counter_that_is_erased_each_time_shows_each_value_and_no_blank(struct kunit *test)
{
	struct rig *rig = test->priv;
	int i;

	for (i = 0; i < 20; i++) {
		draw(rig, &caret, i, 800);
		draw(rig, &caret, 0xff, 200);
		KUNIT_EXPECT_EQ(test, shown(rig, &caret), i ? i : 0xff);
	}
}

static void an_area_lands_by_itself_beside_a_caret(struct kunit *test)
{
	struct rig *rig = test->priv;
	ktime_t toggled = 0;
	int i;

	for (i = 0; i < 40; i++) {
		if (i >= 10 && i < 14) {
			draw(rig, &far, i % 2 ? 0xff : 0, 0);
			toggled = rig->now;
		}
		draw(rig, &caret, i % 2 ? 0xff : 0, 300);
	}
	KUNIT_EXPECT_EQ(test, rig->taken, toggled + MS(800));
	KUNIT_EXPECT_EQ(test, shown(rig, &far), 0xff);
}

static void a_frozen_canvas_takes_what_was_drawn_when_it_thaws(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig->intake.frozen = true;
	fill(rig, &caret, 0);
	commit(rig, &caret, true);
	KUNIT_EXPECT_MEMEQ(test, rig->canvas, rig->glass, sizeof(rig->glass));
	rig->intake.frozen = false;
	pass(rig, 0);
	KUNIT_EXPECT_EQ(test, shown(rig, &caret), 0);
}

static void a_place_is_young_for_half_an_hour_after_it_has_been_idle(struct kunit *test)
{
	struct rig *rig = test->priv;
	int minute;

	pass(rig, 300000);
	for (minute = 0; minute < 45; minute++) {
		fill(rig, &far, minute);
		commit(rig, &far, true);
		KUNIT_EXPECT_EQ(test, rig->intake.activity.backlog.young,
				minute < 30 || minute > 40);
		pass(rig, minute == 40 ? 300000 : 60000);
	}
}

static void a_blank_frame_waits_for_a_picture(struct kunit *test)
{
	struct rig *rig = test->priv;

	draw(rig, &all, 0x80, 2499);
	KUNIT_EXPECT_EQ(test, refreshes(rig), 0);
	draw(rig, &far, 1, 15000);
	KUNIT_EXPECT_EQ(test, refreshes(rig), 1);
	draw(rig, &all, 0, 2000);
	draw(rig, &all, 0xff, 500);
	KUNIT_EXPECT_EQ(test, refreshes(rig), 1);
}

static void slow_glass_waits_for_a_rest_but_not_for_ever(struct kunit *test)
{
	struct rig *rig = test->priv;
	int i;

	ssd16xx_intake_configure(&rig->intake, rig->settings, false, true);
	draw(rig, &all, 0, 30);
	draw(rig, &all, 0x3f, 2000);
	draw(rig, &far, 0xff, 900);
	KUNIT_EXPECT_EQ(test, refreshes(rig), 1);
	KUNIT_EXPECT_EQ(test, rig->taken, rig->now);
	for (i = 0; i < 10; i++)
		draw(rig, &caret, i, 500);
	KUNIT_EXPECT_EQ(test, refreshes(rig), 1);
}

/* Return: the refreshes while an area is written every 30 ms, @dy lower each time. */
static int write_for(struct rig *rig, int ms, int dy)
{
	int i;

	for (i = 0; i < ms / 30; i++) {
		const struct drm_rect area = DRM_RECT_INIT(0, i * dy, SIDE, 2);

		fill(rig, &area, i + 1);
		commit(rig, &area, false);
		pass(rig, 30);
	}

	return refreshes(rig);
}

static void a_held_key_is_not_gathered_for_long(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, write_for(test->priv, 270, 0), 1);
}

static void a_slow_writer_is_gathered_for_two_seconds(struct kunit *test)
{
	struct rig *rig = test->priv;

	KUNIT_EXPECT_EQ(test, write_for(rig, 1980, 2), 0);
	pass(rig, 20);
	KUNIT_EXPECT_EQ(test, refreshes(rig), 1);
}

/* Return: how many of the 100 tiles are taken for a photograph. */
static int tonal(struct rig *rig, u8 field, u8 mask, u8 gain, int line_pitch)
{
	struct rnd_state random;
	int i;

	prandom_seed_state(&random, 1);
	for (i = 0; i < SIDE * SIDE; i++)
		rig->pixels[i] = field + (i / SIDE % line_pitch ?
					  (prandom_u32_state(&random) & mask) * gain : 0);
	commit(rig, &all, true);
	pass(rig, 60000);

	return rig->survey.tonal;
}

static void a_photograph_counts_as_it_comes_and_as_it_goes(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, tonal(test->priv, 40, 1, 200, 12), 0);
	KUNIT_EXPECT_GE(test, tonal(test->priv, 40, 127, 1, SIDE), 90);
	KUNIT_EXPECT_GE(test, tonal(test->priv, 0, 1, 255, 12), 90);
	KUNIT_EXPECT_EQ(test, tonal(test->priv, 9, 1, 200, 12), 0);
	KUNIT_EXPECT_GE(test, tonal(test->priv, 0, 1, 255, SIDE), 90);
}

static struct kunit_case ssd16xx_intake_cases[] = {
	KUNIT_CASE(an_area_of_any_size_is_held_from_its_second_absence),
	KUNIT_CASE(a_long_absence_is_held_only_where_it_would_flash),
	KUNIT_CASE(the_phase_that_is_further_from_any_ground_stays),
	KUNIT_CASE(solid_ink_on_a_dither_of_its_own_colour_is_never_held_off),
	KUNIT_CASE(a_caret_beside_a_new_letter_ends_no_pause),
	KUNIT_CASE(holding_can_be_turned_off),
	KUNIT_CASE(two_carets_that_take_turns_are_both_held),
	KUNIT_CASE(a_colon_is_held_beside_digits_that_change_with_it),
	KUNIT_CASE(a_counter_that_is_erased_each_time_shows_each_value_and_no_blank),
	KUNIT_CASE(an_area_lands_by_itself_beside_a_caret),
	KUNIT_CASE(a_frozen_canvas_takes_what_was_drawn_when_it_thaws),
	KUNIT_CASE(a_place_is_young_for_half_an_hour_after_it_has_been_idle),
	KUNIT_CASE(a_blank_frame_waits_for_a_picture),
	KUNIT_CASE(slow_glass_waits_for_a_rest_but_not_for_ever),
	KUNIT_CASE(a_held_key_is_not_gathered_for_long),
	KUNIT_CASE(a_slow_writer_is_gathered_for_two_seconds),
	KUNIT_CASE(a_photograph_counts_as_it_comes_and_as_it_goes),
	{ }
};

static struct kunit_suite ssd16xx_intake_suite = {
	.name = "ssd16xx_intake",
	.init = rig_init,
	.test_cases = ssd16xx_intake_cases,
};

kunit_test_suite(ssd16xx_intake_suite);

SSD16XX_IMPORT_TESTED_SYMBOLS;
MODULE_DESCRIPTION("KUnit tests of the SSD16xx record of drawing");
MODULE_LICENSE("GPL");
