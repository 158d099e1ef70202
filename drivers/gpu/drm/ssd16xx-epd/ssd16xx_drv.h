/* SPDX-License-Identifier: GPL-2.0-or-later */

#ifndef SSD16XX_DRV_H
#define SSD16XX_DRV_H

#include <linux/atomic.h>
#include <linux/device.h>
#include <linux/mutex.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "ssd16xx_config.h"
#include "ssd16xx_ctrl.h"
#include "ssd16xx_fbdev.h"
#include "ssd16xx_flip.h"
#include "ssd16xx_refresh.h"

struct attribute_group;

/**
 * struct ssd16xx_thermal - the panel's temperature
 * @millicelsius: the last reading, or SSD16XX_TEMP_UNKNOWN
 * @fresh_until: until when a reading from the controller is reused
 * @from_zone: it came from the thermal zone, so the controller must be told
 * @told_zone: a zone that cannot be read has been logged
 * @told_range: a temperature outside the rated range has been logged
 */
struct ssd16xx_thermal {
	int millicelsius;
	u64 fresh_until;
	bool from_zone;
	bool told_zone;
	bool told_range;
};

/**
 * struct ssd16xx_device - one panel
 */
struct ssd16xx_device {
	/** @drm: the DRM device, whose lifetime this shares */
	struct drm_device drm;
	/** @config: the device tree */
	struct ssd16xx_config config;
	/** @dma_parms: for the SPI device, which has none */
	struct device_dma_parameters dma_parms;

	/** @mode: the one display mode, after rotation */
	struct drm_display_mode mode;
	/** @plane: the primary plane */
	struct drm_plane plane;
	/** @crtc: the CRTC */
	struct drm_crtc crtc;
	/** @encoder: the encoder */
	struct drm_encoder encoder;
	/** @connector: the connector */
	struct drm_connector connector;
	/** @commits: commits that have been accepted and have not reached the plane */
	atomic_t commits;
	/** @flips: their events */
	struct ssd16xx_flips flips;
	/** @fbdev: the fbdev emulation */
	struct ssd16xx_fbdev fbdev;
	/** @refresh: the frames, and the worker that shows them */
	struct ssd16xx_refresh refresh;

	/**
	 * @ctrl_lock: protects @ctrl, @stopped and @thermal, and is held for a
	 * whole refresh. Runtime suspend takes it, so take the PM reference
	 * first; ssd16xx_claim() does both.
	 */
	struct mutex ctrl_lock;
	/** @ctrl: the controller */
	struct ssd16xx_ctrl ctrl;
	/** @stopped: suspended, shut down or unbound: the controller stays off */
	bool stopped;
	/** @thermal: the temperature, which may also be read without the lock */
	struct ssd16xx_thermal thermal;
};

static inline struct ssd16xx_device *to_ssd16xx(struct drm_device *drm)
{
	return container_of(drm, struct ssd16xx_device, drm);
}

/* ssd16xx_access.c */
enum ssd16xx_patience {
	SSD16XX_WAIT,
	SSD16XX_WAIT_INTERRUPTIBLE,
	SSD16XX_DONT_WAIT,
};

int ssd16xx_claim(struct ssd16xx_device *epd, enum ssd16xx_patience patience);
void ssd16xx_release(struct ssd16xx_device *epd);
void ssd16xx_describe_fault(struct ssd16xx_device *epd, char *text, size_t size);

/* ssd16xx_thermal.c */
int ssd16xx_thermal_init(struct ssd16xx_device *epd);
void ssd16xx_thermal_measure(struct ssd16xx_device *epd);
int ssd16xx_thermal_celsius(struct ssd16xx_device *epd);
bool ssd16xx_thermal_is_rated(struct ssd16xx_device *epd, int celsius);

/* ssd16xx_kms.c */
int ssd16xx_kms_init(struct ssd16xx_device *epd);
void ssd16xx_kms_redraw(struct ssd16xx_device *epd);

/* ssd16xx_debugfs.c */
void ssd16xx_debugfs_init(struct ssd16xx_device *epd);

/* ssd16xx_sysfs.c */
extern const struct attribute_group *ssd16xx_groups[];

#endif
