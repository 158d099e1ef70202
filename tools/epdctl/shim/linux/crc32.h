/* SPDX-License-Identifier: GPL-2.0-or-later */
/* zlib inverts the CRC on the way in and out; the kernel leaves that to its callers. */

#ifndef SHIM_LINUX_CRC32_H
#define SHIM_LINUX_CRC32_H

#include <linux/types.h>
#include <zlib.h>

static inline u32 crc32_le(u32 crc, const u8 *data, size_t size)
{
	return ~crc32_z(~crc, data, size);
}

#endif
