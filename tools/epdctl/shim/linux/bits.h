/* SPDX-License-Identifier: GPL-2.0-or-later */
/* BIT(), for the driver files that build in user space. */

#ifndef SHIM_LINUX_BITS_H
#define SHIM_LINUX_BITS_H

#define BIT(n)	(1UL << (n))

#endif
