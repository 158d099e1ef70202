// SPDX-License-Identifier: GPL-2.0-or-later
/* Reads a capture, and builds from its header the panel that it was meant for. */

#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <strings.h>

#include "capture.h"

#define MAX_FILE_SIZE (256 << 20)

bool capture_fail(const struct capture *capture, const char *format, ...)
{
	va_list args;

	printf("FAIL %s", capture->path);
	if (capture->at)
		printf(":%d", capture->at);
	printf(": ");
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	printf("\n");
	return false;
}

static char *trim(char *line)
{
	char *end = line + strlen(line);

	while (end > line && isspace((unsigned char)end[-1]))
		*--end = '\0';
	return line + strspn(line, " \t");
}

static bool read_text(struct capture *capture)
{
	FILE *file = fopen(capture->path, "r");
	size_t len;
	int error;

	if (!file)
		return capture_fail(capture, "%s", strerror(errno));

	/* Only the pages that are read into are ever backed. */
	capture->text = calloc(1, MAX_FILE_SIZE + 1);
	len = capture->text ? fread(capture->text, 1, MAX_FILE_SIZE, file) : 0;
	error = !capture->text || ferror(file) ? errno : 0;
	fclose(file);

	if (error)
		return capture_fail(capture, "%s", strerror(error));
	if (strlen(capture->text) != len)
		return capture_fail(capture, "not a text file");
	if (len == MAX_FILE_SIZE)
		return capture_fail(capture, "larger than %d MiB", MAX_FILE_SIZE >> 20);
	return true;
}

bool capture_load(struct capture *capture, const char *path)
{
	static const char byte_order_mark[] = "\xef\xbb\xbf";
	size_t lines = 1;
	char *rest;

	*capture = (struct capture) { .path = path };
	if (!read_text(capture))
		return false;

	for (rest = capture->text; *rest; rest++)
		lines += *rest == '\n';
	capture->lines = calloc(lines, sizeof(*capture->lines));
	if (!capture->lines)
		return capture_fail(capture, "%s", strerror(errno));

	rest = capture->text;
	if (!strncmp(rest, byte_order_mark, strlen(byte_order_mark)))
		rest += strlen(byte_order_mark);
	while (rest)
		capture->lines[capture->count++] = trim(strsep(&rest, "\n"));
	return true;
}

void capture_free(struct capture *capture)
{
	free(capture->lines);
	free(capture->text);
}

const char *capture_value(const char *line, const char *key)
{
	size_t len = strlen(key);

	if (*line != '#')
		return NULL;
	line += strspn(line, "# \t");
	if (strncmp(line, key, len) || line[len] != ':')
		return NULL;
	return line + len + 1 + strspn(line + len + 1, " \t");
}

static const char *header(const struct capture *capture, const char *key, const char *otherwise)
{
	const char *value = NULL;
	int i;

	for (i = 0; i < capture->count && !value; i++)
		value = capture_value(capture->lines[i], key);
	return value ?: otherwise;
}

bool capture_needs(const struct capture *capture, const char *behaviour)
{
	int i;

	for (i = 0; i < capture->count; i++)
		if (strstr(capture_value(capture->lines[i], "needs") ?: "", behaviour))
			return true;
	return false;
}

/* Takes a sum of numbers and the variable, as in "x+8", "199-y" or "(480-y)%480". */
static bool parse_axis(const char *text, char variable, struct axis *axis)
{
	bool modulo = false;
	int sign = 1;

	*axis = (struct axis) { };
	while (*text) {
		if (isdigit((unsigned char)*text)) {
			char *end;
			long number = strtol(text, &end, 10);

			if (number > 0xffff || abs(axis->offset) > 0xffff)
				return false;
			if (modulo)
				axis->modulus = number;
			else
				axis->offset += sign * number;
			text = end;
			continue;
		}

		if (*text == variable && !axis->sign && !modulo)
			axis->sign = sign;
		else if (*text == '+' || *text == '-')
			sign = *text == '+' ? 1 : -1;
		else if (*text == '%')
			modulo = true;
		else if (!strchr("() ", *text))
			return false;
		text++;
	}
	return axis->sign && modulo == !!axis->modulus;
}

static int along(const struct axis *axis, int value)
{
	value = axis->sign * value + axis->offset;
	return axis->modulus ? (value % axis->modulus + axis->modulus) % axis->modulus : value;
}

void capture_locate(const struct capture *capture, int *x, int *y)
{
	*x = along(&capture->x, *x) + capture->first_source;
	*y = along(&capture->y, *y);
	if (capture->bottom_up)
		*y = capture->gates - 1 - *y;
	*y ^= capture->odd_first;
}

static bool parse_size(const struct capture *capture, const char *key, int most, int *size)
{
	const char *text = header(capture, key, "");
	char *end;
	long value = strtol(text, &end, 10);

	if (*end || value < 1 || value > most)
		return capture_fail(capture, "the header needs \"# %s:\" from 1 to %d, not \"%s\"",
				    key, most, text);
	*size = value;
	return true;
}

/* The number of parameters of the first 0x32. */
static int lut_length(const struct capture *capture)
{
	int i = 0, bytes = 0;
	const char *c;

	while (i < capture->count && strcmp(capture->lines[i++], "cmd 32"))
		;
	for (; i < capture->count && strncmp(capture->lines[i], "cmd", 3); i++)
		for (c = capture->lines[i]; !strncmp(capture->lines[i], "data", 4) && *c; c++)
			bytes += *c == ' ' && c[1] != ' ';
	return bytes;
}

/* Does the library start a refresh on the reset value of 0x22? */
static bool activates_bare(const struct capture *capture)
{
	bool has_sequence = false;
	int i;

	for (i = 0; i < capture->count; i++) {
		if (!strcmp(capture->lines[i], "cmd 20") && !has_sequence)
			return true;
		if (!strcmp(capture->lines[i], "cmd 22"))
			has_sequence = true;
		if (!strcmp(capture->lines[i], "cmd 12"))
			has_sequence = false;
	}
	return false;
}

static bool find_controller(const struct capture *capture, int *id)
{
	char name[16];

	/* A remark may follow the name. */
	if (sscanf(header(capture, "controller", ""), "%15[A-Za-z0-9]", name) != 1)
		return capture_fail(capture, "the header has no \"# controller:\" line");
	for (*id = 0; *id < SIM_CONTROLLERS && strcasecmp(name, sim_controllers[*id].name); ++*id)
		;
	if (*id == SIM_CONTROLLERS)
		return capture_fail(capture, "unknown controller \"%s\"", name);

	/* Libraries do not name their chip, and the length of the LUT tells these two apart. */
	if (*id == SSD1675B && lut_length(capture) == sim_controllers[SSD1675A].lut_size) {
		printf("  note: its LUT has the SSD1675A's layout, so it runs on that chip\n");
		*id = SSD1675A;
	}
	return true;
}

/* From a line such as "...; 0x01 200 gates GD=0 SM=0 TB=1; 0x21 40 00, 00 80". */
static void parse_orientation(struct capture *capture, struct sim_glass *glass)
{
	const char *text = header(capture, "orientation", "");
	const char *gates = strstr(text, "0x01 "), *options = strstr(text, "0x21 ");
	unsigned int second;

	capture->bottom_up = strstr(text, "TB=1");
	capture->odd_first = strstr(text, "GD=1");
	glass->interlaced = !!strstr(text, "SM=1");
	if (!gates || sscanf(gates, "0x01 %4d gates", &capture->gates) != 1)
		capture->gates = glass->height;

	for (; options && glass->controller == SSD1680; options = strchr(options + 1, ','))
		if (sscanf(options, "%*s %*2x %2x", &second) == 1 && (second & BIT(7)))
			capture->first_source = 8;
}

/* Glass on every source and gate, with any waveform that a library might ask of its OTP. */
static bool describe_glass(struct capture *capture, struct sim_glass *glass)
{
	const char *colors = header(capture, "colours", "");

	if (!find_controller(capture, &glass->controller))
		return false;

	glass->width = sim_controllers[glass->controller].sources;
	glass->height = sim_controllers[glass->controller].gates;
	glass->colors = strstr(colors, "red") ? SIM_BWR :
			strstr(colors, "yellow") ? SIM_BWY : SIM_BW;
	glass->full_ms = 3000;
	glass->partial_ms = 400;
	/* That value asks for mode 2, so such a library is for glass where mode 2 flashes. */
	glass->mode2_flashes = activates_bare(capture);
	glass->fast_ms = 1500;
	glass->fast_temperature = SIM_ANY_TEMPERATURE;
	parse_orientation(capture, glass);

	if (!parse_axis(header(capture, "ram-x", "x"), 'x', &capture->x))
		return capture_fail(capture, "cannot read the formula of \"# ram-x:\"");
	if (!parse_axis(header(capture, "ram-y", "y"), 'y', &capture->y))
		return capture_fail(capture, "cannot read the formula of \"# ram-y:\"");
	return true;
}

/* With a @glass from the table, the picture must lie on it the right way up. */
bool capture_configure(struct capture *capture, struct sim_config *config, const char *glass)
{
	if (sim_config_init(config, glass ?: "generic"))
		return capture_fail(capture, "unknown glass \"%s\"", glass);

	capture->x.sign = 1;
	capture->y.sign = 1;
	if (!glass && !describe_glass(capture, &config->glass))
		return false;
	if (!parse_size(capture, "width", config->glass.width, &capture->width) ||
	    !parse_size(capture, "height", config->glass.height, &capture->height))
		return false;

	config->planes = capture_needs(capture, "ping-pong") ? SIM_SWAP : SIM_STAY;
	config->reset_keeps_registers = capture_needs(capture, "registers-survive-reset");
	config->sleep_keeps_ram = capture_needs(capture, "ram-survives-sleep");
	config->reset_keeps_ram = true;

	/*
	 * "needs" covers addressing only. Libraries also count on the range of sources
	 * outliving RES#, and on the internal sensor without 0x18. No capture records
	 * the power pin.
	 */
	config->reset_keeps_drive = true;
	config->internal_sensor = true;
	config->power_pin = SIM_NONE;
	return true;
}
