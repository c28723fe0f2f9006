// SPDX-License-Identifier: MIT OR GPL-2.0-only
/*
 * The header's outputs: a relay on GPIO 22, and a MOSFET on PWM channel 0, which is GPIO 12.
 * Neither chip has a "free" operation, so an output keeps its level when its process dies.
 */
#include <linux/gpio/driver.h>
#include <linux/pwm.h>

#include "board.h"

#define LINES 58
#define RELAY_LINE 22
#define PWM_CHANNELS 2
#define HEATER_CHANNEL 0

static bool is_high[LINES];
static bool is_output[LINES];
static struct pwm_state channels[PWM_CHANNELS];
static unsigned int pwm_changes;

static int line_get(struct gpio_chip *chip, unsigned int line)
{
	return is_high[line];
}

static void line_set(struct gpio_chip *chip, unsigned int line, int high)
{
	is_high[line] = high;
	if (line == RELAY_LINE)
		slab_switch(RELAY, high ? FULL_LEVEL : 0);
}

static int line_direction(struct gpio_chip *chip, unsigned int line)
{
	return is_output[line] ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int line_to_output(struct gpio_chip *chip, unsigned int line, int high)
{
	is_output[line] = true;
	line_set(chip, line, high);
	return 0;
}

/* The switch's pull-down takes an input low. */
static int line_to_input(struct gpio_chip *chip, unsigned int line)
{
	is_output[line] = false;
	line_set(chip, line, 0);
	return 0;
}

static struct gpio_chip gpio = {
	.label = "pinctrl-bcm2711",
	.base = -1,
	.ngpio = LINES,
	.can_sleep = true,
	.get = line_get,
	.set = line_set,
	.get_direction = line_direction,
	.direction_output = line_to_output,
	.direction_input = line_to_input,
};

/* Linux promises no level for a disabled channel, so here it goes on heating as before. */
static int channel_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			 const struct pwm_state *state)
{
	channels[pwm->hwpwm] = *state;
	if (pwm->hwpwm != HEATER_CHANNEL)
		return 0;
	pwm_changes++;
	if (state->enabled) {
		s64 level = state->duty_cycle * FULL_LEVEL / state->period;

		slab_switch(PWM, state->polarity == PWM_POLARITY_NORMAL ? level : FULL_LEVEL - level);
	}
	return 0;
}

static int channel_state(struct pwm_chip *chip, struct pwm_device *pwm, struct pwm_state *state)
{
	*state = channels[pwm->hwpwm];
	return 0;
}

static const struct pwm_ops channel_ops = { .apply = channel_apply, .get_state = channel_state };

struct pwm_record pins_pwm(void)
{
	struct pwm_state *state = &channels[HEATER_CHANNEL];

	return (struct pwm_record){ state->enabled, state->duty_cycle, pwm_changes };
}

void pins_reset(void)
{
	memset(channels, 0, sizeof(channels));
	slab_switch(PWM, 0);
	line_to_input(&gpio, RELAY_LINE);
}

int pins_add(struct device *board)
{
	struct pwm_chip *pwm = devm_pwmchip_alloc(board, PWM_CHANNELS, 0);

	if (IS_ERR(pwm))
		return PTR_ERR(pwm);
	pwm->ops = &channel_ops;
	gpio.parent = board;
	return devm_pwmchip_add(board, pwm) ?: devm_gpiochip_add_data(board, &gpio, NULL);
}
