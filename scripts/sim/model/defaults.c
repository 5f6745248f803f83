// SPDX-License-Identifier: GPL-2.0-only
/* What a reset leaves in the registers: the datasheet's values, then the OTP's initial code. */

#include "panel.h"

void epm_reset_state(struct epm_panel *p)
{
	memset(&p->regs, 0, sizeof(p->regs));
	p->regs.status = STATUS_CHIP_ID | (p->part.chip == SSD1677 ? STATUS_NO_HV : 0);
}

static void preset_raster(struct epm_panel *p)
{
	unsigned int last_row = p->part.height - 1;

	put_unaligned_le16(last_row, p->arg[OP_GATES]);
	p->arg[OP_ENTRY_MODE][0] = ENTRY_X_UP;
	p->arg[OP_X_WINDOW][1] = (p->part.width - 1) / 8;
	put_unaligned_le32(last_row, p->arg[OP_Y_WINDOW]);
	put_unaligned_le16(last_row, p->arg[OP_Y_COUNTER]);
}

void epm_reset_settings(struct epm_panel *p)
{
	const struct epm_chip *window = p->chip;

	/* The SSD1681's sheets give it the SSD1680's window, which does not fit its RAM. */
	if (p->part.chip == SSD1681 && !epm_has(p, FITTING_WINDOW))
		window = &epm_chips[SSD1680];

	memset(p->arg, 0, sizeof(p->arg));
	put_unaligned_le16(p->chip->gates - 1, p->arg[OP_GATES]);
	put_unaligned_le16(window->gates - 1, &p->arg[OP_Y_WINDOW][2]);
	if (p->part.chip == SSD1677)
		put_unaligned_le16(window->sources - 1, &p->arg[OP_X_WINDOW][2]);
	else
		p->arg[OP_X_WINDOW][1] = window->sources / 8 - 1;
	p->arg[OP_ENTRY_MODE][0] = ENTRY_X_UP | ENTRY_Y_UP;
	p->arg[OP_TEMPERATURE][0] = 0x7f;
	p->arg[OP_TEMPERATURE][1] = p->part.chip == SSD1683 ? 0 : 0xf0;
	p->arg[OP_BORDER][0] = 0xc0;
	p->arg[OP_SENSOR][0] = epm_has(p, PRESETS_SENSOR) ? SENSOR_INTERNAL : SENSOR_EXTERNAL;
	p->arg[OP_SEQUENCE][0] = epm_has(p, PRESETS_FULL) ? 0xf7 : 0xff;
	if (epm_has(p, PRESETS_RASTER))
		preset_raster(p);
	epm_ram_rewind(p);
}
