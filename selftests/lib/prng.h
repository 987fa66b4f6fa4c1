/* SPDX-License-Identifier: GPL-2.0 */
/* Random numbers that are the same on every run with the same seed. */
#ifndef LIB_PRNG_H
#define LIB_PRNG_H

#include <stddef.h>
#include <stdint.h>

/* Any seed serves: struct prng prng = { 42 }; */
struct prng {
	uint64_t state;
};

uint64_t prng_next(struct prng *prng);

/* From 0 to @limit - 1. */
uint32_t prng_below(struct prng *prng, uint32_t limit);

void prng_fill(struct prng *prng, void *bytes, size_t size);

#endif
