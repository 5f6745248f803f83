/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A controller on a bus that writes down what it is given: "22=f7" is a command
 * with its data, "24#5000" one with that many bytes, and "~" marks them inverted.
 * "^" and "v" are waits for BUSY to start and to end; "_" is one in vain.
 */

#ifndef SSD16XX_RIG_H
#define SSD16XX_RIG_H

#include <kunit/static_stub.h>
#include <kunit/test.h>

#include <linux/delay.h>

#include "../hw/ssd16xx_ctrl.h"

#define PLANE_MAX	(960 * 680 / 8)

struct rig {
	struct ssd16xx_config config;
	struct ssd16xx_ctrl ctrl;
	struct ssd16xx_job job;
	unsigned int waveform_ms;
	bool rose;
	/* A bit for each wait for BUSY to start that is in vain, the first wait lowest. */
	unsigned int silences;
	/* The same, for BUSY to end. */
	unsigned int hangs;
	char log[768];
	int len;
};

static inline __printf(2, 3) void note(struct ssd16xx_bus *bus, const char *format, ...)
{
	struct rig *rig = container_of(bus, struct rig, ctrl.bus);
	va_list args;

	va_start(args, format);
	rig->len += vscnprintf(rig->log + rig->len, sizeof(rig->log) - rig->len, format, args);
	va_end(args);
}

static inline void fake_write(struct ssd16xx_bus *bus, u8 command,
			      const struct ssd16xx_block *block)
{
	unsigned int len = block->len * block->rows;
	int x, y;

	if (bus->fault)
		return;

	note(bus, " %02x", command);
	if (len > 8) {
		note(bus, "%s#%u", block->invert ? "~" : "", len);
	} else if (len) {
		note(bus, "=");
		for (y = 0; y < block->rows; y++)
			for (x = 0; x < block->len; x++)
				note(bus, "%02x", block->first[y * block->pitch + x]);
	}
}

static inline void fake_reset(struct ssd16xx_bus *bus, unsigned int long_ms)
{
	note(bus, " reset");
}

static inline bool fake_wait(struct ssd16xx_bus *bus, bool busy, unsigned int timeout_ms)
{
	struct rig *rig = container_of(bus, struct rig, ctrl.bus);
	unsigned int *failures = busy ? &rig->silences : &rig->hangs;
	bool fails = *failures & 1;

	*failures >>= 1;
	if (fails) {
		note(bus, " _");
		return false;
	}

	note(bus, busy ? " ^" : " v");
	if (rig->rose)
		msleep(rig->waveform_ms);
	rig->rose = busy;

	return true;
}

static inline void expect_sent(struct kunit *test, struct rig *rig, const char *expected)
{
	KUNIT_EXPECT_STREQ(test, rig->log + 1, expected);
	memset(rig->log, 0, sizeof(rig->log));
	rig->len = 0;
}

static inline struct rig *make_rig(struct kunit *test, const char *name)
{
	struct rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);
	u8 *plane = kunit_kzalloc(test, PLANE_MAX, GFP_KERNEL);
	const struct of_device_id *id;
	int i;

	KUNIT_ASSERT_TRUE(test, rig && plane);
	for (id = ssd16xx_of_match; id->data; id++)
		if (!strcmp(((const struct ssd16xx_panel *)id->data)->name, name))
			rig->config.panel = *(const struct ssd16xx_panel *)id->data;
	KUNIT_ASSERT_NOT_NULL(test, rig->config.panel.chip);

	for (i = 0; i < PLANE_MAX; i++)
		plane[i] = i;
	rig->config.rated_max = 50000;
	rig->ctrl.config = &rig->config;
	rig->job.bw = plane;
	rig->job.aux = plane;
	rig->job.old = plane;
	rig->job.changed = DRM_RECT_INIT(16, 2, 8, 2);
	rig->job.temperature = SSD16XX_TEMPERATURE_UNKNOWN;
	rig->waveform_ms = rig->config.panel.slow ? 3000 : 400;

	kunit_activate_static_stub(test, ssd16xx_bus_write, fake_write);
	kunit_activate_static_stub(test, ssd16xx_bus_reset, fake_reset);
	kunit_activate_static_stub(test, ssd16xx_bus_wait, fake_wait);

	return rig;
}

#endif
