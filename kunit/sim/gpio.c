// SPDX-License-Identifier: GPL-2.0-or-later
/* The GPIO controller: D/C#, RES# and the power pin go out; BUSY comes in, with interrupts. */

#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pinctrl/machine.h>
#include <linux/pinctrl/pinctrl.h>
#include <linux/slab.h>

#include "board.h"
#include "compat.h"

/* What a pin costs on an I2C expander. */
#define EXPANDER_US 100

static void take_time(struct gpio_chip *gc)
{
	if (gc->can_sleep)
		usleep_range(EXPANDER_US, 2 * EXPANDER_US);
}

static bool uses_pin(const struct sim_config *config, int pin)
{
	return pin == config->dc_pin || pin == config->reset_pin || pin == config->busy_pin ||
	       pin == config->power_pin;
}

static int sim_gpio_request(struct gpio_chip *gc, unsigned int pin)
{
	struct sim_board *board = gpiochip_get_data(gc);
	struct sim_panel *panel;

	sim_for_each_panel(panel, board) {
		if (!uses_pin(&panel->chip->config, pin))
			continue;
		if (sim_panel_strikes(panel, SIM_FAULT_GPIO_ERROR))
			return -EIO;
		if (sim_panel_strikes(panel, SIM_FAULT_GPIO_DEFER))
			return -EPROBE_DEFER;
	}
	return 0;
}

static int sim_gpio_get(struct gpio_chip *gc, unsigned int pin)
{
	struct sim_board *board = gpiochip_get_data(gc);
	struct sim_panel *panel;

	take_time(gc);
	sim_for_each_panel(panel, board) {
		bool busy;

		if (panel->chip->config.busy_pin != pin)
			continue;
		busy = sim_busy_pin(sim_enter(panel));
		sim_leave(panel);
		return busy;
	}
	return test_bit(pin, board->levels);
}

static bool is_driven_high(struct sim_board *board, int pin)
{
	return pin != SIM_NONE && test_bit(pin, board->outputs) && test_bit(pin, board->levels);
}

static int sim_gpio_set(struct gpio_chip *gc, unsigned int pin, int level)
{
	struct sim_board *board = gpiochip_get_data(gc);
	struct sim_panel *panel;
	bool was;

	take_time(gc);
	was = level ? test_and_set_bit(pin, board->levels) : test_and_clear_bit(pin, board->levels);

	sim_for_each_panel(panel, board) {
		const struct sim_config *config = &panel->chip->config;
		bool high = is_driven_high(board, config->reset_pin) ||
			    is_driven_high(board, config->dc_pin);

		if (high != READ_ONCE(panel->chip->inputs_high)) {
			sim_set_inputs(sim_enter(panel), high);
			sim_leave(panel);
		}
		if (was == !!level)
			continue;

		if (config->dc_pin == pin)
			atomic_inc(&panel->dc_edges);
		if (config->reset_pin == pin) {
			sim_set_reset(sim_enter(panel), level);
			sim_leave(panel);
		}
		if (config->power_pin == pin) {
			sim_set_supply(sim_enter(panel), level);
			sim_leave(panel);
		}
	}
	return 0;
}

static void __maybe_unused sim_gpio_set_void(struct gpio_chip *gc, unsigned int pin, int level)
{
	sim_gpio_set(gc, pin, level);
}

static int sim_gpio_direction_input(struct gpio_chip *gc, unsigned int pin)
{
	struct sim_board *board = gpiochip_get_data(gc);

	clear_bit(pin, board->outputs);
	return 0;
}

static int sim_gpio_direction_output(struct gpio_chip *gc, unsigned int pin, int level)
{
	struct sim_board *board = gpiochip_get_data(gc);

	set_bit(pin, board->outputs);
	return sim_gpio_set(gc, pin, level);
}

static int sim_gpio_get_direction(struct gpio_chip *gc, unsigned int pin)
{
	struct sim_board *board = gpiochip_get_data(gc);

	return test_bit(pin, board->outputs) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

void sim_gpio_edge(struct sim_board *board, unsigned int pin, bool level)
{
	if (test_bit(pin, board->irq_unmasked) &&
	    test_bit(pin, level ? board->irq_rising : board->irq_falling))
		generic_handle_domain_irq_safe(board->gpio->irq.domain, pin);
}

static void sim_irq_mask(struct irq_data *data)
{
	struct gpio_chip *gc = irq_data_get_irq_chip_data(data);
	struct sim_board *board = gpiochip_get_data(gc);

	clear_bit(irqd_to_hwirq(data), board->irq_unmasked);
	gpiochip_disable_irq(gc, irqd_to_hwirq(data));
}

static void sim_irq_unmask(struct irq_data *data)
{
	struct gpio_chip *gc = irq_data_get_irq_chip_data(data);
	struct sim_board *board = gpiochip_get_data(gc);

	gpiochip_enable_irq(gc, irqd_to_hwirq(data));
	set_bit(irqd_to_hwirq(data), board->irq_unmasked);
}

static int sim_irq_set_type(struct irq_data *data, unsigned int type)
{
	struct sim_board *board = gpiochip_get_data(irq_data_get_irq_chip_data(data));

	if (type & ~IRQ_TYPE_EDGE_BOTH)
		return -EINVAL;

	assign_bit(irqd_to_hwirq(data), board->irq_rising, type & IRQ_TYPE_EDGE_RISING);
	assign_bit(irqd_to_hwirq(data), board->irq_falling, type & IRQ_TYPE_EDGE_FALLING);
	return 0;
}

static const struct irq_chip sim_irq_chip = {
	.name = "sim-gpio",
	.irq_mask = sim_irq_mask,
	.irq_unmask = sim_irq_unmask,
	.irq_set_type = sim_irq_set_type,
	.flags = IRQCHIP_IMMUTABLE | IRQCHIP_SKIP_SET_WAKE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

/*
 * Overlays for a Pi put pin nodes under &gpio, and their devices wait for a pin
 * controller there. This one accepts any node, and has nothing to set.
 */
static int sim_pins_count(struct pinctrl_dev *pctl)
{
	return 0;
}

static const char *sim_pins_name(struct pinctrl_dev *pctl, unsigned int group)
{
	return NULL;
}

static int sim_pins_map(struct pinctrl_dev *pctl, struct device_node *node,
			struct pinctrl_map **map, unsigned int *count)
{
	*map = kzalloc(sizeof(**map), GFP_KERNEL);
	if (!*map)
		return -ENOMEM;

	(*map)->type = PIN_MAP_TYPE_DUMMY_STATE;
	*count = 1;
	return 0;
}

static void sim_pins_free_map(struct pinctrl_dev *pctl, struct pinctrl_map *map, unsigned int count)
{
	kfree(map);
}

static const struct pinctrl_ops sim_pins_ops = {
	.get_groups_count = sim_pins_count,
	.get_group_name = sim_pins_name,
	.dt_node_to_map = sim_pins_map,
	.dt_free_map = sim_pins_free_map,
};

static struct pinctrl_desc sim_pins = {
	.name = "sim-pins",
	.pctlops = &sim_pins_ops,
	.owner = THIS_MODULE,
};

static void sim_gpio_quiesce(void *board)
{
	sim_board_stop(board);
}

static int sim_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_board *board = sim_board_of(dev);
	struct gpio_chip *gc;
	int ret;

	gc = devm_kzalloc(dev, sizeof(*gc), GFP_KERNEL);
	if (!gc)
		return -ENOMEM;

	gc->label = dev_name(dev);
	gc->parent = dev;
	gc->owner = THIS_MODULE;
	gc->base = -1;
	gc->ngpio = SIM_PINS;
	gc->can_sleep = board->gpio_sleeps;
	gc->request = sim_gpio_request;
	gc->get = sim_gpio_get;
	gc->set = SIM_GPIO_SET(sim_gpio_set);
	gc->get_direction = sim_gpio_get_direction;
	gc->direction_input = sim_gpio_direction_input;
	gc->direction_output = sim_gpio_direction_output;
	if (!board->no_irq) {
		gpio_irq_chip_set_chip(&gc->irq, &sim_irq_chip);
		gc->irq.handler = handle_simple_irq;
		gc->irq.default_type = IRQ_TYPE_NONE;
	}
	board->gpio = gc;

	if (dev->of_node) {
		ret = PTR_ERR_OR_ZERO(devm_pinctrl_register(dev, &sim_pins, NULL));
		if (ret)
			return ret;
	}

	ret = devm_gpiochip_add_data(dev, gc, board);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, sim_gpio_quiesce, board);
}

static const struct of_device_id sim_gpio_ids[] = {
	{ .compatible = "ssd16xx-sim,gpio" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_gpio_ids);

struct platform_driver sim_gpio_driver = {
	.probe = sim_gpio_probe,
	.driver = {
		.name = SIM_GPIO_DRIVER,
		.of_match_table = sim_gpio_ids,
		.suppress_bind_attrs = true,
	},
};
