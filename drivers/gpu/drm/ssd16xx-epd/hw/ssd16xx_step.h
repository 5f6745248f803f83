/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_STEP_H
#define SSD16XX_STEP_H

#include <linux/ktime.h>
#include <linux/types.h>

struct ssd16xx_ctrl;
struct ssd16xx_job;

/* Solomon's datasheets ask for 10 ms after power and each reset; BUSY can be 10 ms late. */
#define SSD16XX_SETTLE_US		12000
/* How long BUSY gets to answer a command. */
#define SSD16XX_START_MS		250

void ssd16xx_step_busy_ends(struct ssd16xx_ctrl *ctrl);
void ssd16xx_step_settle(struct ssd16xx_ctrl *ctrl);
void ssd16xx_step_await_reset(struct ssd16xx_ctrl *ctrl);
void ssd16xx_step_reset(struct ssd16xx_ctrl *ctrl);
bool ssd16xx_step_busy_starts(struct ssd16xx_ctrl *ctrl);
void ssd16xx_step_note_answer(struct ssd16xx_ctrl *ctrl, bool sensible);
u8 ssd16xx_step_degrees(const struct ssd16xx_ctrl *ctrl, const struct ssd16xx_job *job);
unsigned int ssd16xx_step_watch(struct ssd16xx_ctrl *ctrl, const struct ssd16xx_job *job,
				ktime_t start);
void ssd16xx_step_wait_out(struct ssd16xx_ctrl *ctrl);

#endif
