// SPDX-License-Identifier: GPL-2.0-or-later
/* drmprobe STEP...: asks of $CARD what needs no mode of its own. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "util.h"

static int card;

static int add_framebuffer(const char *argument)
{
	struct drm_mode_create_dumb dumb = { .bpp = 32 };
	int size[2];
	__u32 id;

	parse_numbers(argument, size, 2);
	dumb.width = size[0];
	dumb.height = size[1];
	if (drmIoctl(card, DRM_IOCTL_MODE_CREATE_DUMB, &dumb) ||
	    drmModeAddFB(card, dumb.width, dumb.height, 24, 32, dumb.pitch, dumb.handle, &id))
		return -errno;
	puts("added");
	return 0;
}

static int wait_for_vblanks(const char *argument)
{
	long long start = now_ns();

	for (int left = parse_number(argument); left; left--) {
		drmVBlank next = { .request = { DRM_VBLANK_RELATIVE, 1 } };

		if (drmWaitVBlank(card, &next))
			return -errno;
	}
	printf("%lld\n", (now_ns() - start) / 1000000);
	return 0;
}

int main(int argc, char **argv)
{
	static const struct step steps[] = {
		{ "addfb", "WIDTH,HEIGHT", "make a framebuffer of this size", add_framebuffer },
		{ "vblanks", "N", "wait for N, and print the milliseconds", wait_for_vblanks },
	};

	card = open(env_or("CARD", "/dev/dri/card0"), O_RDWR);
	if (card < 0)
		err(EXIT_FAILURE, "card");
	return run_steps(steps, ARRAY_SIZE(steps), argc, argv);
}
