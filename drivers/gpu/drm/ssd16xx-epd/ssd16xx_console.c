// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The fbdev operations that only the text console uses. They keep text of any
 * colour readable in two inks, and the cursor from blinking.
 */

#include <linux/cleanup.h>

#include "ssd16xx_drv.h"

/* Entries of the console's palette */
#define CONSOLE_BLACK		0
#define CONSOLE_LIGHT_GREY	7
#define CONSOLE_WHITE		15
#define CONSOLE_COLORS		16

#define CURSOR_HEIGHT		2

/* A blink is 200 ms. A cursor that stays off for this long has been hidden. */
#define CURSOR_HIDDEN		HZ

static bool ssd16xx_is_white(u32 color)
{
	return color == CONSOLE_LIGHT_GREY || color == CONSOLE_WHITE;
}

static void ssd16xx_console_drew(struct fb_info *info, unsigned int y, unsigned int height)
{
	struct ssd16xx_device *epd = ssd16xx_from_info(info);

	guard(spinlock_irqsave)(&epd->fbdev.lock);
	ssd16xx_fbdev_damage_text(epd, y, height);
}

static void ssd16xx_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	sys_fillrect(info, rect);
	ssd16xx_console_drew(info, rect->dy, rect->height);
}

static void ssd16xx_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	sys_copyarea(info, area);
	ssd16xx_console_drew(info, area->dy, area->height);
}

static void ssd16xx_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct fb_image text = *image;

	/* By brightness alone, blue on black would vanish. */
	if (text.depth == 1 && text.fg_color != text.bg_color)
		text.fg_color = ssd16xx_is_white(text.bg_color) ? CONSOLE_BLACK : CONSOLE_WHITE;

	sys_imageblit(info, &text);
	ssd16xx_console_drew(info, image->dy, image->height);
}

/* The palette is fixed. */
static int ssd16xx_fb_setcmap(struct fb_cmap *cmap, struct fb_info *info)
{
	return 0;
}

static void ssd16xx_move_cursor(struct ssd16xx_device *epd, const struct drm_rect *to)
{
	struct drm_rect *cursor = &epd->fbdev.cursor;

	guard(spinlock_irqsave)(&epd->fbdev.lock);
	if (drm_rect_equals(cursor, to))
		return;

	ssd16xx_fbdev_damage_text(epd, cursor->y1, drm_rect_height(cursor));
	*cursor = *to;
	ssd16xx_fbdev_damage_text(epd, cursor->y1, drm_rect_height(cursor));
}

static void ssd16xx_hide_cursor(struct work_struct *work)
{
	ssd16xx_move_cursor(container_of(work, struct ssd16xx_device, fbdev.cursor_work.work),
			    &(struct drm_rect){});
}

/* Blinking is one switch for all consoles, and arrives here as on and off. */
static int ssd16xx_fb_cursor(struct fb_info *info, struct fb_cursor *cursor)
{
	struct ssd16xx_device *epd = ssd16xx_from_info(info);
	const struct fb_image *cell = &cursor->image;
	unsigned int height = min(cell->height, CURSOR_HEIGHT);

	if (!cursor->enable) {
		queue_delayed_work(system_power_efficient_wq, &epd->fbdev.cursor_work,
				   CURSOR_HIDDEN);
		return 0;
	}

	cancel_delayed_work(&epd->fbdev.cursor_work);
	ssd16xx_move_cursor(epd, &DRM_RECT_INIT(cell->dx, cell->dy + cell->height - height,
						cell->width, height));
	return 0;
}

void ssd16xx_console_attach(struct ssd16xx_device *epd, struct fb_info *info)
{
	struct ssd16xx_fbdev *fbdev = &epd->fbdev;
	u32 *palette = info->pseudo_palette;

	for (unsigned int i = 0; i < CONSOLE_COLORS; i++)
		palette[i] = ssd16xx_is_white(i) ? 0xffffff : 0;

	fbdev->ops.fb_fillrect = ssd16xx_fb_fillrect;
	fbdev->ops.fb_copyarea = ssd16xx_fb_copyarea;
	fbdev->ops.fb_imageblit = ssd16xx_fb_imageblit;
	fbdev->ops.fb_setcmap = ssd16xx_fb_setcmap;
	fbdev->ops.fb_cursor = ssd16xx_fb_cursor;
}

void ssd16xx_console_init(struct ssd16xx_device *epd)
{
	INIT_DELAYED_WORK(&epd->fbdev.cursor_work, ssd16xx_hide_cursor);
}
