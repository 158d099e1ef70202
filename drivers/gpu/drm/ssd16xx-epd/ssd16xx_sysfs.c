// SPDX-License-Identifier: GPL-2.0-or-later
/* See Documentation/ABI/testing/sysfs-driver-ssd16xx-epd. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/sysfs.h>

#include "ssd16xx_drv.h"

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char *const names[] = {
		[SSD16XX_STATE_IDLE] = "idle",
		[SSD16XX_STATE_BUSY] = "busy",
		[SSD16XX_STATE_HELD] = "held",
		[SSD16XX_STATE_ERROR] = "error",
	};
	struct ssd16xx_device *epd = dev_get_drvdata(dev);
	/* In the order in which a frame moves on */
	bool coming = ssd16xx_fbdev_is_busy(epd) || atomic_read(&epd->commits);
	enum ssd16xx_state state = ssd16xx_pending_state(epd);

	if (coming && state == SSD16XX_STATE_IDLE)
		state = SSD16XX_STATE_BUSY;
	return sysfs_emit(buf, "%s\n", names[state]);
}
static DEVICE_ATTR_RO(state);

static ssize_t error_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd16xx_device *epd = dev_get_drvdata(dev);
	struct ssd16xx_refresh *r = &epd->refresh;

	guard(mutex)(&r->lock);
	return sysfs_emit(buf, "%s\n", r->policy.failures ? r->error : "none");
}
static DEVICE_ATTR_RO(error);

static ssize_t panel_power_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char *const names[] = {
		[SSD16XX_POWER_OFF] = "off",
		[SSD16XX_POWER_SLEEP] = "sleep",
		[SSD16XX_POWER_IDLE] = "idle",
		[SSD16XX_POWER_HV] = "hv",
	};
	struct ssd16xx_device *epd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", names[READ_ONCE(epd->ctrl.power)]);
}
static DEVICE_ATTR_RO(panel_power);

static const struct ssd16xx_config *ssd16xx_config_of(struct device *dev)
{
	struct ssd16xx_device *epd = dev_get_drvdata(dev);

	return &epd->config;
}

static struct ssd16xx_refresh *ssd16xx_refresh_of(struct device *dev)
{
	struct ssd16xx_device *epd = dev_get_drvdata(dev);

	return &epd->refresh;
}

static ssize_t busy_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd16xx_device *epd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(epd->ctrl.busy_ms));
}
static DEVICE_ATTR_RO(busy_ms);

static ssize_t missing_waveforms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char *const names[][2] = { { "none", "fast" }, { "partial", "partial fast" } };
	struct ssd16xx_refresh *r = ssd16xx_refresh_of(dev);

	guard(mutex)(&r->lock);
	return sysfs_emit(buf, "%s\n", names[!!r->policy.record[SSD16XX_PARTIAL].retry_at]
					    [!!r->policy.record[SSD16XX_FAST].retry_at]);
}
static DEVICE_ATTR_RO(missing_waveforms);

static ssize_t panel_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", ssd16xx_config_of(dev)->panel.name);
}
static DEVICE_ATTR_RO(panel);

static ssize_t controller_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", ssd16xx_config_of(dev)->panel.chip->name);
}
static DEVICE_ATTR_RO(controller);

static ssize_t colors_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", ssd16xx_color_names[ssd16xx_config_of(dev)->panel.inks]);
}
static DEVICE_ATTR_RO(colors);

static ssize_t refresh_modes_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int len = 0;

	for (unsigned int mode = 0; mode < SSD16XX_NUM_MODES; mode++)
		if (ssd16xx_config_has_mode(ssd16xx_config_of(dev), mode))
			len += sysfs_emit_at(buf, len, "%s ", ssd16xx_mode_names[mode]);
	buf[len - 1] = '\n';
	return len;
}
static DEVICE_ATTR_RO(refresh_modes);

static ssize_t refresh_mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd16xx_refresh *r = ssd16xx_refresh_of(dev);

	guard(mutex)(&r->lock);
	return sysfs_emit(buf, "%s\n", ssd16xx_mode_names[r->policy.mode]);
}

static ssize_t refresh_mode_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct ssd16xx_device *epd = dev_get_drvdata(dev);
	int mode = ssd16xx_config_parse_mode(&epd->config, buf);

	if (mode < 0)
		return mode;

	if (ssd16xx_pending_set_mode(epd, mode))
		ssd16xx_kms_redraw(epd);
	ssd16xx_refresh_kick(epd);
	return count;
}
static DEVICE_ATTR_RW(refresh_mode);

static ssize_t clean_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct ssd16xx_device *epd = dev_get_drvdata(dev);

	if (!sysfs_streq(buf, "1"))
		return -EINVAL;

	/* What was drawn just before is part of the request. */
	ssd16xx_fbdev_sync(epd);
	return ssd16xx_pending_clean(epd) ?: count;
}
static DEVICE_ATTR_WO(clean);

static const char *const ssd16xx_dither_names[] = { "none", "ordered" };

static ssize_t dither_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd16xx_refresh *r = ssd16xx_refresh_of(dev);

	guard(mutex)(&r->lock);
	return sysfs_emit(buf, "%s\n", ssd16xx_dither_names[r->converter.dither]);
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct ssd16xx_refresh *r = ssd16xx_refresh_of(dev);
	int dither = sysfs_match_string(ssd16xx_dither_names, buf);

	if (dither < 0)
		return dither;

	guard(mutex)(&r->lock);
	r->converter.dither = dither;
	r->in_step = false;
	return count;
}
static DEVICE_ATTR_RW(dither);

static ssize_t border_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd16xx_refresh *r = ssd16xx_refresh_of(dev);

	guard(mutex)(&r->lock);
	return sysfs_emit(buf, "%s\n",
			  ssd16xx_config_border_name(ssd16xx_config_of(dev), r->border));
}

static ssize_t border_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct ssd16xx_device *epd = dev_get_drvdata(dev);
	int border = ssd16xx_config_parse_border(&epd->config, buf);
	struct ssd16xx_refresh *r = &epd->refresh;

	if (border < 0)
		return border;

	guard(mutex)(&r->lock);
	r->fresh |= r->drawn && r->border != border;
	r->border = border;
	ssd16xx_refresh_kick(epd);
	return count;
}
static DEVICE_ATTR_RW(border);

static ssize_t flash_credit_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd16xx_refresh *r = ssd16xx_refresh_of(dev);

	guard(mutex)(&r->lock);
	return sysfs_emit(buf, "%u\n", ssd16xx_policy_credit(&r->policy, ssd16xx_now()));
}
static DEVICE_ATTR_RO(flash_credit);

/**
 * struct ssd16xx_number - an attribute that is an unsigned int in &struct ssd16xx_refresh
 * @attr: the attribute
 * @offset: where the number is
 * @least: the least that may be written
 * @most: the most
 * @or_zero: 0 may be written too
 */
struct ssd16xx_number {
	struct device_attribute attr;
	size_t offset;
	unsigned int least;
	unsigned int most;
	bool or_zero;
};

static ssize_t ssd16xx_number_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd16xx_number *number = container_of(attr, struct ssd16xx_number, attr);
	struct ssd16xx_refresh *r = ssd16xx_refresh_of(dev);

	guard(mutex)(&r->lock);
	return sysfs_emit(buf, "%u\n", *(unsigned int *)((void *)r + number->offset));
}

static ssize_t ssd16xx_number_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct ssd16xx_number *number = container_of(attr, struct ssd16xx_number, attr);
	struct ssd16xx_refresh *r = ssd16xx_refresh_of(dev);
	unsigned int value;
	int ret;

	ret = kstrtouint(buf, 10, &value);
	if (ret)
		return ret;
	if (value > number->most || (value < number->least && (value || !number->or_zero)))
		return -EINVAL;

	guard(mutex)(&r->lock);
	/* The time so far counts at the old rate. */
	ssd16xx_policy_credit(&r->policy, ssd16xx_now());
	*(unsigned int *)((void *)r + number->offset) = value;
	/* For the threshold; it costs the others one conversion. */
	r->in_step = false;
	ssd16xx_refresh_kick(dev_get_drvdata(dev));
	return count;
}

#define SETTING(_name, _member, ...)							\
	struct ssd16xx_number number_##_name = {					\
		.attr = __ATTR(_name, 0644, ssd16xx_number_show, ssd16xx_number_store),	\
		.offset = offsetof(struct ssd16xx_refresh, _member), __VA_ARGS__	\
	}

#define COUNTER(_name, _member)								\
	struct ssd16xx_number number_##_name = {					\
		.attr = __ATTR(_name, 0444, ssd16xx_number_show, NULL),			\
		.offset = offsetof(struct ssd16xx_refresh, _member),			\
	}

static SETTING(threshold, converter.threshold, .least = 1, .most = U8_MAX);
static SETTING(clear_on_shutdown, clear_on_shutdown, .most = 1);
static SETTING(ghost_limit, policy.ghost_limit, .least = 1, .most = U8_MAX);
static SETTING(partial_limit, policy.partial_limit, .least = 1, .most = U16_MAX);
static SETTING(flash_burst, policy.flash_burst, .least = 1, .most = U16_MAX);
static SETTING(flash_interval, policy.flash_interval, .most = 24 * 3600);
static SETTING(max_age, policy.max_age, .least = 60, .most = 7 * 24 * 3600, .or_zero = true);
static COUNTER(full_refreshes, full_refreshes);
static COUNTER(partial_refreshes, partial_refreshes);
static COUNTER(skipped_frames, skipped_frames);
static COUNTER(failures, failures);

static struct attribute *ssd16xx_attrs[] = {
	&dev_attr_state.attr,
	&dev_attr_error.attr,
	&dev_attr_panel_power.attr,
	&dev_attr_busy_ms.attr,
	&dev_attr_missing_waveforms.attr,
	&dev_attr_panel.attr,
	&dev_attr_controller.attr,
	&dev_attr_colors.attr,
	&dev_attr_refresh_mode.attr,
	&dev_attr_refresh_modes.attr,
	&dev_attr_clean.attr,
	&dev_attr_dither.attr,
	&dev_attr_border.attr,
	&dev_attr_flash_credit.attr,
	&number_threshold.attr.attr,
	&number_clear_on_shutdown.attr.attr,
	&number_ghost_limit.attr.attr,
	&number_partial_limit.attr.attr,
	&number_flash_burst.attr.attr,
	&number_flash_interval.attr.attr,
	&number_max_age.attr.attr,
	&number_full_refreshes.attr.attr,
	&number_partial_refreshes.attr.attr,
	&number_skipped_frames.attr.attr,
	&number_failures.attr.attr,
	NULL
};

static const struct attribute_group ssd16xx_group = {
	.attrs = ssd16xx_attrs,
};

const struct attribute_group *ssd16xx_groups[] = { &ssd16xx_group, NULL };
