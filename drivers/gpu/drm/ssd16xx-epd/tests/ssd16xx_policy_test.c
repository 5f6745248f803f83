// SPDX-License-Identifier: GPL-2.0-only
/* When to refresh and how. */

#include <kunit/test.h>

#include <linux/prandom.h>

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
	ssd16xx_policy_init(&rig->glass, &(struct ssd16xx_panel) { .slow = false });
	ssd16xx_policy_record(rig->settings, &rig->glass, &rig->change, FULL, START);
	test->priv = rig;

	return 0;
}

static int draw(struct rig *rig, int mode, unsigned int changed)
{
	enum ssd16xx_refresh kind;

	rig->settings[SSD16XX_SET_MODE] = mode;
	rig->change.changed = changed;
	rig->change.taken = rig->now;
	kind = ssd16xx_policy_choose(rig->settings, rig->kinds, &rig->glass, &rig->change);
	if (kind != NONE)
		ssd16xx_policy_record(rig->settings, &rig->glass, &rig->change, kind, rig->now);

	return kind;
}

static ktime_t due(struct rig *rig)
{
	return ssd16xx_policy_due(rig->settings, &rig->glass, &rig->demand, &rig->change.rhythm);
}

static bool expects_more(struct rig *rig)
{
	return ssd16xx_policy_expects_more(rig->settings, &rig->glass, &rig->demand, &rig->change);
}

/* Return: how many of @count small changes, each @gap_ms after the last, flash. */
static int flashes(struct rig *rig, int count, int gap_ms)
{
	int full = 0;

	while (count--) {
		rig->now += MS(gap_ms);
		ssd16xx_rhythm_note(&rig->change.rhythm, rig->now, rig->now);
		full += draw(rig, AUTO, 1) == FULL;
	}

	return full;
}

static void auto_goes_by_the_size_and_kind_of_the_change(struct kunit *test)
{
	struct rig *rig = test->priv;

	KUNIT_EXPECT_EQ(test, draw(rig, AUTO, 0), NONE);
	rig->change.survey = (struct ssd16xx_survey) { .changed = 30, .tonal = 11 };
	KUNIT_EXPECT_EQ(test, draw(rig, AUTO, 250), PARTIAL);
	KUNIT_EXPECT_EQ(test, draw(rig, AUTO, 251), FULL);
	rig->change.survey.tonal = 10;
	rig->change.flipped = 3000;
	KUNIT_EXPECT_EQ(test, draw(rig, AUTO, 1000), PARTIAL);
	rig->change.flipped++;
	KUNIT_EXPECT_EQ(test, draw(rig, AUTO, 1000), FULL);
	rig->kinds = BIT(FULL);
	KUNIT_EXPECT_EQ(test, draw(rig, AUTO, 1), FULL);
}

static void red_on_the_glass_or_in_the_picture_rules_a_partial_out(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig->change.red = true;
	KUNIT_EXPECT_EQ(test, draw(rig, PARTIAL, 1), FULL);
	rig->change.red = false;
	KUNIT_EXPECT_EQ(test, draw(rig, PARTIAL, 1), FULL);
	KUNIT_EXPECT_EQ(test, draw(rig, PARTIAL, 1), PARTIAL);
}

static void slow_frames_carry_their_own_cleaning(struct kunit *test)
{
	struct rig *rig = test->priv;

	KUNIT_EXPECT_EQ(test, flashes(rig, 5, 2000), 0);
	KUNIT_EXPECT_EQ(test, due(rig), START + DAY);
	KUNIT_EXPECT_EQ(test, flashes(rig, 1, 2000), 1);
}

static void a_page_that_comes_as_three_frames_is_no_burst(struct kunit *test)
{
	struct rig *rig = test->priv;
	int page, full = 0;

	for (page = 0; page < 12; page++) {
		full += flashes(rig, 1, 5000);
		full += flashes(rig, 2, 100);
		KUNIT_EXPECT_GT(test, due(rig), rig->now + DAY / 2);
	}
	KUNIT_EXPECT_EQ(test, full, 6);
}

static void the_more_a_burst_owes_the_shorter_the_pause(struct kunit *test)
{
	struct rig *rig = test->priv;

	KUNIT_EXPECT_EQ(test, flashes(rig, 5, 200), 0);
	KUNIT_EXPECT_EQ(test, due(rig), START + DAY);
	KUNIT_EXPECT_EQ(test, flashes(rig, 1, 200), 0);
	KUNIT_EXPECT_EQ(test, due(rig), rig->now + MS(8453));
	KUNIT_EXPECT_EQ(test, flashes(rig, 26, 200), 0);
	KUNIT_EXPECT_EQ(test, due(rig), rig->now + MS(1750));
	rig->now += MS(1750);
	KUNIT_EXPECT_EQ(test, draw(rig, AUTO, 0), FULL);
	KUNIT_EXPECT_EQ(test, due(rig), rig->now + DAY);
}

static void a_burst_is_capped_and_still_ends_with_a_cleaning(struct kunit *test)
{
	struct rig *rig = test->priv;

	KUNIT_EXPECT_EQ(test, flashes(rig, 64, 200), 0);
	KUNIT_EXPECT_EQ(test, flashes(rig, 1, 200), 1);
	KUNIT_EXPECT_EQ(test, flashes(rig, 1, 200), 0);
	KUNIT_EXPECT_LT(test, due(rig), rig->now + MS(10000));
}

static void one_slow_frame_does_not_end_a_burst_but_two_do(struct kunit *test)
{
	struct rig *rig = test->priv;

	KUNIT_EXPECT_EQ(test, flashes(rig, 8, 200), 0);
	KUNIT_EXPECT_EQ(test, flashes(rig, 1, 4000), 0);
	KUNIT_EXPECT_EQ(test, flashes(rig, 1, 4000), 1);
}

static void strict_cleaning_knows_no_burst(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig->settings[SSD16XX_SET_CLEANING] = SSD16XX_CLEANING_STRICT;
	KUNIT_EXPECT_EQ(test, flashes(rig, 60, 200), 10);
	rig->settings[SSD16XX_SET_GHOST_LIMIT] = 100;
	KUNIT_EXPECT_EQ(test, flashes(rig, 100, 200), 0);
	KUNIT_EXPECT_GT(test, due(rig), rig->now + DAY / 2);
}

static void the_booster_stays_on_for_typing_and_not_for_a_clock(struct kunit *test)
{
	struct rig *rig = test->priv;

	flashes(rig, 2, 200);
	KUNIT_EXPECT_TRUE(test, expects_more(rig));
	flashes(rig, 10, 1000);
	KUNIT_EXPECT_FALSE(test, expects_more(rig));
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

/* What a program has had of the glass. */
struct wear {
	int flashes;
	int refreshes;
	int late;
};

/* Show each of a program's frames as soon as the policy allows, and then draw the next. */
static struct wear run(struct rig *rig, int minutes, int gap_ms, int jitter_ms)
{
	ktime_t end = rig->now + MS(minutes * 60000);
	struct rnd_state random;
	struct wear wear = { };

	prandom_seed_state(&random, gap_ms);
	rig->change.changed = 1;
	while (rig->now < end) {
		enum ssd16xx_refresh kind;

		rig->now += MS(gap_ms + prandom_u32_state(&random) % (jitter_ms + 1));
		ssd16xx_rhythm_note(&rig->change.rhythm, rig->now, rig->now);
		rig->demand.backlog.waiting = true;
		rig->demand.quick = ssd16xx_policy_is_quick(rig->settings, rig->kinds, &rig->glass);
		rig->demand.postponed = false;
		do {
			wear.late += due(rig) > rig->now;
			rig->now = max(rig->now, due(rig));
			rig->change.taken = rig->now;
			ssd16xx_policy_ration(rig->settings, &rig->glass, &rig->demand,
					      &rig->change);
			kind = ssd16xx_policy_choose(rig->settings, rig->kinds, &rig->glass,
						     &rig->change);
			rig->demand.postponed = kind != PARTIAL;
		} while (due(rig) > rig->now);

		ssd16xx_policy_spend(rig->settings, &rig->glass, &rig->demand, &rig->change, kind);
		ssd16xx_policy_record(rig->settings, &rig->glass, &rig->change, kind, rig->now);
		wear.flashes += kind != PARTIAL;
		wear.refreshes++;
	}

	return wear;
}

static void no_mode_or_rhythm_beats_the_budget_in_a_day(struct kunit *test)
{
	static const int gaps[] = { 300, 1000, 1700, 3000, 9000, 25000, 57000, 58500 };
	static const int modes[] = { AUTO, FULL, FAST, PARTIAL, GRAY };
	struct rig *rig = test->priv;
	struct rnd_state random;
	int trial;

	prandom_seed_state(&random, 1);
	for (trial = 0; trial < 2 * ARRAY_SIZE(gaps); trial++) {
		u32 bits = prandom_u32_state(&random);
		struct wear wear;

		rig->settings[SSD16XX_SET_MODE] = modes[bits % ARRAY_SIZE(modes)];
		rig->settings[SSD16XX_SET_CLEANING] = !(bits >> 8 & 3);
		rig->demand.backlog.young = bits & BIT(12);
		rig->change.restyled = bits & BIT(13);
		rig->change.bytes = 1;
		ssd16xx_policy_init(&rig->glass, &(struct ssd16xx_panel) { .slow = true });
		wear = run(rig, 24 * 60, gaps[trial / 2], trial % 2 * gaps[trial / 2] / 2);
		KUNIT_EXPECT_LE(test, wear.flashes, 24 * 60 + 2 * 20 + 1);
		KUNIT_EXPECT_LE(test, wear.refreshes, 24 * 3600 + 2 * 3600 + 1);
		KUNIT_EXPECT_GE(test, wear.refreshes, 1100);
	}
}

static void a_typist_has_half_an_hour_even_after_a_day_of_a_spinner(struct kunit *test)
{
	struct rig *rig = test->priv;

	KUNIT_EXPECT_EQ(test, run(rig, 29, 333, 0).late, 0);
	run(rig, 24 * 60, 333, 0);
	KUNIT_EXPECT_FALSE(test, expects_more(rig));
	rig->demand.backlog.young = true;
	KUNIT_EXPECT_EQ(test, run(rig, 29, 333, 0).late, 0);

	/* The spinner goes on, at half the rate, while that is paid off. */
	rig->demand.backlog.young = false;
	KUNIT_EXPECT_EQ(test, run(rig, 10, 333, 0).refreshes, 300);
}

static void cleanings_and_then_photographs_give_way_before_a_frame_is_late(struct kunit *test)
{
	struct rig *rig = test->priv;

	KUNIT_EXPECT_EQ(test, run(rig, 30, 3000, 0).flashes, 100);
	KUNIT_EXPECT_EQ(test, run(rig, 600, 3000, 0).late, 0);
	KUNIT_EXPECT_EQ(test, run(rig, 60, 3000, 0).flashes, 60);
	rig->change.restyled = true;
	rig->change.bytes = 1;
	KUNIT_EXPECT_EQ(test, run(rig, 4, 3000, 0).flashes, 80);
	KUNIT_EXPECT_EQ(test, run(rig, 600, 3000, 0).late, 0);
	KUNIT_EXPECT_EQ(test, run(rig, 60, 3000, 0).flashes, 60);
}

static void strict_cleaning_delays_frames_instead(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct wear wear;

	rig->settings[SSD16XX_SET_CLEANING] = SSD16XX_CLEANING_STRICT;
	wear = run(rig, 600, 3000, 0);
	KUNIT_EXPECT_EQ(test, wear.flashes, wear.refreshes / 6);
	KUNIT_EXPECT_LE(test, wear.flashes, 600 + 200 + 1);
}

static void an_exempt_program_leaves_no_debt_beyond_the_allowance(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig->settings[SSD16XX_SET_MODE] = FULL;
	rig->demand.exempt = true;
	KUNIT_EXPECT_EQ(test, run(rig, 600, 3000, 0).late, 0);
	rig->demand.exempt = false;
	KUNIT_EXPECT_LE(test, due(rig), rig->now + MS(70000));
}

static struct kunit_case ssd16xx_policy_cases[] = {
	KUNIT_CASE(auto_goes_by_the_size_and_kind_of_the_change),
	KUNIT_CASE(red_on_the_glass_or_in_the_picture_rules_a_partial_out),
	KUNIT_CASE(slow_frames_carry_their_own_cleaning),
	KUNIT_CASE(a_page_that_comes_as_three_frames_is_no_burst),
	KUNIT_CASE(the_more_a_burst_owes_the_shorter_the_pause),
	KUNIT_CASE(a_burst_is_capped_and_still_ends_with_a_cleaning),
	KUNIT_CASE(one_slow_frame_does_not_end_a_burst_but_two_do),
	KUNIT_CASE(strict_cleaning_knows_no_burst),
	KUNIT_CASE(the_booster_stays_on_for_typing_and_not_for_a_clock),
	KUNIT_CASE(unknown_glass_a_new_border_or_a_request_gets_a_full_refresh),
	KUNIT_CASE(fast_and_partial_share_the_ghost_limit),
	KUNIT_CASE(gray_is_no_baseline),
	KUNIT_CASE(fast_gives_way_in_the_cold),
	KUNIT_CASE(partial_refreshes_do_not_put_off_the_daily_one),
	KUNIT_CASE(a_waiter_does_not_beat_the_minimum_interval),
	KUNIT_CASE(retries_back_off_to_five_minutes),
	KUNIT_CASE(no_mode_or_rhythm_beats_the_budget_in_a_day),
	KUNIT_CASE(a_typist_has_half_an_hour_even_after_a_day_of_a_spinner),
	KUNIT_CASE(cleanings_and_then_photographs_give_way_before_a_frame_is_late),
	KUNIT_CASE(strict_cleaning_delays_frames_instead),
	KUNIT_CASE(an_exempt_program_leaves_no_debt_beyond_the_allowance),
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
