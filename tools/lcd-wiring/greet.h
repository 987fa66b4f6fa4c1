/* SPDX-License-Identifier: GPL-2.0 */
/* Draw a greeting with no driver. */
#ifndef WIRING_GREET_H
#define WIRING_GREET_H

#include "bus.h"

/* These return false if the panel is readable and failed its check. */
bool greet_hd44780(struct board *board);
bool greet_ks0108(struct board *board);

/* check.c */

/* Bytes to write to a chip's RAM and read back: each line alone high, then alone low. */
#define CHECK_BYTES	16
uint8_t check_byte(unsigned int index);

/* Say what the bytes read back from @chip mean, and return whether they were right. */
bool check_report(const struct board *board, const char *chip, const uint8_t read[CHECK_BYTES]);

#endif
