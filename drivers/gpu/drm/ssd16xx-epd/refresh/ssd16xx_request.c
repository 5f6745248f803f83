// SPDX-License-Identifier: GPL-2.0-only
/* Handing frames, settings and requests to the worker. None of this waits for a refresh. */

#include <linux/device.h>
#include <linux/pm_runtime.h>

#include "ssd16xx_request.h"
#include "ssd16xx_trace.h"

/* fbdev has no end of frame, so a pause of this length stands for one. */
#define SSD16XX_GATHER_QUIET_MS	75
#define SSD16XX_STROKE_GAP_MS	10

static void ssd16xx_request_add(struct ssd16xx_worker *worker)
{
	worker->demand.pending = true;
	worker->requested++;
}

static void ssd16xx_request_unlock(struct ssd16xx_worker *worker)
{
	ssd16xx_worker_publish(worker);
	if (worker->running)
		queue_work(worker->queue, &worker->work);
	mutex_unlock(&worker->lock);
}

/* A cursor may be drawn a row at a time. Each piece takes back the verdict on those before. */
static void ssd16xx_request_stroke(struct ssd16xx_worker *worker, const struct drm_rect *changed,
				   ktime_t now)
{
	struct ssd16xx_stroke *stroke = &worker->stroke;
	struct drm_rect overlap = stroke->area;

	ssd16xx_rect_add(&stroke->area, changed);
	if (ktime_ms_delta(now, stroke->time) < SSD16XX_STROKE_GAP_MS &&
	    stroke->request == worker->requested && ssd16xx_cursor_sized(&stroke->area) &&
	    !drm_rect_intersect(&overlap, changed)) {
		worker->cursors = stroke->cursors;
	} else {
		stroke->area = *changed;
		stroke->was_pending = worker->demand.pending;
		stroke->cursors = worker->cursors;
	}
	stroke->time = now;
}

static ktime_t ssd16xx_request_blink_end(struct ssd16xx_worker *worker, ktime_t now)
{
	const struct drm_rect *changed = &worker->stroke.area;
	int mode = worker->settings[SSD16XX_SET_MODE];
	bool quick = worker->ctrl.config->kinds & BIT(SSD16XX_REFRESH_PARTIAL) &&
		     (mode == SSD16XX_MODE_AUTO || mode == SSD16XX_REFRESH_PARTIAL);

	if (!ssd16xx_cursor_sized(changed))
		return 0;

	return ssd16xx_cursor_note(&worker->cursors, changed,
				   ssd16xx_canvas_hash(&worker->frame.canvas, changed), now,
				   quick ? 0 : worker->status.last_ms);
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
	struct ssd16xx_demand *demand = &worker->demand;
	ktime_t now, blink_end = 0;
	struct drm_rect changed;
	bool differs;

	mutex_lock(&worker->lock);
	worker->status.frames++;
	differs = ssd16xx_frame_import(&worker->frame, source, &changed);
	now = ktime_get_boottime();
	if (differs) {
		ssd16xx_request_stroke(worker, &changed, now);
		blink_end = ssd16xx_request_blink_end(worker, now);
	}
	trace_ssd16xx_commit(worker->dev, &changed, blink_end);

	if (blink_end) {
		demand->blink_end = max(demand->blink_end, blink_end);
		demand->pending &= worker->stroke.was_pending;
	} else if (differs || demand->pending) {
		/* A piece that changes nothing still shows that the writer is not done. */
		if (!demand->pending || now >= demand->quiet)
			demand->since = now;
		demand->quiet = ktime_add_ms(now, gather ? SSD16XX_GATHER_QUIET_MS : 0);
		ssd16xx_request_add(worker);
	}
	if (differs)
		worker->stroke.request = worker->requested;
	ssd16xx_request_unlock(worker);
}

/**
 * ssd16xx_request_setting() - change a setting
 * @worker: the worker
 * @id: the setting
 * @value: its value
 *
 * Return: as ssd16xx_setting_check().
 */
int ssd16xx_request_setting(struct ssd16xx_worker *worker, enum ssd16xx_setting_id id, int value)
{
	int ret = ssd16xx_setting_check(worker->ctrl.config, worker->ctrl.bus.can_read, id, value);

	if (ret)
		return ret;

	mutex_lock(&worker->lock);
	if (ssd16xx_settings[id].redraws && worker->settings[id] != value && worker->frame.drawn)
		ssd16xx_request_add(worker);
	WRITE_ONCE(worker->settings[id], value);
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
 *
 * Return: 0, -EIO if an attempt fails first, -ENODEV or -ERESTARTSYS.
 */
int ssd16xx_request_wait(struct ssd16xx_worker *worker)
{
	unsigned long request, failures;

	mutex_lock(&worker->lock);
	if (worker->demand.blink_end)
		ssd16xx_request_add(worker);
	worker->demand.hurry = worker->demand.pending;
	/* Whoever waits for each change means each to be seen. */
	memset(&worker->cursors, 0, sizeof(worker->cursors));
	request = worker->requested;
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
	status = worker->status;
	mutex_unlock(&worker->lock);

	return status;
}
