// SPDX-License-Identifier: GPL-2.0-only
/* Summing up the worker's state, for the policy, for sysfs and for those who wait. */

#include <linux/device.h>
#include <linux/sysfs.h>

#include "ssd16xx_time.h"
#include "ssd16xx_worker.h"

/* A spinner that comes and goes must not fill the log. */
#define SSD16XX_WARN_INTERVAL_MS	(60 * 60 * 1000)

static void ssd16xx_status_review_drawing(struct ssd16xx_worker *worker)
{
	struct ssd16xx_intake *intake = &worker->intake;
	ktime_t now = ktime_get_boottime();

	ssd16xx_intake_configure(intake, worker->settings,
				 ssd16xx_policy_is_quick(worker->settings,
							 worker->ctrl.config->kinds,
							 &worker->glass));
	worker->demand.backlog = ssd16xx_activity_backlog(&intake->activity, worker->glass.taken);
	worker->demand.complete = ssd16xx_intake_complete_at(intake);

	worker->status.slowed = ssd16xx_rhythm_is_restless(&intake->rhythm, now);
	if (worker->status.slowed &&
	    !ssd16xx_within(worker->warned, SSD16XX_WARN_INTERVAL_MS, now)) {
		dev_notice(worker->dev, "drawing that never rests is shown less often, to spare the glass: see wear_guard\n");
		worker->warned = now;
	}
}

static enum ssd16xx_state ssd16xx_status_state(const struct ssd16xx_worker *worker)
{
	const struct ssd16xx_demand *demand = &worker->demand;
	/* A blink that has stopped is a frame like any other, though it may have to wait. */
	bool waiting = demand->pending || demand->backlog.waiting || worker->intake.gather.since ||
		       demand->backlog.due <= ktime_get_boottime();

	if (worker->status.fault)
		return SSD16XX_STATE_FAILED;
	if (worker->frame.drawn && (waiting || worker->attempting || worker->run_end))
		return SSD16XX_STATE_REFRESHING;

	return worker->asleep ? SSD16XX_STATE_ASLEEP : SSD16XX_STATE_IDLE;
}

/**
 * ssd16xx_status_publish() - bring the demand and the status up to date, and tell of it
 * @worker: the worker, locked
 */
void ssd16xx_status_publish(struct ssd16xx_worker *worker)
{
	enum ssd16xx_state state;

	lockdep_assert_held(&worker->lock);

	ssd16xx_status_review_drawing(worker);
	state = ssd16xx_status_state(worker);
	if (state != worker->status.state) {
		worker->status.state = state;
		sysfs_notify(&worker->dev->kobj, NULL, "state");
	}
	wake_up_all(&worker->waiters);
}
