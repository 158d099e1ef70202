// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * rhythm SECONDS MS:FILE...: for that long, writes each file to $FB in turn, and the
 * next one MS later. Each must differ from the one before. It asks only the simulator
 * what came of them: a frame is late if the chip was free, and started no refresh.
 */

#include <err.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "knobs.h"
#include "util.h"

#define NS_PER_MS	1000000LL
/* Enough to wake the chip and send it a whole frame */
#define PROMPT_MS	400

static bool chip_is_at_work(void)
{
	/* The last word is the time since which it has been quiet. */
	return atoll(strrchr(read_text(sim_file("info")), ' ')) > now_ns();
}

static int count(const char *name)
{
	return parse_number(sim_stat(name));
}

struct turn {
	int ms;
	void *pixels;
	ssize_t size;
};

static struct turn load(char *text)
{
	int ms = parse_number(strsep(&text, ":"));
	struct stat file;

	if (!text)
		errx(EXIT_FAILURE, "no file follows %d", ms);
	if (stat(text, &file))
		err(EXIT_FAILURE, "%s", text);
	return (struct turn){ ms, read_exactly(text, file.st_size), file.st_size };
}

int main(int argc, char **argv)
{
	int fb = open(env_or("FB", "/dev/fb0"), O_WRONLY), frames = 0, late = 0, asleep = 0;
	struct turn turns[argc];
	long long due, end;

	if (argc < 3)
		errx(EXIT_FAILURE, "usage: rhythm SECONDS MS:FILE...");
	for (int i = 2; i < argc; i++)
		turns[i - 2] = load(argv[i]);

	due = now_ns();
	for (end = due + parse_number(argv[1]) * 1000 * NS_PER_MS; due < end; frames++) {
		const struct turn *turn = &turns[frames % (argc - 2)];
		int before = count("refreshes");
		bool was_free = !chip_is_at_work();

		asleep += !strcmp(sim_stat("power"), "sleep");
		if (pwrite(fb, turn->pixels, turn->size, 0) != turn->size)
			err(EXIT_FAILURE, "fbdev");
		sleep_ms(PROMPT_MS);
		late += was_free && count("refreshes") == before && !chip_is_at_work();

		due += turn->ms * NS_PER_MS;
		if (due > now_ns())
			sleep_ms((due - now_ns()) / NS_PER_MS);
	}
	printf("frames %d\nlate %d\nasleep %d\nflashes %d\nrefreshes %d\n", frames, late, asleep,
	       count("full"), count("refreshes"));
	return EXIT_SUCCESS;
}
