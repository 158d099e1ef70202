// SPDX-License-Identifier: GPL-2.0-or-later
/* SPI, RES#, BUSY and the supply. The caller serialises. */

#include <kunit/visibility.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/regulator/consumer.h>
#include <linux/spi/spi.h>

#include "ssd16xx_bus.h"

#define READ_MAX_HZ		2500000

/* Newer Waveshare boards cut the supply if RES# stays low for much longer. */
#define RESET_PULSE_US		2000
#define SETTLE_US		10000

/* No datasheet says how soon BUSY rises after a command. */
#define RISE_POLL_US		500
#define RISE_WAIT_MS		10
#define RISE_TIMEOUT_MS		100

#define POLL_US			4000
#define LOST_IRQ_MS		250

static void ssd16xx_bus_fail(struct ssd16xx_bus *bus, enum ssd16xx_fault fault, int err)
{
	if (err && !bus->fault) {
		bus->fault = fault;
		bus->err = err;
	}
}

void ssd16xx_bus_clear_fault(struct ssd16xx_bus *bus)
{
	bus->fault = SSD16XX_FAULT_NONE;
	bus->err = 0;
}

/* fsleep() may take twice as long as asked. */
static void ssd16xx_sleep_us(unsigned int us)
{
	usleep_range(us, us + us / 16);
}

void ssd16xx_bus_supply_on(struct ssd16xx_bus *bus)
{
	if (bus->fault || !bus->supply || bus->supplied)
		return;

	ssd16xx_bus_fail(bus, SSD16XX_FAULT_SUPPLY, regulator_enable(bus->supply));
	bus->supplied = !bus->fault;
	ssd16xx_sleep_us(SETTLE_US);
}

void ssd16xx_bus_supply_off(struct ssd16xx_bus *bus)
{
	if (bus->supplied && !regulator_disable(bus->supply))
		bus->supplied = false;
}

void ssd16xx_bus_reset(struct ssd16xx_bus *bus)
{
	if (bus->fault)
		return;

	bus->has_risen = false;
	gpiod_set_value_cansleep(bus->reset, 1);
	ssd16xx_sleep_us(RESET_PULSE_US);
	gpiod_set_value_cansleep(bus->reset, 0);
	ssd16xx_sleep_us(SETTLE_US);
}

/*
 * 9-bit words on a host that has only bytes. The helper's emulation pads with
 * opcode 0x00, which is no no-op here. Real no-ops go in front, since the chip
 * may be busy after the command. A chip without one is left with up to seven
 * odd bits, which it drops when CS# rises.
 */
static int ssd16xx_bus_command_packed(struct mipi_dbi *dbi, u8 *opcode, u8 *data, size_t len)
{
	struct ssd16xx_bus *bus = container_of(dbi, struct ssd16xx_bus, dbi);
	int padding = bus->nop ? 7 - len % 8 : 0;
	unsigned int bits = 0, held = 0;
	u8 *out = dbi->tx_buf9;

	for (int i = -1 - padding; i < (int)len; i++) {
		if (i >= 0)
			bits = bits << 9 | BIT(8) | data[i];
		else
			bits = bits << 9 | (i == -1 ? *opcode : bus->nop);
		for (held += 9; held >= 8; held -= 8)
			*out++ = bits >> (held - 8);
	}
	if (held)
		*out++ = bits << (8 - held);

	return spi_write(dbi->spi, dbi->tx_buf9, out - (u8 *)dbi->tx_buf9);
}

/* Sends a command whose @len parameters are in &ssd16xx_bus.buf already. */
void ssd16xx_bus_send(struct ssd16xx_bus *bus, u8 opcode, size_t len)
{
	if (bus->fault)
		return;

	/* Not mipi_dbi_command_buf(), which allocates for every command */
	*bus->opcode = opcode;
	bus->sent_at = ktime_get();
	ssd16xx_bus_fail(bus, SSD16XX_FAULT_SPI,
			 bus->dbi.command(&bus->dbi, bus->opcode, bus->buf, len));
}

void ssd16xx_bus_write(struct ssd16xx_bus *bus, u8 opcode, const u8 *data, size_t len)
{
	memcpy(bus->buf, data, len);
	ssd16xx_bus_send(bus, opcode, len);
}

static int ssd16xx_bus_transfer(struct ssd16xx_bus *bus, bool dc, struct spi_transfer *xfer)
{
	struct spi_message msg;

	xfer->speed_hz = min(bus->dbi.spi->max_speed_hz, READ_MAX_HZ);
	spi_message_init_with_transfers(&msg, xfer, 1);
	gpiod_set_value_cansleep(bus->dbi.dc, dc);
	return spi_sync_locked(bus->dbi.spi, &msg);
}

/* Unlike a MIPI chip, this one answers with D/C# high, and CS# must stay low. */
void ssd16xx_bus_read(struct ssd16xx_bus *bus, u8 opcode, u8 *data, size_t len)
{
	struct spi_transfer ask = { .tx_buf = bus->opcode, .len = 1, .cs_change = 1 };
	struct spi_transfer answer = { .rx_buf = bus->buf, .len = len };
	struct spi_controller *host = bus->dbi.spi->controller;
	int ret;

	if (bus->fault)
		return;

	*bus->opcode = opcode;
	spi_bus_lock(host);
	ret = ssd16xx_bus_transfer(bus, false, &ask) ?: ssd16xx_bus_transfer(bus, true, &answer);
	spi_bus_unlock(host);

	ssd16xx_bus_fail(bus, SSD16XX_FAULT_SPI, ret);
	memcpy(data, bus->buf, len);
}

/* A line that cannot be read counts as busy. */
static bool ssd16xx_bus_is_busy(struct ssd16xx_bus *bus)
{
	return gpiod_get_value_cansleep(bus->busy);
}

/* Only the level counts, so an interrupt may be spurious, or get lost. */
void ssd16xx_bus_wait_idle(struct ssd16xx_bus *bus, unsigned int timeout_ms)
{
	ktime_t deadline = ktime_add_ms(ktime_get(), timeout_ms);

	while (!bus->fault) {
		bool late = ktime_after(ktime_get(), deadline);

		reinit_completion(&bus->edge);
		if (!ssd16xx_bus_is_busy(bus))
			return;

		bus->has_risen = true;
		if (late)
			ssd16xx_bus_fail(bus, SSD16XX_FAULT_BUSY_STUCK, -ETIMEDOUT);
		else if (bus->has_irq)
			wait_for_completion_timeout(&bus->edge, msecs_to_jiffies(LOST_IRQ_MS));
		else
			ssd16xx_sleep_us(POLL_US);
	}
}

/**
 * ssd16xx_bus_wait_done() - wait out the command that was just sent
 * @bus: the bus
 * @must_rise: the command takes too long for its BUSY pulse to be missed
 * @timeout_ms: how long BUSY may stay high
 */
void ssd16xx_bus_wait_done(struct ssd16xx_bus *bus, bool must_rise, unsigned int timeout_ms)
{
	s64 patience = must_rise ? RISE_TIMEOUT_MS : RISE_WAIT_MS;
	ktime_t looked = bus->sent_at;

	while (!bus->fault && !ssd16xx_bus_is_busy(bus)) {
		ktime_t now = ktime_get();

		/* This task was kept off the CPU for a whole pulse, perhaps. */
		if (ktime_ms_delta(now, looked) > RISE_TIMEOUT_MS / 2)
			must_rise = false;
		looked = now;

		if (ktime_ms_delta(now, bus->sent_at) >= patience) {
			ssd16xx_bus_fail(bus, SSD16XX_FAULT_BUSY_DEAD, must_rise ? -ENXIO : 0);
			break;
		}
		ssd16xx_sleep_us(RISE_POLL_US);
	}
	ssd16xx_bus_wait_idle(bus, timeout_ms);
}

static irqreturn_t ssd16xx_bus_irq(int irq, void *data)
{
	struct ssd16xx_bus *bus = data;

	complete(&bus->edge);
	return IRQ_HANDLED;
}

static int ssd16xx_bus_init_busy(struct ssd16xx_bus *bus, struct device *dev)
{
	unsigned long edge;
	int irq;

	init_completion(&bus->edge);

	bus->busy = devm_gpiod_get(dev, "busy", GPIOD_IN);
	if (IS_ERR(bus->busy))
		return dev_err_probe(dev, PTR_ERR(bus->busy), "cannot get busy-gpios\n");

	irq = gpiod_to_irq(bus->busy);
	if (irq == -EPROBE_DEFER)
		return irq;

	edge = gpiod_is_active_low(bus->busy) ? IRQF_TRIGGER_RISING : IRQF_TRIGGER_FALLING;
	bus->has_irq = irq > 0 && devm_request_any_context_irq(dev, irq, ssd16xx_bus_irq, edge,
							       dev_name(dev), bus) >= 0;
	if (!bus->has_irq)
		dev_info(dev, "BUSY has no interrupt, and is polled\n");
	return 0;
}

static int ssd16xx_bus_init_spi(struct ssd16xx_bus *bus, struct spi_device *spi,
				const struct ssd16xx_chip *chip)
{
	struct device *dev = &spi->dev;
	struct gpio_desc *dc;
	int ret;

	if (!spi->max_speed_hz || spi->max_speed_hz > chip->max_hz) {
		dev_warn(dev, "spi-max-frequency is lowered to the %s's %u Hz\n",
			 chip->name, chip->max_hz);
		spi->max_speed_hz = chip->max_hz;
	}

	dc = devm_gpiod_get_optional(dev, "dc", GPIOD_OUT_LOW);
	if (IS_ERR(dc))
		return dev_err_probe(dev, PTR_ERR(dc), "cannot get dc-gpios\n");

	ret = mipi_dbi_spi_init(spi, &bus->dbi, dc);
	if (ret)
		return ret;

	/* The helper would take some opcodes for MIPI reads, and VCOM for pixels. */
	bus->dbi.read_commands = NULL;
	bus->dbi.write_memory_bpw = 8;
	if (!dc && !spi_is_bpw_supported(spi, 9))
		bus->dbi.command = ssd16xx_bus_command_packed;
	bus->nop = chip->nop;

	bus->opcode = devm_kmalloc(dev, 1, GFP_KERNEL);
	bus->buf = devm_kmalloc(dev, SSD16XX_BUS_CHUNK, GFP_KERNEL);
	return bus->opcode && bus->buf ? 0 : -ENOMEM;
}

/* Claims everything, and leaves the controller as it is. */
int ssd16xx_bus_init(struct ssd16xx_bus *bus, struct spi_device *spi,
		     const struct ssd16xx_chip *chip)
{
	struct device *dev = &spi->dev;

	bus->supply = devm_regulator_get_optional(dev, "power");
	if (PTR_ERR_OR_ZERO(bus->supply) == -ENODEV)
		bus->supply = NULL;
	if (IS_ERR(bus->supply))
		return dev_err_probe(dev, PTR_ERR(bus->supply), "cannot get power-supply\n");

	bus->reset = devm_gpiod_get(dev, "reset", GPIOD_OUT_LOW);
	if (IS_ERR(bus->reset))
		return dev_err_probe(dev, PTR_ERR(bus->reset), "cannot get reset-gpios\n");

	return ssd16xx_bus_init_busy(bus, dev) ?: ssd16xx_bus_init_spi(bus, spi, chip);
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_bus_init);
