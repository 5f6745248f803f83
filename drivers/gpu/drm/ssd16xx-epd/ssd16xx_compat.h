/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between the supported kernels. The rest of the driver is
 * written for the newest one.
 */

#ifndef SSD16XX_COMPAT_H
#define SSD16XX_COMPAT_H

#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/version.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_print.h>
#include <drm/drm_vblank.h>

#define SSD16XX_SINCE(major, minor) (KERNEL_VERSION(major, minor, 0) <= LINUX_VERSION_CODE)

#if SSD16XX_SINCE(6, 12)
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

#if SSD16XX_SINCE(6, 14)
#include <drm/clients/drm_client_setup.h>
#elif SSD16XX_SINCE(6, 13)
#include <drm/drm_client_setup.h>
#endif

#if SSD16XX_SINCE(6, 11)
#include <drm/drm_fbdev_shmem.h>
#elif SSD16XX_SINCE(6, 2)
#include <drm/drm_fbdev_generic.h>
#endif

/* Later 6.12 kernels have drm_client_setup(), but not for shmem drivers. */
#ifdef DRM_FBDEV_SHMEM_DRIVER_OPS
#define SSD16XX_FBDEV_DRIVER_OPS	DRM_FBDEV_SHMEM_DRIVER_OPS,
#elif SSD16XX_SINCE(6, 11)
#define SSD16XX_FBDEV_DRIVER_OPS
#define drm_client_setup_with_color_mode drm_fbdev_shmem_setup
#else
#define SSD16XX_FBDEV_DRIVER_OPS
#define drm_client_setup_with_color_mode drm_fbdev_generic_setup
#endif

#if SSD16XX_SINCE(6, 2)
#define ssd16xx_fb_info(helper)		((helper)->info)
#else
#define ssd16xx_fb_info(helper)		((helper)->fbdev)
#endif

/* Before this, all DRM drivers shared one struct fb_deferred_io. */
#define SSD16XX_DEFIO_IS_PRIVATE	SSD16XX_SINCE(6, 2)

/*
 * From 6.11 to 6.14, mmap() of /dev/fbN overwrites the mapping of the buffer's
 * shmem pages. Freeing the buffer then spins for ever, looking for them.
 */
#if SSD16XX_SINCE(6, 11) && !SSD16XX_SINCE(6, 15)
static inline void ssd16xx_fb_destroy(const struct fb_ops *ops, struct fb_info *info)
{
	struct drm_gem_object *obj = ((struct drm_fb_helper *)info->par)->fb->obj[0];
	struct drm_gem_shmem_object *shmem = to_drm_gem_shmem_obj(obj);
	struct drm_device *drm = obj->dev;
	unsigned long i;

	/* The clean-up overwrites it once more, so the pages have to outlive that. */
	if (drm_WARN_ON(drm, drm_gem_shmem_pin(shmem)))
		return;
	drm_dev_get(drm);
	drm_gem_object_get(obj);

	ops->fb_destroy(info);
	for (i = 0; i < obj->size >> PAGE_SHIFT; i++)
		shmem->pages[i]->mapping = obj->filp->f_mapping;

	drm_gem_shmem_unpin(shmem);
	drm_gem_object_put(obj);
	drm_dev_put(drm);
}
#else
#define ssd16xx_fb_destroy(ops, info)	((ops)->fb_destroy(info))
#endif

#if !SSD16XX_SINCE(6, 5) && defined(CONFIG_DRM_FBDEV_EMULATION)
static inline void drm_fb_helper_damage_area(struct fb_info *info, u32 x, u32 y, u32 width,
					     u32 height)
{
	const struct fb_copyarea onto_itself = {
		.dx = x, .dy = y, .sx = x, .sy = y, .width = width, .height = height,
	};

	drm_fb_helper_sys_copyarea(info, &onto_itself);
}
#endif

/*
 * The emulation finds no damage in a range that lies within one row and reaches
 * its end. 6.18 has this fault and 7.3 does not.
 */
#if !SSD16XX_SINCE(7, 3) && defined(CONFIG_DRM_FBDEV_EMULATION)
static inline void ssd16xx_fb_mend_write(struct fb_info *info, u32 end, size_t len)
{
	u32 pitch = info->fix.line_length;

	if (len <= pitch && !(end % pitch) && end / pitch <= info->var.yres)
		drm_fb_helper_damage_area(info, 0, end / pitch - 1, info->var.xres, 1);
}

static inline void ssd16xx_fb_mend_deferred_io(struct fb_info *info, struct list_head *pagerefs)
{
	u32 end = info->var.yres * info->fix.line_length;
	struct fb_deferred_io_pageref *pageref;

	list_for_each_entry(pageref, pagerefs, list)
		if (pageref->offset + info->fix.line_length >= end)
			drm_fb_helper_damage_area(info, 0, info->var.yres - 1, info->var.xres, 1);
}
#else
#define ssd16xx_fb_mend_write(...)		do { } while (0)
#define ssd16xx_fb_mend_deferred_io(...)	do { } while (0)
#endif

#if SSD16XX_SINCE(6, 14)
#define SSD16XX_DRIVER_DATE
#else
#define SSD16XX_DRIVER_DATE		.date = "0",
#endif

#if !SSD16XX_SINCE(7, 2)
#define drm_atomic_commit		drm_atomic_state
#endif

/* Setting a line can report an error since 6.15, and in some stable series. */
static inline int ssd16xx_gpio_set(struct gpio_desc *line, int value)
{
	return __builtin_choose_expr(__same_type(gpiod_set_value_cansleep(line, value), 0),
				     gpiod_set_value_cansleep(line, value),
				     (gpiod_set_value_cansleep(line, value), 0));
}

#if !SSD16XX_SINCE(6, 13)
#define hrtimer_setup ssd16xx_hrtimer_setup
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#if SSD16XX_SINCE(6, 19)
#include <drm/drm_vblank_helper.h>
#else
/*
 * A stand-in for DRM's vblank timer. Vblanks fall on whole multiples of the
 * frame's duration, so their times need no record and no lock.
 */
struct ssd16xx_vblank {
	struct hrtimer timer;
	struct drm_crtc *crtc;
};

static inline u32 ssd16xx_vblank_period(struct drm_crtc *crtc)
{
	/* This is 0 until the first mode is set. */
	return READ_ONCE(crtc->dev->vblank->framedur_ns) ?: NSEC_PER_SEC;
}

static inline ktime_t ssd16xx_vblank_last(u32 period)
{
	return ns_to_ktime(div_u64(ktime_get_ns(), period) * period);
}

static inline int ssd16xx_vblank_enable(struct drm_crtc *crtc)
{
	struct ssd16xx_vblank *vblank = crtc->dev->dev_private;
	u32 period = ssd16xx_vblank_period(crtc);

	hrtimer_start(&vblank->timer, ktime_add_ns(ssd16xx_vblank_last(period), period),
		      HRTIMER_MODE_ABS);

	return 0;
}

/* The caller holds locks that a running timer wants. That one does not start again. */
static inline void ssd16xx_vblank_disable(struct drm_crtc *crtc)
{
	struct ssd16xx_vblank *vblank = crtc->dev->dev_private;

	hrtimer_try_to_cancel(&vblank->timer);
}

static inline bool ssd16xx_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time,
					    bool in_vblank_irq)
{
	*time = ssd16xx_vblank_last(ssd16xx_vblank_period(crtc));

	return true;
}

static inline enum hrtimer_restart ssd16xx_vblank_tick(struct hrtimer *timer)
{
	struct drm_crtc *crtc = container_of(timer, struct ssd16xx_vblank, timer)->crtc;

	/* Unlike forwarding the timer, starting it is safe while another CPU does so too. */
	if (drm_crtc_handle_vblank(crtc) && READ_ONCE(crtc->dev->vblank->enabled))
		ssd16xx_vblank_enable(crtc);

	return HRTIMER_NORESTART;
}

static inline void ssd16xx_vblank_release(struct drm_device *drm, void *timer)
{
	hrtimer_cancel(timer);
}

static inline int ssd16xx_vblank_init(struct drm_device *drm, unsigned int num_crtcs)
{
	struct ssd16xx_vblank *vblank = drmm_kzalloc(drm, sizeof(*vblank), GFP_KERNEL);

	if (!vblank)
		return -ENOMEM;

	vblank->crtc = drm_crtc_from_index(drm, 0);
	hrtimer_setup(&vblank->timer, ssd16xx_vblank_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	drm->dev_private = vblank;

	return drm_vblank_init(drm, num_crtcs) ?:
	       drmm_add_action_or_reset(drm, ssd16xx_vblank_release, &vblank->timer);
}

static inline void ssd16xx_vblank_flush(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);

	if (!new->event)
		return;

	spin_lock_irq(&crtc->dev->event_lock);
	if (drm_crtc_vblank_get(crtc))
		drm_crtc_send_vblank_event(crtc, new->event);
	else
		drm_crtc_arm_vblank_event(crtc, new->event);
	new->event = NULL;
	spin_unlock_irq(&crtc->dev->event_lock);
}

#define drm_vblank_init						ssd16xx_vblank_init
#define drm_crtc_vblank_atomic_flush				ssd16xx_vblank_flush
#define drm_crtc_vblank_helper_enable_vblank_timer		ssd16xx_vblank_enable
#define drm_crtc_vblank_helper_disable_vblank_timer		ssd16xx_vblank_disable
#define drm_crtc_vblank_helper_get_vblank_timestamp_from_timer	ssd16xx_vblank_timestamp
#endif

#if SSD16XX_SINCE(6, 4)
#include <kunit/static_stub.h>
#include <kunit/visibility.h>
#else
#define EXPORT_SYMBOL_IF_KUNIT(...)
#define KUNIT_STATIC_STUB_REDIRECT(...) do { } while (0)
#endif

#if SSD16XX_SINCE(6, 13)
#define SSD16XX_IMPORT_TESTED_SYMBOLS	MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING")
#else
#define SSD16XX_IMPORT_TESTED_SYMBOLS	MODULE_IMPORT_NS(EXPORTED_FOR_KUNIT_TESTING)
#endif

#endif
