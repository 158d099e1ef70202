/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The kernel's static_assert() needs no message. */

#ifndef SHIM_LINUX_BUILD_BUG_H
#define SHIM_LINUX_BUILD_BUG_H

#undef static_assert
#define static_assert(condition)	_Static_assert(condition, #condition)

#endif
