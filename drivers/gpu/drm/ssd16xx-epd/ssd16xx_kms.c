// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The plane, CRTC, encoder and connector. A commit only converts pixels. The
 * glass keeps its picture without power, so disabling anything does nothing.
 */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_crtc_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_print.h>
#include <drm/drm_probe_helper.h>

#include "ssd16xx_compat.h"
#include "ssd16xx_drv.h"

/* A framebuffer may be larger than the panel, which then shows a part of it. */
#define MAX_FB_SIZE	4096

static int ssd16xx_plane_check(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (new->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);

	return drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, false);
}

static void ssd16xx_plane_update(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct ssd16xx_device *epd = to_ssd16xx(plane->dev);
	struct drm_framebuffer *fb = new->fb;
	struct ssd16xx_source src;
	struct drm_rect damage;
	bool text;

	if (!new->visible || !ssd16xx_fbdev_admit(epd, fb, &text) ||
	    drm_gem_fb_begin_cpu_access(fb, DMA_FROM_DEVICE)) {
		ssd16xx_pending_detach(epd);
		return;
	}

	/* A client's first damage cannot allow for what fbdev had drawn. */
	if (old->fb != fb && ssd16xx_fbdev_owns(epd, old->fb))
		ssd16xx_pending_detach(epd);

	src = (struct ssd16xx_source){
		.map = to_drm_shadow_plane_state(new)->data[0],
		.fourcc = fb->format->format,
		.pitch = fb->pitches[0],
		.x = new->src.x1 >> 16,
		.y = new->src.y1 >> 16,
	};

	if (drm_atomic_helper_damage_merged(old, new, &damage))
		drm_rect_translate(&damage, -src.x, -src.y);
	else
		damage = (struct drm_rect){};

	ssd16xx_pending_draw(epd, &src, &damage, text);
	drm_gem_fb_end_cpu_access(fb, DMA_FROM_DEVICE);
}

static const struct drm_plane_helper_funcs ssd16xx_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = ssd16xx_plane_check,
	.atomic_update = ssd16xx_plane_update,
};

static const struct drm_plane_funcs ssd16xx_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	DRM_GEM_SHADOW_PLANE_FUNCS,
};

static enum drm_mode_status ssd16xx_crtc_mode_valid(struct drm_crtc *crtc,
						    const struct drm_display_mode *mode)
{
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_ssd16xx(crtc->dev)->mode);
}

static const struct drm_crtc_helper_funcs ssd16xx_crtc_helper_funcs = {
	.mode_valid = ssd16xx_crtc_mode_valid,
	.atomic_check = drm_crtc_helper_atomic_check,
};

static const struct drm_crtc_funcs ssd16xx_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static const struct drm_encoder_funcs ssd16xx_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int ssd16xx_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, &to_ssd16xx(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs ssd16xx_connector_helper_funcs = {
	.get_modes = ssd16xx_connector_get_modes,
};

static const struct drm_connector_funcs ssd16xx_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static void ssd16xx_commit_done(struct ssd16xx_device *epd)
{
	atomic_dec(&epd->commits);
	ssd16xx_refresh_notify(epd);
}

/* Counted, so that the state is not "idle" just after a non-blocking commit. */
static int ssd16xx_commit(struct drm_device *drm, struct drm_atomic_state *state, bool nonblock)
{
	struct ssd16xx_device *epd = to_ssd16xx(drm);
	int ret;

	atomic_inc(&epd->commits);
	ret = drm_atomic_helper_commit(drm, state, nonblock);
	if (ret)
		ssd16xx_commit_done(epd);
	return ret;
}

static void ssd16xx_commit_tail(struct drm_atomic_state *state)
{
	struct ssd16xx_device *epd = to_ssd16xx(state->dev);
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, &epd->crtc);

	drm_atomic_helper_commit_modeset_disables(state->dev, state);
	drm_atomic_helper_commit_modeset_enables(state->dev, state);
	drm_atomic_helper_commit_planes(state->dev, state, DRM_PLANE_COMMIT_ACTIVE_ONLY);

	if (crtc_state) {
		if (!crtc_state->active)
			ssd16xx_pending_detach(epd);
		ssd16xx_flips_keep(epd, crtc_state);
		/* The commit had no frame, or the worker has taken it already. */
		if (!ssd16xx_pending_is_waiting(epd))
			ssd16xx_flips_release(epd);
	}
	ssd16xx_commit_done(epd);

	drm_atomic_helper_fake_vblank(state);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_cleanup_planes(state->dev, state);
}

static const struct drm_mode_config_funcs ssd16xx_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = ssd16xx_commit,
};

static const struct drm_mode_config_helper_funcs ssd16xx_mode_config_helper_funcs = {
	.atomic_commit_tail = ssd16xx_commit_tail,
};

/* Commits the plane's framebuffer again, if it has one. */
void ssd16xx_kms_redraw(struct ssd16xx_device *epd)
{
	struct drm_framebuffer *fb;

	drm_modeset_lock(&epd->plane.mutex, NULL);
	fb = epd->plane.state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	drm_modeset_unlock(&epd->plane.mutex);

	if (fb) {
		drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
		drm_framebuffer_put(fb);
	}
}

static void ssd16xx_init_mode(struct ssd16xx_device *epd)
{
	const struct ssd16xx_panel *panel = &epd->config.panel;
	unsigned int width = panel->width, width_mm = panel->width_mm;
	unsigned int height = panel->height, height_mm = panel->height_mm;

	if (epd->config.rotation % 180) {
		swap(width, height);
		swap(width_mm, height_mm);
	}
	epd->mode = (struct drm_display_mode){
		DRM_MODE_INIT(SSD16XX_FLIP_HZ, width, height, width_mm, height_mm)
	};
}

int ssd16xx_kms_init(struct ssd16xx_device *epd)
{
	struct drm_device *drm = &epd->drm;
	int ret;

	ssd16xx_init_mode(epd);

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;
	drm->mode_config.min_width = epd->mode.hdisplay;
	drm->mode_config.min_height = epd->mode.vdisplay;
	drm->mode_config.max_width = MAX_FB_SIZE;
	drm->mode_config.max_height = MAX_FB_SIZE;
	drm->mode_config.preferred_depth = 24;
	drm->mode_config.prefer_shadow = true;
	drm->mode_config.funcs = &ssd16xx_mode_config_funcs;
	drm->mode_config.helper_private = &ssd16xx_mode_config_helper_funcs;

	ret = drm_universal_plane_init(drm, &epd->plane, 0, &ssd16xx_plane_funcs, ssd16xx_fourccs,
				       ARRAY_SIZE(ssd16xx_fourccs), NULL, DRM_PLANE_TYPE_PRIMARY,
				       NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&epd->plane, &ssd16xx_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&epd->plane);

	ret = drm_crtc_init_with_planes(drm, &epd->crtc, &epd->plane, NULL, &ssd16xx_crtc_funcs,
					NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(&epd->crtc, &ssd16xx_crtc_helper_funcs);

	ret = drm_encoder_init(drm, &epd->encoder, &ssd16xx_encoder_funcs, DRM_MODE_ENCODER_NONE,
			       NULL);
	if (ret)
		return ret;
	epd->encoder.possible_crtcs = drm_crtc_mask(&epd->crtc);

	ret = drm_connector_init(drm, &epd->connector, &ssd16xx_connector_funcs,
				 DRM_MODE_CONNECTOR_SPI);
	if (ret)
		return ret;
	drm_connector_helper_add(&epd->connector, &ssd16xx_connector_helper_funcs);

	ret = drm_connector_attach_encoder(&epd->connector, &epd->encoder);
	if (ret)
		return ret;

	/* This reports no failure to allocate. */
	drm_mode_config_reset(drm);
	return epd->plane.state && epd->crtc.state && epd->connector.state ? 0 : -ENOMEM;
}
