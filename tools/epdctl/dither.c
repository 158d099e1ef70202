// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Floyd-Steinberg error diffusion to a panel's inks.
 *
 * Diffusing red, green and blue would pile up errors that three inks can never
 * pay back, and smear them across the picture. So a colour is first reduced to
 * a mix that the panel can make, a share of white and a share of the third ink
 * (the rest is black), and those two shares are diffused.
 */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "image.h"

/* A weaker tint is a camera's noise or white balance, and gets no coloured specks. */
#define LEAST_TINT	24
/* Shares have four bits of fraction, for the sixteenths that are handed on. */
#define ONE		16
#define ALL		(255 * ONE)

struct mix {
	int white, ink;
};

static const struct palette palettes[] = {
	{ "bw", 2, { 0x00, 0xff }, 0 },
	{ "bwr", 2, { 0x00, 0xff }, RED },
	{ "bwy", 2, { 0x00, 0xff }, YELLOW },
	{ "grey", 4, { 0x00, 0x80, 0xc0, 0xff }, 0 },
};

const struct palette *palette_by_name(const char *name)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(palettes); i++)
		if (!strcmp(palettes[i].name, name))
			return &palettes[i];

	return NULL;
}

/* The driver's weights. */
static int brightness(u32 color)
{
	return (77 * (color >> 16) + 150 * (color >> 8 & 0xff) + 29 * (color & 0xff)) >> 8;
}

static struct mix to_mix(const u8 *rgb, const struct palette *palette)
{
	struct mix mix;
	int tint = 0;

	if (palette->ink == RED)
		tint = rgb[0] - MAX(rgb[1], rgb[2]);
	else if (palette->ink == YELLOW)
		tint = MIN(rgb[0], rgb[1]) - rgb[2];

	mix.ink = MAX(tint - LEAST_TINT, 0) * ALL / (255 - LEAST_TINT);
	mix.white = brightness(get_rgb(rgb)) * ONE - mix.ink * brightness(palette->ink) / 255;

	return mix;
}

/* Takes the nearest ink out of @mix, which leaves the error. */
static u32 take_nearest(struct mix *mix, const struct palette *palette, bool tinted)
{
	int i, grey = 0;

	if (tinted && mix->ink > mix->white && mix->ink > ALL - mix->white - mix->ink) {
		mix->ink -= ALL;
		return palette->ink;
	}

	/* The ink that is still owed is neither black nor white, so it counts half. */
	for (i = 1; i < palette->num_greys; i++)
		if (2 * mix->white + mix->ink > (palette->greys[i - 1] + palette->greys[i]) * ONE)
			grey = palette->greys[i];
	mix->white -= grey * ONE;

	return grey * 0x010101;
}

static void hand_on(struct mix *to, struct mix error, int sixteenths)
{
	to->white += error.white * sixteenths / 16;
	to->ink += error.ink * sixteenths / 16;
}

bool palette_is_pure(const struct palette *palette, u32 color)
{
	return color == BLACK || color == WHITE || color == palette->ink;
}

/* @owed and @below hold the errors for this row and the next, and have a margin of one. */
static void quantize_row(struct image *image, int y, const struct palette *palette, bool dither,
			 struct mix *owed, struct mix *below)
{
	/* Going back and forth keeps the dots from lining up in diagonals. */
	int step = y % 2 ? -1 : 1;
	int x;

	for (x = step > 0 ? 0 : image->width - 1; x >= 0 && x < image->width; x += step) {
		u8 *pixel = image_at(image, x, y);
		struct mix mix;
		bool tinted;

		/* Text and margins beside a photograph take none of its error. */
		if (palette_is_pure(palette, get_rgb(pixel)))
			continue;

		mix = to_mix(pixel, palette);
		tinted = mix.ink > 0;
		mix.white += owed[x].white;
		mix.ink += tinted ? owed[x].ink : 0;
		put_rgb(pixel, take_nearest(&mix, palette, tinted));

		if (dither) {
			hand_on(&owed[x + step], mix, 7);
			hand_on(&below[x - step], mix, 3);
			hand_on(&below[x], mix, 5);
			hand_on(&below[x + step], mix, 1);
		}
	}
}

void image_quantize(struct image *image, const struct palette *palette, bool dither)
{
	size_t len = image->width + 2;
	struct mix *errors = xcalloc(2 * len, sizeof(*errors));
	int y;

	for (y = 0; y < image->height; y++) {
		struct mix *owed = errors + y % 2 * len, *below = errors + (y + 1) % 2 * len;

		memset(below, 0, len * sizeof(*below));
		quantize_row(image, y, palette, dither, owed + 1, below + 1);
	}
	free(errors);
}
