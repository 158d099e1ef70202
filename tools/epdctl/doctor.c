// SPDX-License-Identifier: GPL-2.0-or-later
/* The doctor's report, and its checks of the system: overlay, module and kernel log. */

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "devicetree.h"
#include "doctor.h"

#define LOG_LINES	20

static int problems;

static void print_line(const char *tag, const char *fmt, va_list args)
{
	printf("%-8s ", tag);
	vprintf(fmt, args);
	putchar('\n');
}

void report(enum verdict verdict, const char *fmt, ...)
{
	static const char * const tags[] = {
		[GOOD] = "ok", [NOTE] = "note", [PROBLEM] = "PROBLEM",
	};
	va_list args;

	problems += verdict == PROBLEM;
	va_start(args, fmt);
	print_line(tags[verdict], fmt, args);
	va_end(args);
}

void advise(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	print_line("", fmt, args);
	va_end(args);
}

void print_system(void)
{
	char text[1024], *name;
	struct utsname uts;

	uname(&uts);
	puts("epdctl   " VERSION);
	printf("kernel   %s %s\n", uts.release, uts.machine);
	if (read_text(root(), "sys/firmware/devicetree/base/model", text) > 0)
		printf("board    %s\n", text);

	read_text(root(), "etc/os-release", text);
	name = strstr(text, "PRETTY_NAME=\"");
	if (name)
		printf("system   %s\n", strtok(strchr(name, '"'), "\"\n") ?: "");
}

/* What config.txt asks for. @path is "" on a board that has none. */
struct boot_config {
	char path[32];
	char overlay[64];
	char section[64];
};

static void check_overlay_line(struct boot_config *config, const char *line, const char *section)
{
	const char *name = line + strlen("dtoverlay=");
	char overlay[64], path[PATH_MAX];

	format(overlay, "%.*s", (int)strcspn(name, ",: \t"), name);
	if (!strcmp(overlay, "spi0-0cs")) {
		report(NOTE, "%s has dtoverlay=spi0-0cs, which takes away the chip select",
		       config->path);
		advise("The Inky installer adds it. Remove it if the panel is on SPI0.");
	}
	if (strncmp(overlay, "epd-", strlen("epd-")))
		return;

	report(GOOD, "%s %s: %s", config->path, section, line);
	format(config->overlay, "%s", overlay);
	format(config->section, "%s", section);

	format(path, "%.*s/overlays/%s.dtbo", (int)(last_part(config->path) - config->path - 1),
	       config->path, overlay);
	if (!exists(root(), path)) {
		report(PROBLEM, "the overlay %s does not exist", path);
		advise("Check the name, and run: sudo make install PANEL=<name>");
	}
}

static void check_boot_config(struct boot_config *config)
{
	char path[PATH_MAX], buf[256], section[64] = "[all]";
	FILE *file;

	format(config->path, "/boot/%sconfig.txt",
	       exists(root(), "boot/firmware/config.txt") ? "firmware/" : "");
	file = fopen(format(path, "%s%s", root(), config->path), "r");
	if (!file) {
		config->path[0] = '\0';
		return;
	}

	while (fgets(buf, sizeof(buf), file)) {
		char *line = buf + strspn(buf, " \t");

		line[strcspn(line, "\r\n")] = '\0';
		if (line[0] == '[')
			format(section, "%.*s]", (int)strcspn(line, "]"), line);
		else if (!strncmp(line, "dtoverlay=", strlen("dtoverlay=")))
			check_overlay_line(config, line, section);
	}
	fclose(file);
}

static void report_no_overlay(const struct boot_config *config)
{
	report(PROBLEM, "overlay not loaded: the device tree has no SSD16xx panel");
	if (!config->path[0])
		advise("Apply the overlay epd-<panel> in this board's boot loader.");
	else if (!config->overlay[0])
		advise("%s has no dtoverlay=epd-... line. Run: sudo make install PANEL=<name>",
		       config->path);
	else if (strcmp(config->section, "[all]"))
		advise("%s is under %s. If that is not this board, move it under [all]. Reboot.",
		       config->overlay, config->section);
	else
		advise("Reboot. If that does not help, see why with: sudo vclog --msg");
}

static bool kernel_has_module(const char *dir)
{
	char path[PATH_MAX], line[1024];
	FILE *file = fopen(format(path, "%s/modules.dep", dir), "r");
	bool found = false;

	if (!file)
		return false;
	while (!found && fgets(line, sizeof(line), file))
		found = strstr(line, MODULE_NAME ".ko");
	fclose(file);

	return found;
}

static bool check_module(const char *release, bool needed)
{
	char dir[PATH_MAX];
	glob_t kernels;
	size_t i;

	if (exists(root(), "sys/bus/spi/drivers/" DRIVER_NAME)) {
		report(GOOD, "the module " MODULE_NAME " is loaded");
		return true;
	}

	if (kernel_has_module(format(dir, "%s/lib/modules/%s", root(), release))) {
		/* With no panel in the device tree, nothing asks for it. */
		report(needed ? PROBLEM : GOOD,
		       "the module " MODULE_NAME " is built for this kernel, but not loaded");
		if (needed)
			advise("Run, and read what it says: sudo modprobe " MODULE_NAME);
		return false;
	}

	report(PROBLEM, "the module " MODULE_NAME " is not built for this kernel, %s", release);
	find_paths(&kernels, "%s/lib/modules/*", root());
	for (i = 0; i < kernels.gl_pathc; i++)
		if (kernel_has_module(kernels.gl_pathv[i]))
			advise("It is built for %s.", last_part(kernels.gl_pathv[i]));
	globfree(&kernels);
	if (!exists(dir, "build"))
		advise("The headers are missing: sudo apt install linux-headers-%s", release);
	advise("Run: sudo dkms autoinstall");

	return false;
}

static bool is_relevant(const char *message)
{
	static const char * const words[] = {
		"ssd16xx", "already requested", "chipselect", "chip select", ">= max",
	};
	size_t i;

	for (i = 0; i < ARRAY_SIZE(words); i++)
		if (strstr(message, words[i]))
			return true;

	return false;
}

static void print_kernel_log(void)
{
	char path[PATH_MAX], record[8192], lines[LOG_LINES][256];
	int fd = open(format(path, "%s/dev/kmsg", root()), O_RDONLY | O_NONBLOCK);
	int i, count = 0;
	ssize_t len;

	if (fd < 0) {
		printf("\nThe kernel log is not readable; run this with sudo to include it.\n");
		return;
	}

	/* One read gives one record. EPIPE says that some were overwritten meanwhile. */
	while ((len = read(fd, record, sizeof(record) - 1)) > 0 || (len < 0 && errno == EPIPE)) {
		char *message;

		record[len > 0 ? len : 0] = '\0';
		record[strcspn(record, "\n")] = '\0';
		message = strchr(record, ';');
		if (message && is_relevant(message))
			format(lines[count++ % LOG_LINES], "%s", message + 1);
	}
	close(fd);

	if (count)
		puts("\nKernel log:");
	for (i = count > LOG_LINES ? count - LOG_LINES : 0; i < count; i++)
		puts(lines[i % LOG_LINES]);
}

static bool is_panel(const char *node)
{
	return dt_is_compatible(node, "solomon,ssd16") && dt_is_enabled(node);
}

static void check_system(const char *release)
{
	struct boot_config config = { };
	bool any = false, loaded;
	glob_t nodes;
	size_t i;

	check_boot_config(&config);
	dt_list_nodes(&nodes);
	for (i = 0; i < nodes.gl_pathc; i++)
		any |= is_panel(nodes.gl_pathv[i]);
	if (!any)
		report_no_overlay(&config);

	loaded = check_module(release, any);
	for (i = 0; i < nodes.gl_pathc; i++)
		if (is_panel(nodes.gl_pathv[i]))
			check_wiring(&nodes, nodes.gl_pathv[i], loaded);
	globfree(&nodes);
}

int cmd_doctor(const struct options *opts)
{
	static struct panel panels[MAX_PANELS];
	int i, count = panel_find_all(panels);
	struct utsname uts;

	uname(&uts);
	print_system();
	putchar('\n');
	check_system(uts.release);

	for (i = 0; i < count; i++) {
		putchar('\n');
		check_panel(&panels[i], opts);
		putchar('\n');
		panel_print_status(&panels[i]);
	}
	print_kernel_log();

	if (problems)
		printf("\n%d problem%s found.\n", problems, problems == 1 ? "" : "s");
	else
		puts("\nNo problems found.");

	return problems ? STATUS_FAILED : STATUS_OK;
}
