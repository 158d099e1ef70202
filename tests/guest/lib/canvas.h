/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Random pictures, and a check of the glass of $CHIP that shares nothing with the driver. */

#ifndef GUEST_CANVAS_H
#define GUEST_CANVAS_H

#include <linux/types.h>
#include <stdbool.h>

struct canvas {
	int width, height;
	__u32 *pixels;
	__u8 *shown;	/* room for canvas_check() */
};

struct area {
	int x1, y1, x2, y2;
};

/* From random(), so srandom() seeds everything here. */
int random_below(int limit);

/* White, like a new fbdev, and the size of the glass. */
struct canvas canvas_new(void);
struct area canvas_whole(const struct canvas *canvas);
/* At most 48 pixels a side */
struct area canvas_random_area(const struct canvas *canvas);
void canvas_scribble(struct canvas *canvas, struct area area);
/* Writes the rows of @area to an fbdev. */
void canvas_write(const struct canvas *canvas, struct area area, int fb);
/* Exits, naming the first wrong pixel, unless the glass shows the canvas. */
void canvas_check(const struct canvas *canvas, bool grey);

#endif
