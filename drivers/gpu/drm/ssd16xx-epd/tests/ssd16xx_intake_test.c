// SPDX-License-Identifier: GPL-2.0-only
/* Where a frame ends, and what counts as a blink, a restless area or a photograph. */

#include <kunit/test.h>

#include <linux/prandom.h>

#include "../refresh/ssd16xx_intake.h"
#include "../refresh/ssd16xx_settings.h"
#include "../render/ssd16xx_render.h"
#include "../ssd16xx_compat.h"

#define MS(n)		((ktime_t)(n) * NSEC_PER_MSEC)
#define SIDE		160

static const struct drm_rect all = { 0, 0, SIDE, SIDE };
static const struct drm_rect caret = { 12, 12, 20, 28 };
static const struct drm_rect far = { 130, 130, 140, 140 };

/* A panel that shows, at once, whatever is due. */
struct rig {
	struct ssd16xx_canvas canvas;
	struct ssd16xx_intake intake;
	int settings[SSD16XX_SETTINGS];
	struct ssd16xx_survey survey;
	ktime_t now;
	ktime_t taken;
	int refreshes;
	u8 pixels[SIDE * SIDE];
};

static ktime_t due(struct rig *rig)
{
	ktime_t end = ssd16xx_gather_end(&rig->intake.gather);

	return end ?: max(ssd16xx_activity_backlog(&rig->intake.activity, rig->taken).due,
			  ssd16xx_intake_complete_at(&rig->intake));
}

static void pass(struct rig *rig, int ms)
{
	ktime_t end = rig->now + MS(ms);

	while (due(rig) <= end) {
		rig->now = max(rig->now, due(rig));
		ssd16xx_intake_advance(&rig->intake, rig->now);
		if (due(rig) <= rig->now) {
			rig->survey = ssd16xx_intake_take(&rig->intake);
			rig->taken = rig->now;
			rig->refreshes++;
		}
	}
	rig->now = end;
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
	void *tiles = kunit_kzalloc(test, ssd16xx_activity_size(SIDE, SIDE), GFP_KERNEL);

	if (!rig || !tiles)
		return -ENOMEM;

	rig->canvas = (struct ssd16xx_canvas) {
		.width = SIDE, .height = SIDE, .pitch = SIDE, .white = rig->pixels,
	};
	rig->now = MS(1000000);
	ssd16xx_activity_init(&rig->intake.activity, tiles, &rig->canvas);
	ssd16xx_intake_configure(&rig->intake, rig->settings, true);
	draw(rig, &all, 0xff, 60000);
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

static void a_caret_is_held_from_its_third_toggle(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, blink(test->priv, &caret, 200, 200), 2);
	KUNIT_EXPECT_EQ(test, blink(test->priv, &caret, 600, 600), 2);
	KUNIT_EXPECT_EQ(test, blink(test->priv, &caret, 810, 410), 2);
}

static void a_colon_is_held_only_where_it_would_flash_and_an_icon_never(struct kunit *test)
{
	struct rig *rig = test->priv;

	KUNIT_EXPECT_EQ(test, blink(rig, &caret, 1000, 1000), 40);
	ssd16xx_intake_configure(&rig->intake, rig->settings, false);
	KUNIT_EXPECT_EQ(test, blink(rig, &caret, 1000, 1000), 2);
	KUNIT_EXPECT_EQ(test, blink(rig, &caret, 20000, 20000), 40);
}

static void a_bar_caret_stays_visible_and_ends_no_pause(struct kunit *test)
{
	const struct drm_rect bar = { 40, 10, 41, 26 }, letter = { 33, 10, 39, 26 };
	struct rig *rig = test->priv;
	ktime_t typed;
	int i;

	KUNIT_EXPECT_EQ(test, blink(rig, &bar, 800, 400), 2);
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
	KUNIT_EXPECT_EQ(test, rig->intake.rhythm.changed, typed);
}

static void a_large_area_is_no_caret(struct kunit *test)
{
	const struct drm_rect menu = { 0, 32, 122, 64 };

	KUNIT_EXPECT_EQ(test, blink(test->priv, &menu, 200, 200), 40);
}

static void holding_can_be_turned_off(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig->settings[SSD16XX_SET_BLINK_HOLD] = SSD16XX_FEATURE_OFF;
	ssd16xx_intake_configure(&rig->intake, rig->settings, true);
	KUNIT_EXPECT_EQ(test, blink(rig, &caret, 200, 200), 40);
}

static void two_carets_in_one_frame_are_held(struct kunit *test)
{
	struct rig *rig = test->priv;
	int i;

	for (i = 0; i < 40; i++) {
		fill(rig, &caret, i % 2 ? 0xff : 0);
		fill(rig, &far, i % 2 ? 0xff : 0);
		commit(rig, &all, true);
		pass(rig, 500);
	}
	KUNIT_EXPECT_EQ(test, refreshes(rig), 2);
}

static void an_area_lands_by_itself_beside_a_caret(struct kunit *test)
{
	struct rig *rig = test->priv;
	ktime_t toggled = 0;
	int i;

	for (i = 0; i < 40; i++) {
		if (i >= 10 && i < 13) {
			draw(rig, &far, i % 2 ? 0xff : 0, 0);
			toggled = rig->now;
		}
		draw(rig, &caret, i % 2 ? 0xff : 0, 300);
	}
	KUNIT_EXPECT_EQ(test, rig->taken, toggled + MS(1400));
}

static void a_spinner_slows_after_a_minute_and_delays_nothing_else(struct kunit *test)
{
	struct rig *rig = test->priv;
	int i;

	for (i = 0; i < 600; i++)
		draw(rig, &caret, i % 8, 100);
	KUNIT_EXPECT_EQ(test, refreshes(rig), 600);
	for (i = 0; i < 305; i++)
		draw(rig, &caret, i % 7 + 8, 100);
	KUNIT_EXPECT_EQ(test, refreshes(rig), 30);
	draw(rig, &far, 0, 0);
	KUNIT_EXPECT_EQ(test, refreshes(rig), 1);

	pass(rig, 1000);
	for (i = 0; i < 10; i++)
		draw(rig, &caret, i, 100);
	KUNIT_EXPECT_EQ(test, refreshes(rig), 10);
}

static void a_dot_that_circles_is_one_restless_area(struct kunit *test)
{
	static const u8 path[][2] = {
		{ 0, 0 }, { 1, 0 }, { 2, 0 }, { 2, 1 }, { 2, 2 }, { 1, 2 }, { 0, 2 }, { 0, 1 },
	};
	struct drm_rect dot = { };
	struct rig *rig = test->priv;
	int i;

	for (i = 0; i < 400; i++) {
		if (i == 280)
			refreshes(rig);
		fill(rig, &dot, 0xff);
		dot = DRM_RECT_INIT(path[i % 8][0] * 16 + 4, path[i % 8][1] * 16 + 4, 8, 8);
		fill(rig, &dot, 0);
		commit(rig, &all, true);
		pass(rig, 250);
	}
	KUNIT_EXPECT_EQ(test, refreshes(rig), 30);
}

static void a_film_that_spreads_to_new_tiles_stays_slowed(struct kunit *test)
{
	struct rig *rig = test->priv;
	int i;

	for (i = 0; i < 700; i++) {
		const struct drm_rect film = { 0, 0, SIDE, max(64, i - 550) };

		if (i == 600)
			refreshes(rig);
		draw(rig, &film, 1 + i % 199, 100);
	}
	KUNIT_EXPECT_EQ(test, refreshes(rig), 10);
}

static void typing_without_a_pause_is_not_restless(struct kunit *test)
{
	int i;

	for (i = 0; i < 600; i++) {
		const struct drm_rect cell = DRM_RECT_INIT(i % 20 * 8, 144, 8, 16);

		draw(test->priv, &cell, i % 199, 200);
	}
	KUNIT_EXPECT_EQ(test, refreshes(test->priv), 600);
}

static void a_black_frame_waits_for_a_picture(struct kunit *test)
{
	struct rig *rig = test->priv;

	draw(rig, &all, 0, 2499);
	KUNIT_EXPECT_EQ(test, refreshes(rig), 0);
	draw(rig, &far, 1, 5000);
	KUNIT_EXPECT_EQ(test, refreshes(rig), 1);
	draw(rig, &all, 0, 2500);
	KUNIT_EXPECT_EQ(test, refreshes(rig), 1);
}

static void a_program_that_starts_costs_one_flash(struct kunit *test)
{
	struct rig *rig = test->priv;

	ssd16xx_intake_configure(&rig->intake, rig->settings, false);
	draw(rig, &all, 0, 30);
	draw(rig, &all, 0x3f, 2000);
	draw(rig, &far, 0xff, 470);
	KUNIT_EXPECT_EQ(test, refreshes(rig), 1);
	KUNIT_EXPECT_EQ(test, rig->taken, rig->now);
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
	KUNIT_CASE(a_caret_is_held_from_its_third_toggle),
	KUNIT_CASE(a_colon_is_held_only_where_it_would_flash_and_an_icon_never),
	KUNIT_CASE(a_bar_caret_stays_visible_and_ends_no_pause),
	KUNIT_CASE(a_large_area_is_no_caret),
	KUNIT_CASE(holding_can_be_turned_off),
	KUNIT_CASE(two_carets_in_one_frame_are_held),
	KUNIT_CASE(an_area_lands_by_itself_beside_a_caret),
	KUNIT_CASE(a_spinner_slows_after_a_minute_and_delays_nothing_else),
	KUNIT_CASE(a_dot_that_circles_is_one_restless_area),
	KUNIT_CASE(a_film_that_spreads_to_new_tiles_stays_slowed),
	KUNIT_CASE(typing_without_a_pause_is_not_restless),
	KUNIT_CASE(a_black_frame_waits_for_a_picture),
	KUNIT_CASE(a_program_that_starts_costs_one_flash),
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
