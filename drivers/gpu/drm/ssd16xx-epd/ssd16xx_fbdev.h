/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_FBDEV_H
#define SSD16XX_FBDEV_H

#include <linux/fb.h>
#include <linux/mutex.h>

struct drm_fb_helper;
struct drm_framebuffer;
struct ssd16xx_device;

/**
 * struct ssd16xx_fbdev - the driver's hold on DRM's fbdev emulation
 * @lock: protects @helper
 * @helper: the emulation, while it is registered
 * @helper_ops: the operations that it came with
 * @ops: the same, with the driver's wrappers
 * @guarded: @ops is in place, and what the console drew before is gone
 * @on_plane: the plane has the emulation's framebuffer
 * @unshown: that has the newest drawing of all, and no commit has taken it
 */
struct ssd16xx_fbdev {
	struct mutex lock;	/* helper */
	struct drm_fb_helper *helper;
	const struct fb_ops *helper_ops;
	struct fb_ops ops;
	bool guarded;
	bool on_plane;
	bool unshown;
};

#ifdef CONFIG_DRM_FBDEV_EMULATION
void ssd16xx_fbdev_init(struct ssd16xx_device *epd);
int ssd16xx_fbdev_setup(struct ssd16xx_device *epd);
void ssd16xx_fbdev_flush(struct ssd16xx_device *epd);
void ssd16xx_fbdev_forget(struct ssd16xx_device *epd);
void ssd16xx_fbdev_repaint_console(struct ssd16xx_device *epd);
bool ssd16xx_fbdev_owns(struct ssd16xx_device *epd, const struct drm_framebuffer *fb);
bool ssd16xx_fbdev_is_frame(struct ssd16xx_device *epd, bool drawn);
void ssd16xx_fbdev_note_plane(struct ssd16xx_device *epd, const struct drm_framebuffer *fb);
void ssd16xx_fbdev_note_frame(struct ssd16xx_device *epd);
bool ssd16xx_fbdev_is_shut_out(struct ssd16xx_device *epd);
bool ssd16xx_fbdev_is_committing(struct ssd16xx_device *epd);
void ssd16xx_fbdev_exit(void);
#else
static inline void ssd16xx_fbdev_init(struct ssd16xx_device *epd) { }
static inline int ssd16xx_fbdev_setup(struct ssd16xx_device *epd) { return 0; }
static inline void ssd16xx_fbdev_flush(struct ssd16xx_device *epd) { }
static inline void ssd16xx_fbdev_forget(struct ssd16xx_device *epd) { }
static inline void ssd16xx_fbdev_repaint_console(struct ssd16xx_device *epd) { }
static inline bool ssd16xx_fbdev_is_frame(struct ssd16xx_device *epd, bool drawn) { return false; }
static inline void ssd16xx_fbdev_note_frame(struct ssd16xx_device *epd) { }
static inline bool ssd16xx_fbdev_is_shut_out(struct ssd16xx_device *epd) { return false; }
static inline bool ssd16xx_fbdev_is_committing(struct ssd16xx_device *epd) { return false; }
static inline void ssd16xx_fbdev_exit(void) { }

static inline void ssd16xx_fbdev_note_plane(struct ssd16xx_device *epd,
					    const struct drm_framebuffer *fb)
{
}

static inline bool ssd16xx_fbdev_owns(struct ssd16xx_device *epd, const struct drm_framebuffer *fb)
{
	return false;
}
#endif

#endif
