// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Keeps a device tree overlay applied for as long as it is loaded. That is how
 * a running guest gets a board. It is a module of its own, because the board's
 * regulators hold on to the simulator's GPIOs, and so to its module.
 */

#include <linux/kernel_read_file.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/vmalloc.h>

static char *overlay = "";
module_param(overlay, charp, 0444);
MODULE_PARM_DESC(overlay, "Path of the compiled overlay");

static int changeset;

static int __init plug_init(void)
{
	void *blob = NULL;
	ssize_t size;
	int ret;

	size = kernel_read_file_from_path(overlay, 0, &blob, INT_MAX, NULL, READING_FIRMWARE);
	if (size < 0)
		return size;

	ret = of_overlay_fdt_apply(blob, size, &changeset, NULL);
	vfree(blob);
	/* A failure may leave a part of it applied. */
	if (ret)
		of_overlay_remove(&changeset);
	return ret;
}
module_init(plug_init);

static void __exit plug_exit(void)
{
	WARN_ON(of_overlay_remove(&changeset));
}
module_exit(plug_exit);

MODULE_DESCRIPTION("Plugs a simulated board into a running system");
MODULE_LICENSE("GPL");
