// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Clients' pixels to frames. No I/O and no locking.
 *
 * The work goes by rows of the client's buffer, which is write-combined and
 * only bearable to read in bulk. Each row is copied, put in RAM order, and
 * packed into either a row or a column of the frame.
 */

#include <kunit/visibility.h>
#include <linux/bitops.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "ssd16xx_convert.h"

/* ITU-R BT.601 weights, in 256ths */
#define LUMA_R	77
#define LUMA_G	150
#define LUMA_B	29

/* The brightness of the two greys, and the end of the scale */
#define DARK_GREY	0x80
#define LIGHT_GREY	0xc0
#define LUMA_END	0x100

/* How far a colour must be from grey to count as the third ink */
#define INK_MIN_CHROMA	64

#define XRGB_WHITE	0xffffff

const u32 ssd16xx_fourccs[] = {
	DRM_FORMAT_XRGB8888,
	DRM_FORMAT_ARGB8888,
	DRM_FORMAT_RGB565,
	DRM_FORMAT_R8,
	DRM_FORMAT_R1,
};
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_fourccs);

static const u8 ssd16xx_bayer[8][8] = {
	{  0, 32,  8, 40,  2, 34, 10, 42 },
	{ 48, 16, 56, 24, 50, 18, 58, 26 },
	{ 12, 44,  4, 36, 14, 46,  6, 38 },
	{ 60, 28, 52, 20, 62, 30, 54, 22 },
	{  3, 35, 11, 43,  1, 33,  9, 41 },
	{ 51, 19, 59, 27, 49, 17, 57, 25 },
	{ 15, 47,  7, 39, 13, 45,  5, 37 },
	{ 63, 31, 55, 23, 61, 29, 53, 21 },
};

/*
 * @rotation says how the panel is mounted, counter-clockwise, so the picture
 * is turned clockwise on the glass. It is mirrored before that.
 */
void ssd16xx_convert_orient(struct ssd16xx_converter *conv, unsigned int rotation,
			    bool mirror_x, bool mirror_y)
{
	conv->transpose = rotation == 90 || rotation == 270;
	if (conv->transpose)
		swap(mirror_x, mirror_y);
	conv->flip_x = mirror_x != (rotation == 90 || rotation == 180);
	conv->flip_y = mirror_y != (rotation == 180 || rotation == 270);
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_convert_orient);

static __le32 ssd16xx_convert_widen_rgb565(__le16 raw)
{
	u32 pixel = le16_to_cpu(raw);
	u32 r = pixel >> 11, g = (pixel >> 5) & 0x3f, b = pixel & 0x1f;

	return cpu_to_le32((r << 3 | r >> 2) << 16 | (g << 2 | g >> 4) << 8 | b << 3 | b >> 2);
}

static void ssd16xx_convert_fetch_line(struct ssd16xx_converter *conv,
				       const struct ssd16xx_source *src,
				       unsigned int x, unsigned int y, unsigned int count)
{
	size_t row = (size_t)(src->y + y) * src->pitch;
	u8 *bytes = (u8 *)conv->raw;
	unsigned int i;

	x += src->x;

	switch (src->fourcc) {
	case DRM_FORMAT_RGB565:
		iosys_map_memcpy_from(conv->raw, &src->map, row + x * 2, count * 2);
		for (i = 0; i < count; i++)
			conv->line[i] = ssd16xx_convert_widen_rgb565(conv->raw[i]);
		break;
	case DRM_FORMAT_R8:
		iosys_map_memcpy_from(bytes, &src->map, row + x, count);
		for (i = 0; i < count; i++)
			conv->line[i] = cpu_to_le32(bytes[i] * 0x010101);
		break;
	case DRM_FORMAT_R1:
		iosys_map_memcpy_from(bytes, &src->map, row + x / 8, BITS_TO_BYTES(x % 8 + count));
		for (i = 0, x %= 8; i < count; i++, x++)
			conv->line[i] = cpu_to_le32(bytes[x / 8] & BIT(7 - x % 8) ? XRGB_WHITE : 0);
		break;
	default:
		iosys_map_memcpy_from(conv->line, &src->map, row + x * 4, count * 4);
		break;
	}
}

/* Copies @area of a picture into @to, which is XRGB8888 with rows of @width pixels. */
void ssd16xx_convert_copy(struct ssd16xx_converter *conv, __le32 *to, unsigned int width,
			  const struct ssd16xx_source *src, const struct drm_rect *area)
{
	unsigned int count = drm_rect_width(area);

	for (int y = area->y1; y < area->y2; y++) {
		ssd16xx_convert_fetch_line(conv, src, area->x1, y, count);
		memcpy(to + y * width + area->x1, conv->line, count * sizeof(*to));
	}
}

/* The line holds @count pixels of row @y, from column @x on. */
static void ssd16xx_convert_cursor(struct ssd16xx_converter *conv, const struct drm_rect *cursor,
				   int x, int y, int count)
{
	if (y < cursor->y1 || y >= cursor->y2)
		return;
	for (int i = max(cursor->x1 - x, 0); i < min(cursor->x2 - x, count); i++)
		conv->line[i] = ~conv->line[i];
}

/*
 * Works out the brightness of two pixels with two multiplications, and
 * compares them with one addition: @bias makes each 16-bit sum carry if it has
 * reached its threshold. The answers are in bits 16 and 48.
 */
static __always_inline u64 ssd16xx_convert_pair_is_light(__le64 pixels, u64 green, u64 bias)
{
	u64 pair = le64_to_cpu(pixels);
	u64 sums = (pair & 0x00ff00ff00ff00ffULL) * (LUMA_B << 16 | LUMA_R) +
		   (pair & 0x0000ff000000ff00ULL) * green;

	return (((sums >> 16) & 0x0000ffff0000ffffULL) + bias) & 0x0001000000010000ULL;
}

/* Sets @cut to pass the pixels that are nearer to brightness @light than to @dark. */
static void ssd16xx_convert_set_cut(struct ssd16xx_converter *conv, unsigned int cut, int dark,
				    int light)
{
	memset(conv->bias[cut], 0, sizeof(conv->bias[cut]));

	for (unsigned int n = 0; n < 64; n++) {
		unsigned int line = n / 8, i = n % 8;
		u8 rank = conv->transpose ? ssd16xx_bayer[i][line] : ssd16xx_bayer[line][i];
		int step = conv->dither ? 2 * rank + 1 : 64;
		int level = dark + DIV_ROUND_UP((light - dark) * step, 128);

		/* The clamp keeps pure black and pure white exact. */
		level = clamp(level + (int)conv->threshold - SSD16XX_DEFAULT_THRESHOLD, 1, 255);
		conv->bias[cut][line][i / 2] |= (u64)(LUMA_END - level) << (i % 2 ? 40 : 8);
	}
}

static void ssd16xx_convert_set_cuts(struct ssd16xx_converter *conv, enum ssd16xx_format format)
{
	if (format == SSD16XX_FORMAT_GREY) {
		ssd16xx_convert_set_cut(conv, 0, 0, DARK_GREY);
		ssd16xx_convert_set_cut(conv, 1, DARK_GREY, LIGHT_GREY);
		ssd16xx_convert_set_cut(conv, 2, LIGHT_GREY, LUMA_END);
	} else {
		ssd16xx_convert_set_cut(conv, 0, 0, LUMA_END);
	}
}

/* Sets a bit for each pixel that passes @cut. The line starts on a multiple of 8. */
static void ssd16xx_convert_pack_light(struct ssd16xx_converter *conv, unsigned int cut,
				       unsigned int bytes, unsigned int across)
{
	const __le64 *pairs = (const __le64 *)conv->line;
	u8 flip = conv->invert ? 0xff : 0;
	unsigned long green = LUMA_G << 8;
	u8 *out = conv->bits[cut];
	u64 bias[4];

	memcpy(bias, conv->bias[cut][across % 8], sizeof(bias));
	/* Or the compiler turns one multiplication into four shifts and additions. */
	OPTIMIZER_HIDE_VAR(green);

	for (; bytes; bytes--, pairs += 4) {
		u64 bits = ssd16xx_convert_pair_is_light(pairs[0], green, bias[0]) << 6 |
			   ssd16xx_convert_pair_is_light(pairs[1], green, bias[1]) << 4 |
			   ssd16xx_convert_pair_is_light(pairs[2], green, bias[2]) << 2 |
			   ssd16xx_convert_pair_is_light(pairs[3], green, bias[3]);

		*out++ = (bits >> 15 | bits >> 48) ^ flip;
	}
}

static bool ssd16xx_convert_is_ink(u32 pixel, enum ssd16xx_format format)
{
	int r = (pixel >> 16) & 0xff, g = (pixel >> 8) & 0xff, b = pixel & 0xff;
	int strong = format == SSD16XX_FORMAT_YELLOW ? min(r, g) : r;
	int weak = format == SSD16XX_FORMAT_YELLOW ? b : max(g, b);

	return strong >= 128 && weak < 128 && strong - weak >= INK_MIN_CHROMA;
}

static void ssd16xx_convert_pack_line(struct ssd16xx_converter *conv, enum ssd16xx_format format,
				      unsigned int bytes, unsigned int across)
{
	u8 *low = conv->bits[0], *high = conv->bits[1], *top = conv->bits[2];
	unsigned int i;

	ssd16xx_convert_pack_light(conv, 0, bytes, across);
	if (format == SSD16XX_FORMAT_MONO)
		return;

	if (format == SSD16XX_FORMAT_GREY) {
		ssd16xx_convert_pack_light(conv, 1, bytes, across);
		ssd16xx_convert_pack_light(conv, 2, bytes, across);
		/* The level is the number of thresholds passed; this is its parity. */
		for (i = 0; i < bytes; i++)
			low[i] ^= high[i] ^ top[i];
		return;
	}

	for (i = 0; i < bytes; i++) {
		u8 ink = 0;

		for (unsigned int j = 0; j < 8; j++)
			ink = ink << 1 | ssd16xx_convert_is_ink(le32_to_cpu(conv->line[i * 8 + j]),
								format);
		high[i] = ink;
		low[i] |= ink;
	}
}

static void ssd16xx_convert_store_column(u8 *plane, unsigned int pitch, unsigned int x,
					 unsigned int y, const u8 *bits, unsigned int count)
{
	u8 *dst = plane + y * pitch + x / 8;
	u8 mask = 0x80 >> x % 8;

	while (count) {
		unsigned int n = min(count, 8U);
		u32 word = (u32)*bits++ << 24;

		for (count -= n; n; n--, word <<= 1, dst += pitch)
			*dst = (*dst & ~mask) | (((s32)word >> 31) & mask);
	}
}

/* Mirrors the span from @start to @end within @size. */
static void ssd16xx_convert_flip_span(int *start, int *end, int size)
{
	swap(*start, *end);
	*start = size - *start;
	*end = size - *end;
}

/**
 * ssd16xx_convert() - bring part of a frame up to date
 * @conv: the settings
 * @frame: the frame, whose format is kept
 * @src: the picture, which covers the whole frame once it is turned
 * @damage: what has changed, in the picture's coordinates; NULL for all of it
 *
 * Up to seven pixels on either side of @damage are converted too.
 */
void ssd16xx_convert(struct ssd16xx_converter *conv, struct ssd16xx_frame *frame,
		     const struct ssd16xx_source *src, const struct drm_rect *damage)
{
	int width = conv->transpose ? frame->height : frame->width;
	int height = conv->transpose ? frame->width : frame->height;
	bool reverse_pixels = conv->transpose ? conv->flip_y : conv->flip_x;
	bool reverse_lines = conv->transpose ? conv->flip_x : conv->flip_y;
	struct drm_rect r = DRM_RECT_INIT(0, 0, width, height);
	unsigned int count, bytes, i;

	if (damage && !drm_rect_intersect(&r, damage))
		return;

	/* From here on, r.x1 and r.x2 count along a line in RAM order. */
	if (reverse_pixels)
		ssd16xx_convert_flip_span(&r.x1, &r.x2, width);
	r.x1 = round_down(r.x1, 8);
	r.x2 = min(round_up(r.x2, 8), width);
	count = drm_rect_width(&r);
	bytes = DIV_ROUND_UP(count, 8);

	ssd16xx_convert_set_cuts(conv, frame->format);

	/* Constant padding, so that it never shows up as a change */
	for (i = count; i < bytes * 8; i++)
		conv->line[i] = cpu_to_le32(XRGB_WHITE);

	for (int y = r.y1; y < r.y2; y++) {
		unsigned int across = reverse_lines ? height - 1 - y : y;
		unsigned int x = reverse_pixels ? width - r.x2 : r.x1;

		ssd16xx_convert_fetch_line(conv, src, x, y, count);
		ssd16xx_convert_cursor(conv, &src->cursor, x, y, count);
		if (reverse_pixels)
			for (i = 0; i < count / 2; i++)
				swap(conv->line[i], conv->line[count - 1 - i]);

		ssd16xx_convert_pack_line(conv, frame->format, bytes, across);

		for (i = 0; i < ssd16xx_frame_planes(frame); i++) {
			if (conv->transpose)
				ssd16xx_convert_store_column(frame->plane[i], frame->pitch, across,
							     r.x1, conv->bits[i], count);
			else
				memcpy(frame->plane[i] + across * frame->pitch + r.x1 / 8,
				       conv->bits[i], bytes);
		}
	}
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_convert);
