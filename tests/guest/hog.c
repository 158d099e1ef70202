// SPDX-License-Identifier: GPL-2.0-or-later
/* hog BUSY_MS FREE_MS: takes the CPU from every ordinary task for BUSY_MS, again and again. */

#include <err.h>
#include <sched.h>
#include <stdlib.h>

#include "util.h"

int main(int argc, char **argv)
{
	const struct sched_param lowest = { .sched_priority = 1 };

	if (argc != 3)
		errx(EXIT_FAILURE, "usage: hog BUSY_MS FREE_MS");
	if (sched_setscheduler(0, SCHED_FIFO, &lowest))
		err(EXIT_FAILURE, "real-time priority");

	for (;;) {
		long long until = now_ns() + parse_number(argv[1]) * 1000000LL;

		/* In virtual time each nop is a nanosecond, and costs QEMU nothing. */
		while (now_ns() < until)
			for (int i = 0; i < 200; i++)
				asm volatile(".rept 500\nnop\n.endr");
		sleep_ms(parse_number(argv[2]));
	}
}
