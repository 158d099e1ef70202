/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef SIM_PICTURE_H
#define SIM_PICTURE_H

#include <stdio.h>

/* Writes three bytes a pixel as a PNG. Errors are left in @file. */
void write_png(FILE *file, const unsigned char *rgb, unsigned int width, unsigned int height);

#endif
