// SPDX-License-Identifier: GPL-2.0-or-later
/* A kernel without KUnit does not look for a module's suites, so the module runs them itself. */

#include <kunit/test.h>
#include <linux/module.h>

#include "suites.h"

static int __init run_suites(void)
{
	return __kunit_test_suites_init(suites_start, suites_end - suites_start);
}
module_init(run_suites);
