// SPDX-License-Identifier: GPL-2.0-or-later
/* idle [DEVICE [STATE]]: wait until the newest frame is on the glass of $EPD, or DEVICE. */

#include <stdlib.h>

#include "util.h"

/* Longer than the longest back-off and the slowest refresh together. */
#define TIMEOUT_MS 180000

int main(int argc, char **argv)
{
	wait_for_state(argc > 1 ? argv[1] : env_or("EPD", "/sys/bus/spi/devices/spi0.0"),
		       argc > 2 ? argv[2] : "idle", TIMEOUT_MS);
	return EXIT_SUCCESS;
}
