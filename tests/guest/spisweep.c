// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * spisweep wake|full|partial|sleep: does that again and again, with an SPI error
 * at each of its transfers in turn, and prints how many it has. Each time the
 * high voltage must go off, and the glass must come right by itself.
 */

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "canvas.h"
#include "knobs.h"
#include "util.h"

#define TIMEOUT_MS	180000
#define ASLEEP_MS	14000
#define POLL_MS		200

static const struct area small = { 8, 8, 56, 32 };
static struct canvas canvas;
static int fb, nth;

static void settle(void)
{
	wait_for_state(getenv("EPD"), "idle", TIMEOUT_MS);
}

static void draw(struct area area)
{
	canvas_scribble(&canvas, area);
	canvas_write(&canvas, area, fb);
}

static int failures(void)
{
	return parse_number(read_text(panel_file("failures")));
}

/* Looks between the driver's giving up and its retry, a second later. */
static void check_made_safe(void)
{
	for (int ms = 0; strcmp(read_text(panel_file("panel_power")), "off"); ms += POLL_MS) {
		if (ms > TIMEOUT_MS)
			errx(EXIT_FAILURE, "the driver never let go of the panel");
		sleep_ms(POLL_MS);
	}
	if (strcmp(sim_stat("power"), "sleep") && strcmp(sim_stat("power"), "off"))
		errx(EXIT_FAILURE, "the chip was left in state %s", sim_stat("power"));
}

/* Returns false if the work was over before the fault could strike. */
static bool attempt(const char *work)
{
	bool sleeping = !strcmp(work, "sleep");
	int before = failures(), transfers;

	if (!strcmp(work, "wake"))
		sleep_ms(ASLEEP_MS);
	/* Only a partial refresh leaves the high voltage on, for the way to sleep to switch off. */
	if (sleeping) {
		draw(small);
		settle();
	}

	transfers = parse_number(sim_stat("transfers"));
	sim_fault("spi-error", nth);
	if (!sleeping)
		draw(strcmp(work, "full") ? small : canvas_whole(&canvas));

	for (int ms = 0; failures() == before; ms += POLL_MS) {
		if (sleeping ? ms > ASLEEP_MS : !strcmp(read_text(panel_file("state")), "idle"))
			break;
		sleep_ms(POLL_MS);
	}
	if (failures() == before) {
		if (parse_number(sim_stat("transfers")) - transfers >= nth)
			errx(EXIT_FAILURE, "the error went unnoticed");
		sim_fault("none", 0);
		return false;
	}

	check_made_safe();
	settle();
	canvas_check(&canvas, false);
	check_no_violations();
	return true;
}

static void say_where(int status, void *work)
{
	if (status)
		warnx("with an error at transfer %d of \"%s\"", nth, (char *)work);
}

int main(int argc, char **argv)
{
	if (argc != 2)
		errx(EXIT_FAILURE, "usage: spisweep wake|full|partial|sleep");
	on_exit(say_where, argv[1]);

	fb = open(env_or("FB", "/dev/fb0"), O_RDWR);
	canvas = canvas_new();
	draw(canvas_whole(&canvas));
	settle();

	for (nth = 1; attempt(argv[1]); nth++)
		;
	canvas_check(&canvas, false);
	printf("%d\n", nth - 1);
	return EXIT_SUCCESS;
}
