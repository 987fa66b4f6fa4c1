// SPDX-License-Identifier: GPL-2.0
/* A PWM controller with two channels, for backlights. */
#include <linux/math64.h>
#include <linux/mod_devicetable.h>
#include <linux/pwm.h>

#include "compat.h"
#include "devices.h"

static struct pwm_state sim_pwm_states[2];

/* The share of the time that the output is high. The caller holds sim_lock. */
unsigned int sim_pwm_percent(unsigned int channel)
{
	const struct pwm_state *state = &sim_pwm_states[channel];
	u64 active = state->enabled ? state->duty_cycle : 0;

	if (!state->period)
		return 0;
	if (state->polarity == PWM_POLARITY_INVERSED)
		active = state->period - active;
	return DIV64_U64_ROUND_UP(active * 100, state->period);
}

static int sim_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			 const struct pwm_state *state)
{
	guard(sim)();
	sim_pwm_states[pwm->hwpwm] = *state;
	sim_plug_pwm_changed(pwm->hwpwm);
	return 0;
}

static const struct pwm_ops sim_pwm_ops = {
	.apply = sim_pwm_apply,
};

static int sim_pwm_probe(struct platform_device *pdev)
{
	struct pwm_chip *chip = sim_pwmchip_alloc(&pdev->dev, ARRAY_SIZE(sim_pwm_states));

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	chip->ops = &sim_pwm_ops;
	return devm_pwmchip_add(&pdev->dev, chip);
}

static const struct of_device_id sim_pwm_ids[] = {
	{ .compatible = "gpio-lcd,sim-pwm" },
	{ }
};

struct platform_driver sim_pwm_driver = {
	.probe = sim_pwm_probe,
	.driver = {
		.name = "lcd-sim-pwm",
		.of_match_table = sim_pwm_ids,
	},
};

static int sim_pwm_show(struct seq_file *s, void *unused)
{
	guard(sim)();
	for (int i = 0; i < ARRAY_SIZE(sim_pwm_states); i++)
		seq_printf(s, "pwm%d enabled=%d duty_ns=%llu period_ns=%llu\n", i,
			   sim_pwm_states[i].enabled, sim_pwm_states[i].duty_cycle,
			   sim_pwm_states[i].period);
	return 0;
}

static struct sim_file sim_pwm_file = { "pwm", .show = sim_pwm_show };

void sim_pwm_init(struct dentry *dir)
{
	sim_create_file(dir, &sim_pwm_file);
}
