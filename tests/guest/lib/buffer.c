// SPDX-License-Identifier: GPL-2.0-or-later

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/udmabuf.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "display.h"
#include "util.h"

#define PAGE 4096

static int format_bits(__u32 format)
{
	switch (format) {
	case DRM_FORMAT_R1:
		return 1;
	case DRM_FORMAT_R8:
		return 8;
	case DRM_FORMAT_RGB565:
		return 16;
	default:
		return 32;
	}
}

static void map(struct buffer *buffer, int fd, off_t offset)
{
	buffer->pixels = mmap(NULL, buffer->size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, offset);
	if (buffer->pixels == MAP_FAILED)
		err(EXIT_FAILURE, "mmap");
}

/* The size is in whole pages, so that any pitch and offset fit. */
static __u32 map_dumb(int card, struct buffer *buffer)
{
	struct drm_mode_create_dumb dumb = {
		.width = PAGE / 4, .height = buffer->size / PAGE, .bpp = 32,
	};
	struct drm_mode_map_dumb where = {};

	if (drmIoctl(card, DRM_IOCTL_MODE_CREATE_DUMB, &dumb))
		err(EXIT_FAILURE, "dumb buffer");
	where.handle = dumb.handle;
	if (drmIoctl(card, DRM_IOCTL_MODE_MAP_DUMB, &where))
		err(EXIT_FAILURE, "dumb buffer's offset");
	map(buffer, card, where.offset);
	return dumb.handle;
}

static int export_dma_buf(const char *path, struct buffer *buffer)
{
	int exporter = open(path, O_RDWR | O_CLOEXEC), dma_buf = -1;

	if (exporter < 0)
		err(EXIT_FAILURE, "%s", path);
	if (strcmp(path, "/dev/udmabuf")) {
		drmPrimeHandleToFD(exporter, map_dumb(exporter, buffer), DRM_RDWR, &dma_buf);
	} else {
		struct udmabuf_create create = {
			.memfd = memfd_create("picture", MFD_ALLOW_SEALING), .size = buffer->size,
		};

		if (ftruncate(create.memfd, buffer->size) ||
		    fcntl(create.memfd, F_ADD_SEALS, F_SEAL_SHRINK))
			err(EXIT_FAILURE, "memfd");
		map(buffer, create.memfd, 0);
		dma_buf = drmIoctl(exporter, UDMABUF_CREATE, &create);
	}
	if (dma_buf < 0)
		err(EXIT_FAILURE, "%s exports nothing", path);
	close(exporter);
	return dma_buf;
}

int buffer_create(struct display *display, struct buffer *buffer, const struct layout *layout)
{
	__u32 format = layout->format ?: DRM_FORMAT_XRGB8888;
	__u32 handles[4] = {}, pitches[4] = {}, offsets[4] = { layout->offset };

	buffer->layout = *layout;
	buffer->bits = format_bits(format);
	buffer->width = display->width + 2 * layout->x;
	buffer->height = display->height + 2 * layout->y;
	buffer->pitch = (buffer->width * buffer->bits + 7) / 8 + layout->pad;
	buffer->size = (layout->offset + buffer->pitch * buffer->height + PAGE - 1) / PAGE * PAGE;
	pitches[0] = buffer->pitch;

	if (!layout->exporter)
		handles[0] = map_dumb(display->fd, buffer);
	else if (drmPrimeFDToHandle(display->fd, export_dma_buf(layout->exporter, buffer), handles))
		return -errno;
	for (size_t i = 0; i < buffer->size; i += 16)
		memcpy(buffer->pixels + i, "\0\0\0\0\0\0\0\0\xff\xff\xff\xff\xff\xff\xff\xff", 16);

	return drmModeAddFB2(display->fd, buffer->width, buffer->height, format, handles, pitches,
			     offsets, &buffer->fb, 0);
}

static void copy_bits(__u8 *to, int start, const __u8 *from, int count)
{
	for (int i = 0; i < count; i++) {
		__u8 *byte = &to[(start + i) / 8], bit = 0x80 >> (start + i) % 8;

		*byte = from[i / 8] & (0x80 >> i % 8) ? *byte | bit : *byte & ~bit;
	}
}

void buffer_load(struct buffer *buffer, const char *path)
{
	const struct layout *layout = &buffer->layout;
	int width = buffer->width - 2 * layout->x, height = buffer->height - 2 * layout->y;
	int length = (width * buffer->bits + 7) / 8;
	__u8 *picture = read_exactly(path, length * height);

	for (int y = 0; y < height; y++) {
		__u8 *row = buffer->pixels + layout->offset + (layout->y + y) * buffer->pitch;

		if (buffer->bits == 1)
			copy_bits(row, layout->x, picture + y * length, width);
		else
			memcpy(row + layout->x * buffer->bits / 8, picture + y * length, length);
	}
	free(picture);
}
