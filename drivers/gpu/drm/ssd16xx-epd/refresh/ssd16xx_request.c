// SPDX-License-Identifier: GPL-2.0-only
/* Handing frames, settings and requests to the worker. None of this waits for a refresh. */

#include <linux/device.h>
#include <linux/pm_runtime.h>

#include "ssd16xx_request.h"
#include "ssd16xx_trace.h"

static void ssd16xx_request_add(struct ssd16xx_worker *worker)
{
	worker->demand.pending = true;
	worker->requested++;
}

static void ssd16xx_request_unlock(struct ssd16xx_worker *worker)
{
	ssd16xx_status_publish(worker);
	if (worker->running)
		queue_work(worker->queue, &worker->work);
	mutex_unlock(&worker->lock);
}

static void ssd16xx_request_apply(struct ssd16xx_worker *worker, enum ssd16xx_setting_id id,
				  int value)
{
	if (ssd16xx_settings[id].redraws && worker->settings[id] != value && worker->frame.drawn) {
		worker->demand.restyled |= id != SSD16XX_SET_MODE;
		ssd16xx_request_add(worker);
	}
	WRITE_ONCE(worker->settings[id], value);
}

/**
 * ssd16xx_request_frame() - take a frame, which replaces any that is waiting
 * @worker: the worker
 * @source: the pixels, which are copied
 * @gather: more pieces of the same frame may follow
 */
void ssd16xx_request_frame(struct ssd16xx_worker *worker, const struct ssd16xx_source *source,
			   bool gather)
{
	struct ssd16xx_piece piece = { .last = !gather };
	bool changes;

	mutex_lock(&worker->lock);
	worker->status.frames++;
	ssd16xx_intake_advance(&worker->intake, ktime_get_boottime());
	ssd16xx_frame_import(&worker->frame, source, &piece);
	ssd16xx_intake_add(&worker->intake, &piece, ktime_get_boottime());
	changes = drm_rect_visible(&piece.changed);
	trace_ssd16xx_commit(worker->dev, &piece.changed,
			     changes && !ssd16xx_intake_has_news(&worker->intake));

	worker->requested += changes;
	ssd16xx_request_apply(worker, SSD16XX_SET_MODE, worker->next_mode);
	/* Even a frame that changes nothing uses up a mode that was given once. */
	if (worker->next_mode != worker->mode)
		ssd16xx_request_add(worker);
	ssd16xx_request_unlock(worker);
}

/**
 * ssd16xx_request_setting() - change a setting
 * @worker: the worker
 * @id: the setting
 * @value: its value
 * @scope: SSD16XX_SCOPE_NOW for any setting but refresh_mode
 *
 * Return: as ssd16xx_setting_check().
 */
int ssd16xx_request_setting(struct ssd16xx_worker *worker, enum ssd16xx_setting_id id, int value,
			    enum ssd16xx_scope scope)
{
	int ret = ssd16xx_setting_check(worker->ctrl.config, worker->ctrl.bus.can_read, id, value);

	if (ret)
		return ret;

	mutex_lock(&worker->lock);
	if (id == SSD16XX_SET_MODE)
		worker->next_mode = value;
	if (id == SSD16XX_SET_MODE && scope != SSD16XX_SCOPE_ONCE)
		WRITE_ONCE(worker->mode, value);
	if (scope == SSD16XX_SCOPE_NOW)
		ssd16xx_request_apply(worker, id, value);
	/* Whoever gives a limit means it to hold in a burst too. */
	if (id == SSD16XX_SET_GHOST_LIMIT)
		ssd16xx_request_apply(worker, SSD16XX_SET_CLEANING, SSD16XX_CLEANING_STRICT);
	ssd16xx_request_unlock(worker);

	/* This can put the panel to sleep at once, which takes the locks. */
	if (id == SSD16XX_SET_SLEEP_DELAY_MS)
		pm_runtime_set_autosuspend_delay(worker->dev, value);

	return 0;
}

/**
 * ssd16xx_request_refresh() - ask for a full refresh
 * @worker: the worker
 *
 * Return: 0, or -ENODATA if the driver has no picture to show.
 */
int ssd16xx_request_refresh(struct ssd16xx_worker *worker)
{
	int ret = -ENODATA;

	mutex_lock(&worker->lock);
	if (worker->frame.drawn) {
		worker->demand.forced = true;
		ssd16xx_request_add(worker);
		ret = 0;
	}
	ssd16xx_request_unlock(worker);

	return ret;
}

/**
 * ssd16xx_request_redraw() - stop trusting the record of the glass, and show the picture anew
 * @worker: a worker that is stopped
 */
void ssd16xx_request_redraw(struct ssd16xx_worker *worker)
{
	mutex_lock(&worker->lock);
	worker->glass.known = false;
	if (worker->frame.drawn)
		ssd16xx_request_add(worker);
	ssd16xx_request_unlock(worker);
}

/* Return: 0 if served, a negative error if that cannot be, or 1 to go on waiting. */
static int ssd16xx_request_outcome(struct ssd16xx_worker *worker, unsigned long request,
				   unsigned long failures)
{
	if ((long)(READ_ONCE(worker->served) - request) >= 0)
		return 0;
	if (READ_ONCE(worker->status.failures) != failures)
		return -EIO;

	return READ_ONCE(worker->closed) ? -ENODEV : 1;
}

/**
 * ssd16xx_request_wait() - wait until the glass shows all that was handed over
 * @worker: the worker
 * @exempt: do not keep that within the wear budget
 *
 * Return: 0, -EIO if an attempt fails first, -ENODEV or -ERESTARTSYS.
 */
int ssd16xx_request_wait(struct ssd16xx_worker *worker, bool exempt)
{
	unsigned long request, failures;

	mutex_lock(&worker->lock);
	/* Whoever waits for each change means each to be seen. */
	ssd16xx_activity_forget(&worker->intake.activity);
	if ((worker->frame.drawn && worker->frame.damage.count) ||
	    ssd16xx_activity_holds(&worker->intake.activity))
		ssd16xx_request_add(worker);
	worker->demand.hurry = worker->demand.pending;
	worker->awaited = worker->demand.pending || worker->attempting;
	request = worker->requested;
	if (exempt)
		worker->exempted = request;
	failures = worker->status.failures;
	ssd16xx_request_unlock(worker);

	return wait_event_interruptible(worker->waiters,
					ssd16xx_request_outcome(worker, request, failures) <= 0) ?:
	       ssd16xx_request_outcome(worker, request, failures);
}

/**
 * ssd16xx_request_status() - take a consistent copy of the status
 * @worker: the worker
 *
 * Return: the copy.
 */
struct ssd16xx_status ssd16xx_request_status(struct ssd16xx_worker *worker)
{
	struct ssd16xx_status status;

	mutex_lock(&worker->lock);
	ssd16xx_status_publish(worker);
	status = worker->status;
	mutex_unlock(&worker->lock);

	return status;
}
