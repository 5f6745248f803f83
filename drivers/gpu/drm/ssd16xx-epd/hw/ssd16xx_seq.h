/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_SEQ_H
#define SSD16XX_SEQ_H

#include <linux/types.h>

struct ssd16xx_ctrl;

/* The datasheets ask for 10 ms after power and each reset; BUSY can be 10 ms late. */
#define SSD16XX_SETTLE_US		12000
#define SSD16XX_RISE_TIMEOUT_MS		250

/* A sequence is a set of SSD16XX_SEQ_* bits. Each starts the clock. */
void ssd16xx_seq_settle(struct ssd16xx_ctrl *ctrl);
void ssd16xx_seq_run(struct ssd16xx_ctrl *ctrl, u8 sequence);
unsigned int ssd16xx_seq_display(struct ssd16xx_ctrl *ctrl, u8 sequence, unsigned int shortest_ms,
				 bool hold);
void ssd16xx_seq_wait_out(struct ssd16xx_ctrl *ctrl);

#endif
