// SPDX-License-Identifier: GPL-2.0-only
/* What the controller answers on SDA. */

#include "panel.h"

#define OPTIONS_BYTES	11
#define OPTIONS_VCOM	1
#define OPTIONS_VERSION	7

/* Made up, but fixed for a part and different between parts. */
void epm_make_identity(struct epm_panel *p)
{
	struct rnd_state state;
	const char *c;
	u64 seed = 0;

	for (c = p->part.name; *c; c++)
		seed = seed * 31 + *c;
	prandom_seed_state(&state, seed);
	prandom_bytes_state(&state, p->user_id, sizeof(p->user_id));
	prandom_bytes_state(&state, p->waveform_version, sizeof(p->waveform_version));
	p->factory_vcom = 0x34 + 4 * (prandom_u32_state(&state) % 7);
}

/* Returns the length of the answer to the current command; 0 if it has none. */
static size_t compose(struct epm_panel *p, u8 answer[OPTIONS_BYTES])
{
	switch (p->in.opcode) {
	case OP_READ_TEMPERATURE:
		memcpy(answer, p->arg[OP_TEMPERATURE], 2);
		return p->part.chip == SSD1683 ? 1 : 2;
	case OP_READ_OPTIONS:
		answer[OPTIONS_VCOM] = p->factory_vcom;
		memcpy(answer + OPTIONS_VERSION, p->waveform_version, sizeof(p->waveform_version));
		return OPTIONS_BYTES;
	case OP_READ_USER_ID:
		memcpy(answer, p->user_id, sizeof(p->user_id));
		return sizeof(p->user_id);
	case OP_READ_STATUS:
		answer[0] = p->regs.status | (epm_working(p) ? STATUS_BUSY : 0);
		return 1;
	default:
		return 0;
	}
}

/* @data arrives zeroed, and stays so where the controller does not drive SDA. */
void epm_read(struct epm_panel *p, u8 *data, size_t size)
{
	u8 answer[OPTIONS_BYTES] = { };
	size_t length = compose(p, answer), at = p->in.count;

	if (p->in.opcode == OP_IGNORED || !size)
		return;
	if (!length && p->in.opcode != OP_READ_RAM) {
		epm_breach(p, "read: no read command came first");
		return;
	}
	if (p->in.deselected && !epm_has(p, SPLIT_READ)) {
		epm_breach(p, "read: CS# rose between command %02x and its answer", p->in.opcode);
		return;
	}

	if (p->in.opcode == OP_READ_RAM) {
		epm_ram_read(p, data, size);
	} else {
		if (at + size > length)
			epm_breach(p, "length: %zu bytes read from command %02x; the %s has %zu",
				   at + size, p->in.opcode, p->chip->name, length);
		if (at < length)
			memcpy(data, answer + at, min(size, length - at));
	}
	p->in.count += size;
}
