// SPDX-License-Identifier: MIT OR GPL-2.0-only
/* /dev/spidev0.0, with a MAX31856 whose probe is on the front face. It converts on request only. */
#include <linux/spi/spi.h>
#include <linux/workqueue.h>

#include "board.h"

#define WRITE_BIT 0x80
#define CR0 0x00
#define ONE_SHOT 0x40
#define LAST_WRITABLE 0x0B
#define TEMPERATURE 0x0C
#define REGISTERS 16

/* The test for an open probe, then a conversion with the 50 Hz filter. */
#define OPEN_TEST_MS 13
#define CONVERSION_MS 169

static u8 registers[REGISTERS] = { 0x00, 0x03, 0xFF, 0x7F, 0xC0, 0x7F, 0xFF, 0x80 };
static int sampled_millicelsius;
static ktime_t conversion_end;

static void sample(struct work_struct *work)
{
	sampled_millicelsius = slab_millicelsius(FRONT);
}

static DECLARE_DELAYED_WORK(mid_conversion, sample);

/* The result is 19 bits in steps of 1/128 K, at the top of three bytes. */
static void finish_conversion(void)
{
	int bits = DIV_ROUND_CLOSEST(sampled_millicelsius * 128, 1000) << 5;

	registers[TEMPERATURE] = bits >> 16;
	registers[TEMPERATURE + 1] = bits >> 8;
	registers[TEMPERATURE + 2] = bits;
	registers[CR0] &= ~ONE_SHOT;
}

static void write_register(int address, u8 value)
{
	if (address <= LAST_WRITABLE)
		registers[address] = value;
	if (address == CR0 && (value & ONE_SHOT)) {
		conversion_end = ktime_add_ms(ktime_get(), OPEN_TEST_MS + CONVERSION_MS);
		mod_delayed_work(system_wq, &mid_conversion,
				 msecs_to_jiffies(OPEN_TEST_MS + CONVERSION_MS / 2));
	}
}

/* The first byte is an address, which then counts up. In a wrong mode the chip gives nothing. */
static int transfer(struct spi_controller *bus, struct spi_device *chip, struct spi_transfer *bytes)
{
	const u8 *sent = bytes->tx_buf;
	u8 *received = bytes->rx_buf;

	if (received)
		memset(received, 0, bytes->len);
	if (!sent || !(chip->mode & SPI_CPHA))
		return 0;
	if ((registers[CR0] & ONE_SHOT) && ktime_after(ktime_get(), conversion_end))
		finish_conversion();
	for (int at = 1; at < bytes->len; at++) {
		int address = (sent[0] + at - 1) % REGISTERS;

		if (sent[0] & WRITE_BIT)
			write_register(address, sent[at]);
		else if (received)
			received[at] = registers[address];
	}
	return 0;
}

int spi_add(struct device *board)
{
	/* spidev binds only to the chips that it lists. */
	struct spi_board_info chip = { .modalias = "dh2228fv", .max_speed_hz = 5000000 };
	struct spi_controller *bus = devm_spi_alloc_host(board, 0);

	if (!bus)
		return -ENOMEM;
	bus->bus_num = 0;
	bus->num_chipselect = 1;
	bus->mode_bits = SPI_CPOL | SPI_CPHA;
	bus->transfer_one = transfer;
	return devm_spi_register_controller(board, bus) ?: spi_new_device(bus, &chip) ? 0 : -ENODEV;
}
