// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The plane, CRTC, encoder and connector. A commit only converts pixels. The
 * glass keeps its picture without power, so disabling anything does nothing.
 */

#include <linux/wait_bit.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_crtc_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_print.h>
#include <drm/drm_probe_helper.h>

#include "ssd16xx_compat.h"
#include "ssd16xx_faces.h"

/* A framebuffer may be larger than the panel, which then shows a part of it. */
#define MAX_FB_SIZE	4096

static int ssd16xx_kms_plane_check(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (new->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);

	return drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, false);
}

static void ssd16xx_kms_plane_update(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct ssd16xx_faces *faces = to_faces(plane->dev);
	const struct drm_framebuffer *fbdev_fb = READ_ONCE(faces->kms.fbdev_fb);
	enum ssd16xx_author author = READ_ONCE(faces->kms.author);
	struct drm_framebuffer *fb = new->fb;
	bool is_fbdev = fb == fbdev_fb;
	struct ssd16xx_source src;
	struct drm_rect damage;

	if (new->visible && is_fbdev)
		atomic_inc(&faces->kms.fbdev_updates);
	else if (new->visible && !faces->config->console)
		WRITE_ONCE(faces->kms.author, SSD16XX_BY_KMS);

	/* The helper puts the fbdev back when a client exits. That must not wipe its picture. */
	if (!new->visible || (is_fbdev && author == SSD16XX_BY_KMS) ||
	    drm_gem_fb_begin_cpu_access(fb, DMA_FROM_DEVICE)) {
		ssd16xx_engine_distrust_damage(faces->engine);
		return;
	}

	/* Damage is relative to the client's own last picture; after fbdev's, convert it all. */
	if (old->fb == fbdev_fb && !is_fbdev)
		ssd16xx_engine_distrust_damage(faces->engine);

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

	ssd16xx_engine_draw(faces->engine, &src, &damage, is_fbdev && author == SSD16XX_BY_CONSOLE);
	drm_gem_fb_end_cpu_access(fb, DMA_FROM_DEVICE);
}

static const struct drm_plane_helper_funcs ssd16xx_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = ssd16xx_kms_plane_check,
	.atomic_update = ssd16xx_kms_plane_update,
};

static const struct drm_plane_funcs ssd16xx_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	DRM_GEM_SHADOW_PLANE_FUNCS,
};

static enum drm_mode_status ssd16xx_kms_crtc_mode_valid(struct drm_crtc *crtc,
							const struct drm_display_mode *mode)
{
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_faces(crtc->dev)->kms.mode);
}

static const struct drm_crtc_helper_funcs ssd16xx_crtc_helper_funcs = {
	.mode_valid = ssd16xx_kms_crtc_mode_valid,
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

static int ssd16xx_kms_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, &to_faces(connector->dev)->kms.mode);
}

static const struct drm_connector_helper_funcs ssd16xx_connector_helper_funcs = {
	.get_modes = ssd16xx_kms_connector_get_modes,
};

static const struct drm_connector_funcs ssd16xx_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

/* Commits are counted, so that the state is not "idle" just after a non-blocking one. */
void ssd16xx_kms_expect_commit(struct ssd16xx_faces *faces)
{
	atomic_inc(&faces->kms.commits);
}

static void ssd16xx_kms_commit_done(struct ssd16xx_faces *faces)
{
	if (atomic_dec_and_test(&faces->kms.commits))
		wake_up_var(&faces->kms.commits);
	ssd16xx_faces_notify(faces);
}

/* Lets the commits that have been accepted reach the engine. */
void ssd16xx_kms_drain(struct ssd16xx_faces *faces)
{
	wait_var_event_timeout(&faces->kms.commits, !atomic_read(&faces->kms.commits), HZ);
}

static int ssd16xx_kms_commit(struct drm_device *drm, struct drm_atomic_state *state, bool nonblock)
{
	struct ssd16xx_faces *faces = to_faces(drm);
	int ret;

	ssd16xx_kms_expect_commit(faces);
	ret = drm_atomic_helper_commit(drm, state, nonblock);
	if (ret)
		ssd16xx_kms_commit_done(faces);
	return ret;
}

static void ssd16xx_kms_commit_tail(struct drm_atomic_state *state)
{
	struct ssd16xx_faces *faces = to_faces(state->dev);
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, &faces->kms.crtc);
	int idx;

	drm_atomic_helper_commit_modeset_disables(state->dev, state);
	drm_atomic_helper_commit_modeset_enables(state->dev, state);

	if (crtc_state && drm_dev_enter(state->dev, &idx)) {
		drm_atomic_helper_commit_planes(state->dev, state, DRM_PLANE_COMMIT_ACTIVE_ONLY);
		if (!crtc_state->active)
			ssd16xx_engine_distrust_damage(faces->engine);

		ssd16xx_flip_keep(faces, crtc_state);
		/* The commit had no frame, or the worker has taken it already. */
		if (!ssd16xx_engine_is_frame_waiting(faces->engine))
			ssd16xx_flip_send_soon(faces);
		drm_dev_exit(idx);
	}
	ssd16xx_kms_commit_done(faces);

	drm_atomic_helper_fake_vblank(state);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_cleanup_planes(state->dev, state);
}

static const struct drm_mode_config_funcs ssd16xx_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = ssd16xx_kms_commit,
};

static const struct drm_mode_config_helper_funcs ssd16xx_mode_config_helper_funcs = {
	.atomic_commit_tail = ssd16xx_kms_commit_tail,
};

/* Commits what has been drawn on the fbdev. It ends an ssd16xx_kms_expect_commit(). */
void ssd16xx_kms_commit_fbdev(struct ssd16xx_faces *faces, struct drm_clip_rect *clip,
			      enum ssd16xx_author author)
{
	struct drm_fb_helper *helper = faces->drm.fb_helper;
	int updates = atomic_read(&faces->kms.fbdev_updates);

	WRITE_ONCE(faces->kms.author, author);
	helper->fb->funcs->dirty(helper->fb, NULL, 0, 0, clip, 1);

	/* Set a mode if none showed it. Under a DRM master, the helper will when that has gone. */
	if (updates == atomic_read(&faces->kms.fbdev_updates))
		drm_client_modeset_commit(&helper->client);
	ssd16xx_kms_commit_done(faces);
}

/* Commits the plane's framebuffer again, if it has one. */
void ssd16xx_kms_redraw(struct ssd16xx_faces *faces)
{
	struct drm_framebuffer *fb;

	drm_modeset_lock(&faces->kms.plane.mutex, NULL);
	fb = faces->kms.plane.state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	drm_modeset_unlock(&faces->kms.plane.mutex);

	if (fb) {
		drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
		drm_framebuffer_put(fb);
	}
}

static void ssd16xx_kms_init_mode(struct ssd16xx_faces *faces)
{
	const struct ssd16xx_panel *panel = &faces->config->panel;
	unsigned int width = panel->width, width_mm = panel->width_mm;
	unsigned int height = panel->height, height_mm = panel->height_mm;

	if (faces->config->rotation % 180) {
		swap(width, height);
		swap(width_mm, height_mm);
	}
	faces->kms.mode = (struct drm_display_mode){
		DRM_MODE_INIT(SSD16XX_FLIP_HZ, width, height, width_mm, height_mm)
	};
}

int ssd16xx_kms_init(struct ssd16xx_faces *faces)
{
	struct drm_device *drm = &faces->drm;
	struct ssd16xx_kms *kms = &faces->kms;
	int ret;

	ssd16xx_kms_init_mode(faces);

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;
	drm->mode_config.min_width = kms->mode.hdisplay;
	drm->mode_config.min_height = kms->mode.vdisplay;
	drm->mode_config.max_width = MAX_FB_SIZE;
	drm->mode_config.max_height = MAX_FB_SIZE;
	drm->mode_config.preferred_depth = 24;
	drm->mode_config.prefer_shadow = true;
	drm->mode_config.funcs = &ssd16xx_mode_config_funcs;
	drm->mode_config.helper_private = &ssd16xx_mode_config_helper_funcs;

	ret = drm_universal_plane_init(drm, &kms->plane, 0, &ssd16xx_plane_funcs, ssd16xx_fourccs,
				       ARRAY_SIZE(ssd16xx_fourccs), NULL, DRM_PLANE_TYPE_PRIMARY,
				       NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&kms->plane, &ssd16xx_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&kms->plane);

	ret = drm_crtc_init_with_planes(drm, &kms->crtc, &kms->plane, NULL, &ssd16xx_crtc_funcs,
					NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(&kms->crtc, &ssd16xx_crtc_helper_funcs);

	ret = drm_encoder_init(drm, &kms->encoder, &ssd16xx_encoder_funcs, DRM_MODE_ENCODER_NONE,
			       NULL);
	if (ret)
		return ret;
	kms->encoder.possible_crtcs = drm_crtc_mask(&kms->crtc);

	ret = drm_connector_init(drm, &kms->connector, &ssd16xx_connector_funcs,
				 DRM_MODE_CONNECTOR_SPI);
	if (ret)
		return ret;
	drm_connector_helper_add(&kms->connector, &ssd16xx_connector_helper_funcs);

	ret = drm_connector_attach_encoder(&kms->connector, &kms->encoder);
	if (ret)
		return ret;

	/* It returns nothing, so a failure to allocate shows only as a missing state. */
	drm_mode_config_reset(drm);
	return kms->plane.state && kms->crtc.state && kms->connector.state ? 0 : -ENOMEM;
}
