// SPDX-License-Identifier: GPL-2.0-or-later
/* sim: the guest's handle on the simulator, through debugfs. */

#include <err.h>
#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "picture.h"

#define ROOT "/sys/kernel/debug/ssd16xx-sim"
#define SETTLE_MS 2000
#define NS_PER_MS 1000000ULL
#define NS_PER_S 1000000000ULL

struct info {
	unsigned int width;
	unsigned int height;
	unsigned int border;
	unsigned long long quiet_since;
};

static int show_help(FILE *stream)
{
	fputs("usage: sim [-c CHIP] COMMAND\n"
	      "  settle [MS]        wait for 2 s with no refresh and nothing on the wire\n"
	      "  glass FILE         write the glass as a PNG\n"
	      "  save FILE...       write NAME.png with a palette, NAME.log or NAME.stats\n"
	      "  border             print the border's colour\n"
	      "  stats              print the counters and the power state\n"
	      "  fault NAME [N]     inject a fault; \"none\" ends it\n"
	      "  set KEY=VALUE...   change options\n"
	      "  log, clear-log     print or empty the log\n"
	      "  check              print violations, and fail if there are any\n", stream);
	return stream == stdout ? 0 : 2;
}

static const char *path_of(int chip, const char *name)
{
	static char path[PATH_MAX];

	snprintf(path, sizeof(path), ROOT "/%d/%s", chip, name);
	return path;
}

static FILE *open_file(int chip, const char *name, const char *mode)
{
	FILE *file = fopen(path_of(chip, name), mode);

	if (!file)
		err(1, "%s", path_of(chip, name));
	return file;
}

static int count_chips(void)
{
	int count = 0;

	while (!access(path_of(count, ""), F_OK))
		count++;
	if (!count)
		errx(1, "no chips in " ROOT ": is ssd16xx_sim loaded, and debugfs mounted?");
	return count;
}

static int parse_count(const char *text)
{
	char *end;
	long value = strtol(text, &end, 10);

	if (end == text || *end || value < 0 || value > INT_MAX)
		errx(2, "\"%s\" is not a number", text);
	return value;
}

static struct info read_info(int chip)
{
	FILE *file = open_file(chip, "info", "r");
	struct info info;

	if (fscanf(file, "%u %u %x %llu", &info.width, &info.height, &info.border,
		   &info.quiet_since) != 4)
		errx(1, "cannot read %s", path_of(chip, "info"));
	fclose(file);
	return info;
}

/* Prints the lines that contain @word, each with its chip, and says whether there were any. */
static bool print_lines(int chip, const char *name, const char *word)
{
	FILE *file = open_file(chip, name, "r");
	bool any = false;
	char line[256];

	while (fgets(line, sizeof(line), file)) {
		if (!strstr(line, word))
			continue;
		printf("chip %d: %s", chip, line);
		any = true;
	}
	fclose(file);
	return any;
}

static void settle(int first, int last, unsigned long long ns)
{
	unsigned long long since, checked;
	struct timespec time;
	int chip;

	clock_gettime(CLOCK_MONOTONIC, &time);
	since = time.tv_sec * NS_PER_S + time.tv_nsec;

	do {
		checked = since;
		time.tv_sec = (since + ns) / NS_PER_S;
		time.tv_nsec = (since + ns) % NS_PER_S;
		while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL) == EINTR)
			;
		for (chip = first; chip <= last; chip++) {
			struct info info = read_info(chip);

			if (info.quiet_since > since)
				since = info.quiet_since;
		}
	} while (since != checked);
}

static FILE *create(const char *name)
{
	FILE *file = fopen(name, "w");

	if (!file)
		err(1, "%s", name);
	return file;
}

static void finish(FILE *file, const char *name)
{
	if (ferror(file) | fclose(file))
		err(1, "%s", name);
}

static const unsigned int *read_palette(int chip)
{
	static unsigned int palette[PALETTE_SIZE];
	FILE *file = open_file(chip, "palette", "r");

	for (int i = 0; i < PALETTE_SIZE; i++)
		if (fscanf(file, "%x", &palette[i]) != 1)
			errx(1, "cannot read %s", path_of(chip, "palette"));
	fclose(file);
	return palette;
}

static void save_glass(int chip, const char *name, bool with_palette)
{
	const char *source = with_palette ? "shades" : "glass";
	struct info info = read_info(chip);
	size_t size = (size_t)(with_palette ? 1 : 3) * info.width * info.height;
	FILE *file = open_file(chip, source, "r");
	unsigned char *pixels = malloc(size);

	if (!pixels || fread(pixels, 1, size, file) != size)
		err(1, "%s", path_of(chip, source));
	fclose(file);

	/* One write, because each is a round trip on a shared directory. */
	file = create(name);
	setvbuf(file, malloc(2 * size + BUFSIZ), _IOFBF, 2 * size + BUFSIZ);
	write_png(file, pixels, info.width, info.height, with_palette ? read_palette(chip) : NULL);
	finish(file, name);
	free(pixels);
}

static void copy_text(int chip, const char *source, FILE *to, const char *name)
{
	FILE *from = open_file(chip, source, "r");
	char text[BUFSIZ];
	size_t len;

	while ((len = fread(text, 1, sizeof(text), from)))
		fwrite(text, 1, len, to);
	finish(from, path_of(chip, source));
	finish(to, name);
}

/* Starting a program takes longer under emulation than any of these. */
static void save(int chip, char **names)
{
	for (; *names; names++) {
		const char *suffix = strrchr(*names, '.') ?: "";

		if (!strcmp(suffix, ".png"))
			save_glass(chip, *names, true);
		else if (!strcmp(suffix, ".log") || !strcmp(suffix, ".stats"))
			copy_text(chip, suffix + 1, create(*names), *names);
		else
			errx(2, "\"%s\" does not end in .png, .log or .stats", *names);
	}
}

static void control(int chip, char **words)
{
	FILE *file = open_file(chip, "control", "w");
	const char *what = strcmp(*words, "fault") ? "option" : "fault";

	while (*words)
		fprintf(file, "%s ", *words++);
	if (!fclose(file))
		return;

	if (errno == ENOENT)
		errx(1, "unknown %s; see Documentation/simulator.md", what);
	if (errno == EBUSY)
		errx(1, "that option is fixed at boot");
	err(1, "bad %s", what);
}

static bool check(int first, int last)
{
	bool any = false;
	int chip;

	for (chip = first; chip <= last; chip++) {
		if (print_lines(chip, "violations", "")) {
			print_lines(chip, "log", " violation ");
			any = true;
		}
	}
	return any;
}

int main(int argc, char **argv)
{
	int option, first = 0, last = -1, chips;
	const char *command;

	while ((option = getopt(argc, argv, "+c:h")) != -1) {
		if (option != 'c')
			return show_help(option == 'h' ? stdout : stderr);
		first = parse_count(optarg);
		last = first;
	}
	argc -= optind;
	argv += optind;
	if (!argc)
		return show_help(stderr);

	chips = count_chips();
	if (first >= chips)
		errx(1, "there is no chip %d", first);
	if (last < 0)
		last = chips - 1;

	command = argv[0];
	if (!strcmp(command, "settle") && argc <= 2)
		settle(first, last, (argc == 2 ? parse_count(argv[1]) : SETTLE_MS) * NS_PER_MS);
	else if (!strcmp(command, "glass") && argc == 2)
		save_glass(first, argv[1], false);
	else if (!strcmp(command, "save") && argc >= 2)
		save(first, argv + 1);
	else if (!strcmp(command, "border") && argc == 1)
		printf("%06X\n", read_info(first).border);
	else if ((!strcmp(command, "stats") || !strcmp(command, "log")) && argc == 1)
		copy_text(first, command, stdout, "standard output");
	else if ((!strcmp(command, "fault") || !strcmp(command, "set")) && argc >= 2)
		control(first, argv);
	else if (!strcmp(command, "clear-log") && argc == 1)
		control(first, argv);
	else if (!strcmp(command, "check") && argc == 1)
		return check(first, last);
	else
		return show_help(stderr);
	return 0;
}
