// SPDX-License-Identifier: GPL-2.0-only
/* The refresh worker: it makes an attempt whenever the policy says so, and owns power. */

#include <linux/pm_runtime.h>
#include <linux/spi/spi.h>

#include "../ssd16xx_compat.h"
#include "ssd16xx_attempt.h"
#include "ssd16xx_time.h"
#include "ssd16xx_worker.h"

/* Anybody may read the sensor, and waking the panel for that costs a reset. */
#define SSD16XX_FRESH_AWAKE_MS	1000
#define SSD16XX_FRESH_ASLEEP_MS	60000

static void ssd16xx_worker_end_run(struct ssd16xx_worker *worker)
{
	mutex_unlock(&worker->lock);
	mutex_lock(&worker->hw_lock);
	ssd16xx_ctrl_end_run(&worker->ctrl);
	ssd16xx_attempt_unlock_hw(worker);
	mutex_lock(&worker->lock);
}

static void ssd16xx_worker_set_timer(struct ssd16xx_worker *worker, ktime_t due)
{
	due = min(due, ssd16xx_intake_next(&worker->intake));

	/* A jiffies timer could make the daily refresh hours late. */
	if (due == KTIME_MAX)
		hrtimer_cancel(&worker->timer);
	else
		hrtimer_start(&worker->timer, due, HRTIMER_MODE_ABS);
}

static void ssd16xx_worker_work(struct work_struct *work)
{
	struct ssd16xx_worker *worker = container_of(work, struct ssd16xx_worker, work);
	bool was_busy = false, refreshed = true;

	mutex_lock(&worker->lock);
	for (; worker->running; was_busy = true) {
		ktime_t due, run_end = worker->run_end ?: KTIME_MAX, now = ktime_get_boottime();

		ssd16xx_intake_advance(&worker->intake, now);
		if ((was_busy && worker->intake.ready) || now >= run_end)
			ssd16xx_intake_press(&worker->intake);
		ssd16xx_status_publish(worker);
		due = ssd16xx_policy_due(worker->settings, &worker->glass, &worker->demand,
					 &worker->intake.rhythm);

		/* Frames that change no ink must not keep the booster on. */
		if (now >= run_end && (now < due || !refreshed)) {
			ssd16xx_worker_end_run(worker);
		} else if (now >= due) {
			refreshed = ssd16xx_attempt_make(worker, SSD16XX_OCCASION_DUE);
		} else {
			ssd16xx_worker_set_timer(worker, min(due, run_end));
			break;
		}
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
	ssd16xx_attempt_unlock_hw(worker);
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
	usable = worker->running && !worker->status.fault && ctrl->answers && !ctrl->boosting;
	mutex_unlock(&worker->lock);

	asleep = !ctrl->awake;
	if (usable && !ssd16xx_within(worker->thermal.measured_at,
				      asleep ? SSD16XX_FRESH_ASLEEP_MS : SSD16XX_FRESH_AWAKE_MS,
				      ktime_get_boottime())) {
		if (asleep)
			ssd16xx_ctrl_wake(ctrl);
		ssd16xx_thermal_measure(&worker->thermal, ctrl);
		if (asleep)
			ssd16xx_ctrl_sleep(ctrl);
	}
	ssd16xx_attempt_unlock_hw(worker);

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
	bool was_running, white, behind;

	mutex_lock(&worker->lock);
	was_running = worker->running;
	worker->running = false;
	mutex_unlock(&worker->lock);

	hrtimer_cancel(&worker->timer);
	cancel_work_sync(&worker->work);

	mutex_lock(&worker->lock);
	white = why == SSD16XX_STOP_POWER_OFF && worker->settings[SSD16XX_SET_CLEAR_ON_SHUTDOWN];
	behind = worker->served != worker->requested || worker->glass.owed ||
		 worker->intake.activity.backlog.waiting ||
		 ssd16xx_activity_holds(&worker->intake.activity);
	if (was_running && white)
		ssd16xx_attempt_make(worker, SSD16XX_OCCASION_WHITEN);
	else if (was_running && behind)
		ssd16xx_attempt_make(worker, SSD16XX_OCCASION_LAST);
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

	ret = ssd16xx_ctrl_init(&worker->ctrl, spi, config) ?:
	      ssd16xx_settings_read(worker->settings, dev, config, worker->ctrl.bus.can_read) ?:
	      ssd16xx_frame_init(&worker->frame, dev, config,
				 ssd16xx_activity_size(config->panel.width, config->panel.height));
	if (ret)
		return ret;

	worker->mode = worker->settings[SSD16XX_SET_MODE];
	worker->next_mode = worker->mode;
	ssd16xx_activity_init(&worker->intake.activity, &worker->frame);
	ssd16xx_policy_init(&worker->glass, &config->panel);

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
