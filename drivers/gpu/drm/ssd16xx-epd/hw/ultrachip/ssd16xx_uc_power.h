/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_UC_POWER_H
#define SSD16XX_UC_POWER_H

#include <linux/types.h>

struct ssd16xx_ctrl;
struct ssd16xx_job;

void ssd16xx_uc_power_on(struct ssd16xx_ctrl *ctrl);
void ssd16xx_uc_power_off(struct ssd16xx_ctrl *ctrl);
void ssd16xx_uc_sleep(struct ssd16xx_ctrl *ctrl);
bool ssd16xx_uc_falls_asleep(struct ssd16xx_ctrl *ctrl);
void ssd16xx_uc_prove(struct ssd16xx_ctrl *ctrl);
unsigned int ssd16xx_uc_display(struct ssd16xx_ctrl *ctrl, const struct ssd16xx_job *job,
				bool hold);

#endif
