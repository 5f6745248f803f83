// SPDX-License-Identifier: GPL-2.0-only
/* What picture_stages.py calls: the planes between the stages of auto, each as a grey picture. */

#include "kernel.h"
#include "render/auto/ssd16xx_stages.h"
#include "stages.h"

#define CELL	SSD16XX_CELL
#define PIXELS	(CELL * CELL)
#define MIDDLE	0x80

static int weight(int value)
{
	return value * 0xff / SSD16XX_FULL;
}

static int mark_grey(u8 mark)
{
	int strength = 8 * (mark & SSD16XX_MARK_CONTRAST) / (mark & SSD16XX_MARK_OUTLINE ? 2 : 1);

	return mark & SSD16XX_MARK_LIGHT ? MIDDLE + strength : MIDDLE - strength;
}

static void plot_pixel(const struct ssd16xx_canvas *c, struct ssd16xx_auto *a, int x, int y,
		       plot_t plot)
{
	const struct ssd16xx_zone *zone = &a->line.zones[x / CELL];
	size_t cell = y / CELL * a->columns + x / CELL;
	int pull = a->line.pulls[x / CELL][y % CELL * CELL + x % CELL];

	plot("lightness", x, y, ssd16xx_lightness_at(&a->line, 0)[y % CELL * a->line.pitch + x]);
	plot("marks", x, y, mark_grey(a->marks[y * c->pitch + x]));
	plot("tallies-even", x, y, a->tallies.even[cell] * 0xff / PIXELS);
	plot("tallies-crisp", x, y, a->tallies.crisp[cell]);
	plot("tallies-dark", x, y, a->tallies.dark[cell] * 0xff / PIXELS);
	plot("tallies-light", x, y, a->tallies.light[cell] * 0xff / PIXELS);
	plot("weights-drawn", x, y, weight(a->weights.drawn[cell]));
	plot("weights-text", x, y, weight(a->weights.text[cell]));
	plot("zones-drawn", x, y, weight(zone->drawn));
	plot("zones-outline", x, y, weight(zone->outline));
	plot("zones-clean", x, y, weight(zone->clean));
	plot("zones-plate", x, y, weight(zone->plate));
	plot("zones-console", x, y, zone->console * 0xff);
	plot("pulls", x, y, MIDDLE + weight(pull) / 2);
	if (c->white)
		plot("retouched", x, y, a->band.white[y % SSD16XX_TILE * c->pitch + x]);
	else
		plot("retouched", x, y,
		     ssd16xx_rgb_lightness(ssd16xx_rgb_at(a->band.rgb, y % CELL * c->pitch + x)));
	if (c->red)
		plot("retouched-red", x, y,
		     min(2 * a->band.red[y % SSD16XX_TILE * c->pitch + x], 0xff));
}

/* The canvas has been rendered. The later stages keep only a line, so they are run again. */
void plot_stages(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look, plot_t plot)
{
	struct ssd16xx_auto *a = c->scratch->automatic;
	int x, y;

	for (y = 0; y < c->height; y++) {
		if (y % CELL == 0)
			ssd16xx_fill_line(c, look, a,
					  (struct ssd16xx_span){ y / CELL, 0, a->columns });
		for (x = 0; x < c->width; x++)
			plot_pixel(c, a, x, y, plot);
	}
}
