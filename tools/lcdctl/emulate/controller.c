// SPDX-License-Identifier: GPL-2.0

#include <string.h>

#include "controller.h"

#define LINE_LENGTH	40
#define BOTH_LINES	(2 * LINE_LENGTH)
#define SECOND_LINE	0x40

/* An instruction is known by its highest bit. */
enum { CLEAR, HOME, ENTRY_MODE, DISPLAY_CONTROL, SHIFT, FUNCTION_SET, SET_CGRAM, SET_DDRAM };

void controller_start(struct controller *lcd, bool eight_bits)
{
	*lcd = (struct controller) {
		.state = { .two_lines = true, .display = true },
		.eight_bits = eight_bits,
	};
	memset(lcd->state.ddram, ' ', DDRAM_ADDRESSES);
}

int controller_address_at(const struct controller_state *state, unsigned int line,
			  unsigned int position)
{
	if (state->two_lines)
		return line * SECOND_LINE + (position + state->shift) % LINE_LENGTH;
	return line ? -1 : (int)((position + state->shift) % BOTH_LINES);
}

/* The end of each line leads to the start of the other. */
static void move_address(struct controller_state *state, bool leftward)
{
	unsigned int address = state->address, next = address + (leftward ? -1 : 1);

	if (state->in_cgram)
		next %= CGRAM_ADDRESSES;
	else if (!state->two_lines)
		next = (next + BOTH_LINES) % BOTH_LINES;
	else if (leftward && address % SECOND_LINE == 0)
		next = (address ^ SECOND_LINE) + LINE_LENGTH - 1;
	else if (!leftward && next % SECOND_LINE == LINE_LENGTH)
		next = ~address & SECOND_LINE;
	state->address = next % DDRAM_ADDRESSES;
}

static void move_text(struct controller_state *state, bool leftward)
{
	state->shift = (state->shift + (leftward ? 1 : BOTH_LINES - 1)) % BOTH_LINES;
}

static void set_address(struct controller_state *state, bool in_cgram, uint8_t address)
{
	state->in_cgram = in_cgram;
	state->address = address % (in_cgram ? CGRAM_ADDRESSES : DDRAM_ADDRESSES);
}

static void clear(struct controller *lcd)
{
	if (!lcd->blank)
		lcd->before_clear = lcd->state;
	lcd->blank = true;
	lcd->clears++;
	lcd->leftward = false;
	memset(lcd->state.ddram, ' ', DDRAM_ADDRESSES);
}

static void instruct(struct controller *lcd, uint8_t code)
{
	struct controller_state *state = &lcd->state;
	unsigned int instruction = 31 - __builtin_clz(code);

	switch (instruction) {
	case CLEAR:
	case HOME:
		if (instruction == CLEAR)
			clear(lcd);
		set_address(state, false, 0);
		state->shift = 0;
		break;
	case ENTRY_MODE:
		lcd->leftward = !(code & 2);
		lcd->shifts = code & 1;
		break;
	case DISPLAY_CONTROL:
		state->display = code & 4;
		state->cursor = code & 2;
		state->blink = code & 1;
		break;
	case SHIFT:
		(code & 8 ? move_text : move_address)(state, !(code & 4));
		break;
	case FUNCTION_SET:
		lcd->eight_bits = code & 16;
		state->two_lines = code & 8;
		state->tall_font = code & 4 && !state->two_lines;
		break;
	default:
		set_address(state, instruction == SET_CGRAM, code);
	}
}

static void store(struct controller *lcd, uint8_t byte)
{
	struct controller_state *state = &lcd->state;

	if (state->in_cgram) {
		state->cgram[state->address] = byte;
	} else {
		state->ddram[state->address] = byte;
		state->written[state->address] = true;
		lcd->blank = false;
		if (lcd->shifts)
			move_text(state, !lcd->leftward);
	}
	move_address(state, lcd->leftward);
}

void controller_write(struct controller *lcd, bool rs, uint8_t byte)
{
	lcd->writes++;
	if (rs)
		store(lcd, byte);
	else if (byte)
		instruct(lcd, byte);
}

uint8_t controller_output(const struct controller *lcd, bool rs)
{
	const struct controller_state *state = &lcd->state;
	const uint8_t *ram = state->in_cgram ? state->cgram : state->ddram;
	uint8_t byte = rs ? ram[state->address] : state->address;

	return lcd->lower_half ? byte << 4 : byte;
}

void controller_strobe(struct controller *lcd, bool rs, bool rw, uint8_t data)
{
	if (!lcd->eight_bits) {
		lcd->lower_half = !lcd->lower_half;
		if (lcd->lower_half) {
			lcd->upper_half = data & 0xf0;
			return;
		}
		data = lcd->upper_half | data >> 4;
	}

	if (!rw) {
		controller_write(lcd, rs, data);
	} else if (rs) {
		lcd->writes++;
		move_address(&lcd->state, lcd->leftward);
	}
}
