// SPDX-License-Identifier: GPL-2.0-or-later
/* An fbdev client for $FB. Its command line is a list of steps. Files are raw XRGB8888. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "util.h"

static int fb, pitch, size, row_delay_ms;
static struct fb_var_screeninfo screen;
static char *mapping;
static struct { int x1, y1, x2, y2; } area;

static int step_rect(const char *corners)
{
	int at[4];

	parse_numbers(corners, at, 4);
	if (at[0] < 0 || at[1] < 0 || at[0] > at[2] || at[2] > (int)screen.xres ||
	    at[3] > (int)screen.yres)
		return -ERANGE;
	area = (typeof(area)){ at[0], at[1], at[2], at[3] };
	return 0;
}

static int step_pace(const char *ms)
{
	row_delay_ms = parse_number(ms);
	return 0;
}

static int draw(const char *path, char *memory)
{
	char *picture = read_exactly(path, size);
	long long start = now_ns();
	int ret = 0;

	for (int y = area.y1; y < area.y2 && !ret; y++) {
		int at = y * pitch + area.x1 * 4, length = (area.x2 - area.x1) * 4;

		if (memory)
			memcpy(memory + at, picture + at, length);
		else if (pwrite(fb, picture + at, length, at) < 0)
			ret = -errno;
		if (row_delay_ms)
			sleep_ms(row_delay_ms);
	}
	printf("drawn %lld %lld\n", start, now_ns());
	free(picture);
	return ret;
}

static int step_write(const char *path)
{
	return draw(path, NULL);
}

static int step_mmap(const char *path)
{
	if (!mapping)
		mapping = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);
	if (mapping == MAP_FAILED)
		err(EXIT_FAILURE, "mmap");
	return draw(path, mapping);
}

static int step_blank(const char *level)
{
	return ioctl(fb, FBIOBLANK, parse_number(level)) ? -errno : 0;
}

static const struct step steps[] = {
	{ "rect", "X1,Y1,X2,Y2", "draw only this part of later pictures", step_rect },
	{ "pace", "MS", "pause after each row", step_pace },
	{ "write", "FILE", "write() each row; print the time before and after, in ns", step_write },
	{ "mmap", "FILE", "the same through a mapping, which stays", step_mmap },
	{ "blank", "LEVEL", "FBIOBLANK: 0 is on, 4 is off", step_blank },
};

int main(int argc, char **argv)
{
	const char *path = env_or("FB", "/dev/fb0");

	if (argc > 1) {
		fb = open(path, O_RDWR | O_CLOEXEC);
		if (fb < 0 || ioctl(fb, FBIOGET_VSCREENINFO, &screen))
			err(EXIT_FAILURE, "%s", path);
		pitch = screen.xres * 4;
		size = pitch * screen.yres;
		area = (typeof(area)){ 0, 0, screen.xres, screen.yres };
	}
	return run_steps(steps, ARRAY_SIZE(steps), argc, argv);
}
