// SPDX-License-Identifier: GPL-2.0

#include "expander.h"

#define IOCON_BANK	0x80	/* port B's registers start at 0x10, and are not paired with A's */
#define IOCON_SEQOP	0x20	/* the pointer stays on one register, or on one pair */
#define BANK_B		0x10

void expander_start(struct expander *chip, enum link link, struct drive drive)
{
	*chip = (struct expander) { .link = link };
	chip->registers[IODIR] = ~drive.outputs;
	chip->registers[OLAT] = drive.levels | (link == LINK_PCF8574 ? ~drive.outputs : 0);
}

/* A PCF8574 only pulls low. Its high is a pull-up. */
struct drive expander_drive(const struct expander *chip)
{
	const uint16_t *registers = chip->registers;

	if (chip->link == LINK_PCF8574)
		return (struct drive) { ~registers[OLAT] & 0xff, 0, registers[OLAT] & 0xff };
	return (struct drive) {
		.outputs = ~registers[IODIR],
		.levels = registers[OLAT] & ~registers[IODIR],
		.pull_ups = registers[GPPU] & registers[IODIR],
	};
}

static bool is_paired(const struct expander *chip)
{
	return chip->link == LINK_MCP23017 && !(chip->registers[IOCON] & IOCON_BANK);
}

/* The register that the pointer is on, which may not exist, and its port's first bit. */
static unsigned int pointed_at(const struct expander *chip, unsigned int *bit)
{
	bool paired = is_paired(chip);
	unsigned int port = chip->link != LINK_MCP23017 ? 0 : paired ? 1 : BANK_B;
	unsigned int index = (chip->pointer & ~port) >> paired;

	/* Both ports share one IOCON. */
	*bit = chip->pointer & port && index != IOCON ? 8 : 0;
	return index;
}

static void advance(struct expander *chip)
{
	unsigned int bit;

	if (chip->registers[IOCON] & IOCON_SEQOP)
		chip->pointer ^= is_paired(chip);
	else if (pointed_at(chip, &bit) != OLAT || (is_paired(chip) && !bit))
		chip->pointer++;
	else
		chip->pointer = chip->link == LINK_MCP23017 && !bit ? BANK_B : 0;
}

void expander_write(struct expander *chip, uint8_t byte, bool first)
{
	unsigned int bit, index = pointed_at(chip, &bit);

	if (chip->link == LINK_PCF8574) {
		chip->registers[OLAT] = byte;
		return;
	}
	if (first) {
		chip->pointer = byte;
		return;
	}

	if (index == GPIO)
		index = OLAT;
	if (index < REGISTERS && index != INTF)
		chip->registers[index] = (chip->registers[index] & ~(0xff << bit)) | byte << bit;
	advance(chip);
}

/* No board wires the interrupt pin, so nothing is ever flagged, and the capture is live. */
uint8_t expander_read(struct expander *chip, uint16_t lines)
{
	unsigned int bit, index = pointed_at(chip, &bit);
	const uint16_t *registers = chip->registers;
	uint16_t value = index < REGISTERS ? registers[index] : 0;

	if (chip->link == LINK_PCF8574)
		return lines;
	if (index == GPIO || index == INTCAP)
		value = lines ^ (registers[IPOL] & registers[IODIR]);
	advance(chip);
	return value >> bit;
}
