// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Turning a picture into a panel's inks.
 *
 * A colour is first reduced to a mix that the panel can make: a share of white
 * and a share of the third ink, with black for the rest. Blue noise then picks
 * one ink of the mix for each pixel, and the dots are tidied among neighbours.
 * No error is handed on, so a small change in the picture stays small on the
 * glass, and needs no flash.
 */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "halftone.h"
#include "image.h"

/* A weaker tint is a camera's noise or white balance, and gets no coloured specks. */
#define LEAST_TINT	24
/* A colour whose channels differ by more than this is vivid, and not pale or dull. */
#define VIVID		128
/* Shares have four bits of fraction. */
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

/* In degrees, from -60 for magenta over 0 for red and 60 for yellow to 180; blues count as 180. */
static int hue(const u8 *rgb, int chroma)
{
	if (rgb[0] >= MAX(rgb[1], rgb[2]))
		return 60 * (rgb[1] - rgb[2]) / chroma;

	return rgb[1] >= rgb[2] ? 120 + 60 * (rgb[2] - rgb[0]) / chroma : 180;
}

/*
 * Orange is bright, so its mix is mostly white. But whoever draws with it wants
 * it to stand out. Red stands for rose to amber, and yellow for orange to lime.
 */
static bool is_like_ink(const u8 *rgb, u32 ink)
{
	int chroma = MAX(rgb[0], MAX(rgb[1], rgb[2])) - MIN(rgb[0], MIN(rgb[1], rgb[2]));
	int degrees;

	if (!ink || chroma <= VIVID)
		return false;
	degrees = hue(rgb, chroma);

	return ink == RED ? degrees >= -30 && degrees <= 45 : degrees >= 25 && degrees <= 80;
}

static u32 nearest_ink(const u8 *rgb, const struct palette *palette)
{
	struct mix mix = to_mix(rgb, palette);
	int i, grey = 0;

	if (is_like_ink(rgb, palette->ink) || mix.ink > MAX(mix.white, ALL - mix.white - mix.ink))
		return palette->ink;

	/* The third ink is neither black nor white, so it counts half. */
	for (i = 1; i < palette->num_greys; i++)
		if (2 * mix.white + mix.ink > (palette->greys[i - 1] + palette->greys[i]) * ONE)
			grey = palette->greys[i];

	return grey * 0x010101;
}

bool palette_is_pure(const struct palette *palette, u32 color)
{
	return color == BLACK || color == WHITE || color == palette->ink;
}

/* The greys come first, and then the third ink. */
static u32 ink_color(const struct palette *palette, int index)
{
	return index < palette->num_greys ? palette->greys[index] * 0x010101u : palette->ink;
}

/* A wrong tint is less plain to see than a wrong brightness, so it counts half. */
static struct tone to_tone(u32 color, int ink_share)
{
	return (struct tone){ brightness(color), ink_share / ONE / 2 };
}

/*
 * Only the inks in a pixel's mix are allowed there. So a pixel that is one of
 * the inks keeps it, and text beside a photograph stays sharp.
 */
static struct dot to_dot(const u8 *rgb, const struct palette *palette, int rank)
{
	struct mix mix = to_mix(rgb, palette);
	struct dot dot = { .wanted = to_tone(get_rgb(rgb), mix.ink) };
	int dark = 0, span, light, level;

	while (dark + 2 < palette->num_greys && mix.white >= palette->greys[dark + 1] * ONE)
		dark++;
	span = (palette->greys[dark + 1] - palette->greys[dark]) * ONE;
	light = MAX(mix.white - palette->greys[dark] * ONE, 0);
	level = (2 * rank + 1) * span / (2 * NOISE_LEVELS);

	dot.ink = level < mix.ink ? palette->num_greys : level < span - light ? dark : dark + 1;
	dot.allowed = (mix.ink > 0) << palette->num_greys | (mix.ink + light < span) << dark |
		      (light > 0) << (dark + 1);

	return dot;
}

static void dither_image(struct image *image, const struct palette *palette)
{
	struct halftone halftone = { .width = image->width, .height = image->height };
	u16 ranks[NOISE_SIDE][NOISE_SIDE];
	struct dot *dot;
	int i, x, y;

	for (i = 0; i < palette->num_greys + !!palette->ink; i++)
		halftone.inks[i] = to_tone(ink_color(palette, i), i < palette->num_greys ? 0 : ALL);
	halftone.dots = xcalloc((size_t)image->width * image->height, sizeof(*dot));

	noise_make(ranks);
	for (y = 0, dot = halftone.dots; y < image->height; y++)
		for (x = 0; x < image->width; x++)
			*dot++ = to_dot(image_at(image, x, y), palette,
					ranks[y % NOISE_SIDE][x % NOISE_SIDE]);
	halftone_refine(&halftone);

	for (y = 0, dot = halftone.dots; y < image->height; y++)
		for (x = 0; x < image->width; x++, dot++)
			put_rgb(image_at(image, x, y), ink_color(palette, dot->ink));
	free(halftone.dots);
}

void image_quantize(struct image *image, const struct palette *palette, bool dither)
{
	u8 *pixel, *end = image_at(image, 0, image->height);

	if (dither) {
		dither_image(image, palette);
		return;
	}

	for (pixel = image->rgb; pixel < end; pixel += 3)
		put_rgb(pixel, nearest_ink(pixel, palette));
}
