// SPDX-License-Identifier: GPL-2.0-or-later

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "knobs.h"
#include "util.h"

#define MOST_FILES 32

const char *panel_file(const char *name)
{
	static char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", env_or("EPD", "."), name);
	return path;
}

const char *sim_file(const char *name)
{
	static char path[PATH_MAX];

	snprintf(path, sizeof(path), "/sys/kernel/debug/ssd16xx-sim/%s/%s", env_or("CHIP", "0"),
		 name);
	return path;
}

/* On the debug kernel, opening and closing a file costs many times as much as reading it. */
static int keep_open(const char *path)
{
	static struct {
		char *path;
		int fd;
	} kept[MOST_FILES];
	int i;

	for (i = 0; i < MOST_FILES && kept[i].path; i++)
		if (!strcmp(kept[i].path, path))
			return kept[i].fd;
	if (i == MOST_FILES)
		errx(EXIT_FAILURE, "%s: too many files", path);

	kept[i].fd = open(path, O_RDONLY | O_CLOEXEC);
	if (kept[i].fd < 0)
		err(EXIT_FAILURE, "%s", path);
	kept[i].path = strdup(path);
	return kept[i].fd;
}

size_t read_bytes(const char *path, void *data, size_t size)
{
	ssize_t length = pread(keep_open(path), data, size, 0);

	if (length < 0)
		err(EXIT_FAILURE, "%s", path);
	return length;
}

const char *read_text(const char *path)
{
	static char text[512];
	size_t length = read_bytes(path, text, sizeof(text) - 1);

	text[length - (length && text[length - 1] == '\n')] = '\0';
	return text;
}

int try_write_text(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY);
	int ret = fd < 0 || write(fd, text, strlen(text)) < 0 ? -errno : 0;

	close(fd);
	return ret;
}

void write_text(const char *path, const char *text)
{
	errno = -try_write_text(path, text);
	if (errno)
		err(EXIT_FAILURE, "%s to %s", text, path);
}

void sim_fault(const char *name, int nth)
{
	char line[64];

	snprintf(line, sizeof(line), nth ? "fault %s %d" : "fault %s", name, nth);
	write_text(sim_file("control"), line);
}

const char *sim_stat(const char *key)
{
	static char value[32];
	const char *line = strstr(read_text(sim_file("stats")), key);

	if (!line || sscanf(line, "%*s %31s", value) != 1)
		errx(EXIT_FAILURE, "the simulator has no figure called %s", key);
	return value;
}

void check_no_violations(void)
{
	const char *text = read_text(sim_file("violations"));

	if (*text)
		errx(EXIT_FAILURE, "%s", text);
}
