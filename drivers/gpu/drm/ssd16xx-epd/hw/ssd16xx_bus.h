/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef SSD16XX_BUS_H
#define SSD16XX_BUS_H

#include <linux/completion.h>
#include <linux/types.h>

#include "ssd16xx_fault.h"

struct gpio_desc;
struct spi_device;

/* The longest read. */
#define SSD16XX_BUS_BUF_SIZE	4096

enum ssd16xx_framing {
	SSD16XX_FRAMING_DC_LINE,
	SSD16XX_FRAMING_9BIT,
	SSD16XX_FRAMING_9BIT_PACKED,
};

/**
 * struct ssd16xx_protocol - what a family's bus may carry
 * @commands: all that may be sent. Among the rest are those that burn the OTP,
 *            of this family or of a panel that looks the same.
 * @num_commands: their number
 * @write_max_hz: the fastest clock
 * @read_max_hz: the same, for reading
 */
struct ssd16xx_protocol {
	const u8 *commands;
	unsigned int num_commands;
	u32 write_max_hz;
	u32 read_max_hz;
};

/**
 * struct ssd16xx_bus - the wires to the panel
 * @spi: the SPI device
 * @protocol: what it may carry
 * @reset: RES#
 * @dc: D/C#, or NULL in three-line mode
 * @busy: BUSY
 * @edge: completed when BUSY changes, if @has_irq
 * @has_irq: BUSY interrupts; otherwise it is polled
 * @can_read: the data line can be turned round
 * @reading: the SPI bus is locked, so that CS# can stay low between messages
 * @framing: how commands are told from data
 * @buf: DMA-safe room for one transfer
 * @max_bytes: the longest transfer
 * @fault: the first thing that went wrong. Until it is cleared, writes and
 *         reads do nothing, so a sequence needs one check, at its end.
 */
struct ssd16xx_bus {
	struct spi_device *spi;
	const struct ssd16xx_protocol *protocol;
	struct gpio_desc *reset;
	struct gpio_desc *dc;
	struct gpio_desc *busy;
	struct completion edge;
	bool has_irq;
	bool can_read;
	bool reading;
	enum ssd16xx_framing framing;
	u8 *buf;
	size_t max_bytes;
	enum ssd16xx_fault fault;
};

/**
 * struct ssd16xx_block - the data of a command, as rows of a larger buffer
 * @first: the first byte to send
 * @len: bytes in a row
 * @rows: number of rows
 * @pitch: distance to the next row; negative goes upwards
 * @invert: bits to flip in each byte
 * @singly: raise CS# after each byte
 * @make_row: if not NULL, gives each row in place of @first and @pitch
 */
struct ssd16xx_block {
	const u8 *first;
	unsigned int len;
	unsigned int rows;
	int pitch;
	u8 invert;
	bool singly;
	const u8 *(*make_row)(const struct ssd16xx_block *block, unsigned int y);
};

int ssd16xx_bus_init(struct ssd16xx_bus *bus, struct spi_device *spi,
		     const struct ssd16xx_protocol *protocol);
void ssd16xx_bus_write(struct ssd16xx_bus *bus, u8 command, const struct ssd16xx_block *block);
const u8 *ssd16xx_bus_read(struct ssd16xx_bus *bus, u8 command, size_t len);
const u8 *ssd16xx_bus_read_when_idle(struct ssd16xx_bus *bus, u8 command, size_t len);
void ssd16xx_bus_reset(struct ssd16xx_bus *bus, unsigned int long_ms);
void ssd16xx_bus_rest(struct ssd16xx_bus *bus);
bool ssd16xx_bus_wait(struct ssd16xx_bus *bus, bool busy, unsigned int timeout_ms);

static inline void ssd16xx_bus_fail(struct ssd16xx_bus *bus, enum ssd16xx_fault fault)
{
	if (!bus->fault)
		bus->fault = fault;
}

static inline void ssd16xx_bus_send(struct ssd16xx_bus *bus, u8 command, const u8 *data,
				    unsigned int len)
{
	const struct ssd16xx_block block = { .first = data, .len = len, .rows = 1 };

	ssd16xx_bus_write(bus, command, &block);
}

static inline void ssd16xx_bus_set(struct ssd16xx_bus *bus, u8 command, u8 value)
{
	ssd16xx_bus_send(bus, command, &value, 1);
}

#endif
