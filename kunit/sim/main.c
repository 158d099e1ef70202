// SPDX-License-Identifier: GPL-2.0-or-later
/* The module, and the board that the device tree describes. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>

#include "board.h"

static struct sim_board *tree_board;
static struct dentry *debugfs_root;

static struct platform_driver *const drivers[] = {
	&sim_gpio_driver, &sim_supply_driver, &sim_spi_driver,
};

struct sim_board *sim_board_of(struct device *dev)
{
	struct sim_board **board = dev_get_platdata(dev);

	return board ? *board : tree_board;
}

static int add_chip(struct device_node *node)
{
	struct sim_config config;
	struct property *property;
	const char *text = "";
	int ret;

	ret = of_property_read_string(node, "glass", &text) ?: sim_config_init(&config, text);
	if (ret) {
		pr_err("ssd16xx-sim: %pOF: unknown glass \"%s\"\n", node, text);
		return ret;
	}

	of_property_for_each_string(node, "options", property, text) {
		ret = sim_config_set(&config, text, false);
		if (ret) {
			pr_err("ssd16xx-sim: %pOF: bad option \"%s\"\n", node, text);
			return ret;
		}
	}

	ret = sim_board_add(tree_board, &config);
	if (ret)
		pr_err("ssd16xx-sim: %pOF: %s\n", node,
		       ret == -ERANGE ? "the glass does not fit a controller" : "no room for it");
	return ret;
}

static int add_chips(void)
{
	struct device_node *parent __free(device_node) = of_find_node_by_path("/sim-chips");

	if (!parent)
		return 0;

	for_each_available_child_of_node_scoped(parent, node) {
		int ret = add_chip(node);

		if (ret)
			return ret;
	}
	return 0;
}

static void release_all(void)
{
	sim_shutdown_exit();
	debugfs_remove(debugfs_root);
	sim_board_free(tree_board);
}

static int __init sim_init(void)
{
	int ret;

	tree_board = sim_board_new();
	if (!tree_board)
		return -ENOMEM;

	ret = add_chips();
	if (!ret) {
		debugfs_root = sim_debugfs_create(tree_board);
		ret = sim_shutdown_init(tree_board, debugfs_root) ?:
		      platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	}
	if (ret)
		release_all();
	return ret;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	release_all();
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Simulated SSD16xx e-paper panels, with their SPI host and GPIOs");
MODULE_LICENSE("GPL");
