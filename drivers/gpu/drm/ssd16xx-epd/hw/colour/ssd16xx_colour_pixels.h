/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_COLOUR_PIXELS_H
#define SSD16XX_COLOUR_PIXELS_H

#include "../ssd16xx_inks.h"

struct ssd16xx_ctrl;
struct ssd16xx_job;

u8 ssd16xx_colour_code(enum ssd16xx_inks inks, enum ssd16xx_ink ink);
void ssd16xx_colour_send_pixels(struct ssd16xx_ctrl *ctrl, const struct ssd16xx_job *job);

#endif
