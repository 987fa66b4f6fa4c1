// SPDX-License-Identifier: GPL-2.0
/* HD44780 character LCDs on GPIO lines: probing, and when to draw. */

#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "hd44780.h"

#define CLOCK_DEFAULT_HZ	190000
#define CLOCK_MIN_HZ		50000
#define CLOCK_MAX_HZ		1000000

/* See settle(). */
#define QUIET_US		100
#define WIPED_POLL_US		1000
#define SETTLE_MAX_MS		20

/*
 * charlcd hands over one byte at a time and never says that a write has ended,
 * so wait for a pause. Programs clear and then draw, often in several writes:
 * while cleared text may still come back, wait longer, and it never blinks.
 */
static void settle(struct hd44780 *lcd)
{
	ktime_t deadline = ktime_add_ms(ktime_get(), SETTLE_MAX_MS);
	unsigned long seen = lcd->rendered, wait_us = 0;

	while (ktime_before(ktime_get(), deadline)) {
		scoped_guard(mutex, &lcd->lock) {
			if (lcd->edits != seen)
				wait_us = QUIET_US;
			else if (memchr_inv(lcd->screen.wiped, 0, sizeof(lcd->screen.wiped)))
				wait_us = WIPED_POLL_US;
			else
				return;
			seen = lcd->edits;
		}
		usleep_range(wait_us, wait_us + wait_us / 8);
	}
}

static void hd44780_update(struct gpio_lcd_panel *panel, enum gpio_lcd_update kind)
{
	struct hd44780 *lcd = to_hd44780(panel);
	unsigned int i;

	settle(lcd);

	scoped_guard(mutex, &lcd->lock) {
		if (kind == GPIO_LCD_CHANGES && lcd->rendered == lcd->edits)
			return;

		for (i = 0; i < lcd->screen.layout.chips; i++)
			hd44780_render(&lcd->screen, i, &lcd->chips[i].slots,
				       &lcd->chips[i].want);
		memset(lcd->screen.wiped, 0, sizeof(lcd->screen.wiped));
		lcd->rendered = lcd->edits;
	}

	hd44780_controller_update(lcd, kind);
}

static int read_rom(struct device *dev, struct hd44780_layout *layout)
{
	static const char * const names[] = {
		[HD44780_ROM_A00] = "a00",
		[HD44780_ROM_A02] = "a02",
	};
	const char *name = names[HD44780_ROM_A00];
	int rom = -EINVAL;

	if (!device_property_present(dev, "character-rom") ||
	    !device_property_read_string(dev, "character-rom", &name))
		rom = match_string(names, ARRAY_SIZE(names), name);
	if (rom < 0)
		return dev_err_probe(dev, rom,
				     "character-rom: needs \"a00\" or \"a02\"\n");

	layout->rom = rom;
	return 0;
}

static int read_layout(struct device *dev, struct hd44780_layout *layout)
{
	int ret;

	ret = gpio_lcd_property_u32(dev, "display-width-chars", 1,
				    HD44780_MAX_COLUMNS, &layout->columns) ?:
	      gpio_lcd_property_u32(dev, "display-height-chars", 1,
				    HD44780_MAX_ROWS, &layout->rows);
	if (ret)
		return ret;

	layout->stride = layout->rows > 2 ? layout->columns : LINE_SIZE;
	ret = gpio_lcd_property_u32(dev, "internal-buffer-width", 1,
				    HD44780_MAX_COLUMNS, &layout->stride);
	if (ret)
		return ret;

	layout->split = device_property_present(dev, "split-row");
	if (layout->split && (layout->rows > 1 || layout->columns % 2))
		return dev_err_probe(dev, -EINVAL,
				     "split-row: needs one row, of an even width\n");

	return read_rom(dev, layout);
}

static int hd44780_probe(struct platform_device *pdev)
{
	struct hd44780_layout layout = {};
	u32 clock_hz = CLOCK_DEFAULT_HZ;
	struct device *dev = &pdev->dev;
	struct hd44780 *lcd;
	int ret;

	ret = read_layout(dev, &layout) ?:
	      gpio_lcd_property_u32(dev, "clock-frequency", CLOCK_MIN_HZ,
				    CLOCK_MAX_HZ, &clock_hz);
	if (ret)
		return ret;

	lcd = devm_kzalloc(dev, sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;

	ret = devm_gpio_lcd_panel_init(&lcd->panel, dev, GPIO_LCD_HD44780,
				       hd44780_update);
	if (ret)
		return ret;

	layout.chips = gpio_lcd_bus_chips(lcd->panel.bus);
	if (layout.chips > 1 && layout.rows <= 2)
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios: two lines need display-height-chars of 3 or 4\n");

	mutex_init(&lcd->lock);
	hd44780_screen_init(&lcd->screen, &layout);
	hd44780_controller_init(lcd, clock_hz);
	platform_set_drvdata(pdev, &lcd->panel);

	/* The stock binding allows such nodes, so they are no error. */
	if (!hd44780_layout_fits(&lcd->screen))
		dev_warn(dev, "%ux%u is more than the controller can show: check enable-gpios and internal-buffer-width\n",
			 layout.columns, layout.rows);

	return devm_gpio_lcd_panel_start(&lcd->panel) ?:
	       devm_hd44780_terminal_attach(lcd) ?:
	       devm_hd44780_sysfs_add(lcd);
}

/* charlcd has written its last words by now; this waits for them to show. */
static void hd44780_shutdown(struct platform_device *pdev)
{
	gpio_lcd_panel_stop(platform_get_drvdata(pdev));
}

static int hd44780_suspend(struct device *dev)
{
	gpio_lcd_panel_suspend(dev_get_drvdata(dev));
	return 0;
}

static int hd44780_resume(struct device *dev)
{
	return gpio_lcd_panel_resume(dev_get_drvdata(dev));
}

static DEFINE_SIMPLE_DEV_PM_OPS(hd44780_pm_ops, hd44780_suspend, hd44780_resume);

static const struct of_device_id hd44780_of_match[] = {
	{ .compatible = "hit,hd44780" },
	{ .compatible = "hit,hd44780u" },
	{ .compatible = "i-core,aip31066" },
	{ .compatible = "samsung,ks0066" },
	{ .compatible = "sitronix,st7066u" },
	{ }
};
MODULE_DEVICE_TABLE(of, hd44780_of_match);

static struct platform_driver hd44780_driver = {
	.probe = hd44780_probe,
	.shutdown = hd44780_shutdown,
	.driver = {
		.name = "hd44780-gpio",
		.of_match_table = hd44780_of_match,
		.pm = pm_sleep_ptr(&hd44780_pm_ops),
	},
};

static int __init hd44780_init(void)
{
	int ret;

	ret = hd44780_sysfs_init();
	if (ret)
		return ret;

	ret = platform_driver_register(&hd44780_driver);
	if (ret)
		hd44780_sysfs_exit();
	return ret;
}
module_init(hd44780_init);

static void __exit hd44780_exit(void)
{
	platform_driver_unregister(&hd44780_driver);
	hd44780_terminal_exit();
	hd44780_sysfs_exit();
}
module_exit(hd44780_exit);

MODULE_DESCRIPTION("HD44780 character LCDs on GPIO lines");
MODULE_LICENSE("GPL");
