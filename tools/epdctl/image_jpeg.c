// SPDX-License-Identifier: GPL-2.0-or-later
/* JPEG, through libjpeg. */

#include <setjmp.h>
#include <stdio.h>
#include <string.h>

#include <jpeglib.h>
#include <jerror.h>

#include "image.h"

/* Encoders write about ten. Each costs a pass over the picture, however short it is. */
#define MAX_SCANS	100
#define EXIF_MARKER	(JPEG_APP0 + 1)
#define EXIF_PREFIX	6

struct jpeg_job {
	struct jpeg_decompress_struct info;
	struct jpeg_error_mgr errors;
	struct jpeg_progress_mgr progress;
	struct decoder *dec;
	jmp_buf escape;
};

static void on_error(j_common_ptr info)
{
	struct jpeg_job *job = info->client_data;
	char message[JMSG_LENGTH_MAX];

	info->err->format_message(info, message);
	decoder_fail(job->dec, "%s", message);
	longjmp(job->escape, 1);
}

/* libjpeg only warns of lost pixels, and paints them grey. Other warnings are harmless. */
static void on_message(j_common_ptr info, int level)
{
	switch (info->err->msg_code) {
	case JWRN_JPEG_EOF:
	case JWRN_HIT_MARKER:
	case JWRN_HUFF_BAD_CODE:
	case JWRN_MUST_RESYNC:
		on_error(info);
	}
}

static void on_progress(j_common_ptr info)
{
	struct jpeg_job *job = info->client_data;

	if (job->info.input_scan_number > MAX_SCANS) {
		decoder_fail(job->dec, "it has more than %d scans", MAX_SCANS);
		longjmp(job->escape, 1);
	}
}

static void read_orientation(struct jpeg_job *job)
{
	jpeg_saved_marker_ptr marker;

	for (marker = job->info.marker_list; marker; marker = marker->next) {
		if (marker->data_length > EXIF_PREFIX && !memcmp(marker->data, "Exif", 4)) {
			decoder_read_exif(job->dec, marker->data + EXIF_PREFIX,
					  marker->data_length - EXIF_PREFIX);
			return;
		}
	}
}

/* A phone's photograph is decoded at an eighth of its size, which a Pi Zero has room for. */
static void choose_scale(struct jpeg_decompress_struct *info, unsigned int enough)
{
	info->scale_num = 1;
	info->scale_denom = 1;
	while (enough && info->scale_denom < DCTSIZE &&
	       info->image_width / (info->scale_denom * 2) >= enough &&
	       info->image_height / (info->scale_denom * 2) >= enough)
		info->scale_denom *= 2;
}

/* Adobe's programs store the inks inverted, and mark the file. */
static void cmyk_to_rgb(u8 *rgb, const u8 *cmyk, int width, bool adobe)
{
	u8 flip = adobe ? 0 : 0xff;
	int c;

	for (; width--; cmyk += 4)
		for (c = 0; c < 3; c++)
			*rgb++ = (cmyk[c] ^ flip) * (cmyk[3] ^ flip) / 255;
}

static void read_pixels(struct jpeg_decompress_struct *info, struct image *image)
{
	bool cmyk = info->num_components == 4;
	JSAMPARRAY row;
	int y;

	info->out_color_space = cmyk ? JCS_CMYK : JCS_RGB;
	jpeg_start_decompress(info);
	image_init(image, info->output_width, info->output_height, BLACK);
	row = info->mem->alloc_sarray((j_common_ptr)info, JPOOL_IMAGE, image->width * 4, 1);

	for (y = 0; y < image->height; y++) {
		jpeg_read_scanlines(info, row, 1);
		if (cmyk)
			cmyk_to_rgb(image_at(image, 0, y), row[0], image->width,
				    info->saw_Adobe_marker);
		else
			memcpy(image_at(image, 0, y), row[0], image->width * 3);
	}
}

static bool read_jpeg(struct jpeg_job *job)
{
	struct jpeg_decompress_struct *info = &job->info;

	if (setjmp(job->escape))
		return false;

	jpeg_create_decompress(info);
	info->progress = &job->progress;
	jpeg_mem_src(info, job->dec->data, job->dec->size);
	jpeg_save_markers(info, EXIF_MARKER, 0xffff);
	jpeg_read_header(info, TRUE);
	if (!decoder_check_size(job->dec, info->image_width, info->image_height))
		return false;

	read_orientation(job);
	choose_scale(info, job->dec->enough);
	read_pixels(info, job->dec->image);

	return true;
}

bool decode_jpeg(struct decoder *dec)
{
	struct jpeg_job job = { .dec = dec, .progress.progress_monitor = on_progress };
	bool ok;

	job.info.err = jpeg_std_error(&job.errors);
	job.info.client_data = &job;
	job.errors.error_exit = on_error;
	job.errors.emit_message = on_message;

	ok = read_jpeg(&job);
	jpeg_destroy_decompress(&job.info);

	return ok;
}
