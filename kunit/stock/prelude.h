/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * Debian's kernel has no KUnit, so the lab builds lib/kunit beside the suites.
 * In that build, the compiler reads this before each file.
 */

#ifndef SSD16XX_KUNIT_PRELUDE_H
#define SSD16XX_KUNIT_PRELUDE_H

/* KUnit adds members to the structures in these, which must stay as the kernel has them. */
#include <linux/module.h>
#include <linux/sched.h>

#define CONFIG_KUNIT_MODULE 1
#define CONFIG_KUNIT_DEBUGFS 1
#define CONFIG_KUNIT_DEFAULT_ENABLED 1

/* So a task's current test goes in a pointer that only file systems use. */
#define kunit_test journal_info

#endif
