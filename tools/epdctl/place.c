// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Turning, scaling and centring. A new pixel is the mean of the area that it
 * covers, in whole numbers: thin lines survive shrinking, flat colours stay
 * exact, and a QR code enlarged by a whole factor stays sharp.
 */

#include <stddef.h>
#include <sys/param.h>

#include "image.h"

/* A way of walking an image, so that turning it copies nothing. */
struct view {
	const u8 *origin;
	ptrdiff_t right, down;
	int width, height;
};

/* One direction: @from source pixels become @to, which start at @offset on the panel. */
struct axis {
	long long from, to, offset;
};

static void mirror(struct view *view)
{
	view->origin += view->right * (view->width - 1);
	view->right = -view->right;
}

static void turn_clockwise(struct view *view, int quarters)
{
	while (quarters--) {
		*view = (struct view){ view->origin, view->down, view->right,
				       view->height, view->width };
		mirror(view);
	}
}

static struct view upright_view(const struct image *image)
{
	/* By EXIF code: whether to mirror, and then how far to turn. */
	static const struct { bool mirror; u8 quarters; } steps[9] = {
		[2] = { true, 0 }, [3] = { false, 2 }, [4] = { true, 2 }, [5] = { true, 3 },
		[6] = { false, 1 }, [7] = { true, 1 }, [8] = { false, 3 },
	};
	struct view view = { image->rgb, 3, image->width * 3, image->width, image->height };

	if (steps[image->orientation].mirror)
		mirror(&view);
	turn_clockwise(&view, steps[image->orientation].quarters);

	return view;
}

/* How much of source pixel @i lies under new pixel @n. For one @n, these add up to @from. */
static long long overlap(const struct axis *axis, long long n, long long i)
{
	return MIN((n + 1) * axis->from, (i + 1) * axis->to) - MAX(n * axis->from, i * axis->to);
}

static void sample(u8 *out, const struct view *view, const struct axis *h, const struct axis *v,
		   long long x, long long y)
{
	long long sum[3] = { }, area = h->from * v->from;
	long long first = x * h->from / h->to, i, j;
	int c;

	for (j = y * v->from / v->to; overlap(v, y, j) > 0; j++) {
		for (i = first; overlap(h, x, i) > 0; i++) {
			const u8 *pixel = view->origin + i * view->right + j * view->down;
			long long weight = overlap(h, x, i) * overlap(v, y, j);

			for (c = 0; c < 3; c++)
				sum[c] += pixel[c] * weight;
		}
	}
	for (c = 0; c < 3; c++)
		out[c] = (sum[c] + area / 2) / area;
}

/* Gives @lead the length @to, and scales @other in proportion. */
static void scale(struct axis *lead, struct axis *other, int to)
{
	lead->to = to;
	other->to = MAX((other->from * to + lead->from / 2) / lead->from, 1);
}

void image_place(struct image *dst, const struct image *src, enum placement placement, int rotate)
{
	struct view view = upright_view(src);
	struct axis h, v;
	int x, y;

	turn_clockwise(&view, rotate / 90);
	h = (struct axis){ .from = view.width, .to = view.width };
	v = (struct axis){ .from = view.height, .to = view.height };

	if (placement != PLACE_CENTER) {
		bool wider = h.from * dst->height > v.from * dst->width;

		if (placement == PLACE_FIT ? wider : !wider)
			scale(&h, &v, dst->width);
		else
			scale(&v, &h, dst->height);
	}
	h.offset = (dst->width - h.to) / 2;
	v.offset = (dst->height - v.to) / 2;

	for (y = MAX(v.offset, 0); y < MIN(v.offset + v.to, dst->height); y++)
		for (x = MAX(h.offset, 0); x < MIN(h.offset + h.to, dst->width); x++)
			sample(image_at(dst, x, y), &view, &h, &v, x - h.offset, y - v.offset);
}
