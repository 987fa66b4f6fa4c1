// SPDX-License-Identifier: GPL-2.0
#include "prng.h"

/* SplitMix64, by Steele, Lea and Flood. */
uint64_t prng_next(struct prng *prng)
{
	uint64_t mixed = prng->state += 0x9e3779b97f4a7c15;

	mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9;
	mixed = (mixed ^ mixed >> 27) * 0x94d049bb133111eb;
	return mixed ^ mixed >> 31;
}

uint32_t prng_below(struct prng *prng, uint32_t limit)
{
	return (prng_next(prng) >> 32) * limit >> 32;
}

void prng_fill(struct prng *prng, void *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++)
		((uint8_t *)bytes)[i] = prng_next(prng);
}
