// SPDX-License-Identifier: GPL-2.0-only
/*
 * Times the driver's pixel code beside drm_fb_xrgb8888_to_mono(). Write an
 * XRGB8888 frame to epd-convert/frame in debugfs, then read epd-convert/times.
 */

#include <linux/debugfs.h>
#include <linux/iosys-map.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/vmalloc.h>

#include <drm/drm_format_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_rect.h>

#include "render/ssd16xx_render.h"

#define WIDTH		960
#define HEIGHT		680
#define PLANE		(WIDTH / 8 * HEIGHT)
#define ROUNDS		40

/* auto is held to counts of instructions instead. */
static const char *const dither_names[] = {
	[SSD16XX_DITHER_NONE] = "none",
	[SSD16XX_DITHER_ORDERED] = "ordered",
	[SSD16XX_DITHER_DIFFUSION] = "diffusion",
};

static const struct variant {
	const char *name;
	unsigned int rotation;
	bool red;
	bool gray;
	bool invert;
	struct drm_rect part;
} variants[] = {
	{ "plain" },
	{ "90", .rotation = 90 },
	{ "180", .rotation = 180 },
	{ "270", .rotation = 270 },
	{ "red", .red = true },
	{ "red+invert", .red = true, .invert = true },
	{ "gray", .gray = true },
	{ "quarter", .part = { 243, 171, 243 + WIDTH / 2, 171 + HEIGHT / 2 } },
	{ "16x16", .part = { 243, 171, 243 + 16, 171 + 16 } },
};

static const struct drm_rect whole = { 0, 0, WIDTH, HEIGHT };
static struct debugfs_blob_wrapper frame = { .size = WIDTH * HEIGHT * 4 };
static struct dentry *directory;
static void *canvas_memory;
static u8 *plane_memory;

static u64 time_helper(struct drm_format_conv_state *state)
{
	struct drm_framebuffer fb = {
		.format = drm_format_info(DRM_FORMAT_XRGB8888), .pitches = { WIDTH * 4 },
	};
	struct iosys_map from = IOSYS_MAP_INIT_VADDR(frame.data);
	struct iosys_map to = IOSYS_MAP_INIT_VADDR(plane_memory);
	u64 start = ktime_get_ns();

	drm_fb_xrgb8888_to_mono(&to, NULL, &from, &fb, &whole, state);

	return ktime_get_ns() - start;
}

/* The frame is the same at every rotation, so it is the panel that turns. */
static u64 time_driver(enum ssd16xx_dither dither, const struct variant *variant)
{
	static u32 earlier_row[WIDTH];
	const struct ssd16xx_image earlier = { earlier_row, DRM_FORMAT_XRGB8888, 0 };
	const struct ssd16xx_image image = { frame.data, DRM_FORMAT_XRGB8888, WIDTH * 4 };
	const struct drm_rect *clip = variant->part.x2 ? &variant->part : &whole;
	const struct ssd16xx_look look = {
		.dither = dither, .gray = variant->gray, .invert = variant->invert,
	};
	unsigned int width = variant->rotation % 180 ? HEIGHT : WIDTH;
	const struct ssd16xx_planes planes = { plane_memory, plane_memory + PLANE, width / 8 };
	struct drm_rect changed, touched;
	struct ssd16xx_canvas canvas;
	u64 start;

	/* An earlier frame, which differs in both planes, settles the look. */
	memset(canvas_memory, 0, ssd16xx_canvas_size(WIDTH, HEIGHT, SSD16XX_INKS_BWR));
	ssd16xx_canvas_init(&canvas, canvas_memory, width, WIDTH + HEIGHT - width,
			    variant->rotation, variant->red ? SSD16XX_INKS_BWR : SSD16XX_INKS_BW);
	memset32(earlier_row, 0xc07060, WIDTH);
	ssd16xx_canvas_import(&canvas, &earlier, &whole, &changed);
	ssd16xx_render(&canvas, &look, &changed, &planes, &touched);

	start = ktime_get_ns();
	ssd16xx_canvas_import(&canvas, &image, clip, &changed);
	ssd16xx_render(&canvas, &look, &changed, &planes, &touched);

	return ktime_get_ns() - start;
}

/* The cases take turns and each keeps its best time, so that a busy host favours none. */
static int times_show(struct seq_file *out, void *unused)
{
	struct drm_format_conv_state state = DRM_FORMAT_CONV_STATE_INIT;
	u64 best[ARRAY_SIZE(dither_names)][ARRAY_SIZE(variants)], helper = U64_MAX;
	int round, d, v;

	memset(best, 0xff, sizeof(best));
	for (round = 0; round < ROUNDS; round++) {
		for (d = SSD16XX_DITHER_NONE; d < ARRAY_SIZE(dither_names); d++) {
			helper = min(helper, time_helper(&state));
			for (v = 0; v < ARRAY_SIZE(variants); v++)
				best[d][v] = min(best[d][v], time_driver(d, &variants[v]));
			cond_resched();
		}
	}
	drm_format_conv_state_release(&state);

	seq_printf(out, "helper plain %llu\n", helper);
	for (d = SSD16XX_DITHER_NONE; d < ARRAY_SIZE(dither_names); d++)
		for (v = 0; v < ARRAY_SIZE(variants); v++)
			seq_printf(out, "%s %s %llu\n", dither_names[d], variants[v].name,
				   best[d][v]);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(times);

static void convert_exit(void)
{
	debugfs_remove(directory);
	vfree(plane_memory);
	vfree(canvas_memory);
	vfree(frame.data);
}
module_exit(convert_exit);

static int __init convert_init(void)
{
	frame.data = vzalloc(frame.size);
	canvas_memory = vmalloc(ssd16xx_canvas_size(WIDTH, HEIGHT, SSD16XX_INKS_BWR));
	plane_memory = vmalloc(2 * PLANE);
	if (!frame.data || !canvas_memory || !plane_memory) {
		convert_exit();
		return -ENOMEM;
	}

	directory = debugfs_create_dir("epd-convert", NULL);
	debugfs_create_blob("frame", 0600, directory, &frame);
	debugfs_create_file("times", 0400, directory, NULL, &times_fops);

	return 0;
}
module_init(convert_init);

MODULE_DESCRIPTION("Benchmark of the SSD16xx driver's pixel conversion");
MODULE_LICENSE("GPL");
