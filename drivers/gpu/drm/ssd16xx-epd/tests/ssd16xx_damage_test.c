// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>

#include <linux/prandom.h>

#include "../refresh/ssd16xx_damage.h"
#include "../ssd16xx_compat.h"

static bool covers(const struct ssd16xx_damage *damage, const struct drm_rect *part)
{
	unsigned int i;

	for (i = 0; i < damage->count; i++) {
		struct drm_rect inside = *part;

		if (drm_rect_intersect(&inside, &damage->rects[i]) &&
		    drm_rect_equals(&inside, part))
			return true;
	}

	return false;
}

static void neighbours_merge_and_far_corners_do_not(struct kunit *test)
{
	const struct drm_rect parts[] = {
		{ 0, 0, 8, 8 }, { 952, 672, 960, 680 }, { 8, 0, 16, 8 }, { 2, 2, 4, 4 }, { }
	};
	const struct drm_rect merged = { 0, 0, 16, 8 };
	struct ssd16xx_damage damage = { };
	int i;

	for (i = 0; i < ARRAY_SIZE(parts); i++)
		ssd16xx_damage_add(&damage, &parts[i]);

	KUNIT_ASSERT_EQ(test, damage.count, 2);
	KUNIT_EXPECT_TRUE(test, drm_rect_equals(&damage.rects[0], &merged));
	KUNIT_EXPECT_TRUE(test, drm_rect_equals(&damage.rects[1], &parts[1]));
}

static void nothing_that_was_added_is_lost(struct kunit *test)
{
	struct drm_rect parts[12];
	struct rnd_state random;
	int round, i;

	prandom_seed_state(&random, 1);
	for (round = 0; round < 100; round++) {
		struct ssd16xx_damage damage = { };

		for (i = 0; i < ARRAY_SIZE(parts); i++) {
			u32 bits = prandom_u32_state(&random);

			drm_rect_init(&parts[i], bits % 900, (bits >> 10) % 600,
				      1 + (bits >> 20) % 60, 1 + (bits >> 26));
			ssd16xx_damage_add(&damage, &parts[i]);
		}
		for (i = 0; i < ARRAY_SIZE(parts); i++)
			KUNIT_ASSERT_TRUE(test, covers(&damage, &parts[i]));
	}
}

static struct kunit_case ssd16xx_damage_cases[] = {
	KUNIT_CASE(neighbours_merge_and_far_corners_do_not),
	KUNIT_CASE(nothing_that_was_added_is_lost),
	{ }
};

static struct kunit_suite ssd16xx_damage_suite = {
	.name = "ssd16xx_damage",
	.test_cases = ssd16xx_damage_cases,
};

kunit_test_suite(ssd16xx_damage_suite);

SSD16XX_IMPORT_TESTED_SYMBOLS;
MODULE_DESCRIPTION("KUnit tests of the SSD16xx damage list");
MODULE_LICENSE("GPL");
