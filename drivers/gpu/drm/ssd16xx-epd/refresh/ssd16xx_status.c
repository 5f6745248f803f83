// SPDX-License-Identifier: GPL-2.0-only
/* Summing up the worker's state, for the policy, for sysfs and for those who wait. */

#include <linux/device.h>
#include <linux/sysfs.h>

#include "ssd16xx_time.h"
#include "ssd16xx_worker.h"

/* A spinner that comes and goes must not fill the log. */
#define SSD16XX_TELL_INTERVAL_MS	(60 * 60 * 1000)

static void ssd16xx_status_review_demand(struct ssd16xx_worker *worker)
{
	const struct ssd16xx_config *config = worker->ctrl.config;
	struct ssd16xx_demand *demand = &worker->demand;
	struct ssd16xx_intake *intake = &worker->intake;

	demand->exempt = worker->settings[SSD16XX_SET_WEAR_GUARD] == SSD16XX_FEATURE_OFF ||
			 worker->exempted != worker->served;
	demand->quick = ssd16xx_policy_is_quick(worker->settings, config->kinds, &worker->glass);
	ssd16xx_intake_configure(intake, worker->settings, demand->quick, config->panel.slow);
	demand->backlog = intake->activity.backlog;
	demand->complete = ssd16xx_intake_complete_at(intake);
}

static void ssd16xx_status_tell(struct ssd16xx_worker *worker, ktime_t *told, ktime_t now,
				const char *text)
{
	if (ssd16xx_within(*told, SSD16XX_TELL_INTERVAL_MS, now))
		return;

	dev_notice(worker->dev, "%s: see wear_guard\n", text);
	*told = now;
}

static void ssd16xx_status_review_wear(struct ssd16xx_worker *worker)
{
	const struct ssd16xx_demand *demand = &worker->demand;
	struct ssd16xx_status *status = &worker->status;
	ktime_t now = ktime_get_boottime();
	bool slowed = (demand->pending || demand->backlog.waiting) &&
		      now < ssd16xx_policy_affordable(worker->settings, &worker->glass, demand,
						      &worker->intake.rhythm);

	/* A frame is slowed for a moment before its program begins to wait for it. */
	if (status->slowed && !ssd16xx_within(worker->slowed_since, SSD16XX_LINGER_MS, now))
		ssd16xx_status_tell(worker, &worker->told_slowed, now,
				    "drawing that would wear the glass out is shown less often");
	if (slowed != status->slowed) {
		status->slowed = slowed;
		worker->slowed_since = now;
		sysfs_notify(&worker->dev->kobj, NULL, "slowed");
	}

	/* Flashes that are over the budget come less than its period apart. */
	status->over_budget = worker->settings[SSD16XX_SET_WEAR_GUARD] == SSD16XX_FEATURE_AUTO &&
			      ssd16xx_within(worker->overdrawn, 2 * worker->glass.flashes.period_ms,
					     now);
	if (status->over_budget)
		ssd16xx_status_tell(worker, &worker->told_overdrawn, now,
				    "a program that uses wait is over the budget, and wears the glass out");
}

static enum ssd16xx_state ssd16xx_status_state(const struct ssd16xx_worker *worker)
{
	bool waiting = worker->demand.pending || ssd16xx_intake_has_news(&worker->intake);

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

	ssd16xx_status_review_demand(worker);
	ssd16xx_status_review_wear(worker);
	state = ssd16xx_status_state(worker);
	if (state != worker->status.state) {
		worker->status.state = state;
		sysfs_notify(&worker->dev->kobj, NULL, "state");
	}
	wake_up_all(&worker->waiters);
}
