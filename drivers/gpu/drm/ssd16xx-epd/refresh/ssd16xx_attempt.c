// SPDX-License-Identifier: GPL-2.0-only
/* One attempt to bring the glass up to date, and what follows from its failure. */

#include <linux/device.h>
#include <linux/pm_runtime.h>

#include "ssd16xx_attempt.h"
#include "ssd16xx_trace.h"
#include "ssd16xx_worker.h"

/* All that one attempt needs, copied so that clients can go on meanwhile. */
struct ssd16xx_attempt {
	int settings[SSD16XX_SETTINGS];
	struct ssd16xx_demand demand;
	struct ssd16xx_damage damage;
	struct ssd16xx_change change;
	struct ssd16xx_job job;
	unsigned long request;
	bool has_picture;
	bool must_wake;
	unsigned int ms;
};

static void ssd16xx_attempt_note_failure(struct ssd16xx_worker *worker, enum ssd16xx_fault fault)
{
	mutex_lock(&worker->lock);
	if (!worker->demand.failures++)
		dev_err(worker->dev, "%s\n", ssd16xx_fault_text(fault));
	worker->demand.failed = ktime_get_boottime();
	worker->demand.pending = true;
	worker->requested++;
	worker->status.fault = fault;
	WRITE_ONCE(worker->status.failures, worker->status.failures + 1);
	ssd16xx_status_publish(worker);
	mutex_unlock(&worker->lock);
}

/**
 * ssd16xx_attempt_unlock_hw() - end a use of the hardware
 * @worker: the worker, with only &ssd16xx_worker.hw_lock held
 *
 * A fault is reported first, since recovering from it can take minutes.
 *
 * Return: whether all went well.
 */
bool ssd16xx_attempt_unlock_hw(struct ssd16xx_worker *worker)
{
	enum ssd16xx_fault fault = worker->ctrl.bus.fault;

	if (fault) {
		ssd16xx_attempt_note_failure(worker, fault);
		ssd16xx_ctrl_recover(&worker->ctrl);
	}

	mutex_lock(&worker->lock);
	worker->asleep = !worker->ctrl.awake;
	worker->run_end = worker->ctrl.boosting ?
			  ktime_add_ms(worker->ctrl.partial_end, SSD16XX_LINGER_MS) : 0;
	if (fault) {
		worker->demand.failed = ktime_get_boottime();
		if (worker->running)
			queue_work(worker->queue, &worker->work);
	}
	ssd16xx_status_publish(worker);
	mutex_unlock(&worker->lock);
	mutex_unlock(&worker->hw_lock);

	return !fault;
}

static void ssd16xx_attempt_choose(struct ssd16xx_worker *worker, struct ssd16xx_attempt *attempt)
{
	attempt->change.temperature = READ_ONCE(worker->thermal.value);
	attempt->job.kind = SSD16XX_REFRESH_NONE;
	if (attempt->has_picture)
		attempt->job.kind = ssd16xx_policy_choose(attempt->settings,
							  worker->ctrl.config->kinds,
							  &worker->glass, &attempt->change);
}

static bool ssd16xx_attempt_drive(struct ssd16xx_worker *worker, struct ssd16xx_attempt *attempt)
{
	struct ssd16xx_ctrl *ctrl = &worker->ctrl;
	struct ssd16xx_job *job = &attempt->job;
	bool wake, done;

	/* If the SPI host cannot resume, the first transfer says so. */
	pm_runtime_get_sync(worker->dev);
	mutex_lock(&worker->hw_lock);

	/*
	 * Only a run of partial refreshes trusts the controller's state. Any other
	 * starts afresh, which repairs a loss of power that went unnoticed.
	 */
	wake = job->kind != SSD16XX_REFRESH_PARTIAL || !ctrl->boosting;
	if (wake)
		ssd16xx_ctrl_wake(ctrl);
	if (wake || worker->thermal.from_host)
		ssd16xx_thermal_update(&worker->thermal, ctrl);
	/* The temperature decides between fast and full. */
	if (wake)
		ssd16xx_attempt_choose(worker, attempt);

	if (attempt->has_picture)
		trace_ssd16xx_decision(worker->dev, job->kind, &attempt->change, &worker->glass);
	if (job->kind != SSD16XX_REFRESH_NONE) {
		job->temperature = worker->thermal.from_host ? worker->thermal.value :
							       SSD16XX_TEMPERATURE_UNKNOWN;
		attempt->ms = ssd16xx_ctrl_refresh(ctrl, job);
		trace_ssd16xx_refresh(worker->dev, job->kind, attempt->ms, ctrl->bus.fault);
	}

	done = ssd16xx_attempt_unlock_hw(worker);
	pm_runtime_mark_last_busy(worker->dev);
	pm_runtime_put_autosuspend(worker->dev);

	return done;
}

/* Take over the demand, and the newest frame unless blank glass is wanted. */
static void ssd16xx_attempt_begin(struct ssd16xx_worker *worker, struct ssd16xx_attempt *attempt,
				  enum ssd16xx_occasion occasion)
{
	bool white = occasion == SSD16XX_OCCASION_WHITEN, last = occasion != SSD16XX_OCCASION_DUE;
	struct ssd16xx_demand *demand = &worker->demand;
	struct ssd16xx_frame *frame = &worker->frame;
	int *settings = attempt->settings;

	*attempt = (struct ssd16xx_attempt) {
		.demand = *demand,
		.change = {
			.bytes = frame->size,
			.forced = demand->forced || white,
			.restyled = demand->restyled,
			.taken = ktime_get_boottime(),
		},
		.job = {
			.bw = frame->wanted.bw, .aux = frame->wanted.aux,
			.high = frame->wanted.high, .old = frame->shown.bw,
		},
		.request = worker->requested,
		.has_picture = frame->drawn || white,
		/* Try the panel after probe and after a fault, even with nothing to show. */
		.must_wake = !worker->served || demand->failures,
	};
	attempt->demand.exempt |= last;
	attempt->change.survey = ssd16xx_intake_take(&worker->intake, last || demand->hurry);
	if (frame->drawn)
		swap(attempt->damage, frame->damage);
	/* Without a rhythm, any burst is over: what is owed is paid, and the booster goes off. */
	if (!last)
		attempt->change.rhythm = worker->intake.rhythm;

	memcpy(settings, worker->settings, sizeof(worker->settings));
	if (demand->pending && settings[SSD16XX_SET_MODE] == worker->next_mode)
		worker->next_mode = worker->mode;
	if (white) {
		settings[SSD16XX_SET_MODE] = SSD16XX_REFRESH_FULL;
		settings[SSD16XX_SET_BORDER] = SSD16XX_BORDER_WHITE;
	}
	attempt->job.border = settings[SSD16XX_SET_BORDER];
	attempt->job.verify = settings[SSD16XX_SET_VERIFY_RAM];

	*demand = (struct ssd16xx_demand) {
		.failures = demand->failures,
		.failed = demand->failed,
	};
	worker->attempting = true;
	ssd16xx_status_publish(worker);
}

/* This can take tenths of a second, so it drops the lock and commits go on. */
static void ssd16xx_attempt_render(struct ssd16xx_worker *worker, struct ssd16xx_attempt *attempt,
				   bool white)
{
	const struct ssd16xx_look look = {
		.dither = attempt->settings[SSD16XX_SET_DITHER],
		.gray = attempt->settings[SSD16XX_SET_MODE] == SSD16XX_REFRESH_GRAY,
		.invert = attempt->settings[SSD16XX_SET_INVERT],
		.tone = attempt->settings[SSD16XX_SET_TONE],
		.saturation = attempt->settings[SSD16XX_SET_SATURATION],
	};
	struct ssd16xx_difference difference;

	worker->intake.frozen = true;
	mutex_unlock(&worker->lock);

	if (white)
		ssd16xx_frame_whiten(&worker->frame);
	else if (attempt->has_picture)
		ssd16xx_frame_render(&worker->frame, &look, &attempt->damage);
	difference = ssd16xx_frame_compare(&worker->frame);
	attempt->change.changed = difference.bytes;
	attempt->change.flipped = difference.pixels;
	attempt->change.red = difference.red;
	attempt->job.changed = difference.bounds;

	mutex_lock(&worker->lock);
	worker->intake.frozen = false;
	ssd16xx_intake_advance(&worker->intake, ktime_get_boottime());
}

/* Return: whether the budget has room for the refresh. If not, the demand is handed back. */
static bool ssd16xx_attempt_afford(struct ssd16xx_worker *worker, struct ssd16xx_attempt *attempt)
{
	const struct ssd16xx_change *change = &attempt->change;
	struct ssd16xx_demand *demand = &attempt->demand;
	struct ssd16xx_glass *glass = &worker->glass;

	/* Whoever drew this frame may have begun to wait for it since. */
	demand->exempt |= worker->demand.exempt;
	ssd16xx_policy_ration(attempt->settings, glass, demand, &attempt->change);
	ssd16xx_attempt_choose(worker, attempt);
	if (attempt->job.kind == SSD16XX_REFRESH_NONE)
		return true;

	demand->postponed = attempt->job.kind != SSD16XX_REFRESH_PARTIAL;
	if (change->taken < ssd16xx_policy_affordable(attempt->settings, glass, demand,
						      &change->rhythm)) {
		worker->demand.pending = true;
		worker->demand.postponed = demand->postponed;
		worker->demand.forced |= demand->forced;
		/* The survey is lost, so a large change is taken to need the flash still. */
		worker->demand.restyled |= demand->restyled || demand->postponed;
		worker->demand.hurry |= demand->hurry;
		return false;
	}

	if (!ssd16xx_policy_spend(attempt->settings, glass, demand, change, attempt->job.kind) &&
	    worker->demand.exempt)
		worker->overdrawn = change->taken;
	attempt->job.more = ssd16xx_policy_expects_more(attempt->settings, glass, demand, change);
	ssd16xx_status_publish(worker);

	return true;
}

static void ssd16xx_attempt_record(struct ssd16xx_worker *worker,
				   const struct ssd16xx_attempt *attempt)
{
	enum ssd16xx_refresh kind = attempt->job.kind;
	bool awaited = kind == SSD16XX_REFRESH_PARTIAL && worker->awaited;
	ktime_t now = ktime_get_boottime();

	ssd16xx_policy_record(attempt->settings, &worker->glass, &attempt->change, kind, now);
	ssd16xx_intake_advance(&worker->intake, now);
	worker->intake.rhythm.awaited = awaited ? now : 0;
	worker->status.refreshes[kind]++;
	worker->status.last = kind;
	worker->status.last_ms = attempt->ms;
}

static void ssd16xx_attempt_succeed(struct ssd16xx_worker *worker,
				    const struct ssd16xx_attempt *attempt)
{
	if (attempt->job.kind != SSD16XX_REFRESH_NONE)
		ssd16xx_attempt_record(worker, attempt);
	ssd16xx_frame_mark_shown(&worker->frame);

	if (attempt->must_wake && worker->demand.failures) {
		dev_info(worker->dev, "the panel has recovered\n");
		worker->demand.failures = 0;
		worker->status.fault = SSD16XX_FAULT_NONE;
	}
	WRITE_ONCE(worker->served, attempt->request);
	if ((long)(worker->exempted - attempt->request) < 0)
		worker->exempted = attempt->request;
	worker->awaited = worker->demand.hurry;
}

static void ssd16xx_attempt_show(struct ssd16xx_worker *worker, struct ssd16xx_attempt *attempt)
{
	bool done = true;

	mutex_unlock(&worker->lock);
	if (attempt->job.kind != SSD16XX_REFRESH_NONE || attempt->must_wake)
		done = ssd16xx_attempt_drive(worker, attempt);
	else
		trace_ssd16xx_decision(worker->dev, attempt->job.kind, &attempt->change,
				       &worker->glass);
	mutex_lock(&worker->lock);

	if (done)
		ssd16xx_attempt_succeed(worker, attempt);
	else if (attempt->job.kind != SSD16XX_REFRESH_NONE)
		worker->glass.known = false;
	/* A waveform that failed has worn the glass too. */
	if (attempt->ms)
		worker->glass.refreshed = ktime_get_boottime();
}

/**
 * ssd16xx_attempt_make() - bring the glass up to date, if the budget allows
 * @worker: the worker, locked. This drops the lock to render and to wait for the panel.
 * @occasion: why
 *
 * Return: whether that took a refresh.
 */
bool ssd16xx_attempt_make(struct ssd16xx_worker *worker, enum ssd16xx_occasion occasion)
{
	struct ssd16xx_attempt attempt;
	struct ssd16xx_budget flashes = worker->glass.flashes;
	bool afforded;

	lockdep_assert_held(&worker->lock);

	ssd16xx_attempt_begin(worker, &attempt, occasion);
	ssd16xx_attempt_render(worker, &attempt, occasion == SSD16XX_OCCASION_WHITEN);
	afforded = ssd16xx_attempt_afford(worker, &attempt);
	if (afforded)
		ssd16xx_attempt_show(worker, &attempt);
	/* A panel that is not there has not flashed. */
	if (!attempt.ms)
		worker->glass.flashes = flashes;
	worker->attempting = false;
	ssd16xx_status_publish(worker);

	return afforded && attempt.job.kind != SSD16XX_REFRESH_NONE;
}
