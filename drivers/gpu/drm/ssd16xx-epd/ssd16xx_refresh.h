/* SPDX-License-Identifier: GPL-2.0-or-later */

#ifndef SSD16XX_REFRESH_H
#define SSD16XX_REFRESH_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "ssd16xx_convert.h"
#include "ssd16xx_ctrl.h"
#include "ssd16xx_diff.h"
#include "ssd16xx_policy.h"

struct ssd16xx_device;

/* In the order of precedence */
enum ssd16xx_state {
	SSD16XX_STATE_IDLE,
	SSD16XX_STATE_BUSY,
	SSD16XX_STATE_HELD,
	SSD16XX_STATE_ERROR,
};

/**
 * struct ssd16xx_refresh - the frames between the clients and the glass
 */
struct ssd16xx_refresh {
	/**
	 * @lock: protects the members from here to @failures. It is never held
	 * across I/O, so a commit does not wait for the panel. It nests inside
	 * the modeset locks and &ssd16xx_device.ctrl_lock.
	 */
	struct mutex lock;
	/** @converter: the picture settings */
	struct ssd16xx_converter converter;
	/** @policy: the refresh settings, and the history */
	struct ssd16xx_policy policy;
	/** @border: the colour that the user wants */
	enum ssd16xx_border border;
	/** @clear_on_shutdown: as in sysfs */
	unsigned int clear_on_shutdown;
	/** @pending: the newest frame */
	struct ssd16xx_frame pending;
	/** @drawn: there is one */
	bool drawn;
	/** @in_step: it is what the plane shows, so damage is enough to update it */
	bool in_step;
	/** @text: the console drew it */
	bool text;
	/** @fresh: the worker has not seen it, or the settings for it */
	bool fresh;
	/** @clean: the user has asked for a full refresh */
	bool clean;
	/** @action: what the worker decided last */
	enum ssd16xx_action action;
	/** @error: the cause of the current outage, for people */
	char error[200];
	/** @full_refreshes: as in sysfs */
	unsigned int full_refreshes;
	/** @partial_refreshes: as in sysfs */
	unsigned int partial_refreshes;
	/** @skipped_frames: as in sysfs */
	unsigned int skipped_frames;
	/** @failures: as in sysfs */
	unsigned int failures;

	/**
	 * @work: the worker. It owns the members below, and passes them to
	 * ssd16xx_refresh_stop() by being disabled.
	 */
	struct delayed_work work;
	/** @next: its copy of @pending */
	struct ssd16xx_frame next;
	/** @glass: what the glass shows, if &ssd16xx_policy.glass_known */
	struct ssd16xx_frame glass;
	/** @glass_border: and its border */
	enum ssd16xx_border glass_border;
	/** @diff: @next against @glass */
	struct ssd16xx_diff diff;
	/** @hv_until: when to switch the high voltage off */
	u64 hv_until;
	/** @doubted: the kind of refresh that the next one repeats; full if it does not matter */
	enum ssd16xx_kind doubted;
	/** @doubted_ms: its length, or 0 if the chip ran nothing */
	unsigned int doubted_ms;
	/** @told_held: a held frame has been logged */
	bool told_held;
};

/* ssd16xx_pending.c: the clients' side */
int ssd16xx_pending_init(struct ssd16xx_device *epd);
void ssd16xx_pending_draw(struct ssd16xx_device *epd, const struct ssd16xx_source *src,
			  const struct drm_rect *damage, bool text);
void ssd16xx_pending_detach(struct ssd16xx_device *epd);
void ssd16xx_pending_clear(struct ssd16xx_device *epd);
bool ssd16xx_pending_set_mode(struct ssd16xx_device *epd, enum ssd16xx_mode mode);
int ssd16xx_pending_clean(struct ssd16xx_device *epd);
bool ssd16xx_pending_is_waiting(struct ssd16xx_device *epd);
enum ssd16xx_state ssd16xx_pending_state(struct ssd16xx_device *epd);

/* ssd16xx_refresh.c: the worker */
void ssd16xx_refresh_init(struct ssd16xx_device *epd);
void ssd16xx_refresh_kick(struct ssd16xx_device *epd);
void ssd16xx_refresh_notify(struct ssd16xx_device *epd);
void ssd16xx_refresh_sleep(struct ssd16xx_device *epd);
void ssd16xx_refresh_stop(struct ssd16xx_device *epd);
void ssd16xx_refresh_restart(struct ssd16xx_device *epd);
u64 ssd16xx_now(void);

#endif
