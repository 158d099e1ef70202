// SPDX-License-Identifier: GPL-2.0-or-later
/* PNG, through libpng. */

#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "image.h"

struct png_source {
	struct decoder *dec;
	size_t pos;
};

static void on_error(png_structp png, png_const_charp message)
{
	decoder_fail(png_get_error_ptr(png), "%s", message);
	png_longjmp(png, 1);
}

/* These are about colour profiles and text, which make no difference here. */
static void on_warning(png_structp png, png_const_charp message)
{
}

static void on_read(png_structp png, png_bytep buf, size_t size)
{
	struct png_source *source = png_get_io_ptr(png);

	if (size > source->dec->size - source->pos)
		png_error(png, "the file is cut short");
	memcpy(buf, source->dec->data + source->pos, size);
	source->pos += size;
}

/* Packs RGBA into RGB where it lies. */
static void flatten(u8 *pixels, size_t count)
{
	size_t i;
	int c;

	for (i = 0; i < count; i++) {
		u8 alpha = pixels[i * 4 + 3];

		for (c = 0; c < 3; c++)
			pixels[i * 3 + c] = over_white(pixels[i * 4 + c], alpha);
	}
}

static void read_pixels(struct image *image, png_structp png, png_infop info)
{
	int passes, channels, y;
	size_t pitch;

	/* No gamma correction: a file in the panel's colours must stay exact. */
	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	passes = png_set_interlace_handling(png);
	png_read_update_info(png, info);

	channels = png_get_channels(png, info);
	pitch = png_get_rowbytes(png, info);
	image->width = png_get_image_width(png, info);
	image->height = png_get_image_height(png, info);
	image->rgb = xcalloc(image->height, pitch);

	while (passes--)
		for (y = 0; y < image->height; y++)
			png_read_row(png, image->rgb + y * pitch, NULL);
	png_read_end(png, info);

	if (channels == 4)
		flatten(image->rgb, (size_t)image->width * image->height);
}

static bool read_png(struct decoder *dec, png_structp png, png_infop info)
{
	png_uint_32 exif_size;
	png_bytep exif;

	if (setjmp(png_jmpbuf(png)))
		return false;

	/* Leave the limit, and its message, to decoder_check_size(). */
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	png_read_info(png, info);
	if (!decoder_check_size(dec, png_get_image_width(png, info),
				png_get_image_height(png, info)))
		return false;

	read_pixels(dec->image, png, info);
	if (png_get_eXIf_1(png, info, &exif_size, &exif))
		decoder_read_exif(dec, exif, exif_size);

	return true;
}

bool decode_png(struct decoder *dec)
{
	png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, dec, on_error, on_warning);
	png_infop info = png_create_info_struct(png);
	struct png_source source = { .dec = dec };
	bool ok;

	png_set_read_fn(png, &source, on_read);
	ok = info ? read_png(dec, png, info) : decoder_fail(dec, "out of memory");
	png_destroy_read_struct(&png, &info, NULL);

	return ok;
}

int image_save_png(const struct image *image, const char *path)
{
	png_image png = {
		.version = PNG_IMAGE_VERSION,
		.width = image->width,
		.height = image->height,
		.format = PNG_FORMAT_RGB,
	};
	png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
	void *data = xcalloc(size, 1);
	int status;

	if (png_image_write_to_memory(&png, data, &size, 0, image->rgb, 0, NULL))
		status = write_output(path, data, size);
	else
		status = fail(STATUS_FAILED, "cannot write %s: %s", path, png.message);
	free(data);

	return status;
}
