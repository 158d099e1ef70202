// SPDX-License-Identifier: GPL-2.0-or-later
/* Loading a picture: what the decoders share. */

#include <libexif/exif-data.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "image.h"

#define EXIF_MAGIC	"Exif\0"

/* The contents decide, never the name. A format with no decoder is only named. */
static const struct file_format {
	const char *name;
	size_t offset;
	const char *magic;
	bool (*decode)(struct decoder *dec);
} formats[] = {
	{ "PNG", 0, "\x89PNG", decode_png },
	{ "JPEG", 0, "\xff\xd8\xff", decode_jpeg },
	{ "BMP", 0, "BM", decode_bmp },
	{ "GIF", 0, "GIF8", NULL },
	{ "WebP", 8, "WEBP", NULL },
	{ "HEIF or AVIF", 4, "ftyp", NULL },
	{ "TIFF", 0, "II*", NULL },
	{ "PDF", 0, "%PDF", NULL },
	{ "SVG or HTML", 0, "<", NULL },
};

void image_fill(struct image *image, u32 color)
{
	size_t i, count = (size_t)image->width * image->height;

	for (i = 0; i < count; i++)
		put_rgb(image->rgb + i * 3, color);
}

void image_init(struct image *image, int width, int height, u32 color)
{
	image->width = width;
	image->height = height;
	image->rgb = xcalloc((size_t)width * height, 3);
	if (color != BLACK)
		image_fill(image, color);
}

bool decoder_fail(struct decoder *dec, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(dec->why, sizeof(dec->why), fmt, args);
	va_end(args);

	return false;
}

bool decoder_check_size(struct decoder *dec, long long width, long long height)
{
	if (width <= 0 || height <= 0)
		return decoder_fail(dec, "its size, %lldx%lld, is impossible", width, height);
	if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_PIXELS)
		return decoder_fail(dec,
				    "%lldx%lld is too large: the limit is %d megapixels, %d a side",
				    width, height, MAX_PIXELS >> 20, MAX_SIDE);

	return true;
}

/* Damaged EXIF data is no reason to refuse a picture. */
void decoder_read_exif(struct decoder *dec, const u8 *tiff, size_t size)
{
	u8 *block = xcalloc(sizeof(EXIF_MAGIC) + size, 1);
	ExifEntry *entry;
	ExifData *exif;

	memcpy(block, EXIF_MAGIC, sizeof(EXIF_MAGIC));
	memcpy(block + sizeof(EXIF_MAGIC), tiff, size);
	exif = exif_data_new_from_data(block, sizeof(EXIF_MAGIC) + size);
	free(block);
	if (!exif)
		return;

	entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
	if (entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= 2) {
		int code = exif_get_short(entry->data, exif_data_get_byte_order(exif));

		dec->image->orientation = code <= 8 ? code : 0;
	}
	exif_data_unref(exif);
}

static const struct file_format *identify(const u8 *data, size_t size)
{
	const struct file_format *fmt;

	for (fmt = formats; fmt < formats + ARRAY_SIZE(formats); fmt++) {
		size_t len = strlen(fmt->magic);

		if (size >= fmt->offset + len && !memcmp(data + fmt->offset, fmt->magic, len))
			return fmt;
	}

	return NULL;
}

int image_load(struct image *image, const char *path, int enough)
{
	struct decoder dec = { .image = image, .enough = enough };
	const char *name = input_name(path);
	const struct file_format *fmt;
	int status;
	u8 *data;

	*image = (struct image){ };
	status = read_input(path, MAX_FILE_SIZE, &data, &dec.size);
	if (status)
		return status;
	dec.data = data;

	fmt = identify(data, dec.size);
	if (!fmt)
		status = fail(STATUS_BAD_INPUT, "%s: not a PNG, JPEG or BMP picture", name);
	else if (!fmt->decode)
		status = fail(STATUS_BAD_INPUT, "%s: this is %s; convert it to PNG, JPEG or BMP",
			      name, fmt->name);
	else if (!fmt->decode(&dec))
		status = fail(STATUS_BAD_INPUT, "%s: cannot use this %s: %s", name, fmt->name,
			      dec.why);

	free(data);
	if (status)
		free(image->rgb);

	return status;
}
