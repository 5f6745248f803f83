/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_COLOUR_MAKERS_H
#define SSD16XX_COLOUR_MAKERS_H

#include "ssd16xx_colour.h"

extern const struct ssd16xx_colour_chip ssd16xx_waveshare_7in3e;
extern const struct ssd16xx_colour_chip ssd16xx_waveshare_4in0e;
extern const struct ssd16xx_colour_chip ssd16xx_inky_impression_7in3;
extern const struct ssd16xx_colour_chip ssd16xx_inky_impression_4in0;
extern const struct ssd16xx_colour_chip ssd16xx_waveshare_7in3f;
extern const struct ssd16xx_colour_chip ssd16xx_inky_impression_7in3_acep;
extern const struct ssd16xx_colour_chip ssd16xx_waveshare_5in65f;
extern const struct ssd16xx_colour_chip ssd16xx_waveshare_4in01f;
extern const struct ssd16xx_colour_chip ssd16xx_inky_impression_5in7_acep;
extern const struct ssd16xx_colour_chip ssd16xx_inky_impression_4in0_acep;
extern const struct ssd16xx_colour_chip ssd16xx_waveshare_2in13g;
extern const struct ssd16xx_colour_chip ssd16xx_inky_phat_bwry;
extern const struct ssd16xx_colour_chip ssd16xx_waveshare_4in2g;
extern const struct ssd16xx_colour_chip ssd16xx_inky_what_bwry;

#endif
