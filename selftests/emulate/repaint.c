// SPDX-License-Identifier: GPL-2.0
/*
 * Drive a PCF8574 backpack as the libraries do, with a call for each byte, but with no more
 * sleep than the datasheet needs. Print the milliseconds that a round of the text takes.
 *
 * usage: repaint ROUNDS ADDRESS TEXT
 */
#include <err.h>
#include <fcntl.h>
#include <linux/i2c.h>
#include <linux/i2c-dev.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum { RS = 1, E = 4, LIGHT = 8 };

static int bus;

static void put(unsigned char lines)
{
	struct i2c_smbus_ioctl_data call = { I2C_SMBUS_WRITE, lines, I2C_SMBUS_BYTE, NULL };

	if (ioctl(bus, I2C_SMBUS, &call))
		err(1, "cannot write");
}

static void nibble(unsigned int value, unsigned int rs)
{
	put(value << 4 | rs | LIGHT);
	put(value << 4 | rs | LIGHT | E);
	put(value << 4 | rs | LIGHT);
}

static void byte(unsigned int value, unsigned int rs)
{
	nibble(value >> 4, rs);
	nibble(value, rs);
}

int main(int argc, char **argv)
{
	static const unsigned char start[] = { 3, 3, 3, 2, 2, 8, 0, 12, 0, 6 };
	struct timespec from, to;

	bus = open("/dev/i2c-1", O_RDWR);
	if (argc != 4 || bus < 0 || ioctl(bus, I2C_SLAVE, 0x27))
		err(1, "/dev/i2c-1");
	put(0xff & ~E);
	for (size_t i = 0; i < sizeof(start); i++) {
		nibble(start[i], 0);
		usleep(7000);
	}

	clock_gettime(CLOCK_MONOTONIC, &from);
	for (int round = 0; round < atoi(argv[1]); round++) {
		byte(0x80 | atoi(argv[2]), 0);
		for (const char *code = argv[3]; *code; code++)
			byte(*code + round, RS);
	}
	clock_gettime(CLOCK_MONOTONIC, &to);
	printf("%f\n", ((to.tv_sec - from.tv_sec) * 1e3 + (to.tv_nsec - from.tv_nsec) / 1e6) /
	       atoi(argv[1]));
	return 0;
}
