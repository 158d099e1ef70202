// SPDX-License-Identifier: GPL-2.0-or-later
/* The commands that change the glass, or wait for it. */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "devicetree.h"
#include "wait.h"

/* A picture fits far better on its side if that makes it this much larger. */
#define WORTH_TURNING	1.5

/* A white picture in the size of the panel, or of the preview that stands for one. */
struct canvas {
	struct panel panel;
	const struct palette *palette;
	struct image image;
};

/* A name that says nothing, such as /dev/stdout, gets a PNG. */
static int check_preview_name(const char *path)
{
	static const char * const others[] = {
		"avif", "bmp", "eps", "epdw", "gif", "heic", "heif", "ico", "jfif", "jp2", "jpe",
		"jpeg", "jpg", "jxl", "pam", "pbm", "pcx", "pdf", "pgm", "pnm", "ppm", "ps", "psd",
		"qoi", "raw", "svg", "tga", "tif", "tiff", "webp", "xbm", "xpm",
	};
	const char *dot = strrchr(last_part(path), '.');
	size_t i;

	for (i = 0; dot && i < ARRAY_SIZE(others); i++)
		if (!strcasecmp(dot + 1, others[i]))
			return fail(STATUS_USAGE, "--output writes only PNG; name it %.*s.png",
				    (int)(dot - path), path);

	return STATUS_OK;
}

static int canvas_init(struct canvas *canvas, const struct options *opts)
{
	struct panel *panel = &canvas->panel;
	int status;

	status = opts->output ? check_preview_name(opts->output) : STATUS_OK;
	if (status)
		return status;

	if (opts->width) {
		*panel = (struct panel){ .width = opts->width, .height = opts->height };
		canvas->palette = palette_by_name(opts->colors ?: "bw");
	} else {
		status = panel_find(panel, opts->panel);
		if (status)
			return status;
		if (!panel->width)
			return access_failed(EACCES, "cannot ask the panel for its size");
		canvas->palette = panel_palette(panel);
	}

	image_init(&canvas->image, panel->width, panel->height, WHITE);

	return STATUS_OK;
}

/* For a driver without next_refresh. Asking before the picture is up could cost two flashes. */
static int flash_afterwards(struct ticket *ticket, const struct options *opts, long long flashes)
{
	struct options eager = *opts;
	int status;

	eager.now = true;
	status = ticket_wait(ticket, &eager);
	if (status || (!opts->no_wait && panel_number(ticket->panel, "full_refreshes") != flashes))
		return status;

	return ticket_clean(ticket, opts);
}

static int present(const struct canvas *canvas, const struct options *opts)
{
	static const char * const requests[] = { [FLASH_YES] = "full", [FLASH_NO] = "partial" };
	const struct panel *panel = &canvas->panel;
	struct ticket ticket;
	long long flashes;
	struct kms kms;
	bool can_ask;
	int status;

	if (opts->output)
		return image_save_png(&canvas->image, opts->output);

	status = kms_open(panel, &kms);
	if (status)
		return status;

	can_ask = exists(panel->dir, "next_refresh");
	if (!can_ask && opts->flash == FLASH_NO && !opts->quiet)
		fail(0, "%s: the driver is too old for --no-flash, and may flash", panel->device);

	flashes = panel_number(panel, "full_refreshes");
	ticket = ticket_take(panel);
	ticket.image = &canvas->image;
	ticket.kms = &kms;
	status = kms_draw(panel, &kms, &canvas->image, can_ask ? requests[opts->flash] : NULL);
	if (!status) {
		ticket_stamp(&ticket);
		/* The driver has the frame. Do not lock others out for a 26 s refresh. */
		kms_yield(&kms);
		if (!can_ask && opts->flash == FLASH_YES)
			status = flash_afterwards(&ticket, opts, flashes);
		else
			status = ticket_wait(&ticket, opts);
	}
	close(kms.fd);

	return status;
}

/* Whoever gave the overlay a rotation has said which way is up. */
static bool is_mounted(const struct panel *panel)
{
	return panel->dir[0] && exists(panel->dir, "of_node/rotation");
}

/* The share of a space that a picture covers when it is made to fit. */
static double coverage(const struct layout *layout, double width, double height)
{
	double ratio = width * layout->height / (height * layout->width);

	return MIN(ratio, 1 / ratio);
}

static void suggest_turning(const struct layout *layout, const char *path)
{
	int width = layout->own_width, height = layout->own_height;

	if (layout->placement != PLACE_CENTER &&
	    coverage(layout, height, width) >= WORTH_TURNING * coverage(layout, width, height))
		fail(0, "%s is %dx%d, and would fit this %dx%d panel better on its side; %s",
		     input_name(path), width, height, layout->width, layout->height,
		     "--rotate 270 or 90 turns it, and --rotate 0 keeps it upright");
}

static int draw_picture(struct canvas *canvas, const struct options *opts)
{
	struct layout layout = {
		.width = canvas->image.width,
		.height = canvas->image.height,
		.placement = opts->placement,
		.rotate = opts->rotate,
		.may_turn = !opts->has_rotate && !is_mounted(&canvas->panel),
		.palette = canvas->palette,
		.restore = opts->dither == DITHER_AUTO,
	};
	const char *path = opts->args[0];
	struct image picture;
	int status;

	status = check_output(opts->output, path) ?: image_load(&picture, path, &layout);
	if (status)
		return status;
	if (!opts->has_rotate && !opts->quiet)
		suggest_turning(&layout, path);

	image_center(&canvas->image, &picture);
	free(picture.rgb);
	if (opts->dither == DITHER_NONE)
		image_threshold(&canvas->image, canvas->palette, opts->threshold);
	else
		image_dither(&canvas->image, canvas->palette);

	return STATUS_OK;
}

int cmd_show(const struct options *opts)
{
	struct canvas canvas;
	int status = canvas_init(&canvas, opts);

	if (status)
		return status;

	status = draw_picture(&canvas, opts) ?: present(&canvas, opts);
	free(canvas.image.rgb);

	return status;
}

static void advise_flag(const char *symptom, const char *node, const char *property,
			const char *parameter)
{
	printf("  %-44s %s %s\n", symptom, exists(node, property) ? "remove" : "add", parameter);
}

/* The driver mirrors first and then turns clockwise, so mirror_x never moves the arrow. */
static void explain_card(const struct canvas *canvas)
{
	static const char * const directions[] = { "left", "down", "right" };
	char node[PATH_MAX];
	u32 rotation = 0;
	size_t i;

	format(node, "%s/of_node", canvas->panel.dir);
	dt_cells(node, "rotation", &rotation, 1);

	puts("The card is right if the arrow points up, the text reads normally in black on\n"
	     "white, the triangle is at the top left, and two thin lines run along each edge.\n"
	     "If not, change the panel's dtoverlay= line in config.txt, and reboot:\n");
	for (i = 0; i < ARRAY_SIZE(directions); i++)
		printf("  The arrow points %-27s rotate=%zu\n", directions[i],
		       (rotation + 90 * (i + 1)) % 360);
	advise_flag("The text is mirrored", node, "solomon,mirror-x", "mirror_x");
	advise_flag("The background is black", node, "solomon,invert", "invert");
	printf("  %-44s %s\n", "The chequered patch has streaks or specks", "speed=2000000");
	printf("  %-44s %s\n", "An edge lacks its lines, or has a noisy band",
	       "another panel's overlay,");
	printf("  %-44s %s\n", "", "or epd-generic's x_offset, y_offset");
	printf("  %-44s %s\n", canvas->palette->ink ? "The coloured patch is black or missing" :
						      "The panel has a third ink, but no patch",
	       "the overlay for the panel's inks");
}

int cmd_test(const struct options *opts)
{
	struct canvas canvas;
	int status = canvas_init(&canvas, opts);

	if (status)
		return status;

	draw_test_card(&canvas.image, canvas.palette);
	status = present(&canvas, opts);
	if (!status && !opts->output && !opts->quiet)
		explain_card(&canvas);
	free(canvas.image.rgb);

	return status;
}

/* Wipes with a flash, unless the user has chosen, or may only draw. */
static int wipe(const struct canvas *canvas, const struct options *opts)
{
	const struct panel *panel = &canvas->panel;
	struct options flashing = *opts;
	char path[PATH_MAX];

	if (opts->flash != FLASH_AUTO)
		return present(canvas, opts);

	format(path, "%s/%s", panel->dir,
	       exists(panel->dir, "next_refresh") ? "next_refresh" : "clean");
	if (!access(path, W_OK))
		flashing.flash = FLASH_YES;
	else if (!opts->quiet)
		fail(0, "%s: ghosts may stay; for a full refresh join the video group, or use sudo",
		     panel->device);

	return present(canvas, &flashing);
}

/* A panel should be stored white. */
static void warn_if_inverted(const struct panel *panel)
{
	if (exists(panel->dir, "of_node/solomon,invert"))
		fail(0, "%s: the overlay has invert, so the glass is now black; %s", panel->device,
		     "for white, as for storage, use epdctl clear black");
}

int cmd_clear(const struct options *opts)
{
	static const struct { const char *name; u32 color; } inks[] = {
		{ "white", WHITE }, { "black", BLACK }, { "red", RED }, { "yellow", YELLOW },
	};
	const char *name = opts->num_args ? opts->args[0] : "white";
	struct canvas canvas;
	size_t i = 0;
	int status;
	u32 color;

	while (strcmp(inks[i].name, name))
		if (++i == ARRAY_SIZE(inks))
			return fail(STATUS_USAGE,
				    "clear takes white, black, red or yellow, not '%s'", name);
	color = inks[i].color;

	status = canvas_init(&canvas, opts);
	if (status)
		return status;

	if (palette_is_pure(canvas.palette, color)) {
		image_fill(&canvas.image, color);
		status = wipe(&canvas, opts);
		if (!status && color == WHITE && !opts->quiet)
			warn_if_inverted(&canvas.panel);
	} else {
		status = fail(STATUS_USAGE, "%s has no %s ink", canvas.panel.name, name);
	}
	free(canvas.image.rgb);

	return status;
}

static int wait_for_glass(const struct options *opts, bool clean)
{
	struct ticket ticket;
	struct panel panel;
	int status;

	status = panel_find(&panel, opts->panel);
	if (status)
		return status;

	ticket = ticket_take(&panel);

	return clean ? ticket_clean(&ticket, opts) : ticket_wait(&ticket, opts);
}

int cmd_refresh(const struct options *opts)
{
	return wait_for_glass(opts, true);
}

int cmd_wait(const struct options *opts)
{
	return wait_for_glass(opts, false);
}
