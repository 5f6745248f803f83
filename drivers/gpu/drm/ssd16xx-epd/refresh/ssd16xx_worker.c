// SPDX-License-Identifier: GPL-2.0-only
/* The refresh worker: it acts on the policy, and owns power and recovery. */

#include <linux/pm_runtime.h>
#include <linux/regulator/consumer.h>
#include <linux/spi/spi.h>
#include <linux/sysfs.h>

#include "../ssd16xx_compat.h"
#include "ssd16xx_trace.h"
#include "ssd16xx_worker.h"

/* All that one attempt needs, copied so that clients can go on meanwhile. */
struct ssd16xx_attempt {
	int settings[SSD16XX_SETTINGS];
	struct ssd16xx_change change;
	struct ssd16xx_job job;
	unsigned long request;
	bool has_picture;
	bool must_wake;
	unsigned int ms;
};

/**
 * ssd16xx_worker_publish() - tell pollers and waiters that something happened
 * @worker: the worker, locked
 */
void ssd16xx_worker_publish(struct ssd16xx_worker *worker)
{
	enum ssd16xx_state state;

	lockdep_assert_held(&worker->lock);

	if (worker->status.fault)
		state = SSD16XX_STATE_FAILED;
	else if (worker->frame.drawn && (worker->demand.pending || worker->attempting))
		state = SSD16XX_STATE_REFRESHING;
	else
		state = worker->asleep ? SSD16XX_STATE_ASLEEP : SSD16XX_STATE_IDLE;

	if (state != worker->status.state) {
		worker->status.state = state;
		sysfs_notify(&worker->dev->kobj, NULL, "state");
	}
	wake_up_all(&worker->waiters);
}

static void ssd16xx_worker_note_failure(struct ssd16xx_worker *worker, enum ssd16xx_fault fault)
{
	mutex_lock(&worker->lock);
	if (!worker->demand.failures++)
		dev_err(worker->dev, "%s\n", ssd16xx_fault_text(fault));
	worker->demand.failed = ktime_get_boottime();
	worker->demand.pending = true;
	worker->requested++;
	worker->status.fault = fault;
	WRITE_ONCE(worker->status.failures, worker->status.failures + 1);
	ssd16xx_worker_publish(worker);
	mutex_unlock(&worker->lock);
}

/*
 * End a use of the hardware. A fault is reported first, since recovering from
 * it can take a minute. Return: whether all went well.
 */
static bool ssd16xx_worker_unlock_hw(struct ssd16xx_worker *worker)
{
	enum ssd16xx_fault fault = worker->ctrl.bus.fault;

	if (fault) {
		ssd16xx_worker_note_failure(worker, fault);
		ssd16xx_ctrl_recover(&worker->ctrl);
	}

	mutex_lock(&worker->lock);
	worker->asleep = !worker->ctrl.awake;
	if (fault) {
		worker->demand.failed = ktime_get_boottime();
		if (worker->running)
			queue_work(worker->queue, &worker->work);
	}
	ssd16xx_worker_publish(worker);
	mutex_unlock(&worker->lock);
	mutex_unlock(&worker->hw_lock);

	return !fault;
}

static void ssd16xx_worker_choose(struct ssd16xx_worker *worker, struct ssd16xx_attempt *attempt)
{
	attempt->change.temperature = READ_ONCE(worker->thermal.value);
	attempt->job.kind = SSD16XX_REFRESH_NONE;
	if (attempt->has_picture)
		attempt->job.kind = ssd16xx_policy_choose(attempt->settings,
							  worker->ctrl.config->kinds,
							  &worker->glass, &attempt->change,
							  ktime_get_boottime());
}

static bool ssd16xx_worker_drive(struct ssd16xx_worker *worker, struct ssd16xx_attempt *attempt)
{
	struct ssd16xx_ctrl *ctrl = &worker->ctrl;
	struct ssd16xx_job *job = &attempt->job;
	bool wake, done;

	/* If the SPI host cannot resume, the first transfer says so. */
	pm_runtime_get_sync(worker->dev);
	mutex_lock(&worker->hw_lock);

	/*
	 * Only a partial refresh trusts the controller's state. Any other starts
	 * afresh, which repairs a loss of power that went unnoticed.
	 */
	wake = job->kind != SSD16XX_REFRESH_PARTIAL || !ctrl->boosting;
	if (wake)
		ssd16xx_ctrl_wake(ctrl);
	if (wake || worker->thermal.from_host)
		ssd16xx_thermal_update(&worker->thermal, ctrl);
	/* The temperature decides between fast and full. */
	if (wake)
		ssd16xx_worker_choose(worker, attempt);

	if (attempt->has_picture)
		trace_ssd16xx_decision(worker->dev, job->kind, &attempt->change, &worker->glass);
	if (job->kind != SSD16XX_REFRESH_NONE) {
		job->temperature = worker->thermal.from_host ? worker->thermal.value :
							       SSD16XX_TEMPERATURE_UNKNOWN;
		attempt->ms = ssd16xx_ctrl_refresh(ctrl, job);
		trace_ssd16xx_refresh(worker->dev, job->kind, attempt->ms, ctrl->bus.fault);
	}

	done = ssd16xx_worker_unlock_hw(worker);
	pm_runtime_mark_last_busy(worker->dev);
	pm_runtime_put_autosuspend(worker->dev);

	return done;
}

/* Take over the demand and render the newest frame, or blank glass if @white. */
static void ssd16xx_worker_begin(struct ssd16xx_worker *worker, struct ssd16xx_attempt *attempt,
				 bool white)
{
	struct ssd16xx_demand *demand = &worker->demand;
	struct ssd16xx_frame *frame = &worker->frame;
	int *settings = attempt->settings;

	*attempt = (struct ssd16xx_attempt) {
		.change = { .bytes = frame->size, .forced = demand->forced || white },
		.job = { .bw = frame->wanted.bw, .aux = frame->wanted.aux, .old = frame->shown.bw },
		.request = worker->requested,
		.has_picture = frame->drawn || white,
		/* Try the panel after probe and after a fault, even with nothing to show. */
		.must_wake = !worker->served || demand->failures,
	};
	memcpy(settings, worker->settings, sizeof(worker->settings));

	if (white) {
		settings[SSD16XX_SET_MODE] = SSD16XX_REFRESH_FULL;
		settings[SSD16XX_SET_BORDER] = SSD16XX_BORDER_WHITE;
		ssd16xx_frame_whiten(frame);
	} else if (frame->drawn) {
		const struct ssd16xx_look look = {
			.dither = settings[SSD16XX_SET_DITHER],
			.gray = settings[SSD16XX_SET_MODE] == SSD16XX_REFRESH_GRAY,
			.invert = settings[SSD16XX_SET_INVERT],
			.tone = settings[SSD16XX_SET_TONE],
		};

		ssd16xx_frame_render(frame, &look);
	}
	attempt->job.border = settings[SSD16XX_SET_BORDER];
	attempt->job.verify = settings[SSD16XX_SET_VERIFY_RAM];

	*demand = (struct ssd16xx_demand) {
		.failures = demand->failures,
		.failed = demand->failed,
	};
	worker->attempting = true;
	ssd16xx_worker_publish(worker);
}

static void ssd16xx_worker_succeed(struct ssd16xx_worker *worker,
				   const struct ssd16xx_attempt *attempt)
{
	enum ssd16xx_refresh kind = attempt->job.kind;

	if (kind != SSD16XX_REFRESH_NONE) {
		ssd16xx_policy_record(&worker->glass, kind, attempt->job.border,
				      ktime_get_boottime());
		worker->status.refreshes[kind]++;
		worker->status.last = kind;
		worker->status.last_ms = attempt->ms;
	}
	ssd16xx_frame_mark_shown(&worker->frame);

	if (attempt->must_wake && worker->demand.failures) {
		dev_info(worker->dev, "the panel has recovered\n");
		worker->demand.failures = 0;
		worker->status.fault = SSD16XX_FAULT_NONE;
	}
	WRITE_ONCE(worker->served, attempt->request);
}

/* Bring the glass up to date. This drops the lock while it waits for the panel. */
static void ssd16xx_worker_attempt(struct ssd16xx_worker *worker, bool white)
{
	struct ssd16xx_attempt attempt;
	bool done = true;

	lockdep_assert_held(&worker->lock);

	ssd16xx_worker_begin(worker, &attempt, white);
	mutex_unlock(&worker->lock);

	attempt.change.changed = ssd16xx_frame_compare(&worker->frame, &attempt.job.changed);
	ssd16xx_worker_choose(worker, &attempt);
	if (attempt.job.kind != SSD16XX_REFRESH_NONE || attempt.must_wake)
		done = ssd16xx_worker_drive(worker, &attempt);
	else
		trace_ssd16xx_decision(worker->dev, attempt.job.kind, &attempt.change,
				       &worker->glass);

	mutex_lock(&worker->lock);
	if (done)
		ssd16xx_worker_succeed(worker, &attempt);
	else if (attempt.job.kind != SSD16XX_REFRESH_NONE)
		worker->glass.known = false;
	/* A waveform that failed has worn the glass too. */
	if (attempt.ms)
		worker->glass.refreshed = ktime_get_boottime();
	worker->attempting = false;
	ssd16xx_worker_publish(worker);
}

static void ssd16xx_worker_work(struct work_struct *work)
{
	struct ssd16xx_worker *worker = container_of(work, struct ssd16xx_worker, work);

	mutex_lock(&worker->lock);
	while (worker->running) {
		ktime_t due = ssd16xx_policy_due(worker->settings, &worker->glass, &worker->demand);

		if (due > ktime_get_boottime()) {
			/* A jiffies timer could make the daily refresh hours late. */
			if (due == KTIME_MAX)
				hrtimer_cancel(&worker->timer);
			else
				hrtimer_start(&worker->timer, due, HRTIMER_MODE_ABS);
			break;
		}
		ssd16xx_worker_attempt(worker, false);
	}
	mutex_unlock(&worker->lock);
}

static enum hrtimer_restart ssd16xx_worker_timer(struct hrtimer *timer)
{
	struct ssd16xx_worker *worker = container_of(timer, struct ssd16xx_worker, timer);

	queue_work(worker->queue, &worker->work);

	return HRTIMER_NORESTART;
}

/**
 * ssd16xx_worker_sleep() - put the panel into deep sleep
 * @worker: the worker, which retries by itself if this fails
 */
void ssd16xx_worker_sleep(struct ssd16xx_worker *worker)
{
	mutex_lock(&worker->hw_lock);
	ssd16xx_ctrl_sleep(&worker->ctrl);
	ssd16xx_worker_unlock_hw(worker);
}

/**
 * ssd16xx_worker_temperature() - read the panel's sensor, unless the panel is busy
 * @worker: the worker
 *
 * This does not count as use, so a monitor that polls keeps no panel awake.
 *
 * Return: the latest value in millidegrees, or SSD16XX_TEMPERATURE_UNKNOWN.
 */
int ssd16xx_worker_temperature(struct ssd16xx_worker *worker)
{
	struct ssd16xx_ctrl *ctrl = &worker->ctrl;
	bool usable, asleep;

	if (!mutex_trylock(&worker->hw_lock))
		return READ_ONCE(worker->thermal.measured);

	mutex_lock(&worker->lock);
	usable = worker->running && !worker->status.fault && ctrl->answers;
	mutex_unlock(&worker->lock);

	if (usable && ktime_get_boottime() >= worker->thermal.fresh_until) {
		asleep = !ctrl->awake;
		if (asleep)
			ssd16xx_ctrl_wake(ctrl);
		ssd16xx_thermal_measure(&worker->thermal, ctrl);
		if (asleep)
			ssd16xx_ctrl_sleep(ctrl);
	}
	ssd16xx_worker_unlock_hw(worker);

	return READ_ONCE(worker->thermal.measured);
}

/**
 * ssd16xx_worker_start() - let the worker use the hardware, after probe or resume
 * @worker: the worker
 */
void ssd16xx_worker_start(struct ssd16xx_worker *worker)
{
	mutex_lock(&worker->lock);
	worker->running = true;
	queue_work(worker->queue, &worker->work);
	mutex_unlock(&worker->lock);
}

/**
 * ssd16xx_worker_stop() - finish the refresh, show the last frame, and sleep
 * @worker: the worker
 * @why: the occasion
 */
void ssd16xx_worker_stop(struct ssd16xx_worker *worker, enum ssd16xx_stop why)
{
	bool was_running, white;

	mutex_lock(&worker->lock);
	was_running = worker->running;
	worker->running = false;
	mutex_unlock(&worker->lock);

	hrtimer_cancel(&worker->timer);
	cancel_work_sync(&worker->work);

	mutex_lock(&worker->lock);
	white = why == SSD16XX_STOP_POWER_OFF && worker->settings[SSD16XX_SET_CLEAR_ON_SHUTDOWN];
	if (was_running && (white || worker->demand.pending || worker->demand.blink_end))
		ssd16xx_worker_attempt(worker, white);
	WRITE_ONCE(worker->closed, why != SSD16XX_STOP_SUSPEND);
	mutex_unlock(&worker->lock);

	ssd16xx_worker_sleep(worker);
}

static void ssd16xx_worker_release(void *data)
{
	struct ssd16xx_worker *worker = data;

	destroy_workqueue(worker->queue);
	/* A regulator that would not turn off gets one more chance. */
	ssd16xx_ctrl_sleep(&worker->ctrl);
}

static int ssd16xx_worker_init_ctrl(struct ssd16xx_ctrl *ctrl, struct spi_device *spi,
				    const struct ssd16xx_config *config)
{
	struct regulator *supply = devm_regulator_get_optional(&spi->dev, "power");
	int ret;

	if (IS_ERR(supply) && PTR_ERR(supply) != -ENODEV)
		return dev_err_probe(&spi->dev, PTR_ERR(supply), "power-supply is not available\n");

	ret = ssd16xx_bus_init(&ctrl->bus, spi);
	if (ret)
		return ret;

	ctrl->config = config;
	ctrl->supply = IS_ERR(supply) ? NULL : supply;
	ctrl->answers = ctrl->bus.can_read;

	return 0;
}

/**
 * ssd16xx_worker_init() - claim the hardware and the memory, without using them
 * @worker: zeroed memory
 * @spi: the device, which owns all that is claimed
 * @config: the panel
 *
 * Return: 0 or a negative error.
 */
int ssd16xx_worker_init(struct ssd16xx_worker *worker, struct spi_device *spi,
			const struct ssd16xx_config *config)
{
	struct device *dev = &spi->dev;
	int ret;

	worker->dev = dev;
	INIT_WORK(&worker->work, ssd16xx_worker_work);
	hrtimer_setup(&worker->timer, ssd16xx_worker_timer, CLOCK_BOOTTIME, HRTIMER_MODE_ABS);
	init_waitqueue_head(&worker->waiters);
	mutex_init(&worker->hw_lock);
	mutex_init(&worker->lock);
	worker->thermal.value = SSD16XX_TEMPERATURE_UNKNOWN;
	worker->thermal.measured = SSD16XX_TEMPERATURE_UNKNOWN;
	worker->status.last = SSD16XX_REFRESH_NONE;
	/* The first attempt only resets the panel, so that it can be put to sleep. */
	worker->demand.pending = true;
	worker->requested = 1;

	ret = ssd16xx_worker_init_ctrl(&worker->ctrl, spi, config) ?:
	      ssd16xx_settings_read(worker->settings, dev, config, worker->ctrl.bus.can_read) ?:
	      ssd16xx_frame_init(&worker->frame, dev, config);
	if (ret)
		return ret;

	worker->queue = alloc_ordered_workqueue("ssd16xx-%s", 0, dev_name(dev));
	if (!worker->queue)
		return -ENOMEM;

	ret = devm_add_action_or_reset(dev, ssd16xx_worker_release, worker);
	if (ret)
		return ret;

	pm_runtime_set_autosuspend_delay(dev, worker->settings[SSD16XX_SET_SLEEP_DELAY_MS]);
	pm_runtime_use_autosuspend(dev);

	return devm_pm_runtime_enable(dev);
}
