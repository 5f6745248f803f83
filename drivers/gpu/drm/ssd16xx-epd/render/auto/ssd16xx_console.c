// SPDX-License-Identifier: GPL-2.0-only
/*
 * Console: the cells that have only the kernel console's colours. It puts its
 * dimmest right beside its brightest and means both to be read, so the rules
 * for other text will not do. The fringe of a smooth font, or the noise in a
 * photograph, soon brings in a colour that it does not have.
 */

#include <linux/string.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "../../ssd16xx_compat.h"
#include "ssd16xx_stages.h"

#define COLOURS		16
#define DARK_GREY	0x55
/* In the palette, beside the &enum ssd16xx_console. */
#define IS_DARK_GREY	BIT(2)
#define IS_CHANNEL	BIT(3)

static const u32 colours[COLOURS] = {
	0x000000, 0x0000aa, 0x00aa00, 0x00aaaa, 0xaa0000, 0xaa00aa, 0xaa5500, 0xaaaaaa,
	0x555555, 0x5555ff, 0x55ff55, 0x55ffff, 0xff5555, 0xff55ff, 0xffff55, 0xffffff,
};

/* The colours go the way that a frame does, so that they are rounded alike. */
static void admit(const struct ssd16xx_canvas *c, const void *pixels, u32 format, u8 *palette)
{
	const struct drm_rect all = DRM_RECT_INIT(0, 0, COLOURS, 1);
	const struct ssd16xx_image image = { pixels, format };
	struct ssd16xx_canvas swatch = {
		.width = COLOURS, .height = 1, .pitch = COLOURS, .inks = c->inks, .depth = c->depth,
	};
	u8 planes[SSD16XX_MAX_DEPTH * COLOURS] = {}, lightness[COLOURS];
	struct drm_rect changed;
	int i;

	ssd16xx_place_planes(&swatch, planes, COLOURS);
	ssd16xx_canvas_import(&swatch, &image, &all, &changed);
	ssd16xx_lightness(&swatch, (struct ssd16xx_span){ .x2 = COLOURS }, lightness);
	for (i = 0; i < COLOURS; i++)
		palette[lightness[i]] &= ~SSD16XX_CONSOLE_FOREIGN;
	for (i = 0; !c->white && i < sizeof(planes); i++)
		palette[planes[i]] |= IS_CHANNEL;
}

/**
 * ssd16xx_console_prepare - Work out which lightnesses the console has
 * @c: the canvas
 * @palette: for each lightness, set to an &enum ssd16xx_console
 */
void ssd16xx_console_prepare(const struct ssd16xx_canvas *c, u8 *palette)
{
	__le32 deep[COLOURS];
	__le16 coarse[COLOURS];
	int i;

	for (i = 0; i < COLOURS; i++) {
		u32 rgb = colours[i];

		deep[i] = cpu_to_le32(rgb);
		coarse[i] = cpu_to_le16((rgb >> 8 & 0xf800) | (rgb >> 5 & 0x07e0) |
					(rgb >> 3 & 0x001f));
	}

	memset(palette, SSD16XX_CONSOLE_FOREIGN, 256);
	admit(c, deep, DRM_FORMAT_XRGB8888, palette);
	admit(c, coarse, DRM_FORMAT_RGB565, palette);
	palette[0] |= SSD16XX_CONSOLE_WITH_BLACK;
	palette[DARK_GREY] |= IS_DARK_GREY;
}

/* Many colours share a lightness, so on colour glass each channel must be the console's too. */
static bool has_console_channels(const struct ssd16xx_canvas *c, const u8 *palette, int left,
				 int top)
{
	int plane, y, end = min_t(int, top + SSD16XX_CELL, c->height);
	u8 found = IS_CHANNEL;

	for (plane = 0; plane < c->depth; plane++) {
		for (y = top; y < end; y++) {
			const u8 *code = c->planes[plane] + y * c->pitch + left;

			found &= palette[code[0]] & palette[code[1]] & palette[code[2]] &
				 palette[code[3]];
		}
	}

	return found;
}

/**
 * ssd16xx_find_console - Make the console's plane of the tallies from lightness and the others
 * @c: the canvas
 * @a: holds all those
 * @cells: the part
 */
void ssd16xx_find_console(const struct ssd16xx_canvas *c, struct ssd16xx_auto *a,
			  struct ssd16xx_span cells)
{
	u8 *out = a->tallies.console + cells.y * a->columns;
	const u8 *even = a->tallies.even + cells.y * a->columns;
	const u8 *palette = a->palette;
	int x, y;

	for (x = cells.x1; x < cells.x2; x++) {
		const u8 *grey = ssd16xx_lightness_at(&a->line, x);
		u8 found = SSD16XX_CONSOLE_COLOURS;

		for (y = 0; y < SSD16XX_CELL; y++, grey += a->line.pitch)
			found |= palette[grey[0]] | palette[grey[1]] | palette[grey[2]] |
				 palette[grey[3]];
		found &= ~IS_CHANNEL;

		/* Its greys are also those of a picture that was dithered to four. */
		if (!even[x] && found != SSD16XX_CONSOLE_WITH_BLACK)
			found = SSD16XX_CONSOLE_FOREIGN;
		found &= ~IS_DARK_GREY;
		if (!c->white && found != SSD16XX_CONSOLE_FOREIGN &&
		    !has_console_channels(c, palette, x * SSD16XX_CELL, cells.y * SSD16XX_CELL))
			found = SSD16XX_CONSOLE_FOREIGN;
		out[x] = found;
	}
}
