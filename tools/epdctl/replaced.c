// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Telling a picture that was replaced from one that was only drawn on. fbdev
 * reads back the newest picture, whoever drew it.
 */

#include <endian.h>
#include <stdlib.h>
#include <sys/param.h>

#include "wait.h"

/* Areas are counted in tiles, since two pages of text have most of their pixels in common. */
#define TILE	8

struct tally {
	int tiles, changed;
};

static void count_tile(const struct image *image, const u32 *newest, int left, int top,
		       struct tally *all, struct tally *detail)
{
	u32 first = get_rgb(image_at(image, left, top));
	bool changed = false, plain = true;
	int x, y;

	for (y = top; y < MIN(top + TILE, image->height); y++) {
		for (x = left; x < MIN(left + TILE, image->width); x++) {
			u32 ours = get_rgb(image_at(image, x, y));

			changed |= ours != (le32toh(newest[y * image->width + x]) & WHITE);
			plain &= ours == first;
		}
	}

	all->tiles++;
	all->changed += changed;
	detail->tiles += !plain;
	detail->changed += !plain && changed;
}

bool picture_is_replaced(const struct panel *panel, const struct kms *kms,
			 const struct image *image)
{
	int x, y, size = image->width * image->height * sizeof(u32);
	struct tally all = { }, detail = { };
	char path[PATH_MAX];
	bool readable;
	u32 *newest;

	if (!panel->fb[0])
		return !kms_is_on_show(kms);

	newest = xcalloc(1, size);
	readable = read_bytes(format(path, "%s/dev", root()), panel->fb, newest, size) == size;
	for (y = 0; readable && y < image->height; y += TILE)
		for (x = 0; x < image->width; x += TILE)
			count_tile(image, newest, x, y, &all, &detail);
	free(newest);

	/* Somebody has drawn, and we cannot vouch for what we cannot see. */
	if (!readable)
		return true;
	/* A KMS client brings a whole picture, however like ours it is. */
	if (all.changed && !kms_is_on_show(kms))
		return true;

	/* The second test is for a few words on an empty page. */
	return all.changed > all.tiles / 3 || detail.changed > detail.tiles * 3 / 4;
}
