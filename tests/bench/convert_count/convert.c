// SPDX-License-Identifier: GPL-2.0-only
/*
 * Converts the XRGB8888 frame on standard input, between marks for the plugin.
 * The arguments are its width and height, the dither, the inks, and 1 for greys.
 * First comes the whole frame, and then a change of 16x16 pixels in it.
 */

#include <stdio.h>
#include <unistd.h>

#include "kernel.h"
#include "render/ssd16xx_render.h"

/* The C library's use the vector unit, which the kernel's cannot. */
void *__wrap_memcpy(void *to, const void *from, size_t size)
{
	size_t i;

	for (i = 0; i + sizeof(long) <= size; i += sizeof(long))
		__builtin_memcpy(to + i, from + i, sizeof(long));
	for (; i < size; i++)
		((u8 *)to)[i] = ((const u8 *)from)[i];

	return to;
}

void *__wrap_memset(void *to, int byte, size_t size)
{
	unsigned long word = (u8)byte * (ULONG_MAX / U8_MAX);
	size_t i;

	for (i = 0; i + sizeof(word) <= size; i += sizeof(word))
		__builtin_memcpy(to + i, &word, sizeof(word));
	for (; i < size; i++)
		((u8 *)to)[i] = byte;

	return to;
}

static void convert(struct ssd16xx_canvas *c, const struct ssd16xx_look *look, const u32 *pixels,
		    struct drm_rect clip, const struct ssd16xx_planes *planes)
{
	const struct ssd16xx_image image = { pixels, DRM_FORMAT_XRGB8888, c->width * 4 };
	struct drm_rect changed, touched;

	close(MARK);
	ssd16xx_canvas_import(c, &image, &clip, &changed);
	ssd16xx_render(c, look, &changed, planes, &touched);
	close(MARK);
}

int main(int argc, char **argv)
{
	int width = atoi(argv[1]), height = atoi(argv[2]), count = width * height, i;
	const struct ssd16xx_look look = { .dither = atoi(argv[3]), .gray = atoi(argv[5]) };
	const struct ssd16xx_planes planes = {
		malloc(count), malloc(count), width / 8, malloc(count)
	};
	const struct drm_rect all = DRM_RECT_INIT(0, 0, width, height);
	enum ssd16xx_inks inks = atoi(argv[4]);
	u32 *pixels = malloc(count * sizeof(*pixels));
	struct ssd16xx_canvas canvas;

	ssd16xx_canvas_init(&canvas, calloc(1, ssd16xx_canvas_size(width, height, inks)), width,
			    height, 0, inks);

	/* An earlier frame, which differs in both planes, settles the look. */
	for (i = 0; i < count; i++)
		pixels[i] = 0xc07060;
	convert(&canvas, &look, pixels, all, &planes);

	if (fread(pixels, sizeof(*pixels), count, stdin) != count)
		return 1;
	convert(&canvas, &look, pixels, all, &planes);

	/* It straddles as many tiles as it can. */
	for (i = 0; i < count; i++)
		pixels[i] ^= 0xffffff;
	convert(&canvas, &look, pixels, DRM_RECT_INIT(243, 171, 16, 16), &planes);

	return 0;
}
