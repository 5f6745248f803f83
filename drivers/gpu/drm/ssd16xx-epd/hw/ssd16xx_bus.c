// SPDX-License-Identifier: GPL-2.0-only
/* Commands and data over SPI, the reset line, and waiting for BUSY. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/ktime.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "../ssd16xx_compat.h"
#include "ssd16xx_bus.h"

#define SSD16XX_RESET_PULSE_MS	2
#define SSD16XX_RESET_LATE_MS	4
#define SSD16XX_RESET_REPEAT_MS	20
#define SSD16XX_RESET_TRIES	5
#define SSD16XX_ANSWER_US	12000
#define SSD16XX_ANSWER_TIMEOUT_MS	250
#define SSD16XX_POLL_MIN_US	1000U
#define SSD16XX_POLL_MAX_US	20000U
/* One sleep of two minutes would pass for a hung task. */
#define SSD16XX_SLEEP_MAX_MS	60000U

/* In three-line mode, D/C# goes before the byte. */
#define SSD16XX_WORD_BITS	9
#define SSD16XX_WORD_DATA	BIT(8)

static bool ssd16xx_bus_allows(struct ssd16xx_bus *bus, u8 command)
{
	if (!memchr(bus->protocol->commands, command, bus->protocol->num_commands)) {
		dev_err(&bus->spi->dev, "refusing command %#04x: it is not on this controller's list\n",
			command);
		ssd16xx_bus_fail(bus, SSD16XX_FAULT_SPI);
	}

	return !bus->fault;
}

static unsigned int ssd16xx_bus_bits_stored(const struct ssd16xx_bus *bus)
{
	static const u8 bits[] = {
		[SSD16XX_FRAMING_DC_LINE] = BITS_PER_BYTE,
		[SSD16XX_FRAMING_9BIT] = BITS_PER_TYPE(u16),
		[SSD16XX_FRAMING_9BIT_PACKED] = SSD16XX_WORD_BITS,
	};

	return bits[bus->framing];
}

static void ssd16xx_bus_put(struct ssd16xx_bus *bus, unsigned int index, u16 word)
{
	unsigned int shift = index % BITS_PER_BYTE;
	u8 *at;

	switch (bus->framing) {
	case SSD16XX_FRAMING_DC_LINE:
		bus->buf[index] = word;
		break;
	case SSD16XX_FRAMING_9BIT:
		((u16 *)bus->buf)[index] = word;
		break;
	case SSD16XX_FRAMING_9BIT_PACKED:
		at = bus->buf + index + index / BITS_PER_BYTE;
		at[0] = (shift ? at[0] : 0) | word >> (shift + 1);
		at[1] = word << (BITS_PER_BYTE - 1 - shift);
		break;
	}
}

static void ssd16xx_bus_transfer(struct ssd16xx_bus *bus, bool data, struct spi_transfer *xfer)
{
	struct spi_message message;

	if (bus->fault)
		return;

	/* With D/C# left low, pixels would arrive as commands. */
	if (ssd16xx_gpio_set(bus->dc, data)) {
		bus->fault = SSD16XX_FAULT_SPI;
		return;
	}

	spi_message_init_with_transfers(&message, xfer, 1);
	if (bus->reading ? spi_sync_locked(bus->spi, &message) : spi_sync(bus->spi, &message))
		bus->fault = SSD16XX_FAULT_SPI;
}

/*
 * Packed words are padded to a whole byte only. Seven bits cannot make a word,
 * and the chip is assumed to drop them when CS# rises. A non-zero @read_hz
 * leaves CS# low for an answer.
 */
static void ssd16xx_bus_flush(struct ssd16xx_bus *bus, bool data, unsigned int words,
			      u32 read_hz)
{
	struct spi_transfer xfer = {
		.tx_buf = bus->buf,
		.len = DIV_ROUND_UP(words * ssd16xx_bus_bits_stored(bus), BITS_PER_BYTE),
		.bits_per_word = bus->framing == SSD16XX_FRAMING_9BIT ?
				 SSD16XX_WORD_BITS : BITS_PER_BYTE,
		.speed_hz = read_hz,
		.cs_change = !!read_hz,
	};

	ssd16xx_bus_transfer(bus, data, &xfer);
}

/**
 * ssd16xx_bus_write() - send a command and its data
 * @bus: the bus
 * @command: the command; one that the protocol does not list is refused
 * @block: its data, which need not be DMA-safe
 */
void ssd16xx_bus_write(struct ssd16xx_bus *bus, u8 command, const struct ssd16xx_block *block)
{
	unsigned int room = bus->max_bytes * BITS_PER_BYTE / ssd16xx_bus_bits_stored(bus);
	unsigned int words = 0, x, y;

	KUNIT_STATIC_STUB_REDIRECT(ssd16xx_bus_write, bus, command, block);

	if (!ssd16xx_bus_allows(bus, command))
		return;

	/* An earlier edge must not pass for the effect of this command. */
	reinit_completion(&bus->edge);
	ssd16xx_bus_put(bus, 0, command);
	ssd16xx_bus_flush(bus, false, 1, 0);

	for (y = 0; y < block->rows && !bus->fault; y++) {
		const u8 *row = block->make_row ? block->make_row(block, y) :
						  block->first + (int)y * block->pitch;

		for (x = 0; x < block->len; x++) {
			ssd16xx_bus_put(bus, words, SSD16XX_WORD_DATA | (row[x] ^ block->invert));
			if (++words == room || block->singly) {
				ssd16xx_bus_flush(bus, true, words, 0);
				words = 0;
			}
		}
	}
	if (words)
		ssd16xx_bus_flush(bus, true, words, 0);
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_bus_write);

/* In three-line mode, the host sends the D/C# bit of each byte that it reads. */
static void ssd16xx_bus_turn_around(struct ssd16xx_bus *bus, u8 *scratch, u32 hz)
{
	struct spi_transfer xfer = {
		.tx_buf = scratch,
		.len = 1,
		.bits_per_word = 1,
		.speed_hz = hz,
		.cs_change = true,
	};

	*scratch = 1;
	ssd16xx_bus_transfer(bus, true, &xfer);
}

static const u8 *ssd16xx_bus_ask(struct ssd16xx_bus *bus, u8 command, size_t len, bool wait)
{
	u32 hz = min_t(u32, bus->spi->max_speed_hz, bus->protocol->read_max_hz);
	size_t step = bus->dc ? bus->max_bytes : 1, done;
	bool late = false;

	if (!ssd16xx_bus_allows(bus, command))
		return NULL;

	spi_bus_lock(bus->spi->controller);
	bus->reading = true;
	ssd16xx_bus_put(bus, 0, command);
	ssd16xx_bus_flush(bus, false, 1, hz);
	if (wait && !bus->fault) {
		fsleep(SSD16XX_ANSWER_US);
		late = !ssd16xx_bus_wait(bus, false, SSD16XX_ANSWER_TIMEOUT_MS);
	}
	for (done = 0; done < len; done += step) {
		struct spi_transfer xfer = {
			.rx_buf = bus->buf + done,
			.len = min(len - done, step),
			.bits_per_word = BITS_PER_BYTE,
			.speed_hz = hz,
			.cs_change = len - done > step,
		};

		if (!bus->dc)
			ssd16xx_bus_turn_around(bus, bus->buf + done, hz);
		ssd16xx_bus_transfer(bus, true, &xfer);
	}
	bus->reading = false;
	spi_bus_unlock(bus->spi->controller);
	/* Only now, since it is the last transfer that raises CS#. */
	if (late)
		ssd16xx_bus_fail(bus, SSD16XX_FAULT_BUSY_STUCK);

	return bus->fault ? NULL : bus->buf;
}

/**
 * ssd16xx_bus_read() - send a command and read its answer
 * @bus: a bus that can read
 * @command: the command
 * @len: bytes to read, at most SSD16XX_BUS_BUF_SIZE
 *
 * Return: the answer, valid until the next use of @bus, or NULL after a fault.
 */
const u8 *ssd16xx_bus_read(struct ssd16xx_bus *bus, u8 command, size_t len)
{
	return ssd16xx_bus_ask(bus, command, len, false);
}

/**
 * ssd16xx_bus_read_when_idle() - read an answer that the controller has to work out first
 * @bus: a bus that can read
 * @command: the command
 * @len: bytes to read, at most SSD16XX_BUS_BUF_SIZE
 *
 * Return: as ssd16xx_bus_read().
 */
const u8 *ssd16xx_bus_read_when_idle(struct ssd16xx_bus *bus, u8 command, size_t len)
{
	return ssd16xx_bus_ask(bus, command, len, true);
}

/**
 * ssd16xx_bus_reset() - pulse RES#
 * @bus: the bus
 * @long_ms: the pulse of a board that needs a long one, or 0
 *
 * Waveshare's boards cut the panel's power while RES# is low, and hang after
 * 5 ms of that until they get a shorter pulse. A sleep could overshoot, so this
 * spins. Being preempted cannot be ruled out, since the GPIO driver may sleep or
 * take a sleeping lock, so a pulse that came out too long is repeated.
 */
void ssd16xx_bus_reset(struct ssd16xx_bus *bus, unsigned int long_ms)
{
	unsigned int tries = SSD16XX_RESET_TRIES;

	KUNIT_STATIC_STUB_REDIRECT(ssd16xx_bus_reset, bus, long_ms);

	/* An earlier edge must not pass for an answer to this. */
	reinit_completion(&bus->edge);
	if (long_ms) {
		gpiod_set_value_cansleep(bus->reset, 1);
		msleep(long_ms);
		gpiod_set_value_cansleep(bus->reset, 0);
		return;
	}

	for (;;) {
		ktime_t start = ktime_get();

		gpiod_set_value_cansleep(bus->reset, 1);
		mdelay(SSD16XX_RESET_PULSE_MS);
		gpiod_set_value_cansleep(bus->reset, 0);
		if (ktime_ms_delta(ktime_get(), start) < SSD16XX_RESET_LATE_MS || !--tries)
			return;

		msleep(SSD16XX_RESET_REPEAT_MS);
	}
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_bus_reset);

/**
 * ssd16xx_bus_rest() - lower D/C#, so that it feeds no panel whose power is off
 * @bus: the bus
 *
 * RES# stays high, for the boards that hang if it does not.
 */
void ssd16xx_bus_rest(struct ssd16xx_bus *bus)
{
	gpiod_set_value_cansleep(bus->dc, 0);
}

/**
 * ssd16xx_bus_wait() - wait for BUSY to reach a level
 * @bus: the bus
 * @busy: busy or idle. A pulse since the last command or reset counts as busy,
 *        in case this thread ran too late to see it.
 * @timeout_ms: how long to wait
 *
 * Return: whether the level was reached.
 */
bool ssd16xx_bus_wait(struct ssd16xx_bus *bus, bool busy, unsigned int timeout_ms)
{
	ktime_t start = ktime_get();

	KUNIT_STATIC_STUB_REDIRECT(ssd16xx_bus_wait, bus, busy, timeout_ms);

	while (gpiod_get_value_cansleep(bus->busy) != busy) {
		unsigned int elapsed_ms = ktime_ms_delta(ktime_get(), start);

		if (busy && try_wait_for_completion(&bus->edge))
			break;
		if (elapsed_ms >= timeout_ms)
			return false;

		if (bus->has_irq) {
			unsigned int ms = min(timeout_ms - elapsed_ms, SSD16XX_SLEEP_MAX_MS);

			if (wait_for_completion_timeout(&bus->edge, msecs_to_jiffies(ms)) && busy)
				break;
		} else {
			/* Late by at most a thirtieth, with few wake-ups in a long wait. */
			unsigned int us = clamp(elapsed_ms * 32, SSD16XX_POLL_MIN_US,
						SSD16XX_POLL_MAX_US);

			usleep_range(us, us + us / 8);
		}
	}

	return true;
}
EXPORT_SYMBOL_IF_KUNIT(ssd16xx_bus_wait);

static irqreturn_t ssd16xx_bus_busy_irq(int irq, void *data)
{
	struct ssd16xx_bus *bus = data;

	complete(&bus->edge);

	return IRQ_HANDLED;
}

static int ssd16xx_bus_gpio_error(struct device *dev, const char *name, struct gpio_desc *gpio)
{
	/* A line that does not exist also defers, and a deferral alone logs nothing. */
	if (PTR_ERR(gpio) == -EPROBE_DEFER)
		dev_notice(dev, "waiting for %s-gpios: check its chip and line number\n", name);

	return dev_err_probe(dev, PTR_ERR(gpio), "%s-gpios is missing, wrong or taken\n", name);
}

static int ssd16xx_bus_init_gpios(struct ssd16xx_bus *bus, struct device *dev)
{
	int irq;

	bus->reset = devm_gpiod_get(dev, "reset", GPIOD_OUT_LOW);
	if (IS_ERR(bus->reset))
		return ssd16xx_bus_gpio_error(dev, "reset", bus->reset);

	bus->dc = devm_gpiod_get_optional(dev, "dc", GPIOD_OUT_LOW);
	if (IS_ERR(bus->dc))
		return ssd16xx_bus_gpio_error(dev, "dc", bus->dc);

	bus->busy = devm_gpiod_get(dev, "busy", GPIOD_IN);
	if (IS_ERR(bus->busy))
		return ssd16xx_bus_gpio_error(dev, "busy", bus->busy);

	init_completion(&bus->edge);
	irq = gpiod_to_irq(bus->busy);
	if (irq == -EPROBE_DEFER)
		return dev_err_probe(dev, irq, "waiting for the interrupt of busy-gpios\n");

	bus->has_irq = irq > 0 &&
		       devm_request_any_context_irq(dev, irq, ssd16xx_bus_busy_irq,
						    IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING,
						    dev_name(dev), bus) >= 0;

	return 0;
}

/**
 * ssd16xx_bus_init() - claim the wires, without disturbing the panel
 * @bus: zeroed memory
 * @spi: the device, which owns all that is claimed
 * @protocol: what the bus may carry
 *
 * Return: 0, or an error that has been logged.
 */
int ssd16xx_bus_init(struct ssd16xx_bus *bus, struct spi_device *spi,
		     const struct ssd16xx_protocol *protocol)
{
	struct device *dev = &spi->dev;
	int ret;

	if (!device_property_present(dev, "spi-max-frequency") || !spi->max_speed_hz ||
	    spi->max_speed_hz > protocol->write_max_hz)
		return dev_err_probe(dev, -EINVAL, "spi-max-frequency must be 1 to %u\n",
				     protocol->write_max_hz);
	if (spi->mode & (SPI_MODE_X_MASK | SPI_LSB_FIRST))
		return dev_err_probe(dev, -EINVAL,
				     "spi-cpol, spi-cpha and spi-lsb-first must be absent\n");

	bus->spi = spi;
	bus->protocol = protocol;
	bus->max_bytes = min_t(size_t, spi_max_transfer_size(spi), SSD16XX_BUS_BUF_SIZE);
	bus->buf = devm_kmalloc(dev, SSD16XX_BUS_BUF_SIZE, GFP_KERNEL);
	if (!bus->buf)
		return -ENOMEM;

	ret = ssd16xx_bus_init_gpios(bus, dev);
	if (ret)
		return ret;

	if (bus->dc)
		bus->framing = SSD16XX_FRAMING_DC_LINE;
	else if (spi_is_bpw_supported(spi, SSD16XX_WORD_BITS))
		bus->framing = SSD16XX_FRAMING_9BIT;
	else
		bus->framing = SSD16XX_FRAMING_9BIT_PACKED;

	bus->can_read = spi->mode & SPI_3WIRE;
	if (bus->can_read && !bus->dc &&
	    (bus->framing != SSD16XX_FRAMING_9BIT || !spi_is_bpw_supported(spi, 1))) {
		/* Padding would collide with the answer. */
		dev_warn(dev, "ignoring spi-3wire: reading back needs dc-gpios, or a host with 1- and 9-bit words\n");
		bus->can_read = false;
	}

	return 0;
}
