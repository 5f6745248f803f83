// SPDX-License-Identifier: GPL-2.0-only
/* The waveform file: a header, entries and a CRC-32. waveform-format.rst defines it. */

#include <linux/bits.h>
#include <linux/crc32.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../../ssd16xx_compat.h"
#include "ssd16xx_waveform.h"

#define SSD16XX_FILE_MAGIC	"EPDW"
#define SSD16XX_FILE_VERSION	1

struct ssd16xx_file_header {
	u8 magic[4];
	u8 version;
	u8 entries;
	__le16 controller;
	__le32 size;
} __packed;

#define SSD16XX_ENTRY_END_OPTION	BIT(0)
#define SSD16XX_ENTRY_MODE2		BIT(1)
#define SSD16XX_ENTRY_INVERTED		BIT(2)

struct ssd16xx_file_entry {
	u8 kind;
	u8 flags;
	__le16 lut_len;
	u8 end_option;
	u8 gate;
	u8 vsh1;
	u8 vsh2;
	u8 vsl;
	u8 vcom;
	u8 lut[];
} __packed;

/* The file numbers its entries as the driver numbers its refreshes. */
static_assert(SSD16XX_REFRESH_FULL == 0 && SSD16XX_REFRESH_FAST == 1 &&
	      SSD16XX_REFRESH_PARTIAL == 2 && SSD16XX_REFRESH_GRAY == 3);

/* VSH has a coarse scale from 9 V up and, with this bit, a fine one below. */
#define SSD16XX_VSH_FINE	BIT(7)

struct ssd16xx_codes {
	u8 first;
	u8 last;
};

/* What each datasheet's command table defines. */
static const struct ssd16xx_limits {
	u16 controller;
	u8 lut_lens[3];
	bool end_option;
	bool vsh1_fine;
	struct ssd16xx_codes gate, vsh_coarse, vsh_fine, vsl, vcom;
} ssd16xx_limits[] = {
	{
		.controller = 1677, .lut_lens = { 105 },
		.gate = { 0x07, 0x17 }, .vsh_coarse = { 0x23, 0x4b }, .vsh_fine = { 0x8e, 0xce },
		.vsl = { 0x1a, 0x3a }, .vcom = { 0x08, 0xa0 },
	}, {
		/* Some glass sold as SSD1680 takes a longer table, with or without its tail. */
		.controller = 1680, .lut_lens = { 153, 224, 233 },
		.end_option = true, .vsh1_fine = true,
		.gate = { 0x03, 0x17 }, .vsh_coarse = { 0x23, 0x4b }, .vsh_fine = { 0x8e, 0xce },
		.vsl = { 0x0a, 0x3a }, .vcom = { 0x08, 0x78 },
	}, {
		.controller = 1681, .lut_lens = { 153 },
		.end_option = true, .vsh1_fine = true,
		.gate = { 0x03, 0x17 }, .vsh_coarse = { 0x23, 0x4b }, .vsh_fine = { 0x8e, 0xce },
		.vsl = { 0x0a, 0x3a }, .vcom = { 0x08, 0x78 },
	}, {
		.controller = 1683, .lut_lens = { 227 },
		.end_option = true,
		.gate = { 0x03, 0x17 }, .vsh_coarse = { 0x21, 0x4b }, .vsh_fine = { 0x8e, 0xcc },
		.vsl = { 0x0a, 0x3a }, .vcom = { 0x08, 0x78 },
	},
};

static bool ssd16xx_codes_have(struct ssd16xx_codes codes, u8 code)
{
	return code >= codes.first && code <= codes.last;
}

/* Like the other checks, this returns what is wrong, or NULL. */
static const char *ssd16xx_waveform_check_voltages(const struct ssd16xx_file_entry *entry,
						   const struct ssd16xx_limits *limits)
{
	/* 00 is the reset value, 20 V. */
	if (entry->gate && !ssd16xx_codes_have(limits->gate, entry->gate))
		return "the voltage VGH is out of range";
	if (!ssd16xx_codes_have(limits->vsh_coarse, entry->vsh1) &&
	    !(limits->vsh1_fine && ssd16xx_codes_have(limits->vsh_fine, entry->vsh1)))
		return "the voltage VSH1 is out of range";
	/* No datasheet lists 00, but vendors send it with tables that never use VSH2. */
	if (entry->vsh2 && !ssd16xx_codes_have(limits->vsh_coarse, entry->vsh2) &&
	    !ssd16xx_codes_have(limits->vsh_fine, entry->vsh2))
		return "the voltage VSH2 is out of range";
	/* With that bit flipped, the codes of both scales are in the order of their voltages. */
	if (entry->vsh2 && (entry->vsh2 ^ SSD16XX_VSH_FINE) > (entry->vsh1 ^ SSD16XX_VSH_FINE))
		return "the voltage VSH2 is above VSH1";
	if (!ssd16xx_codes_have(limits->vsl, entry->vsl))
		return "the voltage VSL is out of range";
	if (entry->vcom && !ssd16xx_codes_have(limits->vcom, entry->vcom))
		return "the voltage VCOM is out of range";

	return NULL;
}

static const char *ssd16xx_waveform_check_entry(const struct ssd16xx_file_entry *entry,
						const struct ssd16xx_limits *limits)
{
	unsigned int len = le16_to_cpu(entry->lut_len);
	u8 flags = SSD16XX_ENTRY_MODE2;

	if (entry->kind >= SSD16XX_REFRESH_KINDS)
		return "an entry is for an unknown refresh mode";
	if (!len || len > SSD16XX_LUT_MAX ||
	    !memchr(limits->lut_lens, len, sizeof(limits->lut_lens)))
		return "a table has the wrong length for this chip";

	if (limits->end_option)
		flags |= SSD16XX_ENTRY_END_OPTION;
	if (entry->kind == SSD16XX_REFRESH_GRAY)
		flags |= SSD16XX_ENTRY_INVERTED;
	if (entry->flags & ~flags)
		return "an entry has flags that do not apply to it";

	return ssd16xx_waveform_check_voltages(entry, limits);
}

static const char *ssd16xx_waveform_check_header(const u8 *data, size_t size)
{
	const struct ssd16xx_file_header *header = (const void *)data;
	size_t covered = size - sizeof(__le32);

	if (size < sizeof(*header) + sizeof(__le32))
		return "its length is too short for a header";
	if (memcmp(header->magic, SSD16XX_FILE_MAGIC, sizeof(header->magic)))
		return "it was not packed by epd-waveform";
	if (header->version != SSD16XX_FILE_VERSION)
		return "its format version is unknown";
	if (le32_to_cpu(header->size) != size)
		return "its length differs from what its header says";
	if (~crc32_le(~0, data, covered) != get_unaligned_le32(data + covered))
		return "its checksum is wrong";
	if (!header->entries)
		return "it has no entries";

	return NULL;
}

static const struct ssd16xx_limits *ssd16xx_waveform_limits(unsigned int controller)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(ssd16xx_limits); i++)
		if (ssd16xx_limits[i].controller == controller)
			return &ssd16xx_limits[i];

	return NULL;
}

static const char *ssd16xx_waveform_find(const u8 *data, size_t size, unsigned int controller,
					 const struct ssd16xx_file_entry **entries)
{
	const struct ssd16xx_limits *limits = ssd16xx_waveform_limits(controller);
	const struct ssd16xx_file_header *header = (const void *)data;
	size_t at = sizeof(*header), end = size - sizeof(__le32);
	const char *why;
	unsigned int i;

	why = ssd16xx_waveform_check_header(data, size);
	if (why)
		return why;
	if (!limits || le16_to_cpu(header->controller) != controller)
		return "it is for another controller";

	for (i = 0; i < header->entries; i++) {
		const struct ssd16xx_file_entry *entry = (const void *)(data + at);

		if (end - at < sizeof(*entry) ||
		    end - at - sizeof(*entry) < le16_to_cpu(entry->lut_len))
			return "its length is too short for its entries";

		why = ssd16xx_waveform_check_entry(entry, limits);
		if (why)
			return why;
		if (entries[entry->kind])
			return "it has two entries for one refresh mode";

		entries[entry->kind] = entry;
		at += sizeof(*entry) + le16_to_cpu(entry->lut_len);
	}

	return at == end ? NULL : "its length is too long for its entries";
}

static void ssd16xx_waveform_copy(struct ssd16xx_waveform *out,
				  const struct ssd16xx_file_entry *entry)
{
	out->lut_len = le16_to_cpu(entry->lut_len);
	memcpy(out->lut, entry->lut, out->lut_len);
	out->has_end_option = entry->flags & SSD16XX_ENTRY_END_OPTION;
	out->end_option = entry->end_option;
	out->gate = entry->gate;
	out->source[0] = entry->vsh1;
	out->source[1] = entry->vsh2;
	out->source[2] = entry->vsl;
	out->vcom = entry->vcom;
	out->mode2 = entry->flags & SSD16XX_ENTRY_MODE2;
	out->inverted = entry->flags & SSD16XX_ENTRY_INVERTED;
}

/**
 * ssd16xx_waveform_parse() - check a waveform file and take all of it, or nothing
 * @data: the file
 * @size: its length
 * @controller: the part number that it must be for, such as 1680
 * @out: a waveform for each refresh; untouched if the file is refused
 * @why: set to the reason for a refusal, or to NULL
 *
 * Return: 0 or -EINVAL.
 */
int ssd16xx_waveform_parse(const u8 *data, size_t size, unsigned int controller,
			   struct ssd16xx_waveform out[SSD16XX_REFRESH_KINDS], const char **why)
{
	const struct ssd16xx_file_entry *entries[SSD16XX_REFRESH_KINDS] = { };
	unsigned int kind;

	*why = ssd16xx_waveform_find(data, size, controller, entries);
	if (*why)
		return -EINVAL;

	for (kind = 0; kind < SSD16XX_REFRESH_KINDS; kind++) {
		memset(&out[kind], 0, sizeof(out[kind]));
		if (entries[kind])
			ssd16xx_waveform_copy(&out[kind], entries[kind]);
	}

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_waveform_parse);
