// SPDX-License-Identifier: GPL-2.0-only
/* From bit planes of ink numbers to the controller's one plane of packed codes. */

#include <linux/container_of.h>
#include <linux/math.h>
#include <linux/string.h>

#include "../ssd16xx_ctrl.h"
#include "ssd16xx_colour.h"
#include "ssd16xx_colour_pixels.h"
#include "ssd16xx_colour_regs.h"

/* A picture is packed a row at a time, so that it needs no second copy. */
struct ssd16xx_packer {
	struct ssd16xx_block block;
	const struct ssd16xx_panel *panel;
	const struct ssd16xx_job *job;
	u8 *row;
};

/**
 * ssd16xx_colour_code() - what the controller calls an ink
 * @inks: the glass
 * @ink: any number of three bits
 *
 * Return: its code, or white's if the glass has no such ink.
 */
u8 ssd16xx_colour_code(enum ssd16xx_inks inks, enum ssd16xx_ink ink)
{
	/* Black, white, yellow, red, blue, green, orange */
	static const u8 codes[][8] = {
		[SSD16XX_INKS_BWRY] = { 0, 1, 2, 3, 1, 1, 1, 1 },
		[SSD16XX_INKS_SPECTRA6] = { 0, 1, 2, 3, 5, 6, 1, 1 },
		[SSD16XX_INKS_ACEP] = { 0, 1, 5, 4, 3, 2, 6, 1 },
	};

	return codes[inks][ink];
}

static unsigned int ssd16xx_colour_bits(const struct ssd16xx_panel *panel)
{
	return ssd16xx_has_high_plane(panel->inks) ? 4 : 2;
}

static const u8 *ssd16xx_colour_pack(const struct ssd16xx_block *block, unsigned int y)
{
	const struct ssd16xx_packer *packer = container_of(block, struct ssd16xx_packer, block);
	const struct ssd16xx_panel *panel = packer->panel;
	const struct ssd16xx_job *job = packer->job;
	size_t first = y * DIV_ROUND_UP(panel->width, BITS_PER_BYTE);
	unsigned int bits = ssd16xx_colour_bits(panel), x;

	/* The makers send zeroes for the columns that the glass lacks. */
	memset(packer->row, 0, block->len);
	for (x = 0; x < panel->width; x++) {
		size_t at = first + x / BITS_PER_BYTE;
		u8 mask = BIT(BITS_PER_BYTE - 1) >> x % BITS_PER_BYTE;
		unsigned int ink = (job->high && job->high[at] & mask ? BIT(2) : 0) |
				   (job->aux[at] & mask ? BIT(1) : 0) |
				   (job->bw[at] & mask ? BIT(0) : 0);

		packer->row[x * bits / BITS_PER_BYTE] |= ssd16xx_colour_code(panel->inks, ink) <<
			(BITS_PER_BYTE - bits - x * bits % BITS_PER_BYTE);
	}

	return packer->row;
}

/**
 * ssd16xx_colour_send_pixels() - write the picture to RAM
 * @ctrl: a controller that has been set up
 * @job: the refresh
 */
void ssd16xx_colour_send_pixels(struct ssd16xx_ctrl *ctrl, const struct ssd16xx_job *job)
{
	const struct ssd16xx_panel *panel = &ctrl->config->panel;
	u8 row[SSD16XX_COLOUR_MAX_ROW];
	const struct ssd16xx_packer packer = {
		.block = {
			.len = panel->chip->sources * ssd16xx_colour_bits(panel) / BITS_PER_BYTE,
			.rows = panel->height,
			.make_row = ssd16xx_colour_pack,
		},
		.panel = panel,
		.job = job,
		.row = row,
	};

	ssd16xx_bus_write(&ctrl->bus, SSD16XX_UC_WRITE_FIRST, &packer.block);
}
