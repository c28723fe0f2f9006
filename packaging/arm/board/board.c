// SPDX-License-Identifier: MIT OR GPL-2.0-only
/*
 * A stand-in for a Raspberry Pi 4's header and the rig on it. It cannot be unloaded.
 * The trial uses two files in /sys/module/trial_board/parameters:
 *
 *   state  reads as one line of name=value
 *   reset  any write stops the PWM, opens the relay and cools the slab
 */
#include <linux/module.h>
#include <linux/platform_device.h>

#include "board.h"

static int show_state(char *line, const struct kernel_param *parameter)
{
	struct heater_record heater = slab_heater();
	struct pwm_record pwm = pins_pwm();

	return sysfs_emit(line,
			  "now_ms=%lld last_on_ms=%lld level_ppm=%lld pwm_enabled=%d pwm_duty_ns=%llu pwm_changes=%u conductivity_mw_mk=%d\n",
			  heater.now_ns / NSEC_PER_MSEC, heater.last_on_ns / NSEC_PER_MSEC,
			  heater.level, pwm.enabled, pwm.duty_ns, pwm.changes,
			  CONDUCTIVITY_MILLIWATTS_MK);
}

static int reset(const char *word, const struct kernel_param *parameter)
{
	pins_reset();
	slab_reset();
	return 0;
}

module_param_call(state, NULL, show_state, NULL, 0444);
module_param_call(reset, reset, NULL, NULL, 0200);

static int __init add_board(void)
{
	/* LambdaRig knows a Pi 4's PWM chip by this name. */
	struct platform_device *board =
		platform_device_register_simple("fe20c000.pwm", PLATFORM_DEVID_NONE, NULL, 0);

	if (IS_ERR(board))
		return PTR_ERR(board);
	slab_reset();
	return pins_add(&board->dev) ?: spi_add(&board->dev) ?: i2c_add(&board->dev);
}

module_init(add_board);
MODULE_DESCRIPTION("A Raspberry Pi's header with a heated slab, for LambdaRig's ARM trial");
MODULE_LICENSE("Dual MIT/GPL");
