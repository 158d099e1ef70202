/* SPDX-License-Identifier: GPL-2.0-or-later */

#ifndef SSD16XX_FBDEV_H
#define SSD16XX_FBDEV_H

#include <linux/fb.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include <drm/drm_rect.h>

struct drm_fb_helper;
struct drm_fb_helper_surface_size;
struct drm_framebuffer;
struct ssd16xx_device;

/**
 * struct ssd16xx_fbdev - drawing that has not been committed yet
 */
struct ssd16xx_fbdev {
	/** @helper_ops: the operations of the DRM helper */
	const struct fb_ops *helper_ops;
	/** @ops: a copy of them, with ours put in */
	struct fb_ops ops;
	/** @flush_work: commits the drawing */
	struct delayed_work flush_work;
	/** @cursor_work: removes a cursor that stays off for longer than a blink */
	struct delayed_work cursor_work;

	/** @lock: protects the rest. The console draws in any context. */
	spinlock_t lock;
	/** @fb: the helper's framebuffer, to tell it from others; never followed */
	const struct drm_framebuffer *fb;
	/** @top: the first row that has been drawn on */
	unsigned int top;
	/** @bottom: the row after the last; 0 if there is none */
	unsigned int bottom;
	/** @since: the time of the first of that drawing, in jiffies */
	unsigned long since;
	/** @by_user: not all of it came from the console */
	bool by_user;
	/** @stream: how far an unfinished write() from offset 0 has got, or 0 */
	loff_t stream;
	/** @cursor: the console's cursor, or empty */
	struct drm_rect cursor;
	/** @flushing: a commit is on its way */
	bool flushing;
	/** @text: the console alone drew what was committed last */
	bool text;
	/** @owns_glass: no KMS client has drawn since; the console always does */
	bool owns_glass;
	/** @admitted: that commit has reached the plane */
	bool admitted;
};

#ifdef CONFIG_DRM_FBDEV_EMULATION

int ssd16xx_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);
void ssd16xx_fbdev_init(struct ssd16xx_device *epd);
void ssd16xx_fbdev_register(struct ssd16xx_device *epd);
bool ssd16xx_fbdev_owns(struct ssd16xx_device *epd, struct drm_framebuffer *fb);
bool ssd16xx_fbdev_admit(struct ssd16xx_device *epd, struct drm_framebuffer *fb, bool *text);
bool ssd16xx_fbdev_is_busy(struct ssd16xx_device *epd);
void ssd16xx_fbdev_sync(struct ssd16xx_device *epd);
void ssd16xx_fbdev_stop(struct ssd16xx_device *epd);

/* Between ssd16xx_fbdev.c and ssd16xx_console.c */
struct ssd16xx_device *ssd16xx_from_info(struct fb_info *info);
void ssd16xx_fbdev_damage_text(struct ssd16xx_device *epd, unsigned int y, unsigned int height);
void ssd16xx_console_init(struct ssd16xx_device *epd);
void ssd16xx_console_attach(struct ssd16xx_device *epd, struct fb_info *info);

#else

#define ssd16xx_fbdev_probe NULL

static inline void ssd16xx_fbdev_init(struct ssd16xx_device *epd) { }
static inline void ssd16xx_fbdev_register(struct ssd16xx_device *epd) { }
static inline bool ssd16xx_fbdev_is_busy(struct ssd16xx_device *epd) { return false; }
static inline void ssd16xx_fbdev_sync(struct ssd16xx_device *epd) { }
static inline void ssd16xx_fbdev_stop(struct ssd16xx_device *epd) { }

static inline bool ssd16xx_fbdev_owns(struct ssd16xx_device *epd, struct drm_framebuffer *fb)
{
	return false;
}

static inline bool ssd16xx_fbdev_admit(struct ssd16xx_device *epd, struct drm_framebuffer *fb,
				       bool *text)
{
	*text = false;
	return true;
}

#endif

#endif
