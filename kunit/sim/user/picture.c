// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * An uncompressed PNG. Under emulation that is much quicker than libpng, and it
 * lets "sim" be built with a bare cross compiler.
 */

#include <endian.h>
#include <linux/types.h>

#include "picture.h"

#define ADLER_MODULUS 65521
#define CRC_POLYNOMIAL 0xedb88320

struct chunk {
	FILE *file;
	__u32 crc;
};

static __u32 crc_table[256];

static void make_crc_table(void)
{
	unsigned int i, bit;

	for (i = 0; i < 256; i++) {
		crc_table[i] = i;
		for (bit = 0; bit < 8; bit++)
			crc_table[i] = crc_table[i] >> 1 ^ (crc_table[i] & 1 ? CRC_POLYNOMIAL : 0);
	}
}

static void put(struct chunk *chunk, const void *data, size_t len)
{
	const __u8 *byte = data;
	__u32 crc = chunk->crc;

	fwrite(data, 1, len, chunk->file);
	while (len--)
		crc = crc >> 8 ^ crc_table[(crc ^ *byte++) & 0xff];
	chunk->crc = crc;
}

static void put32(struct chunk *chunk, __u32 value)
{
	value = htobe32(value);
	put(chunk, &value, sizeof(value));
}

static void begin(struct chunk *chunk, const char *type, __u32 len)
{
	put32(chunk, len);
	chunk->crc = ~0U;
	put(chunk, type, 4);
}

static void end(struct chunk *chunk)
{
	put32(chunk, ~chunk->crc);
}

static void put_palette(struct chunk *chunk, const unsigned int *palette)
{
	begin(chunk, "PLTE", 3 * PALETTE_SIZE);
	for (unsigned int i = 0; i < PALETTE_SIZE; i++)
		put(chunk, (__u8[]){ palette[i] >> 16, palette[i] >> 8, palette[i] }, 3);
	end(chunk);
}

static const __u8 *two_to_a_byte(__u8 *row, const __u8 *indices, unsigned int width)
{
	for (unsigned int x = 0; x < width / 2; x++)
		row[x] = indices[2 * x] << 4 | indices[2 * x + 1];
	row[width / 2] = indices[width - 1] << 4;
	return row;
}

void write_png(FILE *file, const unsigned char *pixels, unsigned int width, unsigned int height,
	       const unsigned int *palette)
{
	static const __u8 eight_bit_rgb[] = { 8, 2, 0, 0, 0 }, four_bit_index[] = { 4, 3, 0, 0, 0 };
	static const __u8 zlib_header[] = { 0x78, 0x01 };
	const unsigned int row_size = palette ? (width + 1) / 2 : 3 * width, block = row_size + 1;
	struct chunk chunk = { file };
	__u64 sum = 1, sum_of_sums = 0;
	__u8 packed[width / 2 + 1];
	unsigned int x, y;

	make_crc_table();
	fputs("\x89PNG\r\n\x1a\n", file);

	begin(&chunk, "IHDR", 13);
	put32(&chunk, width);
	put32(&chunk, height);
	put(&chunk, palette ? four_bit_index : eight_bit_rgb, sizeof(eight_bit_rgb));
	end(&chunk);
	if (palette)
		put_palette(&chunk, palette);

	begin(&chunk, "IDAT", sizeof(zlib_header) + height * (5 + block) + 4);
	put(&chunk, zlib_header, sizeof(zlib_header));
	for (y = 0; y < height; y++) {
		/* A stored block for each row, which starts with filter type 0. */
		const __u8 head[] = { y == height - 1, block, block >> 8, ~block, ~block >> 8, 0 };
		const __u8 *row = palette ? two_to_a_byte(packed, pixels + y * width, width) :
					    pixels + y * row_size;

		put(&chunk, head, sizeof(head));
		put(&chunk, row, row_size);
		sum_of_sums += sum;
		for (x = 0; x < row_size; x++) {
			sum += row[x];
			sum_of_sums += sum;
		}
	}
	put32(&chunk, sum_of_sums % ADLER_MODULUS << 16 | sum % ADLER_MODULUS);
	end(&chunk);

	begin(&chunk, "IEND", 0);
	end(&chunk);
}
