/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_DRV_H
#define SSD16XX_DRV_H

#include <linux/fb.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "hw/ssd16xx_config.h"
#include "refresh/ssd16xx_request.h"

struct backlight_device;
struct drm_fb_helper;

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

enum ssd16xx_origin {
	SSD16XX_ORIGIN_NONE,
	SSD16XX_ORIGIN_DRM,
	SSD16XX_ORIGIN_FBDEV,
};

/**
 * struct ssd16xx_device - one panel
 * @drm: the DRM device
 * @plane: its primary plane
 * @crtc: its CRTC
 * @encoder: its encoder
 * @connector: its connector
 * @mode: its only mode
 * @backlight: the front light, or NULL
 * @origin: where the last frame came from; commits serialise its use
 * @next_flip: the earliest time for the next flip event; likewise
 * @fbdev: the fbdev emulation
 * @config: the hardware's description
 * @worker: all that lies between a commit and the glass
 */
struct ssd16xx_device {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
	struct backlight_device *backlight;
	enum ssd16xx_origin origin;
	ktime_t next_flip;
	struct ssd16xx_fbdev fbdev;
	struct ssd16xx_config config;
	struct ssd16xx_worker worker;
};

static inline struct ssd16xx_device *to_ssd16xx(struct drm_device *drm)
{
	return container_of(drm, struct ssd16xx_device, drm);
}

int ssd16xx_kms_init(struct ssd16xx_device *epd);
int ssd16xx_kms_flush(struct ssd16xx_device *epd);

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
#else
static inline void ssd16xx_fbdev_init(struct ssd16xx_device *epd) { }
static inline int ssd16xx_fbdev_setup(struct ssd16xx_device *epd) { return 0; }
static inline void ssd16xx_fbdev_flush(struct ssd16xx_device *epd) { }
static inline void ssd16xx_fbdev_forget(struct ssd16xx_device *epd) { }
static inline void ssd16xx_fbdev_repaint_console(struct ssd16xx_device *epd) { }
static inline bool ssd16xx_fbdev_is_frame(struct ssd16xx_device *epd, bool drawn) { return false; }
static inline void ssd16xx_fbdev_note_frame(struct ssd16xx_device *epd) { }
static inline bool ssd16xx_fbdev_is_shut_out(struct ssd16xx_device *epd) { return false; }

static inline void ssd16xx_fbdev_note_plane(struct ssd16xx_device *epd,
					    const struct drm_framebuffer *fb)
{
}

static inline bool ssd16xx_fbdev_owns(struct ssd16xx_device *epd, const struct drm_framebuffer *fb)
{
	return false;
}
#endif

int ssd16xx_hwmon_init(struct ssd16xx_device *epd);

extern const struct attribute_group ssd16xx_sysfs_group;

#endif
