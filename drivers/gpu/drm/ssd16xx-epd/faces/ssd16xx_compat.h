/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Everything that differs between the kernels from 6.12 on. */

#ifndef SSD16XX_COMPAT_H
#define SSD16XX_COMPAT_H

#include <linux/version.h>

/* Stable kernels backport this header, so look for it. Sparse cannot. */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 14, 0)
#include <drm/clients/drm_client_setup.h>
#elif defined(__CHECKER__)
#include <drm/drm_client_setup.h>
#elif __has_include("drm/drm_client_setup.h")
#include <drm/drm_client_setup.h>
#elif __has_include("drm/clients/drm_client_setup.h")
#include <drm/clients/drm_client_setup.h>
#else
#error "This kernel has no drm_client_setup(): update to a current 6.12, or later"
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(7, 2, 0)
#define drm_atomic_state drm_atomic_commit
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 13, 0)
#define SSD16XX_KUNIT_NAMESPACE "EXPORTED_FOR_KUNIT_TESTING"
#else
#define SSD16XX_KUNIT_NAMESPACE EXPORTED_FOR_KUNIT_TESTING
#endif

/* What comes first among the parameters of a function that generates test cases */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 18, 0)
#define SSD16XX_KUNIT_GENERATOR(...) struct kunit *test, __VA_ARGS__
#else
#define SSD16XX_KUNIT_GENERATOR(...) __VA_ARGS__
#endif

#endif
