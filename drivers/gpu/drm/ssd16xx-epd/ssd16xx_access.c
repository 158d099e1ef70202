// SPDX-License-Identifier: GPL-2.0-or-later
/* Taking turns at the controller, and putting its faults into words. */

#include <linux/pm_runtime.h>
#include <linux/property.h>

#include "ssd16xx_drv.h"

/* Keeps runtime PM and everybody else off the controller. It does not wake it. */
int ssd16xx_claim(struct ssd16xx_device *epd, enum ssd16xx_patience patience)
{
	struct device *dev = epd->drm.dev;
	int ret = 0;

	/* Resuming does nothing, so there is no failure to mind. */
	pm_runtime_get_sync(dev);

	if (patience == SSD16XX_WAIT)
		mutex_lock(&epd->ctrl_lock);
	else if (patience == SSD16XX_WAIT_INTERRUPTIBLE)
		ret = mutex_lock_interruptible(&epd->ctrl_lock);
	else if (!mutex_trylock(&epd->ctrl_lock))
		ret = -EBUSY;

	if (!ret && epd->stopped) {
		mutex_unlock(&epd->ctrl_lock);
		ret = -ENODEV;
	}
	if (ret)
		pm_runtime_put_autosuspend(dev);
	return ret;
}

/* Also makes the controller safe, if it has failed meanwhile. */
void ssd16xx_release(struct ssd16xx_device *epd)
{
	if (epd->ctrl.bus.fault)
		ssd16xx_ctrl_abort(&epd->ctrl);
	mutex_unlock(&epd->ctrl_lock);

	pm_runtime_mark_last_busy(epd->drm.dev);
	pm_runtime_put_autosuspend(epd->drm.dev);
}

/* The number that the user gave, which is not the one that gpiolib knows */
static int ssd16xx_pin(struct device *dev, const char *property)
{
	struct fwnode_reference_args args;

	if (fwnode_property_get_reference_args(dev_fwnode(dev), property, "#gpio-cells",
					       0, 0, &args))
		return -1;
	fwnode_handle_put(args.fwnode);
	return args.nargs ? args.args[0] : -1;
}

/* The keyword before the colon is part of the sysfs interface. */
void ssd16xx_describe_fault(struct ssd16xx_device *epd, char *text, size_t size)
{
	struct ssd16xx_bus *bus = &epd->ctrl.bus;
	struct device *dev = epd->drm.dev;

	switch (bus->fault) {
	case SSD16XX_FAULT_BUSY_STUCK:
		snprintf(text, size,
			 "busy-stuck: BUSY (GPIO %d) stays high; check that wire and RES# (GPIO %d), and that the panel has an %s: others invert BUSY",
			 ssd16xx_pin(dev, "busy-gpios"), ssd16xx_pin(dev, "reset-gpios"),
			 epd->config.panel.chip->name);
		break;
	case SSD16XX_FAULT_BUSY_DEAD:
		snprintf(text, size,
			 "busy-dead: BUSY (GPIO %d) never rises; the panel may be unplugged, without power, on other pins, or another version than %s",
			 ssd16xx_pin(dev, "busy-gpios"), epd->config.panel.name);
		break;
	case SSD16XX_FAULT_NO_REFRESH:
		snprintf(text, size,
			 "no-refresh: BUSY fell after %u ms, so nothing was shown; the panel is probably another version than %s, or its supply is too weak, or it is too cold or hot",
			 epd->ctrl.busy_ms, epd->config.panel.name);
		break;
	case SSD16XX_FAULT_SUPPLY:
		snprintf(text, size, "supply: cannot switch power-supply on (%pe); check its pin",
			 ERR_PTR(bus->err));
		break;
	default:
		snprintf(text, size, "spi: the host failed a transfer (%pe); try a lower speed",
			 ERR_PTR(bus->err));
		break;
	}
}
