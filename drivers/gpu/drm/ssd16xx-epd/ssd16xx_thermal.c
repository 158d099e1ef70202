// SPDX-License-Identifier: GPL-2.0-or-later
/* Where the panel's temperature comes from, and hwmon. */

#include <linux/hwmon.h>
#include <linux/thermal.h>
#include <linux/units.h>

#include "ssd16xx_drv.h"

#define READING_FRESH_MS	1000
#define RATED_MIN_CELSIUS	0

static bool ssd16xx_can_read_sensor(const struct ssd16xx_config *config)
{
	return config->readable && (config->panel.chip->has_sensor || config->external_sensor);
}

/* The zone is looked up each time, since its driver may come and go. */
static int ssd16xx_read_zone(struct ssd16xx_device *epd, int *millicelsius)
{
	struct thermal_zone_device *zone;
	int ret;

	if (!epd->config.thermal_zone)
		return -ENODEV;

	zone = thermal_zone_get_zone_by_name(epd->config.thermal_zone);
	ret = IS_ERR(zone) ? PTR_ERR(zone) : thermal_zone_get_temp(zone, millicelsius);
	if (ret && !epd->thermal.told_zone) {
		epd->thermal.told_zone = true;
		dev_warn(epd->drm.dev, "solomon,thermal-zone: cannot read \"%s\" (%pe)\n",
			 epd->config.thermal_zone, ERR_PTR(ret));
	}
	return ret;
}

/* Takes a reading if it can. A fault is left on the bus. */
void ssd16xx_thermal_measure(struct ssd16xx_device *epd)
{
	struct ssd16xx_thermal *thermal = &epd->thermal;
	int reading, celsius;

	lockdep_assert_held(&epd->ctrl_lock);

	thermal->from_zone = !ssd16xx_read_zone(epd, &reading);
	if (!thermal->from_zone) {
		/* Reading would switch the high voltage off between two partial updates. */
		if (ssd16xx_now() < thermal->fresh_until ||
		    (epd->ctrl.power == SSD16XX_POWER_HV && ssd16xx_can_read_sensor(&epd->config)))
			return;

		if (ssd16xx_can_read_sensor(&epd->config) && !ssd16xx_ctrl_wake(&epd->ctrl) &&
		    !ssd16xx_ctrl_read_temp(&epd->ctrl, &reading))
			thermal->fresh_until = ssd16xx_now() + READING_FRESH_MS;
		else
			reading = SSD16XX_TEMP_UNKNOWN;
	}
	WRITE_ONCE(thermal->millicelsius, reading);

	celsius = ssd16xx_thermal_celsius(epd);
	if (!ssd16xx_thermal_is_rated(epd, celsius) && !thermal->told_range) {
		thermal->told_range = true;
		dev_warn(epd->drm.dev,
			 "temperature %d C is outside the panel's %d to %d C: only normal full refreshes are used\n",
			 celsius, RATED_MIN_CELSIUS, epd->config.panel.max_celsius);
	}
}

/* The temperature to choose waveforms by */
int ssd16xx_thermal_celsius(struct ssd16xx_device *epd)
{
	int reading = READ_ONCE(epd->thermal.millicelsius);

	if (reading == SSD16XX_TEMP_UNKNOWN)
		return SSD16XX_ROOM_CELSIUS;
	return DIV_ROUND_CLOSEST(reading, (int)MILLIDEGREE_PER_DEGREE);
}

bool ssd16xx_thermal_is_rated(struct ssd16xx_device *epd, int celsius)
{
	return celsius >= RATED_MIN_CELSIUS && celsius <= epd->config.panel.max_celsius;
}

static umode_t ssd16xx_hwmon_is_visible(const void *data, enum hwmon_sensor_types type,
					u32 attr, int channel)
{
	return 0444;
}

static int ssd16xx_hwmon_read(struct device *dev, enum hwmon_sensor_types type, u32 attr,
			      int channel, long *value)
{
	struct ssd16xx_device *epd = dev_get_drvdata(dev);
	int ret = ssd16xx_claim(epd, SSD16XX_DONT_WAIT);

	/* During a refresh, the reading from its start has to do. */
	if (!ret) {
		ssd16xx_thermal_measure(epd);
		ssd16xx_release(epd);
	}

	*value = READ_ONCE(epd->thermal.millicelsius);
	return *value == SSD16XX_TEMP_UNKNOWN ? ret ?: -EIO : 0;
}

static const struct hwmon_ops ssd16xx_hwmon_ops = {
	.is_visible = ssd16xx_hwmon_is_visible,
	.read = ssd16xx_hwmon_read,
};

static const struct hwmon_channel_info *const ssd16xx_hwmon_channels[] = {
	HWMON_CHANNEL_INFO(temp, HWMON_T_INPUT),
	NULL
};

static const struct hwmon_chip_info ssd16xx_hwmon_chip = {
	.ops = &ssd16xx_hwmon_ops,
	.info = ssd16xx_hwmon_channels,
};

int ssd16xx_thermal_init(struct ssd16xx_device *epd)
{
	struct device *hwmon;

	epd->thermal.millicelsius = SSD16XX_TEMP_UNKNOWN;

	if (!IS_REACHABLE(CONFIG_HWMON) || !ssd16xx_can_read_sensor(&epd->config))
		return 0;

	hwmon = devm_hwmon_device_register_with_info(epd->drm.dev, "ssd16xx_epd", epd,
						     &ssd16xx_hwmon_chip, NULL);
	return PTR_ERR_OR_ZERO(hwmon);
}
