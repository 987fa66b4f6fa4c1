/* SPDX-License-Identifier: GPL-2.0 */
/* Commands, modules and time. */
#ifndef LIB_UTIL_H
#define LIB_UTIL_H

#include <stdarg.h>
#include <stdint.h>

#include <kselftest.h>

/* Print each line of @text as a TAP diagnostic. */
void diagnose(const char *text);

/* Print a TAP diagnostic, and end the test as failed. */
__noreturn __printf(1, 2) void die(const char *fmt, ...);

/* Format a string of any length, which lasts as board.h says. */
__printf(1, 2) char *strf(const char *fmt, ...);
__printf(1, 0) char *vstrf(const char *fmt, va_list args);

/* Run a shell command, and return its exit status. */
__printf(1, 2) int run(const char *fmt, ...);

/* Load a module, given as "name [parameter=value...]", unless it is loaded. */
void modprobe(const char *module);

/* Return the exit status of "modprobe -r". */
int modprobe_remove(const char *module);

/* CLOCK_MONOTONIC, the clock of the simulator's time stamps. */
uint64_t now_ns(void);

void sleep_ms(unsigned int ms);

/* Try @condition every millisecond for up to @ms, and give its last value. */
#define wait_until(condition, ms) ({					\
	uint64_t end_ = now_ns() + (ms) * 1000000ULL;			\
	int met_;							\
									\
	while (!(met_ = !!(condition)) && now_ns() < end_)		\
		sleep_ms(1);						\
	met_;								\
})

#endif
