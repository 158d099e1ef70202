// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Flip events. There is no vblank; a client gets its event when the worker
 * takes its frame, so it draws the next one while the panel shows this one.
 */

#include <linux/cleanup.h>

#include <drm/drm_vblank.h>

#include "ssd16xx_drv.h"

/* A red refresh takes 17 s and a hold 180 s, but clients give up on a flip. */
#define MAX_WAIT	(2 * HZ)

static void ssd16xx_flips_send(struct ssd16xx_device *epd)
{
	struct ssd16xx_flips *flips = &epd->flips;
	struct drm_pending_vblank_event *event, *next;

	guard(spinlock_irqsave)(&epd->drm.event_lock);
	list_for_each_entry_safe(event, next, &flips->events, base.link) {
		list_del(&event->base.link);
		drm_crtc_send_vblank_event(&epd->crtc, event);
		flips->not_before = jiffies + DIV_ROUND_UP(HZ, SSD16XX_FLIP_HZ);
	}
}

static void ssd16xx_flips_work(struct work_struct *work)
{
	ssd16xx_flips_send(container_of(work, struct ssd16xx_device, flips.work.work));
}

/* Takes the commit's event, if a client waits for it. */
void ssd16xx_flips_keep(struct ssd16xx_device *epd, struct drm_crtc_state *state)
{
	struct drm_pending_vblank_event *event = state->event;

	if (!event || (!event->event.base.type && !event->base.fence))
		return;
	state->event = NULL;

	/* The buffer is done with, and the next commit need not wait. */
	if (event->base.completion) {
		complete_all(event->base.completion);
		event->base.completion_release(event->base.completion);
		event->base.completion = NULL;
	}

	guard(spinlock_irqsave)(&epd->drm.event_lock);
	list_add_tail(&event->base.link, &epd->flips.events);
	queue_delayed_work(system_power_efficient_wq, &epd->flips.work, MAX_WAIT);
}

/* Sends the events soon: not at once, or a client whose frames are equal would spin. */
void ssd16xx_flips_release(struct ssd16xx_device *epd)
{
	struct ssd16xx_flips *flips = &epd->flips;
	unsigned long delay;

	guard(spinlock_irqsave)(&epd->drm.event_lock);
	if (list_empty(&flips->events))
		return;

	delay = flips->not_before - jiffies;
	mod_delayed_work(system_power_efficient_wq, &flips->work, delay < HZ ? delay : 0);
}

/* No commit may follow. */
void ssd16xx_flips_stop(struct ssd16xx_device *epd)
{
	disable_delayed_work_sync(&epd->flips.work);
	ssd16xx_flips_send(epd);
}

void ssd16xx_flips_init(struct ssd16xx_device *epd)
{
	INIT_LIST_HEAD(&epd->flips.events);
	INIT_DELAYED_WORK(&epd->flips.work, ssd16xx_flips_work);
	epd->flips.not_before = jiffies;
}
