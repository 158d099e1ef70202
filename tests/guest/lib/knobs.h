/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The small text files of the panel $EPD and the chip $CHIP. Failures exit. */

#ifndef GUEST_KNOBS_H
#define GUEST_KNOBS_H

/* Each result lasts until the next call of the same function. */
const char *panel_file(const char *name);
const char *sim_file(const char *name);
/* Without the last line break */
const char *read_text(const char *path);

/* Returns 0 or a negative errno. */
int try_write_text(const char *path, const char *text);
void write_text(const char *path, const char *text);

void sim_fault(const char *name, int nth);
/* What follows @key in "sim stats" */
const char *sim_stat(const char *key);
void check_no_violations(void);

#endif
