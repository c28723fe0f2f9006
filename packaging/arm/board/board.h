/* SPDX-License-Identifier: MIT OR GPL-2.0-only */
#ifndef TRIAL_BOARD_H
#define TRIAL_BOARD_H

#include <linux/device.h>

/* A heater's level is the share of its full power, in millionths. */
#define FULL_LEVEL 1000000
#define SUPPLY_MILLIVOLTS 12000
#define HEATER_MILLIOHMS 7200
#define CONDUCTIVITY_MILLIWATTS_MK 1100
#define ROOM_MILLICELSIUS 21000

/* Either switch powers the one heater. */
enum heater_switch { RELAY, PWM, SWITCHES };
enum face { FRONT, BACK };

struct heater_record {
	s64 level;
	s64 level_microseconds;	/* The level's integral over time. */
	s64 last_on_ns;
	s64 now_ns;
};

void slab_reset(void);
void slab_switch(enum heater_switch which, s64 level);
struct heater_record slab_heater(void);
int slab_millicelsius(enum face face);

struct pwm_record {
	bool enabled;
	u64 duty_ns;
	unsigned int changes;
};

struct pwm_record pins_pwm(void);
void pins_reset(void);

int pins_add(struct device *board);
int spi_add(struct device *board);
int i2c_add(struct device *board);

#endif
