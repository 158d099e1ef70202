// SPDX-License-Identifier: GPL-2.0-or-later
/* The test card. It scales from 104 pixels a side upwards, and is clipped below that. */

#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "image.h"

#define GLYPH_WIDTH	3
#define GLYPH_HEIGHT	5
#define ADVANCE		(GLYPH_WIDTH + 1)
/* The layout is on a grid of at least this many cells each way. */
#define CELLS		52

/* One octal digit a row, from the top; the high bit is on the left. */
static const u16 glyphs[128] = {
	['0'] = 075557, ['1'] = 026227, ['2'] = 071747, ['3'] = 071317, ['4'] = 055711,
	['5'] = 074717, ['6'] = 074757, ['7'] = 071122, ['8'] = 075757, ['9'] = 075717,
	['A'] = 025755, ['B'] = 065656, ['C'] = 034443, ['D'] = 065556, ['E'] = 074647,
	['F'] = 074644, ['G'] = 034553, ['H'] = 055755, ['I'] = 072227, ['K'] = 055655,
	['L'] = 044447, ['O'] = 025552, ['P'] = 065644, ['R'] = 065655, ['T'] = 072222,
	['Y'] = 055222, ['x'] = 005250,
};

/* Where @x + @y is odd, the pixel is @odd instead of @even. */
static void fill_pattern(struct image *image, int x0, int y0, int width, int height,
			 u32 even, u32 odd)
{
	int x, y;

	for (y = MAX(y0, 0); y < MIN(y0 + height, image->height); y++)
		for (x = MAX(x0, 0); x < MIN(x0 + width, image->width); x++)
			put_rgb(image_at(image, x, y), (x + y) % 2 ? odd : even);
}

static void fill(struct image *image, int x, int y, int width, int height, u32 color)
{
	fill_pattern(image, x, y, width, height, color, color);
}

static void outline(struct image *image, int x, int y, int width, int height)
{
	fill(image, x, y, width, height, BLACK);
	fill(image, x + 1, y + 1, width - 2, height - 2, WHITE);
}

static void centred_text(struct image *image, int middle, int y, int dot, u32 color,
			 const char *text)
{
	int x = middle - ((int)strlen(text) * ADVANCE - 1) * dot / 2;
	int row, col;

	for (; *text; text++, x += ADVANCE * dot)
		for (row = 0; row < GLYPH_HEIGHT; row++)
			for (col = 0; col < GLYPH_WIDTH; col++)
				if (glyphs[*text & 0x7f] & 040000 >> (row * GLYPH_WIDTH + col))
					fill(image, x + col * dot, y + row * dot, dot, dot, color);
}

static void arrow(struct image *image, int middle, int y, int cell)
{
	int row;

	for (row = 0; row < 6 * cell; row++)
		fill(image, middle - row - 1, y + row, 2 * row + 2, 1, BLACK);
	fill(image, middle - 2 * cell, y + 6 * cell, 4 * cell, 4 * cell, BLACK);
}

/* Black, the greys or the third ink, and a one-pixel chequer, side by side. */
static void swatches(struct image *image, const struct palette *palette, int y, int cell)
{
	int count = palette->num_greys + !!palette->ink;
	int width = (image->width - 6 * cell) / count, height = 9 * cell;
	int x = (image->width - count * width) / 2;
	int i, dot = MIN(cell, width / 20);

	for (i = 0; i < count - 1; i++, x += width) {
		u32 color = i < palette->num_greys - 1 ? palette->greys[i] * 0x010101 :
							 palette->ink;
		const char *label = color == BLACK ? "BLACK" : color == RED ? "RED" :
				    color == YELLOW ? "YEL" : "GREY";

		fill(image, x, y, width, height, color);
		centred_text(image, x + width / 2, y + (height - GLYPH_HEIGHT * dot) / 2, dot,
			     color == BLACK || color == RED ? WHITE : BLACK, label);
	}
	fill_pattern(image, x, y, width, height, BLACK, WHITE);
}

void draw_test_card(struct image *image, const struct palette *palette)
{
	int width = image->width, height = image->height, middle = width / 2;
	int cell = MAX(MIN(width, height) / CELLS, 1);
	int top = (height - CELLS * cell) / 2, i;
	char size[16];

	/* Two lines, so that one lost row or column shows as a missing one. */
	outline(image, 0, 0, width, height);
	outline(image, 2, 2, width - 4, height - 4);
	for (i = 0; i < 8 * cell; i++)
		fill(image, 4, 4 + i, 8 * cell - i, 1, BLACK);

	arrow(image, middle, top + 3 * cell, cell);
	centred_text(image, middle, top + 15 * cell, cell, BLACK, "TOP");
	centred_text(image, middle, top + 23 * cell, cell, BLACK, "LEFT  RIGHT");
	centred_text(image, middle, top + 31 * cell, cell, BLACK,
		     format(size, "%dx%d", width, height));
	swatches(image, palette, top + 39 * cell, cell);
}
