// SPDX-License-Identifier: MIT OR GPL-2.0-only
/* /dev/i2c-1, with an MCP9601 whose probe is on the back face and an INA260 in the heater's supply. */
#include <linux/i2c.h>
#include <linux/workqueue.h>

#include "board.h"

/* A message's first byte selects a register, which is then written or read high byte first. */
struct chip {
	u16 address;
	u8 selected;
	u16 registers[256];
};

enum { HOT = 0x00, DIFFERENCE, COLD, STATUS = 0x04, DEVICE_SETTINGS = 0x06, IDENTITY = 0x20 };
#define NEW_TEMPERATURE 0x40
#define CONVERSION_MS 320

enum { METER_SETTINGS = 0x00, CURRENT, VOLTAGE, FLAGS = 0x06, MAKER = 0xFE, DIE };
#define CONVERSION_READY 0x08
#define MICROUNITS_PER_STEP 1250
/* 16 averages of 8.244 + 0.14 ms, whatever the settings say. */
#define WINDOW_MS 134

static struct chip thermometer = {
	.address = 0x67,
	.registers = { [COLD] = ROOM_MILLICELSIUS * 16 / 1000, [IDENTITY] = 0x4110 },
};
static struct chip meter = {
	.address = 0x40,
	.registers = { [METER_SETTINGS] = 0x6127, [MAKER] = 0x5449, [DIE] = 0x2270 },
};

/* Runs twice a conversion: it samples in the middle, and shows that value at the end. */
static void convert_temperature(struct work_struct *work)
{
	static bool sampled;
	static int sixteenths;

	if (sampled) {
		thermometer.registers[HOT] = sixteenths;
		thermometer.registers[DIFFERENCE] = sixteenths - thermometer.registers[COLD];
		thermometer.registers[STATUS] |= NEW_TEMPERATURE;
	} else {
		sixteenths = DIV_ROUND_CLOSEST(slab_millicelsius(BACK) * 16, 1000);
	}
	sampled = !sampled;
	schedule_delayed_work(to_delayed_work(work), msecs_to_jiffies(CONVERSION_MS / 2));
}

static void average_current(struct work_struct *work)
{
	static struct heater_record before;
	struct heater_record now = slab_heater();
	s64 window_us = (now.now_ns - before.now_ns) / NSEC_PER_USEC;
	s64 level = (now.level_microseconds - before.level_microseconds) / window_us;
	s64 microamperes = level * SUPPLY_MILLIVOLTS / HEATER_MILLIOHMS;

	meter.registers[CURRENT] = DIV_ROUND_CLOSEST(microamperes, MICROUNITS_PER_STEP);
	meter.registers[VOLTAGE] = SUPPLY_MILLIVOLTS * 1000 / MICROUNITS_PER_STEP;
	meter.registers[FLAGS] |= CONVERSION_READY;
	before = now;
	schedule_delayed_work(to_delayed_work(work), msecs_to_jiffies(WINDOW_MS));
}

static DECLARE_DELAYED_WORK(thermometer_clock, convert_temperature);
static DECLARE_DELAYED_WORK(meter_clock, average_current);

static void exchange(struct chip *chip, struct i2c_msg *message)
{
	u8 *bytes = message->buf;
	bool reading = message->flags & I2C_M_RD;
	bool one_byte;
	u16 *value;

	if (!reading && message->len > 0)
		chip->selected = bytes[0];
	value = &chip->registers[chip->selected];
	one_byte = chip == &thermometer && chip->selected >= STATUS &&
		   chip->selected <= DEVICE_SETTINGS;
	if (reading) {
		for (int at = 0; at < message->len; at++)
			bytes[at] = at == 0 && !one_byte ? *value >> 8 : *value;
		if (chip == &meter && chip->selected == FLAGS)
			*value &= ~CONVERSION_READY;
	} else if (message->len == (one_byte ? 2 : 3)) {
		*value = one_byte ? bytes[1] : bytes[1] << 8 | bytes[2];
	}
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	for (struct i2c_msg *message = messages; message < messages + count; message++) {
		if (message->addr == thermometer.address)
			exchange(&thermometer, message);
		else if (message->addr == meter.address)
			exchange(&meter, message);
		else
			return -EREMOTEIO;
	}
	return count;
}

static u32 abilities(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm algorithm = { .xfer = transfer, .functionality = abilities };
static struct i2c_adapter bus = { .name = "trial board", .nr = 1, .algo = &algorithm };

int i2c_add(struct device *board)
{
	schedule_delayed_work(&thermometer_clock, 0);
	schedule_delayed_work(&meter_clock, 0);
	bus.dev.parent = board;
	return i2c_add_numbered_adapter(&bus);
}
