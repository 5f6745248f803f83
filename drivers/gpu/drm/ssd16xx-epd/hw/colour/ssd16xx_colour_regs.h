/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What colour controllers have beyond UltraChip's commands. No datasheet could be
 * had: the names are those in the makers' code, which leaves some without one.
 */

#ifndef SSD16XX_COLOUR_REGS_H
#define SSD16XX_COLOUR_REGS_H

#include "../ultrachip/ssd16xx_uc_regs.h"

#define SSD16XX_COLOUR_OFF_SEQUENCE	0x03
#define SSD16XX_COLOUR_SOFT_START_1	0x05
#define SSD16XX_COLOUR_SOFT_START_3	0x08	/* programs a Solomon's OTP */
#define SSD16XX_COLOUR_IPC		0x13
#define SSD16XX_COLOUR_FRAME_RATE	0x30	/* programs a Solomon's OTP */
#define SSD16XX_COLOUR_JADARD_KEY	0x4d
#define  SSD16XX_COLOUR_BORDER_INK	GENMASK(7, 5)	/* in SSD16XX_UC_BORDER */
#define SSD16XX_COLOUR_FLASH_ACCESS	0x65	/* 01 would lay the waveforms' flash open */
#define SSD16XX_COLOUR_VCOM		0x82
#define SSD16XX_COLOUR_T_VCOM		0x84
#define SSD16XX_COLOUR_AGID		0x86
#define SSD16XX_COLOUR_EINK_KEY		0xaa
#define SSD16XX_COLOUR_TEMPERATURE	0xe6

#endif
