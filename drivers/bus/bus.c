// SPDX-License-Identifier: GPL-2.0
/* Bytes to and from the chips, each as soon as its chips are no longer busy. */

#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/stdarg.h>

#include "cycles.h"

/* Both families report busy in DB7 of the status byte. */
#define STATUS_BUSY		BIT(7)

/* Beyond the longest instruction, a clear, on the slowest oscillator. */
#define BUSY_TIMEOUT_NS		(20 * NSEC_PER_MSEC)

/* See poll_busy_flag(). */
#define PACE_FULL		1024U
#define PACE_STEP		16U

/**
 * gpio_lcd_bus_fail() - end the transfer with an error
 * @bus: the bus
 * @err: a negative error number
 * @fmt: the cause, for the log; only the first since gpio_lcd_bus_begin() counts
 */
void gpio_lcd_bus_fail(struct gpio_lcd_bus *bus, int err, const char *fmt, ...)
{
	va_list args;

	if (bus->err)
		return;

	bus->err = err;
	va_start(args, fmt);
	vsnprintf(bus->failure, sizeof(bus->failure), fmt, args);
	va_end(args);
}
EXPORT_SYMBOL_GPL(gpio_lcd_bus_fail);

static unsigned long address_of(struct gpio_lcd_bus *bus, unsigned long chips,
				enum gpio_lcd_register reg)
{
	unsigned long address = reg == GPIO_LCD_DATA ? BIT(LINE_RS) : 0;
	unsigned int chip;

	for_each_set_bit(chip, &chips, GPIO_LCD_MAX_CHIPS)
		address |= bus->lines.chip[chip];
	return address;
}

/*
 * A poll that comes just too early delays the next one, and polling all along
 * would keep the CPU busy. So the first poll is aimed at the fall of the flag:
 * a little earlier after each hit, and a good deal later after a miss.
 */
static void poll_busy_flag(struct gpio_lcd_bus *bus, unsigned int chip)
{
	unsigned long address = bus->lines.chip[chip] | BIT(LINE_RW);
	ktime_t start = max(ktime_get(), bus->poll_at[chip]), next = start;
	bool aimed = start == bus->poll_at[chip], missed = false;
	s64 late;

	while (gpio_lcd_transfer(bus, address, 0, next) & STATUS_BUSY && !bus->err) {
		missed = true;

		/* Only a poll that began after the timeout can prove it. */
		if (next - start > BUSY_TIMEOUT_NS)
			gpio_lcd_bus_fail(bus, -ETIMEDOUT,
					  "chip %u stays busy: it is absent or unpowered, or DB7 is stuck high",
					  chip);

		/* Back off, so that a long wait is spent asleep. */
		next = ktime_get();
		late = next - start;
		if (late > 4 * MIN_SLEEP_NS)
			next += late >> 2;
	}

	if (missed)
		bus->pace = min(bus->pace + PACE_STEP, PACE_FULL);
	else if (aimed && bus->pace)
		bus->pace--;

	/* After an error the flag says nothing, so the chip gets its full time. */
	if (!bus->err)
		bus->ready_at[chip] = 0;
	__clear_bit(chip, &bus->pollable);
}

/* Return: when @chips will all be ready; with @poll, ask those that can say. */
static ktime_t ready_time(struct gpio_lcd_bus *bus, unsigned long chips, bool poll)
{
	unsigned int chip;
	ktime_t ready = 0;

	for_each_set_bit(chip, &chips, GPIO_LCD_MAX_CHIPS) {
		if (poll && test_bit(chip, &bus->pollable))
			poll_busy_flag(bus, chip);
		ready = max(ready, bus->ready_at[chip]);
	}
	return ready;
}

static void mark_busy(struct gpio_lcd_bus *bus, unsigned long chips, u32 busy_ns)
{
	unsigned int chip;

	for_each_set_bit(chip, &chips, GPIO_LCD_MAX_CHIPS) {
		bus->ready_at[chip] = bus->hold_until + busy_ns;
		bus->poll_at[chip] = bus->hold_until + (u64)busy_ns * bus->pace / PACE_FULL;
	}
	if (bus->lines.readable && !bus->blind)
		bus->pollable |= chips;
}

static u8 access(struct gpio_lcd_bus *bus, unsigned long chips,
		 unsigned long address, u8 value, u32 busy_ns)
{
	cond_resched();

	/* Through an expander, asking takes longer than the longest answer. */
	value = gpio_lcd_transfer(bus, address, value,
				  ready_time(bus, chips, !bus->lines.slow));
	mark_busy(bus, chips, busy_ns);
	return value;
}

/**
 * gpio_lcd_bus_write() - send a byte as soon as its chips are ready
 * @bus: the bus
 * @chips: a bit for each chip; several only if gpio_lcd_bus_can_broadcast()
 * @reg: where the byte goes
 * @value: the byte
 * @busy_ns: how long it keeps a chip busy, at most
 */
void gpio_lcd_bus_write(struct gpio_lcd_bus *bus, unsigned long chips,
			enum gpio_lcd_register reg, u8 value, u32 busy_ns)
{
	access(bus, chips, address_of(bus, chips, reg), value, busy_ns);
}
EXPORT_SYMBOL_GPL(gpio_lcd_bus_write);

/**
 * gpio_lcd_bus_write_blind() - send an instruction to chips in an unknown state
 * @bus: the bus
 * @chips: as for gpio_lcd_bus_write()
 * @value: the instruction; a 4-bit bus sends only its high nibble
 * @busy_ns: how long to leave the chips alone afterwards
 *
 * This is always one cycle, and the busy flag is read neither before nor after.
 */
void gpio_lcd_bus_write_blind(struct gpio_lcd_bus *bus, unsigned long chips,
			      u8 value, u32 busy_ns)
{
	gpio_lcd_cycle(bus, address_of(bus, chips, GPIO_LCD_INSTRUCTION) | value,
		       ready_time(bus, chips, false));
	mark_busy(bus, chips, busy_ns);
	bus->pollable &= ~chips;
}
EXPORT_SYMBOL_GPL(gpio_lcd_bus_write_blind);

/**
 * gpio_lcd_bus_read() - read a byte as soon as its chip is ready
 * @bus: the bus, which must be gpio_lcd_bus_readable()
 * @chip: the chip's number
 * @reg: where the byte comes from
 * @busy_ns: how long the read keeps the chip busy, at most
 *
 * Return: the byte, or the bus's error.
 */
int gpio_lcd_bus_read(struct gpio_lcd_bus *bus, unsigned int chip,
		      enum gpio_lcd_register reg, u32 busy_ns)
{
	u8 value;

	if (WARN_ON_ONCE(!bus->lines.readable))
		return -EPERM;

	value = access(bus, BIT(chip), address_of(bus, BIT(chip), reg) | BIT(LINE_RW),
		       0, busy_ns);
	return bus->err ?: value;
}
EXPORT_SYMBOL_GPL(gpio_lcd_bus_read);

/**
 * gpio_lcd_bus_begin() - forget the last error
 * @bus: the bus
 */
void gpio_lcd_bus_begin(struct gpio_lcd_bus *bus)
{
	bool failed = bus->err;

	bus->err = 0;
	bus->blind = false;

	/* Each write to a hung expander could take a whole I2C timeout. */
	if (failed)
		gpio_lcd_check_controller(bus);
}
EXPORT_SYMBOL_GPL(gpio_lcd_bus_begin);

/**
 * gpio_lcd_bus_retry_blind() - forget the last error, and stop polling
 * @bus: the bus
 *
 * For finding out what is wrong, when it may be the busy flag or its line.
 * This lasts until gpio_lcd_bus_begin().
 */
void gpio_lcd_bus_retry_blind(struct gpio_lcd_bus *bus)
{
	bus->err = 0;
	bus->blind = true;
	bus->pollable = 0;
}
EXPORT_SYMBOL_GPL(gpio_lcd_bus_retry_blind);

/**
 * gpio_lcd_bus_finish() - wait until the chips have carried out all they got
 * @bus: the bus
 *
 * Return: 0, or the first error since gpio_lcd_bus_begin().
 */
int gpio_lcd_bus_finish(struct gpio_lcd_bus *bus)
{
	gpio_lcd_wait_until(ready_time(bus, BIT(bus->lines.chips) - 1, true));

	gpio_lcd_rest(bus);
	gpio_lcd_check_controller(bus);
	return bus->err;
}
EXPORT_SYMBOL_GPL(gpio_lcd_bus_finish);

const char *gpio_lcd_bus_failure(const struct gpio_lcd_bus *bus)
{
	return bus->err ? bus->failure : NULL;
}
EXPORT_SYMBOL_GPL(gpio_lcd_bus_failure);

unsigned int gpio_lcd_bus_width(const struct gpio_lcd_bus *bus)
{
	return bus->lines.wired & BIT(LINE_DB0) ? 8 : 4;
}
EXPORT_SYMBOL_GPL(gpio_lcd_bus_width);

unsigned int gpio_lcd_bus_chips(const struct gpio_lcd_bus *bus)
{
	return bus->lines.chips;
}
EXPORT_SYMBOL_GPL(gpio_lcd_bus_chips);

bool gpio_lcd_bus_readable(const struct gpio_lcd_bus *bus)
{
	return bus->lines.readable;
}
EXPORT_SYMBOL_GPL(gpio_lcd_bus_readable);

bool gpio_lcd_bus_can_broadcast(const struct gpio_lcd_bus *bus)
{
	return !bus->lines.decoded;
}
EXPORT_SYMBOL_GPL(gpio_lcd_bus_can_broadcast);

/**
 * devm_gpio_lcd_bus_get() - claim the lines that a device's node names
 * @dev: the panel's device
 * @family: its kind of controller
 *
 * Return: the bus, or an error pointer after a message naming the property.
 */
struct gpio_lcd_bus *devm_gpio_lcd_bus_get(struct device *dev,
					   enum gpio_lcd_family family)
{
	struct gpio_lcd_bus *bus;
	int ret;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return ERR_PTR(-ENOMEM);

	ret = gpio_lcd_lines_get(&bus->lines, dev, family);
	if (ret)
		return ERR_PTR(ret);

	gpio_lcd_cycles_init(bus, family);
	return bus;
}
EXPORT_SYMBOL_GPL(devm_gpio_lcd_bus_get);
