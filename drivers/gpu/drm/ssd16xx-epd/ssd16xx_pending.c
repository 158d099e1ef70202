// SPDX-License-Identifier: GPL-2.0-or-later
/* The pending frame: where clients leave their pictures for the worker. */

#include <linux/cleanup.h>
#include <linux/vmalloc.h>

#include <drm/drm_managed.h>

#include "ssd16xx_drv.h"

static void ssd16xx_pending_changed(struct ssd16xx_device *epd)
{
	epd->refresh.drawn = true;
	epd->refresh.fresh = true;
	ssd16xx_refresh_kick(epd);
}

/**
 * ssd16xx_pending_draw() - take a client's picture
 * @epd: the device
 * @src: the picture, which is not looked at afterwards
 * @damage: where it differs from the one before
 * @text: it comes from the console
 */
void ssd16xx_pending_draw(struct ssd16xx_device *epd, const struct ssd16xx_source *src,
			  const struct drm_rect *damage, bool text)
{
	struct ssd16xx_refresh *r = &epd->refresh;

	guard(mutex)(&r->lock);
	ssd16xx_convert(&r->converter, &r->pending, src, r->in_step ? damage : NULL);
	r->in_step = true;
	r->text = text;
	ssd16xx_pending_changed(epd);
}

/* The plane has changed in a way that the glass is not to follow. */
void ssd16xx_pending_detach(struct ssd16xx_device *epd)
{
	guard(mutex)(&epd->refresh.lock);
	epd->refresh.in_step = false;
}

/* Asks for white glass with no ghosts. */
void ssd16xx_pending_clear(struct ssd16xx_device *epd)
{
	struct ssd16xx_refresh *r = &epd->refresh;

	guard(mutex)(&r->lock);
	ssd16xx_frame_clear(&r->pending);
	r->in_step = false;
	r->clean = true;
	ssd16xx_pending_changed(epd);
}

int ssd16xx_pending_clean(struct ssd16xx_device *epd)
{
	struct ssd16xx_refresh *r = &epd->refresh;

	guard(mutex)(&r->lock);
	if (!r->drawn)
		return -ENODATA;

	r->clean = true;
	ssd16xx_refresh_kick(epd);
	return 0;
}

/*
 * Returns true if the frame changed its format, and is only an approximation
 * until it is drawn again. The caller kicks the worker.
 */
bool ssd16xx_pending_set_mode(struct ssd16xx_device *epd, enum ssd16xx_mode mode)
{
	struct ssd16xx_refresh *r = &epd->refresh;
	bool grey = mode == SSD16XX_MODE_GREY;
	bool was_grey;

	guard(mutex)(&r->lock);
	was_grey = r->policy.mode == SSD16XX_MODE_GREY;
	r->policy.mode = mode;
	if (grey == was_grey)
		return false;

	ssd16xx_frame_set_grey(&r->pending, grey);
	r->in_step = false;
	r->fresh = r->drawn;
	return r->drawn;
}

/* Is there a frame that the worker has yet to take? */
bool ssd16xx_pending_is_waiting(struct ssd16xx_device *epd)
{
	struct ssd16xx_refresh *r = &epd->refresh;

	guard(mutex)(&r->lock);
	return r->fresh || r->action == SSD16XX_HOLD || r->action == SSD16XX_BACK_OFF;
}

enum ssd16xx_state ssd16xx_pending_state(struct ssd16xx_device *epd)
{
	struct ssd16xx_refresh *r = &epd->refresh;

	guard(mutex)(&r->lock);
	if (r->policy.failures)
		return SSD16XX_STATE_ERROR;
	if (r->action == SSD16XX_HOLD && !r->clean)
		return SSD16XX_STATE_HELD;
	if (r->action == SSD16XX_SHOW || r->clean || r->fresh)
		return SSD16XX_STATE_BUSY;
	return SSD16XX_STATE_IDLE;
}

static void ssd16xx_free_frames(struct drm_device *drm, void *memory)
{
	vfree(memory);
}

static int ssd16xx_alloc_frames(struct ssd16xx_device *epd)
{
	const struct ssd16xx_panel *panel = &epd->config.panel;
	struct ssd16xx_refresh *r = &epd->refresh;
	struct ssd16xx_frame *frames[] = { &r->pending, &r->next, &r->glass };
	struct ssd16xx_frame shape = {
		.width = panel->width,
		.height = panel->height,
		.pitch = DIV_ROUND_UP(panel->width, 8),
		.format = panel->inks,
	};
	unsigned int planes = epd->config.kinds & BIT(SSD16XX_GREY) ? 2 :
			      ssd16xx_frame_planes(&shape);
	size_t size = ssd16xx_plane_size(&shape);
	u8 *memory;

	/* kmalloc() would round up to a power of two. */
	memory = vzalloc(ARRAY_SIZE(frames) * planes * size);
	if (!memory)
		return -ENOMEM;

	for (unsigned int i = 0; i < ARRAY_SIZE(frames); i++) {
		*frames[i] = shape;
		for (unsigned int j = 0; j < planes; j++)
			frames[i]->plane[j] = memory + (i * planes + j) * size;
	}
	return drmm_add_action_or_reset(&epd->drm, ssd16xx_free_frames, memory);
}

int ssd16xx_pending_init(struct ssd16xx_device *epd)
{
	const struct ssd16xx_config *config = &epd->config;
	struct ssd16xx_refresh *r = &epd->refresh;
	int ret;

	ret = drmm_mutex_init(&epd->drm, &r->lock) ?: ssd16xx_alloc_frames(epd);
	if (ret)
		return ret;

	ssd16xx_convert_orient(&r->converter, config->rotation, config->mirror_x, config->mirror_y);
	r->converter.flip_y ^= config->panel.gates_reversed;
	r->converter.invert = config->invert;
	r->converter.dither = config->dither;
	r->converter.threshold = SSD16XX_DEFAULT_THRESHOLD;
	r->border = config->border;
	r->clear_on_shutdown = config->clear_on_shutdown;

	ssd16xx_policy_init(&r->policy);
	ssd16xx_pending_set_mode(epd, config->mode);
	return 0;
}
