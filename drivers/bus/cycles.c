// SPDX-License-Identifier: GPL-2.0
/* Bus cycles, and the waits within and between them. */

#include <linux/bitmap.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/stdarg.h>

#include "bus.h"
#include "lines.h"

/* Both families report busy in DB7 of the status byte. */
#define STATUS_BUSY		BIT(7)

/* Beyond the longest instruction, a clear, on the slowest oscillator. */
#define BUSY_TIMEOUT_NS		(20 * NSEC_PER_MSEC)

/* A shorter sleep would cost as much CPU time as spinning through it. */
#define MIN_SLEEP_NS		(15 * NSEC_PER_USEC)

/* Waking takes a few microseconds at best, so a sleep ends this much early. */
#define WAKE_EARLY_NS		(4 * NSEC_PER_USEC)

/* See poll_busy_flag(). */
#define PACE_FULL		1024U
#define PACE_STEP		16U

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

/**
 * struct gpio_lcd_bus - the state of a bus
 * @lines: its wiring
 * @timing: its family's timing
 * @tick: an upper bound on the resolution of ktime_get(), in ns
 * @levels: what the lines were last set to
 * @stale: lines that may not be at @levels
 * @reading: the data lines are inputs
 * @hold_until: no line may change before this
 * @strobe_at: E may not rise before this
 * @ready_at: when each chip will have finished, at the latest
 * @poll_at: when each is expected to finish
 * @pace: the share of a busy time that the chips really take, out of PACE_FULL
 * @pollable: chips that may be busy, and whose status byte can say so
 * @blind: go by @ready_at alone, though the bus is readable
 * @err: the first error since gpio_lcd_bus_begin()
 * @failure: its cause, in words
 */
struct gpio_lcd_bus {
	struct gpio_lcd_lines lines;
	const struct bus_timing *timing;
	u32 tick;
	unsigned long levels;
	unsigned long stale;
	bool reading;
	ktime_t hold_until;
	ktime_t strobe_at;
	ktime_t ready_at[GPIO_LCD_MAX_CHIPS];
	ktime_t poll_at[GPIO_LCD_MAX_CHIPS];
	unsigned int pace;
	unsigned long pollable;
	bool blind;
	int err;
	char failure[128];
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

static void wait_until(ktime_t deadline)
{
	ktime_t wake = deadline - WAKE_EARLY_NS, now;

	while ((now = ktime_get()) < deadline) {
		if (deadline - now >= MIN_SLEEP_NS) {
			set_current_state(TASK_IDLE);
			schedule_hrtimeout(&wake, HRTIMER_MODE_ABS);
		}
	}
}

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
static void check_controller(struct gpio_lcd_bus *bus)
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

	wait_until(bus->hold_until);

	/* After a failed transfer E may have been left high. */
	if (bus->stale & LINES_E)
		wait_until(set_lines(bus, LINES_E, 0) + bus->timing->cycle);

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
static u8 cycle(struct gpio_lcd_bus *bus, unsigned long levels, ktime_t start)
{
	const struct bus_timing *t = bus->timing;
	ktime_t rose, fell;
	int value = 0;

	if (!bus->err)
		set_up(bus, levels);
	if (bus->err)
		return 0;

	wait_until(max(start, bus->strobe_at));
	rose = set_lines(bus, bus->reading ? LINES_E : LINES_E | LINES_DATA, levels);
	wait_until(rose + t->high);
	if (bus->reading)
		value = check(bus, gpio_lcd_lines_sample_data(&bus->lines));
	fell = set_lines(bus, LINES_E, 0);

	bus->hold_until = fell + t->hold;
	bus->strobe_at = max(rose + t->cycle, fell + t->low);
	return value;
}

/* A whole byte: on a 4-bit bus, two cycles with the high nibble first. */
static u8 transfer(struct gpio_lcd_bus *bus, unsigned long address, u8 value,
		   ktime_t start)
{
	u8 read = cycle(bus, address | value, start);

	if (gpio_lcd_bus_width(bus) == 4)
		read |= cycle(bus, address | (u8)(value << 4), 0) >> 4;
	return read;
}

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

	while (transfer(bus, address, 0, next) & STATUS_BUSY && !bus->err) {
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
	value = transfer(bus, address, value,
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
	cycle(bus, address_of(bus, chips, GPIO_LCD_INSTRUCTION) | value,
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
		check_controller(bus);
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
	wait_until(ready_time(bus, BIT(bus->lines.chips) - 1, true));

	/* Rest with R/W low, so that noise on E cannot make a chip drive. */
	if (bus->reading && !bus->err)
		set_up(bus, bus->levels & ~BIT(LINE_RW));

	check_controller(bus);
	return bus->err;
}
EXPORT_SYMBOL_GPL(gpio_lcd_bus_finish);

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

	bus->timing = &timings[family];
	bus->tick = measure_tick();
	return bus;
}
EXPORT_SYMBOL_GPL(devm_gpio_lcd_bus_get);
