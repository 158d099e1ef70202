// SPDX-License-Identifier: GPL-2.0-or-later
/* DRM driver for SPI e-paper panels with Solomon SSD16xx controllers: binding and PM. */

#include <linux/dma-mapping.h>
#include <linux/module.h>
#include <linux/pm_runtime.h>
#include <linux/spi/spi.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem_dma_helper.h>
#include <drm/drm_managed.h>

#include "ssd16xx_drv.h"

#define DRIVER_NAME	"ssd16xx-epd"
#define DRIVER_DESC	"Solomon SSD16xx e-paper panels"

#define AUTOSUSPEND_MS	10000

DEFINE_DRM_GEM_DMA_FOPS(ssd16xx_fops);

static const struct drm_driver ssd16xx_drm_driver = {
	.driver_features = DRIVER_GEM | DRIVER_MODESET | DRIVER_ATOMIC,
	.fops = &ssd16xx_fops,
	DRM_GEM_DMA_DRIVER_OPS_VMAP,
	.fbdev_probe = ssd16xx_fbdev_probe,
	.name = DRIVER_NAME,
	.desc = DRIVER_DESC,
	.major = 1,
};

static int ssd16xx_enable_pm(struct device *dev)
{
	pm_runtime_set_autosuspend_delay(dev, AUTOSUSPEND_MS);
	pm_runtime_use_autosuspend(dev);
	return devm_pm_runtime_enable(dev);
}

static void ssd16xx_forget_dma_parms(void *data)
{
	struct device *dev = data;

	dev->dma_parms = NULL;
}

/* An imported buffer is one segment, and SPI devices are taken to allow only 64 KiB. */
static int ssd16xx_allow_imports(struct ssd16xx_device *epd, struct device *dev)
{
	dev->dma_parms = &epd->dma_parms;
	dma_set_max_seg_size(dev, UINT_MAX);
	return devm_add_action_or_reset(dev, ssd16xx_forget_dma_parms, dev);
}

/* hwmon can wake the controller before probe has succeeded. */
static void ssd16xx_stop_action(void *epd)
{
	ssd16xx_refresh_stop(epd);
}

/* Nothing is sent: the glass keeps its picture until somebody draws. */
static int ssd16xx_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct ssd16xx_device *epd;
	int ret;

	epd = devm_drm_dev_alloc(dev, &ssd16xx_drm_driver, struct ssd16xx_device, drm);
	if (IS_ERR(epd))
		return PTR_ERR(epd);
	spi_set_drvdata(spi, epd);

	ret = ssd16xx_config_read(&epd->config, dev);
	if (ret)
		return ret;

	epd->ctrl.panel = &epd->config.panel;
	epd->ctrl.external_sensor = epd->config.external_sensor;
	ssd16xx_witness_init(&epd->ctrl.witness);
	ssd16xx_refresh_init(epd);
	ssd16xx_flips_init(epd);
	ssd16xx_fbdev_init(epd);

	ret = drmm_mutex_init(&epd->drm, &epd->ctrl_lock) ?:
	      ssd16xx_bus_init(&epd->ctrl.bus, spi, epd->config.panel.chip) ?:
	      ssd16xx_pending_init(epd) ?:
	      ssd16xx_kms_init(epd) ?:
	      ssd16xx_allow_imports(epd, dev) ?:
	      ssd16xx_enable_pm(dev) ?:
	      devm_add_action(dev, ssd16xx_stop_action, epd) ?:
	      ssd16xx_thermal_init(epd);
	if (ret)
		return ret;

	ssd16xx_debugfs_init(epd);
	ret = drm_dev_register(&epd->drm, 0);
	if (ret)
		return ret;

	ssd16xx_fbdev_register(epd);
	return 0;
}

/* Lets the last commits through, and no more. */
static void ssd16xx_close(struct ssd16xx_device *epd, bool unplug)
{
	ssd16xx_fbdev_stop(epd);
	if (unplug)
		drm_dev_unplug(&epd->drm);
	drm_atomic_helper_shutdown(&epd->drm);
	ssd16xx_flips_stop(epd);
}

/* ssd16xx_stop_action() follows. */
static void ssd16xx_remove(struct spi_device *spi)
{
	ssd16xx_close(spi_get_drvdata(spi), true);
}

static void ssd16xx_shutdown(struct spi_device *spi)
{
	struct ssd16xx_device *epd = spi_get_drvdata(spi);

	ssd16xx_close(epd, false);
	if (READ_ONCE(epd->refresh.clear_on_shutdown))
		ssd16xx_pending_clear(epd);
	ssd16xx_refresh_stop(epd);
}

/* The KMS state can stay as it is, since no hardware follows it. */
static int ssd16xx_suspend(struct device *dev)
{
	struct ssd16xx_device *epd = dev_get_drvdata(dev);

	ssd16xx_fbdev_sync(epd);
	ssd16xx_refresh_stop(epd);
	return 0;
}

static int ssd16xx_resume(struct device *dev)
{
	ssd16xx_refresh_restart(dev_get_drvdata(dev));
	return 0;
}

static int ssd16xx_runtime_suspend(struct device *dev)
{
	ssd16xx_refresh_sleep(dev_get_drvdata(dev));
	return 0;
}

/* Whoever claims the controller wakes it, and so gets to hear of a failure. */
static int ssd16xx_runtime_resume(struct device *dev)
{
	return 0;
}

static const struct dev_pm_ops ssd16xx_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(ssd16xx_suspend, ssd16xx_resume)
	RUNTIME_PM_OPS(ssd16xx_runtime_suspend, ssd16xx_runtime_resume, NULL)
};

static struct spi_driver ssd16xx_spi_driver = {
	.driver = {
		.name = DRIVER_NAME,
		.of_match_table = ssd16xx_of_match,
		.dev_groups = ssd16xx_groups,
		.pm = &ssd16xx_pm_ops,
	},
	.id_table = ssd16xx_spi_ids,
	.probe = ssd16xx_probe,
	.remove = ssd16xx_remove,
	.shutdown = ssd16xx_shutdown,
};
module_spi_driver(ssd16xx_spi_driver);

MODULE_DESCRIPTION(DRIVER_DESC);
MODULE_LICENSE("GPL");
