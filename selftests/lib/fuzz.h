/* SPDX-License-Identifier: GPL-2.0 */
/* The settings of the seeded tests, which the runner passes on. */
#ifndef LIB_FUZZ_H
#define LIB_FUZZ_H

#include <stdlib.h>
#include <unistd.h>

static inline unsigned int fuzz_setting(const char *name)
{
	return getenv(name) ? strtoul(getenv(name), NULL, 10) : 1;
}

static inline unsigned int fuzz_seed(void)
{
	return fuzz_setting("FUZZ_SEED");
}

/* Multiplies the amount of random input. */
static inline unsigned int fuzz_rounds(void)
{
	return fuzz_setting("FUZZ_ROUNDS");
}

/* The rounds to run of a test that has @usual; fewer where sanitizers slow the kernel. */
static inline unsigned int fuzz_count(unsigned int usual)
{
	return fuzz_rounds() * (access("/sys/kernel/debug/kmemleak", F_OK) ? usual : usual / 5);
}

#endif
