// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Flip events. There is no vblank; a client gets its event when the worker
 * takes its frame, so it draws the next one while the panel shows this one.
 */

#include <linux/cleanup.h>

#include <drm/drm_vblank.h>

#include "ssd16xx_faces.h"

/* A red refresh takes 17 s and a hold 180 s, but clients give up on a flip. */
#define MAX_WAIT	(2 * HZ)

static void ssd16xx_flip_send(struct ssd16xx_faces *faces)
{
	struct ssd16xx_flips *flips = &faces->flips;
	struct drm_pending_vblank_event *event, *next;

	guard(spinlock_irqsave)(&faces->drm.event_lock);
	list_for_each_entry_safe(event, next, &flips->events, base.link) {
		list_del(&event->base.link);
		drm_crtc_send_vblank_event(&faces->kms.crtc, event);
		flips->not_before = jiffies + DIV_ROUND_UP(HZ, SSD16XX_FLIP_HZ);
	}
}

static void ssd16xx_flip_work(struct work_struct *work)
{
	ssd16xx_flip_send(container_of(work, struct ssd16xx_faces, flips.work.work));
}

/* Takes the commit's event, if a client waits for it. */
void ssd16xx_flip_keep(struct ssd16xx_faces *faces, struct drm_crtc_state *state)
{
	struct drm_pending_vblank_event *event = state->event;

	if (!event || (!event->event.base.type && !event->base.fence))
		return;
	state->event = NULL;

	/* The helper makes the next commit wait for this event, but the buffer is free now. */
	if (event->base.completion) {
		complete_all(event->base.completion);
		event->base.completion_release(event->base.completion);
		event->base.completion = NULL;
	}

	guard(spinlock_irqsave)(&faces->drm.event_lock);
	list_add_tail(&event->base.link, &faces->flips.events);
	queue_delayed_work(system_power_efficient_wq, &faces->flips.work, MAX_WAIT);
}

/* Sends the events soon: not at once, or a client whose frames are equal would spin. */
void ssd16xx_flip_send_soon(struct ssd16xx_faces *faces)
{
	struct ssd16xx_flips *flips = &faces->flips;
	unsigned long delay;

	guard(spinlock_irqsave)(&faces->drm.event_lock);
	if (list_empty(&flips->events))
		return;

	delay = flips->not_before - jiffies;
	mod_delayed_work(system_power_efficient_wq, &flips->work, delay < HZ ? delay : 0);
}

/* No commit may follow. */
void ssd16xx_flip_stop(struct ssd16xx_faces *faces)
{
	disable_delayed_work_sync(&faces->flips.work);
	ssd16xx_flip_send(faces);
}

void ssd16xx_flip_init(struct ssd16xx_faces *faces)
{
	INIT_LIST_HEAD(&faces->flips.events);
	INIT_DELAYED_WORK(&faces->flips.work, ssd16xx_flip_work);
	faces->flips.not_before = jiffies;
}
