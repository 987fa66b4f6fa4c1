// SPDX-License-Identifier: GPL-2.0
/* Single bus cycles: the edges of each, and the time between those. */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "cycles.h"

/* Waking takes a few microseconds at best, so a sleep ends this much early. */
#define WAKE_EARLY_NS		(4 * NSEC_PER_USEC)

/* The KS0108 needs 1 us; this leaves room for a capacitor on the line. */
#define RESET_US		1000

/**
 * struct bus_timing - minimum times, in ns
 * @address_setup: tAS, from RS, R/W and the selects to E rising
 * @high: PWEH, which also covers data set-up (tDSW) and read delay (tDDR)
 * @hold: tAH and tH, from E falling to any other change
 * @low: PWEL
 * @cycle: tcycE, from one rise of E to the next
 */
struct bus_timing {
	u16 address_setup;
	u16 high;
	u16 hold;
	u16 low;
	u16 cycle;
};

static const struct bus_timing timings[] = {
	/* The worst of KS0066, ST7066U, AIP31066 and the HD44780U at 3 V. */
	[GPIO_LCD_HD44780] = {
		.address_setup = 60, .high = 460, .hold = 20, .cycle = 1200,
	},
	[GPIO_LCD_KS0108] = {
		.address_setup = 140, .high = 450, .hold = 10, .low = 450,
		.cycle = 1000,
	},
};

/*
 * A clock that ticks every microsecond, as the Pi Zero's does, can show a
 * whole tick passing in no time at all. Every wait is a tick longer for that.
 */
static u32 measure_tick(void)
{
	ktime_t start, now;
	u32 tick = U32_MAX;
	int i;

	for (i = 0; i < 4; i++) {
		start = ktime_get();
		do {
			now = ktime_get();
		} while (now == start);
		tick = min_t(s64, tick, now - start);
	}
	return tick;
}

void gpio_lcd_wait_until(ktime_t deadline)
{
	ktime_t wake = deadline - WAKE_EARLY_NS, now;

	while ((now = ktime_get()) < deadline) {
		if (deadline - now >= MIN_SLEEP_NS) {
			set_current_state(TASK_IDLE);
			schedule_hrtimeout(&wake, HRTIMER_MODE_ABS);
		}
	}
}

static int check(struct gpio_lcd_bus *bus, int ret)
{
	if (ret < 0) {
		gpio_lcd_bus_fail(bus, ret,
				  "the GPIO controller or expander does not answer");
		bus->stale = bus->lines.wired;
	}
	return ret;
}

/* Many kernels drop the errors of GPIO writes, but none those of reads. */
void gpio_lcd_check_controller(struct gpio_lcd_bus *bus)
{
	check(bus, gpio_lcd_lines_sample_enable(&bus->lines));
}

/* Return: a time by which the lines in @mask were at @levels. */
static ktime_t set_lines(struct gpio_lcd_bus *bus, unsigned long mask,
			 unsigned long levels)
{
	mask &= (bus->levels ^ levels) | bus->stale;
	bus->levels ^= (bus->levels ^ levels) & mask;
	bus->stale &= ~mask;
	check(bus, gpio_lcd_lines_set(&bus->lines, mask, levels));

	/*
	 * Writes to memory-mapped GPIO are posted. Over the Pi 5's PCIe link
	 * two of them can arrive together, however far apart they were sent.
	 */
	if (!bus->lines.slow)
		gpio_lcd_lines_sample_enable(&bus->lines);

	return ktime_get() + bus->tick;
}

/*
 * Prepare a cycle at @levels. Data need only be valid before E falls, so on an
 * expander it travels with the rise of E unless a transfer is due anyway.
 */
static void set_up(struct gpio_lcd_bus *bus, unsigned long levels)
{
	unsigned long changed = ((bus->levels ^ levels) | bus->stale) &
				bus->lines.wired;
	bool read = levels & BIT(LINE_RW);
	unsigned long mask = LINES_ADDRESS;
	ktime_t now;

	gpio_lcd_wait_until(bus->hold_until);

	/* After a failed transfer E may have been left high. */
	if (bus->stale & LINES_E)
		gpio_lcd_wait_until(set_lines(bus, LINES_E, 0) + bus->timing->cycle);

	/* R/W may steer a level shifter: never drive against it. */
	if (read && !bus->reading) {
		bus->reading = true;
		check(bus, gpio_lcd_lines_release_data(&bus->lines));
	}
	if (bus->err)
		return;

	if (!bus->reading)
		mask |= LINES_DATA;
	if (changed & (bus->lines.slow ? LINES_ADDRESS : mask)) {
		now = set_lines(bus, mask, levels);
		bus->strobe_at = max(bus->strobe_at,
				     now + bus->timing->address_setup);
	}

	if (!read && bus->reading && !bus->err) {
		bus->levels = (bus->levels & ~LINES_DATA) | (levels & LINES_DATA);
		if (!check(bus, gpio_lcd_lines_drive_data(&bus->lines, levels)))
			bus->reading = false;
	}
}

/* One pulse of E, not before @start. Return: the data lines, for a read. */
u8 gpio_lcd_cycle(struct gpio_lcd_bus *bus, unsigned long levels, ktime_t start)
{
	const struct bus_timing *t = bus->timing;
	ktime_t rose, fell;
	int value = 0;

	if (!bus->err)
		set_up(bus, levels);
	if (bus->err)
		return 0;

	gpio_lcd_wait_until(max(start, bus->strobe_at));
	rose = set_lines(bus, bus->reading ? LINES_E : LINES_E | LINES_DATA, levels);
	gpio_lcd_wait_until(rose + t->high);
	if (bus->reading)
		value = check(bus, gpio_lcd_lines_sample_data(&bus->lines));
	fell = set_lines(bus, LINES_E, 0);

	bus->hold_until = fell + t->hold;
	bus->strobe_at = max(rose + t->cycle, fell + t->low);
	return value;
}

/* A whole byte: on a 4-bit bus, two cycles with the high nibble first. */
u8 gpio_lcd_transfer(struct gpio_lcd_bus *bus, unsigned long address, u8 value,
		     ktime_t start)
{
	u8 read = gpio_lcd_cycle(bus, address | value, start);

	if (gpio_lcd_bus_width(bus) == 4)
		read |= gpio_lcd_cycle(bus, address | (u8)(value << 4), 0) >> 4;
	return read;
}

/* Rest with R/W low, so that noise on E cannot make a chip drive. */
void gpio_lcd_rest(struct gpio_lcd_bus *bus)
{
	if (bus->reading && !bus->err)
		set_up(bus, bus->levels & ~BIT(LINE_RW));
}

/**
 * gpio_lcd_bus_reset() - pulse the reset line, if there is one
 * @bus: the bus
 */
void gpio_lcd_bus_reset(struct gpio_lcd_bus *bus)
{
	if (!bus->lines.reset)
		return;

	gpiod_set_value_cansleep(bus->lines.reset, 1);
	fsleep(RESET_US);
	gpiod_set_value_cansleep(bus->lines.reset, 0);
	fsleep(RESET_US);
}
EXPORT_SYMBOL_GPL(gpio_lcd_bus_reset);

/**
 * gpio_lcd_bus_park() - take the lines low before the panel loses power
 * @bus: the bus
 *
 * A line left high would feed the panel through its protection diodes.
 */
void gpio_lcd_bus_park(struct gpio_lcd_bus *bus)
{
	unsigned int line;

	set_lines(bus, bus->reading ? LINES_ADDRESS : LINES_ADDRESS | LINES_DATA, 0);

	/* These are often active low. */
	for (line = LINE_CS0; line < LINE_E0; line++)
		gpiod_set_raw_value_cansleep(bus->lines.desc[line], 0);
	gpiod_set_raw_value_cansleep(bus->lines.reset, 0);
	bus->stale |= LINES_CS;
}
EXPORT_SYMBOL_GPL(gpio_lcd_bus_park);

void gpio_lcd_cycles_init(struct gpio_lcd_bus *bus, enum gpio_lcd_family family)
{
	bus->timing = &timings[family];
	bus->tick = measure_tick();
}
