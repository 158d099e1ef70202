// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The fbdev operations that only the text console uses. They keep text of any
 * colour readable in two inks, and the cursor from blinking.
 */

#include <linux/cleanup.h>

#include "ssd16xx_faces.h"

/* Entries of the console's palette */
#define CONSOLE_BLACK		0
#define CONSOLE_LIGHT_GREY	7
#define CONSOLE_WHITE		15
#define CONSOLE_COLORS		16

#define CURSOR_HEIGHT		2

/* A blink is 200 ms. A cursor that stays off for this long has been hidden. */
#define CURSOR_HIDDEN		HZ

static bool ssd16xx_console_is_white(u32 color)
{
	return color == CONSOLE_LIGHT_GREY || color == CONSOLE_WHITE;
}

static void ssd16xx_console_drew(struct fb_info *info, unsigned int y, unsigned int height)
{
	struct ssd16xx_faces *faces = ssd16xx_fbdev_faces(info);

	guard(spinlock_irqsave)(&faces->fbdev.lock);
	ssd16xx_fbdev_damage(&faces->fbdev, y, y + height, SSD16XX_BY_CONSOLE);
}

void ssd16xx_console_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	sys_fillrect(info, rect);
	ssd16xx_console_drew(info, rect->dy, rect->height);
}

void ssd16xx_console_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	sys_copyarea(info, area);
	ssd16xx_console_drew(info, area->dy, area->height);
}

void ssd16xx_console_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct fb_image text = *image;

	/* By brightness alone, blue on black would vanish. */
	if (text.depth == 1 && text.fg_color != text.bg_color)
		text.fg_color = ssd16xx_console_is_white(text.bg_color) ? CONSOLE_BLACK :
									  CONSOLE_WHITE;

	sys_imageblit(info, &text);
	ssd16xx_console_drew(info, image->dy, image->height);
}

/* The palette is fixed. */
int ssd16xx_console_setcmap(struct fb_cmap *cmap, struct fb_info *info)
{
	return 0;
}

static void ssd16xx_console_point(struct ssd16xx_faces *faces, const struct drm_rect *to)
{
	struct drm_rect *cursor = &faces->fbdev.cursor;

	guard(spinlock_irqsave)(&faces->fbdev.lock);
	if (drm_rect_equals(cursor, to))
		return;

	ssd16xx_fbdev_damage(&faces->fbdev, cursor->y1, cursor->y2, SSD16XX_BY_CONSOLE);
	*cursor = *to;
	ssd16xx_fbdev_damage(&faces->fbdev, cursor->y1, cursor->y2, SSD16XX_BY_CONSOLE);
}

static void ssd16xx_console_hide_cursor(struct work_struct *work)
{
	ssd16xx_console_point(container_of(work, struct ssd16xx_faces, fbdev.cursor_work.work),
			      &(struct drm_rect){});
}

/*
 * Blinking cannot be switched off for one console alone. It arrives here as calls
 * for on and off, so "off" counts only if no "on" follows soon.
 */
int ssd16xx_console_cursor(struct fb_info *info, struct fb_cursor *cursor)
{
	struct ssd16xx_faces *faces = ssd16xx_fbdev_faces(info);
	const struct fb_image *cell = &cursor->image;
	unsigned int height = min(cell->height, CURSOR_HEIGHT);

	if (!cursor->enable) {
		queue_delayed_work(system_power_efficient_wq, &faces->fbdev.cursor_work,
				   CURSOR_HIDDEN);
		return 0;
	}

	cancel_delayed_work(&faces->fbdev.cursor_work);
	ssd16xx_console_point(faces, &DRM_RECT_INIT(cell->dx, cell->dy + cell->height - height,
						    cell->width, height));
	return 0;
}

void ssd16xx_console_set_palette(struct fb_info *info)
{
	u32 *palette = info->pseudo_palette;

	for (unsigned int i = 0; i < CONSOLE_COLORS; i++)
		palette[i] = ssd16xx_console_is_white(i) ? 0xffffff : 0;
}

void ssd16xx_console_init(struct ssd16xx_faces *faces)
{
	INIT_DELAYED_WORK(&faces->fbdev.cursor_work, ssd16xx_console_hide_cursor);
}
