/* SPDX-License-Identifier: GPL-2.0-or-later */

#ifndef SSD16XX_FLIP_H
#define SSD16XX_FLIP_H

#include <linux/list.h>
#include <linux/workqueue.h>

struct drm_crtc_state;
struct ssd16xx_device;

/**
 * struct ssd16xx_flips - flip events that are being kept back
 * @events: the events; protected by &drm_device.event_lock, like @not_before
 * @not_before: the earliest time for the next ones, in jiffies
 * @work: sends them
 */
struct ssd16xx_flips {
	struct list_head events;
	unsigned long not_before;
	struct delayed_work work;
};

/* The most events a second, and so the mode's refresh rate */
#define SSD16XX_FLIP_HZ	20

void ssd16xx_flips_init(struct ssd16xx_device *epd);
void ssd16xx_flips_keep(struct ssd16xx_device *epd, struct drm_crtc_state *state);
void ssd16xx_flips_release(struct ssd16xx_device *epd);
void ssd16xx_flips_stop(struct ssd16xx_device *epd);

#endif
