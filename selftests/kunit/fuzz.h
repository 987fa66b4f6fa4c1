/* SPDX-License-Identifier: GPL-2.0 */
/* Seeded random input. The runner sets these from FUZZ_SEED and FUZZ_ROUNDS. */
#ifndef KUNIT_FUZZ_H
#define KUNIT_FUZZ_H

#include <kunit/test.h>
#include <linux/moduleparam.h>
#include <linux/prandom.h>

static unsigned int seed = 1;
module_param(seed, uint, 0444);
MODULE_PARM_DESC(seed, "seed of the random input");

static unsigned int rounds = 1;
module_param(rounds, uint, 0444);
MODULE_PARM_DESC(rounds, "multiplies the amount of random input");

static inline void fuzz_start(struct kunit *test, struct rnd_state *state)
{
	kunit_info(test, "FUZZ_SEED=%u FUZZ_ROUNDS=%u\n", seed, rounds);
	prandom_seed_state(state, seed);
}

static inline u32 fuzz_below(struct rnd_state *state, u32 limit)
{
	return prandom_u32_state(state) % limit;
}

#endif
