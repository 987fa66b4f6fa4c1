// SPDX-License-Identifier: GPL-2.0
/* An SMBus call as the I2C messages that it puts on the wire: see the kernel's smbus-protocol. */

#include <errno.h>
#include <string.h>

#include "preload.h"

/* How many bytes follow the command, or -1. A block's first byte is its length. */
static int data_length(const struct i2c_smbus_ioctl_data *call, bool reads)
{
	if (!call->data)
		return -1;

	switch (call->size) {
	case I2C_SMBUS_BYTE:
	case I2C_SMBUS_BYTE_DATA:
		return 1;
	case I2C_SMBUS_WORD_DATA:
	case I2C_SMBUS_PROC_CALL:
		return 2;
	case I2C_SMBUS_I2C_BLOCK_BROKEN:
		if (reads)
			call->data->block[0] = I2C_SMBUS_BLOCK_MAX;
		break;
	case I2C_SMBUS_I2C_BLOCK_DATA:
	case I2C_SMBUS_BLOCK_DATA:
		break;
	default:
		return -1;
	}
	if (call->data->block[0] > I2C_SMBUS_BLOCK_MAX)
		return -1;
	return call->data->block[0] + (call->size == I2C_SMBUS_BLOCK_DATA);
}

int smbus_transfer(const struct board *board, const struct i2c_smbus_ioctl_data *call)
{
	bool reads = call->read_write == I2C_SMBUS_READ, both = call->size == I2C_SMBUS_PROC_CALL;
	uint8_t out[2 + I2C_SMBUS_BLOCK_MAX] = { call->command }, *data;
	struct i2c_msg messages[] = { { .buf = out, .len = 1 }, { .flags = I2C_M_RD } };
	int length;

	if (call->size == I2C_SMBUS_QUICK || (call->size == I2C_SMBUS_BYTE && !reads)) {
		messages[0].len = call->size == I2C_SMBUS_BYTE;
		return board_transfer(board, messages, 1);
	}

	/* A Pi's controller cannot let the chip choose a block's length either. */
	if (call->size == I2C_SMBUS_BLOCK_PROC_CALL ||
	    (call->size == I2C_SMBUS_BLOCK_DATA && reads)) {
		errno = EOPNOTSUPP;
		return -1;
	}
	length = data_length(call, reads);
	if (length < 0 || call->read_write > I2C_SMBUS_READ) {
		errno = EINVAL;
		return -1;
	}

	/* A word goes low byte first, as it is in the memory of every Pi. */
	data = call->data->block + (call->size > I2C_SMBUS_BLOCK_DATA);
	if (!reads || both) {
		memcpy(out + 1, data, length);
		messages[0].len += length;
	}
	messages[1].buf = data;
	messages[1].len = length;

	if (call->size == I2C_SMBUS_BYTE)
		return board_transfer(board, messages + 1, 1);
	return board_transfer(board, messages, 1 + (reads || both));
}
