// SPDX-License-Identifier: GPL-2.0-only
/* When to refresh and how, and what counts as a cursor. */

#include <kunit/test.h>

#include "../refresh/ssd16xx_cursor.h"
#include "../refresh/ssd16xx_policy.h"
#include "../ssd16xx_compat.h"

#define MS(n)		((ktime_t)(n) * NSEC_PER_MSEC)
#define START		MS(1000000)
#define DAY		MS(86400000)

#define FULL		SSD16XX_REFRESH_FULL
#define FAST		SSD16XX_REFRESH_FAST
#define PARTIAL		SSD16XX_REFRESH_PARTIAL
#define GRAY		SSD16XX_REFRESH_GRAY
#define NONE		SSD16XX_REFRESH_NONE
#define AUTO		SSD16XX_MODE_AUTO

struct rig {
	int settings[SSD16XX_SETTINGS];
	unsigned int kinds;
	struct ssd16xx_glass glass;
	struct ssd16xx_change change;
	struct ssd16xx_demand demand;
	struct ssd16xx_cursors cursors;
	ktime_t now;
};

/* A panel with every waveform, just after its first refresh. */
static int rig_init(struct kunit *test)
{
	struct rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);

	if (!rig)
		return -ENOMEM;

	rig->settings[SSD16XX_SET_MODE] = AUTO;
	rig->settings[SSD16XX_SET_GHOST_LIMIT] = 5;
	rig->settings[SSD16XX_SET_FULL_INTERVAL_S] = 86400;
	rig->kinds = BIT(FULL) | BIT(FAST) | BIT(PARTIAL) | BIT(GRAY);
	rig->change = (struct ssd16xx_change) { .bytes = 1000, .temperature = INT_MIN };
	rig->now = START;
	ssd16xx_policy_record(&rig->glass, FULL, SSD16XX_BORDER_WHITE, START);
	test->priv = rig;

	return 0;
}

static int draw(struct rig *rig, int mode, unsigned int changed)
{
	enum ssd16xx_refresh kind;

	rig->settings[SSD16XX_SET_MODE] = mode;
	rig->change.changed = changed;
	kind = ssd16xx_policy_choose(rig->settings, rig->kinds, &rig->glass, &rig->change,
				     rig->now);
	if (kind != NONE)
		ssd16xx_policy_record(&rig->glass, kind, rig->settings[SSD16XX_SET_BORDER],
				      rig->now);

	return kind;
}

static ktime_t due(struct rig *rig)
{
	return ssd16xx_policy_due(rig->settings, &rig->glass, &rig->demand);
}

static void auto_goes_by_the_size_of_the_change(struct kunit *test)
{
	struct rig *rig = test->priv;

	KUNIT_EXPECT_EQ(test, draw(rig, AUTO, 0), NONE);
	KUNIT_EXPECT_EQ(test, draw(rig, AUTO, 250), PARTIAL);
	KUNIT_EXPECT_EQ(test, draw(rig, AUTO, 251), FULL);
	rig->kinds = BIT(FULL);
	KUNIT_EXPECT_EQ(test, draw(rig, AUTO, 1), FULL);
}

static void unknown_glass_a_new_border_or_a_request_gets_a_full_refresh(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig->glass.known = false;
	KUNIT_EXPECT_EQ(test, draw(rig, PARTIAL, 0), FULL);
	rig->settings[SSD16XX_SET_BORDER] = SSD16XX_BORDER_BLACK;
	KUNIT_EXPECT_EQ(test, draw(rig, PARTIAL, 0), FULL);
	KUNIT_EXPECT_EQ(test, draw(rig, PARTIAL, 0), NONE);
	rig->change.forced = true;
	KUNIT_EXPECT_EQ(test, draw(rig, FAST, 0), FULL);
}

static void fast_and_partial_share_the_ghost_limit(struct kunit *test)
{
	int i;

	for (i = 1; i <= 18; i++) {
		int mode = i % 2 ? FAST : PARTIAL;

		KUNIT_EXPECT_EQ(test, draw(test->priv, mode, 900), i % 6 ? mode : FULL);
	}
}

static void gray_is_no_baseline(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, draw(test->priv, GRAY, 0), GRAY);
	KUNIT_EXPECT_EQ(test, draw(test->priv, GRAY, 0), NONE);
	KUNIT_EXPECT_EQ(test, draw(test->priv, PARTIAL, 0), FULL);
}

static void fast_gives_way_in_the_cold(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig->change.temperature = 10000;
	KUNIT_EXPECT_EQ(test, draw(rig, FAST, 1), FAST);
	rig->change.temperature = 9999;
	KUNIT_EXPECT_EQ(test, draw(rig, FAST, 1), FULL);
}

static void partial_refreshes_do_not_put_off_the_daily_one(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig->now = START + DAY - 1;
	KUNIT_EXPECT_EQ(test, draw(rig, AUTO, 1), PARTIAL);
	KUNIT_EXPECT_EQ(test, due(rig), START + DAY);
	rig->now++;
	KUNIT_EXPECT_EQ(test, draw(rig, AUTO, 0), FULL);
	rig->settings[SSD16XX_SET_FULL_INTERVAL_S] = 0;
	KUNIT_EXPECT_EQ(test, due(rig), KTIME_MAX);
}

static void gathering_ends_with_a_pause_or_after_two_seconds(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig->demand = (struct ssd16xx_demand) {
		.pending = true, .since = START, .quiet = START + MS(75),
	};
	KUNIT_EXPECT_EQ(test, due(rig), START + MS(75));
	rig->demand.quiet = START + MS(9000);
	KUNIT_EXPECT_EQ(test, due(rig), START + MS(2000));
}

static void a_waiter_does_not_beat_the_minimum_interval(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig->settings[SSD16XX_SET_MIN_INTERVAL_MS] = 5000;
	rig->demand = (struct ssd16xx_demand) { .pending = true, .hurry = true };
	KUNIT_EXPECT_EQ(test, due(rig), START + MS(5000));
}

static void retries_back_off_to_five_minutes(struct kunit *test)
{
	static const int seconds[] = { 1, 2, 4, 8, 16, 32, 64, 128, 256, 300, 300 };
	struct rig *rig = test->priv;
	int i;

	rig->demand = (struct ssd16xx_demand) { .pending = true, .failed = START };
	for (i = 0; i < ARRAY_SIZE(seconds); i++) {
		rig->demand.failures = i + 1;
		KUNIT_EXPECT_EQ(test, due(rig), START + MS(seconds[i] * 1000));
	}
	rig->demand.failures = UINT_MAX;
	KUNIT_EXPECT_EQ(test, due(rig), START + MS(300000));
}

/* Return: how many of 20 changes, cycling through @contents, are held back. */
static int held(struct rig *rig, int contents, int interval_ms, int refresh_ms)
{
	const struct drm_rect cell = DRM_RECT_INIT(8, 16, 8, 16);
	int i, count = 0;

	rig->now += DAY;
	for (i = 0; i < 20; i++) {
		rig->now += MS(interval_ms);
		count += ssd16xx_cursor_note(&rig->cursors, &cell, i % contents, rig->now,
					     refresh_ms) > rig->now + MS(interval_ms);
	}

	return count;
}

static void a_cursor_is_held_from_its_third_toggle(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, held(test->priv, 2, 200, 0), 18);
	KUNIT_EXPECT_EQ(test, held(test->priv, 2, 600, 0), 18);
	KUNIT_EXPECT_EQ(test, held(test->priv, 2, 1000, 22000), 18);
}

static void a_clock_is_not_a_cursor(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, held(test->priv, 2, 1000, 0), 0);
	KUNIT_EXPECT_EQ(test, held(test->priv, 10, 1000, 22000), 0);
	KUNIT_EXPECT_EQ(test, held(test->priv, 10, 100, 0), 0);
}

static struct kunit_case ssd16xx_policy_cases[] = {
	KUNIT_CASE(auto_goes_by_the_size_of_the_change),
	KUNIT_CASE(unknown_glass_a_new_border_or_a_request_gets_a_full_refresh),
	KUNIT_CASE(fast_and_partial_share_the_ghost_limit),
	KUNIT_CASE(gray_is_no_baseline),
	KUNIT_CASE(fast_gives_way_in_the_cold),
	KUNIT_CASE(partial_refreshes_do_not_put_off_the_daily_one),
	KUNIT_CASE(gathering_ends_with_a_pause_or_after_two_seconds),
	KUNIT_CASE(a_waiter_does_not_beat_the_minimum_interval),
	KUNIT_CASE(retries_back_off_to_five_minutes),
	KUNIT_CASE(a_cursor_is_held_from_its_third_toggle),
	KUNIT_CASE(a_clock_is_not_a_cursor),
	{ }
};

static struct kunit_suite ssd16xx_policy_suite = {
	.name = "ssd16xx_policy",
	.init = rig_init,
	.test_cases = ssd16xx_policy_cases,
};

kunit_test_suite(ssd16xx_policy_suite);

SSD16XX_IMPORT_TESTED_SYMBOLS;
MODULE_DESCRIPTION("KUnit tests of the SSD16xx refresh policy");
MODULE_LICENSE("GPL");
