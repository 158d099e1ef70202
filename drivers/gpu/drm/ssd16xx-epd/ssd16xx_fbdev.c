// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The DRM helper's fbdev, with two changes that e-paper needs. Drawing is
 * committed when it has finished, not as it goes. And the buffer reaches the
 * glass only because somebody drew on it, never because the helper set a mode.
 */

#include <linux/cleanup.h>
#include <linux/minmax.h>

#include <drm/drm_client.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_fbdev_dma.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_print.h>

#include "ssd16xx_compat.h"
#include "ssd16xx_drv.h"

/* Drawing counts as finished after a pause, or when it has gone on too long. */
struct ssd16xx_burst {
	unsigned int pause_ms;
	unsigned int longest_ms;
};

static const struct ssd16xx_burst text_burst = { 20, 250 };
/* The pause is longer than deferred I/O takes to report a page. */
static const struct ssd16xx_burst user_burst = { 150, 2000 };
/* The rest of a frame may be coming from a pipe, or a slow card. */
static const struct ssd16xx_burst stream_burst = { 1000, 10000 };

struct ssd16xx_device *ssd16xx_from_info(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;

	return to_ssd16xx(helper->dev);
}

static void ssd16xx_fbdev_schedule(struct ssd16xx_fbdev *fbdev)
{
	const struct ssd16xx_burst *burst = fbdev->stream ? &stream_burst :
					    fbdev->by_user ? &user_burst : &text_burst;
	long left = fbdev->since + msecs_to_jiffies(burst->longest_ms) - jiffies;

	lockdep_assert_held(&fbdev->lock);
	mod_delayed_work(system_power_efficient_wq, &fbdev->flush_work,
			 clamp_t(long, left, 0, msecs_to_jiffies(burst->pause_ms)));
}

static void ssd16xx_fbdev_damage(struct ssd16xx_fbdev *fbdev, unsigned int top, unsigned int bottom)
{
	if (!fbdev->bottom) {
		fbdev->top = top;
		fbdev->since = jiffies;
	}
	fbdev->top = min(fbdev->top, top);
	fbdev->bottom = max(fbdev->bottom, bottom);
	ssd16xx_fbdev_schedule(fbdev);
}

/* The caller holds &ssd16xx_fbdev.lock. */
void ssd16xx_fbdev_damage_text(struct ssd16xx_device *epd, unsigned int y, unsigned int height)
{
	if (height)
		ssd16xx_fbdev_damage(&epd->fbdev, y, y + height);
}

static void ssd16xx_fbdev_damage_bytes(struct fb_info *info, size_t start, size_t end)
{
	struct ssd16xx_fbdev *fbdev = &ssd16xx_from_info(info)->fbdev;

	fbdev->by_user = true;
	ssd16xx_fbdev_damage(fbdev, start / info->fix.line_length,
			     DIV_ROUND_UP(end, info->fix.line_length));
}

static void ssd16xx_fbdev_copy_rows(struct drm_fb_helper *helper, const struct drm_clip_rect *clip,
				    struct drm_rect cursor)
{
	const struct iosys_map *map = &helper->buffer->map;
	const u32 *src = (u32 *)helper->info->screen_buffer;
	size_t stride = helper->fb->pitches[0] / sizeof(*src);
	u32 *dst = map->vaddr;

	memcpy(dst + clip->y1 * stride, src + clip->y1 * stride,
	       (clip->y2 - clip->y1) * helper->fb->pitches[0]);

	/* The cursor exists only in the copy, so the console need not remove it. */
	if (drm_rect_intersect(&cursor, &DRM_RECT_INIT(0, clip->y1, clip->x2, clip->y2 - clip->y1)))
		for (int y = cursor.y1; y < cursor.y2; y++)
			for (int x = cursor.x1; x < cursor.x2; x++)
				dst[y * stride + x] = ~src[y * stride + x];
}

static void ssd16xx_fbdev_flush(struct work_struct *work)
{
	struct ssd16xx_device *epd = container_of(work, struct ssd16xx_device,
						  fbdev.flush_work.work);
	struct drm_fb_helper *helper = epd->drm.fb_helper;
	struct ssd16xx_fbdev *fbdev = &epd->fbdev;
	struct drm_clip_rect clip = { .x2 = epd->mode.hdisplay };
	struct drm_rect cursor;

	scoped_guard(spinlock_irqsave, &fbdev->lock) {
		if (!fbdev->bottom)
			return;

		/* A program that took over from the console does not want its cursor. */
		if (fbdev->by_user && drm_rect_visible(&fbdev->cursor) &&
		    delayed_work_pending(&fbdev->cursor_work)) {
			fbdev->top = min_t(unsigned int, fbdev->top, fbdev->cursor.y1);
			fbdev->bottom = max_t(unsigned int, fbdev->bottom, fbdev->cursor.y2);
			fbdev->cursor = (struct drm_rect){};
		}

		clip.y2 = min_t(unsigned int, fbdev->bottom, epd->mode.vdisplay);
		clip.y1 = min_t(unsigned int, fbdev->top, clip.y2);
		cursor = fbdev->cursor;
		fbdev->text = !fbdev->by_user;
		fbdev->bottom = 0;
		fbdev->by_user = false;
		fbdev->stream = 0;
		fbdev->flushing = true;
		fbdev->owns_glass = true;
		fbdev->admitted = false;
	}

	ssd16xx_fbdev_copy_rows(helper, &clip, cursor);
	helper->fb->funcs->dirty(helper->fb, NULL, 0, 0, &clip, 1);

	/* If a DRM master prevents this, the helper does it when that has gone. */
	if (!READ_ONCE(fbdev->admitted))
		drm_client_modeset_commit(&helper->client);

	scoped_guard(spinlock_irqsave, &fbdev->lock)
		fbdev->flushing = false;
	ssd16xx_refresh_notify(epd);
}

bool ssd16xx_fbdev_owns(struct ssd16xx_device *epd, struct drm_framebuffer *fb)
{
	guard(spinlock_irqsave)(&epd->fbdev.lock);
	return fb == epd->fbdev.fb;
}

/**
 * ssd16xx_fbdev_admit() - should the glass show what is being committed?
 * @epd: the device
 * @fb: the plane's new framebuffer, whoever it belongs to
 * @text: returns whether the console drew it
 *
 * Return: false for the fbdev buffer, unless it holds the newest picture.
 */
bool ssd16xx_fbdev_admit(struct ssd16xx_device *epd, struct drm_framebuffer *fb, bool *text)
{
	struct ssd16xx_fbdev *fbdev = &epd->fbdev;
	bool ours;

	guard(spinlock_irqsave)(&fbdev->lock);
	ours = fb == fbdev->fb;
	*text = ours && fbdev->text;
	if (ours)
		WRITE_ONCE(fbdev->admitted, true);
	else if (!epd->config.console)
		fbdev->owns_glass = false;
	return !ours || fbdev->owns_glass;
}

static ssize_t ssd16xx_fb_write(struct fb_info *info, const char __user *buf, size_t count,
				loff_t *ppos)
{
	struct ssd16xx_fbdev *fbdev = &ssd16xx_from_info(info)->fbdev;
	loff_t start = *ppos;
	bool whole = false;
	ssize_t written;

	/* The frame before this one was a short one. */
	if (!start && READ_ONCE(fbdev->stream))
		flush_delayed_work(&fbdev->flush_work);

	written = fb_sys_write(info, buf, count, ppos);
	if (written <= 0)
		return written;

	scoped_guard(spinlock_irqsave, &fbdev->lock) {
		fbdev->stream = !start || start == fbdev->stream ? *ppos : 0;
		whole = fbdev->stream == info->screen_size;
		ssd16xx_fbdev_damage_bytes(info, start, *ppos);
	}

	/* Before the next frame can overwrite a part of it */
	if (whole)
		flush_delayed_work(&fbdev->flush_work);
	return written;
}

static void ssd16xx_fb_deferred_io(struct fb_info *info, struct list_head *pagerefs)
{
	struct fb_deferred_io_pageref *ref;

	guard(spinlock_irqsave)(&ssd16xx_from_info(info)->fbdev.lock);
	list_for_each_entry(ref, pagerefs, list)
		ssd16xx_fbdev_damage_bytes(info, ref->offset, ref->offset + PAGE_SIZE);
}

/* The console takes the first fbdev that lets it in, and @user is 0 for it alone. */
static int ssd16xx_fb_open(struct fb_info *info, int user)
{
	struct ssd16xx_device *epd = ssd16xx_from_info(info);

	if (!user && !epd->config.console)
		return -EBUSY;
	return epd->fbdev.helper_ops->fb_open(info, user);
}

static int ssd16xx_fb_release(struct fb_info *info, int user)
{
	struct ssd16xx_fbdev *fbdev = &ssd16xx_from_info(info)->fbdev;

	/* No more of a short frame is coming. */
	scoped_guard(spinlock_irqsave, &fbdev->lock) {
		if (fbdev->stream) {
			fbdev->stream = 0;
			ssd16xx_fbdev_schedule(fbdev);
		}
	}
	return fbdev->helper_ops->fb_release(info, user);
}

/* There is nothing to switch off. An error would make the console clear the screen. */
static int ssd16xx_fb_blank(int blank, struct fb_info *info)
{
	return 0;
}

int ssd16xx_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	struct ssd16xx_device *epd = to_ssd16xx(helper->dev);
	struct ssd16xx_fbdev *fbdev = &epd->fbdev;
	struct fb_info *info;
	int ret;

	/* See ssd16xx_fbdev_register(). */
	if (!helper->deferred_setup)
		return -EAGAIN;

	/* One frame, whatever drm_fbdev_overalloc says */
	sizes->surface_height = sizes->fb_height;

	ret = drm_fbdev_dma_driver_fbdev_probe(helper, sizes);
	if (ret)
		return ret;

	/* The helper rounds up to pages, but a frame written to the file must fill it. */
	info = helper->info;
	info->screen_size = info->fix.line_length * sizes->fb_height;
	info->fix.smem_len = info->screen_size;

	/* Like paper */
	memset(info->screen_buffer, 0xff, info->screen_size);
	memset(helper->buffer->map.vaddr, 0xff, info->screen_size);

	fbdev->helper_ops = info->fbops;
	fbdev->ops = *info->fbops;
	fbdev->ops.fb_open = ssd16xx_fb_open;
	fbdev->ops.fb_release = ssd16xx_fb_release;
	fbdev->ops.fb_write = ssd16xx_fb_write;
	fbdev->ops.fb_blank = ssd16xx_fb_blank;
	ssd16xx_console_attach(epd, info);
	info->fbops = &fbdev->ops;
	info->fbdefio->deferred_io = ssd16xx_fb_deferred_io;

	guard(spinlock_irqsave)(&fbdev->lock);
	fbdev->fb = helper->fb;
	return 0;
}

/*
 * If the console is turned away, register_framebuffer() reports that as -ENODEV
 * although the fbdev is registered, and the helper's first attempt would then
 * tear it down. So that attempt is put off, and the second is made from here.
 */
void ssd16xx_fbdev_register(struct ssd16xx_device *epd)
{
	struct drm_fb_helper *helper;
	int ret;

	drm_client_setup_with_fourcc(&epd->drm, DRM_FORMAT_XRGB8888);

	helper = epd->drm.fb_helper;
	if (!helper)
		return;

	ret = drm_fb_helper_hotplug_event(helper);
	if (ret && ret != -ENODEV) {
		drm_err(&epd->drm, "cannot set up fbdev (%pe)\n", ERR_PTR(ret));
		drm_fb_helper_fini(helper);
	}
}

/* The work that reports stores to mapped memory, or NULL if there is no fbdev */
static struct delayed_work *ssd16xx_deferred_work(struct ssd16xx_device *epd)
{
	struct drm_fb_helper *helper = epd->drm.fb_helper;

	return helper && helper->info && helper->fb ? &helper->info->deferred_work : NULL;
}

/* Looks in the order in which drawing moves on, so that none slips past. */
bool ssd16xx_fbdev_is_busy(struct ssd16xx_device *epd)
{
	struct delayed_work *deferred = ssd16xx_deferred_work(epd);

	if (deferred && work_busy(&deferred->work))
		return true;

	guard(spinlock_irqsave)(&epd->fbdev.lock);
	return epd->fbdev.bottom || epd->fbdev.flushing;
}

/* Commits whatever has been drawn so far. */
void ssd16xx_fbdev_sync(struct ssd16xx_device *epd)
{
	struct delayed_work *deferred = ssd16xx_deferred_work(epd);

	if (deferred)
		flush_delayed_work(deferred);
	flush_delayed_work(&epd->fbdev.flush_work);
}

/* Files may stay open, but drawing on them goes nowhere. */
void ssd16xx_fbdev_stop(struct ssd16xx_device *epd)
{
	ssd16xx_fbdev_sync(epd);
	disable_delayed_work_sync(&epd->fbdev.cursor_work);
	disable_delayed_work_sync(&epd->fbdev.flush_work);
}

void ssd16xx_fbdev_init(struct ssd16xx_device *epd)
{
	spin_lock_init(&epd->fbdev.lock);
	INIT_DELAYED_WORK(&epd->fbdev.flush_work, ssd16xx_fbdev_flush);
	ssd16xx_console_init(epd);
}
