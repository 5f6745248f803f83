// SPDX-License-Identifier: GPL-2.0-only
/* DRM driver for Solomon, UltraChip and colour e-paper panels: the device's life. */

#include <linux/backlight.h>
#include <linux/dma-mapping.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/spi/spi.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_modeset_helper.h>

#include "ssd16xx_compat.h"
#include "ssd16xx_drv.h"

#define SSD16XX_NAME	"ssd16xx-epd"
#define SSD16XX_DESC	"Solomon SSD16xx e-paper panels"

DEFINE_DRM_GEM_FOPS(ssd16xx_fops);

/* The shmem helper pads rows on some kernels, and many fbdev programs ignore the pitch. */
static int ssd16xx_dumb_create(struct drm_file *file, struct drm_device *drm,
			       struct drm_mode_create_dumb *args)
{
	struct drm_gem_shmem_object *shmem;
	int ret;

	/* The core has checked these for overflow. */
	args->pitch = DIV_ROUND_UP_ULL((u64)args->width * args->bpp, BITS_PER_BYTE);
	args->size = PAGE_ALIGN(args->pitch * args->height);

	shmem = drm_gem_shmem_create(drm, args->size);
	if (IS_ERR(shmem))
		return PTR_ERR(shmem);

	ret = drm_gem_handle_create(file, &shmem->base, &args->handle);
	drm_gem_object_put(&shmem->base);

	return ret;
}

static const struct drm_driver ssd16xx_drm_driver = {
	SSD16XX_PRIME_OPS
	SSD16XX_FBDEV_DRIVER_OPS
	SSD16XX_DRIVER_DATE
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.dumb_create = ssd16xx_dumb_create,
	.fops = &ssd16xx_fops,
	.name = SSD16XX_NAME,
	.desc = SSD16XX_DESC,
	.major = 1,
};

static void ssd16xx_remove(struct spi_device *spi)
{
	struct ssd16xx_device *epd = spi_get_drvdata(spi);

	ssd16xx_commits_leave(&epd->commits);
	ssd16xx_fbdev_flush(epd);
	ssd16xx_fbdev_forget(epd);
	drm_dev_unplug(&epd->drm);
	drm_atomic_helper_shutdown(&epd->drm);
	backlight_disable(epd->backlight);
	ssd16xx_worker_stop(&epd->worker, SSD16XX_STOP_REMOVE);
}

static void ssd16xx_shutdown(struct spi_device *spi)
{
	struct ssd16xx_device *epd = spi_get_drvdata(spi);

	ssd16xx_commits_leave(&epd->commits);
	ssd16xx_fbdev_flush(epd);
	drm_atomic_helper_shutdown(&epd->drm);
	ssd16xx_worker_stop(&epd->worker, system_state == SYSTEM_RESTART ? SSD16XX_STOP_REMOVE :
									   SSD16XX_STOP_POWER_OFF);
}

static int ssd16xx_register(struct ssd16xx_device *epd, struct spi_device *spi)
{
	int ret;

	/*
	 * The driver core would remove dev_groups before calling remove, and so
	 * wait for writers to "wait" whom only remove can release.
	 */
	ret = devm_device_add_group(&spi->dev, &ssd16xx_sysfs_group);
	if (ret)
		return ret;

	ret = drm_dev_register(&epd->drm, 0);
	if (ret) {
		/* The core can leave this set, and then warns about every object that it frees. */
		epd->drm.registered = false;
		ssd16xx_worker_stop(&epd->worker, SSD16XX_STOP_REMOVE);
		return ret;
	}

	ret = ssd16xx_fbdev_setup(epd);
	if (ret)
		ssd16xx_remove(spi);

	return ret;
}

static int ssd16xx_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct ssd16xx_device *epd;
	int ret;

	epd = devm_drm_dev_alloc(dev, &ssd16xx_drm_driver, struct ssd16xx_device, drm);
	if (IS_ERR(epd))
		return PTR_ERR(epd);

	spi_set_drvdata(spi, epd);
	ssd16xx_fbdev_init(epd);

	/* Importing a dma-buf maps it for this device, though only the CPU reads it. */
	if (!dev->dma_mask && dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64)))
		dev_warn(dev, "no DMA mask: importing dma-bufs may fail\n");

	epd->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(epd->backlight))
		return dev_err_probe(dev, PTR_ERR(epd->backlight), "backlight is not available\n");

	ret = ssd16xx_config_read(&epd->config, dev) ?:
	      ssd16xx_worker_init(&epd->worker, spi, &epd->config) ?:
	      ssd16xx_kms_init(epd) ?:
	      ssd16xx_hwmon_init(epd) ?:
	      ssd16xx_register(epd, spi);
	if (ret)
		return ret;

	ssd16xx_worker_start(&epd->worker);

	return 0;
}

static int ssd16xx_suspend(struct device *dev)
{
	struct ssd16xx_device *epd = dev_get_drvdata(dev);
	int ret;

	ret = ssd16xx_flush(epd) ?: drm_mode_config_helper_suspend(&epd->drm);
	if (ret)
		return ret;

	ssd16xx_worker_stop(&epd->worker, SSD16XX_STOP_SUSPEND);

	return 0;
}

static int ssd16xx_resume(struct device *dev)
{
	struct ssd16xx_device *epd = dev_get_drvdata(dev);

	ssd16xx_worker_start(&epd->worker);

	return drm_mode_config_helper_resume(&epd->drm);
}

/* Since the image was made, a shutdown or another kernel may have changed the glass. */
static int ssd16xx_restore(struct device *dev)
{
	struct ssd16xx_device *epd = dev_get_drvdata(dev);

	ssd16xx_request_redraw(&epd->worker);

	return ssd16xx_resume(dev);
}

/*
 * There is no runtime_resume: the worker wakes the panel as part of a refresh,
 * where a failure is retried. Runtime PM would give up on the device for good.
 */
static int ssd16xx_runtime_suspend(struct device *dev)
{
	struct ssd16xx_device *epd = dev_get_drvdata(dev);

	ssd16xx_worker_sleep(&epd->worker);

	return 0;
}

static const struct dev_pm_ops ssd16xx_pm_ops = {
	.suspend = pm_sleep_ptr(ssd16xx_suspend),
	.resume = pm_sleep_ptr(ssd16xx_resume),
	.freeze = pm_sleep_ptr(ssd16xx_suspend),
	.thaw = pm_sleep_ptr(ssd16xx_resume),
	.poweroff = pm_sleep_ptr(ssd16xx_suspend),
	.restore = pm_sleep_ptr(ssd16xx_restore),
	RUNTIME_PM_OPS(ssd16xx_runtime_suspend, NULL, NULL)
};

static struct spi_driver ssd16xx_spi_driver = {
	.driver = {
		.name = SSD16XX_NAME,
		.of_match_table = ssd16xx_of_match,
		.pm = &ssd16xx_pm_ops,
	},
	.id_table = ssd16xx_spi_ids,
	.probe = ssd16xx_probe,
	.remove = ssd16xx_remove,
	.shutdown = ssd16xx_shutdown,
};

static void ssd16xx_unregister_driver(struct spi_driver *driver)
{
	spi_unregister_driver(driver);
	ssd16xx_fbdev_exit();
}
module_driver(ssd16xx_spi_driver, spi_register_driver, ssd16xx_unregister_driver);

MODULE_DESCRIPTION(SSD16XX_DESC);
/* After an upgrade, only this tells a report which release is still loaded. */
MODULE_VERSION("1.3.0");
MODULE_LICENSE("GPL");
