/* SPDX-License-Identifier: GPL-2.0 */
/* A PCF8574, MCP23008 or MCP23017, as its I2C side shows it. */
#ifndef LCDCTL_EXPANDER_H
#define LCDCTL_EXPANDER_H

#include <stdint.h>

#include "common/wiring.h"

/* What a chip does to its lines, with a bit for each. Port B is the upper byte. */
struct drive {
	uint16_t outputs, levels, pull_ups;
};

/* An MCP23008's registers, in the order of their addresses. An MCP23017 has two of each. */
enum { IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO, OLAT, REGISTERS };

struct expander {
	enum link link;
	uint16_t registers[REGISTERS];
	uint8_t pointer;
};

void expander_start(struct expander *chip, enum link link, struct drive drive);
struct drive expander_drive(const struct expander *chip);

/* One byte of a message. @lines are the levels on the pins. */
void expander_write(struct expander *chip, uint8_t byte, bool first);
uint8_t expander_read(struct expander *chip, uint16_t lines);

#endif
