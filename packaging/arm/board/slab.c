// SPDX-License-Identifier: MIT OR GPL-2.0-only
/*
 * A heater on 6 mm of glass, insulated on both faces: c dT/dt = lambda d2T/dx2.
 *
 * Explicit finite differences in integers, since the kernel has no floating point. The slab is
 * brought up to date whenever it is looked at or switched, so the heat that it gets is exact.
 */
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/prandom.h>

#include "board.h"

#define CELLS 24
#define CELL_MICROMETRES 250
#define HEAT_CAPACITY_J_M3K 2100000LL
#define AREA_CM2 100
#define FULL_MILLIWATTS (SUPPLY_MILLIVOLTS * SUPPLY_MILLIVOLTS / HEATER_MILLIOHMS)
#define FULL_FLUX_W_M2 (FULL_MILLIWATTS * 10 / AREA_CM2)
#define NOISE_MILLIKELVIN 30

/* The scheme is stable up to c dx^2 / (2 lambda), which is 60 ms. */
#define LONGEST_STEP_NS (10 * NSEC_PER_MSEC)

static DEFINE_MUTEX(lock);
static s64 rise_nanokelvin[CELLS + 1];
static s64 levels[SWITCHES];
static struct heater_record heater;
static struct rnd_state noise;

/* Fluxes are in uW/m2, so flux * ns / (J/m3K * um) is in nK. A face's node has half a cell. */
static void step(s64 ns)
{
	s64 inflow = heater.level * FULL_FLUX_W_M2;

	for (int node = 0; node <= CELLS; node++) {
		s64 drop = node < CELLS ? rise_nanokelvin[node] - rise_nanokelvin[node + 1] : 0;
		s64 outflow = CONDUCTIVITY_MILLIWATTS_MK * drop / CELL_MICROMETRES;
		s64 width = node == 0 || node == CELLS ? CELL_MICROMETRES / 2 : CELL_MICROMETRES;

		rise_nanokelvin[node] += (inflow - outflow) * ns / (HEAT_CAPACITY_J_M3K * width);
		inflow = outflow;
	}
	heater.level_microseconds += heater.level * ns / NSEC_PER_USEC;
	heater.now_ns += ns;
	if (heater.level > 0)
		heater.last_on_ns = heater.now_ns;
}

static void catch_up(void)
{
	s64 now_ns = ktime_get_ns();

	while (heater.now_ns < now_ns)
		step(min_t(s64, now_ns - heater.now_ns, LONGEST_STEP_NS));
}

void slab_reset(void)
{
	guard(mutex)(&lock);
	catch_up();
	memset(rise_nanokelvin, 0, sizeof(rise_nanokelvin));
	prandom_seed_state(&noise, 1);
}

void slab_switch(enum heater_switch which, s64 level)
{
	guard(mutex)(&lock);
	catch_up();
	levels[which] = level;
	heater.level = max(levels[RELAY], levels[PWM]);
}

struct heater_record slab_heater(void)
{
	guard(mutex)(&lock);
	catch_up();
	return heater;
}

/* What a thermocouple on that face gives, with evenly spread noise. */
int slab_millicelsius(enum face face)
{
	int error;

	guard(mutex)(&lock);
	catch_up();
	error = (int)(prandom_u32_state(&noise) % (2 * NOISE_MILLIKELVIN + 1)) - NOISE_MILLIKELVIN;
	return ROOM_MILLICELSIUS + rise_nanokelvin[face == FRONT ? 0 : CELLS] / 1000000 + error;
}
