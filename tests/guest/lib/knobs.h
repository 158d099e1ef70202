/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The files of the panel $EPD and the chip $CHIP. Failures exit. A file stays open once
 * it has been read, so one that goes away with an unbind cannot be read afterwards.
 */

#ifndef GUEST_KNOBS_H
#define GUEST_KNOBS_H

#include <stddef.h>

/* Each result lasts until the next call of the same function. */
const char *panel_file(const char *name);
const char *sim_file(const char *name);
/* Without the last line break */
const char *read_text(const char *path);
/* Returns how many there were, up to @size. */
size_t read_bytes(const char *path, void *data, size_t size);

/* Returns 0 or a negative errno. */
int try_write_text(const char *path, const char *text);
void write_text(const char *path, const char *text);

void sim_fault(const char *name, int nth);
/* What follows @key in "sim stats" */
const char *sim_stat(const char *key);
void check_no_violations(void);

#endif
