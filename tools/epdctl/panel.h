/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Panels that the driver is bound to, as sysfs and DRM show them. */

#ifndef EPDCTL_PANEL_H
#define EPDCTL_PANEL_H

#include "image.h"

#define DRIVER_NAME	"ssd16xx-epd"
#define MODULE_NAME	"ssd16xx_epd"
#define MAX_PANELS	16

/**
 * struct panel - one bound device
 * @dir: its directory in sysfs
 * @device: its name on the bus, "spi0.0"
 * @name: the name of the panel, as in its overlay
 * @card: its DRM node, "card1"
 * @fb: its fbdev node, "fb1", or ""
 * @width: as clients see it, after rotation
 * @height: likewise
 */
struct panel {
	char dir[PATH_MAX];
	char device[32];
	char name[64];
	char card[32];
	char fb[32];
	int width, height;
};

/* Fills up to MAX_PANELS, in bus order, and returns how many. */
int panel_find_all(struct panel *panels);

/* Finds the panel that @which, or else $EPDCTL_PANEL, names; or the only one. */
int panel_find(struct panel *panel, const char *which);
int no_panel_found(void);

void panel_print_status(const struct panel *panel);
bool panel_is(const struct panel *panel, const char *attr, const char *value);
long long panel_number(const struct panel *panel, const char *attr);

/* Whether @word is one of the words in an attribute. */
bool panel_lists(const struct panel *panel, const char *attr, const char *word);

/* What the panel can show in its present mode. */
const struct palette *panel_palette(const struct panel *panel);

/* Returns 0 or an errno, and prints nothing. */
int panel_write(const struct panel *panel, const char *attr, const char *value);

/* Reports an errno from opening or writing @what. */
int access_failed(int err, const char *what);

/* Asks for a full refresh at once. */
int panel_clean(const struct panel *panel);

/* Waits for the glass. @failures is that counter from before the frame was sent. */
int panel_wait(const struct panel *panel, const struct options *opts, long long failures);

/**
 * struct pulses - how long BUSY was high during a wait
 * @last_ms: in the newest refresh; set it from busy_ms before sending the frame
 * @first_ms: in the first refresh of the wait
 * @count: how often busy_ms changed
 *
 * No counter includes a refresh that the driver doubted and did again. But its
 * time stays in busy_ms for as long as the repeat takes, and is seen there.
 */
struct pulses {
	long long last_ms, first_ms;
	int count;
};

/* Like panel_wait(), and notes the @pulses. */
int panel_watch(const struct panel *panel, const struct options *opts, long long failures,
		struct pulses *pulses);

/* Opens the device as its master, which keeps every other program from drawing. */
int kms_open(const struct panel *panel, int *fd);

/* Sends @image. @shown is the framebuffer that it replaces, or 0, and becomes the new one. */
int kms_draw(const struct panel *panel, int fd, const struct image *image, u32 *shown);

/* Sends @image, and gives the open device in @fd; a bound console returns once that closes. */
int kms_show(const struct panel *panel, const struct image *image, int *fd);

/* Asks the device for the size, which sysfs lacks until some client has done so. */
void kms_read_size(struct panel *panel);

/* Whether another program is the DRM master. If so, @who names it. */
bool kms_is_taken(const struct panel *panel, char *who, size_t size);

#endif
