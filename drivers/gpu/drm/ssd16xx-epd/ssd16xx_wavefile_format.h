/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The layout of a waveform file, shared by the parser and the compiler: a
 * header, its records, each followed by its LUT, and the little-endian CRC-32
 * of all that. Every member is a byte, so there is no padding or byte order.
 *
 * A record holds parameters and never an opcode. That is what keeps a file
 * from sending commands of its own.
 */

#ifndef SSD16XX_WAVEFILE_FORMAT_H
#define SSD16XX_WAVEFILE_FORMAT_H

#include <linux/bits.h>
#include <linux/types.h>

#define SSD16XX_WAVEFILE_MAGIC		"EPDW"
#define SSD16XX_WAVEFILE_VERSION	1
#define SSD16XX_WAVEFILE_CRC_SIZE	4

#define SSD16XX_WAVEFILE_MODE2		BIT(0)
#define SSD16XX_WAVEFILE_USES_OLD	BIT(1)
#define SSD16XX_WAVEFILE_INVERTED	BIT(2)

/**
 * struct ssd16xx_wavefile_header - the start of a file
 * @magic: SSD16XX_WAVEFILE_MAGIC, with no terminator
 * @version: SSD16XX_WAVEFILE_VERSION
 * @count: the number of records
 * @chip: the controller's name, padded with zeros
 */
struct ssd16xx_wavefile_header {
	char magic[4];
	u8 version;
	u8 count;
	char chip[10];
};

/* A &struct ssd16xx_wavefile_entry as stored. A @lut_len of 0 selects OTP. */
struct ssd16xx_wavefile_record {
	u8 kind;
	u8 flags;
	s8 temp_min;
	s8 temp_max;
	u8 otp_temp;
	u8 end_option;
	u8 gate_voltage[2];
	u8 source_voltage[3];
	u8 vcom;
	u8 dummy_lines;
	u8 line_width;
	u8 soft_start[4];
	u8 reserved;
	u8 lut_len;
};

u32 ssd16xx_wavefile_crc(const u8 *data, size_t size);

#endif
