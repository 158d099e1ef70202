// SPDX-License-Identifier: GPL-2.0-or-later
/* Drawing on the fbdev is committed when it has finished, and not as it goes. */

#include <linux/cleanup.h>
#include <linux/minmax.h>

#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>

#include "ssd16xx_faces.h"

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

struct ssd16xx_faces *ssd16xx_fbdev_faces(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;

	return to_faces(helper->dev);
}

static void ssd16xx_fbdev_schedule(struct ssd16xx_fbdev *fbdev)
{
	const struct ssd16xx_burst *burst = fbdev->stream ? &stream_burst :
		fbdev->author == SSD16XX_BY_FBDEV ? &user_burst : &text_burst;
	long left = fbdev->since + msecs_to_jiffies(burst->longest_ms) - jiffies;

	lockdep_assert_held(&fbdev->lock);
	mod_delayed_work(system_power_efficient_wq, &fbdev->commit_work,
			 clamp_t(long, left, 0, msecs_to_jiffies(burst->pause_ms)));
}

/* The caller holds &ssd16xx_fbdev.lock. */
void ssd16xx_fbdev_damage(struct ssd16xx_fbdev *fbdev, unsigned int top, unsigned int bottom,
			  enum ssd16xx_author author)
{
	if (top == bottom)
		return;

	if (!fbdev->bottom) {
		fbdev->top = top;
		fbdev->since = jiffies;
	}
	if (!fbdev->bottom || author == SSD16XX_BY_FBDEV)
		fbdev->author = author;
	fbdev->top = min(fbdev->top, top);
	fbdev->bottom = max(fbdev->bottom, bottom);
	ssd16xx_fbdev_schedule(fbdev);
}

static void ssd16xx_fbdev_damage_bytes(struct fb_info *info, size_t start, size_t end)
{
	ssd16xx_fbdev_damage(&ssd16xx_fbdev_faces(info)->fbdev, start / info->fix.line_length,
			     DIV_ROUND_UP(end, info->fix.line_length), SSD16XX_BY_FBDEV);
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

static void ssd16xx_fbdev_commit(struct work_struct *work)
{
	struct ssd16xx_faces *faces = container_of(work, struct ssd16xx_faces,
						   fbdev.commit_work.work);
	struct ssd16xx_fbdev *fbdev = &faces->fbdev;
	struct drm_clip_rect clip = { .x2 = faces->kms.mode.hdisplay };
	enum ssd16xx_author author;
	struct drm_rect cursor;

	scoped_guard(spinlock_irqsave, &fbdev->lock) {
		if (!fbdev->bottom)
			return;

		/* A program that took over from the console does not want its cursor. */
		author = fbdev->author;
		if (author == SSD16XX_BY_FBDEV && drm_rect_visible(&fbdev->cursor) &&
		    delayed_work_pending(&fbdev->cursor_work)) {
			fbdev->top = min_t(unsigned int, fbdev->top, fbdev->cursor.y1);
			fbdev->bottom = max_t(unsigned int, fbdev->bottom, fbdev->cursor.y2);
			fbdev->cursor = (struct drm_rect){};
		}

		clip.y2 = min_t(unsigned int, fbdev->bottom, faces->kms.mode.vdisplay);
		clip.y1 = min_t(unsigned int, fbdev->top, clip.y2);
		cursor = fbdev->cursor;
		ssd16xx_kms_expect_commit(faces);
		fbdev->bottom = 0;
		fbdev->stream = 0;
	}

	ssd16xx_fbdev_copy_rows(faces->drm.fb_helper, &clip, cursor);
	ssd16xx_kms_commit_fbdev(faces, &clip, author);
}

ssize_t ssd16xx_fbdev_write(struct fb_info *info, const char __user *buf, size_t count,
			    loff_t *ppos)
{
	struct ssd16xx_fbdev *fbdev = &ssd16xx_fbdev_faces(info)->fbdev;
	loff_t start = *ppos;
	bool whole = false;
	ssize_t written;

	/* A write at offset 0 starts a new picture: commit the unfinished one first. */
	if (!start && READ_ONCE(fbdev->stream))
		flush_delayed_work(&fbdev->commit_work);

	written = fb_sys_write(info, buf, count, ppos);
	if (written <= 0)
		return written;

	scoped_guard(spinlock_irqsave, &fbdev->lock) {
		fbdev->stream = !start || start == fbdev->stream ? *ppos : 0;
		whole = fbdev->stream == info->screen_size;
		ssd16xx_fbdev_damage_bytes(info, start, *ppos);
	}

	/* Commit now, or the next write() could overwrite a part of this picture first. */
	if (whole)
		flush_delayed_work(&fbdev->commit_work);
	return written;
}

void ssd16xx_fbdev_deferred_io(struct fb_info *info, struct list_head *pagerefs)
{
	struct fb_deferred_io_pageref *ref;

	guard(spinlock_irqsave)(&ssd16xx_fbdev_faces(info)->fbdev.lock);
	list_for_each_entry(ref, pagerefs, list)
		ssd16xx_fbdev_damage_bytes(info, ref->offset, ref->offset + PAGE_SIZE);
}

/* The file is closed, so no more of an unfinished write() is coming. */
void ssd16xx_fbdev_end_stream(struct ssd16xx_fbdev *fbdev)
{
	guard(spinlock_irqsave)(&fbdev->lock);
	if (fbdev->stream) {
		fbdev->stream = 0;
		ssd16xx_fbdev_schedule(fbdev);
	}
}

/* The work that reports stores to mapped memory, or NULL if there is no fbdev */
static struct delayed_work *ssd16xx_fbdev_deferred_work(struct ssd16xx_faces *faces)
{
	struct drm_fb_helper *helper = faces->drm.fb_helper;

	return helper && helper->info && helper->fb ? &helper->info->deferred_work : NULL;
}

/* Is there uncommitted drawing? It moves from deferred I/O to our damage, so look in that order. */
bool ssd16xx_fbdev_is_busy(struct ssd16xx_faces *faces)
{
	struct delayed_work *deferred = ssd16xx_fbdev_deferred_work(faces);

	if (deferred && work_busy(&deferred->work))
		return true;

	guard(spinlock_irqsave)(&faces->fbdev.lock);
	return faces->fbdev.bottom;
}

/* Commits whatever has been drawn so far. */
void ssd16xx_fbdev_commit_now(struct ssd16xx_faces *faces)
{
	struct delayed_work *deferred = ssd16xx_fbdev_deferred_work(faces);

	if (deferred)
		flush_delayed_work(deferred);
	flush_delayed_work(&faces->fbdev.commit_work);
}

/* Files may stay open, but drawing on them goes nowhere. */
void ssd16xx_fbdev_stop(struct ssd16xx_faces *faces)
{
	ssd16xx_fbdev_commit_now(faces);
	disable_delayed_work_sync(&faces->fbdev.cursor_work);
	disable_delayed_work_sync(&faces->fbdev.commit_work);
}

void ssd16xx_fbdev_init(struct ssd16xx_faces *faces)
{
	spin_lock_init(&faces->fbdev.lock);
	INIT_DELAYED_WORK(&faces->fbdev.commit_work, ssd16xx_fbdev_commit);
}
