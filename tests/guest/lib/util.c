// SPDX-License-Identifier: GPL-2.0-or-later

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "util.h"

long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

void sleep_ms(long ms)
{
	struct timespec span = { ms / 1000, ms % 1000 * 1000000 };

	nanosleep(&span, NULL);
}

const char *env_or(const char *name, const char *fallback)
{
	const char *value = getenv(name);

	return value && *value ? value : fallback;
}

void parse_numbers(const char *text, int *numbers, int count)
{
	const char *next = text;
	char *end;

	for (int i = 0; i < count; i++, next = end + 1) {
		numbers[i] = strtol(next, &end, 0);
		if (end == next || *end != (i < count - 1 ? ',' : '\0'))
			errx(EXIT_FAILURE, "'%s' is not %d number(s)", text, count);
	}
}

int parse_number(const char *text)
{
	int number;

	parse_numbers(text, &number, 1);
	return number;
}

void *read_exactly(const char *path, size_t size)
{
	FILE *file = fopen(path, "rb");
	void *data = malloc(size + 1);

	if (!file || !data)
		err(EXIT_FAILURE, "%s", path);
	if (fread(data, 1, size + 1, file) != size)
		errx(EXIT_FAILURE, "%s is not %zu bytes long", path, size);
	fclose(file);
	return data;
}

void wait_for_state(const char *device, const char *wanted, int timeout_ms)
{
	long long deadline = now_ns() + timeout_ms * 1000000LL;
	struct pollfd watch = { .events = POLLPRI };
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/state", device);
	watch.fd = open(path, O_RDONLY);
	for (;;) {
		long long left = (deadline - now_ns()) / 1000000;
		char state[16] = "";

		if (watch.fd < 0 || pread(watch.fd, state, sizeof(state) - 1, 0) < 0)
			err(EXIT_FAILURE, "%s", path);
		state[strcspn(state, "\n")] = '\0';
		if (!strcmp(state, wanted))
			break;
		if (left <= 0 || poll(&watch, 1, left) <= 0)
			errx(EXIT_FAILURE, "%s stays %s, not %s", path, state, wanted);
	}
	close(watch.fd);
}

static const char *expected;

static int step_sh(const char *command)
{
	fflush(stdout);
	if (system(command))
		errx(EXIT_FAILURE, "failed: %s", command);
	return 0;
}

static int step_sleep(const char *ms)
{
	sleep_ms(parse_number(ms));
	return 0;
}

static int step_expect(const char *name)
{
	expected = name;
	return 0;
}

static const struct step built_in[] = {
	{ "sh", "COMMAND", "run a shell command", step_sh },
	{ "sleep", "MS", "do nothing", step_sleep },
	{ "expect", "ERRNO", "the next step must fail with this, such as EINVAL", step_expect },
};

static void list_steps(const struct step *steps, size_t count)
{
	for (const struct step *step = steps; step < steps + count; step++)
		fprintf(stderr, "  %-9s %-13s %s\n", step->name, step->argument ?: "", step->help);
}

static const struct step *find_step(const struct step *steps, size_t count, const char *name)
{
	for (const struct step *step = steps; step < steps + count; step++)
		if (!strcmp(step->name, name))
			return step;
	return NULL;
}

int run_steps(const struct step *steps, size_t count, int argc, char **argv)
{
	if (argc < 2) {
		fprintf(stderr, "usage: %s STEP[=ARGUMENT]...\n", argv[0]);
		list_steps(steps, count);
		list_steps(built_in, ARRAY_SIZE(built_in));
		return EXIT_FAILURE;
	}

	for (int i = 1; i < argc; i++) {
		const char *wanted = expected ?: "success", *got;
		char *argument = argv[i];
		const char *name = strsep(&argument, "=");
		const struct step *step = find_step(steps, count, name) ?:
					  find_step(built_in, ARRAY_SIZE(built_in), name);
		int ret;

		if (!step || !step->argument != !argument)
			errx(EXIT_FAILURE, "bad step '%s'", name);
		expected = NULL;
		ret = step->run(argument);
		got = ret ? strerrorname_np(-ret) : "success";
		if (strcmp(got, wanted))
			errx(EXIT_FAILURE, "step %d, %s: %s instead of %s", i, name, got, wanted);
	}
	return EXIT_SUCCESS;
}
