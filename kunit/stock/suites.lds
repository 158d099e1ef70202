/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Marks the ends of the list that kunit_test_suite() adds to. */
SECTIONS {
	.kunit_test_suites 0 : {
		suites_start = .;
		*(.kunit_test_suites)
		suites_end = .;
	}
}
