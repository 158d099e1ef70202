/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The compiler from waveform text to the driver's file. It does no I/O. */

#ifndef EPDCTL_WAVETEXT_H
#define EPDCTL_WAVETEXT_H

#include "epdctl.h"
#include "data/ssd16xx_wavefile.h"

#define WAVEFILE_MAX_SIZE							\
	(sizeof(struct ssd16xx_wavefile_header) + SSD16XX_WAVEFILE_CRC_SIZE +	\
	 SSD16XX_WAVEFILE_MAX_ENTRIES * (sizeof(struct ssd16xx_wavefile_record) + UCHAR_MAX))

/**
 * struct wavetext_result - a compiled file, or why there is none
 * @chip: the controller that the text names
 * @data: the file
 * @size: its length
 * @line: where the error is, counted from 1
 * @why: the error
 */
struct wavetext_result {
	const struct ssd16xx_chip *chip;
	u8 data[WAVEFILE_MAX_SIZE];
	size_t size;
	int line;
	char why[256];
};

extern const char * const wavetext_kinds[SSD16XX_NUM_KINDS];

bool wavetext_compile(struct wavetext_result *result, const u8 *text, size_t size);

/* Records an error, and returns false. */
__printf(3, 4) bool wavetext_fail(struct wavetext_result *result, int line, const char *fmt, ...);

/*
 * Returns the text as lower-case ASCII with "\n" line ends and no comments, on
 * the same lines, for the caller to free; or NULL, with the error in @result.
 */
char *wavetext_clean(struct wavetext_result *result, const u8 *text, size_t size);

/* More than any controller takes, so that the error can give the count. */
#define TABLE_MAX	512

/**
 * struct table - a list of bytes as people paste it
 * @bytes: the values
 * @count: how many
 * @decimal: the text says that numbers with no prefix are decimal
 * @hex: it says that they are hexadecimal, or some such number shows it
 * @prefixed: some number starts with 0x or 0b
 * @sparse: some line starts with an offset, so the end may be left out too
 * @doubt: the first number with no prefix that could be either
 * @doubt_line: where that is, or 0
 */
struct table {
	u8 bytes[TABLE_MAX];
	size_t count;
	bool decimal, hex, prefixed, sparse;
	char doubt[4];
	int doubt_line;
};

/* Whether a line holds a table's contents, and not a keyword. */
bool table_owns_line(const char *line);
bool table_add_line(struct wavetext_result *result, struct table *table, char *text, int line);
bool table_finish(struct wavetext_result *result, const struct table *table);

#endif
