// SPDX-License-Identifier: GPL-2.0-or-later

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "canvas.h"
#include "knobs.h"
#include "util.h"

#define MAX_SIDE 48

int random_below(int limit)
{
	return random() % limit;
}

struct canvas canvas_new(void)
{
	struct canvas canvas;

	if (sscanf(read_text(sim_file("info")), "%d %d", &canvas.width, &canvas.height) != 2)
		errx(EXIT_FAILURE, "the simulator gives no size");
	canvas.pixels = malloc(canvas.width * canvas.height * 4);
	canvas.shown = malloc(canvas.width * canvas.height + 1);
	memset(canvas.pixels, 0xff, canvas.width * canvas.height * 4);
	return canvas;
}

struct area canvas_whole(const struct canvas *canvas)
{
	return (struct area){ 0, 0, canvas->width, canvas->height };
}

static int random_end(int start, int limit)
{
	int end = start + 1 + random_below(MAX_SIDE);

	return end < limit ? end : limit;
}

struct area canvas_random_area(const struct canvas *canvas)
{
	int x = random_below(canvas->width), y = random_below(canvas->height);
	int right = random_end(x, canvas->width);

	return (struct area){ x, y, right, random_end(y, canvas->height) };
}

void canvas_scribble(struct canvas *canvas, struct area area)
{
	__u32 noise = random();

	for (int y = area.y1; y < area.y2; y++) {
		for (int x = area.x1; x < area.x2; x++) {
			noise = noise * 1664525 + 1013904223;
			canvas->pixels[y * canvas->width + x] = noise >> 8;
		}
	}
}

void canvas_write(const struct canvas *canvas, struct area area, int fb)
{
	int pitch = canvas->width * 4, size = (area.y2 - area.y1) * pitch;

	if (pwrite(fb, canvas->pixels + area.y1 * canvas->width, size, area.y1 * pitch) != size)
		err(EXIT_FAILURE, "fbdev");
}

/* As in the simulator's file "shades" */
enum shade { BLACK, DARK, LIGHT, WHITE, THIRD_INK };

static enum shade shade_of(__u32 pixel, bool grey, bool red)
{
	int r = pixel >> 16 & 0xff, g = pixel >> 8 & 0xff, b = pixel & 0xff;
	int luma = (77 * r + 150 * g + 29 * b) / 256;

	if (red && r >= 128 && g + b < 256 && b < 128 && r - g >= 64 && r - b >= 64)
		return THIRD_INK;
	if (grey && luma >= 64 && luma < 224)
		return luma < 160 ? DARK : LIGHT;
	return luma < 128 ? BLACK : WHITE;
}

void canvas_check(const struct canvas *canvas, bool grey)
{
	static const char *const names[] = { "black", "dark", "light", "white", "the third ink" };
	bool red = !strcmp(read_text(panel_file("colors")), "bwr");
	int count = canvas->width * canvas->height;

	/* One byte more, to notice a glass that is too large. */
	if (read_bytes(sim_file("shades"), canvas->shown, count + 1) != count)
		errx(EXIT_FAILURE, "the glass does not have %d pixels", count);

	for (int i = 0; i < count; i++) {
		enum shade wanted = shade_of(canvas->pixels[i], grey, red);

		if (canvas->shown[i] != wanted)
			errx(EXIT_FAILURE, "pixel (%d, %d) is %s, not %s", i % canvas->width,
			     i / canvas->width, names[canvas->shown[i]], names[wanted]);
	}
}
