/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The stages of the auto dither, and the planes between them. All but the last
 * are pure: each writes part of its own planes from those of earlier stages,
 * within a fixed reach. Documentation/design.rst shows them at work.
 *
 * No stage decides what a picture is. Each gives weights, which fade the
 * treatment in, so that a wrong guess leaves something close to a plain dither.
 */

#ifndef SSD16XX_STAGES_H
#define SSD16XX_STAGES_H

#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "../colour/ssd16xx_rgb.h"
#include "../ssd16xx_dither.h"

/* Weights are kept for square cells of this side, and dots for tiles of this. */
#define SSD16XX_CELL		4
#define SSD16XX_TILE		LANES

/* A weight runs from 0 to this. */
#define SSD16XX_FULL		16

/* A cell with less weight is taken for a photograph. */
#define SSD16XX_LEAST_DRAWN	(SSD16XX_FULL * 3 / 4)

/* The side of the windows that are searched for extremes, of pixels or of cells. */
#define SSD16XX_WINDOW		5

/* How far each stage looks: in pixels for marks, which take two searches, and then in cells. */
#define SSD16XX_MARK_REACH	(2 * (SSD16XX_WINDOW / 2))
#define SSD16XX_WEIGH_REACH	3
#define SSD16XX_SPREAD_REACH	(SSD16XX_WINDOW / 2)

/*
 * Themes are full of fields that are nearly white or black, where a few dots
 * would only be dirt. They become the ink.
 */
#define SSD16XX_BLACK_UP_TO	0x38
#define SSD16XX_PAPER_FROM	0xe6

/* Text with this contrast is dim, as a word clock's unlit letters are. With this it is solid. */
#define SSD16XX_DIM_UP_TO	54
#define SSD16XX_SOLID_FROM	62

/* What a pixel that is neither blurred nor part of a stroke adds to its cell's crispness. */
#define SSD16XX_CRISP_VOTES	8

/*
 * A mark is a pixel of a stroke, or at the edge of a wider shape. Its contrast
 * is a quarter of the range of lightness around it, as far as fits, and 0 for
 * a pixel that is no mark.
 */
#define SSD16XX_MARK_CONTRAST	GENMASK(3, 0)
/* It is on the lighter side. */
#define SSD16XX_MARK_LIGHT	BIT(4)
/* It has the tone of a wide shape, and is only the rim of that. */
#define SSD16XX_MARK_OUTLINE	BIT(5)
/* The other side is nearly paper, or nearly black. */
#define SSD16XX_MARK_ON_INK	BIT(6)
/* There is pure black in its window. A pixel that is no mark may have this too. */
#define SSD16XX_MARK_BY_BLACK	BIT(7)

/**
 * struct ssd16xx_tallies - What the pixels of each cell say, as planes of cells
 * @even: pixels of flat colours with clean edges, as a program draws them
 * @crisp: votes for strong strokes with little blur, which a JPEG or a scan of text gets too
 * @dark: pixels in dark strokes
 * @light: pixels in light strokes, which include the gaps in dark text
 * @low: the darkest lightness around each of those pixels, as a mean over the whole cell
 * @high: the same for the lightest
 * @peak: half the greatest contrast of a mark
 * @console: an &enum ssd16xx_console
 */
struct ssd16xx_tallies {
	u8 *even, *crisp, *dark, *light, *low, *high, *peak, *console;
};

/* Both the greatest of several, and their bits together, describe them all. */
enum ssd16xx_console {
	SSD16XX_CONSOLE_COLOURS = 0,
	SSD16XX_CONSOLE_WITH_BLACK = 1,
	SSD16XX_CONSOLE_FOREIGN = 3,
};

/**
 * struct ssd16xx_weights - What each cell is in the middle of, as planes of cells
 * @drawn: the weight of a field or of strokes, and so of no photograph
 * @text: the weight of a line of text
 */
struct ssd16xx_weights {
	u8 *drawn, *text;
};

/**
 * struct ssd16xx_zone - How a cell is to be treated
 * @drawn: the weight of being in or near a field or text, and so no photograph
 * @outline: as much of that as an outline gets
 * @clean: the weight of having no noise that could pass for faint marks
 * @plate: the weight of being near text that is not dim
 * @low: the lightness of that text's darker tone
 * @high: the same for its lighter
 * @peak: the greatest contrast nearby
 * @console: it has black nearby, and only the console's colours
 * @strokes: it has light strokes nearby, as glyphs are and a card on black is not
 */
struct ssd16xx_zone {
	u8 drawn, outline, clean, plate, low, high, peak;
	bool console, strokes;
};

/**
 * struct ssd16xx_dots - What is remembered of a tile
 * @now: a hash of the pixels that its dots in the upright planes are for
 * @before: the same for its earlier dots, so that undoing an edit restores them
 * @bw: the rows of those earlier dots in one plane
 * @aux: and in the other
 */
struct ssd16xx_dots {
	u32 now, before;
	u8 bw[SSD16XX_TILE], aux[SSD16XX_TILE];
};

/**
 * struct ssd16xx_band - A row of tiles on its way to the dither
 * @white: retouched rows of the canvas's white plane, with its pitch
 * @red: the same for its red plane, or NULL
 * @diffused: for each tile, whether any of it is taken for a photograph
 * @next_row: for each column of tiles, the row of them that diffusion's errors are for
 * @rgb: on colour glass, the retouched rows of its planes
 *
 * On colour glass it is one cell high, and has only @rgb, and @diffused for each cell.
 */
struct ssd16xx_band {
	u8 *white, *red;
	bool *diffused;
	u8 *next_row;
	u8 *rgb[SSD16XX_MAX_DEPTH];
};

/**
 * struct ssd16xx_inking - What retouching makes of a look, for each value of the white plane
 * @field: the value that it has in a field
 * @darker: the nearest ink that is not lighter
 * @lighter: the nearest that is not darker
 * @lightest_third: the greatest lightness that may get the third ink
 */
struct ssd16xx_inking {
	u8 field[256], darker[256], lighter[256];
	int lightest_third;
};

/* Curves are followed in this many hues, of dark strokes and then of light. */
#define SSD16XX_CURVE_HUES	36

/**
 * struct ssd16xx_cuts - Where a column of pixels cuts the strokes of one hue
 * @cuts: how often
 * @rows: the sum of their rows, as far as fits
 */
struct ssd16xx_cuts {
	u16 cuts, rows;
};

/**
 * struct ssd16xx_curve - The strokes of one hue, as they are followed from left to right
 * @now: in this column
 * @before: in the last
 * @length: for how many columns they have gone on like a curve
 * @bends: in how many of those they rose or fell
 * @found: they have been a curve
 */
struct ssd16xx_curve {
	struct ssd16xx_cuts now, before;
	u16 length, bends;
	bool found;
};

/* Marks are found in blocks of this size, which includes their reach on each side. */
#define SSD16XX_BLOCK_WIDTH	64
#define SSD16XX_BLOCK_HEIGHT	40

/**
 * struct ssd16xx_block - Working memory for finding marks, in halves of lightness
 * @grey: the pixels
 * @low: the darkest in the window around each
 * @high: the lightest
 * @opened: the pixels without the light strokes that no window fits into
 * @closed: the same without the dark ones
 */
struct ssd16xx_block {
	u8 grey[SSD16XX_BLOCK_HEIGHT * SSD16XX_BLOCK_WIDTH];
	u8 low[SSD16XX_BLOCK_HEIGHT * SSD16XX_BLOCK_WIDTH];
	u8 high[SSD16XX_BLOCK_HEIGHT * SSD16XX_BLOCK_WIDTH];
	u8 opened[SSD16XX_BLOCK_HEIGHT * SSD16XX_BLOCK_WIDTH];
	u8 closed[SSD16XX_BLOCK_HEIGHT * SSD16XX_BLOCK_WIDTH];
};

/**
 * struct ssd16xx_line - Working memory for a row of cells
 * @sums: of the windows around them, with room for a reach on either side
 * @peaks: the same for the greatest in those windows
 * @zones: from the zones stage
 * @lightness: the rows of their pixels, each with one more at either end
 * @pitch: of @lightness
 * @pulls: from the pulls stage: for each cell, its pixels row by row
 */
struct ssd16xx_line {
	u16 *sums[5];
	u8 *peaks[4];
	struct ssd16xx_zone *zones;
	u8 *lightness;
	size_t pitch;
	s8 (*pulls)[SSD16XX_CELL * SSD16XX_CELL];
};

/**
 * struct ssd16xx_auto - The planes and tables of the auto dither
 * @columns: of cells, which is also the pitch of their planes
 * @rows: of cells
 * @marks: a plane of pixels, with the canvas's pitch
 * @tallies: from the marks stage
 * @weights: from the weights stage
 * @curves: on colour glass, from the stage of that name
 * @dots: on other glass, a plane of tiles
 * @band: from the stages that sharpen and retouch
 * @inking: for the latter
 * @palette: for each lightness, an &enum ssd16xx_console
 * @screen: the thresholds of the pattern that fields are filled with
 * @block: in use while marks are found
 * @line: in use afterwards, as are @band and @flows, in the same memory
 * @flows: diffusion's rows
 */
struct ssd16xx_auto {
	int columns, rows;
	u8 *marks;
	struct ssd16xx_tallies tallies;
	struct ssd16xx_weights weights;
	struct ssd16xx_curve *curves;
	struct ssd16xx_dots *dots;
	struct ssd16xx_band band;
	struct ssd16xx_inking *inking;
	u8 *palette;
	u8 *screen;
	struct ssd16xx_block *block;
	struct ssd16xx_line line;
	void *flows;
};

/* The weight of @value on a slope that rises from @none to @full. */
static inline int ssd16xx_ramp(int value, int none, int full)
{
	unsigned int rise = clamp(value - none, 0, full - none);

	return rise * SSD16XX_FULL / (full - none);
}

static inline int ssd16xx_scaled(unsigned int value, unsigned int weight)
{
	return value * weight / SSD16XX_FULL;
}

static __always_inline int ssd16xx_blend(int from, int to, int weight)
{
	return (unsigned int)(from * SSD16XX_FULL + (to - from) * weight) / SSD16XX_FULL;
}

static inline int ssd16xx_contrast_of(u8 mark)
{
	return 4 * (mark & SSD16XX_MARK_CONTRAST) + 2;
}

static inline int ssd16xx_solidity(int contrast)
{
	return ssd16xx_ramp(contrast, SSD16XX_DIM_UP_TO, SSD16XX_SOLID_FROM);
}

/* The top left pixel of a cell. */
static inline u8 *ssd16xx_lightness_at(const struct ssd16xx_line *line, int column)
{
	return line->lightness + 1 + column * SSD16XX_CELL;
}

void ssd16xx_lightness(const struct ssd16xx_canvas *c, struct ssd16xx_span span, u8 *out);
void ssd16xx_line_lightness(const struct ssd16xx_canvas *c, struct ssd16xx_line *line,
			    struct ssd16xx_span cells);

void ssd16xx_console_prepare(const struct ssd16xx_canvas *c, u8 *palette);
void ssd16xx_retouch_prepare(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
			     struct ssd16xx_inking *inking);

/* The stages, in order. */
void ssd16xx_find_marks(const struct ssd16xx_canvas *c, struct ssd16xx_auto *a,
			const struct drm_rect *area);
void ssd16xx_find_console(const struct ssd16xx_canvas *c, struct ssd16xx_auto *a,
			  struct ssd16xx_span cells);
void ssd16xx_weigh(struct ssd16xx_auto *a, struct ssd16xx_span cells, bool wary);
void ssd16xx_find_curves(const struct ssd16xx_canvas *c, struct ssd16xx_auto *a);
void ssd16xx_spread(struct ssd16xx_auto *a, struct ssd16xx_span cells);
void ssd16xx_pull(struct ssd16xx_auto *a, struct ssd16xx_span cells, bool hatch);
void ssd16xx_sharpen(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
		     struct ssd16xx_auto *a, struct ssd16xx_span cells);
void ssd16xx_retouch(const struct ssd16xx_canvas *c, struct ssd16xx_auto *a,
		     struct ssd16xx_span cells);
void ssd16xx_recolour(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
		      struct ssd16xx_auto *a, int row);
void ssd16xx_lay_dots(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
		      struct ssd16xx_auto *a, struct ssd16xx_span tiles);

bool ssd16xx_is_of_curves(const struct ssd16xx_auto *a, struct ssd16xx_rgb colour, bool light);
void ssd16xx_fill_line(const struct ssd16xx_canvas *c, const struct ssd16xx_look *look,
		       struct ssd16xx_auto *a, struct ssd16xx_span cells);

#endif
