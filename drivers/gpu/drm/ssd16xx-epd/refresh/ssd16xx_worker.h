/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_WORKER_H
#define SSD16XX_WORKER_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "../hw/ssd16xx_ctrl.h"
#include "ssd16xx_cursor.h"
#include "ssd16xx_frame.h"
#include "ssd16xx_policy.h"
#include "ssd16xx_thermal.h"

enum ssd16xx_state {
	SSD16XX_STATE_IDLE,
	SSD16XX_STATE_REFRESHING,
	SSD16XX_STATE_ASLEEP,
	SSD16XX_STATE_FAILED,
};

/**
 * struct ssd16xx_status - what sysfs reports
 * @state: the summary
 * @fault: the cause of SSD16XX_STATE_FAILED
 * @frames: frames committed
 * @refreshes: refreshes completed, by kind
 * @failures: attempts that failed
 * @last: the kind of the last refresh, or SSD16XX_REFRESH_NONE
 * @last_ms: its duration
 */
struct ssd16xx_status {
	enum ssd16xx_state state;
	enum ssd16xx_fault fault;
	unsigned long frames;
	unsigned long refreshes[SSD16XX_REFRESH_KINDS];
	unsigned long failures;
	enum ssd16xx_refresh last;
	unsigned int last_ms;
};

/**
 * struct ssd16xx_stroke - a small change, which fbdev may deliver in pieces
 * @area: the bounds of the pieces so far
 * @time: when the last one came
 * @request: &ssd16xx_worker.requested just after that
 * @was_pending: other work was waiting before the first
 * @cursors: the history before the first
 */
struct ssd16xx_stroke {
	struct drm_rect area;
	ktime_t time;
	unsigned long request;
	bool was_pending;
	struct ssd16xx_cursors cursors;
};

/**
 * struct ssd16xx_worker - the only user of the hardware
 * @dev: the SPI device
 * @queue: runs @work; a refresh blocks it for up to a minute
 * @work: makes attempts for as long as one is due
 * @timer: queues @work when the next is due
 * @waiters: woken when an attempt ends
 * @hw_lock: protects @ctrl and @thermal, and is held throughout a refresh
 * @ctrl: the controller
 * @thermal: its temperature
 * @lock: protects the rest. It nests inside @hw_lock, and is never held while
 *        waiting for the panel.
 * @settings: indexed by &enum ssd16xx_setting_id; one may be read without @lock
 * @frame: the picture
 * @cursors: recent small changes
 * @stroke: the last of them
 * @glass: the state of the glass
 * @demand: the work that is waiting
 * @status: what sysfs reports
 * @requested: counts the demands
 * @served: the value of @requested that the glass has caught up with
 * @attempting: an attempt is under way
 * @asleep: the controller is in deep sleep
 * @running: @work may use the hardware
 * @closed: it never will again
 */
struct ssd16xx_worker {
	struct device *dev;
	struct workqueue_struct *queue;
	struct work_struct work;
	struct hrtimer timer;
	wait_queue_head_t waiters;

	struct mutex hw_lock;	/* the hardware */
	struct ssd16xx_ctrl ctrl;
	struct ssd16xx_thermal thermal;

	struct mutex lock;	/* all below */
	int settings[SSD16XX_SETTINGS];
	struct ssd16xx_frame frame;
	struct ssd16xx_cursors cursors;
	struct ssd16xx_stroke stroke;
	struct ssd16xx_glass glass;
	struct ssd16xx_demand demand;
	struct ssd16xx_status status;
	unsigned long requested;
	unsigned long served;
	bool attempting;
	bool asleep;
	bool running;
	bool closed;
};

enum ssd16xx_stop {
	SSD16XX_STOP_SUSPEND,
	SSD16XX_STOP_REMOVE,
	SSD16XX_STOP_POWER_OFF,
};

int ssd16xx_worker_init(struct ssd16xx_worker *worker, struct spi_device *spi,
			const struct ssd16xx_config *config);
void ssd16xx_worker_start(struct ssd16xx_worker *worker);
void ssd16xx_worker_stop(struct ssd16xx_worker *worker, enum ssd16xx_stop why);
void ssd16xx_worker_sleep(struct ssd16xx_worker *worker);
int ssd16xx_worker_temperature(struct ssd16xx_worker *worker);
void ssd16xx_worker_publish(struct ssd16xx_worker *worker);

#endif
