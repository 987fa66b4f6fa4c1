// SPDX-License-Identifier: GPL-2.0
/* A 100 kHz I2C bus with a PCF8574 or PCF8574A at each of their sixteen addresses. */
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/timekeeping.h>

#include "devices.h"
#include "words.h"

#define BIT_US		10
#define BYTE_US		(9 * BIT_US)		/* with its acknowledge */
#define ADDRESS_US	(2 * BIT_US + BYTE_US)	/* with the start and stop conditions */

#define ALL_LINES	GENMASK(SIM_EXPANDER_LINES - 1, 0)

struct sim_expander {
	struct sim_port port;
	unsigned int address;
	unsigned int transfers;
	unsigned int mute_in;	/* transfers to go, or 0 */
	bool mute;
};

static struct sim_expander sim_expanders[16];

static struct sim_expander *sim_expander_at(unsigned int address)
{
	for (int i = 0; i < ARRAY_SIZE(sim_expanders); i++)
		if (sim_expanders[i].address == address)
			return &sim_expanders[i];
	return NULL;
}

struct sim_port *sim_expander_port(unsigned int address)
{
	struct sim_expander *expander = sim_expander_at(address);

	return expander ? &expander->port : NULL;
}

/* The lines are quasi-bidirectional: a 0 sinks current, and a 1 is only a weak pull-up. */
static void sim_expander_latch(struct sim_expander *expander, u8 byte)
{
	expander->port.level = byte;
	expander->port.driven = ALL_LINES;
	expander->port.strong = byte ^ ALL_LINES;
	sim_port_changed(&expander->port, ktime_get_ns());
}

static bool sim_expander_acknowledges(struct sim_expander *expander)
{
	struct sim_panel *panel;

	guard(sim)();
	expander->transfers++;
	if (expander->mute_in && !--expander->mute_in)
		expander->mute = true;
	if (!expander->mute)
		return true;

	/* The next write that gets through also carries the edges of this one. */
	expander->port.upset = true;
	list_for_each_entry(panel, &expander->port.panels, on_port)
		sim_fault_disturb(panel, sim_all_chips(panel), ktime_get_ns());
	return false;
}

static void sim_i2c_wait(unsigned int us)
{
	usleep_range(us, us + 1);
}

static int sim_i2c_message(struct i2c_msg *msg)
{
	struct sim_expander *expander = sim_expander_at(msg->addr);
	bool answers = expander && sim_expander_acknowledges(expander);
	unsigned int us = ADDRESS_US;

	if (!answers || !msg->len) {
		sim_i2c_wait(us);
		return answers ? 0 : -ENXIO;
	}

	for (int i = 0; i < msg->len; i++, us = 0) {
		sim_i2c_wait(us + BYTE_US);

		guard(sim)();
		if (msg->flags & I2C_M_RD)
			msg->buf[i] = sim_port_read(&expander->port, ALL_LINES, ktime_get_ns());
		else
			sim_expander_latch(expander, msg->buf[i]);
	}
	return 0;
}

static int sim_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	for (int i = 0; i < count; i++) {
		int err = sim_i2c_message(&msgs[i]);

		if (err)
			return err;
	}
	return count;
}

static u32 sim_i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm sim_i2c_algorithm = {
	.master_xfer = sim_i2c_xfer,
	.functionality = sim_i2c_functionality,
};

static void sim_i2c_remove(void *adapter)
{
	i2c_del_adapter(adapter);
}

static int sim_i2c_probe(struct platform_device *pdev)
{
	struct i2c_adapter *adapter = devm_kzalloc(&pdev->dev, sizeof(*adapter), GFP_KERNEL);

	if (!adapter)
		return -ENOMEM;

	strscpy(adapter->name, "lcd-sim", sizeof(adapter->name));
	adapter->owner = THIS_MODULE;
	adapter->algo = &sim_i2c_algorithm;
	adapter->dev.parent = &pdev->dev;
	adapter->dev.of_node = pdev->dev.of_node;
	adapter->nr = 1;
	return i2c_add_numbered_adapter(adapter) ?:
	       devm_add_action_or_reset(&pdev->dev, sim_i2c_remove, adapter);
}

static const struct of_device_id sim_i2c_ids[] = {
	{ .compatible = "gpio-lcd,sim-i2c" },
	{ }
};

struct platform_driver sim_i2c_driver = {
	.probe = sim_i2c_probe,
	.driver = {
		.name = "lcd-sim-i2c",
		.of_match_table = sim_i2c_ids,
	},
};

static void sim_expander_power_cut(struct sim_expander *expander)
{
	struct sim_panel *panel;

	expander->port.upset = true;
	sim_expander_latch(expander, ALL_LINES);
	list_for_each_entry(panel, &expander->port.panels, on_port)
		sim_fault_power_cut(panel, ktime_get_ns());
	expander->port.upset = true;
}

static int sim_expander_command(char *text, void *unused)
{
	char *value, *word = sim_next_word(&text, &value), *verb;
	struct sim_expander *expander;
	u32 address, at = 0;

	if (sim_number("the address", word ?: "", 0, 0x7f, &address))
		return -EINVAL;
	expander = sim_expander_at(address);
	if (!expander)
		return sim_refuse("there is no expander at %#x", address);

	verb = sim_next_word(&text, &value) ?: "";
	while ((word = sim_next_word(&text, &value))) {
		if (strcmp(verb, "mute") || strcmp(word, "at"))
			return sim_refuse("%s takes no '%s'", verb, word);
		if (sim_number(word, value, 1, U32_MAX, &at))
			return -EINVAL;
	}

	if (!strcmp(verb, "mute") || !strcmp(verb, "answer")) {
		guard(sim)();
		expander->mute = !strcmp(verb, "mute") && !at;
		expander->mute_in = at;
	} else if (!strcmp(verb, "power-cut")) {
		guard(sim)();
		sim_expander_power_cut(expander);
	} else {
		return sim_refuse("an expander takes mute, answer or power-cut, not '%s'", verb);
	}
	return 0;
}

static int sim_expander_show(struct seq_file *s, void *unused)
{
	guard(sim)();
	for (int i = 0; i < ARRAY_SIZE(sim_expanders); i++) {
		const struct sim_expander *expander = &sim_expanders[i];

		seq_printf(s, "%#x transfers=%u latch=0x%02llx%s\n", expander->address,
			   expander->transfers, expander->port.level,
			   expander->mute ? " mute" : "");
	}
	return 0;
}

static struct sim_file sim_expander_file = {
	"expanders", .show = sim_expander_show, .command = sim_expander_command,
};

void sim_expander_reset(void)
{
	guard(sim)();
	for (int i = 0; i < ARRAY_SIZE(sim_expanders); i++) {
		struct sim_expander *expander = &sim_expanders[i];

		expander->transfers = 0;
		expander->mute_in = 0;
		expander->mute = false;
		sim_expander_latch(expander, ALL_LINES);
	}
}

void sim_expander_init(struct dentry *dir)
{
	for (int i = 0; i < ARRAY_SIZE(sim_expanders); i++) {
		sim_port_init(&sim_expanders[i].port);
		sim_expanders[i].address = (i < 8 ? 0x20 : 0x38) + i % 8;
	}
	sim_expander_reset();
	sim_create_file(dir, &sim_expander_file);
}
