// SPDX-License-Identifier: GPL-2.0-only
/* The driver's copies of the picture, and which parts of them are out of date. */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/vmalloc.h>

#include <drm/drm_fourcc.h>

#include "../hw/ssd16xx_config.h"
#include "ssd16xx_frame.h"
#include "ssd16xx_gather.h"

static void ssd16xx_frame_damage_all(const struct ssd16xx_frame *frame,
				     struct ssd16xx_damage *damage)
{
	drm_rect_init(damage->rects, 0, 0, frame->canvas.width, frame->canvas.height);
	damage->count = 1;
}

static void ssd16xx_frame_free(void *memory)
{
	vfree(memory);
}

/* kvzalloc() would round the size up to a power of two. */
static void *ssd16xx_frame_alloc(struct device *dev, size_t size)
{
	void *memory = vzalloc(size);

	return memory && !devm_add_action_or_reset(dev, ssd16xx_frame_free, memory) ? memory : NULL;
}

static struct ssd16xx_planes ssd16xx_frame_planes(u8 *memory, unsigned int pitch, size_t size,
						  bool high)
{
	return (struct ssd16xx_planes) {
		.bw = memory, .aux = memory + size, .high = high ? memory + 2 * size : NULL,
		.pitch = pitch,
	};
}

/**
 * ssd16xx_frame_init() - allocate all that frames will ever need
 * @frame: zeroed memory
 * @dev: the owner of the allocation
 * @config: the panel
 * @cells: bytes for the record of activity
 *
 * Return: 0 or -ENOMEM.
 */
int ssd16xx_frame_init(struct ssd16xx_frame *frame, struct device *dev,
		       const struct ssd16xx_config *config, size_t cells)
{
	const struct ssd16xx_panel *panel = &config->panel;
	unsigned int pitch = DIV_ROUND_UP(panel->width, BITS_PER_BYTE);
	size_t canvas = ssd16xx_canvas_size(panel->width, panel->height, panel->inks);
	size_t line = max(panel->width, panel->height) * sizeof(u32);
	size_t size = pitch * panel->height;
	bool high = ssd16xx_has_high_plane(panel->inks);
	size_t planes = (high ? 3 : 2) * size;
	u8 *memory;

	memory = ssd16xx_frame_alloc(dev, canvas + line + 2 * planes);
	if (!memory)
		return -ENOMEM;

	ssd16xx_canvas_init(&frame->canvas, memory, panel->width, panel->height, config->rotation,
			    panel->inks);
	frame->line = memory + canvas;
	frame->wanted = ssd16xx_frame_planes(frame->line + line, pitch, size, high);
	frame->shown = ssd16xx_frame_planes(frame->line + line + planes, pitch, size, high);
	frame->size = size;
	/* Rendering leaves the bits beyond the last column alone. */
	memset(frame->wanted.bw, U8_MAX, size);
	ssd16xx_frame_damage_all(frame, &frame->damage);

	frame->cells = ssd16xx_frame_alloc(dev, cells + ssd16xx_canvas_twin_size(&frame->canvas));
	if (!frame->cells)
		return -ENOMEM;

	ssd16xx_canvas_twin_init(&frame->latest, frame->cells + cells, &frame->canvas);

	return 0;
}

static void ssd16xx_frame_import_area(struct ssd16xx_frame *frame,
				      const struct ssd16xx_image *image,
				      const struct drm_rect *area, struct drm_rect *changed)
{
	struct drm_rect part;

	if (ssd16xx_canvas_import(&frame->latest, image, area, &part)) {
		ssd16xx_damage_add(&frame->damage, &part);
		ssd16xx_rect_add(changed, &part);
	}
}

static void ssd16xx_frame_import_iomem(struct ssd16xx_frame *frame,
				       const struct ssd16xx_source *source,
				       const struct drm_rect *area, struct drm_rect *changed)
{
	const struct ssd16xx_image image = { frame->line, source->format->format, 0 };
	size_t len = drm_format_info_min_pitch(source->format, 0, frame->canvas.width);
	struct drm_rect row = *area;

	for (; row.y1 < area->y2; row.y1++) {
		row.y2 = row.y1 + 1;
		iosys_map_memcpy_from(frame->line, &source->map, row.y1 * source->pitch, len);
		ssd16xx_frame_import_area(frame, &image, &row, changed);
	}
}

/**
 * ssd16xx_frame_import() - take a client's pixels
 * @frame: the frame
 * @source: the pixels
 * @piece: told which they are, and which of them are new
 */
void ssd16xx_frame_import(struct ssd16xx_frame *frame, const struct ssd16xx_source *source,
			  struct ssd16xx_piece *piece)
{
	const struct drm_rect all = DRM_RECT_INIT(0, 0, frame->canvas.width, frame->canvas.height);
	const struct ssd16xx_image image = {
		source->map.vaddr, source->format->format, source->pitch
	};
	const struct drm_rect *area = source->damage.rects;

	/* Nothing is known of the glass before the first frame, so all of that is new. */
	piece->changed = frame->drawn ? (struct drm_rect) { } : all;
	piece->written = (struct drm_rect) { };
	frame->drawn = true;

	for (; area < source->damage.rects + source->damage.count; area++) {
		if (source->map.is_iomem)
			ssd16xx_frame_import_iomem(frame, source, area, &piece->changed);
		else
			ssd16xx_frame_import_area(frame, &image, area, &piece->changed);
		ssd16xx_rect_add(&piece->written, area);
	}
	piece->whole = drm_rect_equals(&piece->written, &all);
}

/**
 * ssd16xx_frame_render() - bring the wanted planes up to date
 * @frame: a frame that has been drawn
 * @look: how to render it
 * @damage: taken over from @frame, and used up
 */
void ssd16xx_frame_render(struct ssd16xx_frame *frame, const struct ssd16xx_look *look,
			  struct ssd16xx_damage *damage)
{
	struct drm_rect touched;

	if (!ssd16xx_look_equal(look, &frame->look)) {
		frame->look = *look;
		memset(frame->wanted.aux, 0, frame->size);
		ssd16xx_frame_damage_all(frame, damage);
	}
	if (damage->count && ssd16xx_renders_whole(&frame->canvas, look))
		ssd16xx_frame_damage_all(frame, damage);

	while (damage->count) {
		ssd16xx_render(&frame->canvas, look, &damage->rects[--damage->count],
			       &frame->wanted, &touched);
		ssd16xx_rect_add(&frame->dirty, &touched);
	}
}

/**
 * ssd16xx_frame_whiten() - want blank glass, in place of any further frame
 * @frame: the frame
 */
void ssd16xx_frame_whiten(struct ssd16xx_frame *frame)
{
	memset(frame->wanted.bw, U8_MAX, frame->size);
	memset(frame->wanted.aux, 0, frame->size);
	if (frame->wanted.high)
		memset(frame->wanted.high, 0, frame->size);
}

/**
 * ssd16xx_frame_compare() - measure what the next refresh would change
 * @frame: the frame
 *
 * Return: the measures.
 */
struct ssd16xx_difference ssd16xx_frame_compare(const struct ssd16xx_frame *frame)
{
	const struct ssd16xx_planes *wanted = &frame->wanted, *shown = &frame->shown;
	int end = DIV_ROUND_UP(frame->dirty.x2, BITS_PER_BYTE);
	struct ssd16xx_difference difference = {
		.red = frame->canvas.red && memchr_inv(wanted->aux, 0, frame->size),
	};
	int x, y;

	for (y = frame->dirty.y1; y < frame->dirty.y2; y++) {
		struct drm_rect row = { .y1 = y, .y2 = y + 1 };

		for (x = frame->dirty.x1 / BITS_PER_BYTE; x < end; x++) {
			size_t i = y * wanted->pitch + x;

			if (wanted->bw[i] == shown->bw[i] && wanted->aux[i] == shown->aux[i] &&
			    (!wanted->high || wanted->high[i] == shown->high[i]))
				continue;
			if (!row.x2)
				row.x1 = x * BITS_PER_BYTE;
			row.x2 = (x + 1) * BITS_PER_BYTE;
			difference.bytes++;
			difference.pixels += hweight8(wanted->bw[i] ^ shown->bw[i]);
		}
		ssd16xx_rect_add(&difference.bounds, &row);
	}

	return difference;
}

/**
 * ssd16xx_frame_mark_shown() - record that the glass has the wanted planes
 * @frame: the frame
 */
void ssd16xx_frame_mark_shown(struct ssd16xx_frame *frame)
{
	size_t first = frame->dirty.y1 * frame->wanted.pitch;
	size_t len = drm_rect_height(&frame->dirty) * frame->wanted.pitch;

	memcpy(frame->shown.bw + first, frame->wanted.bw + first, len);
	memcpy(frame->shown.aux + first, frame->wanted.aux + first, len);
	if (frame->wanted.high)
		memcpy(frame->shown.high + first, frame->wanted.high + first, len);
	frame->dirty = (struct drm_rect) { };
}
