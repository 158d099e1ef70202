// SPDX-License-Identifier: GPL-2.0-or-later
/* Addresses and writes the controller's RAM. In a window, x counts bytes. */

#include <linux/string.h>

#include "data/ssd16xx_regs.h"
#include "ssd16xx_ctrl.h"

/* Sends one address, or two. */
static void ssd16xx_ram_write_addresses(struct ssd16xx_bus *bus, u8 opcode, unsigned int bytes,
					const unsigned int *addresses, unsigned int count)
{
	for (unsigned int i = 0; i < count * bytes; i++)
		bus->buf[i] = addresses[i / bytes] >> 8 * (i % bytes);
	ssd16xx_bus_send(bus, opcode, count * bytes);
}

/* The RAM address of a byte column's first pixel, or of the last one before it */
static unsigned int ssd16xx_ram_x_address(const struct ssd16xx_panel *panel, int column,
					  bool before)
{
	return (panel->source_offset + column * 8 - before) >> (panel->chip->x_bytes == 1 ? 3 : 0);
}

void ssd16xx_ram_set_window(struct ssd16xx_ctrl *ctrl, const struct drm_rect *window)
{
	const struct ssd16xx_panel *panel = ctrl->panel;
	unsigned int x[] = {
		ssd16xx_ram_x_address(panel, window->x1, false),
		ssd16xx_ram_x_address(panel, window->x2, true),
	};
	unsigned int y[] = { panel->gate_offset + window->y1, panel->gate_offset + window->y2 - 1 };

	if (drm_rect_equals(window, &ctrl->window))
		return;

	ssd16xx_ram_write_addresses(&ctrl->bus, SSD16XX_X_WINDOW, panel->chip->x_bytes, x, 2);
	ssd16xx_ram_write_addresses(&ctrl->bus, SSD16XX_Y_WINDOW, panel->chip->y_bytes, y, 2);
	ctrl->window = *window;
}

/* Points the RAM counters at the start of @row in @window. */
void ssd16xx_ram_seek(struct ssd16xx_ctrl *ctrl, const struct drm_rect *window, int row)
{
	const struct ssd16xx_panel *panel = ctrl->panel;
	unsigned int x = ssd16xx_ram_x_address(panel, window->x1, false);
	unsigned int y = panel->gate_offset + row;

	ssd16xx_ram_set_window(ctrl, window);
	ssd16xx_ram_write_addresses(&ctrl->bus, SSD16XX_X_COUNTER, panel->chip->x_bytes, &x, 1);
	ssd16xx_ram_write_addresses(&ctrl->bus, SSD16XX_Y_COUNTER, panel->chip->y_bytes, &y, 1);
}

/*
 * Goes in chunks of whole rows, so that others can have the bus. No datasheet
 * says that the counters outlast a repeated opcode, so each chunk sets them.
 */
void ssd16xx_ram_write(struct ssd16xx_ctrl *ctrl, u8 opcode, const u8 *plane,
		       const struct drm_rect *window, bool invert)
{
	unsigned int pitch = DIV_ROUND_UP(ctrl->panel->width, 8);
	unsigned int width = drm_rect_width(window);
	struct ssd16xx_bus *bus = &ctrl->bus;

	for (int y = window->y1; y < window->y2;) {
		size_t len;

		ssd16xx_ram_seek(ctrl, window, y);
		for (len = 0; y < window->y2 && len + width <= SSD16XX_BUS_CHUNK; len += width)
			memcpy(bus->buf + len, plane + y++ * pitch + window->x1, width);
		if (invert)
			for (size_t i = 0; i < len; i++)
				bus->buf[i] = ~bus->buf[i];
		ssd16xx_bus_send(bus, opcode, len);
	}
}
