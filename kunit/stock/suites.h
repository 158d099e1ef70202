/* SPDX-License-Identifier: GPL-2.0-or-later */

#ifndef SSD16XX_KUNIT_SUITES_H
#define SSD16XX_KUNIT_SUITES_H

/* From suites.lds */
extern struct kunit_suite *suites_start[], *suites_end[];

#endif
