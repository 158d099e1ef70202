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

void write_png(FILE *file, const unsigned char *rgb, unsigned int width, unsigned int height)
{
	static const __u8 eight_bit_rgb[] = { 8, 2, 0, 0, 0 }, zlib_header[] = { 0x78, 0x01 };
	const unsigned int row_size = 3 * width, block = row_size + 1;
	struct chunk chunk = { file };
	__u64 sum = 1, sum_of_sums = 0;
	unsigned int x, y;

	make_crc_table();
	fputs("\x89PNG\r\n\x1a\n", file);

	begin(&chunk, "IHDR", 13);
	put32(&chunk, width);
	put32(&chunk, height);
	put(&chunk, eight_bit_rgb, sizeof(eight_bit_rgb));
	end(&chunk);

	begin(&chunk, "IDAT", sizeof(zlib_header) + height * (5 + block) + 4);
	put(&chunk, zlib_header, sizeof(zlib_header));
	for (y = 0; y < height; y++, rgb += row_size) {
		/* A stored block for each row, which starts with filter type 0. */
		const __u8 head[] = { y == height - 1, block, block >> 8, ~block, ~block >> 8, 0 };

		put(&chunk, head, sizeof(head));
		put(&chunk, rgb, row_size);
		sum_of_sums += sum;
		for (x = 0; x < row_size; x++) {
			sum += rgb[x];
			sum_of_sums += sum;
		}
	}
	put32(&chunk, sum_of_sums % ADLER_MODULUS << 16 | sum % ADLER_MODULUS);
	end(&chunk);

	begin(&chunk, "IEND", 0);
	end(&chunk);
}
