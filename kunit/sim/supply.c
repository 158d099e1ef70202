// SPDX-License-Identifier: GPL-2.0-or-later
/* The panels' surroundings: a regulator that can fail, and a thermal zone. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>
#include <linux/thermal.h>
#include <linux/units.h>

#include "board.h"

static int switch_supply(struct regulator_dev *rdev, bool on)
{
	struct sim_board *board = rdev_get_drvdata(rdev);
	struct sim_panel *panel;

	sim_for_each_panel(panel, board) {
		if (panel->chip->config.power_pin != SIM_REGULATOR)
			continue;
		if (on && sim_panel_strikes(panel, SIM_FAULT_SUPPLY_ERROR))
			return -EIO;
		sim_set_supply(sim_enter(panel), on);
		sim_leave(panel);
	}
	board->supply_on = on;
	return 0;
}

static int sim_supply_enable(struct regulator_dev *rdev)
{
	return switch_supply(rdev, true);
}

static int sim_supply_disable(struct regulator_dev *rdev)
{
	return switch_supply(rdev, false);
}

static int sim_supply_is_enabled(struct regulator_dev *rdev)
{
	struct sim_board *board = rdev_get_drvdata(rdev);

	return board->supply_on;
}

static const struct regulator_ops sim_supply_ops = {
	.enable = sim_supply_enable,
	.disable = sim_supply_disable,
	.is_enabled = sim_supply_is_enabled,
};

static const struct regulator_desc sim_supply = {
	.name = "sim-supply",
	.ops = &sim_supply_ops,
	.type = REGULATOR_VOLTAGE,
	.owner = THIS_MODULE,
};

static const struct regulator_init_data sim_supply_limits = {
	.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
};

static int sim_zone_temperature(struct thermal_zone_device *zone, int *millidegrees)
{
	struct sim_panel *panel = thermal_zone_device_priv(zone);

	*millidegrees = READ_ONCE(panel->chip->config.temperature) * MILLIDEGREE_PER_DEGREE;
	return 0;
}

static const struct thermal_zone_device_ops sim_zone_ops = {
	.get_temp = sim_zone_temperature,
};

static void sim_zone_remove(void *zone)
{
	thermal_zone_device_unregister(zone);
}

static int sim_zone_add(struct device *dev, struct sim_panel *panel)
{
	struct thermal_zone_device *zone;

	zone = thermal_tripless_zone_device_register("sim-thermal", panel, &sim_zone_ops, NULL);
	if (IS_ERR(zone))
		return PTR_ERR(zone);

	return devm_add_action_or_reset(dev, sim_zone_remove, zone) ?:
	       thermal_zone_device_enable(zone);
}

static int sim_supply_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_board *board = sim_board_of(dev);
	struct regulator_config config = {
		.dev = dev,
		.of_node = dev->of_node,
		.init_data = &sim_supply_limits,
		.driver_data = board,
	};
	int ret = PTR_ERR_OR_ZERO(devm_regulator_register(dev, &sim_supply, &config));

	if (ret || !board->thermal_zone)
		return ret;
	return sim_zone_add(dev, board->panels);
}

static const struct of_device_id sim_supply_ids[] = {
	{ .compatible = "ssd16xx-sim,supply" },
	{ }
};

/* Tests unbind it, to have a supply that is not there yet. */
struct platform_driver sim_supply_driver = {
	.probe = sim_supply_probe,
	.driver = {
		.name = "ssd16xx-sim-supply",
		.of_match_table = sim_supply_ids,
	},
};
