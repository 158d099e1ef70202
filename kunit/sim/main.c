// SPDX-License-Identifier: GPL-2.0-or-later
/* The module, and the board that the device tree describes. */

#include <linux/crc32.h>
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/reboot.h>

#include "board.h"

static struct sim_board *tree_board;
static struct dentry *debugfs_root;
static struct sys_off_handler *at_power_off, *at_restart;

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

/* Runs after the drivers' shutdown, when the console is the only way out. */
static int report_final_state(struct sys_off_data *unused)
{
	static u8 row[3 * SIM_MAX_SOURCES];
	char stats[SIM_STATS_SIZE];
	unsigned int i, y;

	for (i = 0; i < tree_board->count; i++) {
		struct sim_panel *panel = &tree_board->panels[i];
		const struct sim_glass *glass = &panel->chip->config.glass;
		u32 crc = ~0;

		for (y = 0; y < glass->height; y++) {
			sim_panel_rgb(panel, y, 1, row);
			crc = crc32_le(crc, row, 3 * glass->width);
		}
		sim_format_stats(panel, stats, sizeof(stats), '=', ' ');
		pr_crit("ssd16xx-sim: final %u: %sglass_crc32=%08x\n", i, stats, ~crc);
	}
	return NOTIFY_DONE;
}

static struct sys_off_handler *report_at(enum sys_off_mode mode)
{
	return register_sys_off_handler(mode, SYS_OFF_PRIO_DEFAULT, report_final_state, NULL);
}

static void release_all(void)
{
	unregister_sys_off_handler(at_restart);
	unregister_sys_off_handler(at_power_off);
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
		at_power_off = report_at(SYS_OFF_MODE_POWER_OFF_PREPARE);
		at_restart = report_at(SYS_OFF_MODE_RESTART_PREPARE);
		ret = PTR_ERR_OR_ZERO(at_power_off) ?: PTR_ERR_OR_ZERO(at_restart) ?:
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
