// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * failprobe [TEXT]: binds $EPD again and again, with each allocation failing in
 * turn, until there are no more or the kernel logs TEXT. Prints a line for each:
 * its number, and "ok" or the errno. Leaves the panel bound.
 */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "knobs.h"
#include "util.h"

#define DRIVER "/sys/bus/spi/drivers/ssd16xx-epd/"

static bool has_logged(int kmsg, const char *text)
{
	char line[1024];
	ssize_t length;

	while ((length = read(kmsg, line, sizeof(line))) > 0)
		if (memmem(line, length, text, strlen(text)))
			return true;
	return false;
}

int main(int argc, char **argv)
{
	int kmsg = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	const char *device = basename(env_or("EPD", "spi0.0"));
	int countdown = open("/proc/thread-self/fail-nth", O_RDWR);
	int bind = open(DRIVER "bind", O_WRONLY);

	if (countdown < 0 || bind < 0)
		err(EXIT_FAILURE, "this needs the debug kernel and the driver");
	write_text(DRIVER "unbind", device);

	for (int nth = 1; argc < 2 || !has_logged(kmsg, argv[1]); nth++) {
		char left[16] = "";
		int error;

		if (pwrite(countdown, left, sprintf(left, "%d", nth), 0) < 0)
			err(EXIT_FAILURE, "fail-nth");
		error = pwrite(bind, device, strlen(device), 0) < 0 ? errno : 0;
		if (pread(countdown, left, sizeof(left) - 1, 0) < 0 ||
		    pwrite(countdown, "0", 1, 0) < 0)
			err(EXIT_FAILURE, "fail-nth");

		/* Probe has fewer allocations than that. */
		if (*left != '0')
			return error;

		printf("%d %s\n", nth, error ? strerrorname_np(error) : "ok");
		if (!error)
			write_text(DRIVER "unbind", device);
	}
	write_text(DRIVER "bind", device);
	return EXIT_SUCCESS;
}
