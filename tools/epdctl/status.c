// SPDX-License-Identifier: GPL-2.0-or-later
/* The commands that read and write the driver's attributes: list, status and set. */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "panel.h"

enum type { TEXT, NUMBER, WORDS };

/**
 * struct attribute - a file in the panel's sysfs directory
 * @path: its last part is the name that users see
 * @type: how it appears in JSON
 * @values: for a setting, what it takes; the driver does the checking
 */
static const struct attribute {
	const char *path;
	enum type type;
	const char *values;
} attributes[] = {
	{ "panel", TEXT },
	{ "controller", TEXT },
	{ "colors", TEXT },
	{ "state", TEXT },
	{ "error", TEXT },
	{ "panel_power", TEXT },
	{ "refresh_modes", WORDS },
	{ "refresh_mode", TEXT, "auto, full, fast or grey" },
	{ "dither", TEXT, "none or ordered" },
	{ "threshold", NUMBER, "1 to 255" },
	{ "border", TEXT, "white, black, red or yellow" },
	{ "clear_on_shutdown", NUMBER, "0 or 1" },
	{ "ghost_limit", NUMBER, "1 to 255" },
	{ "partial_limit", NUMBER, "1 to 65535" },
	{ "flash_burst", NUMBER, "1 to 65535" },
	{ "flash_interval", NUMBER, "0 to 86400 seconds" },
	{ "max_age", NUMBER, "0, or 60 to 604800 seconds" },
	{ "power/autosuspend_delay_ms", NUMBER, "milliseconds" },
	{ "flash_credit", NUMBER },
	{ "full_refreshes", NUMBER },
	{ "partial_refreshes", NUMBER },
	{ "skipped_frames", NUMBER },
	{ "failures", NUMBER },
	{ "busy_ms", NUMBER },
	{ "missing_waveforms", WORDS },
	{ }
};

struct printer {
	enum { AS_TABLE, AS_JSON, AS_VALUE } style;
	const char *only;
	int count;
};

static void json_string(const char *text, size_t len)
{
	putchar('"');
	for (; len--; text++) {
		if (*text == '"' || *text == '\\')
			printf("\\%c", *text);
		else if ((u8)*text < ' ')
			printf("\\u%04x", *text);
		else
			putchar(*text);
	}
	putchar('"');
}

static void json_value(enum type type, const char *value)
{
	if (!*value) {
		fputs("null", stdout);
	} else if (type == NUMBER) {
		printf("%lld", strtoll(value, NULL, 10));
	} else if (type == TEXT) {
		json_string(value, strlen(value));
	} else {
		putchar('[');
		/* That is how sysfs spells an empty list. */
		if (!strcmp(value, "none"))
			value = "";
		while (*value) {
			size_t len = strcspn(value, " ");

			json_string(value, len);
			value += len + strspn(value + len, " ");
			fputs(*value ? ", " : "", stdout);
		}
		putchar(']');
	}
}

static void print_field(struct printer *out, const char *name, enum type type, const char *value)
{
	if (out->only && strcmp(out->only, name))
		return;

	if (out->style == AS_JSON) {
		printf("%s\"%s\": ", out->count ? ", " : "{", name);
		json_value(type, value);
	} else if (out->style == AS_TABLE) {
		printf("%-21s %s\n", name, *value ? value : "-");
	} else {
		puts(value);
	}
	out->count++;
}

static void print_panel(struct printer *out, const struct panel *panel)
{
	const struct attribute *attr;
	char value[256];

	print_field(out, "device", TEXT, panel->device);
	print_field(out, "card", TEXT, format(value, "/dev/dri/%s", panel->card));
	print_field(out, "fb", TEXT, panel->fb[0] ? format(value, "/dev/%s", panel->fb) : "");
	print_field(out, "width", NUMBER, format(value, "%d", panel->width));
	print_field(out, "height", NUMBER, format(value, "%d", panel->height));

	for (attr = attributes; attr->path; attr++) {
		read_text(panel->dir, attr->path, value);
		print_field(out, last_part(attr->path), attr->type, value);
	}
	if (out->style == AS_JSON && out->count)
		putchar('}');
}

void panel_print_status(const struct panel *panel)
{
	print_panel(&(struct printer){ .style = AS_TABLE }, panel);
}

/* Takes "refresh-mode" and "mode", the overlay's word, for "refresh_mode". */
static const char *attribute_name(char *name)
{
	char *dash;

	while ((dash = strchr(name, '-')))
		*dash = '_';

	return strcmp(name, "mode") ? name : "refresh_mode";
}

int cmd_status(const struct options *opts)
{
	struct printer out = { .only = opts->num_args ? attribute_name(opts->args[0]) : NULL };
	struct panel panel;
	int status = panel_find(&panel, opts->panel);

	if (status)
		return status;

	out.style = opts->json ? AS_JSON : out.only ? AS_VALUE : AS_TABLE;
	print_panel(&out, &panel);
	if (!out.count)
		return fail(STATUS_USAGE, "there is no '%s'; epdctl status lists the names",
			    out.only);
	if (opts->json)
		putchar('\n');

	return STATUS_OK;
}

static void print_summary(const struct panel *panel)
{
	char controller[16], colors[8], state[16], size[24];

	read_text(panel->dir, "controller", controller);
	read_text(panel->dir, "colors", colors);
	read_text(panel->dir, "state", state);
	printf("%-7s %-20s %-9s %-8s %-4s %-6s %-4s %s\n", panel->device, panel->name, controller,
	       format(size, "%dx%d", panel->width, panel->height), colors, panel->card,
	       panel->fb[0] ? panel->fb : "-", state);
}

int cmd_list(const struct options *opts)
{
	static struct panel panels[MAX_PANELS];
	int i, count = panel_find_all(panels);

	if (opts->json) {
		putchar('[');
		for (i = 0; i < count; i++) {
			fputs(i ? ",\n " : "", stdout);
			print_panel(&(struct printer){ .style = AS_JSON }, &panels[i]);
		}
		puts("]");
	} else {
		for (i = 0; i < count; i++)
			print_summary(&panels[i]);
	}

	return count ? STATUS_OK : no_panel_found();
}

static void list_settings(FILE *to)
{
	const struct attribute *attr;

	for (attr = attributes; attr->path; attr++)
		if (attr->values)
			fprintf(to, "%-21s %s\n", last_part(attr->path), attr->values);
}

static int write_setting(const struct panel *panel, const struct attribute *attr, const char *value)
{
	const char *name = last_part(attr->path);
	/* An empty write would never reach the driver, and so seem to succeed. */
	int err = *value ? panel_write(panel, attr->path, value) : EINVAL;
	char has[64];

	if (err == EINVAL || err == ERANGE)
		return fail(STATUS_USAGE, "%s takes %s, not '%s'", name, attr->values, value);
	if (err == EOPNOTSUPP) {
		read_text(panel->dir, strcmp(name, "border") ? "refresh_modes" : "colors", has);
		return fail(STATUS_USAGE, "%s cannot do %s '%s'; it has: %s", panel->name, name,
			    value, has);
	}

	return err ? access_failed(err, name) : STATUS_OK;
}

int cmd_set(const struct options *opts)
{
	const struct attribute *attr;
	const char *name, *value;
	struct panel panel;
	char *equals;

	if (!opts->num_args) {
		list_settings(stdout);
		return STATUS_OK;
	}

	equals = opts->num_args == 1 ? strchr(opts->args[0], '=') : NULL;
	if (equals)
		*equals = '\0';
	value = equals ? equals + 1 : opts->args[1];
	name = attribute_name(opts->args[0]);

	for (attr = attributes; attr->path; attr++) {
		if (!attr->values || strcmp(last_part(attr->path), name))
			continue;
		if (!value)
			return fail(STATUS_USAGE, "%s needs a value: %s", name, attr->values);

		return panel_find(&panel, opts->panel) ?: write_setting(&panel, attr, value);
	}

	fail(STATUS_USAGE, "'%s' is not a setting; these are:", name);
	list_settings(stderr);

	return STATUS_USAGE;
}
