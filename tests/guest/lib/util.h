/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Small things that every guest program wants. All of them exit on failure. */

#ifndef GUEST_UTIL_H
#define GUEST_UTIL_H

#include <stddef.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))

/* CLOCK_MONOTONIC, the clock of the simulator's log. */
long long now_ns(void);
void sleep_ms(long ms);

/* The variable's value, if it is set and not empty. */
const char *env_or(const char *name, const char *fallback);

/* Read exactly @count numbers, separated by commas. */
void parse_numbers(const char *text, int *numbers, int count);
int parse_number(const char *text);

/* The file must be exactly @size bytes long. The caller frees the result. */
void *read_exactly(const char *path, size_t size);

/* Sleep in poll() until the sysfs attribute state in @device reads @wanted. */
void wait_for_state(const char *device, const char *wanted, int timeout_ms);

/**
 * struct step - A word of a command line, NAME or NAME=ARGUMENT
 * @name: NAME
 * @argument: what ARGUMENT is, for the usage text; NULL if the step has none
 * @help: what the step does
 * @run: does it; returns 0 or a negative errno
 */
struct step {
	const char *name;
	const char *argument;
	const char *help;
	int (*run)(const char *argument);
};

/* Run the words of the command line in turn. sh=, sleep= and expect= are built in. */
int run_steps(const struct step *steps, size_t count, int argc, char **argv);

#endif
