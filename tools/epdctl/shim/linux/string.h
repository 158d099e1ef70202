/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The one string function that the C library lacks. */

#ifndef SHIM_LINUX_STRING_H
#define SHIM_LINUX_STRING_H

#include <linux/types.h>
#include <string.h>

static inline const void *memchr_inv(const void *start, int value, size_t size)
{
	const u8 *byte;

	for (byte = start; size; byte++, size--)
		if (*byte != value)
			return byte;

	return NULL;
}

#endif
