/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Pictures in memory. Nothing here knows about panels or devices. */

#ifndef EPDCTL_IMAGE_H
#define EPDCTL_IMAGE_H

#include "epdctl.h"

#define MAX_FILE_SIZE	(64 << 20)
#define MAX_PIXELS	(64 << 20)
#define MAX_SIDE	65535

#define BLACK		0x000000
#define WHITE		0xffffff
#define RED		0xff0000
#define YELLOW		0xffff00

/**
 * struct image - an opaque picture
 * @width: as stored
 * @height: as stored
 * @orientation: the EXIF code, 1 to 8, of how to turn it; 0 is as stored too
 * @rgb: three bytes a pixel, with no padding; the owner frees it
 */
struct image {
	int width, height;
	int orientation;
	u8 *rgb;
};

/**
 * struct palette - what a panel can show
 * @name: as in the driver's colors attribute, or "grey"
 * @num_greys: the length of @greys
 * @greys: from black to white
 * @ink: the third ink, or 0
 */
struct palette {
	const char *name;
	int num_greys;
	u8 greys[4];
	u32 ink;
};

/**
 * struct decoder - one file on its way to an image
 * @data: the whole file
 * @size: its length
 * @enough: a side may shrink to this many pixels, where that saves work; 0 for none
 * @image: the result
 * @why: the reason for a failure
 */
struct decoder {
	const u8 *data;
	size_t size;
	int enough;
	struct image *image;
	char why[256];
};

static inline u8 *image_at(const struct image *image, int x, int y)
{
	return image->rgb + ((size_t)y * image->width + x) * 3;
}

static inline u32 get_rgb(const u8 *pixel)
{
	return pixel[0] << 16 | pixel[1] << 8 | pixel[2];
}

static inline void put_rgb(u8 *pixel, u32 color)
{
	pixel[0] = color >> 16;
	pixel[1] = color >> 8;
	pixel[2] = color;
}

static inline u8 over_white(u8 value, u8 alpha)
{
	return (value * alpha + 127) / 255 + 255 - alpha;
}

void image_init(struct image *image, int width, int height, u32 color);
void image_fill(struct image *image, u32 color);
int image_load(struct image *image, const char *path, int enough);
int image_save_png(const struct image *image, const char *path);

/* These return false, with the reason in @dec->why. */
bool decode_png(struct decoder *dec);
bool decode_jpeg(struct decoder *dec);
bool decode_bmp(struct decoder *dec);
bool decoder_check_size(struct decoder *dec, long long width, long long height);
__printf(2, 3) bool decoder_fail(struct decoder *dec, const char *fmt, ...);

/* Takes the orientation from EXIF data that starts at its TIFF header. */
void decoder_read_exif(struct decoder *dec, const u8 *tiff, size_t size);

/* Draws @src upright, and then turned @rotate degrees clockwise, on @dst. */
void image_place(struct image *dst, const struct image *src, enum placement placement, int rotate);

const struct palette *palette_by_name(const char *name);

/* Whether @color is black, white or the third ink. */
bool palette_is_pure(const struct palette *palette, u32 color);

/* Leaves only the colours of @palette, mixed to look like the others if @dither. */
void image_quantize(struct image *image, const struct palette *palette, bool dither);

void draw_test_card(struct image *image, const struct palette *palette);

#endif
