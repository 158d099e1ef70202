// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * neighbour SPIDEV SECONDS: talks to another device on the panels' bus, which
 * echoes. Prints the number of exchanges, and the longest in microseconds.
 */

#include <err.h>
#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#include "util.h"

#define PAUSE_MS 7

int main(int argc, char **argv)
{
	/* A panel that overheard these would burn its OTP. */
	static const unsigned char sent[] = { 0x30, 0x36, 0x39, 0x2a };
	long long end, longest = 0;
	int fd, count = 0;

	if (argc != 3)
		errx(EXIT_FAILURE, "usage: neighbour SPIDEV SECONDS");
	fd = open(argv[1], O_RDWR);

	for (end = now_ns() + parse_number(argv[2]) * 1000000000LL; now_ns() < end; count++) {
		unsigned char received[sizeof(sent)] = {};
		struct spi_ioc_transfer transfer = {
			.tx_buf = (uintptr_t)sent, .rx_buf = (uintptr_t)received,
			.len = sizeof(sent), .speed_hz = 1000000,
		};
		long long start = now_ns();

		if (ioctl(fd, SPI_IOC_MESSAGE(1), &transfer) < 0)
			err(EXIT_FAILURE, "%s", argv[1]);
		if (memcmp(sent, received, sizeof(sent)))
			errx(EXIT_FAILURE, "the echo is wrong");
		if (now_ns() - start > longest)
			longest = now_ns() - start;
		sleep_ms(PAUSE_MS);
	}
	printf("exchanges %d\nlongest %lld\n", count, longest / 1000);
	return EXIT_SUCCESS;
}
